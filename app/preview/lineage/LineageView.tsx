import { X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import type { Handle, Lineage, LineageSource } from '../../../workers/web/protocol.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { useSource } from '../../engine/run-state.ts';
import { compileGraph, sourcesOf, sourceTitle } from '../../graph/index.ts';
import { highlightNodes } from '../../project/highlight.ts';
import { currentGraph, useProject } from '../../project/store.ts';
import { Button, FieldChip, IconButton, Notice } from '../../ui/index.ts';
import { closeLineage, useTraced, type Traced } from '../lineage-state.ts';
import { explain } from './explain.ts';
import styles from './LineageView.module.css';
import { SourceRows } from './SourceRows.tsx';

function useHighlightedPath(lineage: Lineage | undefined): void {
  useEffect(() => {
    if (!lineage) return;
    const { nodeOfPath } = compileGraph(currentGraph());
    const places = [...lineage.steps, ...lineage.sources.map(({ input }) => ['inputs', input])];
    highlightNodes(places.flatMap((place) => nodeOfPath(place) ?? []));
    return () => highlightNodes();
  }, [lineage]);
}

function LineageDetails({ traced, lineage: { formulas, sources } }: { traced: Traced; lineage: Lineage }): ReactNode {
  const inputs = sourcesOf(useProject(({ graph }) => graph));
  const [chosen, setChosen] = useState<string>();
  const source = sources.find(({ input }) => input === chosen) ?? sources.at(0);
  const { verb, subject, link, isWhole, fields } = explain(formulas.map(({ source }) => source));
  const fileOf = ({ input }: LineageSource): string =>
    sourceTitle(inputs.find(({ name }) => name === input) ?? { name: input });
  const { summary } = useSource(inputs.find(({ name }) => name === source?.input)?.nodeId ?? '');
  const rows = sources.map((each) => `${counted(each.count, 'row')} of ${fileOf(each)}`).join(' and ');

  return (
    <>
      <div className={styles.heading}>
        <p role="status">
          <strong>{traced.label}</strong> {verb} {subject && <FieldChip>{subject}</FieldChip>} {link}{' '}
          {rows || 'no rows of the data'}
        </p>
        <IconButton size="small" icon={X} label="Close" onPress={closeLineage} />
      </div>
      {!isWhole && (
        <ol aria-label="Formulas" className={styles.formulas}>
          {formulas.map(({ source }, i) => (
            <li key={i}>
              <span>{i ? 'from' : 'formula'}</span>
              <code>{source}</code>
            </li>
          ))}
        </ol>
      )}
      {sources.length > 1 && (
        <div role="group" aria-label="Sources" className={styles.sources}>
          {sources.map((each) => (
            <Button
              key={each.input}
              size="small"
              variant={each === source ? 'primary' : 'plain'}
              aria-pressed={each === source}
              onPress={() => setChosen(each.input)}
            >
              {fileOf(each)}
            </Button>
          ))}
        </div>
      )}
      {source && <SourceRows key={source.handle} source={source} fields={fields} parts={summary?.parts} />}
    </>
  );
}

/** The lineage of the clicked value. It is computed on demand, and highlights the nodes involved. */
export function LineageView({ handle }: { handle: Handle }): ReactNode {
  const traced = useTraced(handle);
  const { data, problems, isLoading } = useEngineQuery(
    (engine) => traced && engine.lineage(traced.handle, traced.path).then((lineage) => ({ traced, lineage })),
    [traced],
  );
  useHighlightedPath(traced && data?.lineage);
  if (!traced) return null;
  return (
    <section aria-label="Where it comes from" aria-busy={isLoading} className={styles.card}>
      {problems ? (
        <Notice tone="error" action={<IconButton size="small" icon={X} label="Close" onPress={closeLineage} />}>
          {problems[0].message}
        </Notice>
      ) : data ? (
        <LineageDetails {...data} />
      ) : (
        <p className={styles.heading}>Finding the rows…</p>
      )}
    </section>
  );
}
