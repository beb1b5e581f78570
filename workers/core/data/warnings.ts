import { showPath } from './describe.ts';
import type { Problem } from './problem.ts';

/** Gathers problems, each once however many records give rise to it. */
export class Warnings {
  readonly list: Problem[] = [];
  private readonly told = new Map<string, Set<string>>();

  readonly warn = (problem: Problem): void => {
    const places = this.told.get(problem.message) ?? new Set<string>();
    this.told.set(problem.message, places);
    const place = showPath(problem.spec ?? []);
    if (places.has(place)) return;
    places.add(place);
    this.list.push(problem);
  };
}
