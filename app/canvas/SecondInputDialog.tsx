import type { ReactNode } from 'react';
import { findNode, inputOf, isNamed, pathToSource } from '../graph/index.ts';
import { useProject } from '../project/store.ts';
import { Button, Dialog } from '../ui/index.ts';
import { combineInputs, replaceInput } from './actions.ts';
import { useCanvas } from './state.ts';

const close = (): void => useCanvas.setState({ secondInput: undefined });

/** Asks what is meant by a wire from other data into a node that already has its input. */
export function SecondInputDialog(): ReactNode {
  const asked = useCanvas(({ secondInput }) => secondInput);
  const graph = useProject((state) => (asked ? state.graph : undefined));
  const node = graph && findNode(graph, asked?.id);
  if (!asked || !node) return null;
  const { link, id } = asked;
  const [first, second] = [inputOf(node), link].map((end) => pathToSource(graph, end?.node ?? '').find(isNamed)?.name);
  const footer = (
    <>
      <Button onPress={() => (close(), replaceInput(link, id))}>Replace</Button>
      <Button onPress={() => (close(), void combineInputs('join', link, id))}>Join</Button>
      <Button variant="primary" onPress={() => (close(), void combineInputs('append', link, id))}>
        Append
      </Button>
    </>
  );
  return (
    <Dialog title={`Combine ${second} with ${first}?`} width={460} onClose={close} footer={footer}>
      <p>
        This {node.kind} already gets its rows from {first}.
      </p>
      <p>
        <strong>Append</strong> puts the rows of {second} below them. <strong>Join</strong> puts its matching rows
        beside them. <strong>Replace</strong> disconnects {first}.
      </p>
    </Dialog>
  );
}
