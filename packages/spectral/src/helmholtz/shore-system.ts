// The equations for the values on the shores (McWilliams 1977). Let b be the solution of
// (∇² − λ) b = 0 that belongs to a unit rise of one shore, and A(b, b′) = Σ ∇b · ∇b′ + λ b b′.
// Then the rises c obey Σ A c = −(Σ b · source + circulation / (dx dy)) for an island, and
// Σ A c = λ (the volume wanted − that of the solution with no rises) for an outer shore.
import type { FieldSpace } from "@rossby/core";
import { linksOf } from "@rossby/core/internal";
import { type CholeskyFactors, factorCholesky } from "@rossby/linalg/internal";
import { WALL_WEIGHTS } from "./fourth-order.ts";
import { type Passes, writeShoreSource } from "./passes.ts";

export interface ShoreSystem {
  /** Σ b over the sea, as [mode][shore], in cells. */
  volumes: Float64Array;
  /** A as [mode][shore][shore]. */
  matrices: Float64Array;
  /** The factors of A. A mode with λ = 0 has no volume to keep: its outer shores stay at zero. */
  factors: CholeskyFactors;
}

function measure(space: FieldSpace, passes: Passes, lambdas: Float64Array) {
  const { seaSizes, all } = space.shores;
  const [seas, count] = [seaSizes.length, all.length];
  const volumes = new Float64Array(space.layers * count);
  const matrices = new Float64Array(space.layers * count * count);
  const setEntry = (mode: number, row: number, column: number, value: number) => {
    matrices[(mode * count + row) * count + column] = value;
    matrices[(mode * count + column) * count + row] = value;
  };

  const source = space.create("vertex");
  source.values.fill(1);
  passes.begin(source);
  lambdas.forEach((lambda, mode) => {
    for (let sea = 0; sea < seas; sea++) {
      volumes[mode * count + sea] = seaSizes[sea] + lambda * passes.moments[mode * count + sea];
      setEntry(mode, sea, sea, lambda > 0 ? lambda * volumes[mode * count + sea] : 1);
    }
  });

  const reach = WALL_WEIGHTS[passes.order].reduce((sum, share) => sum + share);
  for (let shore = seas; shore < count; shore++) {
    const { sea, vertices } = all[shore];
    const area = vertices.reduce((sum, { wetShare }) => sum + wetShare, 0);
    const stiffness = linksOf(space.basin, all[shore]).reduce(
      (sum, { weight }) => sum + reach * weight,
      0,
    );
    writeShoreSource(space, source, [all[shore]], passes.order);
    passes.begin(source);
    lambdas.forEach((lambda, mode) => {
      const moments = passes.moments.subarray(mode * count);
      volumes[mode * count + shore] = area + moments[sea];
      setEntry(mode, shore, sea, lambda * volumes[mode * count + shore]);
      setEntry(mode, shore, shore, moments[shore] + stiffness + lambda * area);
      for (let other = seas; other < shore; other++)
        if (all[other].sea === sea) setEntry(mode, shore, other, moments[other]);
    });
  }
  return { volumes, matrices };
}

export function shoreSystem(space: FieldSpace, passes: Passes, lambdas: Float64Array): ShoreSystem {
  const { volumes, matrices } = space.workspace.borrow(() => measure(space, passes, lambdas));
  const size = space.shores.all.length;
  const factors = factorCholesky(space.workspace, {
    size,
    count: space.layers,
    fillRow(out, row, _first, mode) {
      const start = (mode * size + row) * size;
      out.set(matrices.subarray(start, start + row + 1));
    },
  });
  return { volumes, matrices, factors };
}
