import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { besselJ } from "../src/bessel.ts";
import { GaussLine } from "../src/gauss/line.ts";
import { gaussSpace, pointsOf, sample, seededRandom, Workspace } from "../src/index.ts";

const ORDERS = [1, 2, 3, 4, 8];
const GRID = { nx: 7, ny: 5, lx: 3, ly: 2 };
/** Of the highest degree that a cell holds. */
const polynomial = (order) => (x, y) => (1 + x) ** (order - 1) * (3 - y) ** (order - 1);

describe.each(ORDERS)("cells of order %i", (order) => {
  const gauss = gaussSpace({ grid: GRID, order });
  const f = polynomial(order);
  const field = gauss.sample(f);
  const after = (operator, input = field, out = gauss.create()) => {
    operator.apply(out, input);
    return out;
  };

  test("integrate a product of their polynomials exactly", () => {
    const power = 2 * order - 1;
    const exact = ((4 ** power - 1) * (3 ** power - 1)) / power ** 2;
    expect(gauss.integral(field, field) / exact).toBeCloseTo(1, 13);
  });

  test("differentiate and evaluate one exactly", () => {
    const slope = sample((x, y) => (-(order - 1) * f(x, y)) / (3 - y) + 1, gauss.points);
    const computed = after(gauss.derivative("y", "inside")).read();
    expect(
      relativeError(
        computed.map((value) => value + 1),
        slope,
      ),
    ).toBeLessThan(1e-11);
    for (const [x, y] of [
      [0, 2],
      [3 / 7, 0.33],
      [2.9, 0.8],
    ])
      expect(gauss.valuesAt(field, x, y)[0] / f(x, y)).toBeCloseTo(1, 11);
  });

  test("change form and come back", () => {
    const { space } = gauss;
    const centres = after(gauss.transform("toCentres"));
    expect(relativeError(centres.read(), sample(f, pointsOf(space.grid, "cell")))).toBeLessThan(
      1e-13,
    );
    expect(
      relativeError(after(gauss.transform("fromCentres"), centres).read(), field.read()),
    ).toBeLessThan(1e-13);
    const modal = after(gauss.transform("toModal"));
    const integralTo = (from, to) => (to ** order - from ** order) / order / (to - from);
    expect(modal.values[0] / integralTo(1, 10 / 7) / integralTo(2.6, 3)).toBeCloseTo(1, 12);
    expect(
      relativeError(after(gauss.transform("fromModal"), modal).read(), field.read()),
    ).toBeLessThan(1e-13);
    const vertices = after(gauss.transform("toVertices"), field, space.create("vertex")).read();
    const exact = sample(f, pointsOf(space.grid, "vertex")).map(
      (value, n) => value * space.basin.interior[n],
    );
    expect(relativeError(vertices, exact)).toBeLessThan(1e-13);
  });
});

test.each([
  ["float64", 1e-14],
  ["float32", 1e-6],
])("the kernels in %s multiply by a line's matrix", (precision, tolerance) => {
  const random = seededRandom(5);
  for (const [order, periodic, nx] of [
    [1, "xy", 9],
    [3, "x", 2],
    [3, undefined, 11],
    [4, "xy", 8],
  ]) {
    const workspace = new Workspace({ precision });
    const gauss = gaussSpace({
      grid: { ...GRID, nx, ny: 11, periodic },
      order,
      layers: 2,
      workspace,
    });
    const [field, out] = [gauss.create(), gauss.create()];
    const values = field.write(field.read().map(random)).read();
    const { width, height } = field.shape;
    for (const [axis, size, stride] of [
      ["x", width, 1],
      ["y", height, width],
    ]) {
      const matrix = gauss[axis].secondDerivative(() => 2);
      const operator = gauss.along(axis, matrix, 0.5);
      operator.apply(out, field);
      operator.addTo(out, field);
      const plain = values.map((_, n) => {
        const row = Math.floor(n / stride) % size;
        return [...matrix[row]].reduce(
          (sum, [column, entry]) =>
            sum + entry * values[n + (((column + size) % size) - row) * stride],
          0,
        );
      });
      expect(relativeError(out.read(), plain)).toBeLessThan(tolerance);
    }
  }
});

test("order 1 has central differences, and a bad order is refused", () => {
  const line = new GaussLine(1, 4, 2, true);
  expect([...line.derivative()[0]].filter(([, entry]) => entry !== 0).sort()).toEqual([
    [-1, -1],
    [1, 1],
  ]);
  for (const order of [0, 2.5, 9])
    expect(() => gaussSpace({ grid: GRID, order })).toThrow(/from 1 to 8/);
});

test.each([
  [0, 1.0, 0.0],
  [0.3, 0.9776262465382961, 0.148318816273104],
  [-3.8, -0.4025564101785643, -0.01282100292673128],
  [24.9, 0.0832459683530155, -0.13485569953140883],
  [25.1, 0.10827567149994947, -0.11463478413442259],
  [-70, 0.09490872648301356, -0.009987788784838516],
])("Bessel's functions at %f agree with SciPy's", (x, j0, j1) => {
  expect(besselJ(0, x)).toBeCloseTo(j0, 14);
  expect(besselJ(1, x)).toBeCloseTo(j1, 14);
});
