// A line or a box of cells, even or stretched.

import { InputError, type Points, requireKnownOptions, type StretchedGrid } from "@rossby/core";
import { facesOf, stretchedAxis } from "@rossby/core/internal";

/** Without y, or with one row, the flow has one dimension. */
export interface GasGridOptions extends StretchedGrid {
  periodic?: "x" | "y" | "xy" | undefined;
}

function withRow(grid: GasGridOptions): GasGridOptions {
  requireKnownOptions(grid, ["nx", "lx", "ny", "ly", "stretch", "periodic"], ["grid"]);
  const isLine = !Array.isArray(grid.stretch?.y) && (grid.ny ?? 1) === 1;
  return isLine ? { ...grid, ny: 1, ly: grid.ly ?? 1 } : grid;
}

/** The numbers of cells in x and y. */
export const countsOf = (grid: GasGridOptions): number[] =>
  (["x", "y"] as const).map((axis) => stretchedAxis(withRow(grid), axis).cells);

/** The places of the faces. */
export function edgesOf(grid: GasGridOptions): Points {
  if (![undefined, "x", "y", "xy"].includes(grid.periodic))
    throw new InputError(`must be x, y, xy or left out, not ${grid.periodic}.`, {
      key: ["grid", "periodic"],
    });
  return { x: facesOf(withRow(grid), "x"), y: facesOf(withRow(grid), "y") };
}

export const widthsOf = (edges: Float64Array): Float64Array =>
  edges.slice(1).map((edge, n) => edge - edges[n]);
