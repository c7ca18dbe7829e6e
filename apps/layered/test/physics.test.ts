import { pointsOf, sample } from "@rossby/core";
import { simulate } from "@rossby/runner";
import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import {
  biharmonicViscosity,
  bottomDrag,
  days,
  forcing,
  layeredModel,
  upwind3,
  upwind5,
  viscosity,
  weno3,
  weno5,
  wind,
  years,
} from "../src/index.ts";
import { AWKWARD, advance, EDDIES, eddy } from "./support.ts";

const layerSums = (values, layers = 3) =>
  Array.from({ length: layers }, (_, k) =>
    values
      .subarray((k * values.length) / layers, ((k + 1) * values.length) / layers)
      .reduce((sum, value) => sum + (value || 0), 0),
  );

const gyreWind = wind({
  stressX: (_, y) => -0.1 * Math.cos((Math.PI * y) / 300e3),
  stressY: (x) => 2e-8 * x,
});

describe.each([
  [48, 32],
  [32, 48],
])("a Rossby basin mode on %i × %i cells", (nx, ny) => {
  const [lx, ly, beta] = [1.3, 0.8, 2];

  // With two half-waves across the basin the mode has no mean, so ψ stays 0 on the coast.
  test.each([
    ["barotropic", undefined, 0],
    ["with a deformation radius", 0.01, 0.3 ** 2 / (0.01 * 0.5)],
  ])("%s has ω = β / (2 √(K² + 1/Ld²))", async (_, surfaceGravity, lambda) => {
    const k = Math.sqrt((Math.PI / lx) ** 2 + ((2 * Math.PI) / ly) ** 2 + lambda);
    const omega = beta / (2 * k);
    const mode = (time) => (x, y) =>
      1e-9 *
      Math.sin((Math.PI * x) / lx) *
      Math.sin((2 * Math.PI * y) / ly) *
      Math.cos(k * x + omega * time);
    const errors = [];
    for (const fine of [1, 2]) {
      const grid = { nx: nx * fine, ny: ny * fine, lx, ly };
      const model = layeredModel({
        grid,
        planet: { f0: -0.3, beta },
        layers: { thickness: [0.5], surfaceGravity },
        initial: { psi: [mode(0)] },
      });
      await simulate(model, { until: 4 / omega, step: 0.05 / omega });
      errors.push(
        relativeError(
          model.read("psi"),
          sample(mode(4 / omega), pointsOf(model.ocean.space.grid, "vertex")),
        ),
      );
    }
    expect(errors[1]).toBeLessThan(0.04);
    expect(orders(errors)[0]).toBeGreaterThan(1.9);
  });
});

test.each([
  upwind3(),
  upwind5({ wallRule: "directional" }),
  weno3(),
  weno5({ weights: "js" }),
  weno5(),
])("$name keeps each layer's PV and volume, and mirrors in the equator", (scheme) => {
  const options = { ...AWKWARD, planet: { f0: -8e-5, beta: 0 }, scheme, initial: EDDIES };
  const model = layeredModel(options);
  const before = { pv: layerSums(model.read("q")), stretching: layerSums(model.read("vorticity")) };
  advance(model, 60, 5000);
  expect(relativeError(layerSums(model.read("q")), before.pv)).toBeLessThan(1e-13);
  // Σζ = Σq + SΣψ stays fixed only if the interfaces keep their mean heights.
  expect(relativeError(layerSums(model.read("vorticity")), before.stretching)).toBeLessThan(1e-10);

  const flipped = (field) => (x, y) => field(x, 440e3 - y);
  const initial = { q: EDDIES.q.map((q) => (x, y) => -flipped(q)(x, y)) };
  const mirror = advance(
    layeredModel({
      ...options,
      planet: { f0: 8e-5, beta: 0 },
      land: flipped(AWKWARD.land),
      initial,
    }),
    60,
    5000,
  );
  expect(
    relativeError(
      mirror.probe(300e3, 440e3 - 170e3).psi,
      model.probe(300e3, 170e3).psi.map((psi) => -psi),
    ),
  ).toBeLessThan(1e-9);
});

test("without friction, kinetic plus potential energy drifts less and less on finer grids", () => {
  const drifts = [1, 2, 4].map((fine) => {
    const model = layeredModel({
      ...AWKWARD,
      grid: { ...AWKWARD.grid, nx: 30 * fine, ny: 22 * fine },
      land: undefined,
      initial: EDDIES,
    });
    const before = model.diagnose();
    const after = advance(model, 100 * fine, 16_000 / fine).diagnose();
    expect(Math.abs(after.kinetic_energy - before.kinetic_energy)).toBeGreaterThan(
      0.005 * before.energy,
    );
    return Math.abs(after.energy / before.energy - 1);
  });
  expect(drifts[2]).toBeLessThan(2e-4);
  for (const order of orders(drifts)) expect(order).toBeGreaterThan(1.9);
});

test("the PV budget of each layer closes in an L-shaped basin", () => {
  const curl = (x, y) => 1e-7 * Math.sin(y / 1e5) * (1 + x / 1e6);
  const model = layeredModel({
    ...AWKWARD,
    initial: EDDIES,
    terms: [wind({ curl, density: 1000 }), bottomDrag(3e-7), forcing(2e-13, { layer: 2 })],
  });
  const { basin, grid } = model.ocean.space;
  const [before, bottomVorticity] = [
    layerSums(model.read("q")),
    layerSums(model.read("vorticity"))[2],
  ];
  // Advection of βy moves PV only if the wet area's Σv is not zero, and it is zero.
  const after = layerSums(advance(model, 50, 4000).read("q"));
  const windInput =
    sample(curl, pointsOf(grid, "cell")).reduce((sum, value, n) => sum + value * basin.wet[n], 0) /
    (1000 * 400);
  const expected = [
    windInput * 2e5,
    2e-13 * basin.wetCount * 2e5,
    bottomVorticity * Math.expm1(-3e-7 * 2e5),
  ];
  for (const [k, change] of expected.entries())
    expect((after[k] - before[k]) / change).toBeCloseTo(1, 8);
});

test.each(["free-slip", "no-slip", { slipLength: 20e3 }])(
  "friction with %o walls takes energy out of a ragged basin",
  (walls) => {
    const land = (x, y) => AWKWARD.land(x, y) || Math.sin(x / 23e3) * Math.sin(y / 17e3) > 0.8;
    const initial = {
      q: [0, 1, 2].map((k) => (x, y) => 1e-12 * Math.sin(x / 3e4 + k) * Math.cos(y / 2e4)),
    };
    for (const term of [viscosity(2000), biharmonicViscosity(2e11)]) {
      const model = layeredModel({
        ...AWKWARD,
        walls,
        planet: { f0: -8e-5, beta: 0 },
        land,
        initial,
        terms: [term],
      });
      const first = model.diagnose();
      const energies = Array.from({ length: 8 }, () => advance(model, 5).diagnose().energy);
      expect(energies).toEqual(energies.toSorted((a, b) => b - a));
      expect(advance(model, 400).diagnose().kinetic_energy).toBeLessThan(
        0.05 * first.kinetic_energy,
      );
    }
  },
);

test("a coarse, viscous L-shaped basin stays bounded for thirty years", async () => {
  const model = layeredModel({
    ...AWKWARD,
    terms: [gyreWind, bottomDrag(1e-7), viscosity(1000)],
    walls: "no-slip",
  });
  const peaks = [];
  await simulate(model, {
    until: years(30),
    every: years(5),
    onOutput: () => peaks.push(largest(model.read("q"))),
  });
  expect(peaks[6]).toBeGreaterThan(1e-6);
  expect(peaks[6]).toBeLessThan(1.2 * Math.max(peaks[2], peaks[3]));
});

test("rest stays rest, exactly", () => {
  const model = layeredModel({
    ...AWKWARD,
    scheme: weno5(),
    terms: [bottomDrag(1e-7), viscosity(500), biharmonicViscosity(1e10)],
    walls: "no-slip",
  });
  expect(
    advance(model, 10)
      .read("psi")
      .every((psi) => psi === 0),
  ).toBe(true);
});

test.each([upwind5(), weno5({ weights: "js" })])(
  "a case in metres and seconds equals itself in kilometres and days with $name",
  (scheme) => {
    const psiIn = (metre, second) => {
      const scaled = (field, factor) => (x, y) => factor * field(x / metre, y / metre);
      const model = layeredModel({
        grid: { nx: 30, ny: 22, lx: 900e3 * metre, ly: 440e3 * metre },
        planet: { f0: -8e-5 / second, beta: 1.9e-11 / metre / second },
        layers: {
          thickness: [400, 1100, 2600].map((h) => h * metre),
          reducedGravity: [0.025, 0.0125].map((g) => (g * metre) / second ** 2),
          surfaceGravity: (9.81 * metre) / second ** 2,
        },
        land: scaled(AWKWARD.land, 1),
        initial: { q: EDDIES.q.map((q) => scaled(q, 1 / second)) },
        scheme,
        terms: [
          wind({ stressX: scaled(eddy(0.2), 1 / metre / second ** 2), density: 1025 / metre ** 3 }),
          bottomDrag(1e-7 / second),
          viscosity((300 * metre ** 2) / second),
          biharmonicViscosity((1e10 * metre ** 4) / second),
        ],
        walls: { slipLength: 15e3 * metre },
      });
      return advance(model, 40)
        .read("psi")
        .map((psi) => (psi * second) / metre ** 2);
    };
    expect(relativeError(psiIn(1e-3, 1 / 86_400), psiIn(1, 1))).toBeLessThan(1e-10);
  },
);

test("diagnostics of a smooth field have their exact values at any resolution", () => {
  const [lx, ly, amplitude] = [900e3, 440e3, 1e4];
  const [k, l, lambda] = [(2 * Math.PI) / lx, Math.PI / ly, 8e-5 ** 2 / (0.02 * 500)];
  const psi = (x, y) => amplitude * Math.sin(k * x) * Math.sin(l * y);
  const exact = {
    kinetic_energy: ((k * k + l * l) * amplitude ** 2) / 8,
    potential_energy: (lambda * amplitude ** 2) / 8,
    enstrophy: ((k * k + l * l + lambda) * amplitude) ** 2 / 8,
    max_speed: l * amplitude,
    transport: 2 * 500 * amplitude,
  };
  for (const cells of [32, 64]) {
    const tolerance = ((k * lx) / cells) ** 2 / 2;
    const model = layeredModel({
      grid: { nx: cells, ny: cells, lx, ly },
      planet: AWKWARD.planet,
      layers: { thickness: [500], surfaceGravity: 0.02 },
      initial: { psi: [psi] },
    });
    for (const [name, value] of Object.entries(exact))
      expect(Math.abs(model.diagnose()[name] / value - 1), name).toBeLessThan(tolerance);
    const centres = pointsOf(model.ocean.space.grid, "cell");
    expect(
      relativeError(
        model.read("u"),
        sample((x, y) => -amplitude * l * Math.sin(k * x) * Math.cos(l * y), centres),
      ),
    ).toBeLessThan(tolerance);
    expect(
      relativeError(
        model.read("v"),
        sample((x, y) => amplitude * k * Math.cos(k * x) * Math.sin(l * y), centres),
      ),
    ).toBeLessThan(tolerance);
    expect(Math.abs(model.probe(190e3, 260e3).psi[0] / psi(190e3, 260e3) - 1)).toBeLessThan(
      tolerance,
    );
  }
});

describe("a wind that varies in time", () => {
  const still = { ...AWKWARD, planet: { f0: 1e-4, beta: 0 }, layers: { thickness: [100] } };
  const omega = (2 * Math.PI) / days(1);
  const until = days(3.3);
  const errorOf = async (curlAt, integral, step) => {
    const model = layeredModel({
      ...still,
      terms: [wind({ curl: (_x, _y, t) => 1e-9 * curlAt(t), density: 1000 })],
    });
    await simulate(model, { until, step });
    return Math.abs(model.probe(400e3, 200e3).q[0] / (1e-14 * integral) - 1);
  };

  test("is taken at the time of each stage", async () => {
    const errors = [];
    for (const steps of [20, 40])
      errors.push(
        await errorOf(
          (t) => Math.sin(omega * t),
          (1 - Math.cos(omega * until)) / omega,
          until / steps,
        ),
      );
    expect(orders(errors)[0]).toBeGreaterThan(3);
  });

  test("is resolved by the adaptive step, even from a dead calm", async () => {
    expect(
      await errorOf((t) => Math.sin(omega * t), (1 - Math.cos(omega * until)) / omega),
    ).toBeLessThan(1e-4);
    expect(await errorOf((t) => Number(t > days(2)), days(1.3))).toBeLessThan(0.01);
  });
});

test("the adaptive step survives a sudden gale on an f-plane at rest", async () => {
  const run = async (step) => {
    const model = layeredModel({
      ...AWKWARD,
      planet: { f0: 1e-4, beta: 0 },
      layers: { thickness: [50] },
      terms: [gyreWind],
    });
    await simulate(model, { until: days(10), step });
    return model.read("psi");
  };
  expect(relativeError(await run(), await run(1000))).toBeLessThan(0.01);
});
