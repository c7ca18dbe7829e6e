// What the element schemes share. For each test function χ, they solve
//
//   ∫ [stommel ∇ψ·∇χ + munk ∇²ψ ∇²χ − beta ψ_x χ + rossby ∇²ψ J(ψ, χ)] + munk ∮ ψ_n χ_n/α = −∫ curl χ − Σ W χ,
//
// where the sum is over the islands, on which ψ and χ are constants, and W is the wind's circulation.
import type { Family, NewtonStep } from "@rossby/continuation";
import type { Work } from "@rossby/core";
import {
  assembleMatrix,
  assembleVector,
  type Constraints,
  constrain,
  dotGradients,
  type Field,
  type Jet,
  type Smooth,
  type Space,
} from "@rossby/fem";
import type { SparseMatrix } from "@rossby/linalg";
import { boundaryEdges, edgeLength, edgeNormal } from "@rossby/mesh";
import {
  type Equation,
  type Gyre,
  type Posed,
  type Solution,
  type StationaryScheme,
  solveFromRest,
} from "../scheme.ts";

export interface ElementSolution extends Solution {
  psi: Field;
}

/** A scheme of finite or virtual elements. */
export interface ElementScheme extends StationaryScheme {
  /** @internal */
  solve(gyre: Gyre): Work<ElementSolution, NewtonStep>;
}

/** A gyre in some space: the terms that are linear in ψ, and the right side for the free unknowns. */
export interface ElementSystem {
  walls: Constraints;
  linear: SparseMatrix;
  load: Float64Array;
  /** Of the quadrature that is exact for the nonlinear term. */
  degree: number;
}

/**
 * A coast that turns by less than this [degrees] is taken as a smooth curve. A continuous velocity
 * is zero at a true corner, so a coast with a corner at every point would not let the water slip.
 */
export const CORNER_ANGLE = 80;

/** J(a, b) */
export const jacobianOf = (a: Jet, b: Jet): number => a.dx * b.dy - a.dy * b.dx;

export const linearTerms =
  ({ stommel, munk, beta }: Equation) =>
  (psi: Jet, chi: Jet): number =>
    stommel * dotGradients(psi, chi) +
    munk * psi.laplacian * chi.laplacian -
    beta * psi.dx * chi.value;

/** The boundary edges whose slip length passes a test. Without viscosity there are none. */
export const wallsWhere = (
  { mesh, equation, slipLength }: Gyre,
  test: (slip: number) => boolean,
): Int32Array => boundaryEdges(mesh).filter((edge) => equation.munk > 0 && test(slipLength(edge)));

interface WallOptions {
  /** The edges along which ψ_n is fixed too. */
  clamped?: Int32Array;
  /** The flow that gives ψ and ψ_n on the outer shore. */
  shore?: Smooth;
  cornerAngle?: number;
}

/** ψ is given on the outer shore, and is an unknown constant on each island. */
export function wallsOf(
  space: Space,
  { clamped, shore = 0, cornerAngle = CORNER_ANGLE }: WallOptions,
): Constraints {
  const isClamped = new Set(clamped);
  const conditions = space.mesh.loops.flatMap(({ edges, island }) => {
    const held = edges.filter((edge) => isClamped.has(edge));
    const value = { on: edges, value: island ? 0 : shore, floating: island };
    if (held.length === 0) return [value];
    return [value, island ? { on: held, slope: 0 } : { on: held, clamped: shore }];
  });
  return constrain(space, conditions, { cornerAngle });
}

/** The angle [degrees] by which a wall must turn round a cape for the notice below. */
const SHARP_CAPE = 20;

/** Water that slips round a sharp cape has an unbounded speed there, which these schemes do not admit. */
export function capeNotices({ mesh, equation, slipLength }: Gyre): string[] {
  const slips = (edge: number) => equation.munk > 0 && slipLength(edge) > edgeLength(mesh, edge);
  const isCape = (before: number, after: number) => {
    const [[ax, ay], [bx, by]] = [edgeNormal(mesh, before), edgeNormal(mesh, after)];
    return Math.atan2(ay * bx - ax * by, ax * bx + ay * by) > (SHARP_CAPE * Math.PI) / 180;
  };
  const capes = mesh.loops.flatMap(({ edges }) =>
    [...edges].filter((edge, k) => slips(edge) && isCape(edges.at(k - 1) as number, edge)),
  );
  if (capes.length === 0) return [];
  return [
    `The walls slip, but ${capes.length} sharp cape(s) hold the water back, by an amount that depends on the scheme and the mesh. Round them off, or use no slip.`,
  ];
}

/** Adds munk ∮ ψ_n χ_n/α along the walls that have a slip length. */
export function addWallFriction(space: Space, gyre: Gyre, into: SparseMatrix): SparseMatrix {
  const { equation, slipLength } = gyre;
  const edges = wallsWhere(gyre, (slip) => slip > 0 && slip < Infinity);
  return assembleMatrix(
    space,
    (psi, chi, { edge }) => (equation.munk * psi.dn * chi.dn) / slipLength(edge),
    { edges, into },
  );
}

export function loadOf(
  walls: Constraints,
  { curl, islandWinds }: Gyre,
  degree: number,
): Float64Array {
  const load = walls.reduceVector(
    assembleVector(walls.space, (chi, { x, y }) => -curl(x, y) * chi.value, { degree }),
  );
  for (const [island, wind] of islandWinds.entries())
    load[load.length - islandWinds.length + island] -= wind;
  return load;
}

/** The residual and its exact Jacobian, for each value of `rossby`. */
export function familyOf({ walls, linear, load, degree }: ElementSystem): Family {
  const { space } = walls;
  const tangent = linear.withValues();
  return (rossby) => ({
    residual(free) {
      const psi = walls.expand(free);
      const into = linear.multiply(psi.values);
      if (rossby !== 0)
        assembleVector(space, (chi, at) => rossby * at.psi.laplacian * jacobianOf(at.psi, chi), {
          known: { psi },
          degree,
          into,
        });
      return walls.reduceVector(into).map((value, n) => value - load[n]);
    },
    jacobian(free) {
      const psi = walls.expand(free);
      tangent.values.set(linear.values);
      if (rossby !== 0 && psi.values.some(Boolean))
        assembleMatrix(
          space,
          (change, chi, at) =>
            rossby *
            (change.laplacian * jacobianOf(at.psi, chi) +
              at.psi.laplacian * jacobianOf(change, chi)),
          { known: { psi }, degree, into: tangent },
        );
      return walls.reduceMatrix(tangent);
    },
  });
}

export function solutionOf(
  walls: Constraints,
  free: Float64Array,
  history: NewtonStep[],
): ElementSolution {
  const psi = walls.expand(free);
  const { mesh } = walls.space;
  return {
    ...{ psi, mesh, history, unknowns: walls.size },
    islands: [...free.subarray(free.length - (mesh.loops.length - 1))],
    psiIn: (cell, x, y) => psi.valueAt(x, y, cell),
    flowIn(cell, x, y) {
      const { value, dx, dy, dxx, dyy } = psi.at(x, y, cell);
      return { psi: value, u: -dy, v: dx, vorticity: dxx + dyy };
    },
  };
}

export function* solveSystem(
  system: ElementSystem,
  { equation }: Gyre,
): Work<ElementSolution, NewtonStep> {
  const { x, history } = yield* solveFromRest(familyOf(system), system.walls.size, equation);
  return solutionOf(system.walls, x, history);
}

export function poseSystem(system: ElementSystem, { equation }: Gyre): Posed {
  const { walls } = system;
  const family = familyOf(system);
  let mass: SparseMatrix | undefined;
  return {
    problem: {
      ...family(equation.rossby),
      get mass() {
        mass ??= walls.reduceMatrix(
          assembleMatrix(walls.space, (psi, chi) => -dotGradients(psi, chi)),
        );
        return mass;
      },
    },
    solve: () => solveFromRest(family, walls.size, equation),
    solutionOf: (x, history) => solutionOf(walls, x, history),
  };
}
