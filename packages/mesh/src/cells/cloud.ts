import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { BoxTree } from "../plane/box-tree.ts";
import { boxOf, distanceFrom, formatPoint, indices, lengthOf, pointAt } from "../plane/geometry.ts";
import { createLocator } from "./locate.ts";
import { boundaryEdges, cellCentroid, edgeNormal } from "./measures.ts";
import type { Mesh } from "./mesh.ts";

/** Points that fill a domain, for methods that need no cells. */
export interface PointCloud {
  readonly count: number;
  /** x₀, y₀, x₁, y₁, … The mesh's points come first, with their numbers. */
  readonly points: Float64Array;
  /** The points on the boundary, loop by loop. */
  readonly boundary: Int32Array;
  /** Laid out like `points`: the outward unit normal, which bisects a corner, or zero inside. */
  readonly normals: Float64Array;
  /** Where the cloud came from. It has the loops and tags, and cells to draw results on. */
  readonly mesh: Mesh;
}

/** The points that `pointCloud` adds to those of its mesh. */
export interface CloudOptions {
  /** Adds those centroids of cells at which this is true. */
  centres?: ((x: number, y: number) => boolean) | undefined;
}

/** The points of a mesh: a grid from `rectangleMesh`, or an irregular cloud from `triangulate`. */
export function pointCloud(mesh: Mesh, options: CloudOptions = {}): PointCloud {
  requireKnownOptions(options, ["centres"]);
  const { centres } = options;
  const added = centres
    ? Array.from(indices(mesh.cellCount), (cell) => cellCentroid(mesh, cell)).filter((at) =>
        centres(...at),
      )
    : [];
  const points = Float64Array.from([...mesh.points, ...added.flat()]);
  const normals = new Float64Array(points.length);
  for (const loop of mesh.loops) {
    for (const [k, point] of loop.points.entries()) {
      const [a, b] = [loop.edges.at(k - 1) as number, loop.edges[k]].map((edge) =>
        edgeNormal(mesh, edge),
      );
      const [x, y] = [a[0] + b[0], a[1] + b[1]];
      normals.set([x / lengthOf(x, y), y / lengthOf(x, y)], 2 * point);
    }
  }
  const boundary = boundaryEdges(mesh).map((edge) => mesh.edges[2 * edge]);
  return { count: points.length / 2, points, boundary, normals, mesh };
}

/** A test of whether the straight way between two places stays in a mesh, or on its boundary. */
function lineOfSight(mesh: Mesh) {
  const { points, edges } = mesh;
  const ends = [...boundaryEdges(mesh)].flatMap((edge) => [edges[2 * edge], edges[2 * edge + 1]]);
  const shore = BoxTree.ofSegments(points, ends);
  const { locate } = createLocator(mesh);
  return (x0: number, y0: number, x1: number, y1: number): boolean => {
    const [dx, dy] = [x1 - x0, y1 - y0];
    // The shore parts the way into stretches, each all at sea or all on land.
    const shares: number[] = [];
    shore.each(boxOf([x0, y0, x1, y1]), (edge) => {
      const [ax, ay] = pointAt(points, ends[2 * edge]);
      const [bx, by] = pointAt(points, ends[2 * edge + 1]);
      const [a, b] = [dx * (ay - y0) - dy * (ax - x0), dx * (by - y0) - dy * (bx - x0)];
      if (
        Math.min(a, b) > 1e-9 * (dx * dx + dy * dy) ||
        Math.max(a, b) < -1e-9 * (dx * dx + dy * dy)
      )
        return;
      const share = ((ax - x0) * (by - ay) - (ay - y0) * (bx - ax)) / (b - a);
      shares.push(share > 0 ? Math.min(share, 1) : 0);
    });
    if (shares.length === 0) return true;
    return [...shares.sort((a, b) => a - b), 1].every((end, k) => {
      const start = shares[k - 1] ?? 0;
      return (
        end - start < 1e-9 ||
        locate(x0 + (dx * (start + end)) / 2, y0 + (dy * (start + end)) / 2) >= 0
      );
    });
  };
}

/** Each search gives the numbers of points, the nearest first. A point is its own nearest neighbour. */
export interface NeighbourSearch {
  /** The `count` nearest points, or all there are. */
  nearest(x: number, y: number, count: number): Int32Array;
  within(x: number, y: number, radius: number): Int32Array;
}

/** Finds the points round a place. Those behind land are passed over, unless `throughLand` is set. */
export function neighbourSearch(
  { points, mesh }: PointCloud,
  options: { throughLand?: boolean | undefined } = {},
): NeighbourSearch {
  requireKnownOptions(options, ["throughLand"]);
  const tree = BoxTree.ofPoints(points);
  const sees = options.throughLand ? undefined : lineOfSight(mesh);

  function search(x: number, y: number, count: number, radius: number): Int32Array {
    if (!Number.isFinite(x + y)) throw new InputError(`${formatPoint(x, y)} is not a place.`);
    const [found, gaps]: number[][] = [[], []];
    const visit = (point: number) => {
      const gap = distanceFrom(points, point, x, y);
      let rank = found.length;
      while (
        rank > 0 &&
        (gaps[rank - 1] > gap || (gaps[rank - 1] === gap && found[rank - 1] > point))
      )
        rank--;
      if (
        rank < count &&
        gap <= radius &&
        (!sees || sees(x, y, points[2 * point], points[2 * point + 1]))
      ) {
        found.splice(rank, 0, point);
        gaps.splice(rank, 0, gap);
        found.length = gaps.length = Math.min(found.length, count);
      }
      return found.length < count ? radius : gaps[count - 1];
    };
    tree.around(x, y, visit, radius);
    return Int32Array.from(found);
  }

  return {
    nearest: (x, y, count) => search(x, y, requireNumber(count, "count", ["count"]), Infinity),
    within: (x, y, radius) =>
      search(x, y, Infinity, requireNumber(radius, "nonNegative", ["radius"])),
  };
}
