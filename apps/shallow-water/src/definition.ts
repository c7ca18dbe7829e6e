import type { ModelDefinition } from "@rossby/runner";
import { buildCase, checkResume } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type ShallowWaterCase, shallowWaterSchema } from "./case/schema.ts";
import { kuang2014 } from "./verify/kuang-2014.ts";

/** Shallow water as case files and the command see it. */
export const shallowWater: ModelDefinition = {
  name: "shallow-water",
  schema: shallowWaterSchema,
  cases: BUILT_IN_CASES,
  papers: [kuang2014],
  build: buildCase,
  checkResume,
  perturbation: { usual: () => ({ "initial.v": 1e-3 }) },
} satisfies ModelDefinition<ShallowWaterCase>;
