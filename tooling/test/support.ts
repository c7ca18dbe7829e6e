// What the tests of all packages share.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Whether tests that need something can run. Its absence is announced, and in CI it is an error. */
export function available(what, present) {
  if (present) return true;
  if (process.env.CI) throw new Error(`CI needs ${what}.`);
  process.stderr.write(`SKIPPED: the tests that need ${what}.\n`);
  return false;
}

/** The folder of real wind and reanalysis files, which are too large to keep in the repository. */
export const DATA = process.env.ROSSBY_DATA ?? join(ROOT, "../shared/data");
export const hasData = () => available("the sample data (set ROSSBY_DATA)", existsSync(DATA));

export const hasRedis = () =>
  available("redis-server", spawnSync("redis-server", ["--version"]).status === 0);

let interpreter = null;

export function hasPython() {
  interpreter ??= ["/usr/bin/python3", "python3"].find(
    (name) => spawnSync(name, ["-c", "import xarray, netCDF4, scipy"]).status === 0,
  );
  const ncdump = spawnSync("ncdump").error === undefined;
  return available("Python with xarray, netCDF4 and scipy, and ncdump", interpreter && ncdump);
}

export const python = (script, cwd) =>
  execFileSync(interpreter, ["-c", script], { cwd, encoding: "utf8" });

/** Returns a function that makes empty folders. They are removed after the file's tests. */
export function scratchFolders() {
  const parent = mkdtempSync(join(tmpdir(), "rossby test é "));
  afterAll(() => rmSync(parent, { recursive: true, force: true }));
  return () => mkdtempSync(join(parent, "run-"));
}

/** The largest |value|. NaN stands for land, and is passed over. */
export const largest = (values) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);

/** max |actual − expected| / max |expected|. It is NaN if only one of them has a NaN somewhere. */
export function relativeError(actual, expected) {
  if (actual.length !== expected.length)
    throw new Error(`${actual.length} values, not ${expected.length}`);
  const errorAt = (value, n) => (Object.is(actual[n], value) ? 0 : Math.abs(actual[n] - value));
  return (
    expected.reduce((most, value, n) => Math.max(most, errorAt(value, n)), 0) / largest(expected)
  );
}

/** The orders of convergence between errors on grids that double. */
export const orders = (errors) => errors.slice(1).map((error, n) => Math.log2(errors[n] / error));
