import type { ReactNode } from 'react';
import { typeWords } from '../ui/index.ts';
import styles from './DataPanel.module.css';
import type { ListedField } from './field-lines.ts';

const BARS = 8;
const LISTED = 12;

const isHistogram = ({ type }: ListedField): boolean => type === 'number' || type === 'date';

/** Neighbouring bins of a histogram are joined, so that its whole range shows. */
function barCounts(field: ListedField): number[] {
  const counts = (field.distribution ?? []).map(({ count }) => count);
  if (!isHistogram(field)) return counts.slice(0, BARS);
  const size = Math.ceil(counts.length / BARS);
  return counts.flatMap((_, i) => (i % size ? [] : counts.slice(i, i + size).reduce((a, b) => a + b)));
}

export function Sparkline({ field }: { field: ListedField }): ReactNode {
  const counts = barCounts(field);
  const most = Math.max(...counts);
  return (
    <span aria-hidden className={styles.sparkline}>
      {counts.map((count, i) => (
        <span key={i} style={{ height: count ? 2 + (12 * count) / most : 0 }} />
      ))}
    </span>
  );
}

function emptiness(share: number): string {
  if (share === 0) return 'never empty';
  if (share < 0.01) return 'under 1% empty';
  return share > 0.99 && share < 1 ? 'over 99% empty' : `${Math.round(share * 100)}% empty`;
}

export function FieldDetails({ field }: { field: ListedField }): ReactNode {
  const { name, type, emptyShare } = field;
  const distribution = (field.distribution ?? []).slice(0, isHistogram(field) ? undefined : LISTED);
  const most = Math.max(...distribution.map(({ count }) => count));
  return (
    <>
      <div>
        <strong>{name}</strong>
        <p>
          {[typeWords(type), emptyShare !== undefined && type !== 'empty' && emptiness(emptyShare)]
            .filter(Boolean)
            .join(', ')}
        </p>
      </div>
      {distribution.length > 0 && (
        <table>
          <caption>{isHistogram(field) ? 'How the values spread' : 'Commonest values'}</caption>
          <tbody>
            {distribution.map(({ label, count }, i) => (
              <tr key={i}>
                <th scope="row" title={label}>
                  {label}
                </th>
                <td aria-hidden>{count > 0 && <span style={{ width: `max(2px, ${(100 * count) / most}%)` }} />}</td>
                <td>{count.toLocaleString('en')}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p>Drag the field onto a step to use it there.</p>
    </>
  );
}
