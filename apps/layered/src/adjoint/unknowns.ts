// The distinct values of the fields on a grid, by their indices in one layer of a field.
import type { FieldSpace, Position } from "@rossby/core";
import { wrapColumn, wrapRow } from "@rossby/core/internal";
import { steppedPoints } from "../lattice.ts";

/** A point's index, or that of the point which it repeats. */
export const indexOf = ({ grid, rowStride }: FieldSpace, i: number, j: number): number =>
  wrapColumn(grid, i) + wrapRow(grid, j) * rowStride;

/** The wet cells, or the interior vertices without those that repeat others. */
export function distinctPoints(space: FieldSpace, position: Position): Int32Array {
  const { nx, ny } = space.grid;
  const [stepped, width] = [steppedPoints(space, position), nx + Number(position === "vertex")];
  const indices: number[] = [];
  for (let j = 0; j < ny; j++)
    for (let i = 0; i < nx; i++) if (stepped[j * width + i]) indices.push(i + j * space.rowStride);
  return Int32Array.from(indices);
}

/** The vertices of each shore. */
export const shoreVertices = (space: FieldSpace): Int32Array[] =>
  space.shores.all.map(({ vertices }) =>
    Int32Array.from(vertices, ({ i, j }) => indexOf(space, i, j)),
  );

export function sumAt(values: ArrayLike<number>, indices: Int32Array): number {
  let sum = 0;
  for (let n = 0; n < indices.length; n++) sum += values[indices[n]];
  return sum;
}
