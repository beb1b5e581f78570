import { problemsOf } from '../../workers/core/descriptions.ts';
import { runSettled, summaryAt, summaryEntering } from '../engine/summaries.ts';
import { addCopies, excerpt } from '../graph/clipboard.ts';
import * as graphs from '../graph/index.ts';
import type { Gap, Graph, GraphNode, PortRef, Point } from '../graph/index.ts';
import type { DraggedField } from '../pickers/field-drag.ts';
import { editGraph, currentGraph, select, useProject } from '../project/store.ts';
import { viewOf } from '../steps/views.ts';
import { toast, toastFailure } from '../ui/index.ts';
import { boundsOf, pin } from './layout.ts';
import { useCanvas } from './state.ts';
import { wiringContext } from './wiring-context.ts';

// What the user does on the canvas, by mouse or by key. Each is one undo step.

/** Keeps every node where it is now, for an edit after which the layout would shuffle them. */
const pinned = (graph: Graph): Graph => pin(graph, useCanvas.getState().boxes);

/** Shows the reason, if there is one, and returns whether there was. */
function reportRefusal(reason: string | undefined): boolean {
  if (reason) toast(reason, { tone: 'error', timeout: 6000 });
  return Boolean(reason);
}

/** The pseudo-op of a result, in the list of steps that can be added. */
export const RESULT = '(result)';

/**
 * The default place for a new step: after the selected node, else at the end of the last chain. Data that was just
 * added is selected, but to a step that takes another input it is that input.
 */
export function defaultGap(op: string): Gap | undefined {
  const { graph, selection } = useProject.getState();
  const node = selection.length === 1 ? graphs.findNode(graph, selection[0]) : undefined;
  const isOtherInput =
    node?.kind === 'source' && !graphs.childrenOf(graph, node.id).length && graphs.otherInputsOf(op).length > 0;
  const gap = node && !isOtherInput ? undefined : graphs.lastGap(graph);
  const fits = !node || (gap !== undefined && !additionRefusal(op, gap));
  return fits ? gap : graphs.gapAfter(graph, node);
}

export function additionRefusal(op: string, gap: Gap | undefined): string | undefined {
  if (!gap) return undefined;
  if (op !== RESULT) return graphs.gapRefusal(currentGraph(), gap, [op], wiringContext);
  return graphs.isInside(currentGraph(), gap.link) ? 'A result cannot be inside a step.' : undefined;
}

function show({ graph, id }: graphs.Added, at?: Point): void {
  const opened = graphs.enclosingSteps(graph, graphs.inputOf(graphs.findNode(graph, id) as GraphNode));
  const shown = opened.reduce((changed, node) => graphs.patchNode(changed, node.id, { collapsed: undefined }), graph);
  editGraph(() => (at ? pin(shown, new Map([[id, at]])) : shown));
  select([id]);
  useCanvas.setState({ focus: { id } });
}

/** The selected source, unless the gap is in its own line. */
function selectedSource(gap: Gap | undefined): graphs.NamedNode | undefined {
  const { graph, selection } = useProject.getState();
  const node = graphs.findNode(graph, selection[0]);
  return node?.kind === 'source' && gap && sourceOf(graph, gap.link) !== node ? node : undefined;
}

function sourceOf(graph: Graph, link: PortRef | undefined): graphs.SourceNode | undefined {
  return graphs.pathToSource(graph, link?.node ?? '').find((node) => node.kind === 'source');
}

/** Adds a step or a result, unconnected if there is no gap. `field` is dropped on the new step. */
export async function addStep(
  op: string,
  gap?: Gap,
  at?: Point,
  field?: DraggedField,
  other = selectedSource(gap),
): Promise<void> {
  if (reportRefusal(additionRefusal(op, gap))) return;
  if (op === RESULT) return show(graphs.addResult(currentGraph(), gap?.link, 'result'), at);
  await runSettled();
  const view = viewOf(op);
  const arriving = gap && summaryAt(currentGraph(), gap.link);
  const site = { graph: currentGraph(), input: gap?.link, arriving, other };
  const json = await Promise.resolve(view.create?.(site)).catch((error: unknown) => {
    reportRefusal(problemsOf(error)[0].message);
  });
  if (gap && !graphs.findNode(currentGraph(), gap.link.node)) return;
  const { graph, id } = graphs.insertStep(currentGraph(), gap, { ...json, op });
  const node = graphs.findNode(graph, id) as graphs.StepNode;
  const filled = (field && view.dropField?.({ ...site, graph, node, field })) ?? graph;
  if (typeof filled === 'string') return void reportRefusal(filled);
  show({ graph: nameResult(graphs.ensureResult(filled, id, 'result'), id, view.resultName), id }, at);
}

/** A result that nobody has named yet takes the name that the step above it suggests. */
function nameResult(graph: Graph, stepId: string, name: string | undefined): Graph {
  const result = graphs.childrenAt(graph, { node: stepId }).find((node) => node.kind === 'result');
  return name && result && /^result(_\d+)?$/.test(result.name) ? graphs.renameNode(graph, result.id, name) : graph;
}

export function dropField(id: string, field: DraggedField): void {
  const graph = currentGraph();
  const node = graphs.findNode(graph, id) as graphs.StepNode;
  const { title, dropField: drop } = viewOf(node.type);
  const arriving = summaryEntering(graph, id);
  const changed = drop?.({ graph, node, field, arriving, input: node.input }) ?? `${title} has no place for a field.`;
  if (typeof changed === 'string') reportRefusal(changed);
  else editGraph(() => changed);
}

export function connect(link: PortRef, id: string): void {
  if (reportRefusal(graphs.wireRefusal(currentGraph(), link, id, wiringContext))) return;
  const graph = currentGraph();
  const ends = [link, graphs.inputOf(graphs.findNode(graph, id) as GraphNode)];
  const [added, had] = ends.map((end) => sourceOf(graph, end));
  const areRows = ends.every((end) => graphs.kindAt(graph, end, wiringContext) === 'value');
  if (!added || !had || added === had) return replaceInput(link, id);
  if (areRows && !graphs.isInside(graph, link)) return useCanvas.setState({ secondInput: { link, id } });
  replaceInput(link, id);
  toast(`“${added.name}” has taken the place of “${had.name}”. Undo brings it back.`);
}

export function replaceInput(link: PortRef, id: string): void {
  editGraph((graph) => graphs.ensureResult(graphs.attach(pinned(graph), link, id), id, 'result'));
}

/** Puts an Append or a Join in front of a node, with the data of a port as its other input. */
export async function combineInputs(op: 'append' | 'join', link: PortRef, id: string): Promise<void> {
  const input = graphs.inputOf(graphs.findNode(currentGraph(), id) as GraphNode);
  const { graph, node } = graphs.namedAt(currentGraph(), link, `${sourceOf(currentGraph(), link)?.name}_prepared`);
  editGraph(() => graph);
  await addStep(op, input && { link: input, before: [id] }, undefined, undefined, node);
}

/** Wires a source or a result to one of a step's other inputs. */
export async function connectInput(fromId: string, port: graphs.InputPort, replaced?: string): Promise<void> {
  const graph = currentGraph();
  const from = graphs.findNode(graph, fromId);
  if (reportRefusal(graphs.inputRefusal(graph, fromId, port, wiringContext)) || !graphs.isNamed(from)) return;
  const { step } = port;
  const site = { graph, input: step.input, arriving: summaryEntering(graph, step.id) };
  const { suggest, guessesAgain = [] } = viewOf(step.type);
  const guessed = Object.entries((await suggest?.(site, from)) ?? {});
  const old = graphs.findNamed(graph, step.config[port.key]);
  const oldGuess = old && (await suggest?.(site, old));
  const isOpen = (key: string, value: unknown): boolean =>
    value === undefined || (guessesAgain.includes(key) && JSON.stringify(value) === JSON.stringify(oldGuess?.[key]));
  editGraph((now) => {
    const current = graphs.findNode(now, step.id);
    if (!graphs.isStepOrPart(current)) return now;
    const wired = graphs.attachInput(now, { step: current, key: port.key }, from.name, replaced);
    const blanks = guessed.filter(([key]) => key !== port.key && isOpen(key, current.config[key]));
    return wired === now ? now : graphs.patchConfig(wired, step.id, Object.fromEntries(blanks));
  });
}

/** Removes a wire, by its id. */
export function disconnect(id: string): void {
  const wire = graphs.inputWiresOf(currentGraph()).find((other) => other.id === id);
  if (wire) return editGraph((graph) => graphs.detachInput(graph, { step: wire.to, key: wire.key }, wire.from.name));
  if (!graphs.findNode(currentGraph(), id)) return;
  const isPart = graphs.findNode(currentGraph(), id)?.kind === 'part';
  editGraph((graph) => (isPart ? graphs.removeNodes(graph, [id]) : graphs.detach(pinned(graph), id)));
}

/** Handles a wire dropped on empty space, or a port pressed: opens the step menu, or adds the port's part. */
export function pullWire(link: PortRef, screen: Point, at?: Point): void {
  const graph = currentGraph();
  const node = graphs.findNode(graph, link.node);
  const pull = graphs.isStepOrPart(node) && viewOf(node.type).pull;
  if (pull && link.port !== undefined) {
    const pulled = pull({ graph, node, port: link.port, input: node.input, arriving: summaryAt(graph, link) });
    return void pulled.then((added) => added && show(added, at), toastFailure('The node could not be added.'));
  }
  const gap = graphs.gapAt(graph, link);
  const [only, second] = gap.before.map((id) => graphs.findNode(graph, id));
  const goesOn = graphs.isInside(graph, link) || (!second && (only?.kind === 'result' || !at));
  useCanvas.setState({
    menu: goesOn ? { screen, gap, at: only ? undefined : at } : { screen, gap: { link, before: [] }, at },
  });
}

/** Puts nodes where they were dragged. An unconnected step dropped on a wire is spliced into it. */
export function moveNodes(points: ReadonlyMap<string, Point>, into?: Gap, merge?: string): void {
  const graph = currentGraph();
  const [id] = points.keys();
  const chain = [graphs.findNode(graph, id), ...graphs.chainFrom(graph, { node: id })].filter(graphs.isStepOrPart);
  const ops = chain.map(({ type }) => type);
  const refusal = (gap: Gap): string | undefined =>
    graphs.gapRefusal(graph, gap, ops, wiringContext) ??
    graphs.circleRefusal(graph, graphs.splice(graph, gap, id), wiringContext);
  if (into && !reportRefusal(refusal(into))) {
    const moved = new Set([id, ...graphs.descendantsOf(graph, id).map((node) => node.id)]);
    const nodes = graph.nodes.map((node) => (moved.has(node.id) ? { ...node, at: undefined } : node));
    return editGraph(() => graphs.splice({ ...graph, nodes }, into, id));
  }
  editGraph(() => pin(pinned(graph), points), { merge });
}

export function deleteNodes(ids: readonly string[]): void {
  const graph = currentGraph();
  const [first] = ids;
  if (first === undefined) return;
  const above = graphs.pathToSource(graph, first).find(({ id }) => !ids.includes(id));
  const losesSource = graph.nodes.some(({ id, kind }) => kind === 'source' && ids.includes(id));
  editGraph(() => graphs.removeNodes(losesSource ? pinned(graph) : graph, ids));
  if (above) useCanvas.setState({ focus: { id: above.id } });
}

/** Adds unconnected copies, to the right of the existing nodes. */
export function paste(nodes: readonly GraphNode[]): void {
  if (!nodes.length) return;
  const { graph, ids } = addCopies(currentGraph(), nodes, pastePosition());
  editGraph(() => graph);
  select([...ids.values()]);
}

function pastePosition(): Point | undefined {
  const { boxes } = useCanvas.getState();
  const near = boxes.get(useProject.getState().selection[0]);
  if (!near) return undefined;
  const { x, width } = boundsOf([...boxes.values()].filter(({ y, height }) => y + height > near.y));
  return { x: x + width + 48, y: near.y };
}

/** A copy of a top-level step is attached to the original's input, so it has data at once. */
export function duplicate(selected: readonly string[]): void {
  const before = currentGraph();
  const nodes = excerpt(before, selected);
  if (!nodes.length) return;
  const { graph, ids } = addCopies(before, nodes);
  const hung = nodes.reduce((changed, node) => {
    const link = !graphs.inputOf(node) && graphs.inputOf(graphs.findNode(before, node.id) as GraphNode);
    return link && !graphs.isInside(before, link) ? graphs.attach(changed, link, ids.get(node.id) as string) : changed;
  }, graph);
  editGraph(() => hung);
  select(selected.flatMap((id) => ids.get(id) ?? []));
}

export function setCollapsed(ids: readonly string[], isCollapsed: boolean): void {
  const changes = (graph: Graph, node: GraphNode): boolean =>
    graphs.isStepOrPart(node) &&
    Boolean(node.collapsed) !== isCollapsed &&
    (!isCollapsed || graphs.nestedIn(graph, node.id).length > 0);
  editGraph((graph) =>
    graph.nodes
      .filter((node) => ids.includes(node.id) && changes(graph, node))
      .reduce((changed, { id }) => graphs.patchNode(changed, id, { collapsed: isCollapsed || undefined }), graph),
  );
}
