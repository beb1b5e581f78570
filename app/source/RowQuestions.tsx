import { useId, type ReactNode } from 'react';
import { counted } from '../../workers/core/descriptions.ts';
import { asksForSheet } from '../engine/reading-words.ts';
import { useSource } from '../engine/run-state.ts';
import type { SourceNode } from '../graph/index.ts';
import { Button, classes } from '../ui/index.ts';
import { CombineSheets } from './CombineSheets.tsx';
import { setOptions, useFindings } from './source-state.ts';
import styles from './source.module.css';

// Questions about which rows are the data, each answered with one press.

interface QuestionProps {
  node: SourceNode;
  className?: string;
}

export function TotalQuestion({ node, className }: QuestionProps): ReactNode {
  const id = useId();
  const total = useFindings(node)?.totalRow;
  if (!total || node.options.totals) return null;
  const { label, count } = total;
  const them = count > 1 ? 'them' : 'it';
  return (
    <div role="group" aria-labelledby={id} className={classes(styles.question, className)}>
      <p id={id}>
        The row “{label}” {count > 1 ? `and ${counted(count - 1, 'other')} look like totals` : 'looks like a total'},
        which would count twice.
      </p>
      <div className={styles.answers}>
        <Button size="small" variant="primary" onPress={() => setOptions(node.id, { totals: 'skip' })}>
          Skip {them}
        </Button>
        <Button size="small" onPress={() => setOptions(node.id, { totals: 'keep' })}>
          Keep {them}
        </Button>
      </div>
    </div>
  );
}

/** It stays once answered, so that another sheet can be tried. */
export function SheetQuestion({ node }: QuestionProps): ReactNode {
  const id = useId();
  const { problems } = useSource(node.id);
  const { sheets = [], detected } = useFindings(node) ?? {};
  if (sheets.length < 2 || !(node.options.sheet !== undefined || problems.some(asksForSheet))) return null;
  return (
    <div role="group" aria-labelledby={id} className={classes(styles.question, styles.calm)}>
      <p id={id}>
        {node.options.sheet === undefined && `“${detected?.sheet}” is read now. `}Which sheet holds the data?
      </p>
      <div className={styles.answers}>
        <CombineSheets node={node} />
        {sheets.map((sheet) => (
          <Button
            key={sheet}
            size="small"
            variant={sheet === node.options.sheet ? 'primary' : 'plain'}
            aria-pressed={sheet === node.options.sheet}
            onPress={() => setOptions(node.id, { sheet, ...(sheet !== detected?.sheet && { footerRows: undefined }) })}
          >
            {sheet}
          </Button>
        ))}
      </div>
    </div>
  );
}
