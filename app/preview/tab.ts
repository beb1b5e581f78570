import type { ComponentType } from 'react';
import type { Summary } from '../../workers/web/protocol.ts';

export interface TabProps {
  /** What is previewed. Its handle names the data in the worker. */
  summary: Summary;
  nodeId: string;
}

/** A view gets a column that fills the panel. It may be `lazy`. */
export interface PreviewTab {
  id: string;
  title: string;
  View: ComponentType<TabProps>;
}
