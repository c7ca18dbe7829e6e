// Fields that are given, on the cells of a sea.
import { blaming, type FieldInput, type KeyPath, toSource } from "@rossby/core";
import { keepingFrames, requireFinite } from "@rossby/core/internal";
import type { Sea } from "./sea.ts";

export interface Given {
  steady: boolean;
  /** A new array of the values at a time [s], with zeros on land. */
  at(time: number): Float64Array;
}

/** Each frame is sampled once for as long as it is in use. */
export function givenOn(
  { space: { basin }, centres }: Sea,
  input: FieldInput,
  key: KeyPath,
): Given {
  const source = toSource(input);
  const sampler = source.sampler(centres);

  function sampled(frame: number): Float64Array {
    const values = sampler(frame).slice();
    blaming(key, () => requireFinite(values, centres, basin.wet));
    for (let n = basin.wet.indexOf(0); n >= 0; n = basin.wet.indexOf(0, n + 1)) values[n] = 0;
    return values;
  }
  return { steady: source.variation === "steady", at: keepingFrames(source, sampled) };
}
