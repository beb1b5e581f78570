import { SaxesParser } from 'saxes';
import { dataError, type DataPlace } from '../../data/problem.ts';
import { MAX_DEPTH } from '../../data/value.ts';
import type { SourceFile } from '../format.ts';
import { ColumnSurvey } from '../grid/column-survey.ts';
import { MAX_EXPANSION, tooDeep } from '../limits.ts';
import { declareEntities } from './entities.ts';
import { unescapeName } from './names.ts';

/** What all the elements, or attributes, at one path have in common. */
export interface Shape {
  name: string;
  parent?: Shape;
  /** By the name in the file. A shape with any is a record wherever it is not empty. */
  children: Map<string, Shape>;
  isList: boolean;
  count: number;
  survey: ColumnSurvey;
  lastOwner?: XmlNode;
}

export interface XmlNode {
  shape: Shape;
  line: number;
  text: string;
  children?: XmlNode[];
}

const newShape = (name: string, parent?: Shape): Shape => ({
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
  const top: XmlNode = { shape: newShape(''), line: 1, text: '' };
  const open = [top];
  let [skippedLines, isStarted, isEnded] = [0, false, false];
  const place = (): DataPlace => ({ line: parser.line + skippedLines, column: Math.max(parser.column, 1) });

  function add(owner: XmlNode, name: string): XmlNode {
    let shape = owner.shape.children.get(name);
    if (!shape) owner.shape.children.set(name, (shape = newShape(unescapeName(name), owner.shape)));
    shape.isList ||= shape.lastOwner === owner;
    shape.lastOwner = owner;
    shape.count++;
    const node: XmlNode = { shape, line: parser.line + skippedLines, text: '', children: undefined };
    if (owner.children) owner.children.push(node);
    else owner.children = [node];
    return node;
  }

  function finish(node: XmlNode, text: string): void {
    node.text = text;
    node.shape.survey.add(text, node.line);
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
    const hasElements = node.children?.at(-1)?.shape.name.startsWith('@') === false;
    finish(node, hasElements ? node.text.trim() : withoutLayout(node.text));
  });
  parser.on('error', ({ message }) => {
    if (isEnded)
      throw dataError(
        `The XML ends before <${open.at(-1)?.shape.name || 'its root'}> does. Was the file cut short?`,
        place(),
      );
    const hint = /entity/.test(message) ? ' Write an ampersand itself as &amp;.' : '';
    throw dataError(`This is not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}.${hint}`, place());
  });

  for await (const piece of file.chunks([0, 1])) {
    // Empty lines before the declaration are a fault that no person minds.
    const start: number = isStarted ? 0 : piece.search(/\S|$/);
    skippedLines += piece.slice(0, start).split(/\r\n?|\n/).length - 1;
    isStarted ||= start < piece.length;
    parser.write(piece.slice(start));
  }
  isEnded = true;
  parser.close();
  return top;
}

/** Text on lines of its own, between its tags, loses the line ends and the indentation around it. */
function withoutLayout(text: string): string {
  return text[0] === '\n' && text.slice(text.trimEnd().length).includes('\n') ? text.trim() : text;
}
