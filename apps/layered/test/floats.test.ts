import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import {
  arakawa,
  bottomDrag,
  cabaret,
  days,
  floats,
  layeredModel,
  leapfrog,
  upwind5,
  viscosity,
  wind,
} from "../src/index.ts";
import { CHANNEL } from "./statistics-support.ts";
import { AWKWARD, advance, EDDIES, fromCase } from "./support.ts";

const positionsOf = (model) => ({ x: model.read("particle_x"), y: model.read("particle_y") });

test.each([
  ["upwind5", { scheme: upwind5() }],
  ["arakawa", { scheme: arakawa() }],
  ["cabaret", { scheme: cabaret() }],
  ["leapfrog in float32", { scheme: arakawa(), stepper: leapfrog(), precision: "float32" }],
])(
  "of 1000 floats released near an island, none is ever on land in a turnover of the gyre under %s",
  (_, method) => {
    const fromIsland = (x, y) => Math.hypot(x - 250e3, y - 200e3);
    const model = layeredModel({
      ...AWKWARD,
      layers: { thickness: [500] },
      land: (x, y) => AWKWARD.land(x, y) || fromIsland(x, y) < 60e3,
      ...method,
      terms: [
        wind({ stressX: (_, y) => -0.3 * Math.cos((Math.PI * y) / 440e3) }),
        bottomDrag(1e-6),
        viscosity(500),
      ],
      companions: [floats({ count: 1000, within: (x, y) => fromIsland(x, y) < 90e3 })],
    });
    const { basin, grid } = model.ocean.space;
    const travelled = new Float64Array(1000);
    let [last, stranded] = [positionsOf(model), 0];
    while (model.time < days(200)) {
      model.step();
      const { x, y } = positionsOf(model);
      for (let n = 0; n < x.length; n++) {
        if (!basin.isWet(Math.floor(x[n] / grid.dx), Math.floor(y[n] / grid.dy))) stranded++;
        travelled[n] += Math.hypot(x[n] - last.x[n], y[n] - last.y[n]);
      }
      last = { x, y };
    }
    expect(stranded).toBe(0);
    expect(travelled.sort()[500]).toBeGreaterThan(1500e3);
  },
);

test.each([
  ["upwind5", "float32", upwind5],
  ["arakawa", "float64", arakawa],
  ["cabaret", "float32", cabaret],
])(
  "floats pass an island on a channel's seam both ways, under %s in %s",
  (_, precision, scheme) => {
    const model = layeredModel({
      ...CHANNEL,
      scheme: scheme(),
      precision,
      terms: [wind({ stressX: (_, y) => 0.5 * Math.cos(y / 100e3) }), viscosity(1000)],
      companions: [floats({ count: 300 })],
    });
    const { basin, grid } = model.ocean.space;
    const laps = new Set();
    while (model.time < days(40)) {
      model.step();
      const { x, y } = positionsOf(model);
      const wet = (_, n) => basin.isWet(Math.floor(x[n] / grid.dx), Math.floor(y[n] / grid.dy));
      expect(x.every(wet)).toBe(true);
      for (const place of x) laps.add(Math.floor(place / grid.lx));
    }
    expect([-1, 0, 1].filter((lap) => laps.has(lap))).toHaveLength(3);
  },
);

test("in a changing flow, tracks converge at second order in time, also after a release within a step", () => {
  const after = (steps) => {
    const companions = [floats([{ count: 300 }, { count: 300, layer: 2, time: 12_345 }])];
    const model = layeredModel({ ...AWKWARD, initial: EDDIES, companions });
    return Object.values(positionsOf(advance(model, steps, 4e5 / steps))).flatMap((side) => [
      ...side,
    ]);
  };
  const reference = after(640);
  const errors = [20, 40, 80].map((steps) =>
    after(steps).reduce((sum, value, n) => sum + Math.abs(value - reference[n]), 0),
  );
  for (const order of orders(errors)) expect(order).toBeGreaterThan(1.85);
});

test("round a channel, x tells the distance that each layer's current has taken a float since its release", () => {
  const start = { positions: [[100e3, 230e3]] };
  const model = layeredModel({
    ...AWKWARD,
    grid: { ...AWKWARD.grid, periodic: "x" },
    land: 0,
    initial: { psi: [0.2, 0, -0.1].map((speed) => (_, y) => -speed * y) },
    companions: [floats([start, { ...start, layer: 3, time: 1.234e6 }])],
  });
  expect([...model.read("particle_x")]).toEqual([100e3, Number.NaN]);
  advance(model, 200, 5e4);
  expect(relativeError(model.read("particle_x"), [2100e3, 100e3 - 876.6e3])).toBeLessThan(1e-9);
  expect(relativeError(model.read("particle_u"), [0.2, -0.1])).toBeLessThan(1e-9);
  expect(largest(model.read("particle_v"))).toBeLessThan(1e-10);
});

describe("a random release", () => {
  const released = (release) =>
    positionsOf(layeredModel({ ...AWKWARD, companions: [floats(release)] }));

  test("depends on its seed alone", () => {
    expect(released({ count: 9, seed: 4 })).toEqual(released({ count: 9, seed: 4 }));
    expect(released({ count: 9, seed: 4 })).not.toEqual(released({ count: 9, seed: 5 }));
  });

  test("fills its area evenly, up to an edge that cuts through cells", () => {
    const radiusOf = (x, y) => Math.hypot(x - 310e3, y - 205e3) / 50e3;
    const { x, y } = released({ count: 4000, within: (x, y) => 1 - radiusOf(x, y) });
    const areas = x.map((_, n) => radiusOf(x[n], y[n]) ** 2).sort();
    expect(areas.at(-1)).toBeLessThan(1);
    // The Kolmogorov-Smirnov distance that chance exceeds once in a thousand times.
    expect(largest(areas.map((area, n) => area - n / 4000))).toBeLessThan(1.95 / Math.sqrt(4000));
  });
});

const CASE = `model: layered
grid: { nx: 12, ny: 10, lx: 600 km, ly: 400 km }
geometry: { land: x + y < 150 km }
planet: { f0: 1e-4 }
layers: { thickness: [300, 700], reducedGravity: [0.02] }
time: { end: 10 days }
`;

test.each([
  [
    "[{ count: 1 }, { positions: [[3e5, 2e5], [20 km, 30 km]] }]",
    "particles[1].positions[1]: x = 20000 m, y = 30000 m is on land.",
  ],
  [
    "{ positions: [[700 km, 30 km]] }",
    "particles.positions[0]: x = 700000 m, y = 30000 m is outside",
  ],
  ["{ positions: [3e5, 2e5] }", "particles.positions[0]: must be [x, y]"],
  ["{ count: 5, within: x + y < 40 km }", "particles.within: is positive over no area"],
  ["{ count: 5, within: x == 300 km }", "particles.within: is positive over no area"],
  ["{ count: 5, positions: [[3e5, 2e5]] }", "particles.count: is for random places"],
  ["{ count: 5, layer: 3 }", "particles.layer: must be from 1 to 2"],
  ["{ count: 5, layer: 0 }", "particles.layer: must be at least 1"],
  ["{ count: 1e9 }", "particles.count: must be at most"],
  ["{ layer: 1 }", "particles: needs positions or a count."],
  ["100", "particles: must be a release"],
])("particles: %s is refused", async (value, message) => {
  await expect(fromCase(CASE, [`particles=${value}`])).rejects.toThrow(message);
});

test("a second set of floats is refused", () => {
  const companions = [floats({ count: 1 }), floats({ count: 2 })];
  expect(() => layeredModel({ ...AWKWARD, companions })).toThrow("a list of releases");
});
