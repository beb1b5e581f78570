import { isRecord, nameAllocator, type AnyStep } from '../../workers/core/descriptions.ts';
import { plainCodec, type Codec, type SideBranch } from './codec.ts';
import type { Config } from './graph.ts';
import { pivotCodec } from './pivot-codec.ts';

/** A field of a Record node. Where the spec has a field's steps, the node has the name of their port. */
export interface FieldConfig {
  name: string;
  expr?: string;
  value?: unknown;
  steps?: string;
}

export function fieldsOf(config: Config | undefined): FieldConfig[] {
  return Array.isArray(config?.fields) ? (config.fields.filter(isRecord) as unknown as FieldConfig[]) : [];
}

/** For a step whose `key` holds steps. They are attached to the port of that name. */
function nesting(key: string): Codec {
  return {
    split(json) {
      const steps = json[key];
      if (!Array.isArray(steps)) return { config: json, sides: [] };
      return { config: { ...json, [key]: [] }, sides: [{ port: key, steps }] };
    },
    join(config, nested) {
      const steps = nested.steps(key, [key]);
      return steps ? { ...config, [key]: steps } : config;
    },
  };
}

const withFields: Codec = {
  split(json, previous) {
    if (!Array.isArray(json.fields)) return { config: json, sides: [] };
    const oldPorts = new Map(fieldsOf(previous).map(({ name, steps }) => [name, steps]));
    const allocate = nameAllocator();
    const sides: SideBranch[] = [];
    const fields = fieldsOf(json).map((field, index) => {
      if (!Array.isArray(field.steps)) return field;
      const port = allocate(oldPorts.get(field.name) ?? fieldsOf(previous)[index]?.steps ?? 'field');
      sides.push({ port, steps: field.steps as AnyStep[] });
      return { ...field, steps: port };
    });
    return { config: { ...json, fields }, sides };
  },
  join(config, nested) {
    const fields = fieldsOf(config).map((field, index) =>
      field.steps === undefined
        ? field
        : { ...field, steps: nested.steps(field.steps, ['fields', index, 'steps']) ?? [] },
    );
    return { ...config, fields };
  },
};

const mapSteps = nesting('steps');
const [eachGroup, columnKeys] = [nesting('each'), nesting('keysFrom')];

const groupbyCodec: Codec = {
  split(json) {
    const each = eachGroup.split(json);
    const { config, sides } = columnKeys.split(each.config);
    return { config, sides: [...each.sides, ...sides] };
  },
  join(config, nested) {
    const json = eachGroup.join(config, nested);
    if (!config.keysFrom) return json;
    // With those nodes removed, or with groups as rows, it has the keys that it finds.
    const { keysFrom: _none, ...rest } = json;
    const keysFrom = config.as === 'object' ? nested.steps('keysFrom', ['keysFrom']) : undefined;
    return keysFrom?.length ? { ...json, keysFrom } : rest;
  },
};

export const valueCodecs: Record<string, Codec> = {
  groupby: groupbyCodec,
  pivot: pivotCodec,
  map: {
    split: mapSteps.split,
    join: (config, nested) => (config.steps ? mapSteps.join(config, nested) : config),
    isReady: (config) => config.expr !== undefined || config.steps !== undefined,
  },
  join: {
    ...plainCodec,
    isReady: ({ from, on = [] }) =>
      from !== undefined &&
      [on].flat().every((each) => !isRecord(each) || (each.left !== undefined && each.right !== undefined)),
  },
  unpivot: {
    ...plainCodec,
    isReady: ({ keep, columns, names, values }) => [keep ?? columns, names, values].every((key) => key !== undefined),
  },
  dict: withFields,
  compute: withFields,
};
