// The functions of y in which a wave on a jet is expanded. Each has a mean square of one, and f″ = −l² f.
import { dot } from "@rossby/core/internal";
import { panelRule } from "../quadrature.ts";

export interface Across {
  /** l of each function [1/m]. */
  readonly wavenumbers: readonly number[];
  valuesAt(y: number): number[];
  /** The means of f_i U f_j and of f_i U″ f_j. The second is taken by parts, so U need not be smooth. */
  project(speedsAt: (y: Float64Array) => ArrayLike<number>): {
    speed: number[][];
    curvature: number[][];
  };
}

/** Sines between walls, or sines and cosines if the width is periodic. */
export function acrossOf(width: number, periodic: boolean, size: number): Across {
  const halfWaves = Array.from({ length: size }, (_, n) =>
    periodic ? 2 * Math.ceil(n / 2) : n + 1,
  );
  const wavenumbers = halfWaves.map((count) => (Math.PI * count) / width);
  const waveAt = (n: number, y: number, turn = 0) =>
    (halfWaves[n] === 0 ? 1 : Math.SQRT2) *
    Math.sin(wavenumbers[n] * y + turn + (periodic && n % 2 === 0 ? Math.PI / 2 : 0));
  const { nodes, weights } = panelRule(
    Array.from({ length: size + 1 }, (_, n) => n / size),
    10,
  );
  const y = Float64Array.from(nodes, (share) => share * width);
  const values = wavenumbers.map((_, n) => y.map((at) => waveAt(n, at)));
  const slopes = wavenumbers.map((l, n) => y.map((at) => l * waveAt(n, at, Math.PI / 2)));
  return {
    wavenumbers,
    valuesAt: (at) => wavenumbers.map((_, n) => waveAt(n, at)),
    project(speedsAt) {
      const speeds = speedsAt(y);
      const means = (rows: Float64Array[]) =>
        rows.map((first) => {
          const weighted = first.map((value, n) => value * weights[n] * speeds[n]);
          return rows.map((second) => dot(weighted, second));
        });
      const speed = means(values);
      const curvature = means(slopes).map((row, i) =>
        row.map((mean, j) => 2 * mean - (wavenumbers[i] ** 2 + wavenumbers[j] ** 2) * speed[i][j]),
      );
      return { speed, curvature };
    },
  };
}
