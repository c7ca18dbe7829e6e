import { arakawa } from "@rossby/advection";
import { leapfrog } from "@rossby/integrators";
import type { Paper } from "@rossby/runner";
import { basinModeError } from "./basin-mode.ts";
import { secondOrderChecks } from "./figures.ts";
import { identityChecks } from "./identities.ts";
import { jacobianChecks } from "./jacobian.ts";
import { MARSHALL_1988 } from "./notes.ts";
import { stommelError } from "./stommel.ts";

export const marshall1988: Paper = {
  name: "layered-basin-channel",
  citation: "Marshall, Nurser and Brugge (1988), J. Geophys. Res. 93, 15427–15436",
  notes: MARSHALL_1988,
  async *checks() {
    yield* jacobianChecks();
    const unfiltered = { scheme: arakawa(), stepper: leapfrog({ filter: 0 }) };
    yield* secondOrderChecks(
      "B. Rossby basin mode, unfiltered leapfrog",
      (cells) => basinModeError(cells, unfiltered),
      [16, 32, 64],
      [0.155, 0.0384, 0.00958],
    );
    yield* secondOrderChecks(
      "C. Stommel's gyre",
      stommelError,
      [32, 64, 128],
      [1.45e-2, 3.61e-3, 8.96e-4],
    );
    yield* identityChecks();
  },
};
