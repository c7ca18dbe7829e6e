import {
  Basin,
  createBasin,
  createGrid,
  FieldSpace,
  seededRandom,
  verticalModes,
  Workspace,
} from "@rossby/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import { fourierTransform, HelmholtzSolver } from "../src/index.ts";

const noise = (length, seed) =>
  Float64Array.from({ length }, seededRandom(seed)).map((value) => value - 0.4);

function* interiorOf(basin) {
  for (let j = 0; j <= basin.grid.ny; j++) {
    for (let i = 0; i <= basin.grid.nx; i++) if (basin.isInterior(i, j)) yield [i, j];
  }
}

const laplacian = (at, i, j, { dx, dy }) =>
  (at(i - 1, j) + at(i + 1, j) - 2 * at(i, j)) / dx ** 2 +
  (at(i, j - 1) + at(i, j + 1) - 2 * at(i, j)) / dy ** 2;

/** Applies the plain five-point operator to noise, solves, and returns the error. */
function roundTripError(basin, lambdas, precision = "float64") {
  const space = new FieldSpace(new Workspace({ precision }), basin, lambdas.length);
  const [wanted, source, solution] = [0, 1, 2].map(() => space.create("vertex"));
  const random = seededRandom(3);
  for (const [k, lambda] of lambdas.entries()) {
    const at = (i, j) => wanted.values[wanted.index(i, j, k)];
    for (const [i, j] of interiorOf(basin)) wanted.values[wanted.index(i, j, k)] = random() + 0.1;
    for (const [i, j] of interiorOf(basin))
      source.values[source.index(i, j, k)] = laplacian(at, i, j, basin.grid) - lambda * at(i, j);
  }
  new HelmholtzSolver(space, lambdas).solve(solution, source);
  return relativeError(solution.read(), wanted.read());
}

test.each([1, 2, 3, 8, 12, 37, 64, 100])(
  "the Fourier transform of length %i is the plain sum",
  (size) => {
    const x = noise(2 * size, size);
    const sums = x.map((_, n) => {
      let sum = 0;
      for (let j = 0; j < size; j++) {
        const angle = (-2 * Math.PI * ((j * (n >> 1)) % size)) / size - (n % 2) * (Math.PI / 2);
        sum += x[2 * j] * Math.cos(angle) - x[2 * j + 1] * Math.sin(angle);
      }
      return sum;
    });
    expect(relativeError(fourierTransform(size)(x), sums)).toBeLessThan(1e-13);
  },
);

describe.each([
  ["float64", 1e-12],
  ["float32", 2e-5],
])("in %s", (precision, tolerance) => {
  test("every width of box works: all radices, odd lengths and primes", () => {
    for (const nx of [
      ...Array.from({ length: 66 }, (_, n) => n + 2),
      97,
      120,
      127,
      150,
      194,
      243,
      250,
      256,
      257,
    ]) {
      const basin = createBasin(createGrid({ nx, ny: 2 + (nx % 19), lx: 0.7 * nx, ly: 11 }));
      expect(roundTripError(basin, [0, 0.3], precision), `nx = ${nx}`).toBeLessThan(tolerance);
    }
  });

  test("any mask works, with islands, lakes and thin walls", () => {
    const side = fc.integer({ min: 3, max: 70 });
    const property = fc.property(
      side,
      side,
      fc.nat(),
      fc.constantFrom(0.01, 0.05, 0.3),
      (nx, ny, seed, dryShare) => {
        const wet = Uint8Array.from(noise(nx * ny, seed), (value) =>
          Number(value + 0.4 > dryShare),
        );
        for (const n of [0, 1, nx, nx + 1]) wet[n] = 1;
        const basin = new Basin(createGrid({ nx, ny, lx: 3 * nx, ly: 2 * ny }), wet);
        // The coast's sources cancel a solution of the open box that can be n²/π² ≈ 500 times as large.
        const allowed = precision === "float32" ? 1e-4 : tolerance;
        expect(roundTripError(basin, [0, 1e-4, 5], precision)).toBeLessThan(allowed);
      },
    );
    fc.assert(property, { seed: 5, numRuns: 25 });
  });
});

test("a long, ragged coast is held where distant points barely feel each other", () => {
  const grid = createGrid({ nx: 40, ny: 300, lx: 40, ly: 300 });
  const basin = createBasin(
    grid,
    (x, y) => x < 8 + 5 * Math.sin(y / 3) || Math.hypot(x - 28, (y % 50) - 25) < 4,
  );
  expect(roundTripError(basin, [0, 0.05, 2])).toBeLessThan(1e-12);
});

test.each([9.81, undefined])(
  "coupled layers obey their equation and keep their means (surface gravity %s)",
  (surfaceGravity) => {
    const grid = createGrid({ nx: 45, ny: 34, lx: 900e3, ly: 510e3 });
    const basin = createBasin(grid, (x, y) => x + 2 * y < 400e3 || (x > 600e3 && y > 300e3));
    const thickness = [200, 350, 500, 1100, 2600];
    const modes = verticalModes(
      { thickness, reducedGravity: [0.03, 0.02, 0.01, 0.005], surfaceGravity },
      -8e-5,
    );
    const space = new FieldSpace(new Workspace(), basin, 5);
    const q = space.create("cell").write(noise(45 * 34 * 5, 1).map((value) => value * 1e-5));
    const psi = space.create("vertex");
    const targets = [300, -200, 50, 0, 10];
    new HelmholtzSolver(space, modes).solve(psi, q, targets);

    const layerMeans = thickness.map((_, k) => {
      const at = (i, j, layer = k) => psi.values[psi.index(i, j, layer)];
      const cell = (i, j) => q.values[q.index(i, j, k)];
      const residuals = [...interiorOf(basin)].map(([i, j]) => {
        const stretched = thickness.reduce(
          (sum, _, l) => sum + modes.stretching[5 * k + l] * at(i, j, l),
          0,
        );
        return (
          laplacian(at, i, j, grid) -
          stretched -
          (cell(i, j) + cell(i - 1, j) + cell(i, j - 1) + cell(i - 1, j - 1)) / 4
        );
      });
      expect(largest(residuals)).toBeLessThan(1e-17);
      expect([at(45, 34), at(3, 3), at(20, 34)]).toEqual([at(0, 0), at(0, 0), at(0, 0)]);
      const corners = (i, j) => (at(i, j) + at(i + 1, j) + at(i, j + 1) + at(i + 1, j + 1)) / 4;
      return (
        basin.wet.reduce((sum, wet, n) => sum + wet * corners(n % 45, Math.floor(n / 45)), 0) /
        basin.wetCount
      );
    });
    for (let mode = surfaceGravity ? 0 : 1; mode < 5; mode++) {
      expect(
        layerMeans.reduce((sum, mean, k) => sum + modes.toModes[5 * mode + k] * mean, 0),
      ).toBeCloseTo(targets[mode], 7);
    }
  },
);
