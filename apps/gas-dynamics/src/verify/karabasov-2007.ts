import type { Paper } from "@rossby/runner";
import { doubleMachChecks, pulseChecks, shockVortexChecks, vortexChecks } from "./planes.ts";
import { dispersionChecks, packetChecks } from "./scalar.ts";
import { shuOsherChecks, sodChecks } from "./tubes.ts";

export const karabasov2007: Paper = {
  name: "cabaret-gas-dynamics",
  citation:
    "Karabasov and Goloviznin (2007), New efficient high-resolution method for nonlinear problems in aeroacoustics, AIAA Journal",
  async *checks(options) {
    yield* dispersionChecks();
    yield* packetChecks(options);
    yield* shuOsherChecks();
    yield* vortexChecks(options);
    yield* doubleMachChecks(options);
    yield* shockVortexChecks(options);
    yield* pulseChecks();
    yield* sodChecks();
  },
};
