import { ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import type { MappingReport } from '../../../workers/web/services/tables.ts';
import { isBusy, useIsStale, useRun } from '../../engine/run-state.ts';
import { editMap } from '../../mapping/actions.ts';
import { Conflicts, NoConflicts } from '../../mapping/Conflicts.tsx';
import { Doubts } from '../../mapping/Doubts.tsx';
import { withTarget } from '../../mapping/edits.ts';
import findingStyles from '../../mapping/findings.module.css';
import { useDoubts, useMappingReport } from '../../mapping/hooks.ts';
import { mapStepAbove, nodeAtPlace } from '../../mapping/nodes.ts';
import { useProject } from '../../project/store.ts';
import { Button, EmptyState, Waiting } from '../../ui/index.ts';
import type { TabProps } from '../tab.ts';
import { Losses, mapIt, ProofNotice, useProof } from './Proof.tsx';
import styles from './tables.module.css';

const MOST_UNMAPPED = 100;

export function CoverageTab(props: TabProps): ReactNode {
  const { summary, nodeId } = props;
  const report = useMappingReport(summary);
  const doubts = useDoubts(summary);
  const proof = useProof(props);
  const stepId = useProject(({ graph }) => mapStepAbove(graph, nodeId)?.id);
  const isStale = useIsStale(nodeId);
  const hasFailed = !useRun(isBusy) && isStale;
  if (stepId === undefined) {
    return (
      <EmptyState icon={ListChecks} title="No Table map made these tables">
        After a Table map, this shows what it leaves out, merges and finds in conflict.
      </EmptyState>
    );
  }
  if (!report) return <Waiting>Looking through the mapping…</Waiting>;
  const losses = typeof proof === 'object' && proof.verdict === 'lossy' ? proof.losses : [];
  const explained = losses.filter(({ cause }) => cause !== 'unmapped');
  return (
    <div className={styles.scroll} role="region" aria-label="Coverage and conflicts" tabIndex={0}>
      <ProofNotice {...props} isBrief />
      {explained.length > 0 && (
        <Section title="What does not come back">
          <Losses losses={explained} stepId={stepId} />
        </Section>
      )}
      {doubts.length > 0 && (
        <Section title="Possible typos">
          <Doubts doubts={doubts} />
        </Section>
      )}
      <Section title="Not mapped">
        <Unmapped report={report} stepId={stepId} />
      </Section>
      <Section title="Conflicts">
        {report.conflictCount || hasFailed ? <Conflicts stepId={stepId} /> : <NoConflicts />}
      </Section>
      <Section title="Merged">
        <Merges report={report} />
      </Section>
    </div>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className={styles.section}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

function Unmapped({ report: { unmapped }, stepId }: { report: MappingReport; stepId: string }): ReactNode {
  const graph = useProject((state) => state.graph);
  if (!unmapped.length)
    return <p className={findingStyles.quiet}>Every attribute is mapped, or left out on purpose.</p>;
  return (
    <ul className={findingStyles.cards} aria-label="Attributes that are not mapped">
      {unmapped.slice(0, MOST_UNMAPPED).map(({ path, count, mapPlace, attribute, caseIndex }, i) => {
        const node = nodeAtPlace(graph, stepId, mapPlace);
        return (
          <li key={i} className={findingStyles.line}>
            <p>
              <strong>{path.join('.')}</strong> <span className={findingStyles.quiet}>{counted(count, 'value')}</span>
            </p>
            {node && (
              <div className={styles.buttons}>
                <Button
                  size="small"
                  variant="quiet"
                  aria-label={`Leave out ${path.join('.')}`}
                  onPress={() => editMap(node.id, (own) => withTarget(own, { path: attribute, caseIndex }, false))}
                >
                  Leave out
                </Button>
                <Button
                  size="small"
                  aria-label={`Map ${path.join('.')}`}
                  onPress={() => void mapIt(node, { path: attribute, caseIndex })}
                >
                  Map it
                </Button>
              </div>
            )}
          </li>
        );
      })}
      {unmapped.length > MOST_UNMAPPED && (
        <li className={findingStyles.quiet}>
          And more. If these names are data, tick “The keys are data” on the link.
        </li>
      )}
    </ul>
  );
}

function Merges({ report: { maps } }: { report: MappingReport }): ReactNode {
  const merging = [...new Set(maps.filter(({ merged }) => merged).map(({ table }) => table))];
  if (!merging.length) return <p className={findingStyles.quiet}>Every item made a row of its own.</p>;
  return (
    <ul className={findingStyles.cards}>
      {merging.map((table) => {
        const own = maps.filter((map) => map.table === table);
        const items = own.reduce((sum, map) => sum + map.items, 0);
        return (
          <li key={table} className={findingStyles.line}>
            <p>
              <strong>{table}</strong>
            </p>
            <span className={findingStyles.quiet}>
              {counted(items, 'item')} became {counted(own[0].rows, 'row')}
            </span>
          </li>
        );
      })}
    </ul>
  );
}
