import { describe, expect, test } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import {
  arakawa,
  biharmonicViscosity,
  bottomDrag,
  forcing,
  heating,
  layeredModel,
  rk4,
  viscosity,
  wind,
} from "../src/index.ts";
import { METHODS } from "./methods.ts";
import { AWKWARD, advance, EDDIES, eddy } from "./support.ts";

const ARCHIPELAGO = {
  ...AWKWARD,
  land: (x, y) =>
    AWKWARD.land(x, y) ||
    Math.hypot(x - 250e3, y - 300e3) < 50e3 ||
    Math.hypot((x - 520e3) / 2, y - 130e3) < 35e3,
};
const RUGGED = { ...ARCHIPELAGO, bottom: (x, y) => 300 * Math.sin(x / 9e4) * Math.cos(y / 7e4) };
const stressX = (_x, y) => -0.1 * Math.cos((2 * Math.PI * y) / AWKWARD.grid.ly);
const BUSY = {
  ...RUGGED,
  initial: EDDIES,
  terms: [
    wind({ stressX }),
    heating({ flux: [eddy(50), -5] }),
    bottomDrag(1e-7),
    viscosity(200),
    biharmonicViscosity(1e9),
  ],
  walls: { west: "no-slip", north: { slipLength: 3e4 } },
};
const mean = (values) => {
  const wet = values.filter(Number.isFinite);
  return wet.reduce((sum, value) => sum + value) / wet.length;
};

describe.each(METHODS)("with %s", (_, method) => {
  const flowOf = (options, steps = 40) =>
    advance(layeredModel({ ...options, ...method }), steps, 4000);

  test("each of a hundred islands has its own transport", () => {
    const side = 2000e3;
    const model = flowOf({
      grid: { nx: 80, ny: 100, lx: side, ly: side, periodic: "x" },
      planet: AWKWARD.planet,
      layers: AWKWARD.layers,
      land: (x, y) => (x + 25e3) % 200e3 < 50e3 && Math.abs((y % 200e3) - 100e3) < 35e3,
      terms: [wind({ stressX: 0.1 }), viscosity(300)],
      walls: "no-slip",
    });
    const transports = model.read("island_transport");
    expect(transports).toHaveLength(100);
    const rows = Array.from({ length: 10 }, (_row, n) => transports.slice(10 * n, 10 * n + 10));
    // The wind drives water east between all the rows, and the ten islands of a row are alike.
    for (const [n, row] of rows.entries()) {
      expect(row[0]).toBeLessThan(n === 0 ? 0 : rows[n - 1][0]);
      expect(
        relativeError(
          row,
          row.map(() => row[0]),
        ),
      ).toBeLessThan(1e-9);
    }
  });

  test("a sea knows nothing of its neighbour", () => {
    const dam = (x) => x > 390e3 && x < 450e3;
    const both = flowOf({ ...BUSY, land: (x, y) => BUSY.land(x, y) || dam(x) });
    const alone = flowOf({ ...BUSY, land: (x, y) => BUSY.land(x, y) || x > 390e3 });
    for (const point of [
      [100e3, 200e3],
      [330e3, 100e3],
      [250e3, 300e3],
    ])
      expect(relativeError(both.probe(...point).psi, alone.probe(...point).psi)).toBeLessThan(
        1e-10,
      );
  });

  test("a curl or an Ekman pumping drives the islands as its stress does", () => {
    const [shear, density] = [3e-7, 1025];
    const stress = flowOf({
      ...ARCHIPELAGO,
      terms: [wind({ stressX: (_x, y) => 0.2 - shear * y })],
    });
    expect(largest(stress.read("island_transport"))).toBeGreaterThan(0.01);
    for (const form of [{ curl: shear }, { ekmanPumping: shear / (density * AWKWARD.planet.f0) }]) {
      const model = flowOf({ ...ARCHIPELAGO, terms: [wind(form)] });
      expect(relativeError(model.read("psi"), stress.read("psi"))).toBeLessThan(1e-10);
      expect(model.notices.join()).toMatch(/assumed to hold over the islands/);
    }
  });

  test("an even heating lowers its interface at W = αQ/(Cp Δρ), and moves no water", () => {
    const model = flowOf({ ...RUGGED, terms: [heating({ flux: [0, 40] })] });
    const velocity = (2e-4 * 40) / (4000 * ((1025 * 0.0125) / 9.81));
    const heights = model.read("interface_height");
    const [upper, lower] = [
      heights.slice(0, heights.length / 2),
      heights.slice(heights.length / 2),
    ];
    expect(mean(lower) / (-velocity * model.time)).toBeCloseTo(1, 9);
    expect(largest(upper)).toBeLessThan(1e-9);
    expect(model.diagnose().max_speed).toBeLessThan(1e-12);
  });

  test("a heating without a mean is a pair of PV sources", () => {
    const velocity = (x, y) => 1e-5 * Math.sin((2 * Math.PI * x) / 900e3) * (1 + y / 1e5);
    const source = (factor) => (x, y) => factor * AWKWARD.planet.f0 * velocity(x, y);
    const box = { ...AWKWARD, land: undefined };
    const heated = flowOf({ ...box, terms: [heating({ velocity: [velocity, 0] })] });
    const forced = flowOf({
      ...box,
      terms: [forcing(source(-1 / 400)), forcing(source(1 / 1100), { layer: 2 })],
    });
    expect(relativeError(heated.read("psi"), forced.read("psi"))).toBeLessThan(1e-11);
  });

  test.each([undefined, "x"])(
    "neither threads nor a restart change a bit (periodic: %s)",
    (periodic) => {
      const build = (threads) =>
        layeredModel({
          ...BUSY,
          ...method,
          grid: { ...BUSY.grid, nx: 62, ny: 70, periodic },
          threads,
        });
      const team = build(3);
      const saved = advance(build(1), 7).save();
      do {
        team.restore(saved);
        advance(team, 13);
      } while (team.ocean.space.workspace.tasksHelped === 0);
      const whole = advance(build(1), 20);
      expect([team.save(), team.read("psi")]).toEqual([whole.save(), whole.read("psi")]);
      team.dispose();
    },
  );

  test("32 bits agree with 64", () => {
    const single = flowOf({ ...BUSY, precision: "float32" }).read("psi");
    expect(relativeError(single, flowOf(BUSY).read("psi"))).toBeLessThan(2e-5);
  });

  test("the adaptive step follows the waves on steep relief, which outrun a weak flow", () => {
    const options = { ...RUGGED, initial: { q: [0, 0, eddy(1e-8)] } };
    const model = advance(layeredModel({ ...options, ...method }), 100);
    const finer = advance(layeredModel({ ...options, ...method }), 800, model.time / 800);
    expect(relativeError(model.read("psi"), finer.read("psi"))).toBeLessThan(0.02);
  });
});

test("Arakawa's scheme keeps the energy among islands and over relief", () => {
  const model = layeredModel({ ...RUGGED, initial: EDDIES, scheme: arakawa(), stepper: rk4 });
  const { energy } = model.diagnose();
  expect(advance(model, 500, 1000).diagnose().energy / energy).toBeCloseTo(1, 8);
});
