import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openDataset } from "@rossby/io/node";
import { ROOT } from "../../../tooling/test/support.ts";

/** The built command, which `npm test` brings up to date first. */
export const BIN = join(ROOT, "dist/bin.js");

const GYRE = `model: layered
grid: { nx: 36, ny: 20, lx: 1080 km, ly: 500 km }
geometry: { land: x + y < 200 km }
planet: { f0: -8e-5, beta: 2e-11 }
layers: { thickness: [300, 1700], reducedGravity: [0.02] }
wind: { stressX: -0.2*cos(2*pi*y/ly)*(1 + 0.3*sin(t/(9 days))) }
friction: { bottomDrag: 2e-7, viscosity: 300, walls: no-slip }
time: { end: 40 days }
output: { every: 4 days }
probes: [[300 km, 200 km]]
`;

/** Puts gyre.yaml, a small case with an adaptive step, into a folder. */
export function withGyre(folder, edit = (text) => text) {
  writeFileSync(join(folder, "gyre.yaml"), edit(GYRE));
  return folder;
}

/** Starts a program. The promise of its result also has the process, as `child`. */
export function start(cwd, program, args, env = {}) {
  const child = spawn(program, args, { cwd, env: { ...process.env, ...env } });
  const result = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (result[name] += text));
  return Object.assign(
    new Promise((resolve) => child.on("close", (code) => resolve({ ...result, code }))),
    { child },
  );
}

export const rossby = (cwd, ...args) => start(cwd, process.execPath, [BIN, ...args]);

export const summaryOf = (...path) =>
  JSON.parse(readFileSync(join(...path, "summary.json"), "utf8"));

/** Every value of every variable in a run's fields.nc. */
export async function fieldsOf(...path) {
  const { variables } = await openDataset(join(...path, "fields.nc"));
  return Object.fromEntries(Array.from(variables, ([name, variable]) => [name, variable.read()]));
}
