// What a model's schema says of its keys, as plain data.
import { formatNumber, type NumberKind } from "@rossby/core";
import { formatUnits } from "@rossby/core/internal";
import * as z from "zod";

/** JSON Schema, with the notes that the building blocks of `@rossby/io` leave in it. */
export interface KeyNode {
  type?: string | string[];
  anyOf?: KeyNode[];
  enum?: unknown[];
  const?: unknown;
  properties?: Record<string, KeyNode>;
  required?: string[];
  additionalProperties?: KeyNode | boolean;
  items?: KeyNode | KeyNode[];
  description?: string;
  default?: unknown;
  /** What holds without the key, if that is no plain default. */
  otherwise?: string | number | boolean;
  /** Of a quantity. */
  units?: string;
  kind?: NumberKind;
  /** The units of a field, or of another `form` that varies from place to place. */
  field?: string;
  form?: "place" | "profile" | "formula" | "date";
}

export const keysOf = (schema: z.ZodType): KeyNode =>
  z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    unrepresentable: "any",
    // Zod leaves out the default of a key that it converts.
    override({ zodSchema: { _zod }, jsonSchema }) {
      if (_zod.def.type === "default") jsonSchema.default = _zod.def.defaultValue;
    },
  }) as KeyNode;

/** The forms that a value may take. A quantity, a field and a place each count as one. */
export const formsOf = (node: KeyNode): KeyNode[] =>
  node.anyOf && !(node.units ?? node.field ?? node.form) ? node.anyOf.flatMap(formsOf) : [node];

export const itemsOf = ({ items = [] }: KeyNode): KeyNode[] => [items].flat();

/** Those of the value, or of its items. */
export function unitsOf(node: KeyNode): string | undefined {
  const all = formsOf(node).map(
    (form) => form.units ?? form.field ?? itemsOf(form).map(unitsOf).find(Boolean),
  );
  return all.find((units) => units !== undefined && units !== "1");
}

const shown = (value: unknown): string =>
  Array.isArray(value)
    ? `[${value.map(shown).join(", ")}]`
    : typeof value === "number"
      ? formatNumber(value, 6)
      : String(value);

/** What holds without the key, as Markdown. A section whose keys have defaults has none of its own. */
export function defaultOf({ default: usual, otherwise }: KeyNode): string | undefined {
  if (typeof otherwise === "string") return otherwise;
  const value = otherwise ?? usual;
  if (value === undefined || (typeof value === "object" && !Array.isArray(value))) return undefined;
  return `\`${shown(value)}\``;
}

/** All that an editor should show of a key. */
export function helpOf(node: KeyNode): string {
  const [units, usual] = [unitsOf(node), defaultOf(node)];
  return [node.description, units && `Units: ${formatUnits(units)}.`, usual && `Default: ${usual}.`]
    .filter(Boolean)
    .join(" ");
}
