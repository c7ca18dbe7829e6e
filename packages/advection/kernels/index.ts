export { arakawa } from "./arakawa";
export { bracketProducts } from "./bracket";
export { advanceFaces, averageCorners, convergeFaces } from "./cabaret";
export { addDiffusionTerm } from "./diffusion";
export { differentiate, sweepLines } from "./eno";
export { upwind3, upwind5, weno3js, weno3z, weno5js, weno5z } from "./fluxes";
export { drift } from "./particles";
export { carryOnSphere, formCarrier, windOfSphere } from "./sphere";
