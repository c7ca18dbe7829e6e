import { pointsOf, sample } from "@rossby/core";
import { describe, expect, it } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import {
  arakawa,
  arakawaLeapfrog,
  biharmonicViscosity,
  bottomDrag,
  forcing,
  layeredModel,
  rungeKutta,
  scaledTerm,
  viscosity,
  wind,
} from "../src/index.ts";
import { ekmanLayer, entrainment } from "../src/terms/exchange.ts";

const [lx, ly] = [740e3, 630e3];
const island = (x, y) =>
  Math.hypot(x - 30e3, y - 300e3) < 70e3 || Math.hypot(x - 400e3, y - 290e3) < 60e3;
const SHAPES = {
  "a basin with a cape and an island": { land: island },
  "a channel with land on its seam": { land: island, periodic: "x" },
  "a doubly periodic box": { periodic: "xy" },
};

function oceanOf({ land, periodic }, more) {
  return layeredModel({
    grid: { nx: 37, ny: 35, lx, ly, periodic },
    planet: { f0: -9e-5, beta: 2e-11 },
    layers: { thickness: [300, 700, 2000], reducedGravity: [0.02, 0.01] },
    land,
    bottom: (x, y) => 90 * Math.sin((2 * Math.PI * x) / lx + 1) * Math.cos((2 * Math.PI * y) / ly),
    walls: { west: "no-slip", south: { slipLength: 9e3 }, north: { slipLength: 40e3 } },
    initial: { noise: { speed: 0.2, seed: 3 } },
    scheme: arakawaLeapfrog({ averageEvery: 7 }),
    ...more,
  });
}

const friction = [bottomDrag(2e-6), viscosity(400), biharmonicViscosity(2e11)];

function changeOver(steps, model) {
  const start = model.read("psi");
  for (let n = 0; n < steps; n++) model.step(1500);
  return model.read("psi").map((value, n) => value - start[n]);
}

describe.each(Object.entries(SHAPES))("arakawaLeapfrog in %s", (_, shape) => {
  it("starts with Euler's step of the plain scheme", () => {
    const terms = [...friction, wind({ stressX: (_x, y) => Math.cos((2 * Math.PI * y) / ly) })];
    const stepper = rungeKutta({ name: "euler", stages: [], weights: [1], stabilityRadius: 1 });
    const expected = changeOver(1, oceanOf(shape, { terms, scheme: arakawa(), stepper }));
    expect(relativeError(changeOver(1, oceanOf(shape, { terms })), expected)).toBeLessThan(1e-10);
    const single = oceanOf(shape, { terms, precision: "float32" });
    expect(relativeError(changeOver(1, single), expected)).toBeLessThan(2e-3);
  });

  it("applies friction in its pass as the terms do by themselves", () => {
    const terms = friction.map((term) => scaledTerm(scaledTerm(term, 2), 0.5));
    const fused = changeOver(20, oceanOf(shape, { terms: friction }));
    expect(relativeError(fused, changeOver(20, oceanOf(shape, { terms })))).toBeLessThan(1e-10);
  });
});

describe("arakawaLeapfrog", () => {
  it("loses a third of a step at each averaging", () => {
    const model = layeredModel({
      grid: { nx: 4, ny: 4, lx: 1, ly: 1 },
      planet: { f0: 0, beta: 0 },
      layers: { thickness: [1] },
      terms: [forcing(1e-9)],
      scheme: arakawaLeapfrog(),
    });
    for (let n = 0; n < 1012; n++) model.step(1);
    expect(1 - model.read("q")[12] / 1012e-9).toBeCloseTo(1 / 75, 3);
  });

  it("keeps its adaptive step while that is stable", () => {
    const model = oceanOf({}, { terms: friction });
    const steps = Array.from({ length: 20 }, () => {
      model.step();
      return model.stableStep();
    });
    expect(new Set(steps).size).toBe(1);
  });
});

describe("terms that another model drives", () => {
  const shape = SHAPES["a channel with land on its seam"];

  it("give a linear stress the effect of the wind, around islands too", () => {
    const layer = ekmanLayer("top");
    const stress = (_x, y) => 0.1 + (0.3 * y) / ly;
    const model = oceanOf(shape, { terms: [layer], initial: {} });
    const fields = layer.fieldsIn(model.ocean);
    const points = pointsOf(model.ocean.space.grid, "vertex");
    fields.stressX.write(sample(stress, points).map((value) => value / 1025));
    fields.update();
    const expected = changeOver(
      3,
      oceanOf(shape, { terms: [wind({ stressX: stress })], initial: {} }),
    );
    expect(relativeError(changeOver(3, model), expected)).toBeLessThan(1e-10);
  });

  it.each([false, true])(
    "lower an interface by a uniform flow, unless keepVolumes is %s",
    (keepVolumes) => {
      const term = entrainment(1, { keepVolumes });
      const model = oceanOf(shape, { terms: [term], initial: {} });
      const fields = term.fieldsIn(model.ocean);
      fields.velocity.write(Float64Array.from(model.ocean.space.basin.wet, (wet) => wet * 1e-3));
      fields.update();
      model.step(1000);
      const heights = model.read("interface_height").filter(Number.isFinite);
      heights.forEach((height, n) => {
        expect(height).toBeCloseTo(n < heights.length / 2 || keepVolumes ? 0 : -1, 9);
      });
      expect(model.diagnose().max_speed).toBeLessThan(1e-12);
    },
  );
});
