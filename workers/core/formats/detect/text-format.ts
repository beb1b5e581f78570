import { JsonParser } from '../../data/json-parser.ts';
import { dataError, EspalierError } from '../../data/problem.ts';
import type { Format } from '../../spec/reading-options.ts';
import { refuseOtherText } from './other-text.ts';

const BY_EXTENSION: Partial<Record<Format, RegExp>> = {
  csv: /\.(csv|tsv|tab|psv)$/i,
  json: /\.(json[c5]?|geojson)$/i,
  jsonl: /\.(jsonl|ndjson|ldjson)$/i,
  yaml: /\.ya?ml$/i,
  xml: /\.xml$/i,
  xlsx: /\.(xls[xmb]?|f?ods)$/i,
  brackets: /\.(brackets|ptb|mrg|tueba)$/i,
  negra: /\.(negra|export)$/i,
};

const JSON_COMMENTS = /\/\/.*|\/\*[^]*?\*\//y;
const JSON_START =
  /^(\{\s*("|\}|\/[/*]|$)|\[\s*([[{"\]]|\/[/*]|$|(-?\d[\d.eE+-]*|true|false|null|NaN)\s*(,|\][ \t]*([\r\n]|$)|$)))/;
/** Read as CSV, either of these would give a header with no rows, or nonsense. */
const JSON_SCALAR = /^(-?\d[\d.eE+-]*|true|false|null|"[^"\r\n]*")\s*$/;
const MISQUOTED_RECORD = /^\{\s*('[^'\r\n]*'|[\p{L}_$][\p{L}\d_$]*)\s*:/u;
const XML_START = /^<(\?xml\s|!--|!DOCTYPE\s|[\p{L}_][^\s<>,;]*(\s[^<>]*)?>(?![,;\t|]))/u;
const WEB_PAGE = /^(<!--[^]{0,2000}?-->\s*)?<(!doctype html|html|head|body|table|meta)[\s>]/i;
const XML_WORKBOOK =
  /<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet|mimetype="application\/vnd\.oasis\.opendocument\.spreadsheet/;
const YAML_LINE = /^\s*(#|---|\.\.\.|%YAML|- |-$|("[^"]*"|'[^']*'|[^\s,;\t|"'][^,;\t|:]*):( |$)|$)/;

/** The format of a text, from its start. Where the name's extension fits the content, it wins. */
export function textFormat(sample: string, fileName: string): Format {
  const named = (Object.keys(BY_EXTENSION) as Format[]).find((format) => BY_EXTENSION[format]?.test(fileName));
  const start = sample.trimStart().slice(0, 20_000);
  const lines = start.split(/\r\n?|\n/, 51).slice(0, 50);

  if (start.startsWith('```')) {
    throw dataError('This text is inside a Markdown code fence. Remove the lines that start with ```.', { line: 1 });
  }
  if (WEB_PAGE.test(start) && named !== 'xml') {
    // Older business software saves a table as a web page and calls it .xls.
    if (named === 'xlsx' && /<table[\s>]/i.test(sample)) return 'xlsx';
    const remedy =
      'If it came from a download, that may have failed or asked for a login. A table on a page can be pasted.';
    throw dataError(`This is a web page, not data. ${remedy}`);
  }
  if (XML_START.test(start) && (named !== 'csv' || /^<\?xml|<\//.test(start)))
    return XML_WORKBOOK.test(start) ? 'xlsx' : 'xml';
  if (named === 'xml' && start[0] === '<') return 'xml';

  const isJson = JSON_START.test(withoutComments(start));
  if (isJson || named === 'jsonl') {
    const linesOfJson = jsonLineCount(sample);
    if (linesOfJson > (named === 'jsonl' ? 0 : 1)) return 'jsonl';
    if (isJson) return named === 'yaml' ? 'yaml' : 'json';
  }
  if (/^#(BOS|FORMAT|BOT)\s/m.test(start)) return 'negra';
  if (named === 'brackets' || (named !== 'csv' && isBrackets(lines))) return 'brackets';
  if (named === 'csv') return 'csv';
  if (!named) refuseOtherText(start, lines, fileName);
  if (named && named !== 'xlsx' && (named === 'yaml' || named === 'negra' || !isTable(lines))) return named;
  if (!named && (JSON_SCALAR.test(start) || MISQUOTED_RECORD.test(start))) return 'json';
  if (isYaml(lines)) return 'yaml';
  if (named === 'xlsx' && !isTable(lines)) {
    throw dataError('This file is named like a workbook, but holds plain text. Download or save it again.');
  }
  return 'csv';
}

function withoutComments(text: string): string {
  let rest = text;
  for (JSON_COMMENTS.lastIndex = 0; JSON_COMMENTS.test(rest); JSON_COMMENTS.lastIndex = 0) {
    rest = rest.slice(JSON_COMMENTS.lastIndex).trimStart();
  }
  return rest;
}

/** 0 unless the first line is a whole JSON value; then 1 if it is the only line, else 2. */
export function jsonLineCount(sample: string): number {
  const text = withoutComments(sample.trimStart());
  const end = text.search(/[\r\n]|$/);
  try {
    new JsonParser(text.slice(0, end), { warn: () => {} }).document();
  } catch (error) {
    if (error instanceof EspalierError) return 0;
    throw error;
  }
  return withoutComments(text.slice(end, end + 20_000).trimStart()) ? 2 : 1;
}

function isBrackets(lines: string[]): boolean {
  const text = lines.filter((line) => !/^\s*(%%|#|\*x\*)/.test(line)).join(' ');
  return /^\s*\([^\s(),;]*(\s*\(|\)\s*(\(|$)|\s+[^\s()]+\s*\)\s*(\(|$)|\s[^(),;]*\s\()/.test(text);
}

function isTable(lines: string[]): boolean {
  const filled = lines.filter((line) => line.trim());
  if (filled.length < 2 || filled.some((line) => /^\s*([[{<]|\/[/*]|"[^"]*"\s*:)/.test(line))) return false;
  return [',', ';', '\t', '|'].some(
    (delimiter) => filled.filter((line) => line.includes(delimiter)).length > 1 + filled.length / 3,
  );
}

function isYaml(lines: string[]): boolean {
  const filled = lines.filter((line) => /^\s*[^\s#]/.test(line));
  if (/^(%YAML|---(\s|$))/.test(filled[0] ?? '') && !isTable(filled.filter((line) => !YAML_LINE.test(line))))
    return true;
  return (
    filled.length > 0 && YAML_LINE.test(filled[0]) && filled.every((line) => YAML_LINE.test(line) || /^ +\S/.test(line))
  );
}
