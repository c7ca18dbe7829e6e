export { type MinimiseOptions, minimise } from "@rossby/adjoint";
export {
  arakawa,
  cabaret,
  eno,
  eno4,
  enoFlux,
  fluxScheme,
  upwind3,
  upwind5,
  weno3,
  weno5,
} from "@rossby/advection";
export { betaPlane, days, hours, km, type Slip, type Walls, years } from "@rossby/core";
export {
  adamsBashforth,
  england,
  etdrk4,
  fehlberg,
  leapfrog,
  relaxed,
  rk2,
  rk4,
  rungeKutta,
  sspRk3,
  threeEighths,
} from "@rossby/integrators";
export { cutRegion } from "@rossby/mesh";
export { fitLayers, measuredColumn } from "@rossby/vertical";
export {
  type Cost,
  energyCost,
  type MisfitOptions,
  misfitCost,
  type TransportOptions,
  transportCost,
} from "./adjoint/costs.ts";
export {
  type Change as StartChange,
  type DifferentiableRun,
  differentiableRun,
  type Gradient,
  type RunLength,
} from "./adjoint/differentiable.ts";
export type { FlowValues, StateValues } from "./adjoint/linear-ocean.ts";
export type { StressGradient } from "./adjoint/wind.ts";
export type { BackgroundOptions } from "./background.ts";
export { customTerm, type FlowArrays, type Tendencies } from "./closures/custom.ts";
export {
  type BackscatterOptions,
  backscatter,
  leith,
  smagorinsky,
  zannaBolton,
} from "./closures/eddy-viscosity.ts";
export { quadraticDrag } from "./closures/quadratic-drag.ts";
export type { BoundCompanion, Companion, Host, Process } from "./companion.ts";
export { layered } from "./definition.ts";
export { type DensityOptions, reducedGravities } from "./densities.ts";
export { type DgOptions, dg } from "./dg/scheme.ts";
export type { OwnScheme } from "./dynamics/dynamics.ts";
export { arakawaLeapfrog, type LeapfrogScheme } from "./dynamics/leapfrog.ts";
export {
  type LayeredStability,
  layeredStability,
  type StabilityOptions,
} from "./instability/stability.ts";
export { type LayeredModel, layeredModel } from "./model.ts";
export type { Centres, Flow, Ocean } from "./ocean.ts";
export type { InitialState, LayeredOptions } from "./options.ts";
export type { Diagnostics as LayeredDiagnostics } from "./output/diagnostics.ts";
export type { FieldName as LayeredFieldName } from "./output/fields.ts";
export { floats } from "./passengers/floats.ts";
export type { Release } from "./passengers/release.ts";
export { type TracerOptions, tracer } from "./passengers/tracer.ts";
export {
  type ScaledForcing,
  type ScaledNumbers,
  type ScaledOptions,
  scaledModel,
} from "./scaled/model.ts";
export { type ScaleOptions, type Scales, scalesOf } from "./scaled/scales.ts";
export { type CoarseGrainOptions, coarseGrain } from "./spectra/coarse-grain.ts";
export type { SpectraOptions } from "./spectra/means.ts";
export { type SpectralOptions, spectral } from "./spectral/scheme.ts";
export type { State } from "./state.ts";
export { jetSeparation } from "./statistics/separation.ts";
export { type StatisticsOptions, statistics } from "./statistics/statistics.ts";
export { type SteadyOcean, type SteadyOptions, steadyOcean } from "./steady/problem.ts";
export type { SurfaceOptions } from "./surface.ts";
export { scaledTerm, sumOfTerms } from "./terms/algebra.ts";
export { bottomDrag, type DragOptions } from "./terms/drag.ts";
export { forcing } from "./terms/forcing.ts";
export { type HeatingOptions, heating } from "./terms/heating.ts";
export { type RingOptions, ringForcing } from "./terms/ring.ts";
export type { BoundTerm, Damping, Term } from "./terms/term.ts";
export {
  biharmonicViscosity,
  type HyperviscosityOptions,
  hyperviscosity,
  viscosity,
} from "./terms/viscosity.ts";
export { type WindOptions, wind } from "./terms/wind.ts";
export type { Water, WaterOptions } from "./water.ts";
