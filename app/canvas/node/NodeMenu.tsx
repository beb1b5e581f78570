import {
  Cable,
  ChevronsDownUp,
  ChevronsUpDown,
  CopyPlus,
  Ellipsis,
  Trash2,
  Unplug,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { inputOf, isStepOrPart, nestedIn, wireRefusal, type GraphNode } from '../../graph/index.ts';
import { useProject } from '../../project/store.ts';
import { nameOfNode } from '../../steps/views.ts';
import { Button, IconButton, Picker, Popover } from '../../ui/index.ts';
import { connect, deleteNodes, disconnect, duplicate, setCollapsed } from '../actions.ts';
import { useCanvas } from '../state.ts';
import { wiringContext } from '../wiring-context.ts';
import styles from './node.module.css';

/** A node's rare options, its help, and what can be done to it. */
export function NodeMenu({ node, children }: { node: GraphNode; children: ReactNode }): ReactNode {
  const isOpen = useCanvas(({ optionsOf }) => optionsOf === node.id);
  return (
    <Popover
      label="Options and help"
      placement="right top"
      className={styles.menu}
      trigger={<IconButton icon={Ellipsis} size="small" label="Options and help" className={styles.more} data-menu />}
      isOpen={isOpen}
      onOpenChange={(opens) => useCanvas.setState({ optionsOf: opens ? node.id : undefined })}
    >
      {children}
      <Actions node={node} />
    </Popover>
  );
}

function Actions({ node }: { node: GraphNode }): ReactNode {
  const graph = useProject((state) => state.graph);
  const { id } = node;
  const isCollapsed = isStepOrPart(node) && Boolean(node.collapsed);
  const closeAnd = (act: () => void) => (): void => {
    useCanvas.setState({ optionsOf: undefined });
    act();
  };
  const feeders = graph.nodes
    .filter((other) => !wireRefusal(graph, { node: other.id }, id, wiringContext))
    .map((other) => ({ id: other.id, label: nameOfNode(graph, other.id) }));
  const action = (label: string, icon: LucideIcon, act?: () => void): ReactNode => (
    <Button size="small" variant="quiet" icon={icon} onPress={act && closeAnd(act)}>
      {label}
    </Button>
  );
  return (
    <div className={styles.actions}>
      {node.kind !== 'part' && action('Duplicate', CopyPlus, () => duplicate([id]))}
      {feeders.length > 0 && (
        <Picker
          label="Take data from"
          trigger={action('Wire to…', Cable)}
          options={feeders}
          onChange={(from) => closeAnd(() => connect({ node: from }, id))()}
        />
      )}
      {node.kind !== 'part' && inputOf(node) && action('Disconnect', Unplug, () => disconnect(id))}
      {nestedIn(graph, id).length > 0 &&
        (isCollapsed
          ? action('Show inner nodes', ChevronsUpDown, () => setCollapsed([id], false))
          : action('Hide inner nodes', ChevronsDownUp, () => setCollapsed([id], true)))}
      <Button size="small" variant="danger" icon={Trash2} onPress={closeAnd(() => deleteNodes([id]))}>
        Delete
      </Button>
    </div>
  );
}
