import { JsonParser } from '../../data/json-parser.ts';
import { parseNatively } from '../../data/parse-json.ts';
import { dataError, type Problem } from '../../data/problem.ts';
import type { Value } from '../../data/value.ts';
import { sampleOf } from '../bytes/text.ts';
import { jsonLineCount } from '../detect/text-format.ts';
import type { Batches, ReadContext, TextSource } from '../format.ts';
import { hasDeclaredFields, RecordSurvey } from '../grid/records.ts';

const MAX_LINE_LENGTH = 250_000_000;
const LINE_END = /\r\n?|\n/;

interface Batch {
  values: Value[];
  lines: number[];
}

/** Undefined if the first value does not end on its line. Declared columns need an extra pass. */
export async function openJsonLines(source: TextSource, context: ReadContext): Promise<Batches | undefined> {
  const sample = await sampleOf(source);
  if (LINE_END.test(sample) && !jsonLineCount(sample)) return undefined;
  const warned = new Set<string>();
  const warn = (problem: Problem): void => {
    if (warned.size < 10 && !warned.has(problem.message) && warned.add(problem.message)) context.warn(problem);
  };
  if (!hasDeclaredFields(context)) {
    return async function* () {
      for await (const { values } of parseLines(source([0, 1]), warn)) yield values;
    };
  }

  const survey = new RecordSurvey(context);
  for await (const { values, lines } of parseLines(source([0, 0.5]), warn)) {
    values.forEach((value, i) => survey.add(value, lines[i]));
  }
  const { convert, reportRejected } = survey.finish();
  return async function* () {
    for await (const { values, lines } of parseLines(source([0.5, 1]), warn)) {
      yield values.map((value, i) => convert(value, { line: lines[i] }));
    }
    reportRejected();
  };
}

async function* parseLines(pieces: AsyncIterable<string>, warn: (problem: Problem) => void): AsyncGenerator<Batch> {
  let [pending, line] = ['', 0];
  const parse = (texts: string[]): Batch => {
    const batch: Batch = { values: [], lines: [] };
    for (const text of texts) {
      line++;
      let value = text ? parseNatively(text) : undefined;
      if (value === undefined) {
        const parser = new JsonParser(text, { warn, firstLine: line });
        if (parser.isAtEnd()) continue;
        value = parser.document();
      }
      batch.values.push(value);
      batch.lines.push(line);
    }
    return batch;
  };
  for await (const piece of pieces) {
    // A final CR is held back, since its LF may be in the next chunk.
    const end = Math.max(piece.lastIndexOf('\n'), piece.slice(0, -1).lastIndexOf('\r')) + 1;
    if (end) yield parse((pending + piece.slice(0, end)).split(LINE_END).slice(0, -1));
    pending = end ? piece.slice(end) : pending + piece;
    if (pending.length > MAX_LINE_LENGTH) throw dataError('This line is over the limit of 250 MB.', { line: line + 1 });
  }
  yield parse(pending.split(LINE_END));
}
