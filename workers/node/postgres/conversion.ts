import type { StoredColumn } from './catalog.ts';

/** How a staged value, which is JSON text, becomes a value of a stored column. Both are SQL. */
export interface Conversion {
  value: string;
  /** True where that would not be the value in the data. Without it, the conversion is exact and cannot fail. */
  loss?: string;
}

// PostgreSQL also reads `03/04/2024` by its settings, `today` by its clock, and drops what a type has no place for.
const DAY = String.raw`(\d{4}[-/.]\d\d?[-/.]\d\d?|\d{8})`;
const CLOCK = String.raw`([01]?\d|2[0-3]):\d\d(:[0-5]\d(\.\d{1,6}0*)?)?`;
const UTC = '( ?(Z|UTC|[+-]00(:?00)?))?';
const ZONE = String.raw`( ?(Z|UTC|[+-]\d\d(:?\d\d){0,2}))?`;

const TIME_FORMS: Record<string, string | undefined> = {
  date: DAY,
  time: CLOCK + UTC,
  timetz: CLOCK + ZONE,
  timestamp: `${DAY}([T ]${CLOCK}${UTC})?`,
  timestamptz: `${DAY}([T ]${CLOCK}${ZONE})?`,
};

const RANGE_OF: Record<string, string | undefined> = { date: 'date', ts: 'timestamp', tstz: 'timestamptz' };

export function conversionTo({ type, category, declared, unlimited }: StoredColumn, json: string): Conversion {
  const text = `(${json}::json #>> '{}')`;
  const isPlain = declared === type || ['bigint', 'boolean'].includes(declared);
  if (type.startsWith('json') || category === 'B' || (isPlain && ['int8', 'numeric'].includes(type)))
    return { value: `${json}::${declared}` };
  if (declared === 'text') return { value: text };

  if (type === 'money') {
    // From text, the server's locale would decide what the point means.
    const value = `${json}::numeric::${declared}`;
    return { value, loss: `${value}::numeric <> ${json}::numeric` };
  }
  if (category === 'N')
    return { value: `${json}::${declared}`, loss: `${json}::${declared}::text::numeric <> ${json}::numeric` };
  if (category === 'A' || category === 'C') {
    const value = `(SELECT v FROM json_to_record(json_build_object('v', ${json}::json)) AS r(v ${declared}))`;
    return { value, loss: `jsonb_strip_nulls(to_jsonb(${value})) <> jsonb_strip_nulls(${json}::jsonb)` };
  }
  if (type === 'bytea') {
    const isHex = `starts_with(${text}, '\\x')`;
    const value = `(CASE WHEN ${isHex} THEN ${text}::bytea ELSE decode(${text}, 'base64') END)::${declared}`;
    return {
      value,
      loss: `NOT ${isHex} AND translate(encode(${value}, 'base64'), chr(10), '') <> translate(${text}, chr(10), '')`,
    };
  }

  // A cast cuts, pads or rounds to the limit in brackets without a word.
  const value = `${text}::${declared}`;
  if (category === 'S' || type === 'char')
    return { value, loss: `${value}::text <> ${type === 'bpchar' ? `rtrim(${text})` : text}` };
  const isCut = `${value}::text <> ${text}::${unlimited}::text`;
  const form = TIME_FORMS[type];
  const bound = TIME_FORMS[RANGE_OF[/^(\w+?)(multi)?range$/.exec(type)?.[1] ?? ''] ?? ''];
  const pattern = form ?? (bound && `([][(){}", ]|empty|-?infinity|${bound})*`);
  if (!pattern) return { value, loss: isCut };
  // Such forms as `infinity` come back as they went in.
  return {
    value,
    loss: `CASE WHEN ${text} ~* '^(${pattern})$' THEN ${isCut} ELSE to_json(${value}) #>> '{}' <> ${text} END`,
  };
}
