// What each discretisation of the steady gyre is given, and what it gives back.
import {
  type Family,
  type NewtonStep,
  ramping,
  type SteadyProblem,
  type SteadyState,
} from "@rossby/continuation";
import type { Work } from "@rossby/core";
import type { Mesh } from "@rossby/mesh";

/**
 *   rossby J(ψ, ∇²ψ) + beta ∂ψ/∂x = curl − stommel ∇²ψ + munk ∇⁴ψ,   u = −ψ_y,   v = ψ_x.
 *
 * The units are any that agree. In SI, `rossby` is 1, lengths reach 1e7 and `beta` is near 1e-11.
 */
export interface Equation {
  rossby: number;
  beta: number;
  stommel: number;
  /** If it is 0, so is `rossby`, and the only wall condition is on ψ. */
  munk: number;
}

/** ψ is 0 on the outer shore, and an unknown constant on each island. */
export interface Gyre {
  /** Of one sea: its first loop is the outer shore, and the others are islands. */
  mesh: Mesh;
  equation: Equation;
  curl(x: number, y: number): number;
  /**
   * For each island, the forcing's circulation counter-clockwise round it: the integral of `curl` over its
   * land. With a test function χ that is 1 on the island, the load is ∫ curl χ over the sea, plus this.
   */
  islandWinds: readonly number[];
  /** α on a boundary edge, in ∇²ψ = ψ_n/α with n pointing into the sea: 0 for no slip, ∞ for free slip. */
  slipLength(edge: number): number;
}

/** The flow at one point. */
export interface LocalFlow {
  psi: number;
  u: number;
  v: number;
  /** ∇²ψ */
  vorticity: number;
}

export interface Solution {
  /** The mesh that the flow is on, which a scheme may have refined. */
  mesh: Mesh;
  unknowns: number;
  /** The flow at a point of a cell, its edges included. */
  flowIn(cell: number, x: number, y: number): LocalFlow;
  /** ψ alone, if that is quicker. */
  psiIn?(cell: number, x: number, y: number): number;
  /** ψ on each island. */
  islands: number[];
  history: NewtonStep[];
}

export interface Posed {
  problem: SteadyProblem;
  solve(): Work<SteadyState, NewtonStep>;
  solutionOf(x: Float64Array, history: NewtonStep[]): Solution;
}

/** A discretisation of the steady gyre, such as `argyris()` or `meshfree()`. */
export interface StationaryScheme {
  readonly name: string;
  /** The cells that it can work on. It is given Voronoi cells by default if it takes any. */
  readonly cells: "triangles" | "any";
  /** It is given a mesh this many times as coarse as the size that was asked for, and refines it. Default: 1. @internal */
  readonly coarsening?: number;
  /** Throws an input error if it cannot solve a gyre, and returns notices about one that it can. @internal */
  check?(gyre: Gyre): string[];
  /** @internal */
  solve(gyre: Gyre): Work<Solution, NewtonStep>;
  /** The gyre as one steady problem, if the scheme is one. Its mass is that of ∂ζ/∂t on the equation's left. @internal */
  pose?(gyre: Gyre): Posed;
}

/** Newton's method from rest, which ramps the family's parameter, `rossby`, up from 0 if it must. */
export const solveFromRest = (
  family: Family,
  unknowns: number,
  { rossby }: Equation,
): Work<SteadyState, NewtonStep> =>
  ramping(family, new Float64Array(unknowns), { from: 0, to: rossby });
