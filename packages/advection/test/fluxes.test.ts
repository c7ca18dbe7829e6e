import { createBasin, createGrid, FieldSpace, seededRandom, Workspace } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import { fluxScheme, upwind3, upwind5, weno3, weno5 } from "../src/index.ts";
import { stencilWidths } from "../src/walls.ts";

// The reconstructions as the literature writes them.
const linear3 = (b, c, d) => (-b + 5 * c + 2 * d) / 6;
const linear5 = (a, b, c, d, e) => (2 * a - 13 * b + 47 * c + 27 * d - 3 * e) / 60;

function weigh(kind, epsilon, candidates, gammas, s) {
  const tau = Math.abs(s[0] - s.at(-1));
  const weights = gammas.map((gamma, k) =>
    kind === "js" ? gamma / (s[k] + epsilon) ** 2 : gamma * (1 + tau / (s[k] + epsilon)),
  );
  return (
    candidates.reduce((sum, value, k) => sum + weights[k] * value, 0) /
    weights.reduce((a, b) => a + b)
  );
}

const plainWeno3 = (kind, epsilon) => (b, c, d) =>
  weigh(
    kind,
    epsilon,
    [(3 * c - b) / 2, (c + d) / 2],
    [1 / 3, 2 / 3],
    [(c - b) ** 2, (d - c) ** 2],
  );

const plainWeno5 = (kind, epsilon) => (a, b, c, d, e) =>
  weigh(
    kind,
    epsilon,
    [(2 * a - 7 * b + 11 * c) / 6, linear3(b, c, d), (2 * c + 5 * d - e) / 6],
    [0.1, 0.6, 0.3],
    [
      (13 / 12) * (a - 2 * b + c) ** 2 + (a - 4 * b + 3 * c) ** 2 / 4,
      (13 / 12) * (b - 2 * c + d) ** 2 + (b - d) ** 2 / 4,
      (13 / 12) * (c - 2 * d + e) ** 2 + (3 * c - 4 * d + e) ** 2 / 4,
    ],
  );

const EPSILON = 1e-12;
const weno = (weights, wallRule) => ({ weights, wallRule, epsilon: EPSILON, scale: 1 });
const PAIRS = [
  ["upwind3", (wallRule) => upwind3({ wallRule }), { threePoint: linear3 }],
  ["upwind5", (wallRule) => upwind5({ wallRule }), { threePoint: linear3, fivePoint: linear5 }],
  ...["js", "z"].flatMap((kind) => [
    [`weno3-${kind}`, (rule) => weno3(weno(kind, rule)), { threePoint: plainWeno3(kind, EPSILON) }],
    [
      `weno5-${kind}`,
      (rule) => weno5(weno(kind, rule)),
      { threePoint: plainWeno3(kind, EPSILON), fivePoint: plainWeno5(kind, EPSILON) },
    ],
  ]),
];

const grid = createGrid({ nx: 23, ny: 37, lx: 460e3, ly: 555e3 });
const basin = createBasin(
  grid,
  (x, y) =>
    x + y < 120e3 ||
    (x > 200e3 && x < 220e3 && y > 250e3) ||
    Math.hypot(x - 380e3, y - 60e3) < 30e3 ||
    (y > 480e3 && y < 500e3 && x > 300e3),
);

/** The tendency of seeded noise of some amplitude, in a flow of seeded noise. */
function tendencyOf(
  scheme,
  { precision, gradient = 2e-10, amplitude = 1e-5, background = 0 } = {},
) {
  const space = new FieldSpace(new Workspace({ precision }), basin, 2);
  const [q, psi, tendency] = [space.create("cell"), space.create("vertex"), space.create("cell")];
  const random = seededRandom(11);
  for (let row = 0; row < 2 * 38; row++) {
    const [j, k] = [row % 38, Math.floor(row / 38)];
    for (let i = 0; i <= grid.nx; i++) {
      psi.values[psi.index(i, j, k)] = basin.isInterior(i, j) ? 1e4 * random() : 3e3 * (k + 1);
      if (basin.isWet(i, j)) q.values[q.index(i, j, k)] = background + amplitude * (random() - 0.5);
    }
  }
  scheme.bind(space)(tendency, q, psi, gradient);
  space.clearLand(tendency);
  return tendency.read();
}

describe.each(PAIRS)("%s", (name, kernel, formulas) => {
  test.each([
    ["symmetric", "float64", 1e-13],
    ["directional", "float64", 1e-13],
    ["symmetric", "float32", 1e-5],
    ["directional", "float32", 1e-5],
  ])("equals its plain formula with the %s rule in %s", (wallRule, precision, tolerance) => {
    const plain = tendencyOf(fluxScheme({ name, wallRule, ...formulas }));
    expect(relativeError(tendencyOf(kernel(wallRule), { precision }), plain)).toBeLessThan(
      tolerance,
    );
  });

  test("conserves q, and leaves a uniform q alone", () => {
    const tendency = tendencyOf(kernel("directional"), { gradient: 0 });
    expect(Math.abs(tendency.reduce((a, b) => a + b))).toBeLessThan(1e-13 * largest(tendency));
    expect(
      largest(tendencyOf(kernel("symmetric"), { gradient: 0, amplitude: 0, background: 1e-5 })),
    ).toBeLessThan(1e-14 * largest(tendency));
  });
});

test.each(["js", "z"])(
  "WENO with %s weights acts alike at any amplitude, in 32 bits too",
  (weights) => {
    const unit = tendencyOf(weno5({ weights }), { gradient: 0, amplitude: 1 });
    expect(
      relativeError(tendencyOf(upwind5(), { gradient: 0, amplitude: 1 }), unit),
    ).toBeGreaterThan(0.05);
    for (const amplitude of [1e-18, 1e-5, 1e12]) {
      const scaled = tendencyOf(weno5({ weights }), {
        gradient: 0,
        amplitude,
        precision: "float32",
      });
      expect(
        relativeError(
          scaled,
          unit.map((value) => value * amplitude),
        ),
      ).toBeLessThan(1e-5);
    }
    expect(
      tendencyOf(weno5({ weights }), { gradient: 0, amplitude: 0, precision: "float32" }).every(
        (value) => value === 0,
      ),
    ).toBe(true);
  },
);

test("the two wall rules narrow the stencil as they are defined to", () => {
  const channel = createBasin(createGrid({ nx: 7, ny: 2, lx: 7, ly: 2 }));
  const eastward = (rule) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) => stencilWidths(channel, rule)(i, 0, 1, 0)[0]);
  expect(eastward("symmetric")).toEqual([0, 2, 3, 5, 5, 3, 2, 0]);
  expect(eastward("directional")).toEqual([0, 2, 3, 5, 5, 5, 3, 0]);
});
