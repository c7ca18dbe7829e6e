import { BoxTree } from "../plane/box-tree.ts";
import { boxOf, distanceToSegment, encloses } from "../plane/geometry.ts";
import type { Mesh } from "./mesh.ts";

/** Finds the cells of a mesh at given places. */
export interface Locator {
  /**
   * The cell that holds a point, or −1. A point on the boundary, to round-off, is inside.
   * A `guess`, such as the last answer, is tried first.
   */
  locate(x: number, y: number, guess?: number): number;
  /** The cell that holds a point, or else the nearest one. */
  nearest(x: number, y: number): number;
}

/** Finds cells in a time that grows as log n, on any mesh. */
export function createLocator({ points, cells, cellStarts, cellCount }: Mesh): Locator {
  const tree = new BoxTree(points, cells, cellStarts);
  const roundOff = 1e-12 * Math.max(...boxOf(points).map(Math.abs));
  const holds = (cell: number, x: number, y: number) =>
    encloses(points, cells, x, y, cellStarts[cell], cellStarts[cell + 1]);

  function gap(cell: number, x: number, y: number): number {
    const end = cellStarts[cell + 1];
    let least = Infinity;
    for (let k = cellStarts[cell], before = end - 1; k < end; before = k++)
      least = Math.min(least, distanceToSegment(points, cells[before], cells[k], x, y));
    return least;
  }

  function within(reach: number, x: number, y: number): number {
    const found = tree.find([x, y, x, y], (cell) => holds(cell, x, y));
    return found >= 0 ? found : tree.nearest(x, y, (cell) => gap(cell, x, y), reach);
  }

  return {
    locate: (x, y, guess = -1) =>
      guess >= 0 && guess < cellCount && holds(guess, x, y) ? guess : within(roundOff, x, y),
    nearest: (x, y) => within(Infinity, x, y),
  };
}
