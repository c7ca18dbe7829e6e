import { Matrix } from "ml-matrix";

/**
 * What each vertical scheme makes of a column: levels that carry PV, each with the flow of its own ψ,
 *
 *   ∂q/∂t + J(ψ, q) + U ∂q/∂x + Q_y ∂ψ/∂x = 0,
 *
 * and a state that holds that PV in vertical modes, so that the inversion is diagonal. The state is the
 * PV y of each mode and then, unless the outer levels hold them, the two lids' sheets of PV, spread over
 * the height: −f0 b/(N² H) at the top and f0 b/(N² H) at the bottom. All of it is in 1/s.
 */
export interface Levels {
  /** z/H of each level, from the top down. */
  readonly heights: readonly number[];
  /** U [m/s] and Q_y [1/(m s)] of each level. */
  readonly speeds: readonly number[];
  readonly gradients: readonly number[];
  /** The PV of the first or the last level for each unit of a sheet on its lid. */
  readonly perSheet: number;
  /** λ of each mode, rising from 0 [1/m²]. A mode's ψ is −y/(K² + λ). */
  readonly eigenvalues: readonly number[];
  /** The levels' PV from the state, and the state from that. */
  readonly toPv: Matrix;
  readonly fromPv: Matrix;
  /** ψ at some z/H, as weights on the modes' ψ and then on the sheets. */
  psiAt(s: number): number[];
  /** q between the lids, as weights on the state, if the scheme has it at every height. */
  pvAt?(s: number): number[];
}

export const tabulate = (
  rows: number,
  columns: number,
  entry: (row: number, column: number) => number,
): Matrix =>
  new Matrix(
    Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j))),
  );

/** Σ weights[n] · rows[n] */
export function blend(weights: ArrayLike<number>, rows: readonly (readonly number[])[]): number[] {
  const sum = rows[0].map(() => 0);
  rows.forEach((row, n) => {
    for (let j = 0; j < row.length; j++) sum[j] += weights[n] * row[j];
  });
  return sum;
}

/** What a part of the state is multiplied by before `psiAt` weighs it, for a wave with some K². */
export function complianceOf({ eigenvalues }: Levels, part: number, square: number): number {
  if (part >= eigenvalues.length) return 1;
  return square + eigenvalues[part] === 0 ? 0 : -1 / (square + eigenvalues[part]);
}
