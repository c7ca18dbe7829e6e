import { formatNumber } from "@rossby/core";
import { quantity, section } from "@rossby/io";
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
  profileFrom,
  profileKey,
  setupFor,
  solverKey,
} from "./keys.ts";
import { PERTURBATION } from "./perturbation.ts";

const count = z.int().min(1);

const schema = section({
  model: z.literal("regional"),
  ...forecastKeys,
  grid: section({
    longitude: z.number(),
    latitude: z.number(),
    nx: z.int().optional(),
    ny: z.int().optional(),
    spacing: quantity("m", "positive").optional(),
  }),
  heights: heightsKey,
  equations: z.enum(CHOICES.equations).default("barotropic"),
  levels: levelsKey,
  kappa: profileKey("1"),
  procedure: z.enum(CHOICES.procedure).default("B"),
  inversion: z.enum(CHOICES.inversion).optional(),
  solver: solverKey,
  subcycle: z
    .union(
      [
        count.transform((steps) => ({ steps })),
        section({ steps: count, between: z.enum(CHOICES.between).optional() }),
      ],
      {
        error: "must be a number of steps, or { steps, between }.",
      },
    )
    .optional(),
  frameRate: quantity("s-1").optional(),
  negativeVorticity: z.enum(CHOICES.negativeVorticity).optional(),
});

/** The limited-area models as case files and the command see them. */
export const regional: ModelDefinition<z.output<typeof schema>> = {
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
};
