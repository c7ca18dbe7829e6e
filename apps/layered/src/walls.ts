import type { Grid, Walls } from "@rossby/core";
import { type Facing, slipLengthOf } from "@rossby/core/internal";

/**
 * 2 / (h (h + 2α)) [1/m²], for a slip length α. The vorticity on a wall is this times the rise of ψ
 * over the first cell, which is Thom's formula if α = 0.
 */
export function gripOf(walls: Walls, side: Facing, { dx, dy }: Grid): number {
  const spacing = side.di === 0 ? dy : dx;
  return 2 / (spacing * (spacing + 2 * slipLengthOf(walls, side.name)));
}
