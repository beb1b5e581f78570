import { labelType, ROOT, type Forest, type TreeNode } from '../../../../data/forest.ts';
import { compareText } from '../../../../data/order.ts';
import type { Work } from '../../../../data/work.ts';
import { isEntity, isRoot, nameOf } from '../labels.ts';
import type { Description } from './description.ts';
import { ruleViolation } from './meta-grammar.ts';

export interface Rule {
  left: string;
  right: string[];
}

export interface Grammar {
  /** Every rule except that of `ROOT`, in output order. */
  rules: Rule[];
  entities: string[];
  problems: { rule: string; message: string }[];
}

export interface GrammarOptions {
  keepUnlabelled?: boolean;
  mergeLhs?: boolean;
}

const sorted = (texts: Iterable<string>): string[] => [...texts].sort(compareText);

/** A label that is empty or holds a line break is quoted, so that a rule stays one line. */
const showLabel = (label: string): string => (/^$|\p{Cc}/u.test(label) ? JSON.stringify(label) : label);

function showRule({ left, right }: Rule): string {
  return `${[showLabel(left), '->', ...right.map(showLabel)].join(' ')};`;
}

export function showGrammar({ rules }: Grammar): string {
  const first = { left: ROOT, right: sorted(new Set(rules.map((rule) => rule.left))) };
  return [first, ...rules].map((rule) => `${showRule(rule)}\n`).join('');
}

const RANKS = [null, 'COLL', 'REL', 'GROUP', 'ENT'];

function inOrder(rules: Rule[]): Rule[] {
  const rank = ({ left }: Rule): number => RANKS.indexOf(labelType(left));
  return rules.sort(
    (a, b) => rank(a) - rank(b) || compareText(a.left, b.left) || compareText(a.right.join(' '), b.right.join(' ')),
  );
}

export function* findGrammar({ trees }: Forest, options: GrammarOptions = {}): Work<Grammar> {
  const { keepUnlabelled = true, mergeLhs = true } = options;
  const rules = new Map<string, Rule>();
  const entities = new Set<string>();
  const problems = new Map<string, string>();

  function addRule(node: TreeNode): void {
    const labels = (node.children ?? []).map((child) => child.label);
    const right = sorted(labelType(node.label) === 'COLL' ? new Set(labels) : labels);
    const rule = { left: node.label, right };
    const key = JSON.stringify([node.label, right]);
    if (rules.has(key)) return;
    rules.set(key, rule);
    const violation = ruleViolation(rule);
    if (violation) problems.set(showRule(rule), violation);
  }

  function visit(node: TreeNode): void {
    if (isEntity(node)) entities.add(node.label);
    const isPlain = labelType(node.label) === null;
    if (node.children && (keepUnlabelled || !isPlain)) addRule(node);
    if (!node.children && !isPlain && !isEntity(node)) {
      problems.set(showRule({ left: node.label, right: [] }), 'Only an entity may hold text.');
    }
    node.children?.forEach(visit);
  }

  for (let i = 0; i < trees.length; i++) {
    for (const node of (isRoot(trees[i]) && trees[i].children) || [trees[i]]) {
      visit(node);
      if (!keepUnlabelled || node.children || labelType(node.label)) continue;
      problems.set(showRule({ left: ROOT, right: [node.label] }), 'This word is not an entity.');
    }
    if (i % 256 === 255) yield { label: 'Finding the grammar', done: i, total: trees.length };
  }
  return {
    rules: inOrder(mergeLhs ? withMergedGroups(rules.values()) : [...rules.values()]),
    entities: sorted([...entities].map((label) => nameOf({ label }))),
    problems: [...problems].sort(([a], [b]) => compareText(a, b)).map(([rule, message]) => ({ rule, message })),
  };
}

function withMergedGroups(rules: Iterable<Rule>): Rule[] {
  const others: Rule[] = [];
  const groups = new Map<string, Set<string>>();
  for (const rule of rules) {
    if (labelType(rule.left) !== 'GROUP') others.push(rule);
    else {
      const labels = groups.get(rule.left) ?? new Set();
      for (const label of rule.right) labels.add(label);
      groups.set(rule.left, labels);
    }
  }
  return [...others, ...[...groups].map(([left, right]) => ({ left, right: sorted(right) }))];
}

export function describedGrammar({ groups, relations, collections }: Description): Grammar {
  const rules = [
    ...[...groups].map(([name, own]) => ({ left: `GROUP::${name}`, right: sorted(own).map((e) => `ENT::${e}`) })),
    ...relations.map(({ name, left, right }) => ({
      left: `REL::${name}`,
      right: sorted([left, right]).map((side) => `GROUP::${side}`),
    })),
  ];
  const members = collections ? [...new Set(rules.map((rule) => rule.left))] : [];
  return {
    rules: inOrder([...rules, ...members.map((label) => ({ left: `COLL::${nameOf({ label })}`, right: [label] }))]),
    entities: sorted(new Set([...groups.values()].flatMap((own) => [...own]))),
    problems: [],
  };
}
