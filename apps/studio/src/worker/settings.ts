// The keys of a model, read from its schema.
import type { ModelDefinition } from "@rossby/runner";
import { toJSONSchema } from "zod";
import type { Setting } from "../protocol.ts";

interface Schema {
  type?: string | string[];
  anyOf?: Schema[];
  enum?: unknown[];
  const?: unknown;
  properties?: Record<string, Schema>;
  /** What `quantity` adds. */
  units?: string;
  kind?: string;
}

const alternativesOf = (schema: Schema): Schema[] =>
  schema.anyOf && !schema.units ? schema.anyOf.flatMap(alternativesOf) : [schema];

function choicesOf(schema: Schema): string[] {
  if (schema.type === "boolean") return ["true", "false"];
  return (schema.enum ?? (schema.const === undefined ? [] : [schema.const])).map(String);
}

function settingsIn(schema: Schema, key: string[]): Setting[] {
  const alternatives = alternativesOf(schema);
  const inside = (properties: Schema["properties"] = {}) =>
    Object.entries(properties).flatMap(([name, part]) => settingsIn(part, [...key, name]));
  if (schema.properties) return inside(schema.properties);
  const has = (type: string) =>
    alternatives.some((each) => [each.type].flat().includes(type) && choicesOf(each).length === 0);
  const own: Setting = {
    key,
    units: schema.units,
    kind: schema.kind,
    choices: [...new Set(alternatives.flatMap(choicesOf))],
    isList: has("array"),
    isText: has("string"),
  };
  // A name may stand for { name, …options }.
  const { name, ...options } = alternatives.find((each) => each.properties?.name)?.properties ?? {};
  return [own, ...inside(options)];
}

const known = new WeakMap<ModelDefinition, Setting[]>();

export function settingsOf(definition: ModelDefinition): Setting[] {
  const settings =
    known.get(definition) ??
    settingsIn(
      toJSONSchema(definition.schema, { io: "input", unrepresentable: "any" }) as Schema,
      [],
    ).filter(({ key }) => key[0] !== "model");
  known.set(definition, settings);
  return settings;
}
