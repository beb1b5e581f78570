import { table } from '../tables/table.ts';
import { annotateParentTag } from './edits/annotate-parent-tag.ts';
import { createGroup } from './edits/create-group.ts';
import { filterNonterminals } from './edits/filter-nonterminals.ts';
import { insertIntermediate } from './edits/insert-intermediate.ts';
import { projectivize } from './edits/projectivize.ts';
import { reattachTerminals } from './edits/reattach-terminals.ts';
import { relabel } from './edits/relabel.ts';
import { rename } from './edits/rename.ts';
import { readDatabase } from './read/read-database.ts';
import { readDocuments } from './read/read-documents.ts';
import { terminals } from './terminals.ts';

export const forestSteps = {
  table,
  readDatabase,
  readDocuments,
  annotateParentTag,
  insertIntermediate,
  filterNonterminals,
  reattachTerminals,
  projectivize,
  relabel,
  rename,
  createGroup,
  terminals,
};
