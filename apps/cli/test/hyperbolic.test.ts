import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gasDynamics } from "@rossby/gas-dynamics";
import { CaseDocument } from "@rossby/io/internal";
import { layered } from "@rossby/layered";
import { simulate } from "@rossby/runner";
import { prepareCase } from "@rossby/runner/internal";
import { shallowWater } from "@rossby/shallow-water";
import { expect, test } from "vitest";
import { evenRaster, isStretched } from "../../../packages/runner/src/report/stretched.ts";
import { orders, scratchFolders } from "../../../tooling/test/support.ts";
import { fieldsOf, rossby, summaryOf } from "./support.ts";

const scratch = scratchFolders();

/** The relative difference between g (h − H)/f0 and the quasi-geostrophic ψ, at a deformation radius of 300 km. */
async function departureFromQG(f0) {
  const [nx, gravity] = [32, (f0 * 3e5) ** 2 / 500];
  const gyre = {
    grid: { nx, ny: 40, lx: "1000 km", ly: "1200 km" },
    planet: { f0, beta: 2e-11 },
    layers: { thickness: [500], surfaceGravity: gravity },
    wind: { stressX: "-cos(2*pi*y/ly)" },
    friction: { viscosity: 2e4, walls: "no-slip" },
    time: { end: "20 days" },
  };
  async function final(keys, field) {
    const { model, resolved } = await prepareCase(
      [layered, shallowWater],
      { ...gyre, ...keys },
      { threads: 1 },
    );
    await simulate(model, { until: resolved.time.end });
    return model.read(field);
  }
  const height = await final(
    { model: "shallow-water", scheme: { limiter: "none" } },
    "height_anomaly",
  );
  const psi = await final({ model: "layered" }, "psi");
  const atCentres = height.map((_, n) =>
    [0, 1, nx + 1, nx + 2].reduce((sum, k) => sum + psi[n + Math.floor(n / nx) + k] / 4, 0),
  );
  return (
    Math.hypot(...height.map((anomaly, n) => (gravity * anomaly) / f0 - atCentres[n])) /
    Math.hypot(...atCentres)
  );
}

test("the shallow-water gyre approaches the quasi-geostrophic one as the Rossby number", async () => {
  const departures = await Promise.all([2.5e-5, 5e-5, 1e-4].map(departureFromQG));
  for (const order of orders(departures)) expect(order).toBeCloseTo(1, 1);
  expect(departures[2]).toBeLessThan(0.08);
});

test("a tube is probed, resumed bit for bit and drawn as profiles", async () => {
  const folder = scratch();
  await rossby(
    folder,
    "run",
    "sod",
    "--out",
    "parts",
    "--set",
    "time.end=0.1",
    "--set",
    "output.every=0.1",
    "--no-plots",
  );
  expect((await rossby(folder, "resume", "parts", "--until", "0.2")).code).toBe(0);
  const sod = new CaseDocument(gasDynamics.cases[0].text, "sod").value;
  const { model } = await prepareCase([gasDynamics], sod, {});
  await simulate(model, { until: 0.2 });
  expect((await fieldsOf(folder, "parts")).density.slice(-400)).toEqual(model.read("density"));
  expect(summaryOf(folder, "parts").probes[0]).toEqual({
    ...{ x: 0.6, y: 0, v: 0 },
    density: expect.closeTo(0.4263, 3),
    u: expect.closeTo(0.9275, 3),
    pressure: expect.closeTo(0.3031, 3),
  });
  expect(readdirSync(join(folder, "parts"))).toEqual(
    expect.arrayContaining(["figure-profiles.png", "animation.gif"]),
  );
});

test("water that runs dry stops the run, which goes on from its checkpoint in less wind", async () => {
  const folder = scratch();
  writeFileSync(
    join(folder, "pond.yaml"),
    `{ model: shallow-water, grid: { nx: 20, ny: 6, lx: 2 km, ly: 1 km }, wind: { stressX: 5 },
       layers: { thickness: [0.3], surfaceGravity: 9.81 }, time: { end: 1 hour }, probes: [[1 km, 500]] }`,
  );
  const { code, stderr } = await rossby(folder, "run", "pond.yaml", "--out", "pond");
  expect(stderr).toMatch(
    /depth (became negative|vanished) .* at x = \d+ m, y = [\d.]+ m, at step \d+, time [\d.]+ s.*checkpoint are intact/s,
  );
  expect([code, summaryOf(folder, "pond").status]).toEqual([1, "failed"]);
  await rossby(folder, "resume", "pond", "--set", "wind.stressX=0.01", "--no-plots");
  expect(summaryOf(folder, "pond").probes[0].h).toBeCloseTo(0.3, 2);
});

test("a map of unequal cells puts each value in its place", () => {
  const [x, y] = [Float64Array.of(1, 2.5, 3.25, 3.75), Float64Array.of(0.5, 1.5, 2.5)];
  const { values, width, height } = evenRaster(
    new Float64Array(12).map((_, n) => x[n % 4] + 10 * y[n >> 2]),
    x,
    y,
  );
  expect([isStretched(x), isStretched(y), width, height]).toEqual([true, false, 8, 3]);
  expect(Array.from(values.slice(8, 16))).toEqual(
    [1, 1, 1.25, 1.75, 2.25, 2.75, 3.25, 3.75].map((place) => expect.closeTo(15 + place, 12)),
  );
});
