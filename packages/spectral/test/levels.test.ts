import { SphereSpace, seededRandom, Workspace } from "@rossby/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import {
  coupledSolver,
  IndefiniteError,
  modalSolver,
  sphereLaplacian,
  sphereSolver,
} from "../src/index.ts";

const noise = (length, seed) => Float64Array.from({ length }, seededRandom(seed));

describe("the levels of a map", () => {
  const [nx, ny] = [11, 7];
  const size = nx * ny;
  const isInner = (at) =>
    at % nx > 0 && at % nx < nx - 1 && at % size >= nx && at % size < size - nx;
  // biome-ignore format: a matrix
  const THREE = [[0.5, -0.5, 0], [-0.5, 2.5, -2], [0, -2, 2]];

  function roundTripError(build, weights, coupling, name) {
    const wanted = noise(size * coupling.length, 5);
    const source = wanted.map((u, at) => {
      const stretching = coupling[Math.floor(at / size)].reduce(
        (sum, entry, l) => sum + entry * wanted[l * size + (at % size)],
        0,
      );
      const around = wanted[at - 1] + wanted[at + 1] + wanted[at - nx] + wanted[at + nx];
      return isInner(at) ? around - 4 * u - weights[at % size] * stretching : 99;
    });
    const u = wanted.map((value, at) => (isInner(at) ? 0 : value));
    build({ nx, ny, weights, coupling }, { name, tolerance: 1e-14 })(u, source);
    return relativeError(u, wanted);
  }

  test.each(["direct", "sor", "jacobi"])("%s undoes the plain operator", (name) => {
    for (const build of [coupledSolver, modalSolver])
      for (const weights of [noise(size, 1), new Float64Array(size).fill(0.3)])
        for (const coupling of [[[0]], [[2]], THREE])
          expect(roundTripError(build, weights, coupling, name)).toBeLessThan(1e-11);
  });

  test.each(["direct", "sor", "jacobi"])(
    "%s takes a small negative weight, and reports a large one",
    (name) => {
      const dented = (depth) => noise(size, 1).with(3 * nx + 4, -depth);
      expect(roundTripError(coupledSolver, dented(1), [[1]], name)).toBeLessThan(1e-11);
      for (const depth of [3.9, 30])
        expect(() => roundTripError(coupledSolver, dented(depth), [[1]], name)).toThrow(
          IndefiniteError,
        );
    },
  );
});

describe("the sphere", () => {
  test("the solver undoes the operator on any grid, and a zero λ drops the means", () => {
    const grids = fc.record({
      half: fc.integer({ min: 2, max: 23 }),
      ny: fc.integer({ min: 4, max: 37 }),
      lambda: fc.constantFrom(0, 0.7),
    });
    fc.assert(
      fc.property(grids, ({ half, ny, lambda }) => {
        const space = new SphereSpace(new Workspace(), { nx: 2 * half, ny, radius: 3 });
        const raw = noise(2 * half * ny, ny);
        const offset = lambda ? 0 : space.mean(raw);
        const psi = raw.map((value) => value - offset);
        const planetary = space.sample((_, theta) => Math.sin(theta) + (lambda ? 0 : 5));
        const q = sphereLaplacian(space, psi).map(
          (zeta, n) => zeta - lambda * psi[n] + planetary[n],
        );
        const solution = space.create();
        sphereSolver(space, lambda, Math.sin)(solution, space.create().write(q));
        expect(relativeError(solution.read(), psi)).toBeLessThan(1e-10);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test("a spherical harmonic of degree 3 has the eigenvalue −12/r²", () => {
    const space = new SphereSpace(new Workspace(), { nx: 120, ny: 50, radius: 2 });
    const psi = space.sample(
      (lambda, theta) => Math.cos(theta) ** 2 * Math.sin(theta) * Math.cos(2 * lambda),
    );
    expect(
      relativeError(
        sphereLaplacian(space, psi),
        psi.map((value) => -3 * value),
      ),
    ).toBeLessThan(0.01);
  });
});
