import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { CaseDocument, validate } from "@rossby/io/internal";
import { sweepMember } from "@rossby/runner/internal/node";
import { runCase, sweep } from "@rossby/runner/node";
import { describe, expect, test } from "vitest";
import { memberCase, planSweep } from "../../../packages/runner/src/sweep/plan.ts";
import { hasPython, python } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";
import { rossby, summaryOf } from "./support.ts";
import { sweepFixture } from "./sweep-fixture.ts";

const { folder, at, here, flags, fieldsOf, list } = sweepFixture();

describe("a plan", () => {
  const gyre = new CaseDocument(readFileSync(at("gyre.yaml"), "utf8"), "gyre").value;
  const plan = (keys, base = gyre) => planSweep(MODELS, { ...base, sweep: keys });

  test("has all combinations, in SI, with whole numbers where they must be", () => {
    const { settings } = plan({
      parameters: {
        "grid.lx": { from: "1 km", to: "100 km", count: 3, log: true },
        "grid.nx": { from: 10, to: 13, count: 3 },
        scheme: ["arakawa"],
      },
    });
    expect(settings.map(Object.values).slice(2, 5)).toEqual([
      [1e3, 13, "arakawa"],
      [1e4, 10, "arakawa"],
      [1e4, 12, "arakawa"],
    ]);
  });

  test("has one sample of a Latin hypercube in each part of each range", () => {
    const { settings } = plan({
      latinHypercube: 20,
      parameters: { "wind.scale": { from: 0, to: 2 }, "friction.viscosity": { from: 0, to: 20 } },
    });
    const parts = (name, width) => settings.map((setting) => Math.floor(setting[name] / width));
    for (const each of [parts("wind.scale", 0.1), parts("friction.viscosity", 1)])
      expect(each.toSorted((a, b) => a - b)).toEqual([...Array(20).keys()]);
    expect(parts("wind.scale", 0.1)).not.toEqual(parts("friction.viscosity", 1));
  });

  test.each(MODELS.filter(({ perturbation }) => perturbation).map((model) => [model.name, model]))(
    "gives %s valid members that differ",
    (_, { cases, schema }) => {
      const made = plan({ members: 2 }, new CaseDocument(cases[0].text, "case").value);
      expect(validate(schema, memberCase(made, 0))).not.toEqual(
        validate(schema, memberCase(made, 1)),
      );
    },
  );

  test.each([
    [{ parameters: { "friction.viscosty": [1] } }, "viscosity"],
    [{ parameters: { "friction.viscosity": [1, -1] } }, "friction.viscosity = -1"],
    [{ parameters: { "wind.scale": { from: 1, to: 2 } } }, "needs a count"],
    [{ parameters: { "wind.scale": { from: 0, to: 2, count: 2, log: true } } }, "one sign"],
    [{ parameters: { "wind.scale": { from: 1, to: 2, count: 1e4 } }, members: 1e3 }, "the most is"],
    [{ members: 2, perturb: { "friction.walls": 1 } }, "cannot take this noise"],
    [{ member: 2 }, "members"],
  ])("refuses %j", (keys, message) => expect(() => plan(keys)).toThrow(message));
});

describe("on this machine", async () => {
  const set = [
    "time={ end: 6 days, step: 1 hour }",
    "sweep={ parameters: { friction.viscosity: [300, 3e6, 600] }, members: 2 }",
  ];
  const first = await here("local", set);

  test("a member that blows up is reported, and the rest finish", () => {
    expect([first.status, first.results.completed, first.results.failed]).toEqual([
      "failed",
      4,
      [1, 4],
    ]);
    expect(readFileSync(at("local", "members.csv"), "utf8").split("\n")[2]).toMatch(
      /^1,3000000,\d+,failed,.*blew up/,
    );
  });

  test.skipIf(!hasPython())("xarray finds each ensemble's mean and spread", () => {
    const script = `
import xarray as xr
d = xr.open_dataset("fields.nc", decode_times=False)
own = xr.open_dataset("members/00005/fields.nc", decode_times=False)
pair = d.psi.isel(member=[2, 5])
gaps = [d.psi_mean[2] - pair.mean("member"), d.psi_spread[2] - pair.std("member", ddof=1), d.psi[5] - own.psi[-1]]
print(max(float(abs(gap).max()) for gap in gaps) < 1e-9 * float(d.psi_spread[2].max()), bool(d.psi[1].isnull().all()), float(d.parameter_friction_viscosity[5]))`;
    expect(python(script, at("local")).trim()).toBe("True True 600.0");
  });

  test("again, it does only what is missing, and refuses another case", async () => {
    const written = () => statSync(at("local", "members", "00000", "fields.nc")).mtimeMs;
    const before = written();
    expect([
      (await here("local", [...set, "sweep.members=3"])).results.completed,
      written(),
    ]).toEqual([6, before]);
    await expect(here("local", [...set, "sweep.members=3", "wind.scale=2"])).rejects.toThrow(
      "another case",
    );
  });

  test("a task of the Slurm script gives the same member", async () => {
    const { stdout } = await rossby(
      folder,
      "sweep",
      "gyre.yaml",
      "--out",
      "it's an array",
      "--slurm",
      ...flags(set),
    );
    expect(stdout).toContain("#SBATCH --array=0-5\n");
    execFileSync("bash", ["-c", stdout], { env: { ...process.env, SLURM_ARRAY_TASK_ID: "3" } });
    expect([
      list("it's an array", "members"),
      fieldsOf("it's an array", 3).equals(fieldsOf("local", 3)),
    ]).toEqual([["00003"], true]);
  });

  test("a member that was stopped goes on from its checkpoint", async () => {
    const [stop, times] = [new AbortController(), []];
    const options = {
      models: MODELS,
      out: at("stopped"),
      set: ["sweep.members=1", "time.end=150 days"],
    };
    const onProgress = ({ clock }) => stop.abort(times.push(clock.time));
    expect(
      await sweepMember(at("gyre.yaml"), 0, { ...options, signal: stop.signal, onProgress }),
    ).toBeUndefined();
    const [attempt] = list("stopped", "attempts");
    const { seconds } = summaryOf(at("stopped", "attempts", attempt));
    const starts = [];
    const summary = await sweepMember(at("gyre.yaml"), 0, {
      ...options,
      onProgress: ({ share, clock }) =>
        starts.push((clock.time - share * clock.until) / (1 - share)),
    });
    expect(starts[0] / times[0]).toBeCloseTo(1, 6);
    expect([
      summary.status,
      summary.seconds.stepping > seconds.stepping,
      list("stopped", "attempts"),
    ]).toEqual(["completed", true, []]);
  });

  test("a model with no clock can be swept", async () => {
    const set = [
      "sweep={ parameters: { scheme: [argyris, virtual-element] } }",
      "mesh={ size: 0.25 }",
    ];
    const { results } = await sweep("steady-munk", {
      models: MODELS,
      out: at("steady"),
      set,
      plots: false,
    });
    expect(results.completed).toBe(2);
  });
});

test("a sweep of the viscosity has the slope that rossby sensitivity gives", async () => {
  const set = ["time={ end: 5 days, step: 2 hours }"];
  await here("slope", [...set, "sweep.parameters={ friction.viscosity: [299, 301] }"]);
  const [less, more] = ["00000", "00001"].map(
    (name) => summaryOf(at("slope", "members", name)).diagnostics.energy,
  );
  const { results } = await runCase(at("gyre.yaml"), {
    models: MODELS,
    out: at("gradient"),
    set,
    analysis: "sensitivity",
    plots: false,
  });
  expect((more - less) / 2 / results.gradient.viscosity).toBeCloseTo(1, 4);
});
