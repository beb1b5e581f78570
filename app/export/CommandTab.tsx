import type { ReactNode } from 'react';
import { fieldNames } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useSummary } from '../engine/run-state.ts';
import { paramsOf } from '../graph/index.ts';
import { CodeBlock } from './CodeBlock.tsx';
import { runCommand, type CommandParts } from './command.ts';
import styles from './export.module.css';
import { RowIdentity } from './RowIdentity.tsx';
import type { Exportable } from './use-export.ts';

interface CommandTabProps {
  project: Exportable;
  result: Exportable['results'][number];
  specFile: string;
}

export function CommandTab({
  project: { spec, text, loaded, paramValues, fileNames, results },
  result,
  specFile,
}: CommandTabProps): ReactNode {
  const kind = useSummary(result.nodeId)?.kind ?? 'value';
  const { data: needed } = useEngineQuery((engine) => engine.exports.inputsOf(text, result.name), [text, result.name]);
  const fitsDuckdb = Boolean(
    useEngineQuery(
      (engine) => engine.exports.code(text, loaded, 'duckdb', result.name, paramValues),
      [text, loaded, paramValues, result.name],
    ).data,
  );
  const parts: CommandParts = {
    specFile,
    inputs: (needed ?? fieldNames(spec.inputs)).map((name) => [name, ...(fileNames.get(name) ?? ['FILE'])]),
    params: paramsOf({ params: spec.params, paramValues }).map(({ name, value }) => [name, String(value ?? 'VALUE')]),
    flow: result === results.at(-1) ? undefined : result.name,
    resultName: result.name,
    kind,
  };
  return (
    <ol className={styles.steps}>
      <li>
        <p>Download the spec, and put it in the folder with the data.</p>
      </li>
      <li>
        <p>
          Install the command once, from a terminal in Espalier's own folder. It needs Node.js 22.12 or later, or 20.19.
        </p>
        <CodeBlock label="the command that installs it" code="npm install --global ." />
      </li>
      <li>
        <p>
          Run it in the data's folder, on any file with the same columns. The ending of the name after --out picks the
          format.{runCommand(parts).includes('*') && ' A name with a * reads every file in the folder that matches.'}
        </p>
        <CodeBlock label="the command that runs it" code={runCommand(parts)} />
      </li>
      <li>
        <p>Where nobody watches the run, add --strict. A doubtful file then stops it, and nothing is written.</p>
        <CodeBlock label="the command for an unattended run" code={runCommand(parts, ['--strict'])} />
      </li>
      {fitsDuckdb && (
        <li>
          <p>
            For CSV or Parquet files over 2 GB, or JSON Lines over 500 MB, install DuckDB once and let it do the work.
          </p>
          <CodeBlock label="the command that installs DuckDB" code="npm install --global @duckdb/node-api" />
          <CodeBlock label="the command that runs it on DuckDB" code={runCommand(parts, ['--engine', 'duckdb'])} />
        </li>
      )}
      {kind === 'tables' && (
        <li>
          <p>Or load the tables into PostgreSQL. Rows that are there already are recognised by their ids.</p>
          <CodeBlock
            label="the command that loads it"
            code={runCommand(parts, ['--out', 'postgres://USER@HOST/DATABASE'])}
          />
          <div className={styles.caveats}>
            <RowIdentity resultId={result.nodeId} />
          </div>
        </li>
      )}
    </ol>
  );
}
