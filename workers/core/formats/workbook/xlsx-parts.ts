import { SaxesParser } from 'saxes';
import { EspalierError } from '../../data/problem.ts';
import { finishInSlices, type Watch } from '../../data/work.ts';
import { damagedFile } from '../bytes/bytes.ts';
import { textSource } from '../bytes/text.ts';
import { unzip, type ZipEntry } from '../bytes/zip.ts';
import { certainEncoding } from '../detect/encoding.ts';
import type { ReadContext, TextSource } from '../format.ts';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefixes. `text` is what stands in the element, after its last child. */
export interface PartListener {
  open?(name: string, attributes: Attributes): void;
  close?(name: string, text: string): void;
  /**
   * Whole elements in their commonest spelling, which go to `take` and not through the XML parser, at a fraction of its
   * cost. The pattern is global, and matches no entity or carriage return.
   */
  shortcut?: { pattern: RegExp; take(match: RegExpExecArray): void };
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

/** Whether a comment, a CDATA section or an instruction starts here. In those, what looks like an element is none. */
function hasOpaquePart(piece: string, before: string): boolean {
  return ['!', '?'].some((mark) => {
    for (let at = piece.indexOf(mark); at >= 0; at = piece.indexOf(mark, at + 1))
      if ((at ? piece[at - 1] : before) === '<' && !piece.startsWith('?xml ', at)) return true;
    return false;
  });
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
      let last = '';
      for await (const piece of this.text(path)([0, 1])) {
        if (hasOpaquePart(piece, last)) shortcut = undefined;
        last = piece.slice(-1) || last;
        let done = 0;
        for (let match; shortcut && (match = shortcut.pattern.exec(piece)); done = shortcut.pattern.lastIndex) {
          if (match.index > done) parser.write(piece.slice(done, match.index));
          shortcut.take(match);
        }
        parser.write(piece.slice(done));
      }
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
