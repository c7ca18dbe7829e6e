import type { Paper } from "@rossby/runner";
import { convergedChecks, errorChecks, inversionChecks, peakChecks } from "./linear.ts";
import { interiorChecks, surfaceChecks } from "./nonlinear.ts";
import { WATWOOD_2019 } from "./notes.ts";

export const watwood2019: Paper = {
  name: "vertical-galerkin",
  citation: "Watwood, Grooms, Julien and Smith (2019), J. Comput. Phys.",
  notes: WATWOOD_2019,
  async *checks(options) {
    yield* errorChecks();
    yield* convergedChecks();
    yield* peakChecks();
    yield* inversionChecks(options.full);
    yield* surfaceChecks(options);
    yield* interiorChecks();
  },
};
