import type { Paper } from "@rossby/runner";
import { KARABASOV_2007 } from "./notes.ts";
import { doubleMachChecks, pulseChecks, shockVortexChecks, vortexChecks } from "./planes.ts";
import { dispersionChecks, packetChecks } from "./scalar.ts";
import { shuOsherChecks, sodChecks } from "./tubes.ts";

export const karabasov2007: Paper = {
  name: "cabaret-gas-dynamics",
  citation: "Karabasov and Goloviznin (2007), AIAA Journal 45, 2861–2871",
  notes: KARABASOV_2007,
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
