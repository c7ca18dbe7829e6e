import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { requireMemory } from "../src/compute/heap.ts";
import { landMassesOf, seasOf } from "../src/grid/topology.ts";
import {
  betaPlane,
  Clock,
  createBasin,
  createGrid,
  FieldSpace,
  seededRandom,
  verticalModes,
  Workspace,
} from "../src/index.ts";

const grid = createGrid({ nx: 13, ny: 37, lx: 26, ly: 111 });
const noise = (length, seed) => Float64Array.from({ length }, seededRandom(seed));

describe("vertical modes", () => {
  test.each([1e-4, -1e-4])("have the textbook radii for f0 = %s", (f0) => {
    const two = verticalModes({ thickness: [300, 1700], reducedGravity: [0.02] }, f0);
    expect(two.eigenvalues[0]).toBe(0);
    expect(two.eigenvalues[1] ** -0.5).toBeCloseTo(Math.sqrt((0.02 * 300 * 1700) / 2000) / 1e-4, 7);
    const one = verticalModes({ thickness: [500], surfaceGravity: 0.03 }, f0);
    expect(one.eigenvalues[0] ** -0.5).toBeCloseTo(Math.sqrt(0.03 * 500) / 1e-4, 7);
  });

  test("diagonalise the stretching of any stack", () => {
    const layer = fc.tuple(fc.integer({ min: 20, max: 4000 }), fc.integer({ min: 1, max: 100 }));
    const property = fc.property(
      fc.array(layer, { minLength: 2, maxLength: 9 }),
      fc.boolean(),
      (stack, free) => {
        const h = stack.map(([thickness]) => thickness);
        const g = stack.slice(1).map(([, gravity]) => gravity / 1000);
        const { count, eigenvalues, toLayers, toModes, stretching } = verticalModes(
          { thickness: h, reducedGravity: g, surfaceGravity: free ? 9.81 : undefined },
          1,
        );
        for (let mode = 0; mode < count; mode++) {
          const psi = h.map((_, k) => toLayers[k * count + mode]);
          const dot = (matrix, row) =>
            psi.reduce((sum, value, k) => sum + matrix[row * count + k] * value, 0);
          for (let k = 0; k < count; k++) {
            const up = k > 0 ? (psi[k] - psi[k - 1]) / g[k - 1] : free ? psi[0] / 9.81 : 0;
            const down = k < count - 1 ? (psi[k] - psi[k + 1]) / g[k] : 0;
            expect((up + down) / h[k]).toBeCloseTo(eigenvalues[mode] * psi[k], 10);
            expect(dot(stretching, k)).toBeCloseTo(eigenvalues[mode] * psi[k], 10);
            expect(dot(toModes, k)).toBeCloseTo(Number(k === mode), 12);
          }
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test("name the key of a bad stack", () => {
    expect(() => verticalModes({ thickness: [1, 2] }, 1)).toThrow(
      /layers.reducedGravity: needs one value/,
    );
    expect(() => verticalModes({ thickness: [1, -2], reducedGravity: [1] }, 1)).toThrow(
      /layers.thickness\[1\]: must be a positive/,
    );
  });
});

test("the β-plane at 30°S", () => {
  expect(betaPlane(-30).f0).toBeCloseTo(-7.2921e-5, 15);
  expect(betaPlane(-30).beta * 1e11).toBeCloseTo(1.98247, 5);
});

test("the clock counts equal steps, and restores exactly", () => {
  const [clock, copy] = [new Clock(), new Clock()];
  for (let n = 0; n < 1000; n++) clock.tick(16 / 15);
  expect(clock.time).toBe(1000 * (16 / 15));
  copy.restore(clock.save());
  for (const each of [clock, copy]) each.tick(0.1);
  expect([copy.time, copy.steps]).toEqual([clock.time, 1001]);
});

test("seeded numbers repeat, and are uniform", () => {
  const values = noise(20_000, 7);
  expect(noise(20_000, 7)).toEqual(values);
  expect(noise(5, 8)).not.toEqual(values.slice(0, 5));
  expect(values.reduce((sum, value) => sum + value * value, 0) / 20_000).toBeCloseTo(1 / 3, 2);
});

describe("a basin", () => {
  test("tells its seas and its islands", () => {
    const basin = createBasin(grid, (x, y) => (y > 50 && y < 54) || Math.hypot(x - 13, y - 20) < 4);
    expect(seasOf(basin).sizes).toHaveLength(2);
    expect(landMassesOf(basin).sizes).toHaveLength(2);
  });

  test("needs some sea, and a mask that is a number", () => {
    expect(() => createBasin(grid, (x) => x > 2)).toThrow(/leaves no sea/);
    expect(() => createBasin(grid, (x) => Math.sqrt(x - 2))).toThrow(/NaN at x = 1 m, y = 1.5 m/);
  });
});

describe.each([
  ["float64", 14],
  ["float32", 5],
])("field algebra in %s", (precision, digits) => {
  const basin = createBasin(grid, (x, y) => x + y < 20);
  const space = new FieldSpace(new Workspace({ precision }), basin, 2);
  const random = (position, seed) => {
    const field = space.create(position);
    return field.write(noise(field.read().length, seed));
  };

  test.each([1, 2, 3, 4, 5, 9])("combines %i fields in place", (count) => {
    const fields = Array.from({ length: count }, (_, n) => random("cell", n));
    const weights = fields.map((_, n) => (n - 1.5) / 7);
    const inputs = fields.map((field) => field.read());
    space.combine(fields[0], weights, fields);
    for (const [n, value] of fields[0].read().entries()) {
      expect(value).toBeCloseTo(
        inputs.reduce((sum, input, k) => sum + weights[k] * input[n], 0),
        digits,
      );
    }
  });

  test("clears the land and nothing else", () => {
    const field = random("cell", 1);
    const before = field.read();
    space.clearLand(field);
    expect(field.read()).toEqual(before.map((value, n) => value * basin.wet[n % basin.wet.length]));
  });

  test("finds the largest value and the Courant rate, and never hides a NaN", () => {
    const q = random("cell", 2);
    q.values[q.index(12, 36, 1)] = -3;
    expect(space.largestMagnitude(q)).toBe(3);
    const psi = space.create("vertex");
    psi.values[psi.index(12, 20, 1)] = 12;
    expect(space.courantRate(psi)).toBe((12 + 12) / (2 * 3));
    for (const column of [5, 12]) {
      q.values[q.index(column, 20, 1)] = psi.values[psi.index(column, 20, 1)] = Number.NaN;
      expect([space.largestMagnitude(q), space.courantRate(psi)]).toEqual([Number.NaN, Number.NaN]);
      q.values[q.index(column, 20, 1)] = psi.values[psi.index(column, 20, 1)] = 0;
    }
  });
});

describe("a workspace", () => {
  test("keeps views valid as it grows, and hands borrowed memory out clean", () => {
    const workspace = new Workspace();
    const first = workspace.doubles([1, 2, 3]);
    const lent = workspace.borrow(() => workspace.doubles(new Float64Array(1e6).fill(9)).address);
    const second = workspace.doubles(100);
    expect([second.address, second.values.some(Boolean), [...first.values]]).toEqual([
      lent,
      false,
      [1, 2, 3],
    ]);
  });

  test("refuses what cannot fit", () => {
    expect(() => requireMemory(5e10)).toThrow(/needs about 50 GB of memory/);
  });

  test("does each task exactly once among more threads than cores, and goes on after they leave", async () => {
    const workspace = new Workspace({ threads: 5 });
    const tall = createGrid({ nx: 3, ny: 6000, lx: 1, ly: 1 });
    const space = new FieldSpace(workspace, createBasin(tall), 3);
    const [sum, one] = [
      space.create("cell"),
      space.create("cell").write(new Float64Array(54_000).fill(1)),
    ];
    let passes = 0;
    for (; passes < 300 || workspace.tasksHelped === 0; passes++) {
      space.combine(sum, [1, 1], [sum, one]);
      await new Promise(setImmediate);
    }
    workspace.dispose();
    space.combine(sum, [1, 1], [sum, one]);
    expect(new Set(sum.read())).toEqual(new Set([passes + 1]));
  });
});
