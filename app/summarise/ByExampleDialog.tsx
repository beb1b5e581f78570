import { ClipboardPaste } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { parseJson, showDataPlace, type AnyStep, type Problem } from '../../workers/core/descriptions.ts';
import type { Summary } from '../../workers/web/protocol.ts';
import { engine } from '../engine/client.ts';
import { useEngineQuery } from '../engine/query.ts';
import { offeredFields, showFieldPath } from '../pickers/terms.ts';
import { addSteps } from '../project/actions.ts';
import type { OfferedData } from '../project/offer.ts';
import { Button, Dialog, EmptyState, FieldChip, Notice, TextField, Waiting } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { TrialPreview } from './TrialPreview.tsx';

const PAUSE_MILLISECONDS = 400;
const FIELDS_NAMED = 24;
const PLACEHOLDER = `[
  {
    "region": "North",
    "total": 1250,
    "products": [
      { "product": "Tea", "total": 800 }
    ]
  }
]`;

function useAfterPause(text: string): string {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [text]);
  return settled;
}

function Fields({ summary }: { summary: Summary }): ReactNode {
  const fields = offeredFields(summary).filter(({ type }) => type !== 'record');
  return (
    <p className={styles.fields}>
      The data has{' '}
      {fields.slice(0, FIELDS_NAMED).map(({ path }, i) => (
        <FieldChip key={i}>{showFieldPath(path)}</FieldChip>
      ))}
      {fields.length > FIELDS_NAMED && ` and ${fields.length - FIELDS_NAMED} more`}
    </p>
  );
}

function Verdict({ problems, hasResult }: { problems: Problem[]; hasResult: boolean }): ReactNode {
  const text = (severity: Problem['severity']): string =>
    problems
      .filter((problem) => problem.severity === severity)
      .map(({ message, data }) =>
        data?.line || data?.row ? `At ${showDataPlace({ ...data, input: undefined })}: ${message}` : message,
      )
      .join('\n');
  const [errors, doubts] = [text('error'), text('warning')];
  return (
    <div className={styles.verdict}>
      {errors ? (
        <Notice tone="error" title={hasResult ? 'Only a part fits.' : undefined}>
          {errors}
        </Notice>
      ) : (
        <Notice tone="success" title="It fits.">
          Run on all the data, the steps give your example.
        </Notice>
      )}
      {doubts && <Notice tone="warning">{doubts}</Notice>}
    </div>
  );
}

/** Paste the result that is wanted, and get the nodes that make it. */
export function ByExampleDialog({ sourceId, summary, onClose }: OfferedData & { onClose: () => void }): ReactNode {
  const [text, setText] = useState('');
  const example = useAfterPause(text.trim() && text);
  const search = useEngineQuery(
    ({ trials }) => (example ? trials.example(summary.handle, example) : undefined),
    [summary.handle, example],
  );
  useEffect(() => () => void engine().trials.stop(), []);

  const isSearching = Boolean(text.trim()) && (search.isLoading || example !== text);
  const proposal = text.trim() && !isSearching ? search.data : undefined;
  const problems = isSearching || !text.trim() ? undefined : (search.problems ?? proposal?.problems);
  const isPartial = proposal?.preview && proposal.problems.some(({ severity }) => severity === 'error');
  const add = (): void => {
    if (proposal) addSteps(sourceId, parseJson(proposal.steps) as AnyStep[], 'report');
    onClose();
  };
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" isDisabled={!proposal?.preview} onPress={add}>
        {isPartial ? 'Add the part that fits' : 'Add the steps'}
      </Button>
    </>
  );
  return (
    <Dialog title="Build from an example" width={980} onClose={onClose} footer={footer}>
      <div className={styles.byExample}>
        <div className={styles.column}>
          <TextField
            label="The result that you want, as JSON"
            help="The first entry of each list is enough. Use real values and figures from your data, under any names."
            rows={14}
            autoFocus
            placeholder={PLACEHOLDER}
            value={text}
            onChange={setText}
            className={styles.example}
          />
          <Fields summary={summary} />
        </div>
        <div className={styles.column}>
          {problems && <Verdict problems={problems} hasResult={Boolean(proposal?.preview)} />}
          <TrialPreview preview={proposal?.preview}>
            {isSearching ? (
              <Waiting>Looking for steps that make this…</Waiting>
            ) : (
              <EmptyState icon={ClipboardPaste} title={problems ? 'No result yet' : 'Paste an example'}>
                {problems
                  ? 'Correct the example, and the search runs again.'
                  : 'Espalier finds the groups, figures and order that make it, and shows the result here.'}
              </EmptyState>
            )}
          </TrialPreview>
        </div>
      </div>
    </Dialog>
  );
}
