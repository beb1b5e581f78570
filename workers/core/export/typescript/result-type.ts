import type { Kind } from '../../data/dataset.ts';
import { typeOf } from '../../data/types/input-types.ts';
import { ANY, listOf, namedType, NOTHING, orNull, typeOfInput, type Type } from '../../data/types/types.ts';
import type { Value } from '../../data/value.ts';
import { stepTable, type Step, type StepOf } from '../../spec/steps.ts';
import type { AnyStep } from '../../steps/definition/step.ts';
import { fieldType, formulaType, itemType, type Groups } from './formula-type.ts';

export const KIND_TYPES: Record<Kind, Type> = {
  value: ANY,
  tables: namedType('Tables'),
  forest: listOf(namedType('TreeNode')),
};

interface Context {
  groups: Groups;
  sourceType(name: string): Type;
}

function withField(record: Type, name: string, type: Type): Type {
  if (record.kind !== 'record') return { kind: 'record', fields: new Map([[name, type]]), isOpen: true };
  return { ...record, mayBeNull: false, fields: new Map(record.fields).set(name, type) };
}

function typeOfField({ steps, expr, value }: StepOf<'dict'>['fields'][number], input: Type, context: Context): Type {
  if (steps) return resultType(steps, input, context);
  if (expr !== undefined) return formulaType(expr, input, context.groups);
  return value === null ? NOTHING : typeOfInput(typeOf(value as Value));
}

function stepType(step: Step, input: Type, context: Context): Type {
  const { groups } = context;
  const item = itemType(input);
  switch (step.op) {
    case 'filter':
    case 'sort':
    case 'distinct':
    case 'limit':
      return listOf(item);
    case 'map':
      return listOf(step.steps ? resultType(step.steps, item, context) : formulaType(step.expr ?? '$', item, groups));
    case 'apply':
      return formulaType(step.expr, input, groups);
    case 'groupkey':
      return groups[step.level ?? 0]?.key ?? NOTHING;
    case 'groupby': {
      const group = { key: formulaType(step.key, item, groups), whole: listOf(item) };
      const of = resultType(step.each ?? [], group.whole, { ...context, groups: [group, ...groups] });
      return { kind: step.as === 'object' ? 'dictionary' : 'list', of };
    }
    case 'dict':
      return {
        kind: 'record',
        fields: new Map(step.fields.map((field) => [field.name, typeOfField(field, input, context)])),
      };
    case 'compute':
      return listOf(
        step.fields.reduce((record, field) => withField(record, field.name, typeOfField(field, record, context)), item),
      );
    case 'unnest':
      return listOf(withField(item, step.field, orNull(itemType(fieldType(item, step.field)))));
    case 'lookup': {
      const found = itemType(context.sourceType(step.from));
      return listOf(withField(item, step.as, step.many ? listOf(found) : orNull(found)));
    }
    case 'hierarchy':
      return listOf(withField(item, step.children, listOf(ANY)));
    case 'table':
      return listOf({ kind: 'dictionary', of: ANY });
    default:
      return KIND_TYPES[stepTable[step.op].gives];
  }
}

/** What these steps give for an input of this type. */
export function resultType(steps: readonly AnyStep[], input: Type, context: Context): Type {
  return (steps as Step[]).reduce((type, step) => stepType(step, type, context), input);
}
