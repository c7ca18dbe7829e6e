import type { Catalogue, FieldSpace, Grid, Precision, TimeModel } from "@rossby/core";
import { layerBytes, requireMemory } from "@rossby/core/internal";

/** q, ψ, a stage and three slopes, and the solver's spectrum and unit response. */
const KERNEL_FIELDS = 8;
/** The 64-bit copies that output holds at one time. */
const COPIED_FIELDS = 4;

/** Refuses a grid that cannot fit, even without the terms and the matrices of its coast. */
export function requireRoom(grid: Grid, layers: number, precision: Precision = "float64"): void {
  const fieldBytes = layers * layerBytes(grid, precision === "float64" ? 8 : 4);
  requireMemory(KERNEL_FIELDS * fieldBytes, copiedBytes(grid, layers));
}

function copiedBytes(grid: Grid, layers: number): number {
  return layers * COPIED_FIELDS * layerBytes(grid, 8);
}

/** The statistics are written all at once, and each is made from as much again. */
function statisticsBytes({ axes, statistics = [] }: Catalogue): number {
  const lengthOf = (dim: string) => axes.find(({ name }) => name === dim)?.values.length ?? 1;
  const counts = statistics.map(({ dims }) =>
    dims.reduce((count, dim) => count * lengthOf(dim), 1),
  );
  return 2 * 8 * counts.reduce((sum, count) => sum + count, 0);
}

/** The most that a run of a model holds at one time, without its figures. Refuses one that cannot fit. */
export function runBytes(model: TimeModel, { workspace, grid, layers }: FieldSpace): number {
  const checkpoint = Object.values(model.save()).reduce((sum, part) => sum + part.byteLength, 0);
  const copies = copiedBytes(grid, layers) + checkpoint + statisticsBytes(model.catalogue);
  requireMemory(workspace.bytes, copies);
  return workspace.bytes + copies;
}
