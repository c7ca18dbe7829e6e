import { InputError, suggest } from "@rossby/core";

/** φ(θ) for θ ≥ 0, where θ compares a wave with the one upwind of it. `none` is Lax and Wendroff's scheme. */
const FORMULAS = {
  none: () => 1,
  minmod: (theta: number) => Math.min(theta, 1),
  superbee: (theta: number) => Math.max(Math.min(2 * theta, 1), Math.min(theta, 2)),
  "van-leer": (theta: number) => (2 * theta) / (1 + theta),
  mc: (theta: number) => Math.min((1 + theta) / 2, 2 * theta, 2),
};

/** The limiters of the waves' second-order corrections. */
export type Limiter = keyof typeof FORMULAS;
export const LIMITERS = Object.keys(FORMULAS) as readonly Limiter[];

/** The order of wave propagation, and its limiter. */
export interface Accuracy {
  /** Default: `mc`, the monotonised central one. */
  limiter?: Limiter | undefined;
  /** 1 leaves out the corrections that the limiter acts on. Default: 2. */
  order?: 1 | 2 | undefined;
}

/** A limiter's formula, and the number by which kernels know it. */
export function limiterOf({ limiter = "mc", order = 2 }: Accuracy, name = "limiter") {
  if (!LIMITERS.includes(limiter))
    throw new InputError(`cannot be ${limiter}.`, {
      key: ["scheme", name],
      hint: suggest(String(limiter), LIMITERS),
    });
  if (order !== 1 && order !== 2)
    throw new InputError(`must be 1 or 2, not ${order}.`, { key: ["scheme", "order"] });
  return order === 1
    ? { number: -1, phi: (_: number) => 0 }
    : { number: LIMITERS.indexOf(limiter), phi: FORMULAS[limiter] as (theta: number) => number };
}
