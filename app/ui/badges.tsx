import type { ReactNode } from 'react';
import type { Kind } from '../../workers/core/descriptions.ts';
import type { FieldType } from '../../workers/web/protocol.ts';
import styles from './badges.module.css';

const TYPES: Record<FieldType, { mark: string; words: string }> = {
  text: { mark: 'Abc', words: 'Text' },
  number: { mark: '123', words: 'Number' },
  boolean: { mark: 'Y/N', words: 'True or false' },
  date: { mark: 'Date', words: 'Date' },
  record: { mark: '{ }', words: 'Record' },
  list: { mark: '[ ]', words: 'List' },
  mixed: { mark: 'Mix', words: 'Mixed types' },
  empty: { mark: '–', words: 'Always empty' },
};

export function typeWords(type: FieldType): string {
  return TYPES[type].words;
}

export function TypeBadge({ type }: { type: FieldType }): ReactNode {
  const { mark, words } = TYPES[type];
  return <span role="img" aria-label={words} title={words} data-mark={mark} className={styles.badge} />;
}

/** A field's name, wherever one is mentioned. */
export function FieldChip({ children }: { children: ReactNode }): ReactNode {
  return <span className={styles.chip}>{children}</span>;
}

/** The coloured square of a kind of data; grey with none. */
export function KindDot({ kind }: { kind?: Kind }): ReactNode {
  return <span className={styles.dot} style={{ background: `var(--kind-${kind ?? 'neutral'})` }} />;
}

export function Kbd({ children }: { children: ReactNode }): ReactNode {
  return <kbd className={styles.key}>{children}</kbd>;
}
