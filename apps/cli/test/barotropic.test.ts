import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findModes, resumeCase, runCase } from "@rossby/runner/node";
import { describe, expect, test } from "vitest";
import { DATA, hasData, hasPython, python, scratchFolders } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";

const folder = scratchFolders()();
const at = (...parts) => join(folder, ...parts);
const run = (out, set = [], more = {}, name = at("case.yaml")) =>
  runCase(name, { models: MODELS, set, out: at(out), plots: false, ...more });

writeFileSync(
  at("case.yaml"),
  `model: barotropic
geometry:
  polygon: [[0, 0], [1000 km, 0], [900 km, 800 km], [0, 700 km]]
  islands: [[[500 km, 300 km], [700 km, 300 km], [600 km, 500 km]]]
  depth: 800 + 200*x/lx
mesh: { size: 170 km }
planet: { f0: -1e-5, beta: 2e-11 }
wind: { stressX: -0.3*cos(pi*y/ly)*(1 + 0.2*sin(t/1e6)) }
friction: { viscosity: 8000, walls: no-slip }
scheme: semi-lagrangian
time: { end: 30 days }
statistics: { start: 5 days }
output: { every: 3 days, vtu: all }
probes: [[200 km, 300 km]]
`,
);

describe("a run on a mesh", async () => {
  const whole = await run("whole");

  test("resumes bit for bit, whatever its output times", async () => {
    await run("parts", ["time.end=11 days", "output.every=7 days"]);
    const { probes, results } = await resumeCase({
      models: MODELS,
      out: at("parts"),
      until: whole.time,
      plots: false,
    });
    expect([probes, results]).toEqual([whole.probes, whole.results]);
    await expect(
      resumeCase({ models: MODELS, out: at("parts"), set: ["mesh.size=1e5"] }),
    ).rejects.toThrow("cannot change");
  });

  test.skipIf(!hasPython())("leaves UGRID and VTU that others read", () => {
    const script = `
import base64, json, numpy as np, xarray as xr, xml.etree.ElementTree as et
d = xr.open_dataset("fields.nc", mask_and_scale=False)
x, y = (d[name].values[d.face_nodes.values] for name in d.mesh.node_coordinates.split())
last = et.parse(et.parse("fields.pvd").findall(".//DataSet")[-1].get("file"))
array = lambda name, kind: np.frombuffer(base64.b64decode(last.find(f".//*[@Name='{name}']").text)[4:], kind)
print(json.dumps([float((x * np.roll(y, -1, 1) - y * np.roll(x, -1, 1)).sum() / 2e10), d.u.location, d.sizes["time"],
  bool((array("velocity", "f8")[1::3] == d.v[-1].values).all()), np.unique(array("types", "u1")).tolist()]))`;
    expect(JSON.parse(python(script, at("whole")))).toEqual([
      expect.closeTo(69.5, 9),
      "node",
      11,
      true,
      [22],
    ]);
  });

  test("gives a reduced model, whose branch is the full one's", async () => {
    const set = ["continuation={ parameter: friction.viscosity, to: 6000, step: 0.5 }"];
    for (const viscosity of [6000, 7000, 8000])
      await run(`at-${viscosity}`, [`friction.viscosity=${viscosity}`], { analysis: "steady" });
    await run(
      "reduced",
      [
        ...set,
        "scheme={ name: galerkin, runs: [at-6000, at-7000, at-8000, { folder: whole, from: 9 days }] }",
      ],
      { analysis: "continue" },
    );
    const energy = Number(
      readFileSync(at("reduced", "branch.csv"), "utf8").trim().split("\n").at(-1).split(",")[3],
    );
    expect(
      energy /
        JSON.parse(readFileSync(at("at-6000", "summary.json"), "utf8")).diagnostics.kinetic_energy,
    ).toBeCloseTo(1, 6);
    await expect(
      run("other", ["mesh.size=200 km", "scheme={ name: galerkin, runs: [whole] }"]),
    ).rejects.toThrow("not on this case's mesh");
  });

  test.each([
    ["boundaries={ shor: no-slip }", 'no tag "shor"'],
    ["boundaries={ island: outflow }", "must all be walls"],
    ["probes=[[600 km, 350 km]]", "probes[0]"],
    ["layers={ thickness: [10] }", "cannot stand beside layers"],
    ["geometry.step={ at: 1, height: 1 }", "needs grid.lx"],
    ["mesh.size=1", "mesh.size"],
  ])("refuses %s", (change, message) => expect(run("refused", [change])).rejects.toThrow(message));
});

test.skipIf(!hasData())("a relief gives islands and a depth", async () => {
  const set = [
    "geometry.region={ longitude: [-30, -8], latitude: [60, 69] }",
    `geometry.relief={ file: ${JSON.stringify(join(DATA, "etopo60.cdf"))}, variable: ROSE, deepest: 1000 }`,
    "mesh={ size: 90 km }",
    "time={ end: 0 }",
  ];
  const { facts } = await run("iceland", set, {}, "barotropic-atlantic");
  expect(facts[0].text).toContain("1 island(s)");
});

test("a Rossby wave of the layered model has two equal modes, and two runs merge into four", async () => {
  writeFileSync(
    at("wave.yaml"),
    `model: layered
grid: { nx: 16, ny: 12, lx: 2*pi, ly: 2*pi, periodic: xy }
planet: { f0: 1, beta: 1 }
layers: { thickness: [1] }
initial: { q: 1e-3*cos(x) }
scheme: spectral
time: { step: 0.049087385212340517, end: 5.890486225480862 }
output: { every: 0.39269908169872414, fields: [psi] }
`.replaceAll("2*pi", String(2 * Math.PI)),
  );
  await run("one", [], {}, at("wave.yaml"));
  await run("two", ["initial.q=1e-3*cos(x + y)"], {}, at("wave.yaml"));
  const { results } = await findModes([at("one")], { out: at("modes"), plots: false });
  expect(results.shares.slice(0, results.modes)).toEqual([
    expect.closeTo(0.5, 2),
    expect.closeTo(0.5, 2),
  ]);
  expect(
    (await findModes([at("one"), at("two")], { out: at("merged"), modes: 4, plots: false }))
      .findings[1].text,
  ).toMatch(/^4, with (100|99\.9)/);
  await expect(findModes([at("one"), at("whole")], { out: at("mixed") })).rejects.toThrow(
    "in common",
  );
});
