import { SaxesParser } from 'saxes';
import { EspalierError } from '../../data/problem.ts';
import { finishInSlices, type Watch, type Work } from '../../data/work.ts';
import { damagedFile, latin1 } from '../bytes/bytes.ts';
import { decoderFor, textSource } from '../bytes/text.ts';
import { unzip, type ZipEntry } from '../bytes/zip.ts';
import { certainEncoding } from '../detect/encoding.ts';
import type { ReadContext, TextSource } from '../format.ts';
import { PlainCells } from './plain-cells.ts';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefixes. `text` is what stands in the element, after its last child. */
export interface PartListener {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
  /** Whole elements in their commonest spelling do not go through the parser. `take` follows each match. */
  shortcut?: { match(cells: PlainCells, at: number): boolean; take(cells: PlainCells): void };
}

export interface Relationship {
  /** The last word of its type: `worksheet`, `styles`. */
  type: string;
  path: string;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Undoes the `_x000D_` that stands for a character that XML cannot hold. */
export function unescapeText(text: string): string {
  return text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;
}

const [EXCLAMATION, LESS_THAN, QUESTION] = [33, 60, 63];
const SLICE_BYTES = 1 << 16;

/** Whether it has a comment, a CDATA section or an instruction. In those, what looks like an element is none. */
function hasOpaquePart(bytes: Uint8Array): boolean {
  return [EXCLAMATION, QUESTION].some((mark) => {
    for (let at = bytes.indexOf(mark); at >= 0; at = bytes.indexOf(mark, at + 1))
      if (bytes[at - 1] === LESS_THAN && latin1(bytes.subarray(at, at + 5)) !== '?xml ') return true;
    return false;
  });
}

function* parseWithShortcut(
  bytes: Uint8Array,
  parser: SaxesParser,
  { match, take }: NonNullable<PartListener['shortcut']>,
): Work<void> {
  const [cells, decode] = [new PlainCells(bytes), decoderFor('utf-8')];
  let [at, done] = [0, 0];
  const parseUpToHere = (): void => {
    if (at > done) parser.write(decode(bytes.subarray(done, at)));
    done = at;
  };
  const scan = (end: number): void => {
    while (at < end) {
      if (bytes[at] !== LESS_THAN || !match(cells, at)) at++;
      else {
        parseUpToHere();
        take(cells);
        at = done = cells.at;
      }
    }
    parseUpToHere();
  };
  while (at < bytes.length) {
    scan(Math.min(at + SLICE_BYTES, bytes.length));
    yield { done: at, total: bytes.length };
  }
}

/** The XML files in an .xlsx archive. */
export class XlsxParts {
  private constructor(
    private readonly byPath: Map<string, Uint8Array>,
    private readonly watch: Watch,
  ) {}

  static async open(entries: ZipEntry[], context: ReadContext): Promise<XlsxParts> {
    const wanted = entries.filter(
      ({ name }) => /\.(xml|rels)$/i.test(name) && !/pivotCache|drawings|calcChain/i.test(name),
    );
    const contents = await finishInSlices(unzip(wanted, context.maxBytes), context);
    const paths = wanted.map(({ name }) => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase());
    return new XlsxParts(new Map(paths.map((path, i) => [path, contents[i]])), context);
  }

  text(path: string): TextSource {
    const bytes = this.byPath.get(path.toLowerCase());
    if (!bytes) throw damagedFile('workbook');
    return textSource(() => [bytes], certainEncoding(bytes.subarray(0, 64)) ?? 'utf-8', this.watch, bytes.length);
  }

  async parse(path: string, { open, close, shortcut }: PartListener): Promise<void> {
    const parser = new SaxesParser({ position: false, xmlns: false });
    let text = '';
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      open?.(localName(name), attributes);
    });
    parser.on('text', (piece) => (text += piece));
    parser.on('cdata', (piece) => (text += piece));
    parser.on('closetag', ({ name }) => close?.(localName(name), text));
    try {
      const bytes = this.byPath.get(path.toLowerCase());
      if (shortcut && bytes && !certainEncoding(bytes.subarray(0, 64))?.startsWith('utf-16') && !hasOpaquePart(bytes))
        await finishInSlices(parseWithShortcut(bytes, parser, shortcut), this.watch);
      else for await (const piece of this.text(path)([0, 1])) parser.write(piece);
      parser.close();
    } catch (error) {
      throw error instanceof EspalierError || this.watch.signal?.aborted ? error : damagedFile('workbook');
    }
  }

  /** What the part at this path refers to, by id. The empty path is the archive itself. */
  async relationships(path: string): Promise<Map<string, Relationship>> {
    const found = new Map<string, Relationship>();
    await this.parse(path.replace(/[^/]*$/, '_rels/$&.rels'), {
      open(name, { Id = '', Type = '', Target = '' }) {
        const folder = Target.startsWith('/') ? '' : path.replace(/[^/]*$/, '');
        const target = (folder + Target).replace(/^\/|[^/]+\/\.\.\/|(?<=^|\/)\.\//g, '');
        if (name === 'Relationship') found.set(Id, { type: Type.replace(/.*\//, ''), path: target });
      },
    });
    return found;
  }
}
