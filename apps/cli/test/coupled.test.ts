import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { relativeError, scratchFolders } from "../../../tooling/test/support.ts";
import { fieldsOf, rossby } from "./support.ts";

const newFolder = scratchFolders();

const CASE = `model: coupled
atmosphere:
  grid: { nx: 30, ny: 20, lx: 9000 km, ly: 6000 km }
  geometry: { bottom: 300*exp(-((x - 2000 km)^2 + (y - 3000 km)^2)/(800 km)^2) }
  layers: { thickness: [3000, 6000], reducedGravity: [1], temperature: [330, 345], opticalDepth: [3e4, 3e4] }
ocean:
  grid: { nx: 24, ny: 20, lx: 1200 km, ly: 900 km }
  geometry: { land: x + y < 300 km }
  layers: { thickness: [400, 3600], reducedGravity: [0.08], temperature: [278, 268] }
coupling: { current: true }
statistics: { every: 1 hour, fields: [sst], covariances: [{ field: air_psi, blocks: [5, 4] }], eofs: 1 }
time: { end: 20 hours, step: 30 min }
output: { every: 10 hours }
`;

function withCase() {
  const folder = newFolder();
  writeFileSync(join(folder, "climate.yaml"), CASE);
  return folder;
}

test("a coupled run draws both fluids, resumes in mid-cycle, and starts another", async () => {
  const folder = withCase();
  const run = (out, ...flags) => rossby(folder, "run", "climate.yaml", "--out", out, ...flags);
  expect((await run("whole")).code).toBe(0);
  expect(readdirSync(join(folder, "whole"))).toEqual(
    expect.arrayContaining(
      ["sst", "psi-1", "air_psi-2", "air_bottom", "sst_mean", "air_psi_eofs"].map(
        (name) => `map-${name}.png`,
      ),
    ),
  );
  await run("parts", "--no-plots", "--set", "time.end=380 min");
  await rossby(folder, "resume", "parts", "--no-plots", "--until", "20 hours");
  const [whole, parts] = [await fieldsOf(folder, "whole"), await fieldsOf(folder, "parts")];
  const record = (fields, name, n) => {
    const size = fields[name].length / fields.time.length;
    return fields[name].slice(n * size, (n + 1) * size);
  };
  const names = ["sst", "psi", "air_psi", "air_temperature", "air_mixed_layer"];
  for (const name of names) expect(record(parts, name, 3), name).toEqual(record(whole, name, 2));

  const from = (name) => `{ file: whole/fields.nc, variable: ${name}, record: last }`;
  const next = await run(
    "next",
    "--no-plots",
    ...["--set", `ocean.initial={ psi: ${from("psi")}, temperature: ${from("sst")} }`],
    "--set",
    `atmosphere.initial={ psi: ${from("air_psi")}, temperature: ${from("air_temperature")}, thickness: ${from("air_mixed_layer")} }`,
  );
  expect(next.code, next.stderr).toBe(0);
  const started = await fieldsOf(folder, "next");
  for (const name of names)
    expect(relativeError(record(started, name, 0), record(whole, name, 2)), name).toBeLessThan(
      1e-9,
    );
});

test("a mistake in a fluid is blamed on its own line", async () => {
  const folder = withCase();
  writeFileSync(join(folder, "dry.yaml"), CASE.replace("x + y < 300 km", "x > 0"));
  const { code, stderr } = await rossby(folder, "check", "dry.yaml");
  expect(code).toBe(2);
  expect(stderr).toMatch(/dry.yaml:8.*ocean.geometry.land: leaves no sea/);
});
