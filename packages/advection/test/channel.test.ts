import { createGrid, FieldSpace, seededRandom, Workspace } from "@rossby/core";
import { Basin } from "@rossby/core/internal";
import { describe, expect, test } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import { fluxScheme, upwind3, upwind5, weno3, weno5 } from "../src/index.ts";

const NY = 19;
const isLand = (i, j) => (i >= 6 && i < 9 && j >= 7 && j < 11) || (i === 14 && j < 5);

/** The tendency of seeded noise in a channel whose contents are moved east by some cells, moved back. */
function tendencyOf(scheme, nx, shift, { precision, gradient = 2e-10 } = {}) {
  const grid = createGrid({ nx, ny: NY, lx: nx * 20e3, ly: NY * 15e3, periodic: "x" });
  const back = (i) => (i - shift + nx) % nx;
  const wet = Uint8Array.from(
    { length: nx * NY },
    (_, n) => !isLand(back(n % nx), Math.floor(n / nx)),
  );
  const space = new FieldSpace(new Workspace({ precision }), new Basin(grid, wet), 2);
  const [q, psi, tendency] = [space.create("cell"), space.create("vertex"), space.create("cell")];
  const random = seededRandom(3);
  for (let row = 0; row < 2 * (NY + 1); row++) {
    const [j, k] = [row % (NY + 1), Math.floor(row / (NY + 1))];
    const onShore = j === NY ? -8e3 : j > 5 ? 2e3 : 0;
    for (let column = 0; column < nx; column++) {
      const i = (column + shift) % nx;
      psi.values[psi.index(i, j, k)] = space.basin.isInterior(i, j) ? 1e4 * random() : onShore;
      if (space.basin.isWet(i, j)) q.values[q.index(i, j, k)] = 1e-5 * (random() - 0.5);
    }
  }
  for (const field of [q, psi]) space.wrap(field);
  scheme.bind(space)(tendency, q, psi, gradient);
  space.clearLand(tendency);
  return tendency.read().map((_, n, values) => values[n - (n % nx) + ((n + shift) % nx)]);
}

const plainUpwind5 = (options) =>
  fluxScheme({
    name: "plain upwind5",
    threePoint: (b, c, d) => (-b + 5 * c + 2 * d) / 6,
    fivePoint: (a, b, c, d, e) => (2 * a - 13 * b + 47 * c + 27 * d - 3 * e) / 60,
    ...options,
  });

describe.each(Object.entries({ upwind3, upwind5, weno3, weno5, plainUpwind5 }))(
  "%s in a channel",
  (_, make) => {
    test.each([
      [20, "symmetric", "float64", 1e-13],
      [21, "directional", "float64", 1e-13],
      [20, "directional", "float32", 1e-5],
      [23, "symmetric", "float32", 1e-5],
    ])(
      "does not see the seam on %i cells, with the %s rule in %s",
      (nx, wallRule, precision, tolerance) => {
        const unshifted = tendencyOf(make({ wallRule }), nx, 0);
        for (let shift = 1; shift < nx; shift++) {
          const shifted = tendencyOf(make({ wallRule }), nx, shift, { precision });
          expect(relativeError(shifted, unshifted), `shift ${shift}`).toBeLessThan(tolerance);
        }
      },
    );

    test("conserves q with an island across the seam", () => {
      const tendency = tendencyOf(make({}), 21, 14, { gradient: 0 });
      expect(Math.abs(tendency.reduce((a, b) => a + b))).toBeLessThan(1e-13 * largest(tendency));
    });
  },
);

test("the kernel equals its plain formula in a channel", () => {
  expect(
    relativeError(tendencyOf(upwind5(), 21, 14), tendencyOf(plainUpwind5(), 21, 14)),
  ).toBeLessThan(1e-13);
});
