import { ChevronLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { TreePage } from '../../../workers/core/descriptions.ts';
import { IconButton, TextField } from '../../ui/index.ts';
import { browse } from './browsing.ts';
import styles from './TreesTab.module.css';

export function Pager({ shown, total }: Pick<TreePage, 'shown'> & { total: number }): ReactNode {
  const goTo = (text: string): void => {
    const number = Number(text.replace(/[\s,]/g, ''));
    if (Number.isInteger(number)) browse({ from: number - 1 });
  };
  return (
    <div className={styles.pager}>
      <IconButton
        icon={ChevronLeft}
        label="Previous tree"
        isDisabled={shown?.previous === undefined}
        onPress={() => browse({ from: shown?.previous })}
      />
      <div style={{ width: `calc(${String(total).length}ch + 20px)` }}>
        <TextField
          label="Tree number"
          hideLabel
          size="small"
          inputMode="numeric"
          isDisabled={!shown}
          value={shown ? String(shown.number + 1) : ''}
          onCommit={goTo}
        />
      </div>
      <span>of {total.toLocaleString('en')}</span>
      <IconButton
        icon={ChevronRight}
        label="Next tree"
        isDisabled={shown?.next === undefined}
        onPress={() => browse({ from: shown?.next })}
      />
    </div>
  );
}
