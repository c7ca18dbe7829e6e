import { startBuiltIn } from "@rossby/runner/internal";
import { buildCase } from "../case/build.ts";
import { BUILT_IN_CASES } from "../case/built-in.ts";
import { gasSchema } from "../case/schema.ts";

/** A built-in case, with some keys changed. */
export const start = (name: string, changes?: Record<string, unknown>, threads?: number) =>
  startBuiltIn({ schema: gasSchema, cases: BUILT_IN_CASES }, buildCase, name, changes, threads);

/** The same at its end. */
export const solved = async (...setting: Parameters<typeof start>) =>
  (await start(...setting)).finish();

export const meanOf = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value) / values.length;
