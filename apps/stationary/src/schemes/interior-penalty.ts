// The C⁰ interior-penalty scheme of Kim, Park and Shin (2016). To the terms in the cells it adds
//
//   munk Σ ∫ (η/h) [ψ_n][χ_n] − {∇²ψ}[χ_n] − [ψ_n]{∇²χ}
//
// over the edges, where [·] is the jump and {·} the mean. On a wall, these terms impose no slip.
import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { assembleMatrix, type BilinearForm, createSpace, lagrange, type Space } from "@rossby/fem";
import type { SparseMatrix } from "@rossby/linalg";
import { cellArea, cellDiameter, edgeLength, type Mesh } from "@rossby/mesh";
import type { Gyre } from "../scheme.ts";
import {
  CORNER_ANGLE,
  capeNotices,
  type ElementScheme,
  type ElementSystem,
  linearTerms,
  loadOf,
  poseSystem,
  solveSystem,
  wallsOf,
  wallsWhere,
} from "./elements.ts";

/** The degree and the penalty of `interiorPenalty`. */
export interface InteriorPenaltyOptions {
  /** Of the polynomials: 2 or 3. Default: 3. */
  degree?: number | undefined;
  /** Multiplies the penalty. Default: 1. */
  penalty?: number | undefined;
}

/**
 * η = k (k − 1) perimeter · diameter / area makes the form coercive. Each edge takes the larger of its two
 * cells' values, not the mesh's largest as in the paper, so one thin triangle does not stiffen all the others.
 */
export function penaltiesOf(mesh: Mesh, degree: number): Float64Array {
  const penalties = new Float64Array(mesh.edgeCount);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const edges = mesh.cellEdges.subarray(3 * cell, 3 * cell + 3);
    const perimeter = edges.reduce((sum, edge) => sum + edgeLength(mesh, edge), 0);
    const penalty =
      (degree * (degree - 1) * perimeter * cellDiameter(mesh, cell)) / cellArea(mesh, cell);
    for (const edge of edges) penalties[edge] = Math.max(penalties[edge], penalty);
  }
  return penalties;
}

function edgeTerms(space: Space, gyre: Gyre, multiplier: number): SparseMatrix {
  const { munk } = gyre.equation;
  const penalties = penaltiesOf(space.mesh, space.element.degree).map(
    (penalty) => multiplier * penalty,
  );
  const degree = 2 * space.element.degree - 2;

  const between: BilinearForm = (psi, chi, { edge, h }) =>
    munk *
    ((penalties[edge] / h) * psi.jump.dn * chi.jump.dn -
      psi.mean.laplacian * chi.jump.dn -
      psi.jump.dn * chi.mean.laplacian);

  // Nitsche's method for ψ_n + α ∇²ψ = 0 (Juntunen and Stenberg 2009). At α = 0 it is the form above.
  const onWall: BilinearForm = (psi, chi, { edge, h }) => {
    const [slip, give] = [gyre.slipLength(edge), h / penalties[edge]];
    const coupling = psi.laplacian * chi.dn + (psi.dn + slip * psi.laplacian) * chi.laplacian;
    return (munk * (psi.dn * chi.dn - give * coupling)) / (slip + give);
  };

  const into = assembleMatrix(space, between, { edges: munk > 0 ? "interior" : [], degree });
  return assembleMatrix(space, onWall, { edges: wallsWhere(gyre, Number.isFinite), degree, into });
}

export function interiorPenaltySystem(gyre: Gyre, degree: number, penalty: number): ElementSystem {
  const space = createSpace(gyre.mesh, lagrange(degree));
  // Without slip, these elements have no trouble with a polygon's corners.
  const slips = wallsWhere(gyre, (slip) => slip > 0).length > 0;
  const walls = wallsOf(space, { cornerAngle: slips ? CORNER_ANGLE : 0 });
  const into = edgeTerms(space, gyre, penalty);
  const linear = assembleMatrix(space, linearTerms(gyre.equation), {
    degree: 2 * degree - 1,
    into,
  });
  return { walls, linear, load: loadOf(walls, gyre, 2 * degree + 1), degree: 3 * degree - 4 };
}

/** Lagrange triangles, with a penalty on the jumps of the velocity. */
export function interiorPenalty(options: InteriorPenaltyOptions = {}): ElementScheme {
  requireKnownOptions(options, ["degree", "penalty"], ["scheme"]);
  const { degree = 3 } = options;
  if (degree !== 2 && degree !== 3)
    throw new InputError(`must be 2 or 3, not ${degree}.`, { key: ["scheme", "degree"] });
  const penalty = requireNumber(options.penalty ?? 1, "positive", ["scheme", "penalty"]);
  return {
    name: "interior-penalty",
    cells: "triangles",
    check: (gyre) => [
      ...capeNotices(gyre),
      ...(penalty < 5 / 8 ? ["A penalty below 5/8 may make interior-penalty unstable."] : []),
    ],
    solve: (gyre) => solveSystem(interiorPenaltySystem(gyre, degree, penalty), gyre),
    pose: (gyre) => poseSystem(interiorPenaltySystem(gyre, degree, penalty), gyre),
  };
}
