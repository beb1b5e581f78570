export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** `"a", "b"`. */
export function quoteNames(names: readonly string[]): string {
  return names.map(quoteName).join(', ');
}

const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

/** A PostgreSQL text literal that means the same whatever the server's settings and the file's line ends. */
export function quoteText(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return /[\\\n\r]/.test(text) ? `E${quoted.replace(/[\\\n\r]/g, (special) => ESCAPES[special])}` : quoted;
}
