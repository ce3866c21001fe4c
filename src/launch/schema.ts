import { didYouMean } from '../text/suggest';

/** The part of JSON Schema that the manifest uses. */
export interface Schema {
  type?: string | string[];
  enum?: string[];
  pattern?: string;
  /** What a value that has the pattern is called. */
  title?: string;
  anyOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema;
  exclusiveMinimum?: number;
  description?: string;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
};

export function typesOf(schema: Schema): string[] {
  return schema.anyOf?.flatMap(typesOf) ?? [schema.type ?? []].flat();
}

/** What is wrong with a value, if anything. `name` is what the message calls it. */
export function findFault(value: unknown, schema: Schema, name: string): string | undefined {
  const type = Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value;
  const options = (schema.anyOf ?? [schema]).filter((option) => typesOf(option).includes(type));
  const chosen = options.find((option) => isAllowed(value, option)) ?? options.at(0);
  if (!chosen || !isAllowed(value, chosen)) {
    const hint = typeof value === 'string' && chosen?.enum ? didYouMean(value, chosen.enum) : '';
    return `${name} must be ${describe(schema)}, not ${JSON.stringify(value) ?? 'missing'}.${hint}`;
  }
  if (typeof value !== 'object') return undefined;
  const missing = chosen.required?.find((key) => !(key in value!));
  if (missing) return `${name} needs "${missing}".`;
  for (const [key, item] of Object.entries(value!)) {
    const itemSchema = chosen.items ?? chosen.properties?.[key] ?? chosen.additionalProperties;
    if (!itemSchema) return `${name} has no "${key}".${didYouMean(key, Object.keys(chosen.properties ?? {}))}`;
    const fault = findFault(item, itemSchema, `${name}[${chosen.items ? key : JSON.stringify(key)}]`);
    if (fault) return fault;
  }
  return undefined;
}

function isAllowed(value: unknown, schema: Schema): boolean {
  if (schema.enum) return schema.enum.includes(String(value));
  if (schema.pattern && typeof value === 'string') return new RegExp(schema.pattern).test(value);
  return typeof value !== 'number' || value > (schema.exclusiveMinimum ?? -Infinity);
}

function describe(schema: Schema): string {
  if (schema.anyOf) return schema.anyOf.map(describe).join(', or ');
  if (schema.enum) return `one of ${schema.enum.map((choice) => `"${choice}"`).join(', ')}`;
  if (schema.title) return schema.title;
  if (schema.exclusiveMinimum !== undefined) return `a number above ${schema.exclusiveMinimum}`;
  return typesOf(schema)
    .map((type) => TYPE_NAMES[type])
    .join(' or ');
}
