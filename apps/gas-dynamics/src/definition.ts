import type { ModelDefinition } from "@rossby/runner";
import { buildCase, checkResume } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type GasCase, gasSchema } from "./case/schema.ts";
import { karabasov2007 } from "./verify/karabasov-2007.ts";

/** The gas as case files and the command see it. */
export const gasDynamics: ModelDefinition = {
  name: "gas-dynamics",
  schema: gasSchema,
  cases: BUILT_IN_CASES,
  papers: [karabasov2007],
  build: buildCase,
  checkResume,
  perturbation: { usual: () => ({ "initial.u": 1e-3 }) },
} satisfies ModelDefinition<GasCase>;
