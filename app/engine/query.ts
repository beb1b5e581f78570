import { useEffect, useState, type DependencyList } from 'react';
import { problemsOf, type Problem } from '../../workers/core/descriptions.ts';
import { engine, WorkerLost, type EngineClient } from './client.ts';

export interface EngineQuery<T> {
  /** The last answer. While `isLoading`, it is the answer to an earlier question. */
  data?: T;
  problems?: Problem[];
  isLoading: boolean;
}

/** Asks the worker, and again whenever `deps` change. `ask` may give undefined, to ask nothing. */
export function useEngineQuery<T>(
  ask: (engine: EngineClient) => Promise<T> | undefined,
  deps: DependencyList,
): EngineQuery<T> {
  const [answer, setAnswer] = useState<{ deps?: DependencyList; data?: T; problems?: Problem[] }>({});
  useEffect(() => {
    let isWanted = true;
    Promise.resolve(ask(engine())).then(
      (data) => isWanted && setAnswer({ deps, data }),
      (error) => isWanted && !(error instanceof WorkerLost) && setAnswer({ deps, problems: problemsOf(error) }),
    );
    return () => {
      isWanted = false;
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the caller lists what the question depends on
  }, deps);
  const isLoading = !answer.deps || deps.some((dep, i) => !Object.is(dep, answer.deps?.[i]));
  return { data: answer.data, problems: isLoading ? undefined : answer.problems, isLoading };
}
