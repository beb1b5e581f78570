import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button, IconButton } from '../ui/index.ts';
import { Tests } from './ConditionEditor.tsx';
import styles from './formula.module.css';
import { OperandField } from './OperandField.tsx';
import type { Operand } from './operands.ts';
import { NEW_BRANCH, type Cases } from './recipes.ts';

function Outcome(props: { label: string; value: Operand | undefined; onChange(value?: Operand): void }): ReactNode {
  const { label, ...rest } = props;
  return (
    <div className={styles.setting}>
      <strong aria-hidden>{label}</strong>
      <OperandField slot={{ label, type: 'mixed', takes: 'any', empty: null }} takesCalculation {...rest} />
    </div>
  );
}

/** If, then, otherwise, with any number of branches. */
export function CasesEditor({ cases, onChange }: { cases: Cases; onChange(cases: Cases): void }): ReactNode {
  const { branches, otherwise } = cases;
  // Branches hold the text being typed, so they are remounted when they change places.
  const [edition, setEdition] = useState(0);
  const arrange = (next: Cases['branches']): void => (setEdition(edition + 1), onChange({ otherwise, branches: next }));
  return (
    <>
      {branches.map((branch, index) => {
        const put = (patch: Partial<typeof branch>): void =>
          onChange({ otherwise, branches: branches.with(index, { ...branch, ...patch }) });
        return (
          <div key={`${edition} ${index}`} role="group" aria-label={`Branch ${index + 1}`} className={styles.card}>
            <div className={styles.line}>
              <strong>{index ? 'Otherwise, if' : 'If'}</strong>
              {branches.length > 1 && (
                <span className={styles.atEnd}>
                  <IconButton
                    icon={ArrowUp}
                    size="small"
                    label="Try this branch earlier"
                    isDisabled={index === 0}
                    onPress={() => arrange(branches.toSpliced(index - 1, 2, branch, branches[index - 1]))}
                  />
                  <IconButton
                    icon={Trash2}
                    size="small"
                    label="Remove this branch"
                    onPress={() => arrange(branches.toSpliced(index, 1))}
                  />
                </span>
              )}
            </div>
            <Tests condition={branch.when} onChange={(when) => put({ when })} />
            <Outcome label="Then" value={branch.value} onChange={(value) => put({ value })} />
          </div>
        );
      })}
      <div className={styles.line}>
        <Button
          variant="quiet"
          size="small"
          icon={Plus}
          onPress={() => onChange({ otherwise, branches: [...branches, nextBranch(cases)] })}
        >
          Another branch
        </Button>
      </div>
      <div className={styles.card}>
        <Outcome label="Otherwise" value={otherwise} onChange={(value) => onChange({ branches, otherwise: value })} />
      </div>
    </>
  );
}

/** Branches mostly test one field in one way, for other values. */
function nextBranch({ branches }: Cases): Cases['branches'][number] {
  const tests = branches[branches.length - 1].when.tests.slice(0, 1).map((test) => ({ ...test, values: [] }));
  return { ...NEW_BRANCH, when: { join: 'and', tests } };
}
