import { type Grid, layerBytes, type Precision, requireMemory } from "@rossby/core";

/** q, ψ, a stage and three slopes, and the solver's spectrum and unit response. */
const KERNEL_FIELDS = 8;
/** The 64-bit copies that output and checkpoints hold at one time. */
const COPIED_FIELDS = 4;

/** Refuses a grid that cannot fit, even without the terms and the matrices of its coast. */
export function requireRoom(grid: Grid, layers: number, precision: Precision = "float64"): void {
  const fieldBytes = layers * layerBytes(grid, precision === "float64" ? 8 : 4);
  requireMemory(KERNEL_FIELDS * fieldBytes, copiedBytes(grid, layers));
}

export function copiedBytes(grid: Grid, layers: number): number {
  return layers * COPIED_FIELDS * layerBytes(grid, 8);
}
