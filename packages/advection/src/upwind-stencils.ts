import type { Basin } from "@rossby/core";
import type { AdvectionScheme } from "./scheme.ts";
import { stencilWidths } from "./walls.ts";

/** For a flow across a face from the cell at −1 to the one at 0: each cell's place, and its weight in the face's value. */
// biome-ignore format: a table
const STENCILS: Record<number, [number, number][]> = {
  2: [[-1, 1 / 2], [0, 1 / 2]],
  3: [[-2, -1 / 6], [-1, 5 / 6], [0, 2 / 6]],
  5: [[-3, 2 / 60], [-2, -13 / 60], [-1, 47 / 60], [0, 27 / 60], [1, -3 / 60]],
};

/**
 * Each open face of a linear upwind scheme, as the one behind cell (i, j) in the direction (di, dj), with its stencils for
 * flow along that and against it. A seam's face comes at both of its ends.
 */
export function* upwindStencils(
  basin: Basin,
  { points, wallRule }: NonNullable<AdvectionScheme["upwind"]>,
) {
  const [widths, { nx, ny }] = [stencilWidths(basin, wallRule), basin.grid];
  for (const [di, dj] of [
    [1, 0],
    [0, 1],
  ])
    for (let j = 0; j < ny + dj; j++)
      for (let i = 0; i < nx + di; i++) {
        const [along, against] = widths(i, j, di, dj).map(
          (width) => STENCILS[Math.min(width, points)],
        );
        if (along)
          yield {
            i,
            j,
            di,
            dj,
            stencils: [along, against.map(([step, weight]) => [-1 - step, weight])],
          };
      }
}
