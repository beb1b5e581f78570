import { ArrowDownUp } from 'lucide-react';
import { useRef, type ReactNode } from 'react';
import type { AnyStep } from '../../../../workers/core/descriptions.ts';
import { engine } from '../../../engine/client.ts';
import { findNode, nodeToJson } from '../../../graph/index.ts';
import { wellsOf } from '../../../graph/pivot-codec.ts';
import { currentGraph, editGraph, select } from '../../../project/store.ts';
import { Button, Checkbox, Select, toast, toastFailure } from '../../../ui/index.ts';
import { Row } from '../../form/rows.tsx';
import type { ViewProps } from '../../view.ts';
import { droppedField } from '../dropped.ts';
import { addEntry, formulaIn, moveEntry, removeEntry, swapped } from './edits.ts';
import { replaceWithSteps } from './graph-edits.ts';
import styles from './pivot.module.css';
import { useWellsEdit } from './use-wells-edit.tsx';
import { Well, type WellProps } from './Well.tsx';

const LAYOUTS = [
  { id: 'outline', label: 'Outline', description: 'Groups that fold, with subtotals' },
  { id: 'flat', label: 'Flat', description: 'Plain rows, for further steps or a CSV' },
] as const;

async function showAsSteps({ node }: ViewProps): Promise<void> {
  const text = await engine().specs.expandPivot(JSON.stringify(nodeToJson(currentGraph(), node)));
  if (findNode(currentGraph(), node.id) !== node) return;
  const { graph, id } = replaceWithSteps(currentGraph(), node.id, JSON.parse(text) as AnyStep[]);
  editGraph(() => graph);
  select([id]);
  toast('These steps give the same result. Undo brings the Pivot back.');
}

export function PivotBody(props: ViewProps): ReactNode {
  const { node, arriving, set } = props;
  const wells = wellsOf(node.config);
  const { edit, question } = useWellsEdit(props);
  const body = useRef<HTMLDivElement>(null);
  // The control that had the focus has gone with its entry. A closing menu gives the focus back in the next frame.
  const focus = (selector: string) => (): void =>
    void requestAnimationFrame(() =>
      requestAnimationFrame(() => body.current?.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true })),
    );
  const shared: WellProps = {
    nodeId: node.id,
    wells,
    edit,
    onDropField(field, to) {
      const dropped = droppedField(field, { graph: currentGraph(), node, input: node.input, arriving });
      if (typeof dropped === 'string') toast(dropped, { tone: 'error', timeout: 6000 });
      else void edit((now) => addEntry(now, to, formulaIn(to.well, dropped.path, dropped.type)));
    },
    onMove(from, to) {
      const index = to.index - Number(from.well === to.well && from.index < to.index);
      void edit((now) => moveEntry(now, from, to, arriving ?? { fields: [] })).then(
        focus(`[data-place="${to.well} ${index}"]`),
      );
    },
    onRemove: (place) =>
      void edit((now) => removeEntry(now, place)).then(focus(`[data-place="${place.well}"] > :last-child > button`)),
  };
  const swap = (
    <Button
      variant="quiet"
      size="small"
      icon={ArrowDownUp}
      aria-label="Swap rows and columns"
      isDisabled={!wells.rows.length && !wells.columns.length}
      className={styles.link}
      onPress={() => void edit(swapped)}
    >
      swap
    </Button>
  );
  const totals = (
    <Checkbox isSelected={node.config.totals === true} onChange={(isOn) => set({ totals: isOn || undefined })}>
      Totals
    </Checkbox>
  );
  return (
    <div ref={body}>
      <Well {...shared} well="rows" />
      <Well {...shared} well="columns" action={swap} />
      <Well {...shared} well="values" />
      <Row label={totals} className={styles.options}>
        <Select
          label="Layout"
          hideLabel
          size="small"
          options={LAYOUTS}
          value={node.config.layout === 'flat' ? 'flat' : 'outline'}
          onChange={(layout) => set({ layout: layout === 'flat' ? layout : undefined })}
        />
      </Row>
      <Button
        variant="quiet"
        size="small"
        className={styles.expand}
        onPress={() => void showAsSteps(props).catch(toastFailure('The Pivot was left as it is.'))}
      >
        Show as Group by and Record steps
      </Button>
      {question}
    </div>
  );
}
