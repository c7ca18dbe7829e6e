// Cells of second order have a node at each corner and one in the middle of each edge.
import { createMesh, type Mesh } from "./mesh.ts";

/** x₀, y₀, x₁, y₁, … of the mesh's points, and then of the middles of its edges. */
export function nodesOf({ points, edges, midpoints }: Mesh): Float64Array {
  const nodes = new Float64Array(points.length + edges.length);
  nodes.set(points);
  for (let n = 0; n < edges.length; n++) {
    const [first, axis] = [n - (n % 2), n % 2];
    nodes[points.length + n] =
      midpoints?.[n] ?? (points[2 * edges[first] + axis] + points[2 * edges[first + 1] + axis]) / 2;
  }
  return nodes;
}

/** The same cells as polygons through all those nodes. Each starts at a corner. */
export function polygonsOf(mesh: Mesh): Mesh {
  const { cells, cellEdges, pointCount } = mesh;
  return createMesh({
    points: nodesOf(mesh),
    cells: new Int32Array(2 * cells.length).map((_, n) =>
      n % 2 === 0 ? cells[n >> 1] : pointCount + cellEdges[n >> 1],
    ),
    cellStarts: mesh.cellStarts.map((start) => 2 * start),
  });
}
