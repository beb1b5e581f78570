import { useState, type ReactNode } from 'react';
import type { ShownLine } from '../../../workers/core/descriptions.ts';
import type { LinesView } from '../../../workers/web/services/values.ts';
import { engine } from '../../engine/client.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { INDENT, isOpenIn, ExpandToggle } from '../../grid/ExpandToggle.tsx';
import { Grid } from '../../grid/index.ts';
import { classes, Notice, Waiting } from '../../ui/index.ts';
import { openLineage, useTraced } from '../lineage-state.ts';
import type { TabProps } from '../tab.ts';
import { Footer, Levels } from './Footer.tsx';
import { useFolding } from '../../grid/use-folding.ts';
import styles from './values.module.css';

/** About how wide a character is, in pixels. */
const CHARACTER = 7.6;

const isContainer = ({ type }: ShownLine): boolean => type === 'list' || type === 'record';

/** Text without the quotes that JSON needs. */
function plainText({ type, text }: ShownLine): string {
  return type === 'text' && text.length > 2 && text.endsWith('"')
    ? text.slice(1, -1).replace(/\\(["\\])/g, '$1')
    : text;
}

function treeLine(line: ShownLine): ReactNode {
  const key = line.path.at(-1);
  return (
    <>
      {typeof key === 'number' && <span className={styles.index}>{(key + 1).toLocaleString('en')}</span>}
      {typeof key === 'string' && <span className={styles.name}>{key}</span>}
      <span className={styles[isContainer(line) ? 'muted' : line.type]}>{plainText(line)}</span>
    </>
  );
}

function jsonLine(line: ShownLine): ReactNode {
  const { path, state, type, text, isLast } = line;
  const key = path.at(-1);
  const [start, end] = type === 'list' ? '[]' : '{}';
  const comma = isLast ? '' : ',';
  if (state === 'end') return end + comma;
  const closed = text.startsWith(start) ? text : `${start} ${text} ${end}`;
  return (
    <>
      {typeof key === 'string' && `${JSON.stringify(key)}: `}
      {state === 'open' ? (
        start
      ) : (
        <span className={styles[isContainer(line) ? 'muted' : type]}>{isContainer(line) ? closed : text}</span>
      )}
      {state !== 'open' && comma}
    </>
  );
}

/** A closed list or record shows only an excerpt, which may be cut. */
function widthOf(line: ShownLine): number {
  const characters = String(line.path.at(-1) ?? '').length + (isContainer(line) ? 8 : line.text.length + 5);
  return line.address.length * INDENT + characters * CHARACTER + 24;
}

const STYLES = {
  tree: { label: 'Tree', draw: treeLine, rowHeight: 24, hint: 'Click a value to see where it comes from.' },
  json: { label: 'JSON', draw: jsonLine, rowHeight: 20, hint: 'Click a list or a record to fold it.' },
};

function Lines({ summary: { handle }, nodeId, style }: TabProps & Pick<LinesView, 'style'>): ReactNode {
  const { folding, toggle, openTo } = useFolding(handle);
  const traced = useTraced(handle);
  // Lines are never cut: the view widens to the longest that has been fetched.
  const [widest, setWidest] = useState(0);
  const view = { ...folding, style };
  const dataKey = JSON.stringify([handle, view]);
  const { data: lines, problems } = useEngineQuery(
    async ({ values }) => ({
      ...(await values.lineCount(handle, view)),
      dataKey,
      async fetchRows(from: number, to: number) {
        const fetched = await engine().values.lines(handle, view, from, to);
        setWidest((width) => Math.max(width, ...fetched.map(widthOf)));
        return fetched;
      },
    }),
    [dataKey],
  );
  if (problems) return <Notice tone="error">{problems[0].message}</Notice>;
  if (!lines) return <Waiting>Counting the lines…</Waiting>;

  const { label, draw, rowHeight, hint } = STYLES[style];
  const isTraced = (line: ShownLine): boolean => JSON.stringify(line.path) === JSON.stringify(traced?.path);
  const activate = (line: ShownLine): void => {
    if (line.state !== 'leaf') toggle(line.address);
    else if (style === 'tree') openLineage({ handle, path: line.path, label: plainText(line) });
  };
  return (
    <>
      <Grid<ShownLine>
        {...lines}
        label={label}
        subject={nodeId}
        hideHeader
        rowHeight={rowHeight}
        className={classes(styles.lines, styles[style], traced && styles.snug)}
        columns={[{ title: label, width: widest }]}
        nesting={{
          of: ({ address, state }) => ({ depth: address.length - 1, isOpen: isOpenIn(state) }),
          toggle: ({ address }) => toggle(address),
          isPlain: true,
        }}
        onActivate={activate}
        renderCell={(line) => (
          <>
            <ExpandToggle
              depth={line.address.length - 1}
              isOpen={isOpenIn(line.state)}
              onToggle={() => toggle(line.address)}
            />
            <span className={classes(traced && isTraced(line) && styles.traced)}>{draw(line)}</span>
          </>
        )}
      />
      <Footer hint={hint}>
        <Levels count={lines.depth} open={folding.toggled.length ? undefined : lines.open} onChange={openTo} />
      </Footer>
    </>
  );
}

export const TreeTab = (props: TabProps): ReactNode => <Lines {...props} style="tree" />;

export const JsonTab = (props: TabProps): ReactNode => <Lines {...props} style="json" />;
