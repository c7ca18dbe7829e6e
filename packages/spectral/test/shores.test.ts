// The solver with constraints, against the plain sums that define them.

import {
  createBasin,
  createGrid,
  FieldSpace,
  seededRandom,
  verticalModes,
  Workspace,
} from "@rossby/core";
import { Basin, CELLS_AROUND, linksOf, separateSeas, wrapColumn } from "@rossby/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { HelmholtzSolver } from "../src/index.ts";

const LAYERS = { thickness: [200, 350, 500, 2600], reducedGravity: [0.03, 0.01, 0.005] };

/** Solves for noise under noisy constraints, and measures the solution. */
function solveAndMeasure(basin, position, surfaceGravity, precision = "float64") {
  const { grid } = basin;
  const modes = verticalModes({ ...LAYERS, surfaceGravity }, -8e-5);
  const space = new FieldSpace(new Workspace({ precision }), basin, 4);
  const { seaSizes, seaOfCell, islands, all } = space.shores;
  const random = seededRandom(2);
  const noise = (length, size) => Float64Array.from({ length }, () => size * (random() - 0.4));
  const [q, psi] = [space.create(position), space.create("vertex")];
  q.write(noise(q.read().length, 1e-5));
  const wanted = {
    means: noise(4 * seaSizes.length, 1e3),
    circulation: noise(4 * islands.length, 1e4),
  };
  const solver = new HelmholtzSolver(space, modes);
  solver.solve(psi, q, wanted);

  const layers = [0, 1, 2, 3];
  const at = (i, j, k) => psi.values[psi.index(i, j, k)];
  const stretched = (i, j, k) =>
    layers.reduce((sum, l) => sum + modes.stretching[4 * k + l] * at(i, j, l), 0);
  const cell = (i, j, k) => (basin.isWet(i, j) ? q.values[q.index(wrapColumn(grid, i), j, k)] : 0);
  const source = (i, j, k) =>
    position === "cell"
      ? CELLS_AROUND.reduce((sum, [di, dj]) => sum + cell(i + di, j + dj, k) / 4, 0)
      : Number(basin.isInterior(i, j)) * q.values[q.index(i, j, k)];

  const [operator, sources] = [[], []];
  const means = new Float64Array(wanted.means.length);
  for (const k of layers) {
    for (let n = 0; n < grid.nx * grid.ny; n++) {
      const [i, j] = [n % grid.nx, Math.floor(n / grid.nx)];
      const corners = at(i, j, k) + at(i + 1, j, k) + at(i, j + 1, k) + at(i + 1, j + 1, k);
      if (basin.wet[n])
        means[k * seaSizes.length + seaOfCell[n]] += corners / 4 / seaSizes[seaOfCell[n]];
      if (!basin.isInterior(i, j)) continue;
      const alongX = (at(i - 1, j, k) + at(i + 1, j, k) - 2 * at(i, j, k)) / grid.dx ** 2;
      const alongY = (at(i, j - 1, k) + at(i, j + 1, k) - 2 * at(i, j, k)) / grid.dy ** 2;
      operator.push(alongX + alongY - stretched(i, j, k));
      sources.push(source(i, j, k));
    }
  }
  const circulation = layers.flatMap((k) =>
    islands.map((island) => {
      let sum = 0;
      for (const { i, j, side, weight } of linksOf(basin, island))
        sum += weight * (at(i + side.di, j + side.dj, k) - at(i, j, k));
      for (const { i, j, wetShare } of island.vertices)
        sum -= wetShare * stretched(i, j, k) + source(i, j, k);
      return sum * grid.dx * grid.dy;
    }),
  );
  // Under a rigid lid only the differences between layers are kept.
  const kept = (values) =>
    surfaceGravity ? values : values.slice(seaSizes.length).map((value, n) => value - values[n]);
  const onShores = Float64Array.from(
    layers.flatMap((k) => all.map(({ vertices: [{ i, j }] }) => at(i, j, k))),
  );
  const found = solver.constraintsFor(q, onShores);
  const errors = [
    relativeError(operator, sources),
    relativeError(kept(means), kept(wanted.means)),
    relativeError(kept(found.means), kept(wanted.means)),
  ];
  if (islands.length > 0)
    errors.push(
      relativeError(circulation, wanted.circulation),
      relativeError(found.circulation, wanted.circulation),
    );
  const level = all.every(({ vertices }, shore) =>
    vertices.every(({ i, j }) => at(i, j, 0) === onShores[shore]),
  );
  return { error: Math.max(...errors), level, shores: space.shores };
}

const box = { nx: 45, ny: 34, lx: 900e3, ly: 510e3 };
const ring = (x, y) => Math.abs(Math.hypot(x - 600e3, y - 200e3) - 100e3) < 30e3;

test.each([
  ["a lopsided basin", undefined, (x, y) => x + 2 * y < 400e3, 1, 0],
  ["an island with a lake", undefined, ring, 2, 1],
  [
    "two seas behind a thin diagonal wall",
    undefined,
    (x, y) => Math.floor(x / 20e3) === Math.floor(y / 15e3),
    2,
    0,
  ],
  ["a plain channel", "x", 0, 1, 1],
  [
    "a channel with an island across the seam",
    "x",
    (x, y) => Math.hypot(Math.min(x, 900e3 - x), y - 250e3) < 70e3,
    1,
    2,
  ],
  [
    "a channel with a cape, and a lake on its wall",
    "x",
    (x, y) => Math.abs(Math.hypot(x - 300e3, y - 510e3) - 120e3) < 30e3,
    2,
    1,
  ],
  ["two channels", "x", (x, y) => Math.abs(y - 250e3 - 40e3 * Math.sin(x / 143.24e3)) < 30e3, 2, 2],
  ["a dammed channel", "x", (x) => Math.abs(x - 300e3) < 30e3, 1, 0],
])("%s keeps its volumes and circulations", (_, periodic, land, seas, islands) => {
  const basin = separateSeas(createBasin(createGrid({ ...box, periodic }), land));
  for (const [position, gravity, precision, tolerance] of [
    ["cell", 9.81, "float64", 1e-10],
    ["vertex", undefined, "float64", 1e-10],
    ["cell", undefined, "float32", 1e-3],
  ]) {
    const { error, level, shores } = solveAndMeasure(basin, position, gravity, precision);
    expect([shores.seaSizes.length, shores.islands.length]).toEqual([seas, islands]);
    expect(error).toBeLessThan(tolerance);
    expect(level).toBe(true);
  }
});

test("so does any mask", () => {
  const side = fc.integer({ min: 3, max: 40 });
  const property = fc.property(
    side,
    side,
    fc.nat(),
    fc.constantFrom(0.02, 0.1, 0.4),
    fc.constantFrom(undefined, "x"),
    fc.constantFrom("cell", "vertex"),
    (nx, ny, seed, dryShare, periodic, position) => {
      const random = seededRandom(seed);
      const wet = Uint8Array.from({ length: nx * ny }, () => Number(random() > dryShare));
      for (const n of [0, 1, nx, nx + 1]) wet[n] = 1;
      const basin = new Basin(createGrid({ nx, ny, lx: 2e4 * nx, ly: 1.3e4 * ny, periodic }), wet);
      const { error, level } = solveAndMeasure(basin, position, 9.81);
      expect(error).toBeLessThan(1e-9);
      expect(level).toBe(true);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 60 });
});
