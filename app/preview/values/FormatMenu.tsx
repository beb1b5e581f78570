import { ChevronDown, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, ToggleButton, ToggleButtonGroup } from 'react-aria-components';
import {
  fieldEntries,
  MAX_DECIMALS,
  MAX_SYMBOL,
  recordOf,
  type ColumnFormat,
  type ColumnLayout,
} from '../../../workers/core/descriptions.ts';
import { Checkbox, IconButton, Popover, TextField } from '../../ui/index.ts';
import styles from './FormatMenu.module.css';

type Formats = Record<string, ColumnFormat>;

interface FormatMenuProps {
  column: ColumnLayout;
  formats?: Formats;
  onChange: (formats: Formats) => void;
}

const STYLES = [
  { id: 'automatic', title: 'Automatic', sample: '' },
  { id: 'number', title: 'Number', sample: '1,234.50' },
  { id: 'percent', title: 'Percentage', sample: '61.8%' },
  { id: 'currency', title: 'Currency', sample: '$1,234.50' },
  { id: 'plain', title: 'As it is', sample: '1234.5' },
] as const;

function FormatForm({ column, formats = {}, onChange }: FormatMenuProps): ReactNode {
  const { key, formatKeys, format: shown, sharedKey } = column;
  const savedKey = formatKeys.find((name) => Object.hasOwn(formats, name));
  const saved = savedKey === undefined ? undefined : formats[savedKey];
  // The columns of a cross table come and go with the data, so they share a format unless the user says otherwise.
  const isShared = savedKey === undefined ? column.isPivoted : savedKey === sharedKey;

  const put = (format: ColumnFormat | undefined, toAll = isShared): void => {
    const target = toAll ? sharedKey : key;
    const isReplaced = (name: string): boolean =>
      toAll ? formatKeys.slice(0, formatKeys.indexOf(target) + 1).includes(name) : name === (format ? key : savedKey);
    const kept = fieldEntries(formats).filter(([name]) => !isReplaced(name));
    onChange(recordOf(format ? [...kept, [target, format]] : kept));
  };
  const current = saved ?? { style: shown.style };
  const stepDecimals = (by: number, icon: typeof Plus, label: string): ReactNode => (
    <IconButton
      variant="plain"
      size="small"
      icon={icon}
      label={label}
      onPress={() => put({ ...current, decimals: Math.min(MAX_DECIMALS, Math.max(0, shown.decimals + by)) })}
    />
  );

  return (
    <>
      <ToggleButtonGroup
        aria-label="Format"
        orientation="vertical"
        selectedKeys={[saved?.style ?? 'automatic']}
        className={styles.styles}
      >
        {STYLES.map(({ id, title, sample }) => (
          <ToggleButton key={id} id={id} onPress={() => put(id === 'automatic' ? undefined : { style: id })}>
            {title} <span aria-hidden>{sample}</span>
          </ToggleButton>
        ))}
      </ToggleButtonGroup>
      {shown.style !== 'plain' && (
        <div role="group" aria-label="Decimals" className={styles.row}>
          <span>Decimals</span>
          {stepDecimals(-1, Minus, 'Fewer decimals')}
          <output>{shown.decimals}</output>
          {stepDecimals(1, Plus, 'More decimals')}
        </div>
      )}
      {saved?.style === 'currency' && (
        <div className={styles.row}>
          <span aria-hidden>Symbol</span>
          <TextField
            label="Symbol"
            hideLabel
            size="small"
            className={styles.symbol}
            placeholder="$"
            value={saved.symbol ?? ''}
            onChange={(text) => put({ ...saved, symbol: text.trim().slice(0, MAX_SYMBOL) || undefined })}
          />
        </div>
      )}
      {saved && key !== sharedKey && (
        <Checkbox isSelected={isShared} onChange={(toAll) => put(saved, toAll)}>
          {sharedKey === '*' ? 'For all columns of figures' : 'For all columns like this one'}
        </Checkbox>
      )}
      <p className={styles.help}>A format changes how figures look, never the data.</p>
    </>
  );
}

/** A column's heading, which opens its format. */
export function FormatMenu(props: FormatMenuProps): ReactNode {
  const { title } = props.column;
  const trigger = (
    <AriaButton aria-label={`Format ${title}`} className={styles.heading}>
      <ChevronDown size={11} aria-hidden />
      <span title={title}>{title}</span>
    </AriaButton>
  );
  return (
    <Popover trigger={trigger} label={`Format of ${title}`} placement="bottom end" className={styles.menu}>
      <FormatForm {...props} />
    </Popover>
  );
}
