// What only Rossby's own packages share. It may change in any release.

export { islandInflow } from "./arakawa.ts";
export { cabaretResolution } from "./cabaret-line.ts";
export { CabaretGas, type GasFault, SONIC_RULES } from "./euler/cabaret-gas.ts";
export { GAS_QUANTITIES, type GasGrid, type GasValues } from "./euler/gas.ts";
export { TRAJECTORIES } from "./sphere.ts";
export { upwindStencils } from "./upwind-stencils.ts";
export { LIMITERS } from "./waves/limiters.ts";
export { type WavePropagation, wavePropagation } from "./waves/propagation.ts";
