import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCase } from "@rossby/runner/node";
import { describe, expect, it } from "vitest";
import { DATA, hasData, hasPython, python, scratchFolders } from "../../../tooling/test/support.ts";
import { thermohaline } from "../src/index.ts";

const scratch = scratchFolders();
const CASE = {
  model: "thermohaline",
  grid: { nx: 8, ny: 6 },
  geometry: { region: { longitude: [286, 350], latitude: [10, 74] } },
  layers: { thickness: [100, 400, 1500] },
  friction: { viscosity: 1e6 },
  wind: { stressX: "-0.1*cos(2*pi*y/ly)" },
  restoring: { temperature: "30 - lat/3" },
  mixing: { convection: "step" },
  time: { end: "60 days" },
  output: { every: "30 days" },
};

async function run(changes, plots = false, analysis = undefined) {
  const folder = scratch();
  const [file, out] = [join(folder, "case.json"), join(folder, "out")];
  writeFileSync(file, JSON.stringify({ ...CASE, ...changes }));
  return { out, summary: await runCase(file, { models: [thermohaline], out, plots, analysis }) };
}

describe("a thermohaline case", () => {
  it.skipIf(!hasPython())(
    "writes streamfunctions that are the integrals of its v, and draws them",
    async () => {
      const { out } = await run(
        { output: { every: "60 days", fields: ["overturning", "barotropic", "v"] } },
        true,
      );
      const script = `
import numpy as np, xarray as xr
d = xr.open_dataset("fields.nc", decode_times=False).isel(time=-1)
dx = 6.371e6 * np.cos(np.radians(d.lat_vertex.values)) * np.radians(8)
flux = d.v.values * np.diff(d.depth_face.values)[:, None, None] * dx[:, None]
faces = (flux[..., 1:] + flux[..., :-1]) / 2
gap = lambda a, b: abs(a - b).max() / abs(b).max()
print(d.depth.positive, max(gap(faces.sum(2).cumsum(0), d.overturning.values[1:]), gap(faces.sum(0).cumsum(1), d.barotropic.values[:, 1:])) < 1e-9)`;
      expect(python(script, out).trim()).toBe("down True");
      for (const name of ["overturning", "barotropic"])
        expect(existsSync(join(out, `map-${name}.png`))).toBe(true);
    },
  );

  it.skipIf(!hasPython())(
    "spells out the sverdrups of a branch, since Sv is the sievert",
    async () => {
      const continuation = { parameter: "forcing.scale", to: 1.1, stability: false };
      const changes = { restoring: undefined, mixing: undefined, continuation };
      const { out } = await run(changes, false, "continue");
      const script = `
import xarray as xr
d = xr.open_dataset("fields.nc")
print(*{d[name].units for name in d if name.startswith(("barotropic", "state"))})`;
      expect(python(script, out).trim()).toBe("sverdrup");
    },
  );

  it.skipIf(!hasData() || !hasPython())("takes the annual mean of a monthly wind", async () => {
    const file = join(DATA, "trenberth_wind_stress_4deg.nc");
    const folder = scratch();
    python(
      `import xarray as xr; xr.open_dataset(r"${file}", decode_times=False).mean("time", keep_attrs=True).to_netcdf("mean.nc", format="NETCDF3_CLASSIC")`,
      folder,
    );
    const windOf = (name) => ({
      wind: {
        stressX: { file: name, variable: "taux" },
        stressY: { file: name, variable: "tauy" },
      },
    });
    const [monthly, mean] = [
      (await run(windOf(file))).summary,
      (await run(windOf(join(folder, "mean.nc")))).summary,
    ];
    expect(monthly.notices).toContain(
      "wind.stressX is the mean of its file's records over a year.",
    );
    expect(monthly.diagnostics.barotropic_max / mean.diagnostics.barotropic_max).toBeCloseTo(1, 4);
  });

  it.each([
    [{ layers: { ...CASE.layers, count: 3 } }, /layers: needs either thickness, or a count/],
    [{ grid: { nx: 2, ny: 6 } }, /grid.nx: must be at least 3/],
    [{ mixing: { convection: "adjust" } }, /mixing.convection/],
    [
      { mixing: { energy: { dissipation: "-1e-9" } } },
      /mixing.energy.dissipation: must be zero or a positive/,
    ],
    [{ probes: [[-1, 0]] }, /probes\[0\].*outside/],
    [{ precision: "float32" }, /precision/],
  ])("refuses %j", async (changes, message) => {
    await expect(run(changes)).rejects.toThrow(message);
  });
});
