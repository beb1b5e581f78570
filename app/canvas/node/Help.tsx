import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeView } from '../../steps/view.ts';
import styles from './help.module.css';

export function Help({ help, example }: Pick<NodeView, 'help' | 'example'>): ReactNode {
  return (
    <div className={styles.help}>
      <p>{help}</p>
      {example.given && (
        <div className={styles.example}>
          <pre>{example.given}</pre>
          <ArrowRight size={13} role="img" aria-label="becomes" />
          <pre>{example.gives}</pre>
        </div>
      )}
    </div>
  );
}
