// One JSON Schema for the cases of all models, in the draft that editors know best.
import type { NumberKind } from "@rossby/core";
import { fieldKey } from "@rossby/io";
import type { ModelDefinition } from "../definition.ts";
import { sweepKey } from "../sweep/keys.ts";
import { helpOf, type KeyNode, keysOf } from "./keys.ts";

type Json = Record<string, unknown>;

const BOUNDS: Partial<Record<NumberKind, Json>> = {
  positive: { exclusiveMinimum: 0 },
  nonNegative: { minimum: 0 },
  count: { type: "integer", minimum: 1 },
};

const SHARED = {
  withUnit: { type: "string", pattern: "^\\s*[-+−]?\\.?\\d", description: "Such as 5120 km." },
};

const reference = (name: string) => ({ $ref: `#/definitions/${name}` });

const mapValues = <From, To>(values: Record<string, From>, map: (value: From) => To) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, map(value)]));

/** Leaves only the standard's keywords. Units and defaults join the description. */
function standard(node: KeyNode & { $schema?: string }): Json {
  const { $schema, otherwise, units, kind, field, form, ...json } = node;
  const { anyOf, properties, additionalProperties: others, items, description } = json;
  const isField = field !== undefined && form === undefined;
  const forms = kind
    ? [{ type: "number", ...BOUNDS[kind] }, reference("withUnit")]
    : isField
      ? [{ type: "number" }, { type: "string" }, reference("fileField")]
      : anyOf?.map(standard);
  const { type, ...untyped } = json;
  return {
    ...(forms ? { ...untyped, anyOf: forms } : json),
    ...(properties && { properties: mapValues(properties, standard) }),
    ...(typeof others === "object" && { additionalProperties: standard(others) }),
    ...(items && { items: Array.isArray(items) ? items.map(standard) : standard(items) }),
    ...(description && { description: helpOf(node) }),
    ...(otherwise !== undefined && typeof otherwise !== "string" && { default: otherwise }),
  };
}

/** The mapping that reads a field from a file. */
export const fileFieldKeys = (): KeyNode =>
  keysOf(fieldKey("1")).anyOf?.find(({ properties }) => properties) ?? {};

/**
 * The JSON Schema of the cases of some models. It knows each key's name, form and range. What depends on
 * other keys, on a unit's kind or on a formula is left to the model.
 */
export function caseJsonSchema(definitions: readonly ModelDefinition[]): Json {
  const common = { $schema: { type: "string" }, sweep: reference("sweep") };
  const models = definitions.map(({ name, schema }) => {
    const json = standard(keysOf(schema));
    return [`model-${name}`, { ...json, properties: { ...(json.properties as Json), ...common } }];
  });
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A Rossby case",
    type: "object",
    required: ["model"],
    properties: {
      model: {
        description: "The model, which decides the other keys.",
        enum: definitions.map(({ name }) => name),
      },
    },
    allOf: definitions.map(({ name }) => ({
      if: { properties: { model: { const: name } }, required: ["model"] },
      // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
      then: reference(`model-${name}`),
    })),
    definitions: {
      ...Object.fromEntries(models),
      ...SHARED,
      fileField: standard(fileFieldKeys()),
      sweep: standard(keysOf(sweepKey)),
    },
  };
}
