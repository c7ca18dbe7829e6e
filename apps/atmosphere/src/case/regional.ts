import { formatNumber } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { type ModelDefinition, requireUnchanged } from "@rossby/runner";
import * as z from "zod";
import { regionalModel } from "../regional/model.ts";
import { CHOICES } from "../regional/options.ts";
import { charneyPhillips1953 } from "../verify/charney-phillips-1953.ts";
import { REGIONAL_CASES } from "./built-in.ts";
import {
  forecastKeys,
  heightsFrom,
  heightsKey,
  levelsKey,
  mapKeys,
  profileFrom,
  profileKey,
  setupFor,
  solverKey,
} from "./keys.ts";
import { PERTURBATION } from "./perturbation.ts";

const count = z.int().min(1);

const subcycleKey = z.union(
  [
    count.transform((steps) => ({ steps })),
    section({
      steps: count.describe("The steps for each inversion."),
      between: optional(
        z.enum(CHOICES.between),
        "φ in between. `frozen` is much the worse.",
        "`extrapolated`",
      ),
    }),
  ],
  { error: "must be a number of steps, or { steps, between }." },
);

const schema = section({
  model: z
    .literal("regional")
    .describe("The limited-area forecasts of Charney and Phillips (1953)."),
  ...forecastKeys,
  grid: section({
    longitude: z.number().describe("Of its centre, in degrees east."),
    latitude: z.number().describe("Of its centre, in degrees north, outside the tropics."),
    ...mapKeys(19, "300 km"),
  }).describe("A Lambert map, true at 30° and 60°."),
  heights: heightsKey,
  equations: z
    .enum(CHOICES.equations)
    .default("barotropic")
    .describe("One level, two nonlinear ones, or any number of linearised ones."),
  levels: levelsKey("500 hPa if barotropic, and else 300 and 700 hPa"),
  kappa: optional(
    profileKey("1"),
    "κ = −1/(δp ∂lnθ/∂p) between the levels. A formula knows `p`.",
    "8 × 400 hPa/δp",
  ),
  procedure: z
    .enum(CHOICES.procedure)
    .default("B")
    .describe("`B` steps q, and `A` steps φ. `two-level` needs `B`."),
  inversion: optional(
    z.enum(CHOICES.inversion),
    "Of `multilevel`: in vertical modes, or all levels at once.",
    "`modal`",
  ),
  solver: solverKey("`direct`"),
  subcycle: optional(subcycleKey, "The steps for each inversion.", 1),
  frameRate: optional(
    quantity("s-1"),
    "The rate at which the grid turns east: 10° a day is `0.1745 rad/day`. Output stays on the first grid, and is missing where the moving one has left.",
    0,
  ),
  negativeVorticity: optional(
    z.enum(CHOICES.negativeVorticity),
    "`zero` raises a two-level q of the wrong sign to zero.",
    "`keep`",
  ),
});

/** The limited-area models as case files and the command see them. */
export const regional: ModelDefinition = {
  name: "regional",
  schema,
  cases: REGIONAL_CASES,
  papers: [charneyPhillips1953],
  perturbation: PERTURBATION,
  async build(resolved, environment) {
    const { model: _, title, precision, time, output, probes, ...options } = resolved;
    const heights = await heightsFrom(options.heights, time, environment);
    const model = regionalModel({
      ...options,
      heights,
      kappa: profileFrom(options.kappa, "1", "kappa"),
    });
    return setupFor(
      model,
      heights,
      time,
      model.diagnose().step_limit,
      (courant) =>
        `Short waves there grow by up to ${formatNumber(Math.exp(Math.acosh(courant)))} times a step.`,
    );
  },
  checkResume: (before, after) =>
    requireUnchanged(
      before,
      after,
      ({ grid, heights, equations, levels, kappa, procedure, frameRate, time }) => ({
        ...{ grid, heights, equations, levels, kappa, procedure, frameRate },
        "time.start": time.start,
      }),
    ),
} satisfies ModelDefinition<z.output<typeof schema>>;
