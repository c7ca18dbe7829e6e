import { BlowUpError, days, km } from "@rossby/core";
import { describe, expect, it } from "vitest";
import { properModes } from "../../../packages/continuation/src/index.ts";
import { relativeError } from "../../../tooling/test/support.ts";
import { coupledModel } from "../src/index.ts";
import { stepTo } from "../src/verify/cases.ts";
import { dragChecks } from "../src/verify/column.ts";
import { invariantChecks } from "../src/verify/invariants.ts";
import { atmosphere, ocean, STEP, sum } from "./fixtures.ts";
import { onCells, snapshot } from "./plain.ts";

it("keeps its invariants, and finds the drag", () => {
  expect([...invariantChecks(), ...dragChecks()].filter(({ pass }) => !pass)).toEqual([]);
});

describe("a run", () => {
  const run = (options) => stepTo(coupledModel({ ocean, atmosphere, ...options }), 30 * STEP, STEP);
  const north = run();

  it("is mirrored in the southern hemisphere", () => {
    const [ly, seaLy] = [atmosphere.grid.ly, ocean.grid.ly];
    const south = run({
      planet: { f0: -1e-4, beta: 2e-11 },
      ocean: {
        ...ocean,
        land: (x, y) => ocean.land(x, seaLy - y),
        origin: [ocean.origin[0], ly - seaLy - ocean.origin[1]],
      },
      atmosphere: {
        ...atmosphere,
        bottom: (x, y) => atmosphere.bottom(x, ly - y),
        initial: { psi: atmosphere.initial.psi.map((psi) => (x, y) => -psi(x, ly - y)) },
      },
    });
    const fields = snapshot(south);
    for (const [name, { grid }] of Object.entries({
      sst: ocean,
      u: ocean,
      air_temperature: atmosphere,
      air_u: atmosphere,
    })) {
      const mirrored = onCells(grid, (i, j) => fields[name](i, grid.ny - 1 - j));
      expect(
        relativeError(mirrored, north.read(name).subarray(0, mirrored.length)),
        name,
      ).toBeLessThan(1e-9);
    }
  });

  it("is the same on two threads, and nearly so in 32 bits", () => {
    const shared = run({ threads: 2 });
    expect(shared.save()).toEqual(north.save());
    shared.dispose();
    const single = run({ precision: "float32" });
    for (const name of ["psi", "sst", "air_psi", "air_mixed_layer"])
      expect(relativeError(single.read(name), north.read(name)), name).toBeLessThan(1e-3);
  });

  it("feels the floor, and lets two seas keep their own volumes", () => {
    const parted = { ...ocean, land: (x) => Math.abs(x - km(800)) < km(70) };
    const [flat, rough] = [undefined, (x, y) => 200 * Math.sin(x / km(200) + y / km(300))].map(
      (bottom) => run({ ocean: { ...parted, bottom } }),
    );
    expect(relativeError(rough.read("psi"), flat.read("psi"))).toBeGreaterThan(0.01);
    const { interface_height: height } = snapshot(rough);
    expect(Math.abs(sum(onCells({ nx: 13, ny: 38 }, height)))).toBeLessThan(1e-9);
  });

  it("adapts its step rarely, with two layers under four", () => {
    const model = coupledModel({
      ocean: {
        ...ocean,
        layers: { thickness: [400, 3000], reducedGravity: [0.03], temperature: [280, 270] },
      },
      atmosphere: {
        ...atmosphere,
        initial: undefined,
        layers: {
          thickness: [2000, 2000, 2000, 3000],
          reducedGravity: [1.2, 0.4, 0.4],
          temperature: [330, 338, 344, 350],
          opticalDepth: [3e4, 3e4, 3e4, 4e4],
        },
      },
    });
    const steps = new Set();
    while (model.time < days(4)) {
      steps.add(model.stableStep());
      model.step();
    }
    expect(steps.size).toBeLessThan(3);
    expect(model.diagnose().air_max_speed).toBeLessThan(150);
  });

  it("stops when a fluid blows up, and names it", () => {
    const unstable = { ...atmosphere, friction: { biharmonic: 1e19 } };
    expect(() => run({ atmosphere: unstable })).toThrow(BlowUpError);
    expect(() => run({ atmosphere: unstable })).toThrow(/air_psi blew up.*substeps/);
  });

  it("averages boxes by area, and probes both fluids", () => {
    const boxes = { part: { x: [km(630), km(750)], y: [km(1500), km(1550)] } };
    const model = coupledModel({
      ocean: { ...ocean, boxes, initial: { temperature: (x) => 290 + x / km(300) } },
      atmosphere,
    });
    expect(model.diagnose().sst_in_part).toBeCloseTo(292.3, 10);
    expect(model.probe(km(4130 + 690), km(3300)).sst).toBeCloseTo(292.3, 10);
    expect(Object.keys(model.probe(0, km(3000)))).toEqual(["air_psi", "air_q", "air_temperature"]);
  });
});

describe("statistics", () => {
  const statistics = {
    start: 4 * STEP,
    every: 3 * STEP,
    covariances: [{ field: "air_temperature", blocks: [9, 5] }],
  };
  const model = coupledModel({ ocean, atmosphere, statistics });
  const samples = Array.from({ length: 12 }, (_, n) =>
    stepTo(model, (7 + 3 * n) * STEP, STEP).read("air_temperature"),
  );

  it("have the mean and the variance of the samples", () => {
    const mean = samples[0].map((_, n) => sum(samples.map((each) => each[n])) / 12);
    const variance = mean.map(
      (level, n) => sum(samples.map((each) => (each[n] - level) ** 2)) / 12,
    );
    expect(Array.from(model.read("time_bounds"))).toEqual([4 * STEP, 40 * STEP]);
    expect(relativeError(model.read("air_temperature_mean"), mean)).toBeLessThan(1e-14);
    expect(relativeError(model.read("air_temperature_variance"), variance)).toBeLessThan(1e-11);
    expect(model.read("mean_air_temperature_mean")[0]).toBeCloseTo(sum(mean) / mean.length, 10);
    expect(model.read("sst_mean")[0]).toBeNaN();
  });

  it("have the EOFs that the method of snapshots finds", () => {
    const blocks = samples.map((values) =>
      onCells(
        { nx: 9, ny: 5 },
        (i, j) =>
          sum(onCells({ nx: 3, ny: 4 }, (a, b) => values[(4 * j + b) * 27 + 3 * i + a])) / 12,
      ),
    );
    const { modes, variances } = properModes(blocks, { count: 3 });
    const [patterns, shares] = ["eofs", "eof_share"].map((name) =>
      model.read(`air_temperature_${name}`),
    );
    modes.forEach((mode, k) => {
      const overlap = sum(mode.map((value, n) => value * patterns[45 * k + n]));
      expect(Math.abs(overlap) / Math.sqrt(variances[k])).toBeCloseTo(1, 7);
      expect(shares[k]).toBeCloseTo(variances[k] / sum(variances), 9);
    });
    const trace = sum(model.read("air_temperature_covariance").filter((_, n) => n % 46 === 0));
    expect(trace / sum(variances)).toBeCloseTo(1, 9);
  });

  it("go on from a saved state, and begin anew if they have changed", () => {
    const [same, other] = [statistics, { every: STEP }].map((each) =>
      coupledModel({ ocean, atmosphere, statistics: each }),
    );
    for (const each of [same, other]) each.restore(model.save());
    expect(same.read("air_temperature_eofs")).toEqual(model.read("air_temperature_eofs"));
    other.step(STEP);
    expect(Array.from(other.read("time_bounds"))).toEqual([40 * STEP, 41 * STEP]);
    expect(other.read("psi_mean")).toEqual(other.read("psi"));
  });
});

it.each([
  [{ ocean: { ...ocean, origin: [0, km(5000)] } }, /ocean.origin: puts the ocean beyond/],
  [
    { ocean: { grid: { ...ocean.grid, periodic: "x" } } },
    /ocean.grid.lx: must be the atmosphere's/,
  ],
  [
    { ocean: { ...ocean, initial: { temperature: 15 } } },
    /ocean.initial.temperature: must be above 100 K/,
  ],
  [{ ocean: { ...ocean, mixedLayer: { thicknes: 50 } } }, /ocean.mixedLayer.thicknes: .*thickness/],
  [
    { ocean: { ...ocean, boxes: { dry: { x: [0, 1e4], y: [0, 1e4] } } } },
    /ocean.boxes.dry: holds no part/,
  ],
  [
    {
      ocean: { layers: { thickness: [300, 900], reducedGravity: [0.02], temperature: [270, 280] } },
    },
    /must fall/,
  ],
  [{ atmosphere: { ...atmosphere, bottom: 2500 } }, /atmosphere.geometry.bottom: rises to 2500 m/],
  [
    { atmosphere: { ...atmosphere, mixedLayer: { thickness: 2500 } } },
    /less than that of the first layer/,
  ],
  [{ ocean: { ...ocean, mixedLayer: { equatorwardWall: 28 } } }, /Wall: must be above 100 K/],
  [{ radiation: { sunlight: 20 } }, /radiation.sunlight: must exceed/],
  [{ forcing: { sst: 290 } }, /forcing.sst: is for the atmosphere alone/],
  [{ planet: { f0: 0, beta: 0 } }, /planet.f0: must not be zero/],
  [{ statistics: { covariances: [{ field: "ssts" }] } }, /covariances\[0\].field: .*sst/],
])("refuses mistake %#", (options, message) => {
  expect(() => coupledModel({ ocean, atmosphere, ...options })).toThrow(message);
});
