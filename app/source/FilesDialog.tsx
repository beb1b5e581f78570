import { FilePlus, Plus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, isSheetPattern, sheetsMatching, type Findings } from '../../workers/core/descriptions.ts';
import { problemInFile } from '../engine/reading-words.ts';
import { useSource, useSummary } from '../engine/run-state.ts';
import { filesOf, type DataFile, type SourceNode } from '../graph/index.ts';
import { SourceNotice } from '../problems/SourceNotice.tsx';
import { Button, Checkbox, Dialog, IconButton } from '../ui/index.ts';
import { chooseMoreFor, removeFile } from './change-files.ts';
import styles from './dialogs.module.css';
import { columnDifference, readingDifference } from './parts.ts';
import { addSheet, freeColumn, readSheets } from './sheets.ts';
import { closeSourceDialog, setOptions, useLastFindings } from './source-state.ts';

/** The files and sheets that a source reads. */
export function FilesDialog({ node }: { node: SourceNode }): ReactNode {
  const { status, problems } = useSource(node.id);
  const summary = useSummary(node.id);
  const findings = useLastFindings(node);
  const footer = (
    <>
      <span role="status" className={styles.status}>
        {status === 'loading' ? 'Reading…' : status === 'ready' && summary?.label}
      </span>
      <Button icon={FilePlus} onPress={() => chooseMoreFor(node.id)}>
        Add files
      </Button>
      <Button variant="primary" onPress={closeSourceDialog}>
        Done
      </Button>
    </>
  );
  const taken = new Set(findings?.columns.map(({ name }) => name));
  const nameColumn = (key: 'fileColumn' | 'sheetColumn', what: string, name: string): ReactNode => (
    <Checkbox
      isSelected={node.options[key] !== undefined}
      onChange={(isOn) => setOptions(node.id, { [key]: isOn ? freeColumn(name, taken) : undefined })}
    >
      Add a column with the {what}’s name
    </Checkbox>
  );
  return (
    <Dialog title={`What “${node.name}” is read from`} width={640} onClose={closeSourceDialog} footer={footer}>
      <ul aria-label="Files" className={styles.parts}>
        {filesOf(node).map((file) => (
          <FileLine key={file.id} node={node} file={file} findings={findings} />
        ))}
      </ul>
      {findings && <Sheets node={node} findings={findings} />}
      {problems
        .filter(({ fixes, severity }) => severity !== 'note' && fixes?.length)
        .slice(0, 2)
        .map((problem, i) => (
          <SourceNotice key={i} nodeId={node.id} problem={problem} />
        ))}
      {nameColumn('fileColumn', 'file', 'File')}
      {!!findings?.sheets.length && nameColumn('sheetColumn', 'sheet', 'Sheet')}
    </Dialog>
  );
}

function FileLine({ node, file, findings }: { node: SourceNode; file: DataFile; findings?: Findings }): ReactNode {
  const { status, problems } = useSource(node.id);
  const all = findings?.parts ?? [];
  const parts = all.filter((part) => part.file === file.name);
  const isItsOwn = (input = ''): boolean => input === file.name || input.startsWith(`${file.name}, sheet `);
  const fault = status === 'failed' ? problems.find(({ data }) => isItsOwn(data?.input)) : undefined;
  const only = parts.length === 1 ? parts[0] : undefined;
  const differences = parts.flatMap((part) => {
    const text = columnDifference(part);
    return text && (only ? text : `${part.sheet}: ${text}`);
  });
  return (
    <li>
      <span className={styles.partName}>
        {file.name}
        {only && readingDifference(only, all) && <small>{readingDifference(only, all)}</small>}
        {differences.some(Boolean) && <small className={styles.differs}>{differences.join(' ')}</small>}
        {fault && <small className={styles.faulty}>{problemInFile(fault)}</small>}
      </span>
      {parts.length > 0 && (
        <span className={styles.partSize}>
          {counted(
            parts.reduce((sum, { rows }) => sum + rows, 0),
            'row',
          )}
        </span>
      )}
      {node.moreFiles && (
        <IconButton size="small" icon={X} label={`Remove ${file.name}`} onPress={() => removeFile(node.id, file.id)} />
      )}
    </li>
  );
}

function Sheets({ node, findings }: { node: SourceNode; findings: Findings }): ReactNode {
  const { visibleSheets: sheets = [], detected } = findings;
  if (sheets.length < 2) return null;
  const { sheet: given = detected.sheet ?? sheets[0] } = node.options;
  const read = isSheetPattern(given) ? sheetsMatching(node.options, sheets) : sheets.filter((name) => name === given);
  const toggle = (sheet: string, isOn: boolean): void =>
    readSheets(
      node,
      sheets.filter((name) => (name === sheet ? isOn : read.includes(name))),
      findings,
    );
  const addAsInput = (sheet: string): void => {
    closeSourceDialog();
    addSheet(node, sheet);
  };
  return (
    <>
      <p>
        The ticked sheets are read one after another.
        {isSheetPattern(given) &&
          (given === '*' ? ' So is any new sheet.' : ` So is any new sheet named like “${given}”.`)}
      </p>
      <ul aria-label="Sheets" className={styles.parts}>
        {sheets.map((sheet) => (
          <li key={sheet}>
            <Checkbox
              className={styles.partName}
              isSelected={read.includes(sheet)}
              isDisabled={read.length === 1 && read[0] === sheet}
              onChange={(isOn) => toggle(sheet, isOn)}
            >
              {sheet}
            </Checkbox>
            {!read.includes(sheet) && (
              <Button
                size="small"
                variant="quiet"
                icon={Plus}
                aria-label={`Add as its own input: ${sheet}`}
                onPress={() => addAsInput(sheet)}
              >
                Add as its own input
              </Button>
            )}
          </li>
        ))}
      </ul>
    </>
  );
}
