import { showValue } from '../../data/describe.ts';
import { note } from '../../data/problem.ts';
import { stringifyJson } from '../../data/stringify-json.ts';
import { isNumeric, type Value } from '../../data/value.ts';
import type { Delimiter } from '../../spec/reading-options.ts';
import type { WriteRequest } from '../format.ts';

export type CsvStyle = WriteRequest & { delimiter: Delimiter };

const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠](?!$))/;
/**
 * Where a formula would start if a spreadsheet divided a file of commas at semicolons, as Excel does in much of Europe.
 * It then heeds only the quotes of a row's first cell.
 */
const INNER_FORMULA = /(?<=;"?)(?=[=+\-@](?!$))|(?<=[\r\n]"?)(?==|[+\-@]\w+[(|])/g;
/** Of those, all but a signed number, as in `12.5;-3.2`. The cell's closing quote keeps it apart from what follows. */
const RUNNING_FORMULA = new RegExp(String.raw`(?:${INNER_FORMULA.source})(?![+-]\d[\d.,]*(?:;|$))`, 'g');
const LOCAL_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?$/;
const NEEDS_QUOTES: Record<Delimiter, RegExp> = {
  ',': /[",\r\n]|^\s|\s$/,
  ';': /[";\r\n]|^\s|\s$/,
  '|': /["|\r\n]|^\s|\s$/,
  '\t': /["\t\r\n]|^\s|\s$/,
};
/** Readers detect the delimiter from the header or a lone column, so there every possible delimiter is quoted. */
const ANY_DELIMITER = /[",;\t|\r\n]|^\s|\s$/;

/** Spells the cells of one of these columns, or its name. It tells of the first that it changes inside. */
export function cellSpeller(
  style: CsvStyle,
  column: number,
  names: readonly string[],
  isHeader = false,
): (value: Value) => string {
  const { delimiter, decimal, raw, spacedTimes } = style;
  const width = names.length;
  const needsQuotes = isHeader || width === 1 ? ANY_DELIMITER : NEEDS_QUOTES[delimiter];
  const guardsInside = !raw && delimiter === ',';
  let isTold = false;
  function guarded(text: string): string {
    const safe = text.replace(RUNNING_FORMULA, "'");
    if (safe === text || isTold) return safe;
    isTold = true;
    style.warn(
      note(
        `In the column "${names[column]}", text such as ${showValue(text, 40)} gets a ' inside, or a spreadsheet that ` +
          'divides at semicolons would run it as a formula. To keep it as it is, choose semicolons as the delimiter, or --raw.',
      ),
    );
    return safe;
  }
  return (value) => {
    if (value === null) return width === 1 ? '""' : '';
    let text = typeof value === 'string' ? value : stringifyJson(value);
    if (decimal === ',' && isNumeric(value)) text = text.replace('.', ',');
    if (spacedTimes && !isHeader && LOCAL_TIME.test(text)) text = text.replace('T', ' ');
    if (typeof value === 'string' && !raw && FORMULA.test(text)) text = `'${text}`;
    const hidesFormula = guardsInside && /[;\r\n]/.test(text) && text.search(INNER_FORMULA) >= 0;
    if (hidesFormula && column) text = guarded(text);
    return !text || hidesFormula || needsQuotes.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
}

export function headerLine(names: readonly string[], style: CsvStyle): string {
  const cells = names.map((name, column) => cellSpeller(style, column, names, true)(name));
  return (style.bom ? '\ufeff' : '') + (names.length ? `${cells.join(style.delimiter)}\r\n` : '');
}
