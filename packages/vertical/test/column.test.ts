import { finish, seededRandom, verticalModes } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { columnStability, fitLayers, measuredColumn } from "../src/index.ts";
import { studyStack } from "../src/instability/layers.ts";
import { searchOf } from "../src/instability/survey.ts";

const planet = { f0: -9e-5, beta: 1.7e-11 };
const height = 4200;
const n2 = (z) => 3e-5 * Math.exp((z - height) / 900);
const u = (z) => -0.12 * Math.exp(-(((z - height) / 700) ** 2));
const column = { height, n2, u };
const SCHEMES = [
  [{ name: "galerkin", size: 48 }, 2e-4],
  [{ name: "chebyshev", size: 48 }, 2e-3],
  [{ name: "finite-difference", size: 160 }, 5e-3],
];
const wavenumbers = { k: [2.5e-5], l: [1e-5] };
const studied = (options) =>
  columnStability({ planet, column, wavenumbers, scheme: { size: 32 }, ...options });
const radiiOf = (layers) =>
  Array.from(verticalModes(layers, planet.f0).eigenvalues.subarray(1), (lambda) => lambda ** -0.5);

describe.each(SCHEMES)("%o", (scheme, tolerance) => {
  test("has the radii and the modes of N = N₀/(1 + z/d)², which are known", () => {
    // With s = ∫ N dz, w is (1 + z/d) sin(j π s/s_H), so the radii are exactly s_H/(j π f0).
    const frequency = (z) => 4e-3 / (1 + z / 5000) ** 2;
    const { radii, modes } = studied({ scheme, column: { height, n2: (z) => frequency(z) ** 2 } });
    const total = (4e-3 * height) / (1 + height / 5000);
    expect(
      relativeError(
        radii,
        radii.map((_, j) => total / ((j + 1) * Math.PI * 9e-5)),
      ),
    ).toBeLessThan(tolerance / 10);
    const rows = Array.from({ length: 640 }, (_, n) => modes((height * (n + 0.5)) / 640));
    const mean = (a, b) => rows.reduce((sum, row) => sum + row[a] * row[b], 0) / 640;
    expect([mean(0, 0), mean(1, 1), mean(0, 1), mean(1, 2)]).toEqual(
      [1, 1, 0, 0].map((value) => expect.closeTo(value, 2)),
    );
    expect(modes(height).every((value) => value > 0)).toBe(true);
  });

  test("gives Eady's mode, which leans against the shear, with Ekman's drag too", () => {
    const eady = {
      scheme,
      planet: { f0: -1, beta: 0 },
      column: { height: 1, n2: 1, u: (z) => z },
      wavenumbers: { k: [1.2], l: [0.9] },
    };
    const { fastest, structure } = studied(eady);
    // ψ = sinh(K z)/(K c) − cosh(K z), for K = 1.5.
    const [K, c] = [1.5, [fastest.phaseSpeed, fastest.rate / 1.2]];
    expect(c[1] * K).toBeCloseTo(
      Math.sqrt((1 / Math.tanh(K / 2) - K / 2) * (K / 2 - Math.tanh(K / 2))),
      4,
    );
    const lean = Math.sinh(K) / (K * (c[0] ** 2 + c[1] ** 2));
    const [top, bottom] = [1, 0].map((z) => Math.atan2(structure(z).imaginary, structure(z).real));
    expect(top - bottom).toBeCloseTo(Math.atan2(lean * c[1], Math.cosh(K) - lean * c[0]), 1);

    // The lids' conditions on A cosh + B sinh: −c B K − (1 − i r) A = 0, with r = δ K²/(2 k), and that on top.
    const damped = studied({ ...eady, friction: { ekmanDepth: 0.2 } }).fastest;
    const [re, im, r] = [damped.phaseSpeed, damped.rate / 1.2, (0.1 * K * K) / 1.2];
    const [A, B] = [
      [-K * re, -K * im],
      [1, -r],
    ];
    const slope = [0, 1].map((n) => K * (A[n] * Math.sinh(K) + B[n] * Math.cosh(K)));
    const value = [0, 1].map((n) => A[n] * Math.cosh(K) + B[n] * Math.sinh(K));
    const residual = [
      (1 - re) * slope[0] + im * slope[1] - value[0],
      (1 - re) * slope[1] - im * slope[0] - value[1],
    ];
    expect(Math.hypot(...residual)).toBeLessThan(5 * tolerance);
    expect(damped.rate).toBeLessThan(0.9 * fastest.rate);
  });

  test("finds no growth in a uniform flow, and its barotropic Rossby wave", () => {
    const { fastest, notices } = studied({ scheme, column: { height, n2, u: 0.03 } });
    expect(fastest.rate).toBe(0);
    expect(fastest.phaseSpeed).toBeCloseTo(0.03 - planet.beta / 7.25e-10, 9);
    expect(notices).toEqual([]);
  });

  test("agrees with forty fitted layers on a thermocline", () => {
    const fitted = fitLayers(column, { count: 40 });
    const search = searchOf(wavenumbers, wavenumbers);
    const { rate } = finish(studyStack({ planet, layers: fitted.layers }, fitted, search)).fastest;
    expect(rate).toBeGreaterThan(1e-7);
    expect(studied({ scheme }).fastest.rate / rate).toBeCloseTo(1, 1);
  });
});

test("a second resolution catches an instability that eight levels miss", () => {
  const { fastest, notices } = columnStability({
    planet: { f0: 1, beta: 3.1 },
    column: { height: 1, n2: 1, u: (z) => -Math.cos(Math.PI * z) / Math.PI },
    scheme: { name: "finite-difference", size: 8 },
    wavenumbers: { k: [3] },
  });
  expect(fastest.rate).toBe(0);
  expect(notices.join()).toMatch(/growth rates have not converged.*size 24/);
});

describe("fitted layers", () => {
  const exact = studied({ scheme: { size: 64 } }).radii;

  test.each([1, 2, 3, 6])("%i of them keep the radii, the depth and the transport", (count) => {
    const fit = fitLayers(column, { count });
    expect(fit.layers.thickness.reduce((sum, h) => sum + h)).toBeCloseTo(height, 8);
    for (const [n, radius] of radiiOf(fit.layers).entries())
      expect(radius / exact[n]).toBeCloseTo(1, 6);
    expect(fit.u.reduce((sum, speed, n) => sum + speed * fit.layers.thickness[n], 0)).toBeCloseTo(
      -0.06 * 700 * Math.sqrt(Math.PI),
      4,
    );
  });

  test("two of them are Flierl's: a third and two thirds of a uniform column", () => {
    const { thickness } = fitLayers({ height: 3000, n2: 1e-5 }, { count: 2 }).layers;
    expect(thickness).toEqual([expect.closeTo(1000, 3), expect.closeTo(2000, 3)]);
  });

  test("given thicknesses stay, and keep as many radii as they can", () => {
    const random = seededRandom(3);
    const kept = Array.from({ length: 12 }, (_, trial) => {
      const shares = Array.from({ length: 2 + (trial % 4) }, (_, n) => (0.2 + random()) * 1.8 ** n);
      const thickness = shares.map(
        (share) => (height * share) / shares.reduce((sum, each) => sum + each),
      );
      const fit = fitLayers(column, { thickness });
      expect(fit.layers.thickness).toEqual(thickness);
      expect(
        relativeError(radiiOf(fit.layers).slice(0, fit.kept), exact.slice(0, fit.kept)),
      ).toBeLessThan(1e-6);
      return fit.kept;
    });
    expect(Math.min(...kept)).toBe(1);
    expect(fitLayers(column, { thickness: [400, 1100, 2700] }).kept).toBe(2);
  });
});

describe("a measured column", () => {
  const z = Array.from({ length: 70 }, (_, n) => height * (1 - (n / 69) ** 2));
  const density = (at) => 27.8 - (1025 / 9.81) * 900 * n2(at);
  const measured = (options) => {
    const { column: made, notices } = measuredColumn({ height, ...options });
    return { ...studied({ column: made }), said: notices.join(" ") };
  };
  const exact = studied({});

  test.each([
    ["n2", n2],
    ["density", density],
  ])("of %s at uneven levels gives the formula's results", (name, formula) => {
    const { radii, fastest, said } = measured({
      [name]: { z, values: z.map(formula) },
      u: { z: z.toReversed(), values: z.toReversed().map(u) },
    });
    expect(relativeError(radii, exact.radii)).toBeLessThan(1e-4);
    expect(fastest.rate / exact.fastest.rate).toBeCloseTo(1, 2);
    expect(said).toBe("");
    expect(relativeError(measured({ [name]: formula }).radii, exact.radii)).toBeLessThan(1e-7);
  });

  test.each([
    ["n2", n2, -1e-7],
    ["density", density, density(z[38]) - 1e-3],
  ])("of %s survives gaps, repeats and an unstable level, and says so", (name, formula, wrong) => {
    const values = z.map((at, n) => (n === 20 || n === 21 ? NaN : n === 39 ? wrong : formula(at)));
    const { radii, said } = measured({
      [name]: { z: [...z.slice(2), z[9]], values: [...values.slice(2), values[9]] },
    });
    expect(relativeError(radii, exact.radii)).toBeLessThan(0.01);
    for (const phrase of [
      "Left out 2 of 69",
      "Averaged 1",
      "1 unstable or neutral",
      "from the top",
    ])
      expect(said).toContain(phrase);
  });

  test("with a mixed layer and seeded noise has a positive N² and nearly the same first radius", () => {
    for (let seed = 0; seed < 5; seed++) {
      const random = seededRandom(seed);
      const values = z.map((at) => density(Math.min(at, height - 60)) + 0.004 * (random() - 0.5));
      expect(measured({ density: { z, values } }).radii[0] / exact.radii[0]).toBeCloseTo(1, 1.5);
    }
  });

  test.each([
    [
      { density: { z, values: z.map((at) => density(height - at)) } },
      /column.density: does not increase downward/,
    ],
    [{ n2: { z, values: z.map((at) => -n2(at)) } }, /column.n2: is not positive at 70 of 70/],
    [{ n2: (at) => n2(at) - 1e-6 }, /column.n2: is -.* at z = 0 m/],
    [{ n2: { z: [1, 2], values: [NaN, 1] } }, /needs two/],
    [{ n2, density }, /either n2 or density/],
  ])("is refused if it cannot be mended (%#)", (options, message) => {
    expect(() => measuredColumn({ height, ...options })).toThrow(message);
  });
});
