import { counted } from '../data/describe.ts';
import { dataError, type DataPlace, type EspalierError } from '../data/problem.ts';
import { MAX_DEPTH } from '../data/value.ts';

/** The largest file after unpacking, unless the host sets another limit. */
export const DEFAULT_MAX_BYTES = 500_000_000;

export function tooLarge(maxBytes: number, isUnpacked = false): EspalierError {
  const limit = `over the limit of ${maxBytes / 1e6} MB`;
  return dataError(
    `${isUnpacked ? 'Unpacked, this' : 'This'} file is ${limit}. Split it, or save only the rows you need.`,
  );
}

/** A value may be nearly free in its file, as a digit or in a run of equal ones, so each counts as this many bytes. */
export const BYTES_PER_VALUE = 8;

export function tooManyCells(maxBytes: number): EspalierError {
  const limit = counted(maxBytes / BYTES_PER_VALUE, 'cell');
  return dataError(`This file is over the limit of ${limit}. Split it, or save only the columns you need.`);
}

export function tooIrregular(maxBytes: number): EspalierError {
  const cause = 'has stray quotes, backslash escapes, a frame or rows longer than its header';
  return dataError(
    `This file is over the limit of ${maxBytes / 1e6} MB for CSV that ${cause}. Split it, or save it again.`,
  );
}

/** How many times its own size a file may grow to through YAML aliases or XML entities. */
export const MAX_EXPANSION = 100;

export function tooDeep(place?: DataPlace): EspalierError {
  return dataError(`The nesting is deeper than the limit of ${counted(MAX_DEPTH, 'level')}.`, place);
}

export function tooExpanded(what: 'aliases' | 'entities', place?: DataPlace): EspalierError {
  return dataError(
    `The ${what} in this file make it larger than the limit of ${MAX_EXPANSION} times its own size.`,
    place,
  );
}
