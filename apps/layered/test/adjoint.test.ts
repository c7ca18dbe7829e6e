import { Checkpoints } from "@rossby/adjoint/internal";
import { seededRandom } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { orders, relativeError } from "../../../tooling/test/support.ts";
import * as qg from "../src/index.ts";

const { km, hours } = qg;
const [lx, ly] = [km(900), km(520)];
const dot = (a, b) => a.reduce((sum, value, n) => sum + value * b[n], 0);
const noise = (like, size, seed) => {
  const random = seededRandom(seed);
  return like.map(() => size * (random() - 0.5));
};
const times = (factor, { q, circulation }) => ({
  q: q.map((x) => factor * x),
  circulation: circulation.map((x) => factor * x),
});

const island = (x, y) => Math.hypot(x - km(520), y - km(250)) < km(75) || x + 2 * y < km(200);
const BASE = {
  grid: { nx: 23, ny: 17, lx, ly },
  planet: { f0: -8e-5, beta: 2e-11 },
  layers: { thickness: [300, 700, 1900], reducedGravity: [0.02, 0.012] },
  initial: { noise: { speed: 0.15, wavelength: km(250), seed: 3 } },
  bottom: (x, y) => 60 * Math.sin((2 * Math.PI * x) / lx) * Math.cos((2 * Math.PI * y) / ly),
  threads: 1,
};
const periodic = (way) => ({ grid: { ...BASE.grid, nx: 24, ny: 18, periodic: way } });
const sheared = { background: { u: [0.1, 0.03, 0], v: [0.02, 0, 0] } };

const CASES = {
  "upwind5 round an island": { land: island, walls: "no-slip" },
  "upwind3 in a channel with an island": {
    ...periodic("x"),
    land: island,
    scheme: qg.upwind3({ wallRule: "directional" }),
    stepper: qg.rk4,
    layers: { ...BASE.layers, surfaceGravity: 9.81 },
  },
  "upwind5 in a sheared box": { ...periodic("xy"), ...sheared },
  "Arakawa round an island": {
    land: island,
    scheme: qg.arakawa(),
    walls: { west: "no-slip", north: { slipLength: km(40) } },
    stepper: qg.adamsBashforth(),
  },
  "Arakawa in a channel": { ...periodic("x"), scheme: qg.arakawa(), walls: "no-slip" },
  "Arakawa in a sheared box": { ...periodic("xy"), ...sheared, scheme: qg.arakawa() },
  "the spectral scheme": {
    ...periodic("xy"),
    ...sheared,
    scheme: qg.spectral(),
    stepper: qg.adamsBashforth(),
  },
  "the spectral scheme, dealiased": {
    ...periodic("xy"),
    scheme: qg.spectral({ dealias: "two-thirds" }),
  },
};
const LENGTH = { until: hours(45), step: hours(1.5) };
const stress = {
  stressX: (x, y) => Math.sin((2 * Math.PI * x) / lx + 1) * Math.cos((2 * Math.PI * y) / ly) + 0.5,
  stressY: (x, y) => Math.cos((4 * Math.PI * x) / lx + (2 * Math.PI * y) / ly),
};

describe.each(Object.entries(CASES))("%s", (_, settings) => {
  const optionsAt = (shift = 0) => ({
    ...{ ...BASE, ...settings },
    terms: [
      qg.wind({
        stressX: (x, y) => 0.1 * Math.cos((2 * Math.PI * y) / ly) + shift * stress.stressX(x, y),
        stressY: (x, y) => shift * stress.stressY(x, y),
      }),
      qg.bottomDrag(4e-7 * (1 + 2 * shift)),
      qg.viscosity(400 * (1 - 3 * shift)),
    ],
  });
  const run = qg.differentiableRun(optionsAt(), LENGTH);
  const cost = qg.energyCost({ times: [hours(18), hours(45)] });
  const gradient = run.gradient(cost);
  const direction = {
    q: noise(gradient.q, 1e-6, 1),
    circulation: noise(gradient.circulation, 1e4, 2),
  };
  const along = ({ q, circulation }) =>
    dot(q, direction.q) + dot(circulation, direction.circulation);

  test("the adjoint is the transpose of the tangent-linear model", () => {
    const { psi } = run.tangent(direction);
    const weights = psi.map((value, n) => value * (1 + Math.sin(n)));
    const linear = {
      name: "linear",
      units: "1",
      bind: () => (flow) => ({ value: dot(flow.psi, weights), psi: weights }),
    };
    expect(Math.abs(along(run.gradient(linear)) / dot(psi, weights) - 1)).toBeLessThan(1e-12);
  });

  test("Taylor's remainder is of second order in the first state", () => {
    const remainders = [4e-3, 2e-3, 1e-3].map((size) =>
      Math.abs(run.cost(cost, times(size, direction)) - gradient.value - size * along(gradient)),
    );
    expect(orders(remainders)).toEqual([expect.closeTo(2, 1), expect.closeTo(2, 1)]);
  });

  test("the wind, the drag and the viscosity move the model's own energy as the gradient says", () => {
    const energyAt = (shift) => {
      const model = qg.layeredModel(optionsAt(shift));
      return [12, 18].reduce((sum, steps) => {
        for (let n = 0; n < steps; n++) model.step(LENGTH.step);
        return sum + model.diagnose().energy / 2;
      }, 0);
    };
    const byStress = ["stressX", "stressY"].map((name) => {
      const { x, y, values } = gradient[name];
      return values.reduce(
        (sum, value, n) => sum + value * stress[name](x[n % x.length], y[Math.floor(n / x.length)]),
        0,
      );
    });
    const [more, less] = [energyAt(1e-4), energyAt(-1e-4)];
    expect((more + less) / 2 / gradient.value).toBeCloseTo(1, 6);
    expect(
      (more - less) /
        2e-4 /
        (byStress[0] +
          byStress[1] +
          2 * gradient.terms["bottom drag"] -
          3 * gradient.terms.viscosity),
    ).toBeCloseTo(1, 5);
  });
});

test("4D-Var finds a first state from later observations", () => {
  const options = {
    ...BASE,
    land: island,
    layers: { thickness: [500], surfaceGravity: 0.01 },
    terms: [qg.viscosity(300)],
  };
  const run = qg.differentiableRun(
    { ...options, initial: {} },
    { until: hours(12), step: hours(3) },
  );
  const truth = qg.layeredModel(options);
  const first = truth.read("psi");
  const seen = new Map(
    [6, 12].map((hour) => [
      hours(hour),
      [3, 3].map((step) => truth.step(hours(step))) && truth.read("psi"),
    ]),
  );
  const cost = qg.misfitCost({
    data: { valuesAt: (time) => seen.get(time) },
    times: [...seen.keys()],
  });
  const objective = (q) =>
    ((found) => ({ value: found.value, gradient: found.q }))(run.gradient(cost, { q }));
  const { x, values } = qg.minimise(objective, new Float64Array(23 * 17), { iterations: 60 });
  expect(values.at(-1) / values[0]).toBeLessThan(0.01);
  expect(relativeError(run.start({ q: x }).read("psi"), first)).toBeLessThan(0.3);
});

test("the transport has its gradient with a step that adapts, and memory grows as the root of the steps", () => {
  const run = qg.differentiableRun({ ...BASE, land: island }, { until: hours(30) });
  const cost = qg.transportCost({
    section: [
      [km(520), 0],
      [km(520), km(250)],
    ],
  });
  const { value, circulation } = run.gradient(cost);
  expect(value).toBeCloseTo(run.cost(cost), 3);
  const [more, less] = [1, -1].map((size) =>
    run.cost(cost, { circulation: Float64Array.of(size, 0, 0) }),
  );
  expect((more - less) / 2 / circulation[0]).toBeCloseTo(1, 3);
  const held = [1e2, 1e4, 1e6].map((steps) => {
    const checkpoints = new Checkpoints(6);
    for (let step = 0; step < steps; step++) checkpoints.offer(step, () => step);
    expect(checkpoints.states.at(-1)).toBe((checkpoints.states.length - 1) * checkpoints.spacing);
    return (checkpoints.states.length + 6 * checkpoints.spacing) / Math.sqrt(steps);
  });
  expect(Math.max(...held)).toBeLessThan(6.5);
});

test.each([
  [{ scheme: qg.weno5() }, "weno5-z has no adjoint"],
  [{ scheme: qg.cabaret() }, "cabaret has no adjoint"],
  [{ terms: [qg.quadraticDrag(1e-3)] }, "quadratic drag"],
  [{ scheme: qg.arakawa(), stepper: qg.leapfrog() }, "time.stepper"],
  [{ precision: "float32" }, "float64"],
])("what has no adjoint is refused: %#", (settings, message) => {
  expect(() => qg.differentiableRun({ ...BASE, ...settings }, LENGTH)).toThrow(message);
});
