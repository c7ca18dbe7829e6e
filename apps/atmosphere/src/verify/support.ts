// What the three papers' checks share.

import type { Skill, TimeModel } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Dataset, pressureLevels } from "@rossby/io";
import type { Place } from "../heights.ts";

/** ERA5 on a 3° grid, at 500 and 850 hPa, every 12 hours from 1 January 2017. */
export const SAMPLE = "era5-z-netcdf4.nc";
export const STARTS = ["2017-01-01 00:00", "2017-01-01 12:00", "2017-01-02 00:00"];

export const startingAt = (dataset: Dataset, n: number) =>
  pressureLevels(dataset, { start: STARTS[n] });

export function stepped(model: TimeModel, step: number, count: number): TimeModel {
  for (let n = 0; n < count; n++) model.step(step);
  return model;
}

interface Results {
  skill: Skill[];
  eigenvalues: number[];
  counters: Record<string, number>;
}

export const resultsOf = (model: TimeModel) => model.conclude?.().results as unknown as Results;

/** A model's scores at a time [s] and a level [Pa], for each area. */
export const skillOf = (model: TimeModel, time: number, pressure = 50_000): Skill[] =>
  resultsOf(model).skill.filter((each) => each.time === time && each.pressure === pressure);

export const largestGap = (a: Float64Array, b: Float64Array): number =>
  boundsOf(a.map((value, n) => Math.abs(value - b[n])))[1];

/** The largest difference of two forecasts, over the largest change in the second. */
export const mismatch = (a: Float64Array, b: Float64Array, start: Float64Array): number =>
  largestGap(a, b) / largestGap(b, start);

/** The order of convergence between the last two of some errors on grids that double. */
export const orderOf = (errors: readonly number[]): number =>
  Math.log2(errors[errors.length - 2] / errors[errors.length - 1]);

/** Heights [m] with a sheared jet and tilted waves, and no symmetry but that between the hemispheres. */
export function madeUpWeather({ lon, lat, p }: Place): number {
  const [east, north, depth] = [(lon * Math.PI) / 180, Math.abs(lat), p / 1e5];
  const waves = 60 * Math.cos(6 * east - 1.5 * depth + north / 20) + 40 * Math.sin(3 * east + 1);
  const jet = 500 * (1.1 - depth) * Math.tanh((north - 44) / 14);
  return 44_330 * (1 - depth ** 0.19) - jet + waves * Math.exp(-(((north - 47) / 13) ** 2));
}
