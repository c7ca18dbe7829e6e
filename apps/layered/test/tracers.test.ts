import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import {
  arakawa,
  cabaret,
  days,
  floats,
  layeredModel,
  leapfrog,
  rk4,
  rungeKutta,
  tracer,
  upwind3,
  upwind5,
  viscosity,
  weno5,
  wind,
} from "../src/index.ts";
import { AWKWARD, advance, EDDIES, eddy, fromCase } from "./support.ts";

/** An island, and a wall that cuts a second sea off. */
const BROKEN = (x, y) => Math.hypot(x - 480e3, y - 220e3) < 50e3 || Math.abs(y - 350e3) < 10e3;
const SETTINGS = {
  basin: { ...AWKWARD, land: (x, y) => AWKWARD.land(x, y) || BROKEN(x, y) },
  channel: { ...AWKWARD, grid: { ...AWKWARD.grid, periodic: "x" }, land: BROKEN },
};
const SCHEMES = { upwind5, weno5, arakawa, cabaret };
const METHODS = [
  ...Object.entries(SCHEMES).map(([name, scheme]) => [name, { scheme: scheme() }]),
  ["upwind5 with RK4", { stepper: rk4 }],
  ["arakawa with leapfrog", { scheme: arakawa(), stepper: leapfrog() }],
];
const stir = () => [wind({ stressX: (_, y) => 0.3 * Math.sin(y / 90e3) }), viscosity(200)];
const STRIPES = (x, y) => 1 + Math.sin(x / 70e3) * Math.cos(y / 40e3);

/** Second-order Adams-Bashforth, for equal steps: a stepper with a history. */
const adamsBashforth = {
  name: "ab2",
  stabilityRadius: 0.5,
  bind(system) {
    const history = { vectors: [system.create()], numbers: new Float64Array(1) };
    return {
      history,
      advance(state, slope, _, step) {
        const old = history.numbers[0] / 2;
        system.combine(
          state,
          [1, (1 + old) * step, -old * step],
          [state, slope, ...history.vectors],
        );
        system.combine(history.vectors[0], [1], [slope]);
        history.numbers[0] = 1;
      },
    };
  },
};
const heun = rungeKutta({ name: "heun", stages: [[1]], weights: [0.5, 0.5], stabilityRadius: 0.9 });

describe.each(Object.entries(SETTINGS))("in a %s with an island and two seas", (_, setting) => {
  test.each([
    ["upwind5", {}],
    ["weno5", { scheme: weno5() }],
    ["upwind3 and Heun's method", { scheme: upwind3(), stepper: heun }],
    ["a multistep method", { stepper: adamsBashforth }, 1500],
  ])("a tracer that starts as q stays q, with %s", (_, method, step) => {
    const companions = [tracer({ name: "pv", initial: EDDIES.q })];
    const planet = { ...setting.planet, beta: 0 };
    const model = layeredModel({ ...setting, ...method, planet, initial: EDDIES, companions });
    const start = model.read("q");
    advance(model, 60, step);
    expect(relativeError(model.read("q"), start)).toBeGreaterThan(0.05);
    expect(relativeError(model.read("pv"), model.read("q"))).toBeLessThan(1e-14);
  });

  describe.each(METHODS)("under %s", (_, method) => {
    const build = (companions, more = {}) =>
      layeredModel({
        ...setting,
        ...method,
        bottom: (x, y) => 100 * Math.sin((Math.PI * x) / 450e3 + y / 2e5),
        terms: stir(),
        initial: EDDIES,
        companions,
        ...more,
      });
    const passengers = () => [
      tracer({ name: "dye", initial: STRIPES, diffusivity: 300 }),
      tracer({ name: "salt", initial: 35, diffusivity: 1e4, scheme: weno5() }),
      tracer({ name: "spill", source: (x, _, t) => Math.sin(x / 1e5 + t / 1e6), decay: 1e-6 }),
      floats([{ count: 50 }, { count: 50, layer: 3, time: days(1) }]),
    ];

    test("each sea keeps its total in each layer, a uniform tracer stays so, and the flow is untouched", () => {
      const model = build(passengers());
      const { seaOfCell, seaSizes } = model.ocean.space.shores;
      const totals = (values) =>
        values.reduce((sums, value, n) => {
          const [layer, sea] = [Math.floor(n / seaOfCell.length), seaOfCell[n % seaOfCell.length]];
          if (sea >= 0) sums[2 * layer + sea] += value;
          return sums;
        }, new Float64Array(6));
      const start = model.read("dye");
      advance(model, 80);
      expect(seaSizes).toHaveLength(2);
      expect(relativeError(model.read("dye"), start)).toBeGreaterThan(0.2);
      expect(relativeError(totals(model.read("dye")), totals(start))).toBeLessThan(1e-14);
      expect(largest(model.read("salt").map((value) => value - 35))).toBeLessThan(1e-12);
      expect(model.save()).toMatchObject(advance(build([]), 80).save());
    });

    test.each(["float64", "float32"])(
      "20 steps equal 7, a restart and 13 on two threads, in %s",
      (precision) => {
        const second = build(passengers(), { precision, threads: 2 });
        second.restore(advance(build(passengers(), { precision }), 7).save());
        const state = advance(second, 13).save();
        second.dispose();
        expect(state).toEqual(advance(build(passengers(), { precision }), 20).save());
        expect(largest(state.tracer_salt.map((value) => value && value - 35))).toBeLessThan(1e-4);
      },
    );
  });
});

test("a stepper's history is in the checkpoint", () => {
  const build = () =>
    layeredModel({
      ...AWKWARD,
      stepper: adamsBashforth,
      initial: EDDIES,
      companions: [tracer({ name: "dye", initial: STRIPES })],
    });
  const second = build();
  second.restore(advance(build(), 7, 1500).save());
  expect(advance(second, 13, 1500).read("dye")).toEqual(advance(build(), 20, 1500).read("dye"));
});

describe("in a uniform current along a channel", () => {
  const [lx, speed, diffusivity, decay] = [1e6, 0.2, 400, 1e-7];
  const k = (2 * Math.PI) / lx;

  function errorOf(nx, step, options = {}) {
    const model = layeredModel({
      grid: { nx, ny: 5, lx, ly: 2e5, periodic: "x" },
      planet: { f0: 1e-4, beta: 0 },
      layers: { thickness: [1000] },
      initial: { psi: [(_, y) => -speed * y] },
      companions: [tracer({ name: "dye", initial: (x) => Math.sin(k * x), diffusivity, decay })],
      ...options,
    });
    const { time } = advance(model, 4e6 / step, step);
    const fivePoint = ((2 * nx) / lx) * Math.sin(Math.PI / nx);
    const size = Math.exp(-(diffusivity * fivePoint ** 2 + decay) * time);
    const exact = model
      .read("dye")
      .map((_, n) => size * Math.sin(k * ((((n % nx) + 0.5) * lx) / nx - speed * time)));
    return relativeError(model.read("dye"), exact);
  }

  test.each(Object.keys(SCHEMES))(
    "a wave drifts, diffuses and decays as the five-point Laplacian has it, under %s",
    (name) => {
      const errors = [32, 64, 128].map((nx) => errorOf(nx, 16e5 / nx, { scheme: SCHEMES[name]() }));
      for (const order of orders(errors)) expect(order).toBeGreaterThan(2.9);
      expect(errors[2]).toBeLessThan(2e-6);
    },
  );

  test("a fixed step that is too long for the tracer is cut up", () => {
    expect(errorOf(64, 4e5)).toBeLessThan(2e-3);
  });
});

test("a tracer with a scheme of its own converges at second order in time", () => {
  const after = (steps) => {
    const companions = [
      tracer({
        name: "dye",
        initial: STRIPES,
        source: eddy(1e-6),
        diffusivity: 1e3,
        scheme: upwind3(),
      }),
    ];
    return advance(
      layeredModel({ ...AWKWARD, initial: EDDIES, companions }),
      steps,
      2e5 / steps,
    ).read("dye");
  };
  const reference = after(320);
  const errors = [10, 20, 40].map((steps) => relativeError(after(steps), reference));
  for (const order of orders(errors)) expect(order).toBeGreaterThan(1.9);
});

describe("in water at rest, with one step of any length", () => {
  function after(time, options) {
    const companions = [tracer({ name: "c", ...options })];
    return advance(layeredModel({ ...AWKWARD, companions }), 1, time);
  }

  test("a source and decay reach s/λ", () => {
    const { c } = after(1e8, { source: [3e-5, 2e-5, 0], decay: 1e-5, diffusivity: 1e6 }).probe(
      3e5,
      2e5,
    );
    expect(relativeError(c, [3, 2, 0])).toBeLessThan(1e-14);
  });

  test.each([
    ["a cycle", (_, __, t) => Math.cos(t / 1e5), 1e5 * Math.sin(20)],
    ["a pulse", (_, __, t) => t < 3e5, 3e5],
  ])("%s adds its integral", (_, source, total) => {
    expect(Math.abs(after(2e6, { source }).diagnose().c_mean / total - 1)).toBeLessThan(1e-3);
  });

  test("the mean and the variance weigh layers by their thickness", () => {
    const { c_mean, c_variance } = after(1, { initial: [1, 0, 0] }).diagnose();
    const share = 400 / 4100;
    expect(relativeError([c_mean, c_variance], [share, share * (1 - share)])).toBeLessThan(1e-14);
  });
});

const CASE = `model: layered
grid: { nx: 12, ny: 10, lx: 600 km, ly: 400 km }
geometry: { land: x + y < 150 km }
planet: { f0: 1e-4 }
layers: { thickness: [300, 700], reducedGravity: [0.02] }
time: { end: 10 days }
tracers:
  age: { source: 1 /day, units: day }
  dye: { initial: z/1000, source: [0, t/(1 day)^2], units: kg m-3, scheme: weno5-z }
`;

test("a case gives tracers their units, layers and sources", async () => {
  const { model, resolved } = await fromCase(CASE);
  const { age, dye } = advance(model, 4, days(1)).probe(300e3, 200e3);
  expect(relativeError([...age, ...dye], [4, 4, 0.85, 8.35])).toBeLessThan(1e-13);
  expect(resolved.output.fields).toEqual(["psi", "q", "age", "dye"]);
  expect(model.catalogue.diagnostics.at(-1)).toMatchObject({
    name: "dye_variance",
    units: "kg2 m-6",
  });
});

test.each([
  ["tracers={ 2nd: {} }", "tracers.2nd: is not a name"],
  ["tracers={ a b: {} }", "tracers.a b: is not a name"],
  ...["q", "speed", "time", "mask", "energy", "lon", "x", "particle_x", "dye_mean"].map((name) => [
    `tracers.${name}={}`,
    `tracers.${name}: the name ${name} is taken`,
  ]),
  ["tracers=[dye]", "tracers: must be a mapping"],
  [
    "tracers.dye.difusivity=3",
    'tracers.dye.difusivity: is not a known key. Did you mean "diffusivity"?',
  ],
  ["tracers.dye.diffusivity=-1", "tracers.dye.diffusivity: must be zero or a positive number"],
  ["tracers.dye.initial=[1]", "tracers.dye.initial: has 1 field(s) for 2 layer(s)"],
  ["tracers.dye.initial=[1, log(x - 300 km)]", "tracers.dye.initial[1]: is NaN at x ="],
  ["tracers.dye.source=sqrt(-x)", /tracers.dye.source.*: is NaN at x =/],
  ["tracers.dye.scheme=arakawa", "tracers.dye.scheme: cannot be"],
])("%s is refused", async (change, message) => {
  await expect(fromCase(CASE, [change])).rejects.toThrow(message);
});

test("a tracer cannot stand in for a statistic", async () => {
  await expect(fromCase(CASE, ["tracers.eke={}", "statistics=true"])).rejects.toThrow("named eke");
});

test("a script's mistakes are named", () => {
  const build = (...options) => layeredModel({ ...AWKWARD, companions: options.map(tracer) });
  expect(() => build({})).toThrow("tracers.name: is not a name");
  expect(() => build({ name: "a" }, { name: "a" })).toThrow("the name a is taken");
  expect(() => build({ name: "a", initial: "x" })).toThrow("tracers.a.initial: must be a number");
  for (const scheme of ["weno5", arakawa(), cabaret()])
    expect(() => build({ name: "a", scheme })).toThrow("tracers.a.scheme: must be a flux scheme");
});
