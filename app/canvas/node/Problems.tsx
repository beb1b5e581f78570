import { useState, type ReactNode } from 'react';
import { showDataPlace } from '../../../workers/core/descriptions.ts';
import type { NodeProblem } from '../../engine/run-state.ts';
import { FixButtons } from '../../problems/FixButtons.tsx';
import { SEVERITIES, worstFirst } from '../../problems/severity.ts';
import { showRowsOf } from '../../problems/shown-rows.ts';
import { Button, classes } from '../../ui/index.ts';
import styles from './node.module.css';

/** Shows the most severe problem, and the others on request. */
export function Problems({ problems }: { problems: readonly NodeProblem[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const sorted = worstFirst(problems);
  return sorted.slice(0, showsAll ? undefined : 1).map((problem, index) => {
    const { severity, message, data, nodeFixes, shownRows } = problem;
    const Icon = SEVERITIES[severity].icon;
    const place = data && showDataPlace(data);
    return (
      <div
        key={index}
        role={severity === 'error' ? 'alert' : 'status'}
        className={classes(styles.problem, styles[SEVERITIES[severity].tone])}
      >
        <Icon size={13} aria-hidden />
        <div>
          <p>{message}</p>
          {place && <p className={styles.place}>{place}</p>}
          {data?.record && <code>{data.record}</code>}
          <FixButtons fixes={nodeFixes}>
            {shownRows && (
              <Button size="small" onPress={() => showRowsOf(problem)}>
                Show the rows
              </Button>
            )}
            {index === 0 && sorted.length > 1 && (
              <Button size="small" onPress={() => setShowsAll(!showsAll)}>
                {showsAll ? 'Show fewer' : `${sorted.length - 1} more`}
              </Button>
            )}
          </FixButtons>
        </div>
      </div>
    );
  });
}
