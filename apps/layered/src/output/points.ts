// Values point by point, for output.

import type { Field, Position } from "@rossby/core";
import { cellU, cellV } from "@rossby/core/internal";
import { wetPoints } from "../lattice.ts";
import type { Flow, Ocean } from "../ocean.ts";

/** A value for the point that has index `at` in a field, in one of its layers. */
export type PointValue = (at: number, layer: number) => number;

/** The mean of a cell's corners, from its south-west vertex. */
export const cornerMean = ({ values, shape: { rowStride: row } }: Field, at: number): number =>
  (values[at] + values[at + 1] + values[at + row] + values[at + row + 1]) / 4;

export const stored =
  ({ values }: Field): PointValue =>
  (at) =>
    values[at];

/** A field at the cell centres, wherever it lives. */
export const atCentres = (field: Field): PointValue =>
  field.shape.position === "cell" ? stored(field) : (at) => cornerMean(field, at);

export function eastward({ space: { grid, rowStride: row } }: Ocean, flow: Flow): PointValue {
  if (flow.centres) return stored(flow.centres.u);
  const { values } = flow.psi;
  return (at) => cellU(values, at, row, grid.dy);
}

export function northward({ space: { grid, rowStride: row } }: Ocean, flow: Flow): PointValue {
  if (flow.centres) return stored(flow.centres.v);
  const { values } = flow.psi;
  return (at) => cellV(values, at, row, grid.dx);
}

/** Gathers the first layers of a value into an array, with `dry` at the points that touch no water. */
export function gather(
  { space }: Ocean,
  position: Position,
  layers: number,
  valueAt: PointValue,
  dry = Number.NaN,
): Float64Array {
  const wet = wetPoints(space, position);
  const extra = position === "cell" ? 0 : 1;
  const [width, height] = [space.grid.nx + extra, space.grid.ny + extra];
  const values = new Float64Array(layers * wet.length);
  for (let layer = 0, n = 0; layer < layers; layer++) {
    for (let j = 0; j < height; j++) {
      for (let i = 0, at = j * space.rowStride + layer * space.layerStride; i < width; i++, at++)
        values[n++] = wet[j * width + i] ? valueAt(at, layer) : dry;
    }
  }
  return values;
}

/** The mean over the volume of the sea of values in the cells of every layer. */
export function volumeMean({ space: { basin }, layers }: Ocean, cells: Float64Array): number {
  const { wet, wetCount, grid } = basin;
  let total = 0;
  for (let row = 0; row < layers.thickness.length * grid.ny; row++) {
    let sum = 0;
    for (let n = row * grid.nx; n < (row + 1) * grid.nx; n++)
      if (wet[n % wet.length]) sum += cells[n];
    total += layers.thickness[Math.floor(row / grid.ny)] * sum;
  }
  return total / (wetCount * layers.thickness.reduce((depth, h) => depth + h));
}
