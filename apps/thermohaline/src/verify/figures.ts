// What both papers' checks need.

import { SVERDRUP } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Check, checksOf } from "@rossby/runner";
import { thermohalineOcean } from "../ocean.ts";
import type { OceanOptions } from "../physics.ts";

/** An ocean's equilibrium, with its diagnostics, and the extremes of its streamfunctions in Sv. */
export function equilibriumOf(options: OceanOptions) {
  const ocean = thermohalineOcean(options);
  const { x, counters } = ocean.spinUp();
  const [barotropic, overturning] = ["barotropic", "overturning"].map((name) => {
    const [least, largest] = boundsOf(ocean.read(x, name));
    return { least: least / SVERDRUP, largest: largest / SVERDRUP };
  });
  return { ocean, x, counters, barotropic, overturning, diagnostics: ocean.diagnose(x) };
}

export type Solved = ReturnType<typeof equilibriumOf>;

/** Where T and S are restored to the same pattern, their departures keep one ratio everywhere. */
export function ratioCheck(name: string, { ocean, x }: Solved, ratio: number): Check {
  const temperature = ocean.read(x, "temperature");
  const gaps = ocean
    .read(x, "salinity")
    .map((salinity, n) => Math.abs(salinity - 35 - (temperature[n] - 15) / ratio));
  return checksOf(name).near(
    `largest |S − 35 − (T − 15)/${ratio}|`,
    boundsOf(gaps)[1],
    0,
    "exact",
    1e-6,
  );
}
