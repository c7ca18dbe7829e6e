// A case's keys and choices may be typed in any letter case.
import type * as z from "zod";

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const sameWord = (a: unknown, b: unknown): boolean =>
  String(a).toLowerCase() === String(b).toLowerCase();

/** The one of the `known` words that differs from `word` in letter case at most, or else the word itself. */
export function spelledAs(word: string, known: readonly string[]): string {
  if (known.includes(word)) return word;
  const alike = new Set(known.filter((each) => sameWord(each, word)));
  return alike.size === 1 ? [...alike][0] : word;
}

/** A key that is there in two spellings stays so, and is refused later. */
export function withKeysSpelledAs(mapping: Record<string, unknown>, known: readonly string[]) {
  const taken = new Set(Object.keys(mapping));
  return Object.fromEntries(
    Object.entries(mapping).map(([key, value]) => {
      const spelled = spelledAs(key, known);
      const name = taken.has(spelled) ? key : spelled;
      taken.add(name);
      return [name, value];
    }),
  );
}

type Definition = z.core.$ZodTypes["_zod"]["def"];

/** The plain forms that a schema accepts, without its wrappers and unions. */
function formsOf(schema: z.core.$ZodType): Definition[] {
  const form = schema._zod.def as Definition;
  if (form.type === "union") return form.options.flatMap(formsOf);
  if (form.type === "pipe") return [form.in, form.out].flatMap(formsOf);
  return "innerType" in form ? formsOf(form.innerType) : [form];
}

function wordsOf(form: Definition): unknown[] {
  if (form.type === "enum") return Object.values(form.entries);
  return form.type === "literal" ? form.values : [];
}

function schemaAt(form: Definition, key: string | number): z.core.$ZodType | undefined {
  if (typeof key === "number")
    return form.type === "array"
      ? form.element
      : form.type === "tuple"
        ? form.items[key]
        : undefined;
  if (form.type === "record") return form.valueType;
  return form.type === "object" && Object.hasOwn(form.shape, key) ? form.shape[key] : undefined;
}

/** A value with its keys and choices spelled as any of some schemas has them. Names and text that are the user's own stay. */
export function respelled(value: unknown, schemas: readonly z.core.$ZodType[]): unknown {
  if (schemas.length === 0 || (typeof value !== "string" && typeof value !== "object"))
    return value;
  const forms = schemas.flatMap(formsOf);
  if (typeof value === "string") return spelledAs(value, forms.flatMap(wordsOf).map(String));
  const inner = (item: unknown, key: string | number) =>
    respelled(
      item,
      forms.flatMap((form) => schemaAt(form, key) ?? []),
    );
  if (Array.isArray(value)) return value.map(inner);
  if (!isMapping(value)) return value;
  const keys = forms.flatMap((form) => (form.type === "object" ? Object.keys(form.shape) : []));
  const entries = Object.entries(withKeysSpelledAs(value, keys));
  return Object.fromEntries(entries.map(([key, item]) => [key, inner(item, key)]));
}
