import { labelType, ROOT, type TreeNode } from '../../../../data/forest.ts';
import { isTerminal, terminalId, walk } from '../../walk.ts';
import { textOf } from '../../word-order.ts';
import type { NameKind, Vocabulary } from '../classes/names.ts';
import { branch, isEntityNode, type BranchNode, type EntityNode, type WorkingNode } from '../classes/working-tree.ts';
import { isRoot, nameOf } from '../labels.ts';
import { ruleViolation } from '../schemas/meta-grammar.ts';

const KINDS = { GROUP: 'group', REL: 'relation', COLL: 'collection' } as const;

export interface SimplifiedTree {
  tree: BranchNode;
  /** It is a `ROOT` that follows the meta-grammar. */
  isValid: boolean;
}

/** Converts the trees of one forest to working trees. Each terminal gets an `id` in place of its `index`. */
export class WorkingTreeBuilder {
  /** Some tree came from a raw document. */
  hasDocuments = false;

  private readonly contents = new Map<string, number>();
  private readonly contentOf = new Map<WorkingNode, number>();
  /** A stack of the converted nodes whose parents are not converted yet. */
  private readonly pending: WorkingNode[] = [];
  /** How often each item has been seen in the enclosing row of a document, or each document in the forest. */
  private seen: Map<string, number> | undefined;
  private number = 0;
  private position = 0;
  private depth = 0;
  private isValid = true;

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly hasEnvelope = false,
  ) {}

  /** Converts the tree unchanged. Null if it is a lone terminal. */
  toWorkingTree(tree: TreeNode, number: number): BranchNode | null {
    this.start(number);
    const node = this.copy(tree);
    if (node.kind === 'entity' || node.kind === 'word') return null;
    return isRoot(tree) ? branch('root', ROOT, node.children, node) : node;
  }

  /**
   * Converts the tree for `rewrite`: adds a `ROOT`, drops the words, and repairs or unlabels any invalid group,
   * relation or collection.
   */
  toEntityTree(tree: TreeNode, number: number): SimplifiedTree {
    this.start(number);
    const source = isRoot(tree) ? tree : undefined;
    for (const child of source?.children ?? [tree]) this.read(child, undefined, 'ordinary', true);
    return { tree: branch('root', ROOT, this.pending.splice(0), { source }), isValid: this.isValid && !!source };
  }

  private start(number: number): void {
    [this.number, this.position, this.isValid] = [number, 0, true];
    if (this.contentOf.size) this.contentOf.clear();
  }

  private withId(terminal: TreeNode): TreeNode {
    const id = terminalId(terminal, this.number, this.position++);
    if (terminal.index === undefined && terminal.id !== undefined) return terminal;
    const { label, text, edge, features, value } = terminal;
    // Spreading is many times slower, and most terminals have no other fields.
    if (edge === undefined && !features && value === undefined) return { label, text, id };
    const { index, ...rest } = terminal;
    return { ...rest, id };
  }

  private entity(source: TreeNode, kind: NameKind = 'ordinary'): EntityNode {
    const entity: EntityNode = { kind: 'entity', name: this.vocabulary.name(source.label, kind), source };
    const rowId = kind === 'listed' && this.repeatId(contentOfEntity(entity));
    return rowId ? { ...entity, rowId } : entity;
  }

  /** Equal items of one row are not one row, or a line ordered twice would count once. The first needs no id. */
  private repeatId(content: string, place = ''): string | undefined {
    const seen = (this.seen ??= new Map<string, number>());
    const count = (seen.get(place + content) ?? 0) + 1;
    seen.set(place + content, count);
    return count > 1 ? `${content}*${count}` : undefined;
  }

  private copy(node: TreeNode): WorkingNode {
    const type = labelType(node.label);
    if (!node.children) {
      const source = this.withId(node);
      return type === 'ENT' ? this.entity(source) : { kind: 'word', source };
    }
    const children = node.children.map((child) => this.copy(child));
    return branch(type && type !== 'ENT' ? KINDS[type] : 'plain', node.label, children, { source: node, id: node.id });
  }

  private read(node: TreeNode, role: string | undefined, kind: NameKind, isInPhrase: boolean): void {
    const { pending } = this;
    const type = labelType(node.label);
    if (type === 'ENT' && !node.children) return void pending.push(this.entity(this.withId(node), kind));
    if (!node.children) {
      this.position++;
      this.isValid = false;
      return;
    }
    if (type === 'ENT') {
      pending.push(this.entity(phraseAsEntity(node, this.number, this.position, pending.length)));
    }

    const attribute = type ? undefined : node.features?.attribute;
    const isList = attribute !== undefined && listsScalars(node, attribute);
    const isRow = attribute === undefined || this.depth === 0 || (!isList && node.children.some(isTerminal));
    const isPhrase = isInPhrase && !type && attribute === undefined;
    const first = pending.length;
    const kindBelow = isList ? 'listed' : this.hasEnvelope && this.depth === 0 ? 'outer' : 'ordinary';
    const seenAbove = this.seen;
    if (isRow) this.seen = undefined;
    this.depth++;
    for (const child of node.children) this.read(child, isRow ? undefined : (role ?? attribute), kindBelow, isPhrase);
    this.depth--;
    if (isRow) this.seen = seenAbove;
    // Skip a phrase with at most one child, which `removeWrappers` would remove anyway.
    if (isPhrase && pending.length <= first + 1) return void (this.isValid = false);
    const children = pending.splice(first);

    if (type && type !== 'ENT') {
      const right = children.map((child) => ('label' in child ? child.label : child.source.label));
      const given = branch(KINDS[type], node.label, children, { source: node, id: node.id });
      if (!ruleViolation({ left: node.label, right })) return void pending.push(given);
      if (type === 'GROUP') {
        this.isValid = false;
        return void pending.push(repairGroup(given));
      }
    }
    this.isValid = false;
    if (!children.length) return;
    if (attribute === undefined) pending.push(branch('plain', type ? '' : node.label, children, { id: node.id }));
    else pending.push(this.object(node, children, [attribute, role ?? attribute], isRow));
  }

  /**
   * Converts a document's object. Its id covers its nested content too: otherwise two order lines of equal quantity
   * would become one row, and the link from order to product would be lost.
   */
  private object(node: TreeNode, children: WorkingNode[], attributes: string[], isRow: boolean): BranchNode {
    this.hasDocuments = true;
    const parts = children.map((child) =>
      isEntityNode(child)
        ? contentOfEntity(child)
        : `${JSON.stringify('attributes' in child && child.attributes?.[0])}${this.contentOf.get(child)}`,
    );
    const key = parts.sort().join();
    const content = this.contents.get(key) ?? this.contents.size;
    this.contents.set(key, content);
    const repeatId = isRow ? this.repeatId(`object#${content}`, JSON.stringify(attributes)) : undefined;
    const id = node.id ?? repeatId ?? (children.every(isEntityNode) ? undefined : `object#${content}`);
    const made = branch('plain', node.label, children, { id, attributes });
    this.contentOf.set(made, content);
    return made;
  }
}

const contentOfEntity = ({ name, source }: EntityNode): string =>
  JSON.stringify([name.id, source.text, typeof source.value]);

/**
 * Whether this lone document only wraps its data, as a GeoJSON file does. Its one value is then no sign that it is like
 * a nested object with a value of that name, unless such an object has the same parts too.
 */
export function isEnvelope({ children: [document] = [] }: TreeNode): boolean {
  const attributeOf = ({ features }: TreeNode): string | undefined => features?.attribute;
  const [value, ...others] = document?.children?.filter(isTerminal) ?? [];
  if (!value || others.length || attributeOf(document) === undefined) return false;
  const parts = new Set(document.children?.flatMap((part) => attributeOf(part) ?? []));
  let recurs = false;
  walk(document, (node, parent, depth) => {
    const isPart = depth > 1 && parts.has(attributeOf(node) as string);
    recurs ||= isPart && !!parent?.children?.some(({ label }) => label === value.label);
  });
  return !recurs;
}

/** The scalars of a list are named after the list's attribute. */
function listsScalars({ children = [] }: TreeNode, attribute: string): boolean {
  return children.every((child) => child.children || nameOf(child) === attribute);
}

/** A phrase that was relabelled as an entity is one entity, whose text is its words. */
function phraseAsEntity(phrase: TreeNode, tree: number, position: number, place: number): TreeNode {
  const { children, ...rest } = phrase;
  return { ...rest, text: textOf(phrase), id: phrase.id ?? `${tree}:${position}/${place}${phrase.label}` };
}

/** Keeps the first entity of each name in an invalid group, and moves the rest out beside it. */
function repairGroup(group: BranchNode): BranchNode {
  const members = new Map<string, EntityNode>();
  const others: WorkingNode[] = [];
  const sort = (node: WorkingNode): void => {
    if (node.kind === 'plain') node.children.forEach(sort);
    else if (node.kind === 'entity' && !members.has(node.name.text)) members.set(node.name.text, node);
    else others.push(node);
  };
  group.children.forEach(sort);
  return branch('plain', '', [branch('group', group.label, [...members.values()], group), ...others]);
}
