import { cabaretLine } from "@rossby/advection";
import { sample } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import { exactRiemann, gasDynamics, gasModel } from "../src/index.ts";
import { meanOf, start } from "../src/verify/start.ts";

function until(model, time) {
  while (model.time < time * (1 - 1e-14))
    model.step(Math.min(model.stableStep(), time - model.time));
  return model;
}

const gas = ([density, u, pressure]) => ({ density, u, v: 0, pressure });
const fieldsOf = (stateAt) =>
  Object.fromEntries(
    ["density", "u", "v", "pressure"].map((name) => [name, (x, y) => stateAt(x, y)[name]]),
  );

/** The mean error of the density, as a share of its largest value. */
function densityError(model, exact) {
  const values = sample(exact, model.centres);
  return (
    meanOf(model.read("density").map((density, n) => Math.abs(density - values[n]))) /
    largest(values)
  );
}

test.each([
  ["a transonic rarefaction", [1, 0.75, 1], [0.125, 0, 0.1], 0.3, 0.2, 1.4],
  ["a near vacuum", [1, -2, 0.4], [1, 2, 0.4], 0.5, 0.15, 1.4],
  ["a blast", [1, 0, 0.01], [1, 0, 1000], 0.5, 0.012, 1.4],
  ["a standing contact", [1, -19.59745, 1000], [1, -19.59745, 0.01], 0.8, 0.012, 1.4],
  ["a cold collision", [1, 1, 1e-3], [1, -1, 1e-3], 0.5, 0.5, 5 / 3],
  ["air, whose shock leaves the tube", [5, 0, 5e5], [1.2, 0, 1e5], 0.7, 1.2e-3, 1.3],
])("%s follows its exact solution", (_, left, right, place, time, gamma) => {
  const initial = fieldsOf((x) => gas(x < place ? left : right));
  const model = gasModel({ grid: { nx: 400, lx: 1 }, gas: { gamma }, initial, boundaries: "open" });
  const exact = exactRiemann(gas(left), gas(right), gamma);
  expect(densityError(until(model, time), (x) => exact((x - place) / time).density)).toBeLessThan(
    5e-3,
  );
});

test("weak sound is carried by the scalar scheme", () => {
  const wave = (x) => Math.exp(-(((x - 20) / 3) ** 2));
  const initial = fieldsOf((x) =>
    gas([1 + 1e-7 * wave(x), -1e-7 * wave(x), 1 / 1.4 + 1e-7 * wave(x)]),
  );
  for (const limiter of [true, false]) {
    const model = gasModel({
      grid: { nx: 41, lx: 41, periodic: "x" },
      initial,
      scheme: { limiter },
    });
    while (model.steps < 100) model.step(0.3);
    const faces = model.edges.x.slice(0, -1).map(wave);
    const scalar = cabaretLine(model.centres.x.map(wave), {
      courant: -0.3,
      steps: 100,
      faces,
      limiter,
      bounds: "middle",
    });
    expect(
      relativeError(
        model.read("u").map((u) => -1e7 * u),
        scalar,
      ),
    ).toBeLessThan(1e-4);
  }
});

test("a wave enters a stretched box through prescribed sides at second order", () => {
  const density = (x, y, t) => 2 + Math.sin(3 * (x - 0.7 * t) + 2 * (y + 0.4 * t));
  const errors = [16, 32].map((cells) => {
    const side = { name: "prescribed", density };
    const model = gasModel({
      grid: {
        stretch: {
          x: [{ length: 1, cells, growth: 3 ** (1 / cells) }],
          y: [
            { length: 0.5, cells: cells / 4 },
            { length: 1, cells },
          ],
        },
      },
      initial: { density, u: 0.7, v: -0.4, pressure: 1 },
      boundaries: { name: "open", west: side, north: side },
      scheme: { limiter: false },
    });
    return densityError(until(model, 0.6), (x, y) => density(x, y, 0.6));
  });
  expect(errors[1]).toBeLessThan(5e-4);
  expect(orders(errors)[0]).toBeGreaterThan(1.8);
});

const blast = (x, y) => ({
  density: 1 + x / 3,
  u: 0.3 * y,
  v: -0.2,
  pressure: Math.hypot(x - 0.3, y - 1.5) < 0.25 ? 20 : 1,
});
const [across, along] = [[{ length: 1, cells: 13, growth: 1.05 }], [{ length: 2, cells: 37 }]];
const box = { grid: { stretch: { x: across, y: along } }, initial: fieldsOf(blast) };

describe("a blast in a stretched box", () => {
  test.each([undefined, "x", "y", "xy"])("keeps its totals, periodic: %s", (periodic) => {
    const model = gasModel({ ...box, grid: { ...box.grid, periodic } });
    const [before, after] = [model.diagnose(), until(model, 0.3).diagnose()];
    for (const name of [
      "mass",
      "energy",
      ...Array.from(periodic ?? "", (axis) => `momentum_${axis}`),
    ])
      expect(after[name] / before[name]).toBeCloseTo(1, 13);
    expect(after.max_mach).toBeGreaterThan(0.5);
  });

  test("is the same with x and y exchanged, and nearly so in 32 bits", () => {
    const turned = fieldsOf((x, y) => ({ ...blast(y, x), u: blast(y, x).v, v: blast(y, x).u }));
    const [model, other, single] = [
      { ...box, boundaries: { west: "open", north: "open" } },
      {
        grid: { stretch: { x: along, y: across } },
        initial: turned,
        boundaries: { south: "open", east: "open" },
      },
      { ...box, boundaries: { west: "open", north: "open" }, precision: "float32" },
    ].map((options) => until(gasModel(options), 0.1));
    const v = other.read("v");
    expect(
      relativeError(
        v.map((_, n) => v[(n % 13) * 37 + Math.floor(n / 13)]),
        model.read("u"),
      ),
    ).toBeLessThan(1e-10);
    expect(relativeError(single.read("pressure"), model.read("pressure"))).toBeLessThan(1e-3);
  });

  test("does not depend on restarts or threads", () => {
    const boundaries = {
      east: { name: "open", pressure: (_x, _y, t) => 1 + t, wall: (_, y) => y < 1 },
    };
    const [whole, first, second] = [1, 1, 2].map((threads) =>
      gasModel({ ...box, boundaries, threads }),
    );
    while (whole.steps < 60) whole.step();
    while (first.steps < 17) first.step();
    second.restore(first.save());
    while (second.steps < 60) second.step();
    second.dispose();
    expect(second.save()).toEqual(whole.save());
  });
});

test("a wall reflects a shock as a mirror image would", () => {
  const initial = { density: 1, u: -1, pressure: 1 };
  const model = until(
    gasModel({ grid: { nx: 200, lx: 1 }, initial, boundaries: { east: "open" } }),
    0.5,
  );
  const { pressure } = exactRiemann(gas([1, 1, 1]), gas([1, -1, 1]))(0);
  expect(model.probe(0.2)).toMatchObject({
    pressure: expect.closeTo(pressure, 2),
    u: expect.closeTo(0, 2),
  });
});

test("a vacuum stops the step, and leaves the state", () => {
  const model = gasModel({
    grid: { nx: 50, lx: 1 },
    initial: { density: 1, u: (x) => (x < 0.4 ? -9 : 9), pressure: 1 },
    boundaries: "open",
  });
  expect(() => model.step(1)).toThrow(/CFL number 509. Reduce time.step below/);
  expect(() => until(model, 1)).toThrow(
    /(density|pressure) became negative \(-.*\) at x = 0\.[34]\d* m, at step \d+, time/,
  );
  expect(model.diagnose().min_pressure).toBeGreaterThan(0);
});

test.each([
  [
    { initial: { density: 1, pressure: (x) => 0.5 - x } },
    /initial.pressure: must be positive, and is -0.125 at x = 0.625 m/,
  ],
  [{ initial: { pressure: 1 } }, /initial.density: is missing/],
  [{ grid: { stretch: { x: [0, 2, 1] } } }, /grid.stretch.x: must rise, but 1 follows 2/],
  [{ grid: { nx: 3, stretch: { x: [0, 1] } } }, /grid.nx: follows from grid.stretch.x/],
  [{ grid: { nx: 3, lx: 1, ny: 3 } }, /grid.ly: is missing/],
  [{ boundaries: { north: "open" } }, /boundaries.north: .*one dimension/],
  [{ boundaries: { west: { name: "wall", u: 1 } } }, /boundaries.west.u: has no place on a wall/],
  [{ gas: { gamma: 1 } }, /gas.gamma: must be above 1/],
])("bad option %# is refused", (options, message) => {
  expect(() =>
    gasModel({ grid: { nx: 4, lx: 1 }, initial: { density: 1, pressure: 1 }, ...options }),
  ).toThrow(message);
});

test.each(gasDynamics.cases)("$name takes a step", async ({ name, text }) => {
  const { model } = await start(
    name,
    /ny: \d{3}/.test(text) ? { "grid.nx": 80, "grid.ny": 40 } : {},
    1,
  );
  model.step();
  expect(Object.values(model.diagnose()).every(Number.isFinite)).toBe(true);
});
