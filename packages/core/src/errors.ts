import { suggest } from "./suggest.ts";
import { formatNumber } from "./units.ts";

/** The path of a case key or an option, such as `["layers", "thickness", 1]`. */
export type KeyPath = readonly (string | number)[];

/** `layers.thickness[1]` for `["layers", "thickness", 1]`. */
function formatKey(key: KeyPath): string {
  const parts = key.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`));
  return parts.join("").replace(/^\./, "");
}

/** Where a mistake lies, and how to mend it. */
export interface InputErrorDetails {
  /** The option or case key at fault. */
  key?: KeyPath | undefined;
  /** What to do about it. */
  hint?: string | undefined;
  /** The file, line and column at fault. */
  place?: string | undefined;
}

/** A mistake in what the user gave. The command exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly key: KeyPath | undefined;
  readonly hint: string | undefined;
  readonly place: string | undefined;

  constructor(
    readonly problem: string,
    { key, hint, place }: InputErrorDetails = {},
  ) {
    const where = [place, key && formatKey(key)].filter(Boolean);
    super([[...where, problem].join(": "), hint].filter(Boolean).join(" "));
    this.key = key;
    this.hint = hint;
    this.place = place;
  }

  /** It knows the errors of another copy of this package too, such as a model from outside may bring. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: `this` may be a subclass.
    if (this === InputError) return value instanceof Error && value.name === "InputError";
    return Object.prototype.isPrototypeOf.call(this.prototype, Object(value));
    // biome-ignore-end lint/complexity/noThisInStatic: as above.
  }

  /** The same error, with the key or place added where it has none. */
  at({ key, place }: Omit<InputErrorDetails, "hint">): InputError {
    const details = { key: this.key ?? key, place: this.place ?? place, hint: this.hint };
    return new InputError(this.problem, details);
  }
}

/** Runs `action`, and lays the blame for any input error without a key on `key`. */
export function blaming<T>(key: KeyPath, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? error.at({ key }) : error;
  }
}

const REQUIREMENTS = {
  finite: ["a finite number", () => true],
  positive: ["a positive number", (value) => value > 0],
  nonNegative: ["zero or a positive number", (value) => value >= 0],
  count: ["a whole number of at least 1", (value) => Number.isInteger(value) && value >= 1],
} satisfies Record<string, [string, (value: number) => boolean]>;

/** What `requireNumber` may ask of a number. */
export type NumberKind = keyof typeof REQUIREMENTS;

/** Returns `value`, or throws an input error if it is not the kind of number required. */
export function requireNumber(value: number, kind: NumberKind, key: KeyPath): number {
  const [wanted, holds] = REQUIREMENTS[kind];
  if (Number.isFinite(value) && holds(value)) return value;
  const given = typeof value === "string" ? `the text "${value}"` : value;
  throw new InputError(`must be ${wanted}, not ${given}.`, { key });
}

/** Refuses an option that is not among the `known`, which plain JavaScript would let pass unseen. */
export function requireKnownOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
  key: KeyPath = [],
): void {
  const unknown = Object.keys(options).find(
    (name) => !known.includes(name as (typeof known)[number]),
  );
  if (unknown)
    throw new InputError("is not a known option.", {
      key: [...key, unknown],
      hint: suggest(unknown, known),
    });
}

/** Where and when a run became unstable. */
export interface BlowUp {
  field: string;
  step: number;
  /** Model time [s]. */
  time: number;
  /** The Courant number of the step that failed. */
  courant: number;
  hint: string;
  /** If the field must stay positive and did not: its value, and the place [m]. */
  negative?: { value: number; x: number; y?: number | undefined } | undefined;
}

function whatBecameOf({ field, negative }: BlowUp): string {
  if (!negative) return `The field ${field} blew up`;
  const { value, x, y } = negative;
  const place = `x = ${formatNumber(x, 6)} m${y === undefined ? "" : `, y = ${formatNumber(y, 6)} m`}`;
  const size = formatNumber(value);
  const change = Number.isNaN(value)
    ? "is not a number"
    : value < 0
      ? `became negative (${size})`
      : `vanished (${size})`;
  return `The ${field} ${change} at ${place},`;
}

/** The solution has left all bounds. The command exits with 1. */
export class BlowUpError extends Error implements BlowUp {
  override readonly name = "BlowUpError";
  readonly field: string;
  readonly step: number;
  readonly time: number;
  readonly courant: number;
  readonly hint: string;
  readonly negative: BlowUp["negative"];

  constructor(failure: BlowUp) {
    const { field, step, time, courant, hint } = failure;
    const when = `step ${step}, time ${Number(time.toPrecision(8))} s`;
    super(
      `${whatBecameOf(failure)} at ${when}, with CFL number ${courant.toPrecision(3)}. ${hint}`,
    );
    this.field = field;
    this.step = step;
    this.time = time;
    this.courant = courant;
    this.negative = failure.negative;
    this.hint = hint;
  }
}
