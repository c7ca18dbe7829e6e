import { BoxTree } from "./box-tree.ts";
import { type Domain, ringsOf } from "./domain.ts";
import { distanceToSegment } from "./geometry.ts";
import type { Size } from "./size.ts";

/** How `gradedSize` shrinks cells towards some walls. */
export interface Grading {
  /** The size far from the walls. */
  size: Size;
  /** The size on them. */
  least: number;
  /** Which walls. Default: all. */
  walls?: "west" | "east" | "all" | undefined;
}

/** Cells keep their least size for this many cells, and then grow by this share of the distance. */
const GRADING = { cells: 4, growth: 0.25 };
/** A wall is a western one if its outward normal points this much to the west. */
export const WESTWARD = 0.3;

/** A size that shrinks towards some walls of a domain, and the length of those walls. */
export function gradedSize(
  domain: Domain,
  { size, least, walls = "all" }: Grading,
): { size: Size; length: number } {
  const ends: number[] = [];
  let length = 0;
  for (const { points } of ringsOf(domain))
    for (let n = 0; n < points.length; n += 2) {
      const next = (n + 2) % points.length;
      const [dx, dy] = [points[next] - points[n], points[next + 1] - points[n + 1]];
      const facing = walls === "west" ? -dy : dy;
      if (walls !== "all" && facing <= WESTWARD * Math.hypot(dx, dy)) continue;
      ends.push(points[n], points[n + 1], points[next], points[next + 1]);
      length += Math.hypot(dx, dy);
    }
  if (ends.length === 0) return { size, length };
  const points = Float64Array.from(ends);
  const tree = BoxTree.ofSegments(
    points,
    new Int32Array(points.length / 2).map((_, n) => n),
  );
  const sizeAt = (x: number, y: number) => {
    const plain = typeof size === "function" ? size(x, y) : size;
    const gap = (wall: number) => distanceToSegment(points, 2 * wall, 2 * wall + 1, x, y);
    const nearest = tree.nearest(
      x,
      y,
      gap,
      GRADING.cells * least + (plain - least) / GRADING.growth,
    );
    if (nearest < 0) return plain;
    return Math.min(
      plain,
      least + GRADING.growth * Math.max(gap(nearest) - GRADING.cells * least, 0),
    );
  };
  return { size: sizeAt, length };
}
