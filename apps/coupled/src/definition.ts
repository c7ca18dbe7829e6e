import type { ModelDefinition } from "@rossby/runner";
import { buildCase, checkResume } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type CoupledCase, coupledSchema } from "./case/schema.ts";
import { hogg2004 } from "./verify/hogg-2004.ts";

/** The coupled model as case files and the command see it. */
export const coupled: ModelDefinition = {
  name: "coupled",
  schema: coupledSchema,
  cases: BUILT_IN_CASES,
  papers: [hogg2004],
  build: buildCase,
  checkResume,
  perturbation: {
    usual: ({ fluids }) => ({
      [`${fluids === "ocean" ? "ocean" : "atmosphere"}.initial.noise`]: 1e-3,
    }),
  },
} satisfies ModelDefinition<CoupledCase>;
