import { showValue } from '../data/describe.ts';
import type { Problem } from '../data/problem.ts';
import { isNumeric, type Value } from '../data/value.ts';
import type { Work } from '../data/work.ts';
import { round } from '../formula/functions/numbers.ts';
import { spread } from '../report/spread.ts';
import { COST, fieldWords, problemAt, type Fit, type Group, type Sample, type Scene } from './fit.ts';
import { candidatesFor, type Candidate } from './formulas.ts';
import { isSame } from './likeness.ts';

const ROUNDING = 1.5;
/** A formula that costs this much more than the best is no rival to it. */
const RIVAL_MARGIN = 3;
/** Over this many rows two formulas hardly agree by chance, and rivals are slow to rule out. */
const MANY_ROWS = 20_000;
/** Making a candidate takes about as long as reading this many rows. */
const CANDIDATE_EFFORT = 250;
const MOST_DECIMALS = 8;
const MOST_VARIANTS = 20;
const PEERS_COMPARED = 200;

function decimalsShown(samples: readonly Sample[]): number {
  const decimals = (wanted: Value): number => (isNumeric(wanted) ? (String(wanted).split('.')[1]?.length ?? 0) : 0);
  return samples.reduce((most, { wanted }) => Math.max(most, decimals(wanted)), 0);
}

const roundValue = (value: Value, digits: number): Value => (Number.isFinite(value) ? round(value, digits) : value);

function rounded({ formula, cost, read }: Candidate, digits: number): Candidate {
  return {
    formula: digits ? `round(${formula}, ${digits})` : `round(${formula})`,
    // Many a fraction rounds to a given whole number by chance.
    cost: cost + (digits ? ROUNDING : 2 * ROUNDING),
    read: (group) => roundValue(read(group), digits),
  };
}

/** The candidate, or the same rounded as the example is, if it gives every sample. */
function fitting(
  scene: Scene,
  candidate: Candidate,
  samples: readonly Sample[],
  digits: number,
): Candidate | undefined {
  let isExact = true;
  let isNear = Boolean(candidate.mayBeRounded) && digits <= MOST_DECIMALS;
  for (const sample of samples) {
    scene.effort.spend(sample.rows.length);
    const value = candidate.read(sample);
    const isRight = isSame(value, sample.wanted);
    isExact &&= isRight;
    isNear &&= isRight || isSame(roundValue(value, digits), sample.wanted);
    if (!isExact && !isNear) return undefined;
  }
  const cost = candidate.cost + (candidate.surcharge?.() ?? 0);
  return isExact ? { ...candidate, cost } : rounded(candidate, digits);
}

function rivalWarnings(scene: Scene, [best, ...others]: Candidate[], { place }: Sample): Problem[] {
  const peers = others.length ? spread(scene.peers(), PEERS_COMPARED) : [];
  const differs = (rival: Candidate): boolean =>
    peers.some((peer: Group) => !isSame(rival.read(peer), best.read(peer)));
  const isKey = best.formula.startsWith('key(');
  const rivals = others
    .filter(({ cost }) => !isKey && cost < best.cost + (best.isPlain ? 0.9 : RIVAL_MARGIN))
    .slice(0, 20);
  const named = rivals.filter((rival) => (!best.isPlain && rival.cost < best.cost + 0.5) || differs(rival)).slice(0, 3);
  if (!named.length) return [];
  const list = named.map(({ formula }) => formula).join(' or ');
  const advice = named.some(differs) ? 'More entries in the example would settle it.' : 'They agree on this data.';
  return [
    problemAt('warning', `${fieldWords(scene)} is taken as ${best.formula}, but could be ${list}. ${advice}`, place),
  ];
}

/** The simplest formula that gives every sample. */
export function* fitFormula(scene: Scene, samples: readonly Sample[], bound: number): Work<Fit | undefined> {
  // Nearly every candidate fails on the first sample tried, so that should be the smallest.
  const ordered = samples.toSorted((a, b) => a.rows.length - b.rows.length);
  const digits = decimalsShown(samples);
  const found: Candidate[] = [];
  const margin = ordered[0].rows.length > MANY_ROWS ? 0 : RIVAL_MARGIN;
  let least = Infinity;
  for (const candidate of candidatesFor(scene, samples)) {
    scene.effort.spend(CANDIDATE_EFFORT);
    if (candidate.cost >= Math.min(bound, least + margin) || (scene.effort.isUsedUp && candidate.cost > 1.5)) continue;
    const fit = fitting(scene, candidate, ordered, digits);
    if (fit) found.push(fit);
    least = Math.min(least, fit?.cost ?? Infinity);
    if (fit?.cost === 0) break;
    if (!margin) yield { done: scene.effort.spent };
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
    problems: () => rivalWarnings(scene, found, samples[0]),
    variants: () => found.slice(1, MOST_VARIANTS).map(fitOf),
  };
}

const LOOKS_LIKE_A_FIGURE = /^[^\p{L}]*\d[^\p{L}]*$/u;

/** A text that is the same throughout, such as a title. A figure is never one, not even in quotes. */
export function fitConstant(scene: Scene, samples: readonly Sample[]): Fit | undefined {
  const [{ wanted: value, place }] = samples;
  const isInList = scene.keys.length > 0 || place.some((part) => typeof part === 'number');
  if (typeof value !== 'string' || samples.some(({ wanted }) => wanted !== value)) return undefined;
  if (isInList && LOOKS_LIKE_A_FIGURE.test(value)) return undefined;
  scene.effort.spend(scene.table.rows.length);
  const isInData = isInList && scene.table.fields.some(({ values }) => values.includes(value));
  const message = `${fieldWords(scene)} is taken as the fixed text ${showValue(value, 40)}, the same in every entry.`;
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

/** A formula that is right for most entries points to a slip in the others. */
export function nearMiss(scene: Scene, all: readonly Sample[]): string | undefined {
  const samples = all.slice(0, NEAR_MISS_SAMPLES);
  const rows = samples.reduce((sum, sample) => sum + sample.rows.length + 40, 0);
  let best: { candidate: Candidate; misses: Sample[] } | undefined;
  let read = 0;
  for (const candidate of candidatesFor(scene, samples)) {
    if ((read += rows) > NEAR_MISS_ROWS) break;
    const misses = samples.filter((sample) => !isSame(candidate.read(sample), sample.wanted));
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
