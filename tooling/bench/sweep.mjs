// A sweep on one core and on two, and what a member costs the queue.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startRedis } from "../test/redis.mjs";
import { atLeast, figure, ms, show } from "./race.mjs";

const BIN = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const TARGET = 1.8;

/** The wall-clock time of the whole command. */
function sweep(out, changes, ...flags) {
  const begun = performance.now();
  const set = changes.flatMap((change) => ["--set", change]);
  const printed = execFileSync(process.execPath, [
    BIN,
    "sweep",
    "munk",
    "--out",
    out,
    "--force",
    "--no-plots",
    "--json",
    "--quiet",
    ...set,
    ...flags,
  ]);
  return { whole: (performance.now() - begun) / 1000, ...JSON.parse(printed).seconds };
}

function benchCores(folder) {
  const changes = ["sweep.members=12", "time.end=3 years", "output.every=1 year"];
  console.log("\nA sweep of 12 members of 120 × 80 cells");
  const [one, two] = [1, 2].map(
    (jobs) => sweep(join(folder, "cores"), changes, "--jobs", String(jobs)).whole,
  );
  show("One job, and two", `${figure(one)} s, ${figure(two)} s`);
  show("The gain", figure(one / two), atLeast(one / two, TARGET));
}

/** The processor time [s] that a Redis has used. */
function usedBy({ port, password }) {
  const info = execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", String(port), "info", "cpu"], {
    env: { ...process.env, REDISCLI_AUTH: password },
    encoding: "utf8",
  });
  return [...info.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce(
    (sum, [, seconds]) => sum + Number(seconds),
    0,
  );
}

async function benchQueue(folder, members) {
  console.log(`\n${members} tiny members, two at a time`);
  if (spawnSync("redis-server", ["--version"]).error)
    return console.log("redis-server is not installed.");
  const changes = [
    "grid.nx=4",
    "grid.ny=4",
    "time.end=0",
    `sweep.parameters={ wind.scale: { from: 1, to: 2, count: ${members} } }`,
  ];
  const redis = await startRedis({ password: "benchmark" });
  const worker = spawn(process.execPath, [
    BIN,
    "worker",
    "--queue",
    redis.url,
    "--out",
    folder,
    "--jobs",
    "2",
    "--quiet",
  ]);
  try {
    const local = sweep(join(folder, "pool"), changes, "--jobs", "2").stepping;
    const before = usedBy(redis);
    const queued = sweep(join(folder, "queue"), changes, "--queue", redis.url).stepping;
    const cost = (usedBy(redis) - before) / members;
    show(
      "A member in the pool, and through the queue",
      `${ms(local / members)}, ${ms(queued / members)}`,
    );
    show("Redis's processor time for a member", ms(cost));
    show("Workers at half its core, on members of 1 s", figure(0.5 / cost));
  } finally {
    worker.kill("SIGKILL");
    await redis.kill();
  }
}

export async function benchSweep({ quick }) {
  // In memory, the disk's flushes do not hide the queue.
  const folder = mkdtempSync(join(existsSync("/dev/shm") ? "/dev/shm" : tmpdir(), "rossby-sweep-"));
  try {
    benchCores(folder);
    await benchQueue(folder, quick ? 500 : 10_000);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
