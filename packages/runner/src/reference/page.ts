// The case reference: a table of keys for each model, as Markdown.
import { formatUnits } from "@rossby/core/internal";
import type { ModelDefinition } from "../definition.ts";
import { markdownTable } from "../markdown.ts";
import { sweepKey } from "../sweep/keys.ts";
import { fileFieldKeys } from "./json-schema.ts";
import { defaultOf, formsOf, itemsOf, type KeyNode, keysOf, unitsOf } from "./keys.ts";

const INTRODUCTION = `# Case reference

Every key of every model. \`rossby schema --markdown\` writes this page from the schemas that check a case.
[Case files](case-files.md) explains the values.

| Value | Is |
| --- | --- |
| number | In the units shown, which are SI, or with a unit of its own: \`5120 km\` |
| field | A number, a formula, or [a variable in a file](#fields-from-files) |
| profile | A number, a formula in \`z\`, \`depth\` and \`height\`, or a variable in a file |
| place | \`[x, y]\`, or in a region \`{ longitude, latitude }\` in degrees |
| keys | A mapping of the keys that follow it. \`NAME\` is a name of your own, and \`[]\` an item of a list |

A key that is **required** is so only where the key above it is given.`;

const TYPES: Record<string, string> = { integer: "whole number", string: "text", object: "keys" };

const isField = ({ field, form }: KeyNode) => field !== undefined && form === undefined;

function formText(node: KeyNode): string[] {
  if (node.units) return ["number"];
  if (isField(node)) return ["field"];
  if (node.form === "formula") {
    const others = (node.anyOf ?? []).filter(({ items, properties }) => items ?? properties);
    return ["number", "formula", ...others.flatMap(formText)];
  }
  if (node.form) return [node.form];
  const choices = node.enum ?? (node.const === undefined ? undefined : [node.const]);
  if (choices) return choices.map((choice) => `\`${choice}\``);
  if (node.type === "boolean") return ["`true`", "`false`"];
  if (Array.isArray(node.items)) return [`[${node.items.map(valueText).join(", ")}]`];
  if (node.items) return [`list of ${formsOf(node.items).flatMap(formText).join(" or ")}`];
  return [node.type ?? "anything"].flat().map((type) => TYPES[type] ?? type);
}

function valueText(node: KeyNode): string {
  const all = [...new Set(formsOf(node).flatMap(formText))];
  const single = all.filter((form) => !form.startsWith("list of "));
  const forms = [...single, ...all.filter((form) => !single.includes(form))];
  return [forms.slice(0, -1).join(", "), forms.at(-1)].filter(Boolean).join(" or ");
}

interface Child {
  /** What it adds to its parent's key. */
  suffix: string;
  node: KeyNode;
  required: boolean;
}

function childrenOf(parent: KeyNode): Child[] {
  const forms = formsOf(parent)
    .filter((form) => !isField(form) && form.form !== "place")
    .flatMap((form) => form.anyOf ?? form);
  const isOneMapping = forms.filter(({ properties }) => properties).length === 1;
  const own = forms.flatMap(({ properties = {}, required = [], additionalProperties: named }) => [
    ...Object.entries(properties).map(([name, node]) => ({
      ...{ suffix: `.${name}`, node },
      required: isOneMapping && required.includes(name),
    })),
    ...(typeof named === "object" ? [{ suffix: ".NAME", node: named, required: false }] : []),
  ]);
  if (own.length > 0) return own;
  const ofItems = forms.flatMap(itemsOf).flatMap(childrenOf);
  return ofItems.map((child) => ({ ...child, suffix: `[]${child.suffix}` }));
}

/** The rows of the keys under one. Those that have been `listed` already get a link to that place. */
function rowsOf(key: string, parent: KeyNode, heading: string, listed: Map<string, string>) {
  return childrenOf(parent).flatMap(({ suffix, node, required }): string[][] => {
    const path = (key + suffix).replace(/^\./, "");
    if (path === "model") return [];
    const children = JSON.stringify(childrenOf(node));
    const earlier = listed.get(children);
    if (!earlier && children !== "[]") listed.set(children, `[\`${path}\`](#${heading})`);
    const units = unitsOf(node);
    return [
      [
        `\`${path}\``,
        valueText(node) + (units ? ` (${formatUnits(units)})` : ""),
        required ? "**required**" : (defaultOf(node) ?? ""),
        [node.description, earlier && `Its keys are those of ${earlier}.`].join(" ").trim(),
      ],
      ...(earlier ? [] : rowsOf(path, node, heading, listed)),
    ];
  });
}

export function caseReference(definitions: readonly ModelDefinition[]): string {
  const listed = new Map<string, string>();
  const part = (title: string, summary: string | undefined, keys: KeyNode) => {
    const rows = rowsOf("", keys, title.toLowerCase().replaceAll(" ", "-"), listed);
    return [`## ${title}`, summary, markdownTable(["Key", "Value", "Default", "Meaning"], rows)];
  };
  const models = definitions.map(({ name, schema }) => ({ name, keys: keysOf(schema) }));
  const blocks = [
    INTRODUCTION,
    `The models are ${models.map(({ name }) => `[\`${name}\`](#${name})`).join(", ")}.`,
    ...models.flatMap(({ name, keys }) => part(name, keys.properties?.model?.description, keys)),
    ...part("Sweeps", "Any case may have this key.", { properties: { sweep: keysOf(sweepKey) } }),
    ...part("Fields from files", "Any field may be a mapping of these keys.", fileFieldKeys()),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
