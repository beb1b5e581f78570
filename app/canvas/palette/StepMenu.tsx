import { useRef, type ReactNode } from 'react';
import { Dialog } from 'react-aria-components';
import { Floating, PickList } from '../../ui/index.ts';
import { additionRefusal, addStep, RESULT } from '../actions.ts';
import { useCanvas } from '../state.ts';
import { allEntries, EntryIcon } from './entries.tsx';
import styles from './Palette.module.css';

const close = (): void => useCanvas.setState({ menu: undefined });

/** A menu of the steps that fit where a wire was dropped. */
export function StepMenu(): ReactNode {
  const menu = useCanvas((state) => state.menu);
  const anchor = useRef<HTMLSpanElement>(null);
  if (!menu) return null;
  const { screen, gap, at } = menu;
  const options = allEntries()
    .filter(({ op }) => !additionRefusal(op, gap))
    .sort((a, b) => Number(a.op === RESULT) - Number(b.op === RESULT))
    .map((entry) => ({
      id: entry.op,
      label: entry.view.title,
      description: entry.view.help,
      keywords: `${entry.op} ${entry.view.keywords ?? ''}`,
      icon: <EntryIcon {...entry} />,
    }));
  return (
    <>
      <span ref={anchor} style={{ position: 'fixed', left: screen.x, top: screen.y }} />
      <Floating isOpen onOpenChange={close} triggerRef={anchor}>
        <Dialog aria-label="Add a step" className={styles.menu}>
          <PickList
            label="Steps that fit"
            options={options}
            onChange={(op) => {
              close();
              void addStep(op, gap, at);
            }}
          />
        </Dialog>
      </Floating>
    </>
  );
}
