/** A drawing on the page as a file that stands alone, at its natural size. */
export function svgFile(drawing: SVGSVGElement): string {
  const copy = drawing.cloneNode(true) as SVGSVGElement;
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    for (const name of ['class', 'style', 'role', 'tabindex']) element.removeAttribute(name);
    if (element !== copy) element.removeAttribute('aria-label');
  }
  copy.setAttribute('width', String(drawing.viewBox.baseVal.width));
  copy.setAttribute('height', String(drawing.viewBox.baseVal.height));
  // XML cannot hold these characters, even escaped, and the data may contain them.
  const xml = new XMLSerializer()
    .serializeToString(copy)
    .replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${xml}\n`;
}
