import { section } from "@rossby/io";
import { namedKey, optional } from "@rossby/io/internal";
import { type ModelDefinition, runKeys } from "@rossby/runner";
import { float64Key } from "@rossby/runner/internal";
import * as z from "zod";
import { columnKeys, columnOptionsOf, SCHEME_NAMES } from "../keys.ts";
import { watwood2019 } from "../verify/watwood-2019.ts";
import { columnAnalysis } from "./analysis.ts";
import { BUILT_IN_CASES } from "./built-in.ts";

const schema = section({
  model: z
    .literal("stability")
    .describe("The vertical modes of a stratified column, and the waves that grow on its shear."),
  title: runKeys.title,
  precision: float64Key,
  ...columnKeys,
  scheme: namedKey(
    section({
      name: z.enum(SCHEME_NAMES).default("galerkin").describe("The scheme."),
      size: optional(z.int(), "Its unknowns.", "64, 128 and 32, in the order of the names"),
    }),
  )
    .prefault("galerkin")
    .describe("The scheme in the vertical."),
});

/** The linear stability of a column, as case files and the command see it. */
export const stability: ModelDefinition = {
  name: "stability",
  schema,
  cases: BUILT_IN_CASES,
  papers: [watwood2019],
  analyses: {
    async stability(resolved, environment) {
      const { options, notices } = await columnOptionsOf(resolved, environment);
      return columnAnalysis(
        { ...options, scheme: resolved.scheme, wavenumbers: resolved.wavenumbers },
        notices,
      );
    },
  },
} satisfies ModelDefinition<z.output<typeof schema>>;
