import type { Paper } from "@rossby/runner";
import { exactChecks } from "./exact.ts";
import { gyreChecks, pollutantChecks } from "./gyre.ts";
import { manufacturedChecks } from "./manufactured.ts";
import { KUANG_2014 } from "./notes.ts";

export const kuang2014: Paper = {
  name: "shallow-water-gyre",
  citation:
    "Kuang and Lee (2014), A conservation formulation and a numerical algorithm for the double-gyre nonlinear shallow-water model",
  notes: KUANG_2014,
  async *checks(options) {
    yield* manufacturedChecks(options);
    yield* gyreChecks(options);
    yield* pollutantChecks(options);
    yield* exactChecks();
  },
};
