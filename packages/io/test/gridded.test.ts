import { createGrid, pointsOf, sample } from "@rossby/core";
import { expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { griddedSource } from "../src/gridded/source.ts";

const SIZE = { nx: 20, ny: 8, lx: 200, ly: 120 };

/** Reads a file that holds `field` on a coarse grid, at the vertices of a finer one. */
function regridded(field, { name = "z", attributes = {}, position = "cell", ...options }) {
  const points = pointsOf(createGrid(SIZE), position);
  const axis = (dim) => ({
    name: dim,
    dims: [dim],
    attributes: {},
    read: () => points[dim].slice(),
  });
  const read = ([j, i], [height, width]) =>
    sample(field, { x: points.x.slice(i, i + width), y: points.y.slice(j, j + height) });
  const shape = [points.y.length, points.x.length];
  const variables = [axis("x"), axis("y"), { name, dims: ["y", "x"], shape, attributes, read }];
  const dataset = { label: "file", variables: new Map(variables.map((each) => [each.name, each])) };
  return sample(griddedSource(dataset, { variable: name, grid: SIZE, ...options }), TARGETS);
}

const TARGETS = pointsOf(createGrid({ ...SIZE, nx: 47, ny: 11 }), "vertex");

test.each(["cell", "vertex"])(
  "a %s field is regridded across the seam of a channel",
  (position) => {
    const wave = (x) => Math.cos((2 * Math.PI * x) / 200 + 0.4);
    const values = regridded(wave, { position, grid: { ...SIZE, periodic: "x" } });
    expect(relativeError(values, sample(wave, TARGETS))).toBeLessThan(1e-3);
    expect(values[47]).toBeCloseTo(values[0], 12);
  },
);

const shelf = (land, sign) => (x) => (x < 50 ? land : sign * (x < 100 ? 20 : 3000));

test.each([
  ["mountains", shelf(6000, -1), {}],
  ["land at zero", shelf(0, -1), { name: "depth" }],
  ["missing land, by its name", shelf(Number.NaN, 1), { name: "depth" }],
  ["depths, by their attribute", shelf(-80, 1), { attributes: { positive: "down" } }],
  ["depths, by the option", shelf(0, 1), { relief: { positive: "down" } }],
  ["kilometres", shelf(1, -1e-3), { attributes: { units: "KM" } }],
])("a relief with %s has the same coast and the same floor", (_, field, options) => {
  const row = regridded(field, { relief: {}, ...options }).subarray(0, 48);
  expect([...row].map(Number.isNaN)).toEqual([...TARGETS.x].map((x) => x < 50));
  for (const [i, x] of TARGETS.x.entries()) {
    if (x > 50 && x < 95) expect(row[i]).toBeCloseTo(-20, 9);
    if (x > 115) expect(row[i]).toBeCloseTo(-3000, 9);
  }
});

test("a relief's coast can lie at a depth", () => {
  const row = regridded(shelf(5, -1), { relief: { coastDepth: 200 } }).subarray(0, 48);
  expect([...row].map(Number.isNaN)).toEqual([...TARGETS.x].map((x) => x < 100));
});
