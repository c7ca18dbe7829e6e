import { execFile, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Starts a program that sets a model up, and then times as many steps as it is asked for. */
export async function startTimer(program, args, env = {}) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  child.on("error", (error) => (errors += error.message));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const answer = async () => {
    const { value, done } = await lines.next();
    if (done) throw new Error(`${program} ${args.join(" ")} stopped:\n${errors}`);
    return JSON.parse(value);
  };
  return {
    ...(await answer()),
    time(steps) {
      child.stdin.write(`${steps}\n`);
      return answer();
    },
    stop: () => child.stdin.end(),
  };
}

export const startRossby = (cells, precision, threads, variant = "") =>
  startTimer(process.execPath, [beside("gyre-subject.mjs"), cells, precision, threads, variant]);

export const startEddies = (cells, precision, threads) =>
  startTimer(process.execPath, [beside("eddies-subject.mjs"), cells, precision, threads]);

/** Without these settings the allocator returns each temporary array to the system, at great cost. */
const TUNED_ALLOCATOR = {
  MALLOC_TRIM_THRESHOLD_: "2000000000",
  MALLOC_MMAP_THRESHOLD_: "1000000000",
};

export const startPeer = (python, folder, threads) =>
  startTimer(python, [beside("mqgeometry.py"), folder, threads], TUNED_ALLOCATOR);

export const startPyqg = (python, folder, threads, cells) =>
  startTimer(python, [beside("pyqg_peer.py"), folder, threads, cells], TUNED_ALLOCATOR);

export const startSphere = (rows, step, threads) =>
  startTimer(process.execPath, [beside("sphere-subject.mjs"), rows, step, threads]);

export const startSpherePeer = (python, rows, step) =>
  startTimer(python, [beside("sphere_peer.py"), rows, step], TUNED_ALLOCATOR);

export const startSparseLU = (bundle, folder) =>
  startTimer(process.execPath, ["--expose-gc", beside("sparse-subject.mjs"), bundle, folder]);

export const startSuperLU = (python, folder) =>
  startTimer(python, [beside("splu_peer.py"), folder], {
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
  });

/** Runs the command, and returns its wall-clock seconds, its peak memory [bytes] and what it printed. */
export async function timeCommand(...args) {
  const reportMemory =
    "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const started = performance.now();
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [
    "--import",
    reportMemory,
    beside("../../dist/bin.js"),
    ...args,
  ]);
  return {
    seconds: (performance.now() - started) / 1000,
    memory: 1024 * Number(stderr.trim().split("\n").at(-1)),
    stdout,
  };
}

/** Runs a built-in case with some flags, and adds the seconds that its summary gives. */
export async function timeRun(name, ...flags) {
  const out = mkdtempSync(join(tmpdir(), "rossby-bench-"));
  try {
    const result = await timeCommand("run", name, "--out", out, "--json", "--quiet", ...flags);
    return { ...result, ...JSON.parse(result.stdout).seconds };
  } finally {
    rmSync(out, { recursive: true });
  }
}
