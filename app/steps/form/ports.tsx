import { Handle, Position, useNodeId } from '@xyflow/react';
import { createContext, useContext, type ReactNode, type SyntheticEvent } from 'react';
import type { PortRef, Point } from '../../graph/index.ts';
import styles from './ports.module.css';

/** What pressing a port does. The canvas provides it. */
export const PortPressContext = createContext<((link: PortRef, screen: Point) => void) | undefined>(undefined);

const SIDE = 'side:';

/** The id of the handle that draws a port. It ends up in selectors, and a port's name may be any text. */
export function handleOf(port: string | undefined): string {
  return port === undefined ? 'out' : SIDE + JSON.stringify(port).replace(/[^\w ]/g, (c) => `%${c.charCodeAt(0)};`);
}

export function linkOf(node: string, handle: string | null | undefined): PortRef {
  if (!handle?.startsWith(SIDE)) return { node };
  const json = handle.slice(SIDE.length).replace(/%(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
  return { node, port: JSON.parse(json) as string };
}

export function InPort({ isAtSide }: { isAtSide: boolean }): ReactNode {
  const position = isAtSide ? Position.Left : Position.Top;
  return <Handle type="target" id="in" position={position} className={styles.port} data-port="in" />;
}

/** The bottom port, or a side port. Pressing it does what pulling a wire from it does. */
export function OutPort({ port, label }: { port?: string; label: string }): ReactNode {
  const node = useNodeId();
  const onPress = useContext(PortPressContext);
  if (!node) return null;
  const press = (event: SyntheticEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    const { right, bottom } = event.currentTarget.getBoundingClientRect();
    onPress?.({ node, port }, { x: right, y: bottom });
  };
  return (
    <Handle
      type="source"
      id={handleOf(port)}
      position={port === undefined ? Position.Bottom : Position.Right}
      className={styles.port}
      role="button"
      tabIndex={0}
      aria-label={`Port: ${label}`}
      title="Pull a wire from here, or click, to add what comes next"
      onClick={press}
      onKeyDown={(event) => (event.key === 'Enter' || event.key === ' ') && press(event)}
    />
  );
}
