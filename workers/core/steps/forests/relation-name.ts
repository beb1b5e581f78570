/** `left<->right`, with `.column` where that tells two links between the same groups apart. */
export function relationName(left: string, right: string, column?: string): string {
  return `${left}<->${right}${column === undefined ? '' : `.${column}`}`;
}
