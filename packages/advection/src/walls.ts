import { type Basin, InputError } from "@rossby/core";

/**
 * How a stencil narrows near a wall.
 * - `symmetric`: five points with three wet cells on each side of the face, three with two, else two.
 * - `directional`: the widest upwind stencil whose own cells are all wet.
 */
export type WallRule = "symmetric" | "directional";

/** Wet cells in a line from (i, j) on, up to three. */
function wetRun(basin: Basin, i: number, j: number, di: number, dj: number): number {
  let count = 0;
  while (count < 3 && basin.isWet(i + count * di, j + count * dj)) count++;
  return count;
}

function widest(upwind: number, downwind: number, rule: WallRule): number {
  if (upwind === 0 || downwind === 0) return 0;
  const reach = Math.min(upwind, rule === "symmetric" ? downwind : downwind + 1);
  return reach === 1 ? 2 : 2 * reach - 1;
}

/**
 * The points (5, 3 or 2, or 0 if the face is closed) that the face behind cell (i, j) may use,
 * for flow in the direction (di, dj) and against it.
 */
export type StencilWidths = (i: number, j: number, di: number, dj: number) => [number, number];

export function stencilWidths(basin: Basin, rule: WallRule): StencilWidths {
  if (rule !== "symmetric" && rule !== "directional") {
    throw new InputError(`must be symmetric or directional, not ${rule}.`, {
      key: ["scheme", "wallRule"],
    });
  }
  return (i, j, di, dj) => {
    const behind = wetRun(basin, i - di, j - dj, -di, -dj);
    const ahead = wetRun(basin, i, j, di, dj);
    return [widest(behind, ahead, rule), widest(ahead, behind, rule)];
  };
}
