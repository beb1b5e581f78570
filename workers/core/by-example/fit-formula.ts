import { showValue } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { isNumeric, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { round } from '../formula/functions/numbers.ts';
import { sampleEvenly } from '../report/sample.ts';
import { COST, fieldWords, problemAt, type Fit, type RowGroup, type ExampleSample, type FitContext } from './fit.ts';
import { candidatesFor, type Candidate } from './formulas.ts';
import { nearlyEqual } from './similarity.ts';

const ROUNDING_COST = 1.5;
/** A formula that costs this much more than the best is not reported as an alternative. */
const ALTERNATIVE_MARGIN = 3;
/** With this many rows, two formulas rarely agree by chance, and alternatives are slow to check. */
const MANY_ROWS = 20_000;
/** Making a candidate takes about as long as reading this many rows. */
const CANDIDATE_COST = 250;
const MAX_DECIMALS = 8;
const MAX_VARIANTS = 20;
const PEERS_COMPARED = 200;

function decimalsShown(samples: readonly ExampleSample[]): number {
  const decimals = (wanted: Value): number => (isNumeric(wanted) ? (String(wanted).split('.')[1]?.length ?? 0) : 0);
  return samples.reduce((most, { wanted }) => Math.max(most, decimals(wanted)), 0);
}

const roundValue = (value: Value, digits: number): Value => (Number.isFinite(value) ? round(value, digits) : value);

function rounded({ formula, cost, read }: Candidate, digits: number): Candidate {
  return {
    formula: digits ? `round(${formula}, ${digits})` : `round(${formula})`,
    // Many fractions round to the same whole number by chance, so that costs more.
    cost: cost + (digits ? ROUNDING_COST : 2 * ROUNDING_COST),
    read: (group) => roundValue(read(group), digits),
  };
}

/** The candidate, rounded like the example if need be, if it reproduces every sample. */
function tryCandidate(
  context: FitContext,
  candidate: Candidate,
  samples: readonly ExampleSample[],
  digits: number,
): Candidate | undefined {
  let isExact = true;
  let isNear = Boolean(candidate.mayBeRounded) && digits <= MAX_DECIMALS;
  for (const sample of samples) {
    context.budget.spend(sample.rows.length);
    const value = candidate.read(sample);
    const isRight = nearlyEqual(value, sample.wanted);
    isExact &&= isRight;
    isNear &&= isRight || nearlyEqual(roundValue(value, digits), sample.wanted);
    if (!isExact && !isNear) return undefined;
  }
  const cost = candidate.cost + (candidate.extraCost?.() ?? 0);
  return isExact ? { ...candidate, cost } : rounded(candidate, digits);
}

function ambiguityWarnings(context: FitContext, [best, ...others]: Candidate[], { place }: ExampleSample): Problem[] {
  const peers = others.length ? sampleEvenly(context.peers(), PEERS_COMPARED) : [];
  const differs = (alternative: Candidate): boolean =>
    peers.some((peer: RowGroup) => !nearlyEqual(alternative.read(peer), best.read(peer)));
  const isKey = best.formula.startsWith('key(');
  const alternatives = others
    .filter(({ cost }) => !isKey && cost < best.cost + (best.isPlain ? 0.9 : ALTERNATIVE_MARGIN))
    .slice(0, 20);
  const named = alternatives
    .filter((alternative) => (!best.isPlain && alternative.cost < best.cost + 0.5) || differs(alternative))
    .slice(0, 3);
  if (!named.length) return [];
  const list = named.map(({ formula }) => formula).join(' or ');
  const advice = named.some(differs) ? 'More entries in the example would settle it.' : 'They agree on this data.';
  return [
    problemAt('warning', `${fieldWords(context)} is taken as ${best.formula}, but could be ${list}. ${advice}`, place),
  ];
}

/** The simplest formula that gives every sample. */
export function* fitFormula(
  context: FitContext,
  samples: readonly ExampleSample[],
  bound: number,
): Work<Fit | undefined> {
  // Nearly every candidate fails on the first sample tried, so that should be the smallest.
  const ordered = samples.toSorted((a, b) => a.rows.length - b.rows.length);
  const digits = decimalsShown(samples);
  const found: Candidate[] = [];
  const margin = ordered[0].rows.length > MANY_ROWS ? 0 : ALTERNATIVE_MARGIN;
  let least = Infinity;
  for (const candidate of candidatesFor(context, samples)) {
    context.budget.spend(CANDIDATE_COST);
    if (candidate.cost >= Math.min(bound, least + margin) || (context.budget.isUsedUp && candidate.cost > 1.5))
      continue;
    const fit = tryCandidate(context, candidate, ordered, digits);
    if (fit) found.push(fit);
    least = Math.min(least, fit?.cost ?? Infinity);
    if (fit?.cost === 0) break;
    if (!margin) yield { done: context.budget.spent };
  }
  const [best] = found.sort((a, b) => a.cost - b.cost);
  if (!best || best.cost >= bound) return undefined;
  const fitOf = ({ cost, formula, read }: Candidate): Fit => ({
    cost,
    steps: formula === '$' ? [] : [{ op: 'apply', expr: formula }],
    short: { expr: formula },
    figures: [{ names: [], read }],
    problems: () => [],
  });
  return {
    ...fitOf(best),
    problems: () => ambiguityWarnings(context, found, samples[0]),
    variants: () => found.slice(1, MAX_VARIANTS).map(fitOf),
  };
}

const LOOKS_LIKE_A_FIGURE = /^[^\p{L}]*\d[^\p{L}]*$/u;

/** Fits a text that is the same throughout, such as a title. A number is never a constant, even in quotes. */
export function fitConstant(context: FitContext, samples: readonly ExampleSample[]): Fit | undefined {
  const [{ wanted: value, place }] = samples;
  const isInList = context.keys.length > 0 || place.some((part) => typeof part === 'number');
  if (typeof value !== 'string' || samples.some(({ wanted }) => wanted !== value)) return undefined;
  if (isInList && LOOKS_LIKE_A_FIGURE.test(value)) return undefined;
  context.budget.spend(context.table.rows.length);
  const isInData = isInList && context.table.fields.some(({ values }) => values.includes(value));
  const message = `${fieldWords(context)} is taken as the fixed text ${showValue(value, 40)}, the same in every entry.`;
  return {
    cost: isInData ? COST.constantFromData : COST.constant,
    steps: [{ op: 'apply', expr: `"${value.replaceAll('"', '""')}"` }],
    short: { value },
    figures: [],
    problems: () => (isInList ? [problemAt('warning', message, place)] : []),
  };
}

const NEAR_MISS_SAMPLES = 30;
const NEAR_MISS_ROWS = 20_000_000;

/** A hint for an error: a formula that fits most entries suggests a typo in the others. */
export function nearMiss(context: FitContext, all: readonly ExampleSample[]): string | undefined {
  const samples = all.slice(0, NEAR_MISS_SAMPLES);
  const rows = samples.reduce((sum, sample) => sum + sample.rows.length + 40, 0);
  let best: { candidate: Candidate; misses: ExampleSample[] } | undefined;
  let read = 0;
  for (const candidate of candidatesFor(context, samples)) {
    if ((read += rows) > NEAR_MISS_ROWS) break;
    const misses = samples.filter((sample) => !nearlyEqual(candidate.read(sample), sample.wanted));
    if (misses.length && misses.length * 2 <= samples.length && misses.length < (best?.misses.length ?? Infinity)) {
      best = { candidate, misses };
    }
  }
  if (!best) return undefined;
  const [miss] = best.misses;
  const [got, wanted] = [best.candidate.read(miss), miss.wanted].map((value) => showValue(value, 40));
  const hits = `${samples.length - best.misses.length} of ${samples.length} entries`;
  return `${best.candidate.formula} fits ${hits}, but gives ${got} where the example has ${wanted}.`;
}
