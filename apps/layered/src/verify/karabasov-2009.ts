import { cabaret } from "@rossby/advection";
import type { Paper } from "@rossby/runner";
import { basinModeError } from "./basin-mode.ts";
import { secondOrderChecks } from "./figures.ts";
import { KARABASOV_2009 } from "./notes.ts";
import { scalarCabaretChecks } from "./scalar-cabaret.ts";
import { shortGyreChecks } from "./short-gyre.ts";

export const karabasov2009: Paper = {
  name: "cabaret-gyres",
  citation: "Karabasov, Berloff and Goloviznin (2009), CABARET in the ocean gyres, Ocean Modelling",
  notes: KARABASOV_2009,
  async *checks(options) {
    yield* scalarCabaretChecks();
    yield* secondOrderChecks(
      "Rossby basin mode",
      (cells) => basinModeError(cells, { scheme: cabaret() }),
      [16, 32, 64],
    );
    yield* shortGyreChecks(options);
  },
};
