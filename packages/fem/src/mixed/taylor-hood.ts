import type { Mesh } from "@rossby/mesh";
import { CurvedCells } from "./cells.ts";
import { NodalSpace } from "./nodal-space.ts";

/** A stable pair of spaces for a velocity and a pressure. The linear space's nodes are the quadratic one's first. */
export interface TaylorHood {
  cells: CurvedCells;
  quadratic: NodalSpace;
  linear: NodalSpace;
}

const pairs = new WeakMap<Mesh, TaylorHood>();

/** P2-P1 on triangles, or Q8-Q4 on quadrilaterals. The cells curve through the mesh's `midpoints`. */
export function taylorHood(mesh: Mesh): TaylorHood {
  const known = pairs.get(mesh);
  if (known) return known;
  const cells = new CurvedCells(mesh);
  const [quadratic, linear] = (["quadratic", "linear"] as const).map(
    (degree) => new NodalSpace(cells, degree),
  );
  pairs.set(mesh, { cells, quadratic, linear });
  return taylorHood(mesh);
}

/** A linear function's values at all the quadratic space's nodes. */
export function raised({ pointCount, edgeCount, edges }: Mesh, values: Float64Array): Float64Array {
  const all = new Float64Array(pointCount + edgeCount);
  all.set(values);
  for (let e = 0; e < edgeCount; e++)
    all[pointCount + e] = (values[edges[2 * e]] + values[edges[2 * e + 1]]) / 2;
  return all;
}
