import { blockMesh, cylinderMesh, rectangleMesh, triangulate } from "@rossby/mesh";
import { dominantPeriod, frequencySpectrum } from "@rossby/spectral/internal";
import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import { barotropicFlow, crankNicolson, semiLagrangian } from "../src/index.ts";
import {
  kovasznayErrors,
  SCHAEFER_TUREK,
  schaeferTurek,
  schaeferTurekMesh,
} from "../src/verify/laboratory.ts";
import { manufacturedError } from "../src/verify/manufactured.ts";

const steady = (options, settings) => barotropicFlow(options).steady().solve(settings).state;
const stepped = (model, steps) => {
  for (const step of steps) model.step(step);
  return model;
};

/** A channel of 3 × 1, turned by an angle. */
const [COS, SIN] = [Math.cos(0.6), Math.sin(0.6)];
const turned = (along, across) => [COS * along - SIN * across, SIN * along + COS * across];
const slanted = blockMesh([
  { nx: 5, ny: 3, place: (s, t) => turned(3 * s ** 1.3, t), tags: { west: "in", east: "out" } },
]);
const inflow = (profile) => ({
  u: (x, y) => COS * profile(COS * y - SIN * x),
  v: (x, y) => SIN * profile(COS * y - SIN * x),
});

describe("steady flow", () => {
  test.each(["outflow", "neumann-outflow"])(
    "is Poiseuille's in a slanted channel, with an %s",
    (out) => {
      const state = steady({
        mesh: slanted,
        friction: { viscosity: 0.1, walls: "no-slip" },
        boundaries: { in: inflow((s) => 6 * s * (1 - s)), out },
        forces: { on: "shore", speed: 1, length: 2 },
      });
      const { speed, pressure, vorticity } = state.probe(...turned(1, 0.25));
      expect([speed, pressure, vorticity]).toEqual(
        [1.125, 2.4, -3].map((each) => expect.closeTo(each, 7)),
      );
      expect(state.measure("min_psi")).toBeCloseTo(-1, 3);
    },
  );

  test("slips along slanted walls", () => {
    const state = steady({
      mesh: slanted,
      friction: { viscosity: 0.1 },
      boundaries: { in: inflow(() => 2), out: "outflow" },
    });
    expect(largest(state.read("speed").map((speed) => speed - 2))).toBeLessThan(1e-10);
  });

  test("converges to Kovasznay's on triangles", () => {
    const errors = [6, 12].map((n) =>
      kovasznayErrors(rectangleMesh({ nx: n, ny: 1.5 * n, lx: 1.5, ly: 2, origin: [-0.5, -0.5] })),
    );
    expect(orders(errors.map(({ velocity }) => velocity))[0]).toBeGreaterThan(2.8);
  });

  test("drags a cylinder as Schäfer and Turek found", () => {
    expect(schaeferTurek(schaeferTurekMesh(0.016)).drag / SCHAEFER_TUREK.drag).toBeCloseTo(1, 2);
  });

  const basin = {
    mesh: triangulate(
      { outline: [0, 0, 1.2, 0.1, 1, 0.9, 0.1, 0.7], holes: [[0.5, 0.3, 0.7, 0.3, 0.6, 0.5]] },
      { size: 0.13 },
    ),
    ...{
      friction: { viscosity: 0.02, walls: "no-slip" },
      depth: 2,
      wind: { stressX: (_, y) => -Math.cos(3 * y), density: 1 },
    },
  };

  test("is the same by Picard's method", () => {
    expect(
      relativeError(steady(basin, { method: "picard" }).read("u"), steady(basin).read("u")),
    ).toBeLessThan(1e-7);
  });

  test("feels f0 only in its pressure, over a flat floor", () => {
    const [still, turning] = [0, -40].map((f0) => steady({ ...basin, planet: { f0, beta: 5 } }));
    expect(turning.read("u")).toEqual(still.read("u"));
    const [a, b] = [
      [0.3, 0.3],
      [0.9, 0.7],
    ].map(
      (place) =>
        turning.probe(...place).pressure -
        still.probe(...place).pressure +
        40 * still.probe(...place).psi,
    );
    expect(a).toBeCloseTo(b, 10);
    // Over a floor that is all but flat, the equations keep f0 and must agree.
    const kept = steady({ ...basin, planet: { f0: -2, beta: 5 }, depth: (x) => 2 + 1e-9 * x });
    expect(
      relativeError(
        kept.read("pressure"),
        steady({ ...basin, planet: { f0: -2, beta: 5 } }).read("pressure"),
      ),
    ).toBeLessThan(0.05);
  });

  test("gives an island the transport that passes beside it", () => {
    const state = steady({ ...basin, depth: (x, y) => 1 + x + y * y });
    const [south, north] = [0.05, 0.3];
    const flux = Array.from(
      { length: 40 },
      (_, n) => south + ((n + 0.5) * (north - south)) / 40,
    ).reduce((sum, y) => sum + ((north - south) / 40) * (1.6 + y * y) * state.probe(0.6, y).u, 0);
    expect(-flux / state.islands()[0]).toBeCloseTo(1, 1);
  });

  test("is where a run in its own modes ends, at another viscosity too", () => {
    const states = [0.01, 0.02, 0.04, 0.08].map((viscosity) =>
      steady({ ...basin, friction: { ...basin.friction, viscosity } }),
    );
    const scheme = barotropicFlow(basin).reduce(
      [{ u: states.map((each) => each.read("u")), v: states.map((each) => each.read("v")) }],
      { share: 1 },
    );
    const other = barotropicFlow({ ...basin, friction: { ...basin.friction, viscosity: 0.04 } });
    expect(
      relativeError(other.steady(scheme).solve().state.read("u"), states[2].read("u")),
    ).toBeLessThan(1e-7);
    expect(
      relativeError(
        stepped(other.model({ scheme }), Array(20).fill(1)).read("v"),
        states[2].read("v"),
      ),
    ).toBeLessThan(1e-7);
  });

  test.each([
    [{ boundaries: { in: inflow(() => 1) } }, "closed basin"],
    [{ boundaries: { inn: "outflow" } }, 'no tag "inn"'],
    [{ boundaries: { in: "outflow", out: "neumann-outflow" } }, "both forms"],
    [{ depth: (x) => x }, "geometry.depth: must be positive"],
    [{ friction: { viscosity: 0 } }, "friction.viscosity"],
    [
      {
        reattachment: {
          section: [
            [0, 0],
            [9, 0],
          ],
        },
      },
      "stays in the water",
    ],
  ])("refuses %o", (options, message) => {
    expect(() => steady({ mesh: slanted, friction: { viscosity: 1 }, ...options })).toThrow(
      message,
    );
  });
});

describe("in time", () => {
  const square = rectangleMesh({ nx: 14, ny: 12 });
  const uneven = (count) => Array.from({ length: count }, (_, n) => (n % 2 ? 1.3 : 0.7) / count);

  test("the semi-Lagrangian scheme is of second order with uneven steps", () => {
    const errors = [8, 16].map((count) =>
      manufacturedError(square, semiLagrangian(), uneven(count)),
    );
    expect(orders(errors)[0]).toBeGreaterThan(1.6);
  });

  test.each([
    ["Crank-Nicolson", crankNicolson({ tolerance: 1e-10 }), "quadrilaterals", 2e-3],
    ["semi-Lagrangian", semiLagrangian({ coriolis: "implicit", limiter: false }), "sw-ne", 2e-2],
  ])("a vortex between slippery walls decays by %s steps", (_, scheme, pattern, tolerance) => {
    const [k, l, viscosity] = [Math.PI / 1.5, Math.PI, 0.05];
    const initial = {
      u: (x, y) => -0.1 * l * Math.sin(k * x) * Math.cos(l * y),
      v: (x, y) => 0.1 * k * Math.cos(k * x) * Math.sin(l * y),
    };
    const model = barotropicFlow({
      mesh: rectangleMesh({ nx: 9, ny: 7, lx: 1.5, pattern }),
      friction: { viscosity, bottomDrag: 0.2 },
    }).model({ scheme, initial });
    const first = model.read("u");
    const decay = Math.exp(-viscosity * (k * k + l * l) - 0.2);
    expect(
      relativeError(
        stepped(model, Array(20).fill(0.05)).read("u"),
        first.map((u) => u * decay),
      ),
    ).toBeLessThan(tolerance);
    expect(model.factorisations).toBe(scheme.name === "crank-nicolson" ? 1 : 4);
  });

  test("a body in a stream that speeds up feels the added mass", () => {
    const stream = { u: (_x, _y, t) => 1e-3 * t };
    const mesh = cylinderMesh({ lx: 30, ly: 30, centre: [15, 15], diameter: 1, size: 0.2 });
    const flow = barotropicFlow({
      mesh,
      friction: { viscosity: 1e-6 },
      boundaries: { west: stream, east: stream },
      forces: { on: "cylinder", speed: 1, length: 2 },
    });
    expect(stepped(flow.model(), [0.1, 0.1]).diagnose().drag / (1e-3 * (Math.PI / 2))).toBeCloseTo(
      1,
      1,
    );
  });

  test.each([crankNicolson(), semiLagrangian()])(
    "$name goes on from a saved state bit for bit",
    (scheme) => {
      const flow = () =>
        barotropicFlow({
          ...{
            mesh: rectangleMesh({ nx: 6, ny: 5 }),
            friction: { viscosity: 2e-3, walls: "no-slip" },
            planet: { f0: -1, beta: 3 },
            depth: (x) => 1 + x,
          },
          wind: { stressX: (_, y, t) => Math.cos(4 * y) * (3 + Math.sin(t)), density: 1 },
        }).model({ scheme, statistics: { start: 0.2 } });
      const go = (model, count) =>
        Array.from({ length: count }, () => model.step(model.stableStep())) && model;
      const [whole, part, fresh] = [go(flow(), 30), go(flow(), 17), flow()];
      fresh.restore(part.save());
      expect(go(fresh, 13).save()).toEqual(whole.save());
    },
  );

  test("a step that is far too long is reported", () => {
    const flow = barotropicFlow({
      mesh: rectangleMesh({ nx: 4, ny: 4 }),
      friction: { viscosity: 1e-6 },
      planet: { f0: 0, beta: 50 },
      wind: { stressX: (_, y) => y, density: 1 },
      nonlinear: false,
    });
    expect(() => stepped(flow.model({ scheme: semiLagrangian() }), Array(200).fill(1))).toThrow(
      "blew up at step",
    );
  });
});

test("a series at uneven times gives its period and its variance", () => {
  const times = Array.from({ length: 700 }, (_, n) => n + 0.3 * Math.sin(n));
  const series = {
    times,
    values: times.map(
      (t) => 5 + 0.01 * t + 2 * Math.sin((2 * Math.PI * t) / 47.3) + 0.5 * Math.cos(t / 20),
    ),
  };
  expect(dominantPeriod(series)).toBeCloseTo(47.3, 1);
  const { frequencies, densities } = frequencySpectrum(series, 256);
  expect(densities.reduce((sum, each) => sum + each) * frequencies[0]).toBeCloseTo(2.125, 1);
  expect(dominantPeriod({ times, values: times.map((t) => 1 - Math.exp(-t / 100)) })).toBeNaN();
});
