import {
  Boxes,
  Database,
  FileJson,
  Filter,
  ListOrdered,
  MoveUp,
  PencilLine,
  Shrink,
  StickyNote,
  Table2,
  Tag,
  WrapText,
} from 'lucide-react';
import { replaceNode } from '../../graph/index.ts';
import type { NodeView } from '../view.ts';
import { FilterPhrasesBody, MakeGroupBody, MoveWordsBody, NoteParentBody, WrapWordsBody } from './edit-bodies.tsx';
import { PickTableBody } from './PickTableBody.tsx';
import { fetchReach, cachedReach, pickTableConfig, mostLinkedFirst } from './reach.ts';
import { RelabelBody } from './RelabelBody.tsx';
import { RenameBody } from './RenameBody.tsx';

const edit = { section: 'Edit trees', resultName: 'trees', width: 248 } as const;

/** What the studio proposes for Tables to trees, so that the way back gives every row and tells the links apart. */
export const WHOLE_DATABASE = { searchAllInstances: true, nameLinks: true };

/** By op. */
export const forestViews = {
  table: {
    title: 'Pick table',
    icon: Table2,
    section: 'Tables',
    help: 'The rows of one table, with the fields of the rows that they link to. No join is needed.',
    keywords: 'join foreign key database sql rows',
    example: { given: 'Track: Alive, genre 1\nGenre: 1, Rock', gives: 'Name: Alive\nGenre.Name: Rock' },
    resultName: 'rows',
    Body: PickTableBody,
    describe: ({ config }) => config.name as string | undefined,
    async create({ arriving }) {
      const [richest] = mostLinkedFirst(await fetchReach(arriving));
      return richest ? pickTableConfig(richest) : {};
    },
    dropField({ graph, node, arriving, field: { path } }) {
      const table = cachedReach(arriving).find(({ name }) => name === path[0]);
      if (!table) return 'Drop a table of the database that this step is wired to.';
      return replaceNode(graph, node.id, { op: 'table', ...pickTableConfig(table) });
    },
  },
  readDatabase: {
    title: 'Tables to trees',
    icon: Database,
    section: 'Trees',
    kind: 'forest',
    help: 'A tree for each row, holding the rows that it links to.',
    keywords: 'database forest graph',
    example: { given: 'Album: Ten, artist 1\nArtist: 1, Pearl', gives: 'Album[Ten]\nAlbum ↔ Artist\nArtist[Pearl]' },
    resultName: 'trees',
    width: 232,
    create: () => WHOLE_DATABASE,
    shown: ['searchAllInstances'],
    labels: {
      searchAllInstances: 'every row and link',
      simplifyAssociation: 'join tables as relations',
      nameLinks: 'name links after their columns',
      sample: 'rows from each table',
    },
  },
  readDocuments: {
    title: 'Documents to trees',
    icon: FileJson,
    section: 'Trees',
    kind: 'forest',
    help: 'A tree for each document, with a group for each object in it.',
    keywords: 'json xml forest',
    example: { given: '{no: 1,\n to: {city: Oslo}}', gives: 'order[1]\norder ↔ to\nto[Oslo]' },
    resultName: 'trees',
    width: 264,
    create: () => ({ keepAll: true }),
    shown: ['name', 'keepAll'],
    labels: { name: 'called', keepAll: 'keep every position and key', raw: 'keep the nesting, make no groups' },
  },
  terminals: {
    title: 'List words',
    icon: ListOrdered,
    section: 'Trees',
    help: 'A row for each word, with its tree, place, label and features, to count or filter.',
    keywords: 'terminals tokens leaves rows',
    example: { given: '(NP (DT the) (NN kiln))', gives: 'DT  the\nNN  kiln' },
    resultName: 'words',
  },
  filterNonterminals: {
    ...edit,
    title: 'Filter phrases',
    icon: Filter,
    help: 'Keeps or removes phrases by their label. The words of a removed phrase stay.',
    keywords: 'keep remove delete flatten nonterminals',
    example: { given: '(S (NP the kiln)\n   (VP fires))', gives: '(S (NP the kiln)\n   fires)' },
    width: 280,
    Body: FilterPhrasesBody,
  },
  reattachTerminals: {
    ...edit,
    title: 'Move words',
    icon: MoveUp,
    help: 'Hangs words from another node, such as punctuation from the top. Their order stays.',
    keywords: 'reattach punctuation raise terminals',
    example: { given: '(S (VP fires .))', gives: '(S (VP fires) .)' },
    width: 264,
    Body: MoveWordsBody,
  },
  insertIntermediate: {
    ...edit,
    title: 'Wrap words',
    icon: WrapText,
    help: "Puts each run of a phrase's own words under a new node.",
    keywords: 'insert intermediate chunk',
    example: { given: '(S so then (NP it))', gives: '(S (X so then) (NP it))' },
    width: 264,
    Body: WrapWordsBody,
  },
  projectivize: {
    ...edit,
    title: 'Close gaps',
    icon: Shrink,
    help: 'Moves what interrupts a phrase into it, so that no edges cross.',
    keywords: 'projective crossing discontinuous',
    example: { given: '(VP turn … off) it', gives: '(VP turn it off)' },
    width: 208,
  },
  relabel: {
    ...edit,
    title: 'Relabel',
    icon: Tag,
    help: 'Gives nodes new labels, or turns tagged words into entities.',
    keywords: 'entity tag merge labels',
    example: { given: '(NNP Oslo)', gives: '(ENT::place Oslo)' },
    width: 280,
    Body: RelabelBody,
  },
  annotateParentTag: {
    ...edit,
    title: 'Note parent',
    icon: StickyNote,
    help: "Gives each word its parent's label as a feature.",
    keywords: 'annotate tag feature',
    example: { given: '(NP (NN kiln))', gives: 'kiln, parent: NP' },
    width: 264,
    create: () => ({ feature: 'parent' }),
    Body: NoteParentBody,
  },
  createGroup: {
    ...edit,
    title: 'Make group',
    icon: Boxes,
    help: 'Turns phrases into groups of the entities below them. Their other words are left out.',
    keywords: 'create row entities',
    example: { given: '(NP (ENT::dose 5mg)\n    of (ENT::drug zinc))', gives: 'intake[5mg zinc]' },
    create: () => ({ name: 'group' }),
    Body: MakeGroupBody,
  },
  rename: {
    ...edit,
    title: 'Rename groups',
    icon: PencilLine,
    help: 'Renames groups, and the relations and collections named after them.',
    keywords: 'names tables',
    example: { given: 'drug_dose[zinc 5mg]', gives: 'intake[zinc 5mg]' },
    create: () => ({ names: {} }),
    shown: ['names'],
    labels: { merge: 'merge groups of one name' },
    Body: RenameBody,
  },
} satisfies Record<string, NodeView>;
