import { fluxScheme } from "@rossby/advection";

/** Fromm's scheme: the upwind cell c, plus half of its centred slope. It serves `layeredModel` too. */
export const fromm = fluxScheme({ name: "fromm", threePoint: (b, c, d) => c + (d - b) / 4 });
