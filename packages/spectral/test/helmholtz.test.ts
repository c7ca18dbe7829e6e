import { createBasin, createGrid, FieldSpace, seededRandom, Workspace } from "@rossby/core";
import { Basin } from "@rossby/core/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { fourierTransform, HelmholtzSolver } from "../src/index.ts";

const noise = (length, seed) =>
  Float64Array.from({ length }, seededRandom(seed)).map((value) => value - 0.4);

function* interiorOf(basin) {
  for (let j = 0; j <= basin.grid.ny; j++) {
    for (let i = 0; i < basin.grid.nx; i++) if (basin.isInterior(i, j)) yield [i, j];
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
    space.wrap(wanted);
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
  ["float64", undefined, 1e-12],
  ["float64", "x", 1e-12],
  ["float32", undefined, 2e-5],
  ["float32", "x", 2e-5],
])("in %s, periodic in %s", (precision, periodic, tolerance) => {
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
      const basin = createBasin(
        createGrid({ nx, ny: 2 + (nx % 19), lx: 0.7 * nx, ly: 11, periodic }),
      );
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
        const basin = new Basin(createGrid({ nx, ny, lx: 3 * nx, ly: 2 * ny, periodic }), wet);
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
