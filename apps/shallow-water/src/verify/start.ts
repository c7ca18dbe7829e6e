import { startBuiltIn } from "@rossby/runner/internal";
import { buildCase } from "../case/build.ts";
import { BUILT_IN_CASES } from "../case/built-in.ts";
import { shallowWaterSchema } from "../case/schema.ts";

/** A built-in case, with some keys changed. */
export const start = (name: string, changes?: Record<string, unknown>, threads?: number) =>
  startBuiltIn(
    { schema: shallowWaterSchema, cases: BUILT_IN_CASES },
    buildCase,
    name,
    changes,
    threads,
  );
