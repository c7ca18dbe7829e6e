import {
  createBasin,
  createGrid,
  FieldSpace,
  pointsOf,
  sample,
  seededRandom,
  Workspace,
} from "@rossby/core";
import { describe, expect, test } from "vitest";
import { orders, relativeError } from "../../../tooling/test/support.ts";
import { exactRiemann, hlle, roe } from "../src/index.ts";
import { LIMITERS } from "../src/waves/limiters.ts";
import { wavePropagation } from "../src/waves/propagation.ts";

const sumOf = (values) => values.reduce((sum, value) => sum + value);

/** Rough water with transonic faces, among scattered land. Returns it before and after two steps. */
function stepped(options, { periodic, precision, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const grid = createGrid({ nx: 13, ny: 19, lx: 2.6, ly: 5.7, periodic });
  const basin = createBasin(grid, () => periodic !== "xy" && random() < 0.25);
  const space = new FieldSpace(new Workspace({ precision }), basin, 1);
  const cells = basin.wet.length;
  const before = new Float64Array(3 * cells).map(
    (_, n) => basin.wet[n % cells] * (n < cells ? 1 + random() : 5 * random() - 2.5),
  );
  const [state, spare] = [space.create("cell", 3).write(before), space.create("cell", 3)];
  space.wrap(state);
  const waves = wavePropagation(space, 1.3, options);
  waves.water(spare, state, 0.01);
  waves.water(state, spare, 0.01);
  const layers = (values) => [0, 1, 2].map((k) => values.subarray(k * cells, (k + 1) * cells));
  const after = state.read();
  return { after, totals: [before, after].map((values) => layers(values).map(sumOf)) };
}

const withoutKernel = ({ solve }) => ({ name: "plain", solve: (...states) => solve(...states) });

describe.each([roe(), hlle()])("the kernel of $name", (solver) => {
  const settings = [...LIMITERS.map((limiter) => ({ limiter })), { order: 1 }];

  test.each([undefined, "x", "xy"])("equals the plain method, periodic: %s", (periodic) => {
    settings.forEach((accuracy, seed) => {
      const [kernel, plain] = [solver, withoutKernel(solver)].map((each) =>
        stepped({ ...accuracy, solver: each }, { periodic, seed }),
      );
      expect(relativeError(kernel.after, plain.after)).toBeLessThan(1e-13);
      const [before, after] = kernel.totals;
      const conserved = [0, ...(periodic === "xy" ? [1, 2] : [])];
      for (const k of conserved) expect(after[k]).toBeCloseTo(before[k], 11);
    });
  });

  test.each([undefined, "xy"])("does the same in 32 bits, periodic: %s", (periodic) => {
    const [single, double] = ["float32", "float64"].map((precision) =>
      stepped({ solver }, { periodic, precision }),
    );
    expect(relativeError(single.after, double.after)).toBeLessThan(1e-5);
  });

  test("has waves that add up to the jumps in the state and the flux", () => {
    const [left, right, g] = [[1.3, -0.4, 0.9], [0.6, 1.1, -0.2], 2.1];
    const flux = ([h, m, n]) => [m, (m * m) / h + (g * h * h) / 2, (m * n) / h];
    const waves = solver.solve(left, right, g);
    for (const k of [0, 1, 2]) {
      expect(sumOf(waves.map(({ jump }) => jump[k]))).toBeCloseTo(right[k] - left[k], 13);
      expect(sumOf(waves.map(({ jump, speed }) => speed * jump[k]))).toBeCloseTo(
        flux(right)[k] - flux(left)[k],
        13,
      );
    }
  });
});

/** A colour after it has gone once round a periodic box, to the south-east. */
function carried(cells, colour, limiter) {
  const grid = createGrid({ nx: cells, ny: 2 * cells, lx: 3, ly: 1, periodic: "xy" });
  const space = new FieldSpace(new Workspace(), createBasin(grid), 1);
  const initial = sample(colour, pointsOf(grid, "cell"));
  const [c, spare, velocity] = [
    space.create("cell").write(initial),
    space.create("cell"),
    space.create("cell", 2),
  ];
  velocity.write(new Float64Array(2 * initial.length).map((_, n) => (n < initial.length ? 3 : -1)));
  for (const field of [c, velocity]) space.wrap(field);
  const waves = wavePropagation(space, 1, { tracerLimiter: limiter });
  // Courant numbers of 0.4 and 0.8 are stable only with the transverse terms.
  const steps = 2.5 * cells;
  for (let n = 0; n < steps; n += 2) {
    waves.colour(spare, c, velocity, 1 / steps);
    waves.colour(c, spare, velocity, 1 / steps);
  }
  return { initial, final: c.read() };
}

test("a colour is carried at second order", () => {
  const errors = [16, 32, 64].map((cells) => {
    const { initial, final } = carried(
      cells,
      (x, y) => Math.sin(2 * Math.PI * (x / 3 + y)),
      "none",
    );
    return relativeError(final, initial);
  });
  for (const order of orders(errors)) expect(order).toBeCloseTo(2, 1);
});

test("a limiter all but removes a patch's overshoot", () => {
  const overshoot = (limiter) =>
    Math.max(...carried(24, (x, y) => Math.hypot(x / 3 - 0.5, y - 0.5) < 0.3, limiter).final) - 1;
  expect(overshoot("none")).toBeGreaterThan(0.1);
  expect(overshoot("minmod")).toBeLessThan(0.01);
});

test("the exact solution for a gas has the known middle states of three shock tubes", () => {
  const gas = (density, u, pressure) => ({ density, u, v: 0, pressure });
  const rows = [
    [gas(1, 0, 1), gas(0.125, 0, 0.1), 0.30313, 0.92745, 0.42632, 0.26557],
    [gas(1, 0, 1000), gas(1, 0, 0.01), 460.894, 19.5975, 0.57506, 5.99924],
    [
      gas(5.99924, 19.5975, 460.894),
      gas(5.99242, -6.19633, 46.095),
      1691.64,
      8.68975,
      14.2823,
      31.0426,
    ],
  ];
  for (const [left, right, pressure, u, ...densities] of rows) {
    const sides = [u - 0.01, u + 0.01].map(exactRiemann(left, right));
    const figures = [
      sides[0].pressure / pressure,
      sides[1].u / u,
      ...sides.map(({ density }, n) => density / densities[n]),
    ];
    for (const figure of figures) expect(figure).toBeCloseTo(1, 4);
  }
});
