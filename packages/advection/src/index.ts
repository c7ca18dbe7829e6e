export { type ArakawaOptions, arakawa, islandInflow, type Jacobian } from "./arakawa.ts";
export { type CabaretOptions, type CabaretScheme, CabaretTransport, cabaret } from "./cabaret.ts";
export {
  cabaretDispersion,
  cabaretLine,
  cabaretResolution,
  type Dispersion,
  type LineOptions,
} from "./cabaret-line.ts";
export { cabaretPlane, type PlaneOptions } from "./cabaret-plane.ts";
export { type Bracket, type BracketOptions, dgBracket } from "./dg-bracket.ts";
export { type EnoFluxOptions, type EnoOptions, eno, eno4, enoFlux } from "./eno.ts";
export {
  type FluxOptions,
  upwind3,
  upwind5,
  type WenoOptions,
  weno3,
  weno5,
} from "./finite-volume.ts";
export { fluxScheme, type Reconstruction } from "./flux-scheme.ts";
export type { Advect, AdvectionScheme } from "./scheme.ts";
export type { WallRule } from "./walls.ts";

// What a flow carries along.

export { type Diffuse, diffusion, type Mixing } from "./diffusion.ts";
export { Particles } from "./particles.ts";

export {
  type EarlierWind,
  type SphereTransport,
  type SphereWind,
  sphereTransport,
  TRAJECTORIES,
  type TrajectoryKind,
} from "./sphere.ts";

// Systems of conservation laws.

export type { GasBoundary } from "./euler/boundaries.ts";
export {
  CabaretGas,
  type CabaretGasOptions,
  type GasFault,
  SONIC_RULES,
} from "./euler/cabaret-gas.ts";
export { exactRiemann } from "./euler/exact.ts";
export { GAS_QUANTITIES, type GasGrid, type GasState, type GasValues } from "./euler/gas.ts";
export { upwindStencils } from "./upwind-stencils.ts";
export { LIMITERS, type Limiter } from "./waves/limiters.ts";
export { type WaveOptions, type WavePropagation, wavePropagation } from "./waves/propagation.ts";
export { hlle, type RiemannSolver, roe, type WaterState, type Wave } from "./waves/riemann.ts";
