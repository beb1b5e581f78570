import { labelName, labelType, type ShownNode } from '../../../../workers/core/descriptions.ts';

const MOST_NOTES = 3;

export function clipped(text: string, length = 32): string {
  const characters = [...text.slice(0, 2 * length + 2)];
  return characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : text;
}

/** The label as drawn. Its type is shown by its colour and shape. */
export function captionOf({ label, features }: Pick<ShownNode, 'label' | 'features'>): string {
  const name = labelName(label);
  if (name !== null) return clipped(labelType(label) === 'ENT' ? name : name.replace('<->', ' ↔ '), 40);
  const annotation = features?.annotation;
  return clipped(annotation ? `${label}${annotation.startsWith('=') ? '' : '-'}${annotation}` : label);
}

/** A word's features, shown below it. When there are too many, the newest are kept. */
export function notesOf({ features = {} }: ShownNode): string[] {
  const shown = Object.entries(features).filter(([name]) => !['annotation', 'comment', 'secondary'].includes(name));
  const note = ([name, value]: [string, string]): string =>
    name === 'lemma' || name === 'morph' ? value : `${name}: ${value}`;
  return shown.slice(-MOST_NOTES).map((feature) => clipped(note(feature), 20));
}

/** Everything about a node, for its tooltip. */
export function detailsOf({ label, text, edge, features = {}, change }: ShownNode): string {
  const lines = Object.entries({ ...(edge && { edge }), ...features }).map(([name, value]) => `${name}: ${value}`);
  return [label, text && clipped(text, 400), ...lines, change && `(${change})`].filter(Boolean).join('\n');
}
