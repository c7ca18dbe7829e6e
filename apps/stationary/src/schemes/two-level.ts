// The two-level method of Foster, Iliescu and Wells (2012): Newton's method on a coarse mesh, then one
// linear solve on a finer one, in which the fine flow advects the coarse vorticity.
import { requireKnownOptions, requireNumber } from "@rossby/core";
import { sparseLU } from "@rossby/linalg";
import { edgeNormal, type Mesh, type Refinement, refineUniformly } from "@rossby/mesh";
import type { Gyre } from "../scheme.ts";
import { argyris, argyrisSystem } from "./argyris.ts";
import { capeNotices, type ElementScheme, solutionOf } from "./elements.ts";

/** How much coarser the first mesh of `twoLevelArgyris` is. */
export interface TwoLevelOptions {
  /** How often the coarse mesh's edges are halved. Default: 1. */
  refinements?: number | undefined;
}

/** The coarse wall edge of which a fine one is a part: the side of its cell's parent that faces the same way. */
function parentEdge(coarse: Mesh, { mesh, parents }: Refinement, edge: number): number {
  const parent = parents[mesh.edgeCells[2 * edge]];
  const [nx, ny] = edgeNormal(mesh, edge);
  const sides = coarse.cellEdges
    .subarray(3 * parent, 3 * parent + 3)
    .filter((side) => coarse.edgeCells[2 * side + 1] < 0);
  const misfits = Array.from(sides, (side) => {
    const [mx, my] = edgeNormal(coarse, side);
    return Math.hypot(mx - nx, my - ny);
  });
  return sides[misfits.indexOf(Math.min(...misfits))];
}

/** The gyre on a finer mesh, and the coarse number of each of its islands: those of equal area may change places. */
function refined(gyre: Gyre, times: number): { fine: Gyre; order: number[] } {
  const refinement = refineUniformly(gyre.mesh, times);
  const { mesh } = refinement;
  const parents = new Map<number, number>();
  for (const { edges } of mesh.loops)
    for (const edge of edges) parents.set(edge, parentEdge(gyre.mesh, refinement, edge));
  const parentOf = (edge: number) => parents.get(edge) as number;
  const islands = gyre.mesh.loops.slice(1);
  const order = mesh.loops
    .slice(1)
    .map(({ edges }) => islands.findIndex((island) => island.edges.includes(parentOf(edges[0]))));
  const islandWinds = order.map((island) => gyre.islandWinds[island]);
  return {
    fine: { ...gyre, mesh, islandWinds, slipLength: (edge) => gyre.slipLength(parentOf(edge)) },
    order,
  };
}

/** Argyris's accuracy for less work, if the coarse mesh already resolves the boundary layers. */
export function twoLevelArgyris(options: TwoLevelOptions = {}): ElementScheme {
  requireKnownOptions(options, ["refinements"], ["scheme"]);
  const refinements = requireNumber(options.refinements ?? 1, "count", ["scheme", "refinements"]);
  return {
    name: "argyris",
    cells: "triangles",
    coarsening: 2 ** refinements,
    check: capeNotices,
    *solve(gyre) {
      const coarse = gyre.equation.rossby === 0 ? undefined : yield* argyris().solve(gyre);
      const { fine, order } = refined(gyre, refinements);
      const { walls, linear, load } = argyrisSystem(fine, coarse?.psi);
      const free = sparseLU(walls.reduceMatrix(linear)).solve(load, { refinements: 1 });
      const solution = solutionOf(walls, free, coarse?.history ?? []);
      return {
        ...solution,
        islands: order.map((_, island) => solution.islands[order.indexOf(island)]),
      };
    },
  };
}
