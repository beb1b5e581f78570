import { SaxesParser } from 'saxes';
import { dataError, type DataPlace } from '../../data/problem.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import type { SourceFile } from '../format.ts';
import { ColumnSurvey } from '../grid/column-survey.ts';
import { MAX_EXPANSION, tooDeep } from '../limits.ts';
import { declareEntities } from './entities.ts';
import { unescapeName } from './names.ts';

/** What is known about all the elements, or attributes, at one path. */
export interface XmlPath {
  name: string;
  parent?: XmlPath;
  /** By the name in the file. If there are any, every non-empty element at this path is read as a record. */
  children: Map<string, XmlPath>;
  isList: boolean;
  count: number;
  survey: ColumnSurvey;
  lastOwner?: XmlNode;
}

export interface XmlNode {
  path: XmlPath;
  line: number;
  text: string;
  children?: XmlNode[];
}

const newPath = (name: string, parent?: XmlPath): XmlPath => ({
  name,
  parent,
  children: new Map(),
  isList: false,
  count: 0,
  survey: new ColumnSurvey(),
});

/** Gives a node that stands for the document, whose only child is the root. */
export async function parseXml(file: SourceFile): Promise<XmlNode> {
  const parser = new SaxesParser();
  const top: XmlNode = { path: newPath(''), line: 1, text: '' };
  const open = [top];
  let [skippedLines, isStarted, isEnded] = [0, false, false];
  const place = (): DataPlace => ({ line: parser.line + skippedLines, column: Math.max(parser.column, 1) });

  function add(owner: XmlNode, name: string): XmlNode {
    let path = owner.path.children.get(name);
    if (!path) owner.path.children.set(name, (path = newPath(unescapeName(name), owner.path)));
    path.isList ||= path.lastOwner === owner;
    path.lastOwner = owner;
    path.count++;
    const node: XmlNode = { path, line: parser.line + skippedLines, text: '', children: undefined };
    if (owner.children) owner.children.push(node);
    else owner.children = [node];
    return node;
  }

  function finish(node: XmlNode, text: string): void {
    node.text = text;
    node.path.survey.add(text, node.line);
  }

  parser.on('doctype', (doctype) =>
    declareEntities(doctype, parser.ENTITIES, Math.min(file.bytes.length * MAX_EXPANSION, file.maxBytes), place),
  );
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) throw tooDeep(place());
    const node = add(open[open.length - 1], name);
    for (const key in attributes) if (key !== 'xsi:nil') finish(add(node, `@${key}`), attributes[key]);
    open.push(node);
  });
  const onText = (text: string): void => {
    const node = open[open.length - 1];
    // The indentation between elements is not kept.
    if (node.text || text.trim()) node.text += text;
  };
  parser.on('text', onText);
  parser.on('cdata', onText);
  parser.on('closetag', () => {
    const node = open.pop() as XmlNode;
    const hasElements = node.children?.at(-1)?.path.name.startsWith('@') === false;
    finish(node, hasElements ? node.text.trim() : withoutLayout(node.text));
  });
  parser.on('error', ({ message }) => {
    if (isEnded)
      throw dataError(
        `The XML ends before <${open.at(-1)?.path.name || 'its root'}> does. Was the file cut short?`,
        place(),
      );
    const hint = /entity/.test(message) ? ' Write an ampersand itself as &amp;.' : '';
    throw dataError(`This is not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}.${hint}`, place());
  });

  for await (const piece of file.chunks([0, 1])) {
    // Blank lines before the declaration are invalid XML, but harmless, so they are skipped.
    const start: number = isStarted ? 0 : piece.search(/\S|$/);
    skippedLines += piece.slice(0, start).split(/\r\n?|\n/).length - 1;
    isStarted ||= start < piece.length;
    parser.write(piece.slice(start));
  }
  isEnded = true;
  parser.close();
  return top;
}

/** Trims text that is on lines of its own between its tags. */
function withoutLayout(text: string): string {
  return text[0] === '\n' && text.slice(text.trimEnd().length).includes('\n') ? text.trim() : text;
}
