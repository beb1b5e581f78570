import { DECLARATION, escapeText, MAIN_NAMESPACE } from './markup.ts';
import type { CellStyle } from './sheet.ts';

const FIRST_CUSTOM_FORMAT = 164;
const BUILT_IN_FORMATS = new Map([
  ['', 0],
  ['0', 1],
  ['@', 49],
]);
const PLAIN: CellStyle = {};

/** Distinct pieces of markup, numbered in order of first use. */
class Catalogue {
  readonly indexes = new Map<string, number>();

  constructor(...first: string[]) {
    first.forEach((entry) => this.indexOf(entry));
  }

  indexOf(entry: string): number {
    if (!this.indexes.has(entry)) this.indexes.set(entry, this.indexes.size);
    return this.indexes.get(entry) as number;
  }

  markup(tag: string): string {
    return `<${tag} count="${this.indexes.size}">${[...this.indexes.keys()].join('')}</${tag}>`;
  }
}

const rgb = (color: string): string => `rgb="FF${escapeText(color)}"`;
const fillOf = (pattern: string, inside = ''): string =>
  `<fill><patternFill patternType="${pattern}">${inside}</patternFill></fill>`;

export class StyleSheet {
  private readonly formats = new Catalogue();
  private readonly fonts = new Catalogue();
  // Excel takes the first two fills to be these, whatever they say.
  private readonly fills = new Catalogue(fillOf('none'), fillOf('gray125'));
  private readonly borders = new Catalogue();
  private readonly cellStyles = new Catalogue();
  private readonly known = new WeakMap<CellStyle, Map<string, number>>();

  constructor() {
    this.indexOf(PLAIN, '');
  }

  /** `format` takes the place of the style's own. */
  indexOf(style: CellStyle | undefined, format: string): number {
    const given = style ?? PLAIN;
    let byFormat = this.known.get(given);
    if (!byFormat) this.known.set(given, (byFormat = new Map()));
    let index = byFormat.get(format);
    if (index === undefined) byFormat.set(format, (index = this.add(given, format)));
    return index;
  }

  private add(
    { bold, color, fill, border, indent, align = indent ? 'left' : undefined }: CellStyle,
    format: string,
  ): number {
    const font = `<font>${bold ? '<b/>' : ''}<sz val="11"/>${color ? `<color ${rgb(color)}/>` : ''}<name val="Calibri"/></font>`;
    const side = (name: string): string =>
      name === border ? `<${name} style="thin"><color ${rgb('B8C0C8')}/></${name}>` : `<${name}/>`;
    const ids = [
      `numFmtId="${BUILT_IN_FORMATS.get(format) ?? FIRST_CUSTOM_FORMAT + this.formats.indexOf(format)}"`,
      `fontId="${this.fonts.indexOf(font)}"`,
      `fillId="${fill ? this.fills.indexOf(fillOf('solid', `<fgColor ${rgb(fill)}/>`)) : 0}"`,
      `borderId="${this.borders.indexOf(`<border>${['left', 'right', 'top', 'bottom', 'diagonal'].map(side).join('')}</border>`)}"`,
    ];
    const applied = 'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"';
    const alignment = align ? `<alignment horizontal="${align}" indent="${Math.min(indent ?? 0, 250)}"/>` : '';
    return this.cellStyles.indexOf(`<xf ${ids.join(' ')} xfId="0" ${applied}>${alignment}</xf>`);
  }

  markup(): string {
    const formats = [...this.formats.indexes].map(
      ([code, index]) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${escapeText(code)}"/>`,
    );
    return [
      `${DECLARATION}<styleSheet xmlns="${MAIN_NAMESPACE}">`,
      formats.length ? new Catalogue(...formats).markup('numFmts') : '',
      this.fonts.markup('fonts'),
      this.fills.markup('fills'),
      this.borders.markup('borders'),
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      this.cellStyles.markup('cellXfs'),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
    ].join('');
  }
}
