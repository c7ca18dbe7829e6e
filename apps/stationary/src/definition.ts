import type { ModelDefinition } from "@rossby/runner";
import { analyseCase } from "./case/analysis.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type StationaryCase, stationarySchema } from "./case/schema.ts";
import { steadyCase } from "./case/steady.ts";
import { PAPERS } from "./verify/papers.ts";

/** The steady gyre as case files and the command see it. */
export const stationary: ModelDefinition = {
  name: "stationary",
  schema: stationarySchema,
  cases: BUILT_IN_CASES,
  papers: PAPERS,
  steady: steadyCase,
  analyses: { steady: analyseCase },
} satisfies ModelDefinition<StationaryCase>;
