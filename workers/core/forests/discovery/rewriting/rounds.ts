import { counted } from '../../../data/describe.ts';
import type { Forest, TreeNode } from '../../../data/forest.ts';
import { dataError, warning, type Problem } from '../../../problem.ts';
import type { Work } from '../../../spec/work.ts';
import { mapInBatches } from '../../batches.ts';
import { Evidence } from '../classes/evidence.ts';
import { learnClasses } from '../classes/learn.ts';
import { Vocabulary } from '../classes/names.ts';
import { isEntity, isGroup } from '../labels.ts';
import { operations } from '../operations/index.ts';
import type { Context } from '../operations/operation.ts';
import { settle, type Settings } from '../settings.ts';
import { handBack } from './hand-back.ts';
import { ACTION_WORDS, noNodes, tally, type Action, type RoundEntry } from './journal.ts';
import { isEntityNode, over, type Branch, type Entity } from './nodes.ts';
import { TreeReader } from './take-in.ts';
import { removeStrays, removeWrappers, withoutPlainNodes } from './tidy.ts';

const BATCH = 256;
const SAMPLES = 10;
const ACTIONS = Object.keys(ACTION_WORDS);

export interface Rewriting {
  forest: Forest;
  rounds: RoundEntry[];
}

interface Tree {
  number: number;
  top: Branch;
  strays: Entity[];
  /** It came in following the meta-grammar, and is left as it is. */
  isFinished: boolean;
  /** A bit for each action that is known to have nothing to do in the tree as it now is. */
  idle: number;
}

export function* rewriteForest(
  input: Forest,
  given: Partial<Settings>,
  warn: (problem: Problem) => void,
): Work<Rewriting> {
  const rewriter = new Rewriter(given);
  const first = yield* rewriter.run(input, warn);
  if (rewriter.counts.groups || !first.forest.trees.length) return first;

  // With no group anywhere, the entities that stand together under each ROOT are all that there is to go by.
  const again = new Rewriter(given, true);
  const { forest, rounds } = yield* again.run(first.forest, warn);
  if (!again.counts.groups) {
    warn(warning('No entities stand together often enough to make a group. Lower "Fewest examples" (minSupport).'));
    return first;
  }
  const numbers = keptTrees(input);
  const later = rounds.map((entry) => ({
    ...entry,
    round: entry.round + (first.rounds.at(-1)?.round ?? 0),
    samples: entry.samples.map((sample) => ({ ...sample, tree: numbers[sample.tree] })),
  }));
  return { forest, rounds: [...first.rounds, ...later] };
}

class Rewriter {
  readonly counts = noNodes();
  private readonly trees: Tree[] = [];
  private readonly rounds: RoundEntry[] = [];
  private round = 1;

  constructor(
    private readonly given: Partial<Settings>,
    private readonly reopensTrees = false,
  ) {}

  *run(input: Forest, warn: (problem: Problem) => void): Work<Rewriting> {
    const { context, settings } = yield* this.learn(input);
    yield* this.apply('removeStrays', ({ top, strays }) => removeStrays(top, context, strays));
    for (; yield* this.playRound(context, settings); this.round++) {
      if (this.round < settings.epoch) continue;
      const limit = counted(settings.epoch, 'round');
      warn(
        warning(
          `The search stopped at its limit of ${limit}, so it may have missed something. Raise "Most rounds" (epoch).`,
        ),
      );
      break;
    }

    const trees: TreeNode[] = [];
    for (const { top, strays } of this.trees) {
      trees.push(handBack(over(top, withoutPlainNodes(top).concat(strays))));
      if (trees.length % BATCH === 0) yield { label: 'Finishing', done: trees.length, total: this.trees.length };
    }
    return { forest: { trees }, rounds: this.rounds };
  }

  /** Classes are learnt once, from the trees as they came: the operations rub out the evidence as they go. */
  private *learn({ trees }: Forest): Work<{ context: Context; settings: Settings }> {
    const vocabulary = new Vocabulary();
    const reader = new TreeReader(vocabulary);
    const evidence = new Evidence(vocabulary);
    const entry = this.entry('removeWords');
    for (let number = 0; number < trees.length; number++) {
      if (number % BATCH === 0) yield { label: 'Looking at the trees', done: number, total: trees.length };
      if (!hasContent(trees[number])) continue;
      const { tree, isValid } = reader.entities(trees[number], number);
      const top = removeWrappers(tree);
      this.trees.push({ number, top, strays: [], isFinished: isValid, idle: 0 });
      tally(this.counts, top, 1);
      if (!isValid && entry.changedTrees++ < SAMPLES) {
        entry.samples.push({ tree: number, before: trees[number], after: handBack(top) });
      }
    }
    if (trees.length && !this.trees.length) throw dataError(NO_ENTITIES);
    this.note(entry);

    // Loose entities in a forest of only finished trees have had their chance, so a second rewrite changes nothing.
    const reopens = this.reopensTrees || this.trees.some((tree) => !tree.isFinished);
    yield* mapInBatches(this.trees, (tree) => {
      if (reopens && tree.top.children.some(isEntityNode)) tree.isFinished = false;
      evidence.add(tree.top, tree.number, tree.isFinished);
    });
    const settings = settle(this.given, trees.length);
    const areDocuments = reader.hasDocuments;
    const classes = yield* learnClasses(evidence, { settings, areDocuments, allowsSingles: true });
    return { settings, context: { vocabulary, classes, areDocuments, isRewriting: true } };
  }

  /** Tells whether anything changed. */
  private *playRound(context: Context, { editOps }: Settings): Work<boolean> {
    const entries = this.rounds.length;
    yield* this.apply('removeWrappers', ({ top }) => removeWrappers(top));
    yield* this.apply('findGroups', ({ top }) => operations.findGroups(top, context));
    for (const name of editOps) if (yield* this.apply(name, ({ top }) => operations[name](top, context))) break;
    return this.rounds.length > entries;
  }

  /** Tells whether any tree changed. */
  private *apply(action: Action, edit: (tree: Tree) => Branch): Work<boolean> {
    const { trees, counts } = this;
    const entry = this.entry(action);
    const bit = 1 << ACTIONS.indexOf(action);
    const label =
      `Round ${this.round}: ${ACTION_WORDS[action]} ` +
      `(${counted(counts.groups, 'group')}, ${counted(counts.relations, 'relation')})`;
    for (let i = 0; i < trees.length; i++) {
      if (i % BATCH === 0) yield { label, done: i, total: trees.length };
      const tree = trees[i];
      if (tree.isFinished || tree.idle & bit) continue;
      const [old, strayCount] = [tree.top, tree.strays.length];
      const top = edit(tree);
      if (top === old) {
        tree.idle |= bit;
        continue;
      }
      tally(counts, old, -1);
      tally(counts, top, 1);
      [tree.top, tree.idle] = [top, 0];
      if (entry.changedTrees++ >= SAMPLES) continue;
      entry.samples.push({
        tree: tree.number,
        before: shown(old, tree.strays.slice(0, strayCount)),
        after: shown(top, tree.strays),
      });
    }
    this.note(entry);
    return entry.changedTrees > 0;
  }

  private entry(action: Action): RoundEntry {
    return { round: this.round, action, changedTrees: 0, counts: this.counts, samples: [] };
  }

  private note(entry: RoundEntry): void {
    if (entry.changedTrees) this.rounds.push({ ...entry, counts: { ...this.counts } });
  }
}

const NO_ENTITIES =
  'These trees have no entities, so there is nothing to make groups of. An entity is a word with a label such as ' +
  'ENT::person. In "Relabel" (relabel), before this step, change the words that matter to entities.';

const shown = (top: Branch, strays: Entity[]): TreeNode => handBack(over(top, top.children.concat(strays)));

/** An empty group is a row too. */
const hasContent = (node: TreeNode): boolean => isEntity(node) || isGroup(node) || !!node.children?.some(hasContent);

/** The numbers of the trees that a rewriting keeps. */
export function keptTrees({ trees }: Forest): number[] {
  return [...trees.keys()].filter((number) => hasContent(trees[number]));
}
