export { besselJ } from "./bessel.ts";
export { bisect } from "./bisect.ts";
export { Clock } from "./clock.ts";
export { type Block, requireMemory } from "./compute/heap.ts";
export type { KernelLibrary, KernelRecord, Kernels } from "./compute/kernels.ts";
export { threadsFor, Workspace, type WorkspaceOptions } from "./compute/workspace.ts";
export { type Conic, type ConicMap, conicMap, DEGREE } from "./conic.ts";
export { type Eigenpair, symmetricEigenpairs } from "./eigen.ts";
export {
  BlowUpError,
  blaming,
  InputError,
  type KeyPath,
  type NumberKind,
  requireKnownOptions,
  requireNumber,
} from "./errors.ts";
export { gaussRule, lagrangeWeights } from "./gauss/legendre.ts";
export { GaussLine, type WallValue } from "./gauss/line.ts";
export {
  type GaussOptions,
  GaussSpace,
  gaussSpace,
  refineGrid,
  requireOrder,
} from "./gauss/space.ts";
export { Basin, createBasin } from "./grid/basin.ts";
export { bindCombine, type Combine } from "./grid/combination.ts";
export type { Field } from "./grid/field.ts";
export { FieldSpace, layerBytes } from "./grid/field-space.ts";
export {
  createGrid,
  type Grid,
  type GridSize,
  type Points,
  type Position,
  pointsOf,
  wrapColumn,
  wrapRow,
} from "./grid/grid.ts";
export {
  bicubicAt,
  centredJacobian,
  centredLaplacian,
  splitLevels,
  steepestSlope,
} from "./grid/lattice.ts";
export type { FieldOperator, LineMatrix } from "./grid/line-operator.ts";
export { probeCells } from "./grid/probe.ts";
export { storeRowList, storeZeroRuns } from "./grid/row-list.ts";
export { runsOf } from "./grid/runs.ts";
export {
  CELLS_AROUND,
  type CoastVertex,
  type Link,
  linksOf,
  type Shore,
  type Shores,
  SIDES,
} from "./grid/shores.ts";
export { type SphereSize, SphereSpace } from "./grid/sphere.ts";
export { facesOf, type Spacing, type StretchedGrid, stretchedAxis } from "./grid/stretch.ts";
export { landMassesOf, seasOf, separateSeas } from "./grid/topology.ts";
export { cellU, cellV } from "./grid/velocity.ts";
export { bilinearAt, cornersAround, cubicAt, linearAt } from "./interpolation.ts";
export { type Layers, type VerticalModes, verticalModes } from "./layers.ts";
export type { BoundaryLoop, Mesh } from "./mesh.ts";
export type {
  Axis,
  Catalogue,
  MeshLayout,
  ModelState,
  Precision,
  Quantity,
  RealArray,
  TimeModel,
  Tracks,
  Variable,
} from "./model.ts";
export { RunningCovariance, RunningMoments } from "./moments.ts";
export { type Parts, restoreParts, saveParts } from "./parts.ts";

export {
  betaPlane,
  EARTH_RADIUS,
  EARTH_ROTATION,
  type Planet,
  type Region,
  SEA_WATER_DENSITY,
} from "./planet.ts";

export { type PointInput, type PointSource, patternAt, toPointSource } from "./point-source.ts";

export { seededRandom } from "./random.ts";
export { type Scores, type Skill, scoresOf } from "./scores.ts";
export {
  analyticSource,
  annualMean,
  type FieldInput,
  type FieldSource,
  keepingFrames,
  requireFinite,
  sample,
  sumOfFrames,
  toSource,
  type WeightedFrame,
} from "./source.ts";
export {
  GAS_CONSTANT,
  STANDARD_GRAVITY,
  standardHeight,
  standardStability,
} from "./standard-atmosphere.ts";
export { suggest } from "./suggest.ts";
export {
  capitalised,
  days,
  formatBytes,
  formatDuration,
  formatLength,
  formatNumber,
  formatUnits,
  hours,
  km,
  SVERDRUP,
  squaredUnits,
  superscript,
  timeUnit,
  years,
} from "./units.ts";
export { addTo, blend, boundsOf, dot, largest, plus, twoNorm } from "./vectors.ts";
export { type Side, type Slip, slipLengthOf, type Walls } from "./walls.ts";
export { finish, reporting, type Work } from "./work.ts";
