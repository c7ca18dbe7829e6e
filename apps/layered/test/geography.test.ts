import { join } from "node:path";
import { pointsOf, sample } from "@rossby/core";
import { CaseDocument, validate } from "@rossby/io/internal";
import { openDataset } from "@rossby/io/node";
import { prepareCase } from "@rossby/runner/internal";
import { describe, expect, test } from "vitest";
import { DATA, hasData, largest, relativeError } from "../../../tooling/test/support.ts";
import { boxOf, geographyOf } from "../src/case/geometry.ts";
import { REAL_BASINS } from "../src/case/real-basins.ts";
import { layeredSchema } from "../src/case/schema.ts";
import { days, layered } from "../src/index.ts";
import { advance, fromCase } from "./support.ts";

const BOX = `
model: layered
grid: { nx: 30, ny: 20, lx: 900 km, ly: 400 km }
planet: { f0: -1e-4 }
layers: { thickness: [500, 2000], reducedGravity: [0.02] }
time: { end: 0 }`;

const SOUTHERN_OCEAN = `
model: layered
grid: { nx: 240, ny: 40, periodic: x }
geometry:
  region: { longitude: [0, 360], latitude: [-72, -36] }
  relief: { file: etopo60.cdf, variable: ROSE, smoothing: 300 km }
layers: { thickness: [4000] }
wind: { stressX: 0.15*exp(-((lat + 52)/10)^2) }
friction: { bottomDrag: 2e-6, viscosity: 20000 }
time: { end: 20 days }`;

const open = (file) => openDataset(join(DATA, file));

/** The land and the floor of a case at its cell centres, and its notices. */
async function geography(...changes) {
  const document = new CaseDocument(BOX, "case");
  for (const change of changes) document.set(change);
  const resolved = validate(layeredSchema, document.value);
  const [box, notices] = [boxOf(resolved), []];
  const found = await geographyOf(resolved, {
    ...box,
    open,
    notify: (notice) => notices.push(notice),
  });
  const [land, bottom] = [found.land ?? 0, found.bottom].map((field) =>
    sample(field, pointsOf(box.grid, "cell")),
  );
  return { land, bottom, told: notices.join(" ") };
}

describe("geometry.bottom", () => {
  const seamount = (height) =>
    `geometry.bottom=${height}*exp(-(hypot(x - 315 km, y - 110 km)/50 km)^2)`;

  test("reaches the model as it is given", async () => {
    const { model } = await fromCase(BOX, [seamount(500)]);
    expect(model.ocean.bottom[5 * 30 + 10]).toBeCloseTo(500, 9);
    expect(model.notices).toEqual([]);
  });

  test("is announced if it is high or deep, and refused if it breaks through, unless under land", async () => {
    expect((await geography(seamount(-900))).told).toMatch(/-900 m at x = 315 km, y = 110 km, 45%/);
    await expect(geography(seamount(2000))).rejects.toThrow(
      /geometry.bottom: rises to 2000 m at x = 315 km, y = 110 km, through the bottom layer/,
    );
    expect((await geography(seamount(2000), "geometry.land=x < 400 km")).told).toBe("");
    await expect(geography("geometry.bottom=sqrt(x - 1e5)")).rejects.toThrow(/bottom: is NaN at/);
  });
});

test("a floor that is given below sea level is judged about its mean", async () => {
  expect((await geography("geometry.bottom=-4000 + 300*cos(pi*x/lx)")).told).toMatch(
    /^geometry.bottom has a mean of -4000 m. [^%]*$/,
  );
});

describe.each(["upwind5", "arakawa"])("a channel with %s", (scheme) => {
  const channel = (...changes) =>
    fromCase(BOX, ["grid.periodic=x", `scheme=${scheme}`, ...changes]);

  test.each([
    ["geometry.bottom=300*exp(-(x/100 km)^2)", ["geometry.bottom"]],
    ["initial.psi=1e3*x/lx*sin(pi*y/ly)", ["initial.psi"]],
    ["geometry.bottom=300*sin(2*pi*x/lx)", []],
    ["geometry.bottom=300*(x < lx/2)", []],
    ["geometry={ bottom: 300*x/lx, land: x < dx }", []],
  ])("and %s has a step at its seam in %o", async (change, keys) => {
    const { notices } = (await channel(change)).model;
    expect(notices.map((notice) => notice.split(" differs between the two ends")[0])).toEqual(keys);
  });

  test("has true facts", async () => {
    const facts = async (land) => {
      const prepared = await channel(
        `geometry={ land: "${land}", bottom: "y < ly/2 ? -50 : 120" }`,
      );
      return Object.fromEntries(prepared.facts.map(({ name, value }) => [name, value]));
    };
    expect(await facts("hypot(min(x, lx - x), y - ly/2) < 70 km")).toMatchObject({
      seasAndIslands: [1, 1],
      openChannel: 1,
      floor: [-50, 120],
    });
    expect(await facts("x < 2*dx")).toMatchObject({ seasAndIslands: [1, 0], openChannel: 0 });
  });
});

test("the vertices on a channel's seam have the mean of the floor at its two ends", async () => {
  const changes = ["grid.periodic=x", "scheme=arakawa", "geometry.bottom=100 + 300*x/lx"];
  const { bottom } = (await fromCase(BOX, changes)).model.ocean;
  expect([bottom[31], bottom[32], bottom[61]]).toEqual([250, 110, 250]);
});

test("the memory of a case counts its checkpoint and its statistics", async () => {
  const beyondKernels = async (...changes) => {
    const { model, facts } = await fromCase(BOX, changes);
    return facts.find(({ name }) => name === "memory").value - model.ocean.space.workspace.bytes;
  };
  const [plain, field] = [await beyondKernels(), 8 * 2 * 30 * 20];
  // CABARET saves five more fields. The statistics save five, and write at least as many.
  expect(await beyondKernels("scheme=cabaret")).toBeGreaterThan(plain + 5 * field);
  expect(await beyondKernels("statistics=true")).toBeGreaterThan(plain + 10 * field);
});

describe.each(["upwind5", "arakawa", "cabaret"])("with %s", (scheme) => {
  test.each(REAL_BASINS)("$name runs on a coarse grid, and wants for nothing", async ({ text }) => {
    const { model } = await fromCase(text, ["grid.nx=64", "grid.ny=32", `scheme=${scheme}`]);
    const { max_speed } = advance(model, 100).diagnose();
    expect(max_speed).toBeGreaterThan(0.005);
    expect(max_speed).toBeLessThan(2);
    expect(model.notices.join()).not.toMatch(/friction/);
  });
});

describe.skipIf(!hasData())("ETOPO", () => {
  // Cells of one degree, so cell (i, j) is centred on 59.5°W + i, 20.5°N + j.
  const ATLANTIC = [
    "grid={ nx: 60, ny: 25 }",
    "geometry.region={ longitude: [-60, 0], latitude: [20, 45] }",
  ];
  const cell = (longitude, latitude) => (latitude - 20.5) * 60 + longitude + 59.5;
  const relief = (file, more = "") =>
    geography(...ATLANTIC, `geometry.relief={ file: ${file}, variable: ROSE, ${more} }`);

  test("gives one coast and one Mid-Atlantic Ridge at both of its resolutions", async () => {
    const [fine, coarse] = [await relief("etopo20.cdf"), await relief("etopo60.cdf")];
    expect(
      [cell(-4.5, 40.5), cell(-5.5, 25.5), cell(-40.5, 30.5)].map((n) => fine.land[n]),
    ).toEqual([1, 1, 0]);
    expect(fine.land.filter((value, n) => value !== coarse.land[n]).length).toBeLessThan(12);
    expect(fine.bottom[cell(-41.5, 30.5)]).toBeGreaterThan(450);
    expect(fine.bottom[cell(-55.5, 30.5)]).toBeLessThan(-450);
    expect(largest(fine.bottom)).toBeLessThanOrEqual(600);
    const west = (values) => values.filter((_, n) => n % 60 < 35);
    expect(relativeError(west(coarse.bottom), west(fine.bottom))).toBeLessThan(0.05);
  });

  test("has less sea inside the 2500 m contour", async () => {
    const azores = cell(-28.5, 38.5);
    expect((await relief("etopo20.cdf")).land[azores]).toBe(0);
    expect((await relief("etopo20.cdf", "coastDepth: 2.5 km")).land[azores]).toBe(1);
  });

  test("gives the whole Southern Ocean one transport in every kind of scheme", async () => {
    const transport = async (scheme) => {
      const document = new CaseDocument(SOUTHERN_OCEAN, "case");
      document.set(`scheme=${scheme}`);
      const { model } = await prepareCase([layered], document.value, { open, threads: 1 });
      while (model.time < days(20)) model.step();
      return model.diagnose().channel_transport;
    };
    const onCells = await transport("upwind5");
    expect(onCells).toBeGreaterThan(20);
    for (const scheme of ["arakawa", "cabaret"])
      expect(Math.abs((await transport(scheme)) / onCells - 1)).toBeLessThan(0.05);
  });

  test("as geometry.bottom is prepared as a relief, within Natural Earth's coasts", async () => {
    const given = await geography(
      ...ATLANTIC,
      "geometry.bottom={ file: etopo60.cdf, variable: ROSE }",
    );
    const { land, bottom } = await relief("etopo60.cdf", "coast: natural-earth");
    expect(given).toEqual({ land, bottom, told: expect.stringMatching(/above sea level.*capped/) });
  });
});

test.each([
  [["geometry.relief={ file: a.nc, variable: z }"], /geometry.relief: needs a geometry.region/],
  [["geometry={ bottom: 0, relief: { file: a.nc, variable: z } }"], /bottom: follows from/],
  [["layers.density=[1025, 1027]"], /layers.density: cannot stand beside/],
  [["layers={ thickness: [1, 2], density: [1025] }"], /one value for each layer: 2, not 1/],
  [["layers={ thickness: [1, 2], density: [1025, 1025] }"], /density\[1\]: must exceed the 1025/],
  [["layers.referenceDensity=1000"], /needs layers.density/],
])("%o is refused", (changes, message) => expect(fromCase(BOX, changes)).rejects.toThrow(message));

test.each([
  [[], 9.81 / 1025],
  [["wind={ curl: 0, density: 1000 }"], 9.81 / 1000],
  [["wind={ curl: 0, density: 1 }", "layers.referenceDensity=1030"], 9.81 / 1030],
  [["layers.surfaceGravity=3.7"], 3.7 / 1025],
])("densities give g′ = g Δρ/ρ0 with %o", async (changes, ratio) => {
  const layers = "layers={ thickness: [300, 700, 3000], density: [1024, 1026.5, 1.0275 g/cm3] }";
  const { model } = await fromCase(BOX, [layers, ...changes]);
  expect(relativeError(model.ocean.layers.reducedGravity, [2.5 * ratio, ratio])).toBeLessThan(
    1e-12,
  );
});
