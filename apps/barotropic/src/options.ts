import type { Planet, PointInput } from "@rossby/core";
import type { Mesh, Point } from "@rossby/mesh";

export type Wall = "no-slip" | "free-slip";

/** [m/s]. A component that is left out is 0. */
export interface Velocity {
  u?: PointInput | undefined;
  v?: PointInput | undefined;
}

/**
 * A wall, a given velocity, or an outflow. A plain one has ν ∂u/∂n = p n, and conserves mass exactly.
 * Deacu's (2002) has ∂u/∂n = 0, with p = 0 at one point, where it loses a little mass.
 */
export type Boundary = Wall | Velocity | "outflow" | "neumann-outflow";

/** H (∂u/∂t + u·∇u + f u⊥ + ∇p + γ u) − ∇·(ν H ∇u) = τ/ρ and ∇·(H u) = 0, in SI units. */
export interface FlowOptions {
  /** All triangles, for P2-P1, or all quadrilaterals, for Q8-Q4. */
  mesh: Mesh;
  friction: {
    /** ν [m²/s] */
    viscosity: number;
    /** γ [1/s]. Default: 0. */
    bottomDrag?: number | undefined;
    /** On the edges that `boundaries` leaves out. Default: `free-slip`. */
    walls?: Wall | undefined;
  };
  /** H [m]. Default: 1. */
  depth?: number | ((x: number, y: number) => number) | undefined;
  /** f = f0 + β (y − middle). Default: no rotation, and the middle of the mesh's box. */
  planet?: (Planet & { middle?: number | undefined }) | undefined;
  /** τ [N/m²], and ρ [kg/m³], by default 1025. */
  wind?:
    | {
        stressX?: PointInput | undefined;
        stressY?: PointInput | undefined;
        density?: number | undefined;
      }
    | undefined;
  /** `false` leaves out u·∇u. Default: true. */
  nonlinear?: boolean | undefined;
  /** By the tags of the mesh's edges. */
  boundaries?: Readonly<Record<string, Boundary>> | undefined;
  /** Measures drag and lift on the edges with a tag, as 2F / (ρ H speed² length). */
  forces?: { on: string; speed: number; length: number } | undefined;
  /** Measures how far along a line the flow stops running backwards. It may lie on a wall. */
  reattachment?: { section: readonly [Point, Point] } | undefined;
}
