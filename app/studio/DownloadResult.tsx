import { ChevronDown } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Problem } from '../../workers/core/descriptions.ts';
import type { Handle } from '../../workers/web/protocol.ts';
import { engine } from '../engine/client.ts';
import { useEngineQuery } from '../engine/query.ts';
import { useIsStale, usePreviewed, useSummary } from '../engine/run-state.ts';
import { compileGraph, findNode } from '../graph/index.ts';
import { worstFirst } from '../problems/severity.ts';
import { useProject } from '../project/store.ts';
import { Button, download, Menu, MenuItem, MenuSection, safeFileName, toast, toastFailure } from '../ui/index.ts';
import { CsvDialog, type CsvOptions } from './CsvDialog.tsx';

/** Formats for people come before formats for programs. */
const FIRST_FORMATS = ['xlsx', 'sqlite', 'csv', 'html'];

const FLAT_FORMATS = ['csv', 'tsv'];

const rankOf = ({ format }: { format: string }): number => [...FIRST_FORMATS, format].indexOf(format);

const LISTED_PROBLEMS = 6;

function listed(problems: readonly Problem[]): string {
  const lines = worstFirst(problems).map(({ message }) => message);
  const more = lines.splice(LISTED_PROBLEMS).length;
  return [...lines, ...(more ? [`And ${more} more.`] : [])].join('\n');
}

/** The selected result, else the last one, else whatever the preview shows. */
function useDownloadedNode(): string | undefined {
  const previewed = usePreviewed().nodeId;
  return useProject(({ graph }) => {
    const { results } = compileGraph(graph);
    return (results.find(({ nodeId }) => nodeId === previewed) ?? results.at(-1))?.nodeId ?? previewed;
  });
}

export function DownloadResult(): ReactNode {
  const nodeId = useDownloadedNode();
  const result = useProject(({ graph }) => {
    const node = findNode(graph, nodeId);
    return node?.kind === 'result' ? node : undefined;
  });
  const summary = useSummary(nodeId);
  const isStale = useIsStale(nodeId);
  const kind = summary?.kind;
  const formats = useEngineQuery((worker) => kind && worker.downloads.formats(kind), [kind]);
  const [isWriting, setIsWriting] = useState(false);
  const [isAskingCsv, setIsAskingCsv] = useState(false);
  const isNested = kind === 'value' && summary?.fields.some(({ type }) => type === 'list');
  const flatCaveat = isNested ? 'Inner lists stay in one cell' : undefined;
  const name = result?.name ?? 'result';

  async function write(handle: Handle, format: string, csv?: CsvOptions): Promise<void> {
    setIsWriting(true);
    try {
      const { name: title, graph } = useProject.getState();
      const options = { title, report: result?.report, ...csv };
      const { blob, extension, warnings } = await engine().downloads.write(handle, format, options, graph.params, {
        params: graph.paramValues,
      });
      // A project is usually named after the user's own file, which the download must not overwrite.
      const stem = `${title} - ${name}`;
      download(`${safeFileName(stem)}.${extension}`, blob);
      // What the file lacks is said nowhere else, so it stays until it is closed.
      const whole = { label: 'Download as JSON', run: () => void write(handle, 'json') };
      const isLossy = kind === 'forest' && format !== 'json';
      if (warnings.length) toast(listed(warnings), { timeout: Infinity, action: isLossy ? whole : undefined });
    } catch (error) {
      toastFailure('The result was not downloaded.')(error);
    }
    setIsWriting(false);
  }

  const trigger = (
    <Button isDisabled={!summary || isStale || formats.isLoading} isPending={isWriting}>
      {isWriting ? 'Writing the file…' : 'Download result'}
      <ChevronDown size={14} aria-hidden />
    </Button>
  );
  return (
    <>
      <Menu placement="bottom end" trigger={trigger}>
        <MenuSection title={`${name} · ${summary?.label}`}>
          {formats.data
            ?.toSorted((a, b) => rankOf(a) - rankOf(b))
            .flatMap(({ format, title, extensions }) => [
              <MenuItem
                key={format}
                note={`.${extensions[0]}`}
                description={FLAT_FORMATS.includes(format) ? flatCaveat : undefined}
                isDisabled={isStale}
                onAction={() => summary && write(summary.handle, format)}
              >
                {title}
              </MenuItem>,
              format === 'csv' && (
                <MenuItem
                  key="excel-csv"
                  note=".csv"
                  description={flatCaveat}
                  isDisabled={isStale}
                  onAction={() => setIsAskingCsv(true)}
                >
                  CSV for Excel…
                </MenuItem>
              ),
            ])}
        </MenuSection>
      </Menu>
      {isAskingCsv && summary && (
        <CsvDialog onDownload={(csv) => write(summary.handle, 'csv', csv)} onClose={() => setIsAskingCsv(false)} />
      )}
    </>
  );
}
