// Installs and builds the workspace, using only Node and npm. It prints to stderr alone, and
// returns at once when nothing has changed since the last time.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stamp = join(root, "node_modules", ".rossby-built");
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

const BUILD_FOLDERS = new Set(["src", "packages", "apps", "tooling"]);
const NOT_BUILD_INPUT = /^(node_modules|dist|types|test|bench|\..*|.*\.md|.*\.generated\.ts)$/;

function* buildInputs(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (NOT_BUILD_INPUT.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) {
      if (folder !== root || /^(package|pnpm|ts|turbo)/.test(entry.name)) yield path;
    } else if (folder !== root || BUILD_FOLDERS.has(entry.name)) yield* buildInputs(path);
  }
}

function fingerprint() {
  const hash = createHash("sha256");
  for (const path of buildInputs(root)) hash.update(path).update(readFileSync(path));
  return hash.digest("hex");
}

function pnpm(...args) {
  // What npm tells its own scripts (a global install, a dry run) must not steer pnpm.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|dry_run|prefix|location|json|omit|include)$/i.test(name),
  );
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
    shell: process.platform === "win32",
    env: { ...Object.fromEntries(inherited), TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (status === 0) return;
  console.error(`Set-up failed at "pnpm ${args[0]}". ${error?.message ?? "See above."}`);
  process.exit(1);
}

function isAlive(pid) {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Builds take turns: pnpm packs several packages at once, and each asks for one. */
function takeTurn() {
  const lock = join(root, ".turbo", "building");
  mkdirSync(dirname(lock), { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: "wx" });
      return () => rmSync(lock, { force: true });
    } catch (error) {
      if (error.code !== "EEXIST") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      if (existsSync(lock) && !isAlive(Number(readFileSync(lock, "utf8"))))
        rmSync(lock, { force: true });
    }
  }
}

/** What the last build did, if it was of these sources. */
function builtTasks(current) {
  if (!existsSync(stamp) || !existsSync(join(root, "dist", "bin.js"))) return undefined;
  const last = JSON.parse(readFileSync(stamp, "utf8"));
  return last.fingerprint === current ? last.tasks : undefined;
}

/** Makes sure that the turbo `tasks` have run on the sources as they are now. */
export function build(tasks) {
  const current = fingerprint();
  const isDone = () => tasks.every((task) => builtTasks(current)?.includes(task));
  if (isDone()) return;

  const endTurn = takeTurn();
  if (!isDone()) {
    console.error("Setting Rossby up. The first time takes a few minutes.");
    if (!builtTasks(current))
      pnpm("install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false");
    pnpm("exec", "turbo", "run", ...tasks, "--output-logs=errors-only");
    writeFileSync(stamp, JSON.stringify({ fingerprint: current, tasks }));
  }
  endTurn();
}
