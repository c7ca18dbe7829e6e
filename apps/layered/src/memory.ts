import { type Grid, layerBytes, type Precision } from "@rossby/core";

/** q, ψ, a stage and three slopes, and the solver's spectrum and unit response. */
const KERNEL_FIELDS = 8;
/** The 64-bit copies that output and checkpoints hold at one time. */
const COPIED_FIELDS = 4;

/** The memory that a run needs [bytes], without its terms and the matrices of its coast. */
export function memoryNeeded(grid: Grid, layers: number, precision: Precision = "float64"): number {
  return (
    layers * KERNEL_FIELDS * layerBytes(grid, precision === "float64" ? 8 : 4) +
    copiedBytes(grid, layers)
  );
}

export function copiedBytes(grid: Grid, layers: number): number {
  return layers * COPIED_FIELDS * layerBytes(grid, 8);
}
