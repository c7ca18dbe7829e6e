import { pointsOf, sample } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import { hlle, roe, shallowWater, shallowWaterModel } from "../src/index.ts";
import { stokerDepth } from "../src/verify/exact.ts";
import { manufacturedErrors } from "../src/verify/manufactured.ts";
import { start } from "../src/verify/start.ts";

function until(model, time) {
  while (model.time < time * (1 - 1e-14))
    model.step(Math.min(model.stableStep(), time - model.time));
  return model;
}

const exactly = (model, field) => sample(field, pointsOf(model.basin.grid, "cell"));

const bay = {
  grid: { nx: 23, ny: 37, lx: 460e3, ly: 555e3 },
  land: (x, y) => x + 2 * y < 250e3 || Math.hypot(x - 300e3, y - 350e3) < 60e3,
  planet: { f0: -8e-5, beta: 2e-11 },
  layers: { thickness: [300], surfaceGravity: 0.03 },
  initial: { h: (x, y) => 300 + 60 * Math.exp(-((x - 150e3) ** 2 + (y - 300e3) ** 2) / 4e9) },
  wind: { stressX: (_, y, t) => 0.3 * Math.cos(y / 9e4 + t / 1e5), stressY: 0.1 },
  friction: {
    viscosity: 400,
    quadraticDrag: 2e-3,
    walls: { west: "no-slip", north: { slipLength: 2e4 } },
  },
  tracers: {
    dye: { initial: (x) => x < 200e3, random: { seed: 3 }, time: 2e4, diffusivity: 50 },
    even: { initial: 0.7 },
  },
};

describe("in a lopsided bay", () => {
  test.each([undefined, "x"])(
    "mass is conserved, and a uniform tracer stays so, periodic: %s",
    (periodic) => {
      const model = shallowWaterModel({ ...bay, grid: { ...bay.grid, periodic } });
      const { mass } = model.diagnose();
      until(model, 4e5);
      expect(model.diagnose().max_speed).toBeGreaterThan(0.05);
      expect(Math.abs(model.diagnose().mass / mass - 1)).toBeLessThan(1e-14);
      expect(largest(model.read("even").map((value) => value - 0.7))).toBe(0);
      expect(model.read("h").filter(Number.isNaN)).toHaveLength(23 * 37 - model.basin.wetCount);
    },
  );

  test("still water stays still", () => {
    const model = until(shallowWaterModel({ ...bay, initial: {}, wind: undefined }), 5e4);
    expect(model.diagnose().energy).toBe(0);
  });

  test.each(["float64", "float32"])(
    "restarts, threads and output change nothing in %s",
    (precision) => {
      const [whole, first, second] = [1, 1, 2].map((threads) =>
        shallowWaterModel({ ...bay, precision, threads }),
      );
      while (whole.steps < 40) whole.step();
      while (first.steps < 11) first.step();
      second.restore(first.save());
      while (second.steps < 40) {
        second.read("h");
        second.step();
      }
      second.dispose();
      expect(second.save()).toEqual(whole.save());
      expect(second.read("dye")).toEqual(whole.read("dye"));
    },
  );

  test("a user's Riemann solver drives the model", () => {
    const rusanov = {
      name: "rusanov",
      solve: (left, right, g) =>
        roe()
          .solve(left, right, g)
          .map((wave) => ({ ...wave, viscosity: 4 })),
    };
    const [own, standard] = [rusanov, roe()].map((solver) =>
      until(shallowWaterModel({ ...bay, scheme: { solver } }), 3e4).diagnose(),
    );
    expect(own.mass / standard.mass).toBeCloseTo(1, 13);
    expect(own.energy).toBeLessThan(0.9 * standard.energy);
  });
});

const channel = (ny) => ({
  grid: { nx: 3, ny, lx: 3, ly: 1, periodic: "x" },
  layers: { thickness: [2], surfaceGravity: 0.01 },
});

test("a wind drives Poiseuille's flow between a rough wall and a slippery one", () => {
  // ν u″ = −τ/(ρH) = −1, with u = 0 in the south and u = −u′/4 in the north.
  const errors = [5, 10].map((ny) => {
    const friction = { viscosity: 1, walls: { south: "no-slip", north: { slipLength: 0.25 } } };
    const model = until(
      shallowWaterModel({ ...channel(ny), friction, wind: { stressX: 3, density: 3, scale: 2 } }),
      2.5,
    );
    return relativeError(
      model.read("u"),
      exactly(model, (_, y) => 0.6 * y - (y * y) / 2),
    );
  });
  expect(errors[1]).toBeLessThan(0.01);
  expect(orders(errors)[0]).toBeCloseTo(2, 1);
});

test("a uniform flow turns with f and slows by both drags", () => {
  const model = shallowWaterModel({
    grid: { nx: 8, ny: 9, lx: 1, ly: 1, periodic: "xy" },
    planet: { f0: -1.5, beta: 0 },
    layers: { thickness: [2], surfaceGravity: 9 },
    initial: { u: 3 },
    friction: { bottomDrag: 0.2, quadraticDrag: 0.1 },
    tracers: { c: { initial: 1, decay: 0.5, source: 2 } },
  });
  const speed = 1 / ((1 / 3 + 0.25) * Math.exp(0.2) - 0.25);
  const { u, v, c } = until(model, 1).probe(0.01, 0.99);
  expect([u, v, c]).toEqual(
    [speed * Math.cos(1.5), speed * Math.sin(1.5), 4 - 3 * Math.exp(-0.5)].map((value) =>
      expect.closeTo(value, 3),
    ),
  );
});

test("a curl drives what its stress does, and ψ has u = −ψ_y", () => {
  const winds = [
    { stressX: (_, y) => Math.cos(Math.PI * y) },
    { curl: (_, y) => Math.PI * Math.sin(Math.PI * y) },
  ];
  const [given, implied] = winds.map((wind) =>
    until(shallowWaterModel({ ...channel(40), wind: { ...wind, density: 0.5 } }), 1),
  );
  expect(relativeError(implied.read("u"), given.read("u"))).toBeLessThan(2e-3);
  expect(
    relativeError(
      given.read("psi"),
      exactly(given, (_, y) => -Math.sin(Math.PI * y) / Math.PI),
    ),
  ).toBeLessThan(2e-3);
  expect(given.probe(1, 0.5).u).toBeCloseTo(0, 12);
  expect(largest(given.read("vorticity"))).toBeCloseTo(Math.PI, 1);
});

test.each([roe(), hlle()])(
  "$name breaks a dam across its rows without a step at the sonic point",
  (solver) => {
    const model = shallowWaterModel({
      ...channel(200),
      initial: { h: (_, y) => (y > 0.5 ? 2 : 0.05) },
      scheme: { solver },
    });
    const depthAt = stokerDepth(2, 0.05, 0.01);
    const errors = exactly(model, (_, y) => depthAt((0.5 - y) / 2));
    until(model, 2)
      .read("h")
      .forEach((h, n) => {
        errors[n] -= h;
      });
    expect(largest(errors.subarray(3 * 90, 3 * 110))).toBeLessThan(0.02);
    // All the errors together are less than the step at the dam, misplaced by one row.
    expect(errors.reduce((sum, error) => sum + Math.abs(error), 0) / 3).toBeLessThan(1.95);
  },
);

test("the manufactured solution has the computed errors, in a script and as a case", async () => {
  const setting = { cells: 20, step: 0.00625 };
  const { h } = manufacturedErrors(setting);
  expect(h).toBeCloseTo(1.234e-2, 5);
  expect(manufacturedErrors({ ...setting, splitting: "godunov" }).h).toBeCloseTo(1.32e-2, 4);
  const { model, finish } = await start("manufactured-water", {
    "grid.nx": 20,
    "grid.ny": 20,
    "time.step": 0.00625,
  });
  const exact = model.read("h");
  expect(
    Math.hypot(...(await finish()).read("h").map((depth, n) => depth - exact[n])) / 20,
  ).toBeCloseTo(h, 10);
});

test("a failed step names its cause, and leaves the state", () => {
  const parting = { ...channel(50), initial: { v: (_, y) => (y < 0.3 ? -1 : 1) } };
  const model = shallowWaterModel(parting);
  expect(() => model.step(0.1)).toThrow(
    /step 1, time 0.1 s, with CFL number 5.71. Keep time.step below 0.0158 s/,
  );
  expect(() => until(model, 1)).toThrow(
    /depth became negative \(-.*\) at x = .* m, y = 0\.\d+ m, at step \d+, time/,
  );
  expect(model.diagnose().min_depth).toBeGreaterThan(0);
});

test.each([
  [{ initial: { h: (x) => 1 - x } }, /initial.h: must be positive, and is -1.5 at x = 2.5 m/],
  [{ initial: { u: (x) => Math.log(1 - x) } }, /initial.u: is NaN at x = 1.5 m/],
  [{ layers: { thickness: [1, 2], surfaceGravity: 1 } }, /has one layer/],
  [{ scheme: { limiter: "superb" } }, /scheme.limiter: .*superbee/],
  [{ scheme: { solver: "roe" } }, /scheme.solver: must be a Riemann solver/],
  [{ tracers: { psi: {} } }, /tracers.psi: the name psi is taken/],
  [{ wind: { stressX: 1, curl: 1 } }, /wind: must be given in just one way/],
  [{ cfl: 1.2 }, /time.cfl: must be at most 1/],
])("bad option %# is refused", (options, message) => {
  expect(() => shallowWaterModel({ ...channel(4), ...options })).toThrow(message);
});

test.each(shallowWater.cases)("$name takes a step", async ({ name }) => {
  const { model } = await start(name, {}, 1);
  model.step();
  expect(Object.values(model.diagnose()).every(Number.isFinite)).toBe(true);
});
