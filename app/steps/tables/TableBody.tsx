import { Merge, SearchCheck, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { counted } from '../../../workers/core/descriptions.ts';
import type { Field, Summary } from '../../../workers/web/protocol.ts';
import { useNodeProblems } from '../../engine/run-state.ts';
import { childrenOf, parentOf, type StepNode } from '../../graph/index.ts';
import { EXTENSIONS_PORT, itemMapOf, patched } from '../../graph/own-map.ts';
import { editMap, removeCase } from '../../mapping/actions.ts';
import { Conflicts } from '../../mapping/Conflicts.tsx';
import { Doubts } from '../../mapping/Doubts.tsx';
import { hasJoinTable, idColumnsOf, withItemMap, withOwnColumn } from '../../mapping/edits.ts';
import { useArriving, useConflicts, useDoubts, useMapCounts, useMappingReport } from '../../mapping/hooks.ts';
import { mapStepAbove, ownMapOf, tableNameOf } from '../../mapping/nodes.ts';
import { PolicySelect } from '../../mapping/PolicySelect.tsx';
import { renameColumn, renameTable } from '../../mapping/shared-tables.ts';
import { attributesElsewhere, canFoldBack, foldBack, isSplitOff } from '../../mapping/split-tables.ts';
import { FormulaField } from '../../pickers/FormulaField.tsx';
import { editGraph, useProject } from '../../project/store.ts';
import { Button, Dialog, IconButton, TextField } from '../../ui/index.ts';
import rowStyles from '../form/rows.module.css';
import { Remark, Row } from '../form/rows.tsx';
import type { ViewProps } from '../view.ts';
import { AttributeRows, ColumnName, IdToggle, type RowsContext } from './AttributeRows.tsx';
import styles from './tables.module.css';

const NO_FIELDS: Field[] = [];

export function TableTitle({ node }: ViewProps): ReactNode {
  return (
    <TextField
      label="Name of the table"
      hideLabel
      isQuiet
      size="small"
      className={rowStyles.name}
      value={tableNameOf(node)}
      onCommit={(name) => name.trim() && editGraph((graph) => renameTable(graph, node.id, name.trim()))}
    />
  );
}

export function RowCount({ node, leaving }: ViewProps): ReactNode {
  const counts = useMapCounts(node, leaving);
  return counts && counted(counts.rows, 'row');
}

export function TableBody({ node, arriving, leaving }: ViewProps): ReactNode {
  const own = ownMapOf(node);
  const isRoot = node.kind === 'step';
  const items = useArriving(node, arriving);
  const counts = useMapCounts(node, leaving);
  const ports = useProject(
    useShallow(({ graph }) => childrenOf(graph, node.id).flatMap(({ input }) => input?.port ?? [])),
  );
  const elsewhere = useProject(useShallow(({ graph }) => attributesElsewhere(graph, node)));
  const context: RowsContext = { node, fields: items?.fields ?? NO_FIELDS, wired: new Set(ports), elsewhere };
  const isJoined = hasJoinTable(own, isRoot);
  const remarks = [
    counts?.isShared
      ? 'Shares its table with another node'
      : !!counts?.merged && !isSplitOff(node) && `${counted(counts.merged, 'repeat')} merged`,
    counts?.joinTable !== undefined && `Joined by ${counts.joinTable}`,
    own.position !== undefined && !isJoined && 'Keeps list order',
  ].filter((remark) => typeof remark === 'string');
  const mayConflict = idColumnsOf(own).length > 0 && typeof own.map !== 'string';

  return (
    <>
      {own.keyColumn !== undefined && (
        <ValueRow node={node} what="key" column={own.keyColumn} canBeId={!isJoined}>
          {(name) => editMap(node.id, (map) => withOwnColumn(map, 'keyColumn', name))}
        </ValueRow>
      )}
      {own.cases?.map(({ when }, i) => (
        <div key={i} className={styles.case}>
          <Row label="when">
            <FormulaField
              label={`Case ${i + 1}`}
              mode="condition"
              fields={context.fields as Field[]}
              value={when}
              at={[...(isRoot ? ['mapping'] : []), 'cases', i, 'when']}
              onChange={(formula) =>
                editMap(node.id, (map) =>
                  patched(map, { cases: map.cases?.with(i, { ...map.cases[i], when: formula || 'false' }) }),
                )
              }
            />
            <IconButton size="small" icon={X} label={`Remove case ${i + 1}`} onPress={() => removeCase(node, i)} />
          </Row>
          <ItemRows context={context} items={items} caseIndex={i} />
        </div>
      ))}
      {!!own.cases?.length && <Row label="otherwise" />}
      <ItemRows context={context} items={items} />
      {ports.includes(EXTENSIONS_PORT) && (
        <Row label={<span className={styles.tag}>Links to</span>} port={EXTENSIONS_PORT} portLabel="the same items">
          <span className={styles.tag}>
            {counted(ports.filter((port) => port === EXTENSIONS_PORT).length, 'table')}
          </span>
        </Row>
      )}
      {isSplitOff(node) && <Reason node={node} leaving={leaving} fields={context.fields} />}
      {remarks.length > 0 && (
        <Remark>
          {remarks.map((remark) => (
            <div key={remark}>{remark}</div>
          ))}
        </Remark>
      )}
      {(own.conflictPolicy !== undefined || (mayConflict && isRoot)) && (
        <Row label={<span className={styles.tag}>On conflict</span>}>
          <PolicySelect node={node} />
        </Row>
      )}
      <ConflictsButton node={node} />
      {isRoot && <DoubtsButton tables={leaving} />}
    </>
  );
}

function ItemRows({
  context,
  items,
  caseIndex,
}: {
  context: RowsContext;
  items?: Field;
  caseIndex?: number;
}): ReactNode {
  const { node, fields } = context;
  const own = ownMapOf(node);
  const map = itemMapOf(own, caseIndex);
  const isOneValue = typeof map === 'string';
  const areRecords = items?.itemType === 'record';
  const isKnown = items !== undefined && items.itemType !== 'empty' && items.itemType !== 'mixed';
  const isMisfit = isKnown && !own.cases?.length && !(isOneValue && own.storeWhole) && isOneValue === areRecords;
  const address = { path: [], caseIndex };
  const refit = (): void =>
    editMap(node.id, (old) => {
      const changed = withItemMap(
        old,
        caseIndex,
        areRecords ? fields.filter((field) => !field.fields && !field.itemType).map(({ name }) => name) : 'value',
      );
      return patched(changed, { storeWhole: items?.itemType === 'list' || undefined });
    });
  return (
    <>
      {isOneValue ? (
        <ValueRow node={node} what="item" column={map} canBeId={!own.storeWhole}>
          {(name) => editGraph((graph) => renameColumn(graph, node.id, map, name))}
        </ValueRow>
      ) : (
        <AttributeRows context={context} address={address} map={map} fields={fields} />
      )}
      {isMisfit && (
        <Button size="small" className={styles.wide} onPress={refit}>
          {areRecords ? 'Map the attributes of these records' : 'Store each item in one column'}
        </Button>
      )}
    </>
  );
}

interface ValueRowProps {
  node: StepNode;
  what: 'key' | 'item';
  column: string;
  canBeId: boolean;
  /** Renames the column. */
  children: (name: string) => void;
}

/** A column that no attribute fills: the item itself, or its key in a dictionary. */
function ValueRow({ node, what, column, canBeId, children }: ValueRowProps): ReactNode {
  const name = (
    <div className={styles.attribute}>
      <ColumnName attribute={`each ${what}`} label={`each ${what}`} column={column} onRename={children} />
    </div>
  );
  return (
    <Row label={name} className={styles.row}>
      {canBeId && <IdToggle node={node} column={column} />}
    </Row>
  );
}

/** A conflict stops the run, and then the preview has no tables to list the conflicts of. */
function ConflictsButton({ node }: { node: StepNode }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const stepId = useProject(({ graph }) => mapStepAbove(graph, node.id)?.id ?? node.id);
  const isStopped = useNodeProblems(node.id).some(({ severity, data }) => severity === 'error' && data);
  const count = useConflicts(stepId, isStopped).data?.count ?? 0;
  return (
    <>
      {count > 0 && (
        <Button size="small" className={styles.wide} onPress={() => setOpen(true)}>
          Show {counted(count, 'conflict')}
        </Button>
      )}
      {isOpen && (
        <Dialog title="Conflicts" width={620} onClose={() => setOpen(false)}>
          <Conflicts stepId={stepId} />
        </Dialog>
      )}
    </>
  );
}

/** Why a table is split off, from its last run, and the way back. */
function Reason({
  node,
  leaving,
  fields,
}: {
  node: StepNode;
  leaving: Summary | undefined;
  fields: readonly Field[];
}): ReactNode {
  const counts = useMapCounts(node, leaving);
  const hasConflicts = !!useMappingReport(leaving)?.conflictCount;
  const parent = useProject(({ graph }) => tableNameOf(parentOf(graph, node) as StepNode));
  const canFold = useProject(({ graph }) => canFoldBack(graph, node));
  const key = idColumnsOf(ownMapOf(node)).join(' and ');
  return (
    <>
      {!!counts?.merged && (
        <Remark>
          {key && !hasConflicts
            ? `Split off because ${key} repeats, and decides the rest in all ${counted(counts.items, 'row')}`
            : `${counted(counts.merged, 'repeat')} merged`}
        </Remark>
      )}
      {canFold && (
        <Button
          size="small"
          icon={Merge}
          aria-label={`Fold back into ${parent}`}
          className={styles.wide}
          onPress={() => editGraph((graph) => foldBack(graph, node, fields))}
        >
          Fold back
        </Button>
      )}
    </>
  );
}

function DoubtsButton({ tables }: { tables: Summary | undefined }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const doubts = useDoubts(tables);
  const count = doubts.reduce((sum, { disagreements }) => sum + disagreements.length, 0);
  if (!count) return null;
  return (
    <>
      <Button size="small" icon={SearchCheck} className={styles.wide} onPress={() => setOpen(true)}>
        Show {counted(count, 'possible typo')}
      </Button>
      {isOpen && (
        <Dialog title="Possible typos" width={620} onClose={() => setOpen(false)}>
          <Doubts doubts={doubts} />
        </Dialog>
      )}
    </>
  );
}
