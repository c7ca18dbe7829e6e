import { formatDuration } from "@rossby/core";
import { type FieldContext, quantity, section } from "@rossby/io";
import { optional, switchKey } from "@rossby/io/internal";
import { statisticsStartKey } from "@rossby/runner/internal";
import * as z from "zod";
import type { Companion } from "../companion.ts";
import { COARSE_FILTERS, coarseGrain } from "../spectra/coarse-grain.ts";
import { statistics } from "../statistics/statistics.ts";
import type { LayeredCase } from "./schema.ts";

const spectraKey = z.union(
  [
    z.boolean(),
    section({
      every: optional(
        quantity("s", "positive"),
        "Samples at the first step that reaches each multiple of this.",
      ),
      steps: optional(z.int().min(1), "Samples after each so many steps.", 20),
    }),
  ],
  { error: "must be true, false, { every } or { steps }." },
);

const options = section({
  start: statisticsStartKey,
  budgets: z
    .boolean()
    .default(true)
    .describe("Those of energy, enstrophy and PV. They are half the cost or more."),
  means: optional(z.boolean(), "The means, variances and transports.", true),
  spectra: optional(
    spectraKey,
    "Mean spectra, spectral budgets and fluxes.",
    "`true` in a doubly periodic box",
  ),
});

export const statisticsKeys = {
  statistics: optional(switchKey(options), "Time means and budgets, in `statistics.nc`.", false),
  coarseGrain: optional(
    section({
      nx: z.int().describe("Coarse cells from west to east."),
      ny: z.int().describe("Coarse cells from south to north."),
      filter: z
        .enum(COARSE_FILTERS)
        .default("model")
        .describe(
          "The spectral scheme's dealiasing on the coarse grid, a sharp cut, or a Gaussian.",
        ),
    }),
    "Adds the flow of a periodic box as a coarser grid sees it, and its subgrid forcing.",
  ),
};

export async function statisticsOf(
  { statistics: given, coarseGrain: coarse, time }: LayeredCase,
  { notify }: FieldContext,
): Promise<Companion[]> {
  const companions = coarse ? [coarseGrain(coarse)] : [];
  if (!given) return companions;
  if (given.start >= time.end) {
    notify(
      `The run ends at ${formatDuration(time.end)} and the statistics start at ${formatDuration(given.start)}, so there will be none until it is resumed.`,
    );
  }
  return [...companions, statistics(given)];
}
