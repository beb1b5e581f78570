import { Braces, Columns3, KeyRound, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Field } from '../../../workers/web/protocol.ts';
import type { StepNode } from '../../graph/index.ts';
import {
  attributesOf,
  isFold,
  isLink,
  portOf,
  type AttributeAddress,
  type OwnItemMap,
  type OwnTarget,
} from '../../graph/own-map.ts';
import { addTableFor, editMap, leaveOut, mapAttribute } from '../../mapping/actions.ts';
import {
  idColumnsOf,
  isNested,
  withColumn,
  withFold,
  withId,
  withJoinAttribute,
  withTarget,
} from '../../mapping/edits.ts';
import { ownMapOf } from '../../mapping/nodes.ts';
import { renameColumn } from '../../mapping/shared-tables.ts';
import { editGraph } from '../../project/store.ts';
import { Button, Checkbox, classes, Menu, MenuItem, TextField, TypeBadge } from '../../ui/index.ts';
import { Row } from '../form/rows.tsx';
import styles from './tables.module.css';

/** What every row of a node needs to know. */
export interface RowsContext {
  node: StepNode;
  /** The attributes of the items that arrive. */
  fields: readonly Field[];
  /** The ports that have a table. */
  wired: ReadonlySet<string>;
  /** The attributes that only other tables of the same items take. */
  elsewhere: readonly string[];
}

const FIRST_ROWS = 10;
const MORE_ROWS = 50;
const INDENT = 14;

interface AttributeRowsProps {
  context: RowsContext;
  /** The address of the record that has these attributes. */
  address: AttributeAddress;
  map: OwnItemMap | undefined;
  fields: readonly Field[];
}

/** The attributes that arrive or are mapped. A long list shows its start, and all that have a wire or make the id. */
export function AttributeRows({ context, address, map, fields }: AttributeRowsProps): ReactNode {
  const [limit, setLimit] = useState(FIRST_ROWS);
  const targets = attributesOf(map);
  // A table that is being split off by hand starts with nothing, and its columns are among these.
  const [showsAll, setShowsAll] = useState(targets.size === 0);
  const hidden = showsAll || address.path.length ? [] : context.elsewhere;
  const byName = new Map(fields.map((field) => [field.name, field]));
  const names = [...new Set([...byName.keys(), ...targets.keys()])].filter((name) => !hidden.includes(name));
  const ids = idColumnsOf(ownMapOf(context.node));
  const isNotable = (name: string): boolean => {
    const [target, field] = [targets.get(name), byName.get(name)];
    const mayGetWire = !!field && isNested(field) && names.length <= MORE_ROWS;
    return typeof target === 'object' || mayGetWire || ids.includes(typeof target === 'string' ? target : name);
  };
  const first = names.filter((name, i) => i < limit || isNotable(name));
  const shown = names.length - first.length > 5 ? first : names;
  return (
    <>
      {shown.map((name) => (
        <AttributeRow
          key={name}
          context={context}
          address={{ ...address, path: [...address.path, name] }}
          target={targets.get(name)}
          field={byName.get(name)}
        />
      ))}
      {shown.length < names.length && (
        <div style={{ paddingLeft: address.path.length * INDENT }}>
          <Button size="small" variant="quiet" className={styles.more} onPress={() => setLimit(limit + MORE_ROWS)}>
            {names.length - shown.length} more…
          </Button>
        </div>
      )}
      {hidden.length > 0 && (
        <Button size="small" variant="quiet" className={styles.more} onPress={() => setShowsAll(true)}>
          {new Set(hidden).size} in other tables…
        </Button>
      )}
    </>
  );
}

interface AttributeRowProps {
  context: RowsContext;
  address: AttributeAddress;
  target: OwnTarget | undefined;
  field: Field | undefined;
}

function AttributeRow({ context, address, target, field }: AttributeRowProps): ReactNode {
  const { node, fields, wired } = context;
  const { path } = address;
  const name = path[path.length - 1];
  const label = path.join('.');
  const port = portOf(address);
  const isWired = isLink(target) && wired.has(port);
  const column = target === true ? name : typeof target === 'string' ? target : undefined;
  const isOnLink = path.length === 1 && !target && Boolean(attributesOf(ownMapOf(node).joinTableMap).get(name));
  const isTicked = column !== undefined || isWired || isFold(target) || isOnLink;
  const hasParts = isWired || isFold(target) || (!!field && (isNested(field) || field.type === 'mixed'));

  const tick = (isOn: boolean): void => {
    if (isOn) return void mapAttribute(node, address, fields);
    if (!isOnLink) return leaveOut(node, address, fields);
    editMap(node.id, (own) => withTarget(withJoinAttribute(own, name, false, fields), address, false, fields));
  };
  const start = (
    <div
      className={classes(styles.attribute, !isTicked && styles.unticked)}
      style={{ paddingLeft: (path.length - 1) * INDENT }}
    >
      <Checkbox aria-label={`Keep ${label}`} isSelected={isTicked} onChange={tick} />
      {column === undefined ? (
        <span className={styles.plainName} title={name}>
          {name}
        </span>
      ) : (
        <ColumnName
          attribute={name}
          label={label}
          column={column}
          onRename={(text) => editGraph((graph) => renameColumn(graph, node.id, column, text))}
        />
      )}
    </div>
  );
  const way = isWired ? 'table' : isFold(target) ? 'columns' : column !== undefined ? 'JSON' : undefined;
  return (
    <>
      <Row label={start} className={styles.row} port={hasParts ? port : undefined} portLabel={label}>
        {isOnLink && <span className={styles.tag}>on the link</span>}
        {hasParts && !isOnLink && <NestedMappingMenu {...{ context, address, field, way }} />}
        {column !== undefined && field?.type !== 'list' && field?.type !== 'record' && (
          <IdToggle node={node} column={column} />
        )}
      </Row>
      {isFold(target) && (
        <AttributeRows context={context} address={address} map={target.map} fields={field?.fields ?? []} />
      )}
    </>
  );
}

interface ColumnNameProps {
  /** The column's source attribute, shown in front if the column's name differs. */
  attribute: string;
  label: string;
  column: string;
  onRename: (name: string) => void;
}

export function ColumnName({ attribute, label, column, onRename }: ColumnNameProps): ReactNode {
  return (
    <>
      {column !== attribute && !column.endsWith(`_${attribute}`) && (
        <span className={styles.origin} title={attribute}>
          {attribute} →
        </span>
      )}
      <TextField
        label={`Column for ${label}`}
        hideLabel
        isQuiet
        size="small"
        className={styles.columnName}
        value={column}
        onCommit={(text) => text.trim() && onRename(text.trim())}
      />
    </>
  );
}

export function IdToggle({ node, column }: { node: StepNode; column: string }): ReactNode {
  const ids = idColumnsOf(ownMapOf(node));
  const isId = ids.includes(column);
  return (
    <Button
      size="small"
      variant="quiet"
      icon={KeyRound}
      aria-label={`${column} is the id`}
      aria-pressed={isId}
      className={classes(styles.id, isId && styles.isId)}
      onPress={() => editMap(node.id, (own) => withId(own, isId ? ids.filter((each) => each !== column) : [column]))}
    >
      id
    </Button>
  );
}

/** How a record or a list is mapped. */
function NestedMappingMenu({
  context: { node, fields },
  address,
  field,
  way,
}: Omit<AttributeRowProps, 'target'> & { way?: string }): ReactNode {
  const trigger = (
    <Button
      size="small"
      variant="quiet"
      className={styles.way}
      aria-label={`${address.path.join('.')}: ${way ?? 'not mapped'}`}
    >
      {way ?? (field && <TypeBadge type={field.type} />)}
    </Button>
  );
  return (
    <Menu trigger={trigger} placement="bottom end">
      <MenuItem
        icon={Table2}
        description={
          way === 'table' ? 'The same items also go to another table.' : 'Its items become rows, linked to this table.'
        }
        onAction={() => void addTableFor(node, address)}
      >
        {way === 'table' ? 'A second table' : 'A table of its own'}
      </MenuItem>
      <MenuItem
        icon={Columns3}
        description="Its attributes join this row."
        isDisabled={field?.type !== 'record' || way === 'columns'}
        onAction={() => editMap(node.id, (own) => withFold(own, address, fields))}
      >
        Columns of this table
      </MenuItem>
      <MenuItem
        icon={Braces}
        description="It is stored whole, as it is."
        isDisabled={way === 'JSON'}
        onAction={() => editMap(node.id, (own) => withColumn(own, address, fields))}
      >
        One JSON column
      </MenuItem>
    </Menu>
  );
}
