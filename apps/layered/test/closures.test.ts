import { pointsOf, sample } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import {
  adamsBashforth,
  arakawa,
  backscatter,
  biharmonicViscosity,
  bottomDrag,
  customTerm,
  days,
  hyperviscosity,
  layeredModel,
  leith,
  quadraticDrag,
  ringForcing,
  rk4,
  scaledTerm,
  smagorinsky,
  spectral,
  sumOfTerms,
  upwind5,
  viscosity,
  wind,
  zannaBolton,
} from "../src/index.ts";
import { METHODS } from "./methods.ts";
import { AWKWARD, advance, EDDIES, fromCase } from "./support.ts";

const { planet, layers } = AWKWARD;
const boxOf = (nx, ny) => ({ nx, ny, lx: 900e3, ly: 440e3, periodic: "xy" });
const [k1, l1] = [(2 * Math.PI) / 900e3, (2 * Math.PI) / 440e3];
const GRID_SCHEMES = [upwind5(), arakawa()];

/** What one term adds to the first flow of a model, and the model. */
function rateOf(term, options) {
  const hosts = [];
  const spy = {
    name: "spy",
    bind: (host) => hosts.push(host) && { catalogue: {}, parts: {}, afterStep() {} },
  };
  const model = layeredModel({ ...options, terms: [term], companions: [spy] });
  const rate = model.ocean.states.create();
  hosts[0].terms[0].evaluate(rate, hosts[0].flow);
  return { model, rate, values: rate.q.read() };
}

/** dE/dt of a term, from the energies of states a little ahead and behind. Energy is quadratic. */
function powerOf(term, options) {
  const { model, rate, values } = rateOf(term, options);
  const state = model.save();
  const time = 1e-3 * (largest(state.q) / largest(values));
  const [ahead, behind] = [time, -time].map((t) => {
    const q = state.q.map((value, n) => value + t * values[n]);
    const circulation = state.circulation?.map((value, n) => value + t * rate.circulation[n]);
    model.restore({ ...state, q, circulation });
    return model.diagnose().energy;
  });
  return (ahead - behind) / (2 * time);
}

describe("in a periodic box", () => {
  const psi = [1, -0.4, 0.3].map(
    (size, n) => (x, y) =>
      2e4 * size * (Math.cos(k1 * x + n) * Math.sin(l1 * y) + 0.2 * Math.sin(2 * k1 * x - l1 * y)),
  );
  const base = (grid, scheme) => ({ grid, planet, layers, scheme, initial: { psi } });

  /** A term's formula in the top or the bottom layer, by nested differences of ψ over 300 m. */
  function formulaOf(name, area) {
    const h = 300;
    const [dx, dy] = [
      [h, 0],
      [0, h],
    ].map(
      ([a, b]) =>
        (f) =>
        (x, y) =>
          (f(x + a, y + b) - f(x - a, y - b)) / (2 * h),
    );
    const each =
      (op, ...fs) =>
      (x, y) =>
        op(...fs.map((f) => f(x, y)));
    const [sum, less] = [(a, b) => a + b, (a, b) => a - b].map((op) => (f, g) => each(op, f, g));
    const flow = psi[name === "drag" ? 2 : 0];
    const [u, v] = [each((a) => -a, dy(flow)), dx(flow)];
    const [tension, shear, zeta] = [less(dx(u), dy(v)), sum(dx(v), dy(u)), less(dx(v), dy(u))];
    const curl = (fx, fy) => less(dx(fy), dy(fx));
    const ofStress = (a, b) => curl(sum(dx(a), dy(b)), less(dx(b), dy(a)));
    // A viscosity has kinks, so it is tested by the energy that it takes: ν (D_T² + D_S²).
    const viscous = (nu) => each((n, a, b) => -n * (a * a + b * b), nu, tension, shear);
    const dragOf = (part) =>
      each((a, b) => (-3e-3 / 2600) * Math.hypot(a + 0.3, b) * part(a + 0.3, b), u, v);
    return {
      smagorinsky: viscous(each((a, b) => 0.04 * area * Math.hypot(a, b), tension, shear)),
      leith: viscous(
        each((a, b) => (area ** 1.5 / Math.PI ** 3) * Math.hypot(a, b), dx(zeta), dy(zeta)),
      ),
      zannaBolton: ofStress(
        each((a, b) => 5e7 * a * b, zeta, shear),
        each((a, b) => -5e7 * a * b, zeta, tension),
      ),
      drag: curl(
        dragOf((a) => a),
        dragOf((_, b) => b),
      ),
    }[name];
  }

  const TERMS = { zannaBolton: zannaBolton({ coefficient: -5e7 }), drag: quadraticDrag(3e-3) };

  test.each([smagorinsky({ constant: 0.2 }), leith()])(
    "$name takes the energy of its formula",
    (term) => {
      const errorOf = (scheme, n) => {
        const top = {
          ...base(boxOf(36 * n, 24 * n), scheme),
          layers: { thickness: [1] },
          initial: { psi: [psi[0]] },
        };
        const { model, values } = rateOf(term, top);
        const {
          space: { grid },
          states,
        } = model.ocean;
        const { x, y } = pointsOf(grid, states.position);
        const own = sample(psi[0], { x, y: y.subarray(0, grid.ny) });
        const power = own.reduce(
          (sum, value, at) => sum - (at % x.length < grid.nx ? value * values[at] : 0),
          0,
        );
        const exact = sample(
          formulaOf(term.name, grid.dx * grid.dy),
          pointsOf(grid, "cell"),
        ).reduce((a, b) => a + b);
        return Math.abs(power / exact - 1);
      };
      expect(errorOf(spectral(), 1)).toBeLessThan(1e-4);
      for (const scheme of GRID_SCHEMES)
        expect(orders([1, 2].map((n) => errorOf(scheme, n)))[0]).toBeGreaterThan(1.8);
    },
  );

  function errorOf(name, scheme, refinement) {
    const grid = boxOf(36 * refinement, 24 * refinement);
    const { model, values } = rateOf(TERMS[name], {
      ...base(grid, scheme),
      background: { u: [0, 0, 0.3] },
    });
    const { space, states } = model.ocean;
    const points = pointsOf(space.grid, states.position);
    const exact = sample(formulaOf(name, space.grid.dx * space.grid.dy), {
      ...points,
      y: points.y.subarray(0, grid.ny),
    });
    const first = name === "drag" ? (2 * values.length) / 3 : 0;
    const total = (of) =>
      exact.reduce(
        (sum, value, n) => sum + (n % points.x.length < grid.nx ? Math.abs(of(value, n)) : 0),
        0,
      );
    return total((value, n) => values[first + n] - value) / total((value) => value);
  }

  test.each([
    ["zannaBolton", 1e-3],
    ["drag", 1e-3],
  ])("%s is its formula in waves, and converges to it in differences", (name, tolerance) => {
    expect(errorOf(name, spectral(), 2)).toBeLessThan(tolerance);
    for (const scheme of GRID_SCHEMES)
      expect(orders([1, 2].map((n) => errorOf(name, scheme, n)))[0]).toBeGreaterThan(1.5);
  });

  test.each([spectral(), ...GRID_SCHEMES])(
    "hyperviscosity damps the shortest wave in its timescale with $name",
    (scheme) => {
      const grid = boxOf(30, 24);
      const options = {
        grid,
        planet,
        layers: { thickness: [1] },
        scheme,
        initial: { q: [(_, y) => 1e-5 * Math.cos(8 * l1 * y)] },
      };
      const share = scheme.name === "spectral" ? (2 / 3) ** 2 : 3 / 4;
      for (const [order, precision] of [
        [1, "float64"],
        [2, "float64"],
        [3, "float64"],
        [8, "float32"],
      ]) {
        const { model, values } = rateOf(hyperviscosity({ order, timescale: 3600 }), {
          ...options,
          precision,
        });
        expect(values[0] / model.read("q")[0] / (-(share ** order) / 3600)).toBeCloseTo(1, 3);
      }
    },
  );

  test.each([spectral(), ...GRID_SCHEMES])(
    "terms add and scale, and a script's function is one, with $name",
    (scheme) => {
      const rate = (term) => rateOf(term, base(boxOf(48, 32), scheme)).values;
      const parts = [smagorinsky(), viscosity(300), biharmonicViscosity(1e11), bottomDrag(1e-6)];
      const [a, b, c, e] = parts.map(rate);
      const sum = sumOfTerms("all", [
        scaledTerm(parts[0], -2),
        scaledTerm(sumOfTerms("some", parts.slice(1)), 0.5),
      ]);
      expect(
        relativeError(
          rate(sum),
          a.map((value, n) => -2 * value + (b[n] + c[n] + e[n]) / 2),
        ),
      ).toBeLessThan(1e-10);

      const inBottom = (values) =>
        values.map((value, n) => (3 * n < 2 * values.length ? 0 : -1e-6 * value));
      const force = customTerm("drag", ({ u, v }) => ({ u: inBottom(u), v: inBottom(v) }));
      expect(relativeError(rate(force), e)).toBeLessThan(scheme.name === "spectral" ? 1e-12 : 0.06);
      expect(() => rate(customTerm("short", () => ({ q: [1] })))).toThrow(
        /short gave 1 values of q/,
      );
    },
  );

  test.each([undefined, 1, 3])("a ring in layer %s adds its power, on the ring alone", (layer) => {
    const ring = ringForcing({
      power: 1e-15,
      wavelength: 80e3,
      width: 0.5,
      correlationTime: 100,
      layer,
      seed: 7,
    });
    const make = (scheme) =>
      layeredModel({ grid: boxOf(48, 32), planet, layers, scheme, terms: [ring], stepper: rk4 });
    const model = advance(make(spectral({ dealias: "two-thirds" })), 50, 100);
    // The mean of some 100 waves' energies. The patterns at the two ends count half.
    expect(Math.abs(model.diagnose().energy / (1e-15 * 4950) - 1)).toBeLessThan(0.25);
    const { q } = advance(make(arakawa()), 50, 100).probe(300e3, 110e3);
    expect(relativeError(q, model.probe(300e3, 110e3).q)).toBeLessThan(1e-3);

    const once = advance(make(spectral()), 1, 1e-3).diagnose();
    expect(once.energy / ((1e-15 * 1e-6) / 100)).toBeCloseTo(1, 3);
  });

  test("20 adaptive multisteps with random forcing and closures equal 7, a restart on two threads and 13", () => {
    const terms = [
      ringForcing({ power: 1e-8, wavelength: 200e3 }),
      backscatter(),
      zannaBolton(),
      quadraticDrag(3e-3),
    ];
    for (const scheme of [spectral(), ...GRID_SCHEMES]) {
      const make = (threads) =>
        layeredModel({ ...base(boxOf(30, 22), scheme), terms, stepper: adamsBashforth(), threads });
      const second = make(2);
      second.restore(advance(make(1), 7).save());
      expect(advance(second, 13).save()).toEqual(advance(make(1), 20).save());
      second.dispose();
    }
  });
});

describe("round an island", () => {
  const land = (x, y) => AWKWARD.land(x, y) || Math.hypot(x - 420e3, y - 150e3) < 50e3;
  const basin = (method) => ({ ...AWKWARD, land, initial: EDDIES, ...method });

  test.each(GRID_SCHEMES)(
    "viscosities and drag take energy, Zanna-Bolton none, and backscatter returns its share, with $name",
    (scheme) => {
      const power = (term) => powerOf(term, basin({ scheme }));
      for (const term of [smagorinsky(), leith(), quadraticDrag(3e-3)])
        expect(power(term), term.name).toBeLessThan(0);
      expect(Math.abs(power(zannaBolton()) / power(smagorinsky()))).toBeLessThan(1e-8);
      expect(
        power(backscatter({ fraction: 0.7 })) / power(backscatter({ fraction: 0 })),
      ).toBeCloseTo(0.3, 7);
    },
  );

  test.each(METHODS)("all of them run with %s, with one layer or three", (_, method) => {
    const terms = [
      smagorinsky({ constant: 0.2 }),
      leith(),
      backscatter(),
      quadraticDrag(3e-3),
      ringForcing({ power: 1e-12, wavelength: 200e3 }),
    ];
    for (const stack of [{}, { layers: { thickness: [500] }, initial: { q: [EDDIES.q[0]] } }]) {
      const model = layeredModel({ ...basin(method), ...stack, terms });
      const before = model.diagnose().energy;
      expect(advance(model, 60).diagnose().energy / before).toSatisfy(
        (kept) => kept > 1e-4 && kept < 1,
      );
    }
  });
});

test.each(METHODS)(
  "a channel under a uniform wind reaches the flow that quadratic drag balances with %s",
  (_, method) => {
    const model = layeredModel({
      ...{
        grid: { nx: 8, ny: 6, lx: 900e3, ly: 440e3, periodic: "x" },
        planet,
        layers: { thickness: [100] },
        ...method,
      },
      terms: [wind({ stressX: 0.1, density: 1000 }), quadraticDrag(2.5e-3)],
    });
    while (model.time < days(40)) model.step();
    expect(relativeError(model.read("u"), Array(48).fill(0.2))).toBeLessThan(1e-8);
  },
);

const CASE = `model: layered
grid: { nx: 24, ny: 16, lx: 900 km, ly: 400 km }
planet: { f0: 1e-4 }
layers: { thickness: [500, 900], reducedGravity: [0.02] }
time: { end: 1 day }`;

test("a case has them all, each with its line in the budgets", async () => {
  const { model } = await fromCase(CASE, [
    "closures={ smagorinsky: { scale: 2 }, leith: {}, backscatter: { fraction: 0.5 }, zannaBolton: { coefficient: -1e8 m2 } }",
    "forcing={ q: [1e-12*sin(pi*x/lx)*cos(t/1e5), 0], ring: { power: 1e-9, wavelength: 200 km, layer: 2 } }",
    "friction={ quadraticDrag: 3e-3, hyperviscosity: { order: 3, timescale: 1 day } }",
    "statistics=true",
  ]);
  advance(model, 40, 3000);
  const line = (name) => model.read(`energy_budget_${name}`)[0];
  for (const name of ["smagorinsky", "leith", "backscatter", "quadratic_drag", "hyperviscosity"])
    expect(line(name)).toBeLessThan(0);
  expect(Math.abs(line("residual") / (line("forcing") + line("ring_forcing")))).toBeLessThan(0.01);
});

test.each([
  [
    ["forcing.ring={power: 1, wavelength: 50 km}"],
    /forcing.ring.wavelength: puts waves of three cells/,
  ],
  [["forcing.ring={power: 1, wavelength: 5000 km}"], /leaves no wave of the box/],
  [
    ["forcing.ring={power: 1, wavelength: 200 km, layer: 3}"],
    /forcing.ring.layer: must be one of the 2/,
  ],
  [
    ["forcing.ring={power: 1, wavelength: 200 km, correlationTime: 5}", "time.step=10"],
    /cannot be shorter than time.step/,
  ],
  [["forcing.q=[0]"], /forcing.q: needs one field for each layer/],
  [["friction.hyperviscosity={order: 3}"], /needs either a coefficient or a timescale/],
  [
    ["friction={walls: no-slip, hyperviscosity: {order: 3, timescale: 9}}"],
    /friction.walls: must be free-slip/,
  ],
])("%j is refused", async (changes, message) => {
  await expect(fromCase(CASE, changes)).rejects.toThrow(message);
});
