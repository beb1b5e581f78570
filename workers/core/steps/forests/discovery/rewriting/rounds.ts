import { counted } from '../../../../data/describe.ts';
import type { Forest, TreeNode } from '../../../../data/forest.ts';
import { dataError, warning, type Problem } from '../../../../data/problem.ts';
import type { Work } from '../../../../data/work.ts';
import { mapInBatches } from '../../batches.ts';
import { Evidence } from '../classes/evidence.ts';
import { learnClasses } from '../classes/learn.ts';
import { Vocabulary } from '../classes/names.ts';
import { isEntity, isGroup } from '../labels.ts';
import type { Context } from '../operations/operation.ts';
import { settle, type Settings } from '../settings.ts';
import { handBack } from './hand-back.ts';
import { ACTION_WORDS, addCounts, blankEntry, noNodes, SAMPLES, tally, type RoundEntry } from './journal.ts';
import { isEntityNode, over } from './nodes.ts';
import { Pass, type Edit, type Tree } from './pass.ts';
import { TreeReader } from './take-in.ts';
import { removeWrappers, withoutPlainNodes } from './tidy.ts';

const BATCH = 256;

export interface Rewriting {
  forest: Forest;
  rounds: RoundEntry[];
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
    const entry = blankEntry(this.round, 'removeWords');
    for (let number = 0; number < trees.length; number++) {
      if (number % BATCH === 0) yield { label: 'Looking at the trees', done: number, total: trees.length };
      if (!hasContent(trees[number])) continue;
      const { tree, isValid } = reader.entities(trees[number], number);
      const top = removeWrappers(tree);
      this.trees.push({ number, top, strays: [], isFinished: isValid, idle: 0 });
      tally(entry.counts, top, 1);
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

  /** Tells whether it may be worth another. */
  private *playRound(context: Context, { editOps }: Settings): Work<boolean> {
    // What is done in any case is done in one sweep, while each tree is at hand.
    const opening: Edit[] = ['removeWrappers', 'findGroups', ...editOps.slice(0, 1)];
    const done = yield* this.sweep(this.round === 1 ? ['removeStrays', ...opening] : opening, context);
    if (done.includes(editOps[0])) return true;
    for (const name of editOps.slice(1)) if ((yield* this.sweep([name], context)).length) return true;
    return done.some((action) => action !== 'removeStrays');
  }

  /** Gives the actions that changed a tree. */
  private *sweep(actions: readonly Edit[], context: Context): Work<Edit[]> {
    const { trees, counts } = this;
    const passes = actions.map((action) => new Pass(action, this.round));
    const label =
      `Round ${this.round}: ${ACTION_WORDS[actions[actions.length - 1]]} ` +
      `(${counted(counts.groups, 'group')}, ${counted(counts.relations, 'relation')})`;
    for (let i = 0; i < trees.length; i++) {
      if (i % BATCH === 0) yield { label, done: i, total: trees.length };
      if (!trees[i].isFinished) for (const pass of passes) pass.apply(trees[i], context);
    }
    for (const { entry } of passes) this.note(entry);
    return actions.filter((_, i) => passes[i].entry.changedTrees);
  }

  /** The entry comes with the change in the counts, and is kept with the counts themselves. */
  private note(entry: RoundEntry): void {
    addCounts(this.counts, entry.counts);
    if (entry.changedTrees) this.rounds.push({ ...entry, counts: { ...this.counts } });
  }
}

const NO_ENTITIES =
  'These trees have no entities, so there is nothing to make groups of. An entity is a word with a label such as ' +
  'ENT::person. In "Relabel" (relabel), before this step, change the words that matter to entities.';

/** An empty group is a row too. */
const hasContent = (node: TreeNode): boolean => isEntity(node) || isGroup(node) || !!node.children?.some(hasContent);

/** The numbers of the trees that a rewriting keeps. */
export function keptTrees({ trees }: Forest): number[] {
  return [...trees.keys()].filter((number) => hasContent(trees[number]));
}
