// A character that an XML name cannot hold is spelt `_x0020_`, as databases and .NET do. `_x_` is the empty name.

const START = String.raw`A-Z_a-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u3001-\ud7ff`;
const UNFIT = new RegExp(String.raw`^[^${START}]|[^\u0300-\u036f${START}\d.-]|_(?=x[\da-fA-F]{4}|x_$)`, 'g');
const EMPTY = '_x_';

export function escapeName(name: string): string {
  return name.replace(UNFIT, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`) || EMPTY;
}

export function unescapeName(name: string): string {
  return name === EMPTY
    ? ''
    : name.replace(/_x([\da-fA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
