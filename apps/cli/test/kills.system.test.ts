// Kills runs of every model at random moments. Each must end as if it had never been stopped.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "@rossby/core";
import { expect, test } from "vitest";
import { scratchFolders } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";
import { BIN, start, summaryOf } from "./support.ts";

/** A command, its changes to a built-in case, and how often to kill it. */
const RUNS = [
  [
    "run munk",
    "grid.nx=24; grid.ny=20; time={ end: 800 days }; output={ every: 20 days }; statistics={ start: 60 days }; tracers={ dye: { initial: y > ly/2 } }; particles=[{ count: 5 }]",
    20,
  ],
  [
    "run beta-jets",
    "grid.nx=32; grid.ny=24; forcing.ring.wavelength=400 km; time.end=4 years; output.every=45 days; statistics.start=1 year",
    15,
  ],
  [
    "run tilted-gyre",
    "grid.nx=24; grid.ny=20; time={ end: 3 years }; output={ every: 30 days }",
    10,
  ],
  ["run charney-turbulence", "grid.nx=16; grid.ny=12; scheme.size=4; time.end=2 years", 15],
  [
    "run lid-driven-cavity",
    "grid.nx=6; grid.ny=5; friction.viscosity=0.02; time.end=15; output.vtu=all",
    15,
  ],
  [
    "run barotropic-atlantic",
    "geometry={ polygon: [[0, 0], [2e6, 0], [1.6e6, 1.5e6], [0, 1.2e6]] }; planet={ f0: 1e-4, beta: 2e-11 }; mesh={ size: 350 km }; wind={ stressX: -0.1*cos(pi*y/ly) }; time.end=40 days; output={ every: 2 days }; probes=null",
    10,
  ],
  ["run overturning", "grid.nx=6; grid.ny=5; layers.count=4; time.end=10 years", 15],
  [
    "run pollutant",
    "grid.nx=12; grid.ny=20; tracers.pollutant.time=30 days; time={ end: 80 days }; output.every=2 days",
    15,
  ],
  ["run shock-vortex", "grid.nx=60; grid.ny=24; time.end=2; output.every=0.05", 15],
  ["run two-level-forecast", "time.end=30 hours", 12],
  ["run hemispheric-forecast", "grid.nx=20; grid.spacing=840 km; time.end=48 hours", 12],
  ["run global-forecast", "grid.ny=24; time.end=30 days; output.every=1 day", 12],
  [
    "run storms-and-gyres",
    "atmosphere.grid.nx=32; atmosphere.grid.ny=24; ocean.grid.nx=18; ocean.grid.ny=22; ocean.grid.ly=3520 km; ocean.boxes=null; time.end=20 days; output.every=1 day; statistics.start=5 days",
    16,
  ],
  ["continue gyre-bifurcations", "grid.nx=10; grid.ny=10; continuation.to=0.03", 18],
];
const KILLS_IN_A_CHAIN = 8;

const folder = scratchFolders()();
const EVERY_PAUSE = { ROSSBY_CHECKPOINT_SECONDS: "0" };
const rossby = (words, env) =>
  start(folder, process.execPath, [BIN, ...words, "--no-plots", "--quiet", "--threads", "1"], env);

const sizeOf = (...path) => statSync(join(folder, ...path), { throwIfNoEntry: false })?.size ?? 0;

function holdsLock({ pid }, out) {
  try {
    return JSON.parse(readFileSync(join(folder, out, ".lock"), "utf8")).pid === pid;
  } catch {
    return false;
  }
}

/**
 * Most kills come soon after the output has grown to some size, so that they spread over the run on a
 * machine of any speed. The others come during the start, and while a resumed run mends its output.
 */
async function moment({ child }, out, { file, size }, random) {
  const until = async (holds) => {
    while (child.exitCode === null && !holds()) await sleep(3);
  };
  const kind = random();
  if (kind < 0.1) return sleep(500 * random());
  await until(() => holdsLock(child, out));
  if (kind > 0.3) await until(() => sizeOf(out, file) >= size);
  await sleep(40 * random() ** 2);
}

/** All that a folder holds, but for the times that it took. */
function contentsOf(out) {
  const names = readdirSync(join(folder, out)).filter(
    (name) => !/^(summary|checkpoint)\.\w+$/.test(name),
  );
  const files = names.map((name) => [name, readFileSync(join(folder, out, name), "latin1")]);
  return { files: Object.fromEntries(files), summary: { ...summaryOf(folder, out), seconds: 0 } };
}

function expectSameContents(out, whole) {
  const { files, summary } = contentsOf(out);
  const names = Object.keys({ ...files, ...whole.files });
  expect(names.filter((name) => files[name] !== whole.files[name])).toEqual([]);
  expect(summary).toEqual(whole.summary);
}

test("the runs cover every model that has a clock, with 200 kills", () => {
  const isRun = ({ name }) => RUNS.some(([command]) => command === `run ${name}`);
  expect(MODELS.filter(({ build, cases }) => build && !cases.some(isRun))).toEqual([]);
  expect(RUNS.reduce((sum, [, , kills]) => sum + kills, 0)).toBe(200);
});

let fromMidway = 0;

test.each(RUNS.map((run, seed) => [...run, seed]))(
  "%s with %s survives %i kills",
  async (command, changes, wanted, seed) => {
    const random = seededRandom(seed + 1);
    const settings = changes.split("; ").flatMap((change) => ["--set", change]);
    const begin = (out) => [...command.split(" "), ...settings, "--out", out];
    const [saved, file] = command.startsWith("run")
      ? ["checkpoint.nc", "fields.nc"]
      : ["branch.nc", "branch.nc"];
    const [unbroken, out] = [`whole-${seed}`, `killed-${seed}`];
    expect(await rossby(begin(unbroken))).toMatchObject({ code: 0, stderr: "" });
    const whole = contentsOf(unbroken);
    const goOn = () =>
      rossby(existsSync(join(folder, out, saved)) ? ["resume", out] : begin(out), EVERY_PAUSE);

    let kills = 0;
    while (kills < wanted) {
      rmSync(join(folder, out), { recursive: true, force: true });
      const count = Math.min(KILLS_IN_A_CHAIN, wanted - kills);
      for (const share of Array.from({ length: count }, random).sort((a, b) => a - b)) {
        const running = goOn();
        await moment(running, out, { file, size: share * sizeOf(unbroken, file) }, random);
        running.child.kill("SIGKILL");
        const ending = await running;
        if (running.child.signalCode !== "SIGKILL") {
          expect(ending).toMatchObject({ code: 0, stderr: "" });
          break;
        }
        kills++;
        const { status, steps, results } = sizeOf(out, "summary.json")
          ? summaryOf(folder, out)
          : {};
        if (status === "running" && (steps > 0 || results.points > 0)) fromMidway++;
      }
      expect(await goOn()).toMatchObject({ code: 0, stderr: "" });
      expectSameContents(out, whole);
    }
  },
  600_000,
);

test("many of the kills left a run to be resumed from its middle", () => {
  console.log(
    `${fromMidway} of the kills left a checkpoint or a summary from the middle of a run.`,
  );
  expect(fromMidway).toBeGreaterThan(40);
});
