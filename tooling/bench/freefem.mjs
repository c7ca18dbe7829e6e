import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** Runs a script of this folder on one thread, and gives the JSON that it prints last; or nothing if FreeFEM is absent. */
export function runFreeFem(script, settings) {
  // Debian's build must be told where its elements are.
  const env = {
    FF_LOADPATH: "/usr/lib/freefem++",
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
  };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`-${name}`, String(value)]);
  const args = ["-v", "0", "-ne", fileURLToPath(new URL(script, import.meta.url)), ...flags];
  const { error, status, stdout } = spawnSync("FreeFem++-nw", args, { env, encoding: "utf8" });
  if (error?.code === "ENOENT") return undefined;
  if (status !== 0) throw new Error(`FreeFEM stopped:\n${error?.message ?? stdout}`);
  return JSON.parse(stdout.slice(stdout.lastIndexOf("{")));
}
