import { CircleAlert, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { showDataPlace, type Problem } from '../../../workers/core/descriptions.ts';
import { Button, classes } from '../../ui/index.ts';
import styles from './node.module.css';

/** Shows the most severe problem, and the others on request. */
export function Problems({ problems }: { problems: readonly Problem[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const sorted = problems.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return sorted.slice(0, showsAll ? undefined : 1).map(({ severity, message, data }, index) => {
    const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
    const place = data && showDataPlace(data);
    return (
      <div
        key={index}
        role={severity === 'error' ? 'alert' : 'status'}
        className={classes(styles.problem, styles[severity])}
      >
        <Icon size={13} aria-hidden />
        <div>
          <p>{message}</p>
          {place && <p className={styles.place}>{place}</p>}
          {data?.record && <code>{data.record}</code>}
          {index === 0 && sorted.length > 1 && (
            <Button size="small" onPress={() => setShowsAll(!showsAll)}>
              {showsAll ? 'Show fewer' : `${sorted.length - 1} more`}
            </Button>
          )}
        </div>
      </div>
    );
  });
}
