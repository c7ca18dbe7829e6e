import { BoxTree } from "../plane/box-tree.ts";
import { pointAt } from "../plane/geometry.ts";
import { cellCorners } from "./measures.ts";
import { createMesh, type Mesh } from "./mesh.ts";

/** The same mesh, numbered so that neighbours in the plane are neighbours in memory. Loops over a large one then run faster. */
export function inSpatialOrder(mesh: Mesh): Mesh {
  const { order } = new BoxTree(mesh.points, mesh.cells, mesh.cellStarts);
  const [numbers, originals] = [new Int32Array(mesh.pointCount).fill(-1), [] as number[]];
  const cells = Array.from(order, (cell) =>
    Array.from(cellCorners(mesh, cell), (point) => {
      if (numbers[point] < 0) numbers[point] = originals.push(point) - 1;
      return numbers[point];
    }),
  );
  const keyOf = (a: number, b: number) => Math.min(a, b) * mesh.pointCount + Math.max(a, b);
  const edges = new Map<number, number>();
  for (let edge = 0; edge < mesh.edgeCount; edge++)
    edges.set(keyOf(numbers[mesh.edges[2 * edge]], numbers[mesh.edges[2 * edge + 1]]), edge);
  const edgeOf = (from: number, to: number) => edges.get(keyOf(from, to)) as number;
  const { midpoints } = mesh;
  return createMesh({
    ...{ cells, points: originals.flatMap((point) => pointAt(mesh.points, point)) },
    edgeTag: (from, to) => mesh.tags[mesh.edgeTags[edgeOf(from, to)]],
    cellTag: (cell) => mesh.tags[mesh.cellTags[order[cell]]],
    midpoint: midpoints && ((from, to) => pointAt(midpoints, edgeOf(from, to))),
  });
}
