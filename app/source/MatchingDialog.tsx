import { useState, type ReactNode } from 'react';
import { fieldEntries, fieldNames, recordOf } from '../../workers/core/descriptions.ts';
import { useSource } from '../engine/run-state.ts';
import { sourceTitle, type SourceNode } from '../graph/index.ts';
import { Button, Dialog, FieldChip, Select, TypeBadge, Waiting } from '../ui/index.ts';
import styles from './dialogs.module.css';
import { proposeMatches } from './proposals.ts';
import { closeSourceDialog, missingColumns, setOptions, useFindings, useSourceDialog } from './source-state.ts';

const GONE = 'gone';

export function MatchingDialog({ node }: { node: SourceNode }): ReactNode {
  const { status } = useSource(node.id);
  const findings = useFindings(node);
  const [picked, setPicked] = useState(new Map<string, string>());
  const { columns = {}, rename = {} } = node.options;
  const missing = status === 'failed' ? missingColumns(node, findings) : [];
  const former = useSourceDialog(({ shown }) => shown?.formerColumns) ?? [];
  const present = findings?.columns.map(({ name }) => name) ?? [];
  const taken = [...fieldNames(columns), ...Object.values(rename)];
  const spare = present.filter((name) => !taken.includes(name));
  const proposed = [...proposeMatches(missing, present, [...former, ...taken])];
  const choices = new Map([...proposed.map(([name, header]) => [name, `=${header}`] as const), ...picked]);
  const matches = [...choices].flatMap(([name, id]): [string, string][] => (id === GONE ? [] : [[id.slice(1), name]]));
  const isComplete = missing.length > 0 && missing.every((name) => choices.has(name));
  const isDistinct = new Set(matches.map(([header]) => header)).size === matches.length;

  function apply(renamed: [string, string][]): void {
    const isKept = (name: string): boolean => !missing.includes(name) || renamed.some(([, target]) => target === name);
    setOptions(node.id, {
      columns: recordOf(fieldEntries(columns).filter(([name]) => isKept(name))),
      rename: recordOf([...fieldEntries(rename).filter(([, name]) => !missing.includes(name)), ...renamed]),
    });
    closeSourceDialog();
  }

  const options = [
    ...spare.map((header) => ({
      id: `=${header}`,
      label: header,
      note: former.length && !former.includes(header) ? 'new' : undefined,
    })),
    { id: GONE, label: 'It is not in this file' },
  ];
  const footer = (
    <>
      <Button variant="quiet" isDisabled={!missing.length} onPress={() => apply([])}>
        Read the file without them
      </Button>
      <Button variant="primary" isDisabled={!isComplete || !isDistinct} onPress={() => apply(matches)}>
        Match
      </Button>
    </>
  );
  return (
    <Dialog title="Match the columns" onClose={closeSourceDialog} footer={footer}>
      <p>
        The steps use columns that {sourceTitle(node)} does not have. If they were renamed, say which is which, and the
        steps stay as they are.
      </p>
      {!missing.length && <Waiting>Reading the file…</Waiting>}
      {missing.map((name) => (
        <div key={name} className={styles.match}>
          <span>
            <TypeBadge type={columns[name]} /> <FieldChip>{name}</FieldChip>
          </span>
          <span>is now</span>
          <Select
            label={`The column that was ${name}`}
            hideLabel
            options={options}
            value={choices.get(name)}
            onChange={(id) => setPicked(new Map([...picked, [name, id]]))}
          />
        </div>
      ))}
      {!isDistinct && <p role="alert">One column of the file is chosen twice.</p>}
    </Dialog>
  );
}
