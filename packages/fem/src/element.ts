import type { Mesh, Point } from "@rossby/mesh";
import type { Derivative, Operator } from "./derivatives.ts";
import type { ReferencePoints } from "./quadrature.ts";

/** An unknown on an edge: the value, or the derivative along the edge's normal, a share of the way along. */
export interface EdgeUnknown {
  readonly at: number;
  readonly take: "value" | "dn";
}

/** What an element's unknowns are. A cell counts them corner by corner, then side by side, then inside. */
export interface Unknowns {
  /** The derivatives taken at each corner. */
  readonly vertex: readonly Derivative[];
  /** They must lie symmetrically about the edge's middle. */
  readonly edge: readonly EdgeUnknown[];
  /** Points at which the value is taken: [ξ, η] is the corner 0 + ξ (corner 1 − corner 0) + η (last corner − corner 0). */
  readonly interior: readonly Point[];
}

/** Points in one cell. */
export interface CellPoints {
  readonly cell: number;
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** If they lie on a side of the cell, the corner at which that side starts, counted from 0. */
  readonly side?: number | undefined;
  /** For quadrature points in a triangle, their places in the reference one. Many cells share this object. */
  readonly reference?: ReferencePoints | undefined;
}

/** An element's shape functions on one mesh. */
export interface Shapes {
  /** Sets out[i · count + q] to the operator applied to shape function i at point q. */
  tabulate(points: CellPoints, operator: Operator, out: Float64Array): void;
  /** Sets out[q] to the operator applied at point q to the function with the cell's unknowns `local`. */
  evaluate(points: CellPoints, operator: Operator, local: number[], out: Float64Array): void;
  /** Adds to a cell's matrix, given by rows, what the tabulated functions leave undetermined. */
  stabilise?(cell: number, matrix: Float64Array): void;
}

/** A kind of finite element: its unknowns, and its shape functions on a mesh. */
export interface Element extends Unknowns {
  readonly name: string;
  /** The degree of its polynomials, which sets the default quadrature. */
  readonly degree: number;
  /** Throws an input error if the mesh does not suit the element. */
  bind(mesh: Mesh): Shapes;
}
