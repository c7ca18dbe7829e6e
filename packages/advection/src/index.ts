export { type ArakawaOptions, arakawa, type Jacobian } from "./arakawa.ts";
export { type CabaretOptions, type CabaretScheme, CabaretTransport, cabaret } from "./cabaret.ts";
export {
  cabaretDispersion,
  cabaretLine,
  type Dispersion,
  type LineOptions as CabaretLineOptions,
} from "./cabaret-line.ts";
export { cabaretPlane, type PlaneOptions as CabaretPlaneOptions } from "./cabaret-plane.ts";
export { type Bracket, type BracketOptions, dgBracket } from "./dg-bracket.ts";
export { type Diffuse, diffusion, type Mixing } from "./diffusion.ts";
export { type EnoFluxOptions, type EnoOptions, eno, eno4, enoFlux } from "./eno.ts";
export type { CabaretGasOptions } from "./euler/cabaret-gas.ts";
export { exactRiemann } from "./euler/exact.ts";
export type { GasState } from "./euler/gas.ts";
export {
  type FluxOptions,
  upwind3,
  upwind5,
  type WenoOptions,
  weno3,
  weno5,
} from "./finite-volume.ts";
export { fluxScheme, type Reconstruction } from "./flux-scheme.ts";
export { Particles } from "./particles.ts";
export type { Advect, AdvectionScheme } from "./scheme.ts";
export {
  type EarlierWind,
  type SphereTransport,
  type SphereWind,
  sphereTransport,
  type TrajectoryKind,
} from "./sphere.ts";
export type { WallRule } from "./walls.ts";
export type { Accuracy as WaveAccuracy, Limiter } from "./waves/limiters.ts";
export type { WaveOptions } from "./waves/propagation.ts";
export { hlle, type RiemannSolver, roe, type WaterState, type Wave } from "./waves/riemann.ts";
