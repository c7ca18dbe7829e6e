// YAML and JSON as people type them, within limits.
import { InputError } from "@rossby/core";
import { plainSigns, toNumber } from "@rossby/core/internal/text";
import {
  type Document,
  isMap,
  isScalar,
  Lexer,
  type LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  visit,
  type YAMLMap,
  type YAMLSeq,
} from "yaml";

export const MOST_DEPTH = 50;
const TOO_DEEP = `nests more than ${MOST_DEPTH} levels deep.`;
const MOST_ALIASES = 1000;

type Fail = (offset: number, problem: string, hint?: string) => never;

/** Brackets are counted before they are parsed, which takes a call for each level. */
function requireShallow(text: string, fail: Fail): void {
  let [depth, offset, aliases] = [0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === "[" || token === "{") depth++;
    if (token === "]" || token === "}") depth--;
    if (token[0] === "*") aliases++;
    if (depth > MOST_DEPTH) fail(offset, TOO_DEEP);
    if (aliases > MOST_ALIASES) fail(offset, `has more than ${MOST_ALIASES} aliases.`);
    // The lexer's own marks are control characters, which are not in the text.
    if (token >= "\t" && token !== "\x18" && token !== "\x1f") offset += token.length;
  }
}

const startOf = (node: unknown) => (node as Node | null)?.range?.[0] ?? 0;

/** The library's own check takes a time that grows with the square of their number. */
function requireDistinctKeys({ items }: YAMLMap, fail: Fail): void {
  const seen = new Set<string>();
  for (const { key } of items) {
    if (!isScalar(key)) fail(startOf(key), "not valid YAML: a key must be a word.");
    const name = String(key.value);
    if (seen.has(name) && typeof key.value !== "symbol")
      fail(startOf(key), `not valid YAML: the key "${name}" is there twice.`);
    seen.add(name);
  }
}

/**
 * Inside brackets YAML cuts 0,02 in two. That shows in `{ drag: 0,02 }`, in `[0,02]`, and in
 * `[1,5, 2,5]`, whose other commas have a space.
 */
function refuseCommasInNumbers(collection: YAMLMap | YAMLSeq, text: string, fail: Fail): void {
  const starts = collection.items
    .map((item) => startOf(isMap(collection) ? (item as { key: unknown }).key : item))
    .slice(1);
  const cuts = starts.filter((at) => /^\d,\d$/.test(text.slice(at - 2, at + 1)));
  const isSpaced = starts.some((at) => text.slice(at - 2, at) === ", ");
  const cut = cuts.find(
    (at) => isMap(collection) || isSpaced || /^0\d/.test(text.slice(at, at + 2)),
  );
  if (cut === undefined) return;
  const [before] = /\d*$/.exec(text.slice(Math.max(cut - 20, 0), cut - 1)) ?? [];
  const [after] = /^\d*/.exec(text.slice(cut, cut + 20)) ?? [];
  fail(
    cut - 1,
    `the comma in ${before},${after} may mark decimals or thousands, or part two values.`,
    "Inside brackets, write a number as 1234.5, and a space after each comma.",
  );
}

/** Makes numbers of `1.0D-4` and `−5`, which are text to YAML. */
function readNumber(scalar: Scalar): void {
  if (scalar.type !== "PLAIN" || typeof scalar.value !== "string") return;
  const number = toNumber(plainSigns(scalar.value));
  if (!Number.isNaN(number)) scalar.value = number;
}

function review(document: Document, text: string, fail: Fail): void {
  visit(document, {
    Scalar: (place, scalar) => (place === "key" ? undefined : readNumber(scalar)),
    Collection(_, collection, path) {
      // A mapping takes two steps of the path, one for its pair.
      if (path.length > 2 * MOST_DEPTH) fail(startOf(collection), TOO_DEEP);
      if (collection.flow) refuseCommasInNumbers(collection, text, fail);
      if (isMap(collection)) requireDistinctKeys(collection, fail);
    },
  });
}

const HINTS: [RegExp, string][] = [
  [/^\s*```/, "Remove the ``` around the case."],
  [/^\s*\/\//, "A comment starts with #."],
  [/^ *\t/, "Indent with spaces."],
  [/[“”‘’]/, "Use straight quotes."],
];

const lineAround = (text: string, offset: number) =>
  text.slice(text.lastIndexOf("\n", offset) + 1, offset + 200).split("\n")[0];

/** `placeOf` names an offset in the text for messages. */
export function readYaml(
  text: string,
  placeOf: (offset: number) => string,
  lineCounter?: LineCounter,
): { contents: Node | null; value: unknown } {
  const fail: Fail = (offset, problem, hint) => {
    throw new InputError(problem, { place: placeOf(offset), hint });
  };
  lineCounter?.addNewLine(0);
  for (const { index } of text.matchAll(/\n/g)) lineCounter?.addNewLine(index + 1);
  if (text.includes("\0")) fail(0, "is not text.");
  requireShallow(text, fail);
  try {
    const document = parseDocument(text, {
      prettyErrors: false,
      merge: true,
      uniqueKeys: false,
      logLevel: "error",
    });
    const [error] = [...document.errors, ...document.warnings];
    if (error?.code === "RESOURCE_EXHAUSTION") fail(error.pos[0], TOO_DEEP);
    if (error) {
      const line = lineAround(text, error.pos[0]);
      const [, hint] = HINTS.find(([pattern]) => pattern.test(line)) ?? [];
      fail(error.pos[0], `not valid YAML: ${error.message.slice(0, 200)}.`, hint);
    }
    review(document, text, fail);
    const value: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
    // This fails on a circular alias.
    JSON.stringify(value);
    return { contents: document.contents, value };
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    return fail(0, `not valid YAML: ${(cause as Error).message.split("\n")[0]}.`);
  }
}
