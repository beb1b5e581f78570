import { counted } from '../../../../data/describe.ts';
import type { Forest, TreeNode } from '../../../../data/forest.ts';
import { dataError, warning, type Problem } from '../../../../data/problem.ts';
import type { Work } from '../../../../data/work.ts';
import { mapInBatches } from '../../batches.ts';
import { Evidence } from '../classes/evidence.ts';
import { learnClasses } from '../classes/learn.ts';
import { Vocabulary } from '../classes/names.ts';
import { isEntityNode, replaceChildren } from '../classes/working-tree.ts';
import { isEntity, isGroup } from '../labels.ts';
import type { OperationContext } from '../operations/operation.ts';
import { resolveSettings, type DiscoverySettings } from '../settings.ts';
import { fromWorkingTree } from './from-working-tree.ts';
import {
  ACTION_WORDS,
  addCounts,
  countNodes,
  emptyEntry,
  MAX_SAMPLES,
  zeroCounts,
  type RoundEntry,
} from './journal.ts';
import { Pass, type EditAction, type TreeState } from './pass.ts';
import { removeWrappers, withoutPlainNodes } from './simplify.ts';
import { isEnvelope, WorkingTreeBuilder } from './to-working-tree.ts';

const BATCH = 256;

export interface Rewriting {
  forest: Forest;
  rounds: RoundEntry[];
}

export function* rewriteForest(
  input: Forest,
  options: Partial<DiscoverySettings>,
  warn: (problem: Problem) => void,
): Work<Rewriting> {
  const rewriter = new Rewriter(options);
  const first = yield* rewriter.run(input, warn);
  if (rewriter.counts.groups || !first.forest.trees.length) return first;

  // No group was found. Try again on the flattened trees, where all of a tree's entities are siblings.
  const again = new Rewriter(options, true);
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
  readonly counts = zeroCounts();
  private readonly trees: TreeState[] = [];
  private readonly rounds: RoundEntry[] = [];
  private round = 1;

  constructor(
    private readonly options: Partial<DiscoverySettings>,
    private readonly reopensTrees = false,
  ) {}

  *run(input: Forest, warn: (problem: Problem) => void): Work<Rewriting> {
    const { context, settings } = yield* this.learn(input);
    for (; yield* this.runRound(context, settings); this.round++) {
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
      trees.push(fromWorkingTree(replaceChildren(top, withoutPlainNodes(top).concat(strays))));
      if (trees.length % BATCH === 0) yield { label: 'Finishing', done: trees.length, total: this.trees.length };
    }
    return { forest: { trees }, rounds: this.rounds };
  }

  /** Classes are learnt once, before any edit, because the operations destroy the evidence. */
  private *learn({ trees }: Forest): Work<{ context: OperationContext; settings: DiscoverySettings }> {
    const vocabulary = new Vocabulary();
    const reader = new WorkingTreeBuilder(vocabulary, trees.length === 1 && isEnvelope(trees[0]));
    const evidence = new Evidence(vocabulary);
    const entry = emptyEntry(this.round, 'removeWords');
    for (let number = 0; number < trees.length; number++) {
      if (number % BATCH === 0) yield { label: 'Looking at the trees', done: number, total: trees.length };
      if (!hasContent(trees[number])) continue;
      const { tree, isValid } = reader.toEntityTree(trees[number], number);
      const top = removeWrappers(tree);
      this.trees.push({ number, top, strays: [], isFinished: isValid, noOpActions: 0 });
      countNodes(entry.counts, top, 1);
      if (!isValid && entry.changedTrees++ < MAX_SAMPLES) {
        entry.samples.push({ tree: number, before: trees[number], after: fromWorkingTree(top) });
      }
    }
    if (trees.length && !this.trees.length) throw dataError(NO_ENTITIES);
    this.record(entry);

    // If every tree is finished, leave their loose entities alone, so that a second rewrite changes nothing.
    const reopens = this.reopensTrees || this.trees.some((tree) => !tree.isFinished);
    yield* mapInBatches(this.trees, (tree) => {
      if (reopens && tree.top.children.some(isEntityNode)) tree.isFinished = false;
      evidence.add(tree.top, tree.number, tree.isFinished);
    });
    const settings = resolveSettings(this.options, trees.length);
    const areDocuments = reader.hasDocuments;
    const classes = yield* learnClasses(evidence, { settings, areDocuments, allowsSingles: true });
    return { settings, context: { vocabulary, classes, areDocuments, isRewriting: true } };
  }

  /** Returns whether another round is needed. */
  private *runRound(context: OperationContext, { editOps }: DiscoverySettings): Work<boolean> {
    // These actions run in every round, so they share one sweep, which visits each tree only once.
    const opening: EditAction[] = ['removeWrappers', 'findGroups', ...editOps.slice(0, 1)];
    const done = yield* this.sweep(this.round === 1 ? ['removeStrays', ...opening] : opening, context);
    if (done.includes(editOps[0])) return true;
    for (const name of editOps.slice(1)) if ((yield* this.sweep([name], context)).length) return true;
    return done.some((action) => action !== 'removeStrays');
  }

  /** Returns the actions that changed a tree. */
  private *sweep(actions: readonly EditAction[], context: OperationContext): Work<EditAction[]> {
    const { trees, counts } = this;
    const passes = actions.map((action) => new Pass(action, this.round));
    const label =
      `Round ${this.round}: ${ACTION_WORDS[actions[actions.length - 1]]} ` +
      `(${counted(counts.groups, 'group')}, ${counted(counts.relations, 'relation')})`;
    for (let i = 0; i < trees.length; i++) {
      if (i % BATCH === 0) yield { label, done: i, total: trees.length };
      if (!trees[i].isFinished) for (const pass of passes) pass.apply(trees[i], context);
    }
    for (const { entry } of passes) this.record(entry);
    return actions.filter((_, i) => passes[i].entry.changedTrees);
  }

  /** The entry arrives with the change in the counts, and is stored with the running totals. */
  private record(entry: RoundEntry): void {
    addCounts(this.counts, entry.counts);
    if (entry.changedTrees) this.rounds.push({ ...entry, counts: { ...this.counts } });
  }
}

const NO_ENTITIES =
  'These trees have no entities, so there is nothing to make groups of. An entity is a word with a label such as ' +
  'ENT::person. In "Relabel" (relabel), before this step, change the words that matter to entities.';

/** A group with no entities still counts, since it is a row. */
const hasContent = (node: TreeNode): boolean => isEntity(node) || isGroup(node) || !!node.children?.some(hasContent);

/** The indexes of the trees that `rewrite` keeps. */
export function keptTrees({ trees }: Forest): number[] {
  return [...trees.keys()].filter((number) => hasContent(trees[number]));
}
