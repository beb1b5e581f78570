import { withFixPaths, type Problem } from '../core/data/problem.ts';
import type { Path } from '../core/data/value.ts';
import type { ReportedProblem } from './protocol.ts';
import { results } from './result-store.ts';
import { Stage } from './stage.ts';

/** Keeps a step's problems with its result, for the runs that reuse it. */
export function keepProblems(stage: Stage, place: Path, found: readonly Problem[]): void {
  const lists: Stage[] = [];
  const problems = found.map(({ rows, ...problem }): ReportedProblem => {
    if (!rows?.first.length) return problem;
    const list = new Stage('value', rows.first);
    lists.push(list);
    return { ...problem, shownRows: { handle: list.handle, shown: rows.first.length, count: rows.count } };
  });
  stage.said = { place, problems, rows: lists };
}

/** The problems of a stage whose step now stands at `place`. */
export function problemsAt({ said }: Stage, place: Path): ReportedProblem[] {
  if (!said) return [];
  for (const list of said.rows) results.add(list);
  const moved = (path: Path): Path =>
    said.place.every((key, index) => key === path[index]) ? [...place, ...path.slice(said.place.length)] : path;
  return said.problems.map((problem) => ({ ...withFixPaths(problem, moved), spec: moved(problem.spec ?? said.place) }));
}
