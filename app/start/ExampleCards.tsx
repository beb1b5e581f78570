import type { CSSProperties, ReactNode } from 'react';
import { hashOf } from '../routes.ts';
import { examples, type Example } from './examples.ts';
import styles from './StartPage.module.css';

/** Line drawings of shapes of data, each in a square of 48. */
const SHAPES = {
  rows: 'M4 8h40v32H4zM4 16h40M4 24h40M4 32h40M18 8v32M31 8v32',
  twoSheets: 'M2 5h44v15H2zM2 11h44M13 5v15M24 5v15M35 5v15M10 26h28v19H10zM10 32h28M10 38h28M24 26v19',
  outline: 'M4 8h40M16 15h28M16 22h28M8 12v10h4M8 15h4M4 31h40M16 38h28M8 35v3h4',
  documents:
    'M12 6q-5 0-5 5v8q0 5-4 5 4 0 4 5v8q0 5 5 5M36 6q5 0 5 5v8q0 5 4 5-4 0-4 5v8q0 5-5 5M15 15h12M20 22h13M20 28h9M15 34h14',
  tables: 'M2 15h17v18H2zM2 21h17M29 4h17v16H29zM29 10h17M29 28h17v16H29zM29 34h17M19 25h5V14h5M24 25v13h5',
  tree: 'M24 6 11 23M24 6l13 17M11 23 4 41M11 23l7 18M37 23l-7 18M37 23l7 18M22 6h4M2 41h4M16 41h4M28 41h4M42 41h4',
  tangle:
    'M22 5 9 19M22 5l3 14M22 5l19 10M9 19 4 31M9 19l6 13M25 19l1 12M26 31l-6 12M26 31l8 12M41 15l3 14M41 15l-7 12',
};

type DataShape = keyof typeof SHAPES;

const BEFORE_AND_AFTER: Record<string, [DataShape, DataShape]> = {
  'sales-by-person': ['rows', 'outline'],
  'budget-against-actuals': ['twoSheets', 'rows'],
  'orders-to-tables': ['documents', 'tables'],
  'database-to-trees': ['tables', 'tree'],
  'treebank-cleanup': ['tangle', 'tree'],
  'discover-schema': ['tangle', 'tables'],
};

function Picture({ name, kind }: Example): ReactNode {
  const [before, after] = BEFORE_AND_AFTER[name] ?? ['rows', 'outline'];
  return (
    <svg viewBox="-18 -16 176 80" aria-hidden style={{ '--kind': `var(--kind-${kind})` } as CSSProperties}>
      <path d={`${SHAPES[before]}M62 24h16m-5-5 5 5-5 5`} />
      <path d={SHAPES[after]} transform="translate(92)" className={styles.after} />
    </svg>
  );
}

export function ExampleCards(): ReactNode {
  return (
    <ul className={styles.examples}>
      {examples.map((example) => (
        <li key={example.name}>
          <a href={hashOf({ page: 'example', name: example.name })}>
            <Picture {...example} />
            <strong>{example.title}</strong>
            <span>{example.description}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
