import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "@rossby/core";
import { readCheckpoint } from "@rossby/io/internal/node";
import { layeredModel } from "@rossby/layered";
import * as library from "@rossby/runner/node";
import { beforeAll, describe, expect, test } from "vitest";
import { relativeError, scratchFolders } from "../../../tooling/test/support.ts";
import { BIN, fieldsOf, rossby, start, summaryOf, withGyre } from "./support.ts";

const folder = withGyre(scratchFolders()());
const runArguments = (out, changes) => [
  "run",
  "gyre.yaml",
  "--out",
  out,
  "--no-plots",
  "--quiet",
  ...changes.flatMap((change) => ["--set", change]),
];
const run = (out, ...changes) => rossby(folder, ...runArguments(out, changes));
const resume = (out, ...more) => rossby(folder, "resume", out, "--no-plots", "--quiet", ...more);
const bytesOf = (out, name) => readFileSync(join(folder, out, name));

function expectSameResult(out, reference) {
  for (const name of ["fields.nc", "diagnostics.csv"])
    expect(bytesOf(out, name).equals(bytesOf(reference, name)), name).toBe(true);
  const [resumed, whole] = [out, reference].map((name) => ({
    ...summaryOf(folder, name),
    seconds: 0,
  }));
  expect(resumed).toEqual(whole);
}

/** Waits until a run has ended or has written more than some records. */
async function recordsReach({ child }, out, count) {
  const path = join(folder, out, "diagnostics.csv");
  while (
    child.exitCode === null &&
    !(existsSync(path) && readFileSync(path, "utf8").split("\n").length > count + 2)
  )
    await sleep(5);
}

describe("a long run", () => {
  const LONG = ["time.end=12 years", "output.every=15 days"];
  beforeAll(() => run("whole", ...LONG));

  test.each(["SIGINT", "SIGTERM"])(
    "writes a checkpoint on %s, and goes on from it bit for bit",
    async (signal) => {
      const running = run(signal, ...LONG);
      await recordsReach(running, signal, 20);
      running.child.kill(signal);
      expect(await running).toMatchObject({
        code: 130,
        stderr: expect.stringContaining(`rossby resume ${signal}`),
      });
      const { status, steps } = summaryOf(folder, signal);
      expect([
        status,
        readCheckpoint(join(folder, signal, "checkpoint.nc")).state.clock[0],
      ]).toEqual(["interrupted", steps]);
      expect((await resume(signal)).code).toBe(0);
      expectSameResult(signal, "whole");
    },
  );

  test("is intact after each of several kills, and ends as if there had been none", async () => {
    const whole = await fieldsOf(folder, "whole");
    const random = seededRandom(9);
    for (const records of [0, 30, 110, 200]) {
      const running = records === 0 ? run("killed", ...LONG) : resume("killed");
      await recordsReach(running, "killed", records);
      await sleep(20 * random());
      running.child.kill("SIGKILL");
      await running;
      const { psi } = await fieldsOf(folder, "killed");
      expect(Buffer.from(psi.buffer).equals(Buffer.from(whole.psi.buffer, 0, psi.byteLength))).toBe(
        true,
      );
    }
    expect((await resume("killed")).code).toBe(0);
    expectSameResult("killed", "whole");
  });

  test("stops cleanly when it can write no more, and goes on when it can", async () => {
    const limited = [
      "-c",
      'ulimit -f 2000; exec "$@"',
      "sh",
      process.execPath,
      BIN,
      ...runArguments("full", LONG),
    ];
    const { code, stderr } = await start(folder, "sh", limited);
    expect([code, stderr]).toEqual([
      1,
      expect.stringMatching(/Cannot write .*fields.nc.*rossby resume full/s),
    ]);
    expect((await fieldsOf(folder, "full")).time.length).toBeGreaterThan(30);
    expect((await resume("full")).code).toBe(0);
    expectSameResult("full", "whole");
  });

  test("keeps a second process out of its folder", async () => {
    const running = run("busy", "time.end=1000 years", "output.every=1 year");
    await recordsReach(running, "busy", 0);
    const intruders = [
      await resume("busy"),
      await rossby(folder, "run", "gyre.yaml", "--out", "busy", "--force"),
    ];
    running.child.kill("SIGINT");
    await running;
    for (const intruder of intruders)
      expect(intruder).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("in use by process"),
      });
  });
});

test("a finished run extends to what a longer one gives, after its folder has moved", async () => {
  await Promise.all([run("longer"), run("short", "time.end=17.3 days")]);
  renameSync(join(folder, "short"), join(folder, "moved"));
  expect(await resume("moved", "--until", "10 days")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--until.*has reached 17.3 days/),
  });
  expect(await resume("moved", "--set", "grid.lx=2000 km")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cannot change"),
  });
  await resume("moved");
  await resume("moved", "--until", "40 days");
  expect(summaryOf(folder, "moved").probes).toEqual(summaryOf(folder, "longer").probes);
  expect(Array.from((await fieldsOf(folder, "moved")).time, (time) => time / 86_400)).toEqual([
    0, 4, 8, 12, 16, 17.3, 20, 24, 28, 32, 36, 40,
  ]);
});

test("a blow-up exits with 1 and a remedy, and the remedy works", async () => {
  const { code, stderr } = await run(
    "unstable",
    "time.step=20 days",
    "time.end=400 days",
    "output.every=40 days",
  );
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/blew up at step \d+, time .*CFL.*Reduce time.step/),
  ]);
  expect(summaryOf(folder, "unstable")).toMatchObject({
    status: "failed",
    error: expect.stringContaining("blew up"),
  });
  expect((await resume("unstable", "--set", "time.step=null")).code).toBe(0);
  expect(summaryOf(folder, "unstable")).toMatchObject({
    status: "completed",
    notices: [expect.stringContaining("time.step=null")],
  });
  expect((await fieldsOf(folder, "unstable")).time).toHaveLength(11);
});

test("a case starts from the last PV of another, and a change to that file is noticed", async () => {
  await run("earlier");
  await run(
    "later",
    "initial.q={file: earlier/fields.nc, variable: q, record: last}",
    "time.end=0",
    "probes=[[10 km, 10 km]]",
  );
  const [earlier, later] = [
    (await fieldsOf(folder, "earlier")).q,
    (await fieldsOf(folder, "later")).q,
  ];
  expect(relativeError(later, earlier.subarray(-later.length))).toBeLessThan(1e-12);
  expect(summaryOf(folder, "later").notices.join()).toMatch(
    /probe at x = 10000 m, y = 10000 m is on land/,
  );
  await resume("earlier", "--until", "44 days");
  await resume("later", "--until", "4 days");
  expect(summaryOf(folder, "later").notices.join()).toMatch(/earlier.fields.nc has other contents/);
});

test("a script cannot resume with another ocean", async () => {
  const out = join(folder, "script");
  const ocean = {
    grid: { nx: 8, ny: 6, lx: 1, ly: 1 },
    planet: { f0: 1, beta: 1 },
    layers: { thickness: [1] },
  };
  await library.run(layeredModel(ocean), { out, until: 1, plots: false });
  const other = layeredModel({ ...ocean, planet: { f0: -1, beta: 1 }, land: (x) => x < 0.2 });
  await expect(library.resume(other, { out, until: 2 })).rejects.toThrow(
    /differs .* in its mask, f0/,
  );
});

test("stirred turbulence with an adaptive multistep goes on in a new process, bit for bit", async () => {
  const STIRRED = [
    "grid.periodic=xy",
    "geometry=null",
    "wind=null",
    "friction={ quadraticDrag: 0.003 }",
    "forcing.ring={ power: 1e-8, wavelength: 250 km }",
    "scheme=spectral",
    "time.stepper=ab3",
  ];
  await Promise.all([run("stirred", ...STIRRED), run("halves", ...STIRRED, "time.end=12 days")]);
  expect((await resume("halves", "--until", "40 days")).code).toBe(0);
  expect(await fieldsOf(folder, "halves")).toEqual(await fieldsOf(folder, "stirred"));
  expect(summaryOf(folder, "stirred").diagnostics.energy).toBeGreaterThan(1e-3);
});

test("a resumed run that has to begin fields.nc writes the same file", async () => {
  const small = ["grid.nx=16", "grid.ny=12", "scheme.size=4", "time.end=0"];
  const flags = [...small.flatMap((change) => ["--set", change]), "--no-plots"];
  await rossby(folder, "run", "charney-turbulence", "--out", "begun", ...flags);
  const file = join(folder, "begun/fields.nc");
  const first = readFileSync(file, "latin1");
  rmSync(file);
  await rossby(folder, "resume", "begun", "--no-plots");
  expect(readFileSync(file, "latin1")).toBe(first);
});
