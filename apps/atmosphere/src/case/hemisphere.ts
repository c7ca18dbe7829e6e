import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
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
  mapKeys,
  pressureKey,
  profileFrom,
  profileKey,
  setupFor,
  solverKey,
} from "./keys.ts";
import { PERTURBATION } from "./perturbation.ts";

const schema = section({
  model: z.literal("hemisphere").describe("The multilevel hemispheric forecast of Yee (1971)."),
  ...forecastKeys,
  grid: optional(
    section({
      hemisphere: optional(z.enum(["north", "south"]), "Whose pole is its centre.", "`north`"),
      ...mapKeys(44, "381 km"),
      longitude: optional(z.number(), "The meridian that runs along y, in degrees east.", 0),
    }),
    "A polar stereographic map, true at 60°.",
  ),
  planet: optional(
    section({ f0: optional(quantity("s-1"), "The size of f0 in ψ = gz/f0.", 1.03e-4) }),
    "The Earth's rotation, as the streamfunction knows it.",
  ),
  heights: heightsKey,
  levels: levelsKey("300, 500, 700 and 900 hPa"),
  ground: optional(
    pressureKey,
    "The pressure of the field that is held fixed below them.",
    "half a layer below the lowest level",
  ),
  stability: optional(
    profileKey("K Pa-1"),
    "σ = κT/p − dT/dp half a layer below each level. A formula knows `p`.",
    "the standard atmosphere's",
  ),
  alpha: optional(
    z.array(quantity("1", "positive")),
    "In its place, Yee's α = 4d²a for each level.",
  ),
  method: z
    .enum(METHODS)
    .default("B")
    .describe(
      "`A` solves for ω in three dimensions and then for χ, `B` for χ in vertical modes, and `C` for χ on all levels at once.",
    ),
  solver: solverKey("`sor`"),
});

/** The multilevel hemispheric model as case files and the command see it. */
export const hemisphere: ModelDefinition = {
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
    requireUnchanged(before, after, ({ grid, heights, levels, ground, planet, time }) => ({
      ...{ grid, heights, levels, ground, planet },
      "time.start": time.start,
    })),
} satisfies ModelDefinition<z.output<typeof schema>>;
