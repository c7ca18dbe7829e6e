import { join } from "node:path";
import { hours, km } from "@rossby/core";
import { pressureLevels } from "@rossby/io";
import { openDataset } from "@rossby/io/node";
import { checkCase, resumeCase, runCase } from "@rossby/runner/node";
import { describe, expect, test } from "vitest";
import { drawMap } from "../../../packages/plot/src/index.ts";
import { skillSection } from "../../../packages/runner/src/report/skill.ts";
import { weatherOf } from "../../../packages/runner/src/report/weather.ts";
import { DATA, hasData, hasPython, python, scratchFolders } from "../../../tooling/test/support.ts";
import {
  hemisphere,
  hemisphereModel,
  regional,
  regionalModel,
  sphere,
  sphereModel,
} from "../src/index.ts";
import { skillOf, stepped } from "../src/verify/support.ts";

const models = [regional, hemisphere, sphere];
const folder = scratchFolders();
const minus = (a, b) => a.map((value, n) => value - b[n]);

test.each([
  ["charney-phillips", ["grid.latitude=12"], /grid.latitude: is 12°, in the tropics/],
  ["charney-phillips", ["grid.ny=41"], /grid: reaches latitude .* from the equator/],
  ["charney-phillips", ["levels=[500]"], /levels\[0\]: .* write 500 hPa/],
  ["charney-phillips", ["heights=era5.nc"], /Write \{ file: era5.nc \}/],
  ["charney-phillips", ["time.start=2017-01-01"], /time.start: needs heights from a file/],
  ["two-level-forecast", ["kappa=60"], /thickness is \d+ m .* within 1\/κ/],
  ["two-level-forecast", ["procedure=A"], /procedure: must be B/],
  ["hemispheric-forecast", ["levels=[300 hPa, 500 hPa, 850 hPa]"], /evenly spaced/],
  ["hemispheric-forecast", ["stability=0.06"], /write 0.06 K\/hPa/],
  ["hemispheric-forecast", ["stability=(p - 500 hPa)*1e-8"], /at 400 hPa, and must be positive/],
  ["rossby-haurwitz", ["grid.nx=33"], /grid.nx: must be even/],
  ["rossby-haurwitz", ["heights=5500"], /only one of wave and heights/],
])("%s refuses %s", async (name, set, message) => {
  await expect(checkCase(name, { models, set })).rejects.toThrow(message);
});

test("the built-in cases are valid, and need no file", async () => {
  for (const { name } of models.flatMap(({ cases }) => cases))
    expect((await checkCase(name, { models, threads: 1 })).notices).toEqual([]);
});

describe.skipIf(!hasData())("ERA5", () => {
  const [compressed, packed] = ["era5-z-netcdf4.nc", "era5-z-packed.nc"].map((name) =>
    join(DATA, name),
  );

  test("is read as its notes say", async () => {
    const place = { longitude: Float64Array.of(-75), latitude: Float64Array.of(45), spacing: 1 };
    for (const path of [compressed, packed]) {
      const read = pressureLevels(await openDataset(path)).sampler(place);
      expect([read(50_000, 0)[0], read(85_000, 0)[0]]).toEqual(
        [5308, 1321.9].map((height) => expect.closeTo(height, 1)),
      );
    }
  });

  test.each([
    [
      "regional",
      (from) => regionalModel({ grid: { longitude: 0, latitude: 45 }, heights: from }),
      0.86,
    ],
    ["hemispheric", (from) => hemisphereModel({ heights: from, solver: { name: "direct" } }), 0.65],
    [
      "global",
      (from) => sphereModel({ grid: { ny: 60 }, deformationRadius: km(1200), heights: from }),
      0.8,
    ],
  ])(
    "gives one %s forecast from both files, which beats persistence",
    async (_, build, correlation) => {
      const [first, second] = await Promise.all(
        [compressed, packed].map(async (path) =>
          stepped(build(pressureLevels(await openDataset(path))), hours(1), 24),
        ),
      );
      // The packing errs by up to 0.04 m, and a day of flow on fixed edges about doubles that.
      const level = first.catalogue.axes[0].values.indexOf(50_000);
      const gaps = minus(first.read("height"), second.read("height"));
      const size = gaps.length / first.catalogue.axes[0].values.length;
      expect(
        Math.hypot(...gaps.subarray(level * size, (level + 1) * size)) / Math.sqrt(size),
      ).toBeLessThan(0.1);
      const [skill] = skillOf(first, hours(24));
      expect(skill.error).toBeLessThan(0.85 * skill.persistenceError);
      expect(skill.changeCorrelation).toBeGreaterThan(correlation - 0.06);
    },
  );

  test("says when the two-level equations diverge, and goes on if q is kept positive", async () => {
    const from = pressureLevels(await openDataset(compressed), { start: "2017-01-01 12:00" });
    const run = (more) =>
      stepped(
        regionalModel({
          grid: { longitude: -85, latitude: 45 },
          heights: from,
          equations: "two-level",
          ...more,
        }),
        900,
        184,
      );
    for (const name of ["direct", "sor"])
      expect(() => run({ solver: { name } })).toThrow(/q \+ q′ has the wrong sign/);
    const [skill] = skillOf(run({ negativeVorticity: "zero" }), hours(24), 70_000);
    expect(skill.changeCorrelation).toBeGreaterThan(0.3);
  });

  test("a run is scored whatever its output times, also across a resumption, and has its maps", async () => {
    const [whole, parts] = [folder(), folder()];
    const set = [
      `heights.file=${JSON.stringify(packed)}`,
      "time.start=2017-01-01 12:00",
      "output.every=12 hours",
    ];
    const options = { models, plots: false };
    const { results } = await runCase("two-level-forecast", { ...options, out: whole, set });
    await runCase("two-level-forecast", {
      ...options,
      out: parts,
      set: [...set, "output.every=5.3 hours", "time.end=13.1 hours"],
    });
    expect((await resumeCase({ ...options, out: parts, until: hours(24) })).results).toEqual(
      results,
    );
    expect(skillSection(results).tables[0].rows.map((row) => row.slice(0, 2).join())).toContain(
      "700 hPa (interpolated), inner 13 × 13 points,24 hours",
    );

    const { forecast } = await weatherOf(await openDataset(join(whole, "fields.nc")));
    expect(forecast.map(({ name }) => name).slice(0, 4)).toEqual([
      "analysis-300",
      "forecast-300",
      "verification-300",
      "error-300",
    ]);
    const { map } = forecast[5];
    expect([map.title, map.caption]).toEqual([
      "24 h forecast at 700 hPa (interpolated)",
      "2017-01-02 12Z",
    ]);
    expect(drawMap(map).svg).toMatch(/>3[01]\d0<\/text>/);
    // Cape Finisterre lies 735 km west of the centre and 180 km south of it.
    const near = ([x, y]) => Math.hypot(5400 * x - 1965, 5400 * y - 2520) < 30;
    expect(map.geography.coasts.flat().some(near)).toBe(true);

    if (!hasPython()) return;
    const script = `import xarray
run = xarray.open_dataset("fields.nc")
error = (run.height - run.analysis).sel(time="2017-01-02T12", level=70000)[3:-3, 3:-3]
print(float((error**2).mean()**0.5), run.crs.grid_mapping_name, float(run.height.lat[9, 9]))`;
    const [error, mapping, latitude] = python(script, whole).trim().split(" ");
    expect([Number(error), mapping, Number(latitude)]).toEqual([
      expect.closeTo(results.skill.at(-1).error, 8),
      "lambert_conformal_conic",
      expect.closeTo(45, 8),
    ]);
  });
});
