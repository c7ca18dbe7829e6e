// Writes a small result of each model in the present format, for later versions to open:
//   npm run setup && node tooling/stored/write.mjs
// A result that is already there is never written again.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { openDataset } from "../../dist/node.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const STORED = join(ROOT, "apps/cli/test/stored");

/** A command, its changes to a built-in case, and the change with which it can be taken further. */
const RESULTS = {
  layered: [
    "run munk",
    "grid.nx=6; grid.ny=5; layers={ thickness: [400, 1600], reducedGravity: [0.02] }; time={ end: 4 days, step: 6 hours }; output={ every: 4 days, fields: [psi] }; tracers={ dye: { initial: y/ly } }; particles=[{ count: 2 }]; statistics={ start: 1 day, budgets: false }",
    "time.end=8 days",
  ],
  "layered-spectral": [
    "run beta-jets",
    "grid.nx=10; grid.ny=8; forcing.ring.wavelength=1000 km; time={ end: 4 days, step: 6 hours }; statistics=null; output={ every: 4 days, fields: [psi] }",
    "time.end=8 days",
  ],
  stratified: [
    "run charney-turbulence",
    "grid.nx=10; grid.ny=8; scheme.size=2; initial.mode=null; time={ end: 1 day, step: 6 hours }; output={ every: 1 day, heights: [4000], fields: [psi] }",
    "time.end=2 days",
  ],
  barotropic: [
    "run lid-driven-cavity",
    "grid.nx=3; grid.ny=2; friction.viscosity=0.05; time.end=0.3; output={ every: 0.3, fields: [psi] }",
    "time.end=0.6",
  ],
  thermohaline: [
    "run overturning",
    "grid.nx=4; grid.ny=3; layers.count=2; time.end=20 days; output={ every: 20 days, fields: [temperature] }",
    "time.end=40 days",
  ],
  "shallow-water": [
    "run shallow-water-gyre",
    "grid.nx=5; grid.ny=6; time={ end: 2 hours, step: 30 min }; output={ every: 2 hours, fields: [h] }",
    "time.end=4 hours",
  ],
  "gas-dynamics": [
    "run sod",
    "grid.nx=20; time.end=0.05; output={ every: 0.05, fields: [density] }",
    "time.end=0.1",
  ],
  regional: [
    "run charney-phillips",
    "grid.nx=11; grid.ny=10; time.end=2 hours; output={ every: 2 hours, fields: [height] }",
    "time.end=4 hours",
  ],
  hemisphere: [
    "run hemispheric-forecast",
    "grid.nx=10; grid.spacing=1500 km; levels=[300 hPa, 700 hPa]; stability=null; time.end=2 hours; output={ every: 2 hours, fields: [height] }",
    "time.end=4 hours",
  ],
  sphere: [
    "run global-forecast",
    "grid.ny=6; time.end=2 hours; output={ every: 2 hours, fields: [height] }",
    "time.end=4 hours",
  ],
  coupled: [
    "run storms-and-gyres",
    "atmosphere.grid.nx=8; atmosphere.grid.ny=6; ocean.grid={ nx: 4, ny: 4, lx: 2560 km, ly: 2560 km }; ocean.boxes=null; time.end=8 hours; output={ every: 8 hours, fields: [air_psi, sst] }; statistics=null",
    "time.end=16 hours",
  ],
  stability: ["run eady", "scheme={ name: galerkin, size: 6 }; wavenumbers={ k: [1, 1.6, 2] }"],
  stationary: [
    "run steady-stommel",
    "geometry.polygon=[[0, 0], [1, 0], [1, 0.02], [0, 0.02]]; mesh={ size: 0.5, minAngle: 0 }; probes=null",
  ],
  branch: [
    "continue gyre-bifurcations",
    "grid.nx=5; grid.ny=4; continuation.to=0.06",
    "continuation.to=0.055",
  ],
  sweep: [
    "sweep sod",
    "grid.nx=10; time.end=0.05; output={ every: 0.05, fields: [density] }; sweep={ parameters: { time.cfl: [0.3] } }",
    "sweep={ parameters: { time.cfl: [0.3, 0.4] } }",
  ],
};

const scratch = mkdtempSync(join(tmpdir(), "stored-"));

/** A result keeps the folder that it was run from, so that is the root, which every machine has. */
function summaryAfter(command, changes, name) {
  const words = [...command.split(" "), ...changes.flatMap((change) => ["--set", change])];
  const flags = ["--out", join(scratch, name), "--no-plots", "--quiet", "--json", "--force"];
  const options = { cwd: parse(scratch).root, encoding: "utf8" };
  return JSON.parse(
    execFileSync(process.execPath, [join(ROOT, "dist/bin.js"), ...words, ...flags], options),
  );
}

const SHOWN = { stability: "growth_rate", stationary: "psi", branch: "state" };

/** The values of a variable at the last index of its first dimension, or all of a short one. */
async function lastOf(name, file, variable) {
  const { read, shape } = (await openDataset(join(scratch, name, file))).variables.get(variable);
  const values = Array.from(read());
  return shape.length > 1 ? values.slice(-values.length / shape[0]) : values;
}

async function store(name, folder) {
  const [command, text, change] = RESULTS[name];
  const changes = text.split("; ");
  const summary = summaryAfter(command, changes, name);
  const file = name === "branch" ? "branch.nc" : "fields.nc";
  const variable = SHOWN[name] ?? summary.case.output.fields[0];
  const expected = { file, variable, stored: await lastOf(name, file, variable), change };
  if (change) {
    // What a run that was never stopped gives, and so what a resumed one must give.
    summaryAfter(command, [...changes, change], "unbroken");
    expected.further = await lastOf("unbroken", file, variable);
  }
  const filter = (path) => !/\.vtu$|attempts$/.test(path);
  cpSync(join(scratch, name), folder, { recursive: true, filter });
  writeFileSync(join(folder, "expected.json"), `${JSON.stringify(expected)}\n`);
  console.log(`Wrote ${folder}`);
}

try {
  const { format } = summaryAfter("run sod", ["grid.nx=10"], "trial");
  for (const name of Object.keys(RESULTS)) {
    const folder = join(STORED, `format-${format}`, name);
    if (!existsSync(folder)) await store(name, folder);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
