// A stratified column between two rigid lids. z rises from the bottom.
import {
  formatNumber,
  InputError,
  type Planet,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { lagrangeWeights } from "@rossby/core/internal";

/** A constant, or a function of z [m]. */
export type Profile = number | ((z: number) => number);

/** A stratified column between two lids, and the flow along it. */
export interface Column {
  /** H [m] */
  height: number;
  /** N² [1/s²], which must be positive. */
  n2: Profile;
  /** The eastward flow U [m/s]. Default: none. */
  u?: Profile | undefined;
  /** The heights [m] at which the profiles are not smooth, such as the levels of data. Default: none. */
  levels?: readonly number[] | undefined;
}

/** A column on its planet, in the share s = z/H of its height. */
export interface ScaledColumn {
  readonly height: number;
  readonly beta: number;
  readonly levels: readonly number[];
  /** S = f0²/(N² H²) [1/m²] */
  stretching(s: number): number;
  /** U [m/s] */
  speed(s: number): number;
  /** S dU/ds [1/(m s)], the slope of the density surfaces in units of a PV gradient. */
  tilt(s: number): number;
}

/** A profile as a function that refuses the values which make no sense. */
export function checkedProfile(column: Column, name: "n2" | "u"): (z: number) => number {
  const { [name]: profile = 0 } = column;
  const key = ["column", name];
  if (typeof profile !== "function" && typeof profile !== "number")
    throw new InputError("must be a number, or a function of z.", { key });
  return (z) => {
    const value = typeof profile === "number" ? profile : profile(z);
    if (Number.isFinite(value) && (name === "u" || value > 0)) return value;
    throw new InputError(`is ${formatNumber(Number(value))} at z = ${formatNumber(z, 4)} m.`, {
      key,
      hint: `It must be ${name === "u" ? "finite" : "positive"} from the bottom, z = 0, to the top.`,
    });
  };
}

const STENCIL = [0, 1, 2, 3, 4];
const SPACING = 2 ** -15;
const SLOPE_WEIGHTS = STENCIL.map((own) => lagrangeWeights(STENCIL, own, 1));

/** The derivative of a function on [0, 1], by differences of fourth order that stay inside. */
export function slopeOf(valueAt: (s: number) => number, s: number): number {
  const own = s < 2 * SPACING ? 0 : s > 1 - 2 * SPACING ? 4 : 2;
  const base = valueAt(s);
  let sum = 0;
  for (const n of STENCIL)
    if (n !== own) sum += SLOPE_WEIGHTS[own][n] * (valueAt(s + (n - own) * SPACING) - base);
  return sum / SPACING;
}

export function scaledColumn(column: Column, { f0, beta = 0 }: Planet): ScaledColumn {
  requireKnownOptions(column, ["height", "n2", "u", "levels"], ["column"]);
  const height = requireNumber(column.height, "positive", ["column", "height"]);
  if (requireNumber(f0, "finite", ["planet", "f0"]) === 0)
    throw new InputError("cannot be zero: without rotation a column has no deformation radii.", {
      key: ["planet", "f0"],
    });
  const [n2, u] = [checkedProfile(column, "n2"), checkedProfile(column, "u")];
  const stretching = (s: number) => (f0 / height) ** 2 / n2(s * height);
  const speed = (s: number) => u(s * height);
  return {
    height,
    beta: requireNumber(beta, "finite", ["planet", "beta"]),
    levels: (column.levels ?? []).map((z) => z / height).filter((s) => s > 0 && s < 1),
    stretching,
    speed,
    tilt: (s) => stretching(s) * slopeOf(speed, s),
  };
}
