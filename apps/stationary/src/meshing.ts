// The mesh of a basin, which may grade itself towards the western boundary layer.

import { formatNumber, InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import {
  boundaryEdges,
  cellArea,
  type Domain,
  domainArea,
  edgeNormal,
  gradedSize,
  type Mesh,
  rectangleMesh,
  type Size,
  triangulate,
  voronoiMesh,
} from "@rossby/mesh";
import { WESTWARD } from "@rossby/mesh/internal";
import { layerWidth } from "./equation.ts";
import type { Equation, StationaryScheme } from "./scheme.ts";

/** How a basin is meshed. */
export interface MeshOptions {
  /** The length of a typical edge, or a function of x and y. Default: a thirtieth of the basin's longer side. */
  size?: Size | undefined;
  /** Whether the cells shrink towards western walls, to half the layer's width; or their size there, or on other walls. Default: true without a `size`. */
  grade?: boolean | number | { size: number; walls: "west" | "east" | "all" } | undefined;
  /** `crossed` cuts a box into squares and those along both diagonals. Default: Voronoi cells for a scheme that takes any, or else triangles. */
  cells?: "triangles" | "voronoi" | "crossed" | undefined;
  /** Of triangles [degrees]. Default: 30. */
  minAngle?: number | undefined;
}

/** The box round some points, as [west, east] and [south, north]. */
export const boxOf = (points: Float64Array) =>
  [0, 1].map((axis) => boundsOf(points.filter((_, n) => n % 2 === axis)));

export const usualSize = ({ outline }: Domain): number =>
  Math.max(...boxOf(outline.points).map(([low, high]) => high - low)) / 30;

/** A graded strip has about this many triangles for each on its wall. */
const CELLS_PER_WALL_CELL = 18;
/** More than any scheme could factor. */
const MOST_CELLS = 2e6;

function requireFew(cells: number, key: string): void {
  if (cells > MOST_CELLS)
    throw new InputError(
      `needs about ${formatNumber(cells, 2)} cells, and at most ${formatNumber(MOST_CELLS)} can be solved.`,
      { key: ["mesh", key] },
    );
}

function sizeOf(domain: Domain, equation: Equation, options: MeshOptions): Size {
  const { size = usualSize(domain), grade = options.size === undefined } = options;
  if (typeof size !== "function")
    requireFew(
      (2.3 * domainArea(domain)) / requireNumber(size, "positive", ["mesh", "size"]) ** 2,
      "size",
    );
  const width = layerWidth(equation);
  if (grade === false || (typeof grade !== "object" && equation.beta === 0)) return size;
  const { size: least, walls } =
    typeof grade === "object"
      ? grade
      : ({
          size: grade === true ? width / 2 : grade,
          walls: equation.beta > 0 ? "west" : "east",
        } as const);
  requireNumber(least, "positive", ["mesh", "grade"]);
  const graded = gradedSize(domain, { size, least, walls });
  requireFew((CELLS_PER_WALL_CELL * graded.length) / least, "grade");
  return graded.size;
}

/** It has the box's symmetries, which a pitchfork needs. */
function crossedMesh(
  domain: Domain,
  { coarsening = 1 }: StationaryScheme,
  { size = usualSize(domain), grade }: MeshOptions,
): Mesh {
  const [[west, east], [south, north]] = boxOf(domain.outline.points);
  const [lx, ly] = [east - west, north - south];
  if (domainArea(domain) < (1 - 1e-9) * lx * ly || typeof size !== "number" || grade)
    throw new InputError("can be crossed only in a plain box, with one size and no grade.", {
      key: ["mesh", "cells"],
    });
  const [nx, ny] = [lx, ly].map((side) =>
    Math.max(
      Math.round(side / (coarsening * requireNumber(size, "positive", ["mesh", "size"]))),
      1,
    ),
  );
  requireFew(4 * nx * ny, "size");
  return rectangleMesh({ nx, ny, lx, ly, origin: [west, south], pattern: "crossed" });
}

export function meshOf(
  domain: Domain,
  equation: Equation,
  scheme: StationaryScheme,
  options: MeshOptions,
): Mesh {
  requireKnownOptions(options, ["size", "grade", "cells", "minAngle"], ["mesh"]);
  const { cells = scheme.cells === "any" ? "voronoi" : "triangles", minAngle } = options;
  if (cells === "crossed") return crossedMesh(domain, scheme, options);
  if (cells !== "triangles" && (cells !== "voronoi" || scheme.cells !== "any"))
    throw new InputError(`cannot be ${cells} with ${scheme.name}.`, {
      key: ["mesh", "cells"],
      hint: "Only virtual-element takes voronoi.",
    });
  const fine = sizeOf(domain, equation, options);
  const { coarsening = 1 } = scheme;
  const size: Size =
    typeof fine === "number" ? coarsening * fine : (x, y) => coarsening * fine(x, y);
  try {
    return cells === "voronoi"
      ? voronoiMesh(domain, { size })
      : triangulate(domain, { size, minAngle });
  } catch (error) {
    if (!(error instanceof InputError) || error.key?.[0] === "mesh") throw error;
    throw new InputError(error.problem, {
      hint: error.hint,
      key: ["mesh", error.key?.[0] === "minAngle" ? "minAngle" : "size"],
    });
  }
}

/** A warning if the cells along western walls are wider than the boundary layer. */
export function resolutionNotices(
  mesh: Mesh,
  equation: Equation,
  { coarsening = 1 }: StationaryScheme,
): string[] {
  const western = boundaryEdges(mesh).filter(
    (edge) => -Math.sign(equation.beta) * edgeNormal(mesh, edge)[0] > WESTWARD,
  );
  const sides = Float64Array.from(western, (edge) =>
    Math.sqrt((mesh.cornersPerCell === 3 ? 2.3 : 1) * cellArea(mesh, mesh.edgeCells[2 * edge])),
  );
  const [typical, width] = [sides.sort()[sides.length >> 1] / coarsening, layerWidth(equation)];
  if (!(typical > 1.1 * width)) return [];
  return [
    `The cells on western walls are ${formatNumber(typical / width, 2)} times as wide as the boundary layer, which they may not resolve. Set mesh.grade: true, or a smaller mesh.size.`,
  ];
}
