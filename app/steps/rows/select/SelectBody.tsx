import { GripVertical } from 'lucide-react';
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { followRename, patchConfig } from '../../../graph/index.ts';
import { editGraph } from '../../../project/store.ts';
import { Checkbox, TextField } from '../../../ui/index.ts';
import type { ViewProps } from '../../view.ts';
import { namesOf } from '../column-names.ts';
import styles from '../columns.module.css';
import { ColumnList } from '../ColumnTicks.tsx';
import { readChoices, withNewName, writeChoices, type ColumnChoice } from './choice.ts';

export function SelectBody({ node, arriving, set }: ViewProps): ReactNode {
  const given = namesOf(arriving?.fields);
  const choices = readChoices(node.config, given);
  const names = choices.map(({ name }) => name);
  const [drag, setDrag] = useState<{ from: number; to: number }>();
  const write = (next: ColumnChoice[], listsKept = node.config.keep !== undefined): void =>
    set(writeChoices(next, listsKept));
  const ticked = (some: string[], isKept: boolean): ColumnChoice[] =>
    choices.map((choice) => (some.includes(choice.name) ? { ...choice, isKept } : choice));
  // Whoever starts from none is choosing what stays, and whoever starts from all is choosing what goes.
  const tickAll = (some: string[], isKept: boolean): void =>
    write(ticked(some, isKept), !isKept && some.length === names.length ? true : undefined);
  const move = (from: number, to: number): void => {
    if (from !== to && choices[to]) write(choices.toSpliced(from, 1).toSpliced(to, 0, choices[from]), true);
  };
  const rename = (place: number, wanted: string): void => {
    const next = withNewName(choices, names[place], wanted);
    const patch = writeChoices(next, node.config.keep !== undefined);
    editGraph((graph) =>
      followRename(patchConfig(graph, node.id, patch), node.id, choices[place].newName, next[place].newName),
    );
  };

  function grip(from: number): ReactNode {
    const onKeyDown = (event: KeyboardEvent): void => {
      const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!step) return;
      event.preventDefault();
      event.stopPropagation();
      const kept = choices.filter(({ isKept }) => isKept);
      move(from, choices.indexOf(kept[kept.indexOf(choices[from]) + step]));
    };
    const onPointerMove = ({ currentTarget, clientX, clientY }: PointerEvent): void => {
      const row = drag && document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-place]');
      if (row?.parentElement?.contains(currentTarget)) setDrag({ from, to: Number(row.dataset.place) });
    };
    return (
      <button
        type="button"
        aria-label={`Move ${names[from]}`}
        title="Drag, or press the up and down arrows"
        className={`${styles.grip} nodrag nokey`}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => (event.currentTarget.setPointerCapture(event.pointerId), setDrag({ from, to: from }))}
        onPointerMove={onPointerMove}
        onPointerUp={() => drag && move(from, drag.to)}
        onLostPointerCapture={() => setDrag(undefined)}
      >
        <GripVertical size={13} aria-hidden />
      </button>
    );
  }

  function row(name: string): ReactNode {
    const place = names.indexOf(name);
    const { isKept, newName } = choices[place];
    const lands = drag?.to === place && drag.from !== place ? (place < drag.from ? 'above' : 'below') : undefined;
    const aside = arriving && !given.includes(name) ? 'missing' : isKept && newName !== name && `was ${name}`;
    return (
      <div key={name} className={styles.column} data-place={place} data-lands={lands}>
        <Checkbox aria-label={`Keep ${name}`} isSelected={isKept} onChange={(isOn) => write(ticked([name], isOn))} />
        {isKept ? (
          <TextField
            label={`Name of ${name}`}
            hideLabel
            isQuiet
            size="small"
            className={styles.name}
            value={newName}
            onCommit={(wanted) => rename(place, wanted)}
          />
        ) : (
          <span className={styles.dropped}>{name}</span>
        )}
        {aside && <small title={aside}>{aside}</small>}
        {isKept && grip(place)}
      </div>
    );
  }

  return (
    <ColumnList names={names} onTickAll={tickAll}>
      {row}
    </ColumnList>
  );
}

export function SelectOptions({ node, arriving, set }: ViewProps): ReactNode {
  const choices = readChoices(node.config, namesOf(arriving?.fields));
  return (
    <Checkbox
      isSelected={node.config.keep === undefined}
      isDisabled={!arriving}
      help="A column that a later file adds is kept. The columns then stand in the order that they arrive in."
      onChange={(isOn) => set(writeChoices(choices, !isOn))}
    >
      Keep new columns
    </Checkbox>
  );
}
