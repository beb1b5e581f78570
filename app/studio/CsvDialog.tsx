import { useState, type ReactNode } from 'react';
import type { Delimiter, WriteOptions } from '../../workers/core/descriptions.ts';
import { Button, Checkbox, Dialog, Select, type Option } from '../ui/index.ts';

export type CsvOptions = Required<Pick<WriteOptions, 'delimiter' | 'decimal' | 'bom' | 'spacedTimes'>>;

const DELIMITERS: Option<Delimiter>[] = [
  { id: ',', label: 'Comma', description: 'For Excel where numbers have a decimal point' },
  { id: ';', label: 'Semicolon', description: 'For Excel where numbers have a decimal comma' },
  { id: '\t', label: 'Tab' },
  { id: '|', label: 'Vertical bar' },
];

const MARKS: Option<CsvOptions['decimal']>[] = [
  { id: '.', label: 'Point: 1234.5' },
  { id: ',', label: 'Comma: 1234,5' },
];

const withDelimiter = (delimiter: Delimiter): Pick<CsvOptions, 'delimiter' | 'decimal'> => ({
  delimiter,
  decimal: delimiter === ';' ? ',' : '.',
});

/** An Excel that expects a decimal comma also expects semicolons, and would put each row of commas in one cell. */
const withDecimal = (decimal: CsvOptions['decimal'], { delimiter }: CsvOptions): Partial<CsvOptions> =>
  decimal === ',' && delimiter === ',' ? withDelimiter(';') : { decimal };

/** The last choice, and at first what Excel expects in the browser's language. */
let remembered: CsvOptions = {
  ...withDelimiter((1.5).toLocaleString().includes(',') ? ';' : ','),
  bom: true,
  spacedTimes: true,
};

interface CsvDialogProps {
  onDownload: (options: CsvOptions) => void;
  onClose: () => void;
}

export function CsvDialog({ onDownload, onClose }: CsvDialogProps): ReactNode {
  const [options, setOptions] = useState(remembered);
  const change = (patch: Partial<CsvOptions>): void => setOptions({ ...options, ...patch });

  function confirm(): void {
    remember(options);
    onClose();
    onDownload(options);
  }

  const footer = (
    <Button variant="primary" onPress={confirm}>
      Download
    </Button>
  );
  return (
    <Dialog title="CSV for Excel" width={400} onClose={onClose} footer={footer}>
      <Select
        label="Separator"
        options={DELIMITERS}
        value={options.delimiter}
        onChange={(delimiter) => change(withDelimiter(delimiter))}
      />
      <Select
        label="Decimal mark"
        options={MARKS}
        value={options.decimal}
        onChange={(decimal) => change(withDecimal(decimal, options))}
      />
      <Checkbox
        isSelected={options.bom}
        onChange={(bom) => change({ bom })}
        help="Without it, Excel garbles letters such as é and ß."
      >
        Start with a byte-order mark
      </Checkbox>
      <Checkbox
        isSelected={options.spacedTimes}
        onChange={(spacedTimes) => change({ spacedTimes })}
        help="With a T in place of the space, Excel takes them for text."
      >
        Write times as 2024-01-31 17:45:00
      </Checkbox>
    </Dialog>
  );
}

function remember(options: CsvOptions): void {
  remembered = options;
}
