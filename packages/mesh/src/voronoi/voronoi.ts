import { InputError, requireKnownOptions, requireNumber, seededRandom } from "@rossby/core";
import { createMesh, type Mesh, renumbered } from "../cells/mesh.ts";
import { createDomain, type DomainInput, domainArea, ringsOf, sidesOf } from "../plane/domain.ts";
import { DEFAULT_MAX_CELLS, requireFewCells, type Size, sizeFunction } from "../plane/size.ts";
import { triangulate } from "../triangles/triangulate.ts";
import { clippedVoronoi } from "./clip.ts";
import { cellsPerTriangle, diagramThroughRings, relax, scatterSeeds } from "./lloyd.ts";
import { absorbScraps, collapseShortEdges, cutToStarShapes } from "./tidy.ts";

/** The size or the number of Voronoi cells, and how they are evened out. */
export interface VoronoiOptions {
  /** The square root of a cell's area. Given with `cells`, it only grades them. */
  size?: Size | undefined;
  /** The number of seeds. A convex polygon gets exactly as many cells, from 2 up. */
  cells?: number | undefined;
  /** Steps of Lloyd's iteration. Default: 30. */
  iterations?: number | undefined;
  /** Picks the random start. Default: 1. */
  seed?: number | undefined;
  /** A mesh that would be larger is refused. Default: 4 million. */
  maxCells?: number | undefined;
}

/**
 * A centroidal Voronoi mesh of a polygon. Each cell is star-shaped about its centroid: where land
 * would spoil that, cells are cut or joined. Very short edges are collapsed.
 */
export function voronoiMesh(input: DomainInput, options: VoronoiOptions): Mesh {
  requireKnownOptions(options, ["size", "cells", "iterations", "seed", "maxCells"]);
  const { iterations = 30, seed = 1, maxCells = DEFAULT_MAX_CELLS } = options;
  if (options.size === undefined && options.cells === undefined)
    throw new InputError("A Voronoi mesh needs a size or a number of cells.");
  if (options.cells !== undefined) requireNumber(options.cells, "count", ["cells"]);
  requireNumber(iterations, "nonNegative", ["iterations"]);
  const random = seededRandom(requireNumber(seed, "finite", ["seed"]));
  const domain = createDomain(input);
  const sides = sidesOf(domain);

  const grading =
    typeof options.size === "function" ? sizeFunction(options.size, domain) : undefined;
  const area = domainArea(domain);
  const even = options.cells ? Math.sqrt(area / options.cells) : (options.size as number);
  const size = grading ?? sizeFunction(even, domain);
  if (!grading) requireFewCells(area / (even * even), maxCells);
  const backdrop = triangulate(domain, { size: (x, y) => 1.5 * size(x, y), minAngle: 0, maxCells });
  const shares = cellsPerTriangle(backdrop, size);
  const count =
    options.cells ?? Math.max(1, Math.round(shares.reduce((sum, share) => sum + share)));
  requireFewCells(count, maxCells);
  const seeds = scatterSeeds(backdrop, shares, count, random);
  for (let step = 0; step < iterations; step++)
    relax(seeds, clippedVoronoi(sides, seeds, count), grading, random);

  const diagram = diagramThroughRings(sides, seeds, random);
  collapseShortEdges(diagram, sides.count);
  cutToStarShapes(diagram);
  absorbScraps(diagram);
  collapseShortEdges(diagram, sides.count);
  const { points, cells, originals } = renumbered(diagram.points, diagram.cells);
  const tags = ringsOf(domain).flatMap((ring) => ring.tags);
  return createMesh({
    points,
    cells,
    edgeTag: (from, _, onBoundary) =>
      onBoundary ? tags[diagram.sideFrom.get(originals[from]) as number] : undefined,
  });
}
