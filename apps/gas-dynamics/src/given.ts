// A gas that is given as fields: at the start, or outside the box.

import type { GasState } from "@rossby/advection";
import { GAS_QUANTITIES, type GasValues } from "@rossby/advection/internal";
import {
  blaming,
  type FieldInput,
  InputError,
  type KeyPath,
  type Points,
  toSource,
} from "@rossby/core";
import { requireFinite, sumOfFrames } from "@rossby/core/internal";

/** In kg/m³, m/s and Pa, or in any units that agree. */
export type GasFields = Partial<GasState<FieldInput | undefined>>;

/** Prepares to evaluate one quantity at some points, and to refuse what no gas can have. */
export function samplerOf(
  input: FieldInput,
  points: Points,
  key: KeyPath,
): (time: number) => Float64Array {
  const source = toSource(input);
  const valuesOf = source.sampler(points);
  const positive = key.at(-1) === "density" || key.at(-1) === "pressure";
  return (time) => {
    const values = sumOfFrames(source.framesAt(time), valuesOf);
    blaming(key, () => requireFinite(values, points));
    const n = positive ? values.findIndex((value) => value <= 0) : -1;
    if (n < 0) return values;
    const [x, y] = [points.x[n % points.x.length], points.y[Math.floor(n / points.x.length)]];
    const when = time > 0 ? `, t = ${time} s` : "";
    throw new InputError(
      `must be positive, and is ${values[n]} at x = ${x} m, y = ${y} m${when}.`,
      { key },
    );
  };
}

export function gasOf<Value>(valueIn: (name: keyof GasState) => Value): GasState<Value> {
  const [density, u, v, pressure] = GAS_QUANTITIES.map(valueIn);
  return { density, u, v, pressure };
}

/** The gas at the start. It is at rest unless it has a velocity. */
export const initialOn = (initial: GasFields, points: Points): GasValues =>
  gasOf((name) => {
    const key = ["initial", name];
    const input = initial[name] ?? (name === "u" || name === "v" ? 0 : undefined);
    if (input === undefined) throw new InputError("is missing.", { key });
    return samplerOf(input, points, key)(0);
  });
