// Keys that several models share.
import { CaseDocument, withValue } from "@rossby/io/internal";
import { prepareAnalysis, prepareCase } from "@rossby/runner/internal";
import { describe, expect, test } from "vitest";
import { MODELS } from "../src/models.ts";

function caseOf(name, changes) {
  const { text } = MODELS.flatMap(({ cases }) => cases).find((each) => each.name === name);
  return Object.entries(changes).reduce(
    (given, [key, value]) => withValue(given, key.split("."), value),
    new CaseDocument(text, name).value,
  );
}

const prepare = (name, changes) => prepareCase(MODELS, caseOf(name, changes), { threads: 1 });

describe("a longitude and a latitude", () => {
  const region = { longitude: [-50, -20], latitude: [20, 40] };
  const place = { longitude: 320, latitude: 35 };
  const metres = (radius) => [
    ((10 * Math.PI) / 180) * radius * Math.cos(Math.PI / 6),
    ((15 * Math.PI) / 180) * radius,
  ];
  const small = { grid: { nx: 12, ny: 8 }, geometry: { region } };
  const close = (point) => point.map((value) => expect.closeTo(value, 3));

  test.each([
    ["munk", small, metres(6371e3)],
    [
      "sector-gyre",
      { "geometry.region": region, grid: small.grid, "planet.radius": 3e6 },
      metres(3e6),
    ],
    ["barotropic-atlantic", { geometry: { region }, mesh: { size: 7e5 } }, metres(6371e3)],
    [
      "storms-and-gyres",
      { ocean: { ...small, origin: [1e6, 2e6] } },
      metres(6371e3).map((value, axis) => value + 1e6 * (axis + 1)),
    ],
    ["rossby-haurwitz", { grid: { ny: 8 } }, [320, 35]],
  ])("place a probe of %s", async (name, changes, point) => {
    const { probes } = await prepare(name, { ...changes, probes: [place] });
    expect(probes).toEqual([close(point)]);
  });

  test("place a float", async () => {
    const { model } = await prepare("munk", { ...small, particles: { positions: [place] } });
    expect(["x", "y"].map((axis) => model.read(`particle_${axis}`)[0])).toEqual(
      close(metres(6371e3)),
    );
  });

  test("place a probe of a scaled steady gyre, in its own unit of length", async () => {
    const given = {
      ...{ model: "stationary", precision: "float64", geometry: { region, unit: 1e6 } },
      ...{ equation: { stommel: 0.5 }, wind: { curl: -1 }, mesh: { size: 1 }, probes: [place] },
    };
    const work = (await prepareAnalysis(MODELS, given, {})).solve();
    let step = work.next();
    while (!step.done) step = work.next();
    const [{ x, y }] = step.value.probes;
    expect([x * 1e6, y * 1e6]).toEqual(close(metres(6371e3)));
  });
});

describe.each([
  ["a formula", { nx: 3, lx: 7, stretch: { x: "2^(3*s)" } }],
  ["places", { stretch: { x: [0, 1, 3, 7] } }],
  ["blocks", { stretch: { x: [{ length: 7, cells: 3, growth: 2 }] } }],
])("%s in grid.stretch", (_, along) => {
  const grid = { ...along, ny: 2, ly: 1 };
  const distinct = (values) =>
    [...new Set(Array.from(values, (value) => Number(value.toFixed(9))))].sort();

  test("gives a gas and a mesh the same cells", async () => {
    const gas = await prepare("sod", { grid, probes: null });
    const flow = await prepare("lid-driven-cavity", { grid, probes: null });
    const { points } = flow.model.catalogue.mesh.cells;
    expect(distinct(gas.model.edges.x)).toEqual([0, 1, 3, 7]);
    expect(distinct(points.filter((_, n) => n % 2 === 0))).toEqual([0, 1, 3, 7]);
  });
});

test.each([
  ["munk", { probes: [{ longitude: 1, latitude: 2 }] }, /probes\[0\]: needs a geometry.region/],
  ["rossby-haurwitz", { probes: [[10, 20]] }, /probes\[0\]: must be a mapping/],
  ["lamb-dipole", { "scheme.wallRule": "symmetric" }, /wallRule: is not an option of dg/],
  ["bryan-gyre", { scheme: { limiter: false } }, /limiter: is not an option of crank-nicolson/],
  ["bryan-gyre", { scheme: "galerkin" }, /scheme.runs: is missing/],
  ["bryan-gyre", { "grid.stretch.x": "sin(3*s)" }, /grid.stretch.x: must rise/],
  ["eady", { precision: "float32" }, /precision: .*64 bits/],
])("%s refuses %j", async (name, changes, message) => {
  const ready = name === "eady" ? prepareAnalysis : prepareCase;
  await expect(ready(MODELS, caseOf(name, changes), {})).rejects.toThrow(message);
});
