import { quantity, section } from "@rossby/io";
import { type ModelDefinition, requireUnchanged } from "@rossby/runner";
import * as z from "zod";
import { METHODS } from "../hemisphere/methods.ts";
import { hemisphereModel } from "../hemisphere/model.ts";
import { yee1971 } from "../verify/yee-1971.ts";
import { HEMISPHERE_CASES } from "./built-in.ts";
import {
  forecastKeys,
  heightsFrom,
  heightsKey,
  levelsKey,
  pressureKey,
  profileFrom,
  profileKey,
  setupFor,
  solverKey,
} from "./keys.ts";
import { PERTURBATION } from "./perturbation.ts";

const schema = section({
  model: z.literal("hemisphere"),
  ...forecastKeys,
  grid: section({
    hemisphere: z.enum(["north", "south"]).optional(),
    nx: z.int().optional(),
    ny: z.int().optional(),
    spacing: quantity("m", "positive").optional(),
    longitude: z.number().optional(),
  }).optional(),
  heights: heightsKey,
  levels: levelsKey,
  ground: pressureKey.optional(),
  stability: profileKey("K Pa-1"),
  alpha: z.array(quantity("1", "positive")).optional(),
  f0: quantity("s-1").optional(),
  method: z.enum(METHODS).default("B"),
  solver: solverKey,
});

/** The multilevel hemispheric model as case files and the command see it. */
export const hemisphere: ModelDefinition<z.output<typeof schema>> = {
  name: "hemisphere",
  schema,
  cases: HEMISPHERE_CASES,
  papers: [yee1971],
  perturbation: PERTURBATION,
  async build(resolved, environment) {
    const { model: _, title, precision, time, output, probes, ...options } = resolved;
    const heights = await heightsFrom(options.heights, time, environment);
    const stability = profileFrom(options.stability, "K Pa-1", "stability");
    const model = hemisphereModel({ ...options, heights, stability });
    const setup = setupFor(
      model,
      heights,
      time,
      model.diagnose().step_limit,
      () => "Short waves there will grow.",
    );
    const radii = model.conclude?.().findings.filter(({ name }) => name === "radii") ?? [];
    return { ...setup, facts: [...setup.facts, ...radii] };
  },
  checkResume: (before, after) =>
    requireUnchanged(before, after, ({ grid, heights, levels, ground, f0, time }) => ({
      ...{ grid, heights, levels, ground, f0 },
      "time.start": time.start,
    })),
};
