import { InputError, type KeyPath } from "@rossby/core";
import { isCollection, isMap, isNode, isScalar, LineCounter, type Node, parseDocument } from "yaml";

const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function readYaml(text: string, placeOf: (offset: number) => string, lineCounter?: LineCounter) {
  const document = parseDocument(text, {
    prettyErrors: false,
    merge: true,
    logLevel: "error",
    ...(lineCounter && { lineCounter }),
  });
  const [error] = [...document.errors, ...document.warnings];
  if (error) {
    const hint = /tab/i.test(error.message) ? "Indent with spaces." : undefined;
    throw new InputError(`not valid YAML: ${error.message}.`, {
      place: placeOf(error.pos[0]),
      hint,
    });
  }
  try {
    // The round trip turns aliases into copies, and fails on a circular one.
    JSON.stringify(document.toJS());
    return { contents: document.contents, value: document.toJS() as unknown };
  } catch (cause) {
    throw new InputError(`not valid YAML: ${(cause as Error).message.split("\n")[0]}.`, {
      place: placeOf(0),
    });
  }
}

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
  const { [head]: old, ...others } = mapping as Record<string, unknown>;
  return value === null && rest.length === 0
    ? others
    : { ...mapping, [head]: withValue(old, rest, value) };
}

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
    const { contents, value } = readYaml(text, (offset) => this.#placeAt(offset), this.#lines);
    if (!isMapping(value)) {
      throw new InputError(
        'is not a case. A case is a mapping of keys, starting with "model: …".',
        { place: label },
      );
    }
    this.#contents = contents;
    this.#value = value;
  }

  get value(): Readonly<Record<string, unknown>> {
    return this.#value;
  }

  /** Applies `key.path=value`, where the value is YAML. `place` names the change in messages. */
  set(assignment: string, place = `--set ${assignment}`): void {
    const [, path = "", text] = /^([^=]*)=(.*)$/s.exec(assignment) ?? [];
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
      made.key.every((part, n) => n >= key.length || part === key[n]),
    );
    return error.at({ place: change?.place ?? this.#placeAt(this.#offsetOf(key)) });
  }

  /** Where a key stands, or else the nearest of its parents that is there. */
  #offsetOf(key: KeyPath): number {
    let node: unknown = this.#contents;
    let offset = this.#contents?.range?.[0] ?? 0;
    for (const part of key) {
      if (!isCollection(node)) break;
      const name = isMap(node)
        ? node.items.find((pair) => isScalar(pair.key) && pair.key.value === part)?.key
        : undefined;
      node = node.get(part, true);
      const found = name ?? node;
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
  if (!/^\s*\w+(\.\w+|\[\d+\])*\s*$/.test(text)) return undefined;
  return text
    .split(/\W+/)
    .filter(Boolean)
    .map((part) => (/^\d+$/.test(part) ? Number(part) : part));
}
