import type { ModelDefinition } from "@rossby/runner";
import { buildCase, checkResume, steadyCase } from "./case/build.ts";
import { BUILT_IN_CASES } from "./case/built-in.ts";
import { type ThermohalineCase, thermohalineSchema } from "./case/schema.ts";
import { bernsen2010 } from "./verify/bernsen-2010.ts";
import { deNiet2007 } from "./verify/de-niet-2007.ts";

/** The thermohaline ocean as case files and the command see it. */
export const thermohaline: ModelDefinition = {
  name: "thermohaline",
  schema: thermohalineSchema,
  cases: BUILT_IN_CASES,
  papers: [deNiet2007, bernsen2010],
  build: buildCase,
  steady: steadyCase,
  checkResume,
} satisfies ModelDefinition<ThermohalineCase>;
