import { useId, useState, type ReactNode } from 'react';
import type { Labels, LabelUse } from '../../../workers/core/descriptions.ts';
import { Button, Checkbox, ChoiceButton, Popover, TextField } from '../../ui/index.ts';
import styles from './forests.module.css';
import { useLabels } from './use-labels.ts';

interface LabelPickerProps {
  label: string;
  /** The nodes whose labels are offered. */
  among: readonly (keyof Labels)[];
  ticked: readonly string[];
  onChange(labels: string[], merge: string): void;
  placeholder?: string;
}

const HEADINGS: Record<keyof Labels, string> = { tops: 'Top nodes', phrases: 'Phrases', words: 'Words' };
const MOST_LISTED = 150;
/** In characters. */
const ROOM_ON_NODE = 12;

const isPunctuation = ({ examples }: LabelUse): boolean => /^[\p{P}`]+$/u.test(examples.join(''));

const inWords = (label: string): string => label || '(no label)';

/** The labels that arrive, to tick. */
export function LabelPicker(props: LabelPickerProps): ReactNode {
  const { label, ticked, placeholder = 'Choose…' } = props;
  const text = ticked.map(inWords).join(' ');
  const shown = ticked.filter((_, i) => i === 0 || ticked.slice(0, i + 1).join('  ').length <= ROOM_ON_NODE);
  const trigger = (
    <ChoiceButton aria-label={text ? `${label}: ${text}` : label}>
      <span title={text} className={text ? styles.ticked : styles.unset}>
        {text ? shown.map((each) => <b key={each}>{inWords(each)}</b>) : placeholder}
        {shown.length < ticked.length && `+${ticked.length - shown.length}`}
      </span>
    </ChoiceButton>
  );
  return (
    <Popover trigger={trigger} label={label} className={styles.sheet}>
      {(close) => <LabelList {...props} close={close} />}
    </Popover>
  );
}

function LabelList({ among, ticked, onChange, close }: LabelPickerProps & { close(): void }): ReactNode {
  const labels = useLabels();
  const [search, setSearch] = useState('');
  const [tickedAtFirst] = useState(ticked);
  const sitting = useId();

  const present = among.map((kind): [string, LabelUse[]] => [HEADINGS[kind], labels?.[kind] ?? []]);
  const known = new Set(present.flatMap(([, uses]) => uses.map(({ label }) => label)));
  const absent = labels ? tickedAtFirst.filter((label) => !known.has(label)) : [];
  const wanted = search.trim().toLowerCase();
  const fits = ({ label, examples }: LabelUse): boolean =>
    label.toLowerCase().includes(wanted) || examples.some((word) => word.toLowerCase() === wanted);
  const sections = [
    ...present,
    ['Not in these trees', absent.map((label) => ({ label, count: 0, examples: [] }))] as const,
  ]
    .map(([heading, uses]) => ({ heading, uses: uses.filter(fits) }))
    .filter(({ uses }) => uses.length);
  const listed = sections.flatMap(({ uses }) => uses.map(({ label }) => label));
  const punctuation = among.includes('words')
    ? (labels?.words ?? []).filter(isPunctuation).map(({ label }) => label)
    : [];
  const tick = (chosen: string[], isOn: boolean): void =>
    onChange(isOn ? [...new Set([...ticked, ...chosen])] : ticked.filter((label) => !chosen.includes(label)), sitting);

  return (
    <>
      <TextField
        label="Search the labels"
        hideLabel
        placeholder="Search…"
        autoFocus
        value={search}
        onChange={setSearch}
        className={styles.search}
      />
      <div className={styles.list}>
        {sections.map(({ heading, uses }) => (
          <div key={heading} role="group" aria-label={heading}>
            {(sections.length > 1 || !uses[0].count) && <div className={styles.heading}>{heading}</div>}
            {uses.slice(0, MOST_LISTED).map(({ label, count, examples }) => (
              <Checkbox
                key={label}
                aria-label={inWords(label)}
                className={styles.use}
                isSelected={ticked.includes(label)}
                onChange={(isOn) => tick([label], isOn)}
              >
                <b>{inWords(label)}</b>
                <span className={styles.examples}>{examples.join('  ')}</span>
                <span className={styles.count}>{count.toLocaleString('en')}</span>
              </Checkbox>
            ))}
            {uses.length > MOST_LISTED && <p className={styles.remark}>Search to see the rest.</p>}
          </div>
        ))}
        {!sections.length && (
          <p className={styles.remark}>
            {known.size ? 'No label matches.' : 'No labels arrive here yet. Wire this step to some trees.'}
          </p>
        )}
      </div>
      <div className={styles.foot}>
        <Button variant="quiet" size="small" onPress={() => tick(listed, true)}>
          Tick all
        </Button>
        <Button variant="quiet" size="small" onPress={() => tick(listed, false)}>
          Tick none
        </Button>
        {punctuation.length > 0 && (
          <Button variant="quiet" size="small" onPress={() => tick(punctuation, true)}>
            Punctuation
          </Button>
        )}
        <Button size="small" className={styles.atEnd} onPress={close}>
          Done
        </Button>
      </div>
    </>
  );
}
