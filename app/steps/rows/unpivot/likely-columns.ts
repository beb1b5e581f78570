import { nameAllocator } from '../../../../workers/core/descriptions.ts';
import type { Field } from '../../../../workers/web/protocol.ts';
import type { Config } from '../../../graph/index.ts';
import { namesOf, plainName } from '../column-names.ts';

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'fi', 'pl'];

let monthNames: Set<string> | undefined;

function isMonth(word: string): boolean {
  monthNames ??= new Set(
    LANGUAGES.flatMap((language) =>
      (['short', 'long'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month });
        return Array.from({ length: 12 }, (_, index) => plainName(format(new Date(2000, index, 15))));
      }),
    ),
  );
  return monthNames.has(plainName(word));
}

/** What a heading may be a value of, the most exact first. */
const PERIODS: [string, (heading: string) => boolean][] = [
  ['Date', (heading) => /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4}\b/.test(heading)],
  [
    'Month',
    (heading) => /^(\d{4}[-/.M]\d\d?|\d\d?[-/.]\d{4})$/.test(heading) || heading.split(/[^\p{L}\p{M}]+/u).some(isMonth),
  ],
  ['Quarter', (heading) => /(^|[^a-z])Q[1-4](?!\d)/i.test(heading)],
  ['Week', (heading) => /(^|[^a-z])(w|wk|kw|week) ?\d\d?(?!\d)/i.test(heading)],
  ['Year', (heading) => /(^|\D)(19|20)\d\d(?!\d)|^FY ?\d\d$/i.test(heading)],
];

const isTotal = (name: string): boolean => /\b(total|totaal|totale|sum|summe|gesamt|ytd|average)\b/i.test(name);
const isLabel = (name: string): boolean => /(^|[^a-z])(id|no|nr|number|code|year)\.?$/i.test(name);

/** The longest run of columns of one type. An empty column fits any. */
function longestRun(fields: readonly Field[], type: Field['type']): Field[] {
  let [best, run]: Field[][] = [[], []];
  for (const field of fields) {
    const fits = (field.type === type || (field.type === 'empty' && run.length > 0)) && !isLabel(field.name);
    run = fits ? [...run, field] : [];
    if (run.length > best.length) best = run;
  }
  return best;
}

/** The columns that are most likely values of one thing, and a name for that thing. A total would count twice. */
export function likelyColumns(all: readonly Field[]): { columns: string[]; of: string } | undefined {
  const fields = all.filter(({ name }) => !isTotal(name));
  const periodOf = ({ name }: Field): string | undefined => PERIODS.find(([, test]) => test(name.trim()))?.[0];
  const stemOf = ({ name }: Field): string | undefined => /^(.*\p{L})[ _]?\d+$/u.exec(name)?.[1];
  for (const kindOf of [periodOf, stemOf]) {
    const kinds = fields.map(kindOf);
    const [largest] = [...new Set(kinds)]
      .flatMap((of) => (of === undefined ? [] : { of, columns: namesOf(fields.filter((_, at) => kinds[at] === of)) }))
      .sort((a, b) => b.columns.length - a.columns.length);
    if (largest?.columns.length > 1) return largest;
  }
  const run = (['number', 'boolean', 'date', 'text'] as const)
    .map((type) => longestRun(fields.slice(1), type))
    .find(({ length }) => length > 1);
  return run && { columns: namesOf(run), of: 'Column' };
}

/** It names the columns that stay, so that next month's new column becomes rows too. */
export function newUnpivot(fields: readonly Field[]): Config {
  const likely = likelyColumns(fields);
  const keep = namesOf(fields).filter((name) => !likely?.columns.includes(name));
  const allocate = nameAllocator({ taken: keep });
  return { ...(likely && { keep }), names: allocate(likely?.of ?? 'Column'), values: allocate('Value') };
}
