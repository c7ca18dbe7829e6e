import { symmetricEigenpairs } from "@rossby/core/internal";
import { createMesh, rectangleMesh } from "@rossby/mesh";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  argyris,
  assembleMatrix,
  createField,
  createSpace,
  dotHessians,
  errorNorms,
  integrate,
  interpolate,
  lagrange,
  lineRule,
  triangleElement,
  triangleRule,
  virtualElement,
} from "../src/index.ts";
import { dot, largest, moved, power, randomValues, skewed, wave } from "./fixtures.ts";

const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));

describe("quadrature", () => {
  it.each([0, 1, 2, 5, 12, 25])("is exact up to degree %i", (degree) => {
    const [line, { xi, eta, weights }] = [lineRule(degree), triangleRule(degree)];
    for (let p = 0; p <= degree; p++) {
      expect(
        dot(
          line.weights,
          line.points.map((s) => s ** p),
        ) *
          (p + 1),
      ).toBeCloseTo(1, 12);
      for (let q = 0; p + q <= degree; q++) {
        const exact = (factorial(p) * factorial(q)) / factorial(p + q + 2);
        expect(
          dot(
            weights,
            xi.map((x, n) => x ** p * eta[n] ** q),
          ) / exact,
        ).toBeCloseTo(1, 11);
      }
    }
  });

  it("integrates over a polygon that no corner sees whole", () => {
    const points = [
      [0, 0],
      [3, 0],
      [3, 2],
      [2, 2],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ];
    const mesh = createMesh({ points, cells: [[0, 1, 2, 3, 4, 5, 6, 7]] });
    expect(integrate(mesh, ({ x, y }) => x * x * y)).toBeCloseTo(18 - 3.5, 12);
  });
});

describe("an element", () => {
  it.each([
    ...[1, 2, 3, 4, 5].map((degree) => [`P${degree}`, lagrange(degree), degree, "crossed"]),
    ["Argyris", argyris(), 5, "crossed"],
    ...["linear", "quadratic", "of-value"].map((gradient) => [
      `virtual, ${gradient}`,
      virtualElement({ gradient }),
      2,
      "concave",
    ]),
  ])("%s reproduces its polynomials, and no more", (_, element, degree, pattern) => {
    const space = createSpace(skewed(2, pattern), element);
    const errorFor = (n) => errorNorms(interpolate(space, power(n)), power(n));
    expect(largest(Object.values(errorFor(degree).parts))).toBeLessThan(1e-10);
    expect(errorFor(degree + 1).h2).toBeGreaterThan(1e-5);
  });

  it("Argyris reproduces quintics on any triangle, in any unit of length", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.property(
      between(0, 7),
      between(-1, 2),
      between(0.1, 2),
      between(-6, 6),
      (angle, x, y, exponent) => {
        const unit = 10 ** exponent;
        const [c, s] = [unit * Math.cos(angle), unit * Math.sin(angle)];
        const mesh = createMesh({
          points: [0, 0, c, s, c * x - s * y, s * x + c * y],
          cells: [0, 1, 2],
        });
        const quintic = power(5, 0.4, 0.3 / unit, -0.2 / unit);
        expect(
          errorNorms(interpolate(createSpace(mesh, argyris()), quintic), quintic).l2 / unit,
        ).toBeLessThan(1e-11);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 60 });
  });

  it.each([
    ["P3", lagrange(3), false, "sw-ne"],
    ["Argyris", argyris(), true, "sw-ne"],
    ["virtual", virtualElement(), true, "concave"],
  ])("%s is as smooth across edges as it should be", (_, element, isC1, pattern) => {
    const space = createSpace(skewed(3, pattern), element);
    const options = {
      known: { u: createField(space, randomValues(space.size)) },
      edges: "interior",
    };
    const jumpOf = (name) => integrate(space.mesh, ({ u }) => u.jump[name] ** 2, options);
    expect(jumpOf("value")).toBeLessThan(1e-24);
    expect(jumpOf("dn") < 1e-22).toBe(isC1);
    expect(jumpOf("dnn")).toBeGreaterThan(1);
  });

  it("is refused if its unknowns or its mesh do not fit", () => {
    const make = (options) => () =>
      createSpace(skewed(1), triangleElement({ name: "odd", degree: 2, ...options }));
    expect(make({ vertex: ["value"] })).toThrow("need 6 unknowns on a triangle, not 3");
    expect(make({ vertex: ["dx", "dy"] })).toThrow("do not determine");
    expect(make({ vertex: ["value"], edge: [{ at: 0.3, take: "value" }] })).toThrow(
      "needs its like at 0.7",
    );
    expect(() => createSpace(skewed(1, "concave"), argyris())).toThrow("needs a mesh of triangles");
    expect(() => createSpace(skewed(1), argyris)).toThrow("must be an element");
    expect(() => lagrange(0)).toThrow("degree: must be a whole number from 1");
  });
});

describe("the virtual element", () => {
  const pentagon = createMesh({
    points: [
      [0, 0],
      [1, 0.1],
      [0.6, 0.5],
      [1.1, 1],
      [-0.1, 0.8],
    ],
    cells: [[0, 1, 2, 3, 4]],
  });
  const stiffness = (mesh) =>
    assembleMatrix(createSpace(mesh, virtualElement()), dotHessians, { stabilise: true });

  it("has a stiffness that vanishes on planes alone", () => {
    const values = symmetricEigenpairs(stiffness(pentagon).toDense()).map(({ value }) => value);
    expect(largest(values.slice(0, 3))).toBeLessThan(1e-11);
    expect(values[3]).toBeGreaterThan(0.1);
  });

  it("is stabilised alike in any unit of length", () => {
    const large = stiffness(moved(pentagon, (x, y) => [1e5 * x, 1e5 * y]));
    expect(1e10 * large.get(0, 3)).toBeCloseTo(stiffness(pentagon).get(0, 3), 9);
  });

  it.each(["linear", "quadratic"])(
    "has a %s gradient that obeys the divergence theorem",
    (gradient) => {
      const space = createSpace(pentagon, virtualElement({ gradient }));
      const known = { u: createField(space, randomValues(space.size)) };
      const k = gradient === "linear" ? 0 : 1;
      const inside = integrate(pentagon, ({ u, x, y }) => u.dy * y * x ** k + u.value * x ** k, {
        known,
      });
      const round = integrate(pentagon, ({ u, x, y, ny }) => u.value * y * x ** k * ny, {
        known,
        edges: "boundary",
      });
      expect(inside).toBeCloseTo(round, 13);
    },
  );

  it("has the derivatives of a quadratic on its edges", () => {
    const known = { u: interpolate(createSpace(pentagon, virtualElement()), power(2)) };
    for (const name of ["value", "dx", "dy", "dxx", "dxy", "dyy"]) {
      const error = ({ u, x, y }) => Math.abs(u[name] - power(2)(x, y)[name]);
      expect(integrate(pentagon, error, { known, edges: "boundary" })).toBeLessThan(1e-12);
    }
  });
});

describe("a field", () => {
  const space = createSpace(skewed(4), argyris());

  it("is evaluated at any point inside, and is NaN outside", () => {
    const field = interpolate(space, power(5));
    for (const [name, exact] of Object.entries(power(5)(0.71, 0.43)))
      expect(field.at(0.71, 0.43)[name]).toBeCloseTo(exact, 10);
    expect(field.atPoints()[0]).toBeCloseTo(power(5)(0.3, -0.2).value, 14);
    expect(field.valueAt(-1, 0)).toBeNaN();
  });

  it("is interpolated from values alone as well as from derivatives", () => {
    const { values } = interpolate(space, (x, y) => wave(x, y).value);
    expect(
      largest(interpolate(space, wave).values.map((value, n) => value - values[n])),
    ).toBeLessThan(1e-9);
    const square = createSpace(rectangleMesh({ nx: 1, ny: 1 }), argyris());
    expect(() => interpolate(square, Math.sqrt)).toThrow(
      "dx is NaN at (0, 0). Return its derivatives",
    );
  });

  it("moves to another mesh", () => {
    const copy = interpolate(space, interpolate(createSpace(skewed(3), lagrange(3)), power(3)));
    expect(errorNorms(copy, power(3)).h2).toBeLessThan(1e-9);
  });

  it("has the norms of its function", () => {
    const zero = createField(createSpace(rectangleMesh({ nx: 3, ny: 2, lx: 2 }), lagrange(1)));
    const { l2, h1, h2 } = errorNorms(zero, (x, y) => x * y);
    expect([l2 ** 2, h1 ** 2, h2 ** 2]).toEqual(
      [8 / 9, 10 / 3, 4].map((square) => expect.closeTo(square, 9)),
    );
  });
});
