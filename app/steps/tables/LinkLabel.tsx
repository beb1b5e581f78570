import type { ReactNode } from 'react';
import type { LinkType } from '../../../workers/core/descriptions.ts';
import { parentOf, type StepNode } from '../../graph/index.ts';
import { addressOf, attributesOf } from '../../graph/own-map.ts';
import { changeLink, editMap } from '../../mapping/actions.ts';
import { isNested, withJoinAttribute } from '../../mapping/edits.ts';
import { useArriving, useMapCounts } from '../../mapping/hooks.ts';
import { ownMapOf, tableNameOf } from '../../mapping/nodes.ts';
import { renameLink } from '../../mapping/shared-tables.ts';
import { editGraph, useProject } from '../../project/store.ts';
import { Button, Checkbox, classes, Popover, TextField } from '../../ui/index.ts';
import type { ViewProps } from '../view.ts';
import { ContainerOptions } from './TableOptions.tsx';
import styles from './tables.module.css';

const LINK_WORDS: Record<LinkType, string> = { 'n-1': 'many → one', '1-n': 'one → many', 'n-m': 'many ↔ many' };

function explain(type: LinkType, parent: string, child: string): string {
  if (type === 'n-1') return `Each row of ${parent} points to one of ${child}, which others may share.`;
  if (type === '1-n') return `Each row of ${child} belongs to one of ${parent}.`;
  return `A join table pairs rows of ${parent} with shared rows of ${child}.`;
}

/** The link in words, on the wire into a child table. */
export function LinkLabel(props: ViewProps): ReactNode {
  const words = LINK_WORDS[ownMapOf(props.node).linkType ?? 'n-m'];
  const label = `Link to ${tableNameOf(props.node)}`;
  const trigger = (
    <Button aria-label={`${label}: ${words}`} className={styles.link}>
      {words}
    </Button>
  );
  return (
    <Popover label={label} trigger={trigger} className={styles.linkPopover}>
      <LinkOptions {...props} />
    </Popover>
  );
}

function LinkOptions(props: ViewProps): ReactNode {
  const { node, arriving, leaving } = props;
  const own = ownMapOf(node);
  const current = own.linkType ?? 'n-m';
  const parent = useProject(({ graph }) => tableNameOf(parentOf(graph, node) as StepNode));
  const fields = useArriving(node, arriving)?.fields ?? [];
  const joinTable = useMapCounts(node, leaving)?.joinTable;
  const movable =
    own.ref === undefined && typeof own.map !== 'string' ? fields.filter((field) => !isNested(field)) : [];
  const name = (key: 'linkAttr' | 'joinTableName', label: string, placeholder: string | undefined): ReactNode => (
    <TextField
      label={label}
      size="small"
      value={own[key] ?? ''}
      placeholder={placeholder}
      onCommit={(text) => editGraph((graph) => renameLink(graph, node, { [key]: text.trim() || undefined }))}
    />
  );
  return (
    <div className={styles.options}>
      <div role="group" aria-label="Kind of link" className={styles.kinds}>
        {(Object.keys(LINK_WORDS) as LinkType[]).map((type) => (
          <Button
            key={type}
            aria-pressed={type === current}
            className={classes(styles.kind, type === current && styles.chosen)}
            onPress={() => changeLink(node, type)}
          >
            <strong>{LINK_WORDS[type]}</strong>
            <small>{explain(type, parent, tableNameOf(node))}</small>
          </Button>
        ))}
      </div>
      <ContainerOptions {...props} />
      {name('linkAttr', 'Name of the link', addressOf(node.input?.port ?? '[]').path.at(-1) ?? tableNameOf(node))}
      {current === 'n-m' && name('joinTableName', 'Name of the join table', joinTable)}
      {current === 'n-m' && movable.length > 1 && (
        <div role="group" aria-label="Attributes of the link" className={styles.ticks}>
          <p>Attributes of the link itself, as an actor's role in one film</p>
          {movable.slice(0, 40).map((field) => (
            <Checkbox
              key={field.name}
              isSelected={Boolean(attributesOf(own.joinTableMap).get(field.name))}
              onChange={(isOn) => editMap(node.id, (old) => withJoinAttribute(old, field.name, isOn, fields))}
            >
              {field.name}
            </Checkbox>
          ))}
        </div>
      )}
    </div>
  );
}
