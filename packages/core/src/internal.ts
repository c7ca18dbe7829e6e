// What only Rossby's own packages share. It may change in any release.

export { besselJ } from "./bessel.ts";
export { bisect } from "./bisect.ts";
export { type Block, requireMemory } from "./compute/heap.ts";
export type { KernelRecord, Kernels } from "./compute/kernels.ts";
export { DEGREE } from "./conic.ts";
export { type Eigenpair, symmetricEigenpairs } from "./eigen.ts";
export { gaussRule, lagrangeWeights } from "./gauss/legendre.ts";
export { GaussLine } from "./gauss/line.ts";
export { GaussSpace, refineGrid, requireOrder } from "./gauss/space.ts";
export { Basin } from "./grid/basin.ts";
export { bindCombine } from "./grid/combination.ts";
export { layerBytes } from "./grid/field-space.ts";
export { wrapColumn, wrapRow } from "./grid/grid.ts";
export {
  bicubicAt,
  centredJacobian,
  centredLaplacian,
  splitLevels,
  steepestSlope,
} from "./grid/lattice.ts";
export type { LineMatrix } from "./grid/line-operator.ts";
export { storeRowList, storeZeroRuns } from "./grid/row-list.ts";
export { runsOf } from "./grid/runs.ts";
export { CELLS_AROUND, type Link, linksOf, SIDES } from "./grid/shores.ts";
export { facesOf, stretchedAxis } from "./grid/stretch.ts";
export { landMassesOf, seasOf, separateSeas } from "./grid/topology.ts";
export { cellU, cellV } from "./grid/velocity.ts";
export { bilinearAt, cornersAround, cubicAt, linearAt } from "./interpolation.ts";
export { RunningCovariance, RunningMoments } from "./moments.ts";
export { SEA_WATER_DENSITY } from "./planet.ts";
export { patternAt, toPointSource } from "./point-source.ts";
export { analyticSource, annualMean, keepingFrames, requireFinite, sumOfFrames } from "./source.ts";
export {
  GAS_CONSTANT,
  STANDARD_GRAVITY,
  standardHeight,
  standardStability,
} from "./standard-atmosphere.ts";
export {
  capitalised,
  formatBytes,
  formatUnits,
  squaredUnits,
  superscript,
  timeUnit,
} from "./units.ts";
export { addTo, blend, boundsOf, dot, largest, plus, twoNorm } from "./vectors.ts";
export { type Facing, slipLengthOf } from "./walls.ts";
export { reporting } from "./work.ts";
