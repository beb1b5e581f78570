import { z } from 'zod';
import { isRecord, type Param, type ReadingOptions, type ReportSettings } from '../../workers/core/descriptions.ts';

// The graph is stored with every project. Add optional keys; never rename or drop one.

/** A node's own keys. It may hold big integers and ordered names, so copy it with `copyRecord`. */
export type Config = Readonly<Record<string, unknown>>;

/** Passed through as it is: a copy would lose the order of names, and a faulty setting must not lock a project. */
const settings = <T>(): z.ZodType<T> => z.custom<T>(isRecord, 'Expected settings.');

/** An output port: a side port by its name, else the bottom port. */
const portRefSchema = z.object({ node: z.string(), port: z.string().optional() });

const common = {
  id: z.string().min(1),
  /** Where the user put it. A node that was never moved is laid out next to its parent. */
  at: z.object({ x: z.number(), y: z.number() }).optional(),
};

const fileSchema = z.object({ id: z.string(), name: z.string(), size: z.number() });

const sourceSchema = z.object({
  ...common,
  kind: z.literal('source'),
  name: z.string(),
  options: settings<ReadingOptions>(),
  file: fileSchema.optional(),
  /** The files whose rows follow those of `file`. */
  moreFiles: z.array(fileSchema).optional(),
});

const stepSchema = z.object({
  ...common,
  /** A part is a piece of the step that it is attached to, such as a child Table map. */
  kind: z.enum(['step', 'part']),
  /** For a step, its op. */
  type: z.string(),
  config: settings<Config>(),
  input: portRefSchema.optional(),
  /** Hides the nested nodes. */
  collapsed: z.boolean().optional(),
});

const resultSchema = z.object({
  ...common,
  kind: z.literal('result'),
  name: z.string(),
  report: settings<ReportSettings>().optional(),
  /** The flow was written with no `steps` key. */
  omitsSteps: z.boolean().optional(),
  input: portRefSchema.optional(),
});

export type PortRef = z.infer<typeof portRefSchema>;
export type SourceNode = z.infer<typeof sourceSchema>;
export type StepNode = z.infer<typeof stepSchema>;
export type ResultNode = z.infer<typeof resultSchema>;
export type GraphNode = SourceNode | StepNode | ResultNode;
export type ParamValue = string | number | bigint | boolean;
export type DataFile = NonNullable<SourceNode['file']>;
export type Point = NonNullable<GraphNode['at']>;

/** A node has one input, so each edge is stored on the node that it enters. Flows and parts keep the nodes' order. */
export interface Graph {
  nodes: GraphNode[];
  /** The spec's `$schema`. */
  schemaUrl?: string;
  /** The spec's `params`. */
  params?: Readonly<Record<string, Param>>;
  /** The values in their controls, where those are not the defaults. They are no part of the spec. */
  paramValues?: Readonly<Record<string, ParamValue>>;
}

export const graphSchema: z.ZodType<Graph> = z
  .object({
    nodes: z.array(z.discriminatedUnion('kind', [sourceSchema, stepSchema, resultSchema])),
    schemaUrl: z.string().optional(),
    params: settings<Record<string, Param>>()
      .refine((params) => Object.values(params).every(isRecord), 'Expected parameters.')
      .optional(),
    paramValues: settings<Record<string, ParamValue>>().optional(),
  })
  .refine(({ nodes }) => new Set(nodes.map((node) => node.id)).size === nodes.length, 'Two nodes share an id.')
  .refine(({ nodes }) => hasValidWires(nodes), 'A wire comes from nowhere, or runs in a circle.');

function hasValidWires(nodes: GraphNode[]): boolean {
  const parents = new Map(nodes.map((node) => [node.id, inputOf(node)?.node]));
  return nodes.every(({ id }) => {
    let at: string | undefined = id;
    for (let left = nodes.length; at !== undefined; left--) {
      if (!left || !parents.has(at)) return false;
      at = parents.get(at);
    }
    return true;
  });
}

export const emptyGraph: Graph = { nodes: [] };

export function inputOf(node: GraphNode): PortRef | undefined {
  return node.kind === 'source' ? undefined : node.input;
}

export function isStepOrPart(node: GraphNode | undefined): node is StepNode {
  return node?.kind === 'step' || node?.kind === 'part';
}

export function isSamePort(a: PortRef | undefined, b: PortRef | undefined): boolean {
  return a?.node === b?.node && a?.port === b?.port;
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join('');
}
