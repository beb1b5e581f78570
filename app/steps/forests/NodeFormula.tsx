import { ListChecks, SquareFunction } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import type { Field } from '../../../workers/web/protocol.ts';
import { FormulaEditor } from '../../editor/FormulaEditor.tsx';
import { useNodeProblems } from '../../engine/run-state.ts';
import { Button, Popover } from '../../ui/index.ts';
import type { ViewProps } from '../view.ts';
import styles from './forests.module.css';

const OWN_FIELDS: Field[] = [
  ...['label', 'type', 'name', 'text', 'edge'].map((name): Field => ({ name, type: 'text' })),
  { name: 'index', type: 'number' },
  { name: 'depth', type: 'number' },
  {
    name: 'features',
    type: 'record',
    fields: ['annotation', 'lemma', 'morph'].map((name) => ({ name, type: 'text' })),
  },
];

const NODE_FIELDS: Field[] = [
  ...OWN_FIELDS,
  { name: 'parent', type: 'record', fields: OWN_FIELDS },
  { name: 'children', type: 'list', itemType: 'record', fields: OWN_FIELDS },
];

export const formulaAt = ({ node }: ViewProps, key: string): string | undefined =>
  node.config[key] as string | undefined;

interface NodeFormulaProps extends ViewProps {
  /** The step's key that holds the formula. */
  name: string;
  label: string;
  example: string;
  /** Pickers beside it show the formula, so it is only a button. */
  isPicked: boolean;
}

/** Switches between the pickers and a typed formula. It stays mounted while typing changes which one applies. */
export function NodeFormula(props: NodeFormulaProps): ReactNode {
  const { node, set, name, label, example, isPicked } = props;
  const formula = formulaAt(props, name);
  const problems = useNodeProblems(node.id).filter(({ within }) => within[0] === name);
  const sitting = useId();
  const trigger = (
    <Button
      size="small"
      variant={isPicked ? 'quiet' : 'plain'}
      icon={SquareFunction}
      aria-label={`${label}, as a formula`}
      className={isPicked ? styles.fx : styles.formula}
    >
      {!isPicked && <code title={formula}>{formula}</code>}
    </Button>
  );
  return (
    <Popover trigger={trigger} label={label} className={styles.formulaSheet}>
      {(close) => (
        <>
          <FormulaEditor
            label={label}
            value={formula ?? ''}
            fields={NODE_FIELDS}
            problems={problems}
            onChange={(typed) => set({ [name]: typed.trim() || undefined }, sitting)}
            onDone={close}
          />
          <p className={styles.remark}>
            A node has a label, type, name, text, index, edge, features, depth, parent and children. For example:{' '}
            <code>{example}</code>
          </p>
          {!isPicked && (
            <div className={styles.foot}>
              <Button
                variant="quiet"
                size="small"
                icon={ListChecks}
                onPress={() => {
                  close();
                  set({ [name]: undefined });
                }}
              >
                Clear it and tick labels instead
              </Button>
            </div>
          )}
        </>
      )}
    </Popover>
  );
}
