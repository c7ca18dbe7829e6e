import { createBasin, createGrid, FieldSpace, seededRandom, Workspace } from "@rossby/core";
import { type Check, judge } from "@rossby/runner";
import { HelmholtzSolver } from "@rossby/spectral";

const CELLS = 256;
const LAMBDA = 1;

/** White noise in a circle: apply ∇² − λ to it, solve, and compare. */
export function* helmholtzChecks(): Generator<Check> {
  const grid = createGrid({ nx: CELLS, ny: CELLS, lx: CELLS, ly: CELLS });
  const basin = createBasin(grid, (x, y) => Math.hypot(x - CELLS / 2, y - CELLS / 2) > CELLS / 2);
  const space = new FieldSpace(new Workspace(), basin, 1);
  const [noise, source, solution] = [
    space.create("vertex"),
    space.create("vertex"),
    space.create("vertex"),
  ];
  const random = seededRandom(2024);
  const interior = Array.from({ length: CELLS * CELLS }, (_, n) => [
    n % CELLS,
    Math.floor(n / CELLS),
  ])
    .filter(([i, j]) => basin.isInterior(i, j))
    .map(([i, j]) => noise.index(i, j));

  const { values } = noise;
  const row = noise.shape.rowStride;
  for (const at of interior) values[at] = 2 * random() - 1;
  for (const at of interior) {
    source.values[at] =
      values[at - 1] +
      values[at + 1] +
      values[at - row] +
      values[at + row] -
      (4 + LAMBDA) * values[at];
  }
  new HelmholtzSolver(space, [LAMBDA]).solve(solution, source);

  const error = interior.reduce(
    (largest, at) => Math.max(largest, Math.abs(solution.values[at] - values[at])),
    0,
  );
  yield judge({
    name: "A. Helmholtz solver in a circle",
    quantity: "largest error",
    computed: error,
    reference: 0,
    source: "exact",
    tolerance: 1e-12,
  });
}
