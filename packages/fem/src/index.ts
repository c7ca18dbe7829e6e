export type { Derivative, Derivatives, Operator, Smooth } from "./derivatives.ts";
export type { CellPoints, EdgeUnknown, Element, Shapes, Unknowns } from "./element.ts";
export { argyris } from "./elements/argyris.ts";
export { lagrange } from "./elements/lagrange.ts";
export { type TriangleOptions, triangleElement } from "./elements/triangle.ts";
export { type VirtualOptions, virtualElement } from "./elements/virtual.ts";
export { createField, type Field, interpolate } from "./field.ts";
export {
  assembleMatrix,
  assembleVector,
  type IntegralOptions,
  integrate,
  type MatrixOptions,
  type VectorOptions,
} from "./forms/assemble.ts";
export { dotGradients, dotHessians, type Jet, type Operand } from "./forms/operand.ts";
export type { Domain as IntegralDomain, Selection } from "./forms/patches.ts";
export type { Location, Place } from "./forms/place.ts";
export type { BilinearForm, LinearForm } from "./forms/probe.ts";
export type { CellPlace, CurvedCells } from "./mixed/cells.ts";
export { type NodalPair, type Transport, upstreamValues } from "./mixed/characteristics.ts";
export type { NodalSpace, Product, Samples } from "./mixed/nodal-space.ts";
export { type TaylorHood, taylorHood } from "./mixed/taylor-hood.ts";
export { type ErrorNorms, errorNorms } from "./norms.ts";
export {
  type LineRule,
  lineRule,
  type ReferencePoints,
  type TriangleRule,
  triangleRule,
} from "./quadrature.ts";
export { createSpace, type Space } from "./space.ts";
export { type ConstraintOptions, type Constraints, constrain } from "./walls/constraints.ts";
export type { WallCondition } from "./walls/equations.ts";
