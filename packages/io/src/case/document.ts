import { InputError, type KeyPath } from "@rossby/core";
import { plainText } from "@rossby/core/internal/text";
import { isCollection, isMap, isNode, isScalar, LineCounter, type Node } from "yaml";
import { isMapping, sameWord, spelledAs, withKeysSpelledAs } from "./spelling.ts";
import { MOST_DEPTH, readYaml } from "./yaml.ts";

/** What stands at a key, if anything. */
export const valueAt = (root: unknown, key: readonly PropertyKey[]): unknown =>
  key.reduce((value, part) => (value as Record<PropertyKey, unknown> | undefined)?.[part], root);

/** A copy of `parent` with `value` at `key`. A null value removes the key. */
export function withValue(parent: unknown, [head, ...rest]: KeyPath, value: unknown): unknown {
  if (head === undefined) return value;
  if (Array.isArray(parent) && typeof head === "number") {
    if (head > parent.length)
      throw new InputError(
        `there is no item ${head} in a list of ${parent.length}, counted from 0.`,
      );
    return parent.toSpliced(head, 1, withValue(parent[head], rest, value));
  }
  // A bare name is short for { name }.
  const mapping = isMapping(parent)
    ? parent
    : typeof parent === "string" && head !== "file"
      ? { name: parent }
      : {};
  const name = spelledAs(String(head), Object.keys(mapping));
  const { [name]: old, ...others } = mapping as Record<string, unknown>;
  return value === null && rest.length === 0
    ? others
    : { ...mapping, [name]: withValue(old, rest, value) };
}

/** The keys that are read before any schema. */
const COMMON_KEYS = ["model", "sweep"];

/** The text of a case in YAML or JSON, with the changes made to it, and the place of each key. */
export class CaseDocument {
  #value: Record<string, unknown>;
  readonly #contents: Node | null;
  readonly #lines = new LineCounter();
  readonly #changes: { key: KeyPath; place: string }[] = [];

  /** `label` names the text in messages. */
  constructor(
    text: string,
    readonly label: string,
  ) {
    const { contents, value } = readYaml(
      plainText(text),
      (offset) => this.#placeAt(offset),
      this.#lines,
    );
    if (!isMapping(value)) {
      throw new InputError(
        'is not a case. A case is a mapping of keys, starting with "model: …".',
        { place: label },
      );
    }
    this.#contents = contents;
    this.#value = withKeysSpelledAs(value, COMMON_KEYS);
  }

  get value(): Readonly<Record<string, unknown>> {
    return this.#value;
  }

  /** Applies `key.path=value`, where the value is YAML. `place` names the change in messages. */
  set(assignment: string, place = `--set ${assignment}`): void {
    const [, path = "", text] = /^([^=]*)=(.*)$/s.exec(plainText(assignment)) ?? [];
    const key = parseKey(path);
    if (!key || !text?.trim())
      throw new InputError("must have the form key.path=value.", { place });
    try {
      this.#value = withValue(this.#value, key, readYaml(text, () => place).value) as Record<
        string,
        unknown
      >;
    } catch (error) {
      throw error instanceof InputError ? error.at({ place }) : error;
    }
    this.#changes.push({ key, place });
  }

  /** The error with the place of its key added. Any other error is returned as it is. */
  locate(error: unknown): unknown {
    if (!(error instanceof InputError) || !error.key) return error;
    const { key } = error;
    const change = this.#changes.findLast((made) =>
      made.key.every((part, n) => n >= key.length || sameWord(part, key[n])),
    );
    return error.at({ place: change?.place ?? this.#placeAt(this.#offsetOf(key)) });
  }

  /** Where a key stands, or else the nearest of its parents that is there. */
  #offsetOf(key: KeyPath): number {
    let node: unknown = this.#contents;
    let offset = this.#contents?.range?.[0] ?? 0;
    for (const part of key) {
      if (!isCollection(node)) break;
      const pairs = isMap(node) ? node.items : [];
      const names = pairs.map((pair) => String(isScalar(pair.key) && pair.key.value));
      const pair = pairs[names.indexOf(spelledAs(String(part), names))];
      node = pair ? pair.value : node.get(part, true);
      const found = pair?.key ?? node;
      if (isNode(found)) offset = found.range?.[0] ?? offset;
    }
    return offset;
  }

  #placeAt(offset: number): string {
    const { line, col } = this.#lines.linePos(offset);
    return `${this.label}:${line}:${col}`;
  }
}

/** The path that text like `layers.thickness[1]` names, if it names one. */
export function parseKey(text: string): KeyPath | undefined {
  if (text.length > 1000 || !/^\w+(\.\w+|\[\d+\])*$/.test(text.trim())) return undefined;
  const parts = text.split(/\W+/).filter(Boolean);
  if (parts.length > MOST_DEPTH) return undefined;
  return parts.map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}
