import type { Paper } from "@rossby/runner";
import { bracketChecks } from "./dg-bracket.ts";
import { orderChecks } from "./dg-order.ts";
import { dipoleChecks } from "./lamb-dipole.ts";
import { EINKEMMER_2014 } from "./notes.ts";

export const einkemmer2014: Paper = {
  name: "dg-arakawa",
  citation: "Einkemmer and Wiesenberger (2014), Comput. Phys. Commun. 185, 2865–2873",
  notes: EINKEMMER_2014,
  async *checks(options) {
    yield* bracketChecks();
    yield* orderChecks(options);
    yield* dipoleChecks(options);
  },
};
