// What the model must keep, on small grids.

import { days, hours } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Check, checksOf } from "@rossby/runner";
import { type CoupledModel, coupledModel } from "../model.ts";
import type { CoupledOptions } from "../options.ts";
import { lopsided, stepTo } from "./cases.ts";
import { southernWall } from "./wall-momentum.ts";

const { near, atLeast } = checksOf("T5 invariants");
const STEP = 1800;

const largest = (values: ArrayLike<number>) =>
  boundsOf(Array.from(values, (value) => Math.abs(value) || 0))[1];

function* budgetChecks(): Generator<Check> {
  const step = STEP / 3;
  const model = coupledModel({ ...lopsided(), coupling: { substeps: 1 } });
  stepTo(model, days(1), step);
  const [before, now, after] = [0, 1, 2].map(() => {
    model.step(step);
    const crossing = model.read("air_entrainment");
    const entrainment = crossing.reduce((sum, each) => sum + each) / crossing.length;
    return { diagnostics: model.diagnose(), wall: southernWall(model), entrainment };
  });
  const { diagnostics: last } = after;
  const drift = largest([last.mean_height_1, last.mean_height_2]);
  yield near("mean η of the ocean [m]", drift, 0, "exact", 1e-9);

  const rise = (last.air_mean_height_1 - before.diagnostics.air_mean_height_1) / (2 * step);
  yield near("rise of the air's mean η1 / −e1", -rise / after.entrainment, 1, "exact", 1e-10);

  const misfits = now.wall.map(({ advection, stress }, k) => {
    const terms = [advection, stress, before.wall[k].friction, after.wall[k].entrainment];
    const change = (after.wall[k].momentum - before.wall[k].momentum) / (2 * step);
    return { misfit: terms.reduce((rest, term) => rest - term, change), size: largest(terms) };
  });
  const misfit =
    largest(misfits.map((each) => each.misfit)) / largest(misfits.map(({ size }) => size));
  yield near("misfit of momentum on the southern wall", misfit, 0, "exact", 1e-10);

  const ratio = last.heat_gained_by_air / last.heat_lost_by_sea;
  yield near("heat gained by the air / lost by the sea", ratio, 1, "exact", 1e-13);
}

function restCheck(): Check {
  const { ocean, atmosphere } = lopsided();
  const flat = { ...atmosphere, bottom: undefined, initial: undefined };
  const model = coupledModel({ ocean, atmosphere: flat, radiation: { contrast: 0 } });
  const { max_speed, air_max_speed } = stepTo(model, days(1), STEP).diagnose();
  return near(
    "largest speed under even sunlight [m/s]",
    max_speed + air_max_speed,
    0,
    "exact",
    1e-12,
  );
}

/** It stops between two averagings of each fluid, and takes a side step to the middle of a cycle. */
function restartCheck(): Check {
  const options = { ...lopsided(), coupling: { current: true } };
  const unbroken = stepTo(coupledModel(options), 60 * STEP, STEP).save();
  const stopped = stepTo(coupledModel(options), 23 * STEP, STEP);
  const saved = stopped.save();
  stopped.step(STEP / 2);
  const differing = [stopped, coupledModel(options)].flatMap((model) => {
    model.restore(saved);
    const state = stepTo(model, 60 * STEP, STEP).save();
    return Object.keys(state).filter((name) => state[name].join() !== unbroken[name].join());
  });
  return near("arrays that differ after a restart", differing.length, 0, "exact", 0);
}

function energyOf(model: CoupledModel, prefix: string) {
  const entries = Object.entries(model.diagnose());
  const matching = (pattern: string) =>
    entries
      .filter(([name]) => new RegExp(`^${prefix}${pattern}`).test(name))
      .map(([, value]) => value);
  const sum = (values: number[]) => values.reduce((total, value) => total + value);
  const powers = matching("power_");
  return {
    energy: sum(matching("(kinetic|potential)_energy")),
    power: sum(powers),
    size: largest(powers),
  };
}

/**
 * The change of energy that the terms do not explain, as a share of the largest term's work: of the
 * sea, and of the air. The terms are exact on any grid, so it is due to their lag of a step.
 */
function energyResiduals(step: number): number[] {
  const { ocean, atmosphere } = lopsided();
  // Averaging the time levels loses a third of a step, however short that is.
  const unaveraged: CoupledOptions = {
    ocean: { ...ocean, averageEvery: 1e6 },
    atmosphere: { ...atmosphere, averageEvery: 1e6 },
    coupling: { substeps: 1 },
  };
  const model = stepTo(coupledModel(unaveraged), hours(4), step);
  const samples = Array.from({ length: hours(2) / step + 1 }, (_, n) => {
    stepTo(model, hours(4) + 2 * n * step, step);
    return ["", "air_"].map((prefix) => energyOf(model, prefix));
  });
  return [0, 1].map((fluid) => {
    const series = samples.map((sample) => sample[fluid]);
    const work = (name: "power" | "size") =>
      series.slice(1).reduce((sum, each, n) => sum + step * (each[name] + series[n][name]), 0);
    return (
      Math.abs(series[series.length - 1].energy - series[0].energy - work("power")) / work("size")
    );
  });
}

export function* invariantChecks(): Generator<Check> {
  yield* budgetChecks();
  yield restCheck();
  yield restartCheck();
  const [coarse, fine] = [600, 300].map(energyResiduals);
  for (const [n, budget] of ["ocean's energy (E.10)", "air's energy (E.6)"].entries()) {
    yield near(`residual of the ${budget}`, fine[n], 0, "exact", 2e-3);
    yield atLeast(1.8, "its fall with half the step", coarse[n] / fine[n], 2, "exact");
  }
}
