import { ChevronDown, ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { Focusable, Tooltip, TooltipTrigger } from 'react-aria-components';
import type { Summary } from '../../../workers/web/protocol.ts';
import { useRun, useSummary } from '../../engine/run-state.ts';
import { useProject } from '../../project/store.ts';
import { SECTIONS, type Section } from '../../steps/view.ts';
import { SummariseButton } from '../../summarise/SummariseButton.tsx';
import { isForControl, Kbd } from '../../ui/index.ts';
import { addStep, defaultGap } from '../actions.ts';
import { Help } from '../node/Help.tsx';
import { allEntries, EntryIcon, searchEntries, type PaletteEntry } from './entries.tsx';
import styles from './Palette.module.css';
import { writeDraggedStep } from './step-drag.ts';

/** The sections that suit the project's first source come first. */
function sectionsFor(data: Summary | undefined): Section[] {
  const isNested = data?.fields.some(({ type }) => type === 'record' || type === 'list');
  const leading: Section[] = data?.kind === 'forest' ? ['Trees', 'Edit trees'] : isNested ? ['Tables'] : [];
  return [...new Set([...leading, ...SECTIONS])];
}

export function Palette(): ReactNode {
  const [search, setSearch] = useState('');
  const [toggled, setToggled] = useState<Record<string, boolean>>({});
  const hasTrees = useRun(({ summaries }) => Object.values(summaries).some(({ kind }) => kind === 'forest'));
  const data = useSummary(useProject(({ graph }) => graph.nodes.find(({ kind }) => kind === 'source')?.id));
  const box = useRef<HTMLInputElement>(null);

  useEffect(() => {
    const onKeyDown = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== '/' || event.ctrlKey || event.metaKey || isForControl(event)) return;
      event.preventDefault();
      box.current?.focus();
    };
    document.addEventListener('keydown', onKeyDown, { capture: true });
    return () => document.removeEventListener('keydown', onKeyDown, { capture: true });
  }, []);

  const add = (op: string): void => {
    setSearch('');
    void addStep(op, defaultGap(op));
  };
  const found = search.trim() ? searchEntries(search) : undefined;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter' && found?.length) add(found[0].op);
    if (key === 'Escape') setSearch('');
  };
  const grid = (entries: PaletteEntry[]): ReactNode => (
    <div className={styles.grid}>
      {entries.map((entry) => (
        <Tile key={entry.op} entry={entry} onAdd={add} />
      ))}
    </div>
  );
  const section = (name: Section): ReactNode => {
    const entries = allEntries().filter(({ view }) => view.section === name);
    const isOpen = toggled[name] ?? (name !== 'Edit trees' || hasTrees);
    const Chevron = isOpen ? ChevronDown : ChevronRight;
    return (
      entries.length > 0 && (
        <div key={name}>
          <h3 className={styles.heading}>
            <button type="button" aria-expanded={isOpen} onClick={() => setToggled({ ...toggled, [name]: !isOpen })}>
              {name}
              <Chevron size={12} aria-hidden />
            </button>
          </h3>
          {isOpen && grid(entries)}
        </div>
      )
    );
  };
  return (
    <section aria-label="Add a step" className={styles.palette}>
      <div>
        <div className={styles.top}>
          <h2 className={styles.heading}>Add a step</h2>
          <SummariseButton />
        </div>
        <div className={styles.search}>
          <input
            ref={box}
            type="search"
            aria-label="Search steps"
            placeholder="Search steps…"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
            onKeyDown={onKeyDown}
          />
          {!search && <Kbd>/</Kbd>}
        </div>
      </div>
      {found ? (
        <>
          {grid(found)}
          <p role="status" className={styles.note}>
            {found.length
              ? `Enter adds ${found[0].view.title}.`
              : 'No step matches. Try a plainer word, such as “total”.'}
          </p>
        </>
      ) : (
        sectionsFor(data).map(section)
      )}
    </section>
  );
}

/** Not a `button`, which Firefox will not drag. */
function Tile({ entry, onAdd }: { entry: PaletteEntry; onAdd(op: string): void }): ReactNode {
  const { op, view } = entry;
  return (
    <TooltipTrigger delay={600} closeDelay={0}>
      <Focusable>
        <div
          role="button"
          tabIndex={0}
          draggable
          className={styles.tile}
          onDragStart={(event) => writeDraggedStep(event, op)}
          onClick={() => onAdd(op)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' && event.key !== ' ') return;
            event.preventDefault();
            onAdd(op);
          }}
        >
          <EntryIcon {...entry} />
          <span>{view.title}</span>
        </div>
      </Focusable>
      <Tooltip placement="right" offset={10} className={styles.card}>
        <strong>{view.title}</strong>
        <Help {...view} />
      </Tooltip>
    </TooltipTrigger>
  );
}
