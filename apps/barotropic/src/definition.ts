import type { ModelDefinition } from "@rossby/runner";
import { buildCase, checkResume } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type BarotropicCase, barotropicSchema } from "./case/schema.ts";
import { steadyCase } from "./case/steady.ts";
import { bermejo } from "./verify/bermejo.ts";
import { deacu2002 } from "./verify/deacu-2002.ts";

/** Flow in velocity and pressure, as case files and the command see it. */
export const barotropic: ModelDefinition = {
  name: "barotropic",
  schema: barotropicSchema,
  cases: BUILT_IN_CASES,
  papers: [deacu2002, bermejo],
  build: buildCase,
  steady: steadyCase,
  checkResume,
  perturbation: { usual: () => ({ "initial.v": 1e-3 }) },
} satisfies ModelDefinition<BarotropicCase>;
