import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { createMesh, type Mesh } from "../cells/mesh.ts";
import { createDomain, type DomainInput, domainArea, ringsOf, sidesOf } from "../plane/domain.ts";
import { pointAt } from "../plane/geometry.ts";
import type { Sides } from "../plane/sides.ts";
import {
  DEFAULT_MAX_CELLS,
  requireFewCells,
  type Size,
  type SizeFunction,
  sizeFunction,
} from "../plane/size.ts";
import { divideBoundary, sharpCorners } from "./boundary.ts";
import { triangulateBoundary } from "./delaunay.ts";
import { advanceFront } from "./front.ts";
import { enforceQuality } from "./quality.ts";
import { smooth } from "./smooth.ts";
import { after, type Triangulation } from "./triangulation.ts";

/** The size and the shape of the triangles. */
export interface TriangulateOptions {
  /** No edge is longer than 1.5 times the size at its triangle's centroid. Default: no limit. */
  size?: Size | undefined;
  /** The smallest angle [degrees], from 0 to 30. Default: 30. */
  minAngle?: number | undefined;
  /** A mesh that would be larger is refused. Default: 4 million. */
  maxCells?: number | undefined;
}

const LARGEST_MIN_ANGLE = 30;
const SMOOTHING_SWEEPS = 3;

interface Demands {
  size: SizeFunction;
  minAngle: number;
  maxCells: number;
}

function meshWithoutTips(
  sides: Sides,
  tips: Map<number, number>,
  { size, minAngle, maxCells }: Demands,
) {
  const mesh = triangulateBoundary(divideBoundary(sides, size, tips, maxCells), maxCells);
  advanceFront(mesh, size);
  smooth(mesh);
  enforceQuality(mesh, size, minAngle);
  for (let sweep = 1; sweep < SMOOTHING_SWEEPS; sweep++) smooth(mesh);
  enforceQuality(mesh, size, minAngle);
  return mesh;
}

/** The sharp corners whose cut has been split, so that one triangle no longer fills the tip. */
function splitTips({ labels }: Triangulation, sides: Sides): Set<number> {
  const corners = labels.map((label) => label - sides.count).filter((corner) => corner >= 0);
  return new Set(corners.sort((a, b) => a - b).filter((corner, n) => corner === corners[n + 1]));
}

/** Puts back the tips of the sharp corners, and tags the boundary. */
function finish(
  { points, origins, twins, labels }: Triangulation,
  sides: Sides,
  tags: string[],
): Mesh {
  twins.forEach((twin, edge) => {
    const corner = labels[origins[edge]] - sides.count;
    if (twin >= 0 || corner < 0) return;
    points.push(...pointAt(sides.points, corner));
    origins.push(origins[edge], labels.push(corner) - 1, origins[after(edge)]);
  });
  const sideFrom = (point: number) => sides.previous[labels[point] - sides.count] ?? labels[point];
  return createMesh({
    points,
    cells: origins,
    edgeTag: (from, _, onBoundary) => (onBoundary ? tags[sideFrom(from)] : undefined),
  });
}

/**
 * Meshes a polygon with triangles. No angle is below `minAngle`, but for those of the polygon
 * itself: one isosceles triangle fills each such corner. Every corner is a point of the mesh.
 */
export function triangulate(input: DomainInput, options: TriangulateOptions = {}): Mesh {
  requireKnownOptions(options, ["size", "minAngle", "maxCells"]);
  const { size = Infinity, minAngle = LARGEST_MIN_ANGLE, maxCells = DEFAULT_MAX_CELLS } = options;
  if (!(minAngle >= 0 && minAngle <= LARGEST_MIN_ANGLE))
    throw new InputError(`must be from 0 to ${LARGEST_MIN_ANGLE} degrees, not ${minAngle}.`, {
      key: ["minAngle"],
    });
  requireNumber(maxCells, "count", ["maxCells"]);
  const domain = createDomain(input);
  const demands = { size: sizeFunction(size, domain), minAngle, maxCells };
  if (typeof size === "number")
    requireFewCells(domainArea(domain) / ((Math.sqrt(3) / 4) * size * size), maxCells);
  const sides = sidesOf(domain);
  const tips = minAngle > 0 ? sharpCorners(sides, demands.size) : new Map();
  const tags = ringsOf(domain).flatMap((ring) => ring.tags);
  // A tip that is too large for what lies near it is made smaller. That is seldom needed.
  for (;;) {
    const mesh = meshWithoutTips(sides, tips, demands);
    const split = splitTips(mesh, sides);
    if (split.size === 0) return finish(mesh, sides, tags);
    for (const corner of split) tips.set(corner, 0.6 * tips.get(corner));
  }
}
