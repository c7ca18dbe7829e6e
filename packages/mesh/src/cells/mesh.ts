import { type BoundaryLoop, blaming, InputError, type Mesh } from "@rossby/core";
import {
  flatPoints,
  formatPoint,
  indices,
  type Point,
  type PointsInput,
  pointAt,
  signedArea,
} from "../plane/geometry.ts";
import { findEdges, findLoops } from "./topology.ts";

export type { BoundaryLoop, Mesh };

/** The points and the cells from which `createMesh` makes a mesh. */
export interface MeshInput {
  points: PointsInput;
  /** Each cell's corners, either way round: lists, or flat (triangles, unless `cellStarts` is given). */
  cells: readonly (readonly number[])[] | ArrayLike<number>;
  cellStarts?: ArrayLike<number> | undefined;
  /** Names the edge between two points. Boundary edges default to `shore` and `island`. */
  edgeTag?: ((from: number, to: number, onBoundary: boolean) => string | undefined) | undefined;
  /** The middle of the edge between two points, if it is curved. */
  midpoint?: ((from: number, to: number) => Point | undefined) | undefined;
  cellTag?: ((cell: number) => string | undefined) | undefined;
}

export const defaultTag = (island: boolean): string => (island ? "island" : "shore");

function flatCells({ cells, cellStarts }: MeshInput): [ArrayLike<number>, Int32Array] {
  if (typeof cells[0] === "object") {
    const lists = cells as number[][];
    const starts = new Int32Array(lists.length + 1);
    for (const [cell, { length }] of lists.entries()) starts[cell + 1] = starts[cell] + length;
    return [lists.flat(), starts];
  }
  const starts = cellStarts
    ? Int32Array.from(cellStarts)
    : indices(Math.floor(cells.length / 3) + 1).map((cell) => 3 * cell);
  if (starts[0] !== 0 || starts.at(-1) !== cells.length)
    throw new InputError(`The ${cells.length} corners do not divide into whole cells.`);
  return [cells as ArrayLike<number>, starts];
}

function checkedCorners(corners: ArrayLike<number>, points: Float64Array): Int32Array {
  const used = new Uint8Array(points.length / 2);
  if (corners.length === 0) throw new InputError("The mesh has no cells.");
  for (let k = 0; k < corners.length; k++) {
    if (used[corners[k]] === undefined)
      throw new InputError(
        `A cell has the corner ${corners[k]}, but the points are numbered 0 to ${used.length - 1}.`,
      );
    used[corners[k]] = 1;
  }
  const loose = used.indexOf(0);
  if (loose >= 0)
    throw new InputError(`Point ${loose} ${formatPoint(...pointAt(points, loose))} is in no cell.`);
  return new Int32Array(corners);
}

function turnCounterClockwise(points: Float64Array, cells: Int32Array, starts: Int32Array) {
  for (let cell = 0; cell + 1 < starts.length; cell++) {
    const area = signedArea(points, cells, starts[cell], starts[cell + 1]);
    if (area < 0) cells.subarray(starts[cell] + 1, starts[cell + 1]).reverse();
    if (area !== 0) continue;
    const place = formatPoint(...pointAt(points, cells[starts[cell]] ?? 0));
    throw new InputError(`Cell ${cell}, at ${place}, has no area.`);
  }
}

function midpointsOf(
  points: Float64Array,
  edges: Int32Array,
  midpoint: NonNullable<MeshInput["midpoint"]>,
): Float64Array {
  const middles = new Float64Array(edges.length);
  for (let n = 0; n < edges.length; n += 2) {
    const [[ax, ay], [bx, by]] = [pointAt(points, edges[n]), pointAt(points, edges[n + 1])];
    middles.set(midpoint(edges[n], edges[n + 1]) ?? [(ax + bx) / 2, (ay + by) / 2], n);
  }
  return middles;
}

/** Makes a mesh of given points and cells, which keep their numbers. */
export function createMesh(input: MeshInput): Mesh {
  const points = blaming(["points"], () => flatPoints(input.points));
  const [corners, cellStarts] = flatCells(input);
  const cells = checkedCorners(corners, points);
  turnCounterClockwise(points, cells, cellStarts);
  const { edges, edgeCells, cellEdges } = findEdges(points, cells, cellStarts);
  const loops = findLoops({ points, cellStarts, edges, edgeCells, cellEdges });
  const [cellCount, edgeCount] = [cellStarts.length - 1, edges.length / 2];

  const numbers = new Map<string, number>();
  const numberOf = (tag: string | undefined) => {
    if (tag === undefined) return -1;
    if (!numbers.has(tag)) numbers.set(tag, numbers.size);
    return numbers.get(tag) as number;
  };
  const edgeTags = new Int32Array(edgeCount);
  const tagOf = (e: number) =>
    input.edgeTag?.(edges[2 * e], edges[2 * e + 1], edgeCells[2 * e + 1] < 0);
  for (const loop of loops)
    for (const e of loop.edges) edgeTags[e] = numberOf(tagOf(e) ?? defaultTag(loop.island));
  for (let e = 0; e < edgeCount; e++)
    if (edgeCells[2 * e + 1] >= 0) edgeTags[e] = numberOf(tagOf(e));
  const cellTags = new Int32Array(cellCount).map((_, cell) => numberOf(input.cellTag?.(cell)));

  const alike = cellStarts.every((start, cell) => start === cell * cellStarts[1]);
  return {
    ...{ pointCount: points.length / 2, cellCount, edgeCount, points },
    cornersPerCell: alike ? cellStarts[1] : 0,
    ...{ cellStarts, cells, cellEdges, edges, edgeCells, loops },
    ...{ tags: [...numbers.keys()], edgeTags, cellTags },
    ...(input.midpoint && { midpoints: midpointsOf(points, edges, input.midpoint) }),
  };
}

/** Drops the points that no cell uses. The rest keep their order, and `originals` has their old numbers. */
export function renumbered(points: ArrayLike<number>, cells: number[][]) {
  const numbers = new Int32Array(points.length / 2).fill(-1);
  for (const cell of cells) for (const corner of cell) numbers[corner] = 0;
  const originals = indices(numbers.length).filter((point) => numbers[point] === 0);
  for (const [n, original] of originals.entries()) numbers[original] = n;
  return {
    points: new Float64Array(2 * originals.length).map(
      (_, k) => points[2 * originals[k >> 1] + (k % 2)],
    ),
    cells: cells.map((cell) => cell.map((corner) => numbers[corner])),
    originals,
  };
}
