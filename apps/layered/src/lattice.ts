// The points at which q lives: the wet cells, or the vertices that touch them.

import type { FieldSpace, Position } from "@rossby/core";
import { type Facing, linksOf, SIDES, wrapColumn } from "@rossby/core/internal";

/** 1 for each point that touches water, and 0 for the others. */
export function wetPoints({ basin, grid, shores }: FieldSpace, position: Position): Uint8Array {
  if (position === "cell") return basin.wet;
  const wet = basin.interior.slice();
  for (const { i, j } of shores.all.flatMap(({ vertices }) => vertices)) {
    wet[j * (grid.nx + 1) + i] = 1;
    if (grid.periodic && i === 0) wet[j * (grid.nx + 1) + grid.nx] = 1;
  }
  return wet;
}

/** 1 for each point at which q is stepped. On the coast's vertices it follows from ψ instead. */
export const steppedPoints = ({ basin }: FieldSpace, position: Position): Uint8Array =>
  position === "cell" ? basin.wet : basin.interior;

/** A stepped point (i, j) that has land next to it on one side. */
export interface Edge {
  i: number;
  j: number;
  side: Facing;
  /** The island on that side, or a negative number for an outer shore. */
  island: number;
}

/** The wall faces of wet cells, by rows. */
export function cellEdges({ basin, grid, shores }: FieldSpace): Edge[] {
  return shores.all
    .flatMap(({ vertices }, shore) =>
      // Each wall face is found from its southern or western end.
      vertices.flatMap((end) =>
        SIDES.flatMap((side) => {
          const [i, j] = [
            wrapColumn(grid, end.i + Math.min(side.di, 0)),
            end.j + Math.min(side.dj, 0),
          ];
          const isWall = basin.isWet(i, j) && !basin.isWet(i - side.di, j - side.dj);
          return isWall ? [{ i, j, side, island: shore - shores.seaSizes.length }] : [];
        }),
      ),
    )
    .sort((a, b) => a.j - b.j);
}

/** The edges that make up the contour around each island, along which its circulation is taken. */
export function islandEdges(space: FieldSpace, position: Position): Edge[] {
  const { basin, grid, shores } = space;
  if (shores.islands.length === 0) return [];
  if (position === "cell") return cellEdges(space).filter(({ island }) => island >= 0);
  return shores.islands.flatMap((shore, island) =>
    linksOf(basin, shore).map(({ i, j, side }) => ({
      i: wrapColumn(grid, i + side.di),
      j: j + side.dj,
      side,
      island,
    })),
  );
}
