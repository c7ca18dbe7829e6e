import { InputError, suggest } from "@rossby/core";
import {
  angleAt,
  centroid,
  distance,
  indices,
  type Point,
  pointAt,
  signedArea,
} from "../plane/geometry.ts";
import type { Mesh } from "./mesh.ts";

/** A cell's corners, counter-clockwise, as a view into the mesh. */
export const cellCorners = ({ cells, cellStarts }: Mesh, cell: number): Int32Array =>
  cells.subarray(cellStarts[cell], cellStarts[cell + 1]);

/** The area of the polygon through a cell's corners. */
export const cellArea = ({ points, cells, cellStarts }: Mesh, cell: number): number =>
  signedArea(points, cells, cellStarts[cell], cellStarts[cell + 1]);

/** The centroid of the polygon through a cell's corners. */
export const cellCentroid = (mesh: Mesh, cell: number): Point =>
  centroid(mesh.points, cellCorners(mesh, cell));

/** The greatest distance between two corners of a cell. */
export function cellDiameter({ points, cells, cellStarts }: Mesh, cell: number): number {
  let diameter = 0;
  for (let k = cellStarts[cell]; k < cellStarts[cell + 1]; k++)
    for (let l = cellStarts[cell]; l < k; l++)
      diameter = Math.max(diameter, distance(points, cells[k], cells[l]));
  return diameter;
}

/** The distance between an edge's ends. */
export const edgeLength = ({ points, edges }: Mesh, edge: number): number =>
  distance(points, edges[2 * edge], edges[2 * edge + 1]);

/** The unit normal from an edge's left cell to its right one: outward, on the boundary. */
export function edgeNormal(mesh: Mesh, edge: number): Point {
  const [x0, y0] = pointAt(mesh.points, mesh.edges[2 * edge]);
  const [x1, y1] = pointAt(mesh.points, mesh.edges[2 * edge + 1]);
  const length = edgeLength(mesh, edge);
  return [(y1 - y0) / length, (x0 - x1) / length];
}

/** The edges of the boundary, loop by loop. */
export const boundaryEdges = ({ loops }: Mesh): Int32Array =>
  Int32Array.from(loops.flatMap(({ edges }) => [...edges]));

/** The edges that bear any of some tags. */
export function taggedEdges(mesh: Mesh, ...tags: string[]): Int32Array {
  const wanted = tags.map((tag) => {
    if (mesh.tags.includes(tag)) return mesh.tags.indexOf(tag);
    throw new InputError(`The mesh has no tag "${tag}".`, { hint: suggest(tag, mesh.tags) });
  });
  return indices(mesh.edgeCount).filter((edge) => wanted.includes(mesh.edgeTags[edge]));
}

/** The area of a mesh, and the extremes of its angles and edges. */
export interface MeshQuality {
  area: number;
  /** Angles inside the cells [degrees]. */
  smallestAngle: number;
  largestAngle: number;
  shortestEdge: number;
  meanEdge: number;
  longestEdge: number;
}

/** Measures the angles and the edges of all cells. */
export function meshQuality(mesh: Mesh): MeshQuality {
  let [area, smallestAngle, largestAngle] = [0, 360, 0];
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    area += cellArea(mesh, cell);
    const corners = cellCorners(mesh, cell);
    for (let k = 0, n = corners.length; k < n; k++) {
      const angle = angleAt(mesh.points, corners[k], corners[(k + 1) % n], corners[(k + 2) % n]);
      smallestAngle = Math.min(smallestAngle, angle);
      largestAngle = Math.max(largestAngle, angle);
    }
  }
  let [shortestEdge, meanEdge, longestEdge] = [Infinity, 0, 0];
  for (let edge = 0; edge < mesh.edgeCount; edge++) {
    const length = edgeLength(mesh, edge);
    shortestEdge = Math.min(shortestEdge, length);
    longestEdge = Math.max(longestEdge, length);
    meanEdge += length / mesh.edgeCount;
  }
  return { area, smallestAngle, largestAngle, shortestEdge, meanEdge, longestEdge };
}
