import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Kind } from '../../workers/core/descriptions.ts';
import type { Summary } from '../../workers/web/protocol.ts';
import type { Added, Config, Graph, PortRef, NamedNode, StepNode } from '../graph/index.ts';
import type { DraggedField } from '../pickers/field-drag.ts';

export interface ViewProps {
  node: StepNode;
  view: NodeView;
  /** What the node is given, once data reaches it. A part gets what its step is given. */
  arriving?: Summary;
  /** What the node gives. A part gets what its step gives. */
  leaving?: Summary;
  /** Changes these keys of the node's config; `undefined` removes one. Changes with the same `merge` undo as one. */
  set(patch: Config, merge?: string): void;
}

/** Where a new step is about to go. */
export interface StepContext {
  graph: Graph;
  input?: PortRef;
  arriving?: Summary;
  /** The other input that the user has pointed at, for a step that takes one. */
  other?: NamedNode;
}

export const SECTIONS = ['Shape', 'Tables', 'Trees', 'Edit trees'] as const;
export type Section = (typeof SECTIONS)[number];

/** How a step or a part looks on the canvas. With no `Body`, it gets a form made from its schema. */
export interface NodeView {
  title: string;
  icon: LucideIcon;
  /** One line, in an analyst's words. */
  help: string;
  /** A few short lines each. */
  example: { given: string; gives: string };
  /** Its heading in the palette. A part has none. */
  section?: Section;
  /** Other words that a search should find it by. */
  keywords?: string;
  /** Its colour. By default that of the data it works on. */
  kind?: Kind;
  /** In pixels; 208 by default. */
  width?: number;

  /** The JSON of a new step, without `op`. While it lacks a required key, it is a draft. */
  create?(site: StepContext): Config | Promise<Config>;
  /** Guesses for the keys that are still blank when this source or result is wired in as another input. */
  suggest?(site: StepContext, other: NamedNode): Config | Promise<Config>;
  /** The keys that are guessed anew when that input is replaced, unless the user has changed them. */
  guessesAgain?: readonly string[];
  /** A name for a result that first comes after this step. */
  resultName?: string;

  /** For the form: the keys that show on the node, by default the required ones. The rest are in the options. */
  shown?: readonly string[];
  /** For the form: plain words for keys, and for the values of keys that are a choice. */
  labels?: Readonly<Record<string, string>>;
  /** For the form: a line of help for a key whose description in the schema speaks of JSON. */
  hints?: Readonly<Record<string, string>>;

  Body?: ComponentType<ViewProps>;
  /** The inside of the options popover. With a `Body` and no `shown`, there is none by default. */
  Options?: ComponentType<ViewProps>;
  /** In place of the title. */
  Title?: ComponentType<ViewProps>;
  /** In place of the op, at the right of the title. */
  Note?: ComponentType<ViewProps>;
  /** For a part: the label on its incoming wire. */
  WireLabel?: ComponentType<ViewProps>;
  /** The name that search and screen readers know the node by, beside its title. */
  describe?(node: StepNode): string | undefined;

  /**
   * For a node whose side ports hold parts, not steps: a wire was pulled from this port into empty space, or the port
   * was pressed. Returns the graph with the new part.
   */
  pull?(site: StepContext & { node: StepNode; port: string }): Promise<Added | undefined>;
  /** A field from the data panel was dropped on the node. Returns the changed graph, or the reason why not. */
  dropField?(site: StepContext & { node: StepNode; field: DraggedField }): Graph | string;
}
