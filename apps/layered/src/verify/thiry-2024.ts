import type { Paper } from "@rossby/runner";
import { doubleGyreChecks } from "./double-gyre.ts";
import { helmholtzChecks } from "./helmholtz.ts";
import { THIRY_2024 } from "./notes.ts";
import { periodicAdvectionChecks } from "./periodic-advection.ts";
import { shieldedVortexChecks } from "./shielded-vortex.ts";
import { vortexWallChecks } from "./vortex-wall.ts";

export const thiry2024: Paper = {
  name: "layered-finite-volume",
  citation: "Thiry, Li, Roullet and Mémin (2024), Geosci. Model Dev. 17, 1749–1764",
  notes: THIRY_2024,
  async *checks(options) {
    yield* helmholtzChecks();
    yield* periodicAdvectionChecks();
    yield* shieldedVortexChecks(options);
    yield* vortexWallChecks(options);
    yield* doubleGyreChecks(options);
  },
};
