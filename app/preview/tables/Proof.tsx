import { useEffect, type ReactNode } from 'react';
import { counted, showDataPlace } from '../../../workers/core/descriptions.ts';
import type { ShownLoss, ShownProof } from '../../../workers/web/services/tables.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { useIsStale } from '../../engine/run-state.ts';
import { parentOf, sourceTitle, type Graph, type StepNode } from '../../graph/index.ts';
import type { AttributeAddress } from '../../graph/own-map.ts';
import { fieldsAt, keepOrder, mapAttribute, markNullItems } from '../../mapping/actions.ts';
import findingStyles from '../../mapping/findings.module.css';
import { mapStepAbove, nodeAtPlace } from '../../mapping/nodes.ts';
import { revealNode, useProject } from '../../project/store.ts';
import { Button, Notice, toastFailure } from '../../ui/index.ts';
import { useDelayedFlag } from '../Status.tsx';
import { showTab } from '../tab-history.ts';
import type { TabProps } from '../tab.ts';
import { COVERAGE_TAB } from './store.ts';
import styles from './tables.module.css';

/** Most proofs take less than this, and the last verdict stays meanwhile, so that nothing flickers. */
const QUICK_MILLISECONDS = 250;

/** Undefined for tables that no Table map made. The verdict on an earlier mapping is discarded. */
export function useProof({ summary: { handle }, nodeId }: TabProps): ShownProof | 'checking' | undefined {
  const isStale = useIsStale(nodeId);
  const { data, isLoading } = useEngineQuery(
    async (worker) => (isStale ? new Promise<never>(() => {}) : worker.tables.proof(handle)),
    [handle, isStale],
  );
  const isSlow = useDelayedFlag(isLoading, QUICK_MILLISECONDS);
  useEffect(() => {
    if (isStale)
      engine()
        .tables.stopProofs()
        .catch(() => {});
  }, [isStale]);
  return isSlow ? (isStale ? undefined : 'checking') : data;
}

function inputName(graph: Graph, nodeId: string): string {
  const step = mapStepAbove(graph, nodeId);
  const above = step && parentOf(graph, step);
  return above?.kind === 'source' ? sourceTitle(above) : 'what they were made from';
}

export function ProofNotice({ isBrief, ...props }: TabProps & { isBrief?: boolean }): ReactNode {
  const proof = useProof(props);
  const input = useProject(({ graph }) => inputName(graph, props.nodeId));
  if (!proof) return null;
  const notice = (): ReactNode => {
    if (proof === 'checking') return <Notice>Rebuilding {input} from the tables, to compare…</Notice>;
    if (proof.verdict === 'lossless') {
      return (
        <Notice tone="success" title="Lossless.">
          These tables rebuild {input} exactly.
        </Notice>
      );
    }
    if (proof.verdict === 'irreversible') return <Notice title="No proof.">{proof.reason}</Notice>;
    const [first, ...others] = proof.losses;
    const details = (
      <Button size="small" onPress={() => showTab(COVERAGE_TAB)}>
        Details
      </Button>
    );
    return (
      <Notice tone="warning" title="Something is lost." action={!isBrief && details}>
        {isBrief
          ? `These tables do not rebuild ${input}.`
          : `${first.message}${others.length ? ` And ${others.length} more.` : ''}`}
      </Notice>
    );
  };
  return <div className={styles.proof}>{notice()}</div>;
}

export async function mapIt(node: StepNode, address: AttributeAddress): Promise<void> {
  await fieldsAt(node)
    .then((fields) => mapAttribute(node, address, fields))
    .catch(toastFailure('It could not be mapped.'));
}

function remedyFor({ cause, attribute }: ShownLoss, node: StepNode): [label: string, act: () => void] {
  if ((cause === 'unmapped' || cause === 'leftOut') && attribute)
    return ['Map it', () => void mapIt(node, { path: attribute })];
  if (cause === 'repeats' || cause === 'order' || cause === 'strangers')
    return ['Keep the order', () => keepOrder(node, true)];
  if (cause === 'nullItems') return ['Mark them', () => markNullItems(node, true)];
  return ['Show the table', () => revealNode(node.id)];
}

/** Each cause of loss, with its first differences and a suggested fix. */
export function Losses({ losses, stepId }: { losses: ShownLoss[]; stepId: string }): ReactNode {
  const graph = useProject((state) => state.graph);
  return (
    <ul className={findingStyles.cards} aria-label="What is lost">
      {losses.map((loss, i) => {
        const node = nodeAtPlace(graph, stepId, loss.mapPlace);
        const [label, act] = node ? remedyFor(loss, node) : [];
        return (
          <li key={i}>
            <div className={findingStyles.line}>
              <p>
                {loss.message} <span className={findingStyles.quiet}>{counted(loss.count, 'place')}</span>
              </p>
              {act && (
                <Button size="small" onPress={act}>
                  {label}
                </Button>
              )}
            </div>
            {loss.examples.map(({ path, original, restored }, at) => (
              <p key={at} className={styles.example}>
                <span className={findingStyles.quiet}>{showDataPlace({ path }) || 'The whole input'}:</span>{' '}
                {side(original)} comes back as {side(restored)}
              </p>
            ))}
          </li>
        );
      })}
    </ul>
  );
}

const side = (value: string | undefined): ReactNode => (value === undefined ? 'nothing' : <code>{value}</code>);
