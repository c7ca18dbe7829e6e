export { Clock } from "./clock.ts";
export { threadsFor, Workspace, type WorkspaceOptions } from "./compute/workspace.ts";
export { type Conic, type ConicMap, conicMap } from "./conic.ts";
export {
  type BlowUp,
  BlowUpError,
  blaming,
  InputError,
  type InputErrorDetails,
  type KeyPath,
  type NumberKind,
  requireKnownOptions,
  requireNumber,
} from "./errors.ts";
export type { WallValue } from "./gauss/line.ts";
export { type GaussOptions, type GaussSpace, gaussSpace } from "./gauss/space.ts";
export { type Basin, createBasin } from "./grid/basin.ts";
export type { Field, FieldShape } from "./grid/field.ts";
export { FieldSpace } from "./grid/field-space.ts";
export {
  createGrid,
  type Grid,
  type GridSize,
  type Points,
  type Position,
  pointsOf,
} from "./grid/grid.ts";
export type { FieldOperator } from "./grid/line-operator.ts";
export { type ProbedBox, probeCells } from "./grid/probe.ts";
export type { CoastVertex, Shore, Shores } from "./grid/shores.ts";
export { type SphereSize, SphereSpace } from "./grid/sphere.ts";
export type { CellBlock, Spacing, StretchedGrid } from "./grid/stretch.ts";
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
export { type Parts, restoreParts, type Stored, saveParts } from "./parts.ts";
export { betaPlane, EARTH_RADIUS, EARTH_ROTATION, type Planet, type Region } from "./planet.ts";
export type { PointInput, PointSource } from "./point-source.ts";
export { seededRandom } from "./random.ts";
export { type Scores, type Skill, scoresOf } from "./scores.ts";
export {
  type FieldInput,
  type FieldSource,
  sample,
  toSource,
  type WeightedFrame,
} from "./source.ts";
export { suggest } from "./suggest.ts";
export {
  days,
  formatDuration,
  formatLength,
  formatNumber,
  hours,
  km,
  SVERDRUP,
  years,
} from "./units.ts";
export type { Side, Slip, Walls } from "./walls.ts";
export { finish, type Work } from "./work.ts";
