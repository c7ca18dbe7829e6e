import { InputError } from "./errors.ts";
import type { ModelState } from "./model.ts";

/** Values in kernel memory, such as a field or a spectrum. */
export interface Stored {
  readonly size: number;
  read(): Float64Array;
  write(values: Float64Array): unknown;
}

/** Fields and numbers by their names in a checkpoint, which saves and restores them in place. */
export type Parts = Record<string, Stored | Float64Array>;

/** Copies of some parts, for a model's `save`. */
export const saveParts = (parts: Parts): ModelState =>
  Object.fromEntries(
    Object.entries(parts).map(([name, part]) => [
      name,
      "read" in part ? part.read() : part.slice(),
    ]),
  );

/** Changes nothing unless all the parts fit. */
export function restoreParts(parts: Parts, state: ModelState): void {
  for (const [name, part] of Object.entries(parts)) {
    const length = "read" in part ? part.size : part.length;
    if (state[name]?.length === length) continue;
    throw new InputError(
      `The saved state does not fit this model: its ${name} has ${state[name]?.length ?? 0} values, not ${length}.`,
      {
        hint: "The grid, the layers, the kind of scheme and the stepper must stay as they were. To change them, start a new run from this one's output.",
      },
    );
  }
  for (const [name, part] of Object.entries(parts)) {
    if ("read" in part) part.write(state[name]);
    else part.set(state[name]);
  }
}
