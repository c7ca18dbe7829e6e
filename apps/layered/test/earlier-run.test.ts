import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { CaseDocument } from "@rossby/io/internal";
import { openDataset } from "@rossby/io/node";
import { prepareCase } from "@rossby/runner/internal";
import { runCase } from "@rossby/runner/node";
import { beforeAll, describe, expect, test } from "vitest";
import { largest, scratchFolders } from "../../../tooling/test/support.ts";
import { layered } from "../src/index.ts";

const folder = scratchFolders()();

const GYRE = `
model: layered
grid: { nx: 48, ny: 32, lx: 1200 km, ly: 640 km }
geometry:
  land: hypot(x - 610 km, y - 290 km) < 105 km or x + y > 1620 km
planet: { f0: -8e-5, beta: 2e-11 }
layers: { thickness: [600, 1400], reducedGravity: [0.02] }
wind: { stressX: -0.02*cos(pi*y/ly) }
friction: { bottomDrag: 2e-6, viscosity: 8000 }
time: { end: 300 days }
output: { every: 150 days }`;

const CHANNEL = [
  "grid.periodic=x",
  "geometry={ bottom: 200*sin(2*pi*x/lx + 1) }",
  "wind.stressX=0.05*sin(pi*y/ly)",
  "time.end=60 days",
];

/** A channel with a floor, an island across its seam and another in the middle. */
const ARCHIPELAGO = [
  ...CHANNEL,
  "geometry.land=hypot(min(x, lx - x), y - 480 km) < 85 km or hypot(x - 610 km, y - 290 km) < 105 km",
];

const PROBES = [
  [150, 300],
  [610, 290],
  [400, 500],
  [900, 200],
  [20, 330],
  [600, 640],
].map((point) => point.map((km) => 1000 * km));

function run(out, set = []) {
  const path = join(folder, "gyre.yaml");
  writeFileSync(path, `${GYRE}\nprobes: ${JSON.stringify(PROBES)}`);
  return runCase(path, {
    models: [layered],
    set,
    out: join(folder, out),
    plots: false,
    threads: 1,
  });
}

async function start(name, from, changes = [], more = "") {
  const document = new CaseDocument(GYRE, "case");
  const initial = `initial.${name}={ file: ${from}/fields.nc, variable: ${name}, ${more} }`;
  for (const change of [initial, ...changes]) document.set(change);
  const open = (file) => openDataset(join(folder, file));
  return (await prepareCase([layered], document.value, { open, threads: 1 })).model;
}

/** The largest change of ψ at the probes, over its largest value, and the relative change of energy. */
function departure(model, { probes, diagnostics }) {
  const before = probes.flatMap(({ psi }) => psi);
  const after = PROBES.flatMap(([x, y]) => model.probe(x, y).psi);
  const changes = after.map((value, n) => Math.abs(value - before[n]));
  return {
    psi: Math.max(...changes) / largest(before),
    energy: Math.abs(model.diagnose().energy / diagnostics.energy - 1),
  };
}

const FINER = ["grid.nx=96", "grid.ny=64"];
const COARSER = ["grid.nx=36", "grid.ny=22"];

describe("a run from the output of another", () => {
  const runs = {};
  beforeAll(async () => {
    runs.cells = await run("cells");
    runs.vertices = await run("vertices", ["scheme=arakawa"]);
    runs.bare = await run("bare", ["output.fields=[psi]"]);
    runs.channel = await run("channel", CHANNEL);
    for (const scheme of ["upwind5", "arakawa", "cabaret"])
      runs[scheme] = await run(scheme, [...ARCHIPELAGO, `scheme=${scheme}`]);
  });

  test.each([
    ["q", "cells", []],
    ["q", "cells", FINER],
    ["psi", "cells", FINER],
    ["q", "cells", COARSER],
    ["q", "cells", [...FINER, "scheme=arakawa"]],
    ["q", "vertices", FINER],
    ["psi", "bare", FINER],
    ["psi", "bare", COARSER],
    ["psi", "bare", [...FINER, "scheme=cabaret"]],
    ["q", "channel", [...CHANNEL, ...FINER]],
    ["psi", "channel", [...CHANNEL, ...COARSER, "scheme=arakawa"]],
  ])("starts where that ended, given %s of %s and %o", async (name, from, changes) => {
    const model = await start(name, from, changes);
    const { psi, energy } = departure(model, runs[from]);
    expect(psi).toBeLessThan(changes.length === 0 ? 1e-10 : 0.03);
    expect(energy).toBeLessThan(0.05);
    expect(model.notices).toEqual([expect.stringMatching(/starts from the last record of/)]);
  });

  test.each([
    ["upwind5", "arakawa", FINER],
    ["upwind5", "cabaret", COARSER],
    ["arakawa", "upwind5", FINER],
    ["cabaret", "weno5-z", []],
  ])(
    "keeps the transports of a channel with islands, from %s to %s with %o",
    async (from, to, grid) => {
      const model = await start("q", from, [...ARCHIPELAGO, ...grid, `scheme=${to}`]);
      const { variables } = await openDataset(join(folder, from, "fields.nc"));
      const before = [
        ...variables.get("island_transport").read().slice(-2),
        runs[from].diagnostics.channel_transport,
      ];
      const after = [...model.read("island_transport"), model.diagnose().channel_transport];
      expect(after).toHaveLength(3);
      for (const [n, transport] of before.entries())
        expect(Math.abs(after[n] / transport - 1)).toBeLessThan(0.005);
      expect(departure(model, runs[from]).psi).toBeLessThan(0.03);
      expect(model.notices).toHaveLength(1);
    },
  );

  test("has no spikes in a q that is made from ψ", async () => {
    const [made, read] = [await start("psi", "bare", FINER), await start("q", "cells", FINER)];
    const [a, b] = [made, read].map((model) => model.read("vorticity"));
    expect(largest(a)).toBeLessThan(1.1 * largest(b));
    const rms = (values) => Math.hypot(...values.filter(Number.isFinite));
    expect(rms(a.map((value, n) => value - b[n]))).toBeLessThan(0.15 * rms(b));
  });

  test("keeps the flow of a ψ under other layers, and warns that a q would not", async () => {
    const other = ["layers.reducedGravity=[0.005]"];
    expect(departure(await start("psi", "cells", other), runs.cells).psi).toBeLessThan(0.03);
    expect((await start("q", "cells", other)).notices.join()).toMatch(/Start from psi/);
  });

  test("takes the record that it is told to", async () => {
    const model = await start("q", "cells", FINER, "record: 1");
    expect(model.diagnose().energy).toBe(0);
    expect(model.notices.join()).toMatch(/record 1 of cells.fields.nc, at 0 s/);
  });

  test.each([
    [
      "grid.lx=1000 km",
      /initial.q: cells.fields.nc is from a box of 1200 km × 640 km, not of 1000/,
    ],
    ["layers={ thickness: [1000] }", /has 2 layer\(s\), but this case has 1/],
    ["initial.q.record=9", /from 1 to 3/],
    ["initial.q.file=cells/checkpoint.nc", /is a checkpoint. Start from the fields.nc/],
  ])("is refused with %s", (change, message) =>
    expect(start("q", "cells", [change])).rejects.toThrow(message),
  );
});
