import { GitBranch, Split, Ungroup } from 'lucide-react';
import type { ReactNode } from 'react';
import { recordOf } from '../../../workers/core/descriptions.ts';
import { attributesOf, isLink, patched, type OwnMap } from '../../graph/own-map.ts';
import { editMap, freeTable, keepOrder, markNullItems, withSplitTable } from '../../mapping/actions.ts';
import { columnsOf, freeColumn, idColumnsOf, withId, withOwnColumn } from '../../mapping/edits.ts';
import { ownMapOf, renameMap, tableNameOf } from '../../mapping/nodes.ts';
import { PolicySelect } from '../../mapping/PolicySelect.tsx';
import { nodesOfTable } from '../../mapping/shared-tables.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { Button, Checkbox, Select, type Option } from '../../ui/index.ts';
import { KeyOption } from '../form/KeyRow.tsx';
import type { ViewProps } from '../view.ts';
import styles from './tables.module.css';

type IdKind = 'content' | 'item' | 'place' | 'column' | 'columns' | 'random';

const ID_KINDS: Option<IdKind>[] = [
  { id: 'column', label: 'One column', description: 'Items with the same value there are one row.' },
  { id: 'columns', label: 'Several columns together', description: 'Items that agree in them are one row.' },
  { id: 'content', label: 'All its columns', description: 'Equal items are one row.' },
  {
    id: 'item',
    label: 'All that it holds',
    description: 'It is known again in another file. Repeats stay apart if the order is kept.',
  },
  {
    id: 'place',
    label: 'Its columns and its place',
    description: 'Equal items stay apart. In another place it is another row.',
  },
  { id: 'random', label: 'A random id', description: 'Every item is a new row, each time that it is loaded.' },
];

function idKindOf(own: OwnMap): IdKind {
  if (own.idType === 'item') return 'item';
  if (own.idType === 'uuid' || own.idType === 'attr') return own.idType === 'uuid' ? 'random' : 'column';
  return own.hashIdWithPath ? 'place' : own.idAttr === undefined ? 'content' : 'columns';
}

function withIdKind(own: OwnMap, kind: IdKind, columns: string[]): OwnMap {
  const [first = columns[0]] = idColumnsOf(own);
  if (kind === 'column' || kind === 'columns') return withId(own, [first], kind === 'columns');
  const idType = kind === 'random' ? 'uuid' : kind === 'item' ? kind : undefined;
  return patched(own, { idType, idAttr: undefined, hashIdWithPath: kind === 'place' || undefined });
}

/** A case starts with the node's own columns, and holds for no item until it has a condition. */
function withCase(own: OwnMap): OwnMap {
  const columns = [...attributesOf(own.map)].filter(([, target]) => typeof target !== 'object' && !isLink(target));
  const map = typeof own.map === 'string' ? own.map : recordOf(columns);
  return patched(own, { cases: [...(own.cases ?? []), { when: 'false', map }] });
}

const NO_MATCH = '';

export function TableOptions(props: ViewProps): ReactNode {
  const { node } = props;
  const own = ownMapOf(node);
  const isRoot = node.kind === 'step';
  const columns = columnsOf(own, isRoot);
  const choices = columns.map((id) => ({ id, label: id }));
  const [kind, ids] = [idKindOf(own), idColumnsOf(own)];
  const edit = (change: (own: OwnMap) => OwnMap): void => editMap(node.id, change);
  const isShared = useProject(({ graph }) =>
    nodesOfTable(graph, node.id).some((each) => each.id !== node.id && ownMapOf(each).ref === undefined),
  );
  const matched = own.matchByAttr === true ? own.map : own.matchByAttr;
  return (
    <div className={styles.options}>
      <Select
        label="A row is known by"
        size="small"
        options={ID_KINDS.map((each) => ({ ...each, isDisabled: !columns.length && each.id.startsWith('column') }))}
        value={kind}
        onChange={(chosen) => edit((old) => withIdKind(old, chosen, columns))}
      />
      {kind === 'column' && (
        <Select
          label="The id column"
          hideLabel
          size="small"
          options={choices}
          value={ids[0]}
          onChange={(id) => edit((old) => withId(old, [id]))}
        />
      )}
      {kind === 'columns' && (
        <div role="group" aria-label="The columns of the id" className={styles.ticks}>
          {columns.map((column) => (
            <Checkbox
              key={column}
              isSelected={ids.includes(column)}
              onChange={(isOn) =>
                edit((old) => withId(old, isOn ? [...ids, column] : ids.filter((id) => id !== column), true))
              }
            >
              {column}
            </Checkbox>
          ))}
        </div>
      )}
      <div className={styles.pair}>
        When a row comes again with other values
        <PolicySelect node={node} />
      </div>
      <Select
        label="Reuse a row with the same"
        help="For an item that only names a row which another map has filled."
        size="small"
        options={[{ id: NO_MATCH, label: 'id only' }, ...choices]}
        value={typeof matched === 'string' ? matched : NO_MATCH}
        onChange={(column) => edit((old) => patched(old, { matchByAttr: column || undefined }))}
      />
      {isRoot && <ContainerOptions {...props} />}
      {typeof own.map === 'string' ? (
        <Checkbox
          isSelected={own.storeWhole === true}
          onChange={(isOn) => edit((old) => patched(old, { storeWhole: isOn || undefined }))}
        >
          Store records and lists as JSON
        </Checkbox>
      ) : (
        <Checkbox isSelected={own.nullColumn !== undefined} onChange={(isOn) => markNullItems(node, isOn)}>
          Tell null items from empty records
        </Checkbox>
      )}
      {isRoot && <KeyOption {...props} name="collectConflicts" label="List conflicts instead of stopping" />}
      <div className={styles.buttons}>
        <Button size="small" icon={Split} onPress={() => editGraph((graph) => withSplitTable(graph, node.id).graph)}>
          Split off a table
        </Button>
        <Button size="small" icon={GitBranch} onPress={() => edit(withCase)}>
          Add a case
        </Button>
        {isShared && (
          <Button
            size="small"
            icon={Ungroup}
            onPress={() =>
              editGraph((graph) => renameMap(graph, node.id, freeTable(graph, node.id, tableNameOf(node))))
            }
          >
            Stop sharing the table
          </Button>
        )}
      </div>
    </div>
  );
}

/** Options for the list or the dictionary that holds the items. */
export function ContainerOptions({ node }: ViewProps): ReactNode {
  const own = ownMapOf(node);
  const setDictionary = (isOn: boolean): void =>
    editMap(node.id, (old) => withOwnColumn(old, 'keyColumn', isOn ? freeColumn(old, 'key') : undefined));
  return (
    <>
      {(own.linkType !== 'n-1' || own.position !== undefined) && (
        <Checkbox
          help="A column holds each item's place in its list."
          isSelected={own.position !== undefined}
          onChange={(isOn) => keepOrder(node, isOn)}
        >
          Keep the order
        </Checkbox>
      )}
      <Checkbox
        help="As in EUR: {…}, USD: {…}. Each key becomes a row."
        isSelected={own.keyColumn !== undefined}
        onChange={setDictionary}
      >
        The keys are data
      </Checkbox>
    </>
  );
}
