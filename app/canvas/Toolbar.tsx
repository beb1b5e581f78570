import { Panel } from '@xyflow/react';
import { ChevronsDownUp, ChevronsUpDown, Minus, Plus, Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { enclosingSteps, inputOf, isStepOrPart } from '../graph/index.ts';
import { editGraph, currentGraph, revealNode, useProject } from '../project/store.ts';
import { nameOfNode } from '../steps/views.ts';
import { Button, IconButton, PickList, Popover } from '../ui/index.ts';
import { setCollapsed } from './actions.ts';
import styles from './Canvas.module.css';
import { tidy } from './layout.ts';
import { useCanvas } from './state.ts';
import type { Camera } from './use-camera.ts';

export function Toolbar({ camera }: { camera: Camera }): ReactNode {
  const isFinding = useCanvas((state) => Boolean(state.isFinding));
  const hasCollapsed = useProject(({ graph }) => graph.nodes.some((node) => isStepOrPart(node) && node.collapsed));
  const hasNested = useProject(({ graph }) => graph.nodes.some((node) => inputOf(node)?.port !== undefined));
  const collapseAll = (): void => {
    const { nodes } = currentGraph();
    setCollapsed(
      nodes.map(({ id }) => id),
      !hasCollapsed,
    );
  };
  return (
    <Panel position="bottom-left" role="group" aria-label="View" className={styles.toolbar}>
      <IconButton variant="plain" icon={Minus} label="Zoom out" onPress={() => camera.zoomBy(0.8)} />
      <IconButton variant="plain" icon={Plus} label="Zoom in" onPress={() => camera.zoomBy(1.25)} />
      <Button onPress={camera.fit}>Fit</Button>
      <Button onPress={() => editGraph(tidy)}>Tidy</Button>
      {hasNested && (
        <IconButton
          variant="plain"
          icon={hasCollapsed ? ChevronsUpDown : ChevronsDownUp}
          label={hasCollapsed ? 'Show all inner nodes' : 'Hide all inner nodes'}
          onPress={collapseAll}
        />
      )}
      <Popover
        label="Find a node"
        placement="top start"
        className={styles.finder}
        trigger={<IconButton variant="plain" icon={Search} label="Find a node" />}
        isOpen={isFinding}
        onOpenChange={(opens) => useCanvas.setState({ isFinding: opens })}
      >
        {(close) => <Finder close={close} />}
      </Popover>
    </Panel>
  );
}

function Finder({ close }: { close(): void }): ReactNode {
  const graph = useProject((state) => state.graph);
  const options = graph.nodes.map((node) => {
    const [outer] = enclosingSteps(graph, inputOf(node));
    return {
      id: node.id,
      label: nameOfNode(graph, node.id),
      description: outer && `in ${nameOfNode(graph, outer.id)}`,
    };
  });
  return (
    <PickList
      label="Nodes"
      options={options}
      onChange={(id) => {
        close();
        revealNode(id);
      }}
    />
  );
}
