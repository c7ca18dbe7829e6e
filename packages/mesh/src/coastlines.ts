/// <reference path="./world-atlas.d.ts" />
import type { Region } from "@rossby/core";
import { geoEquirectangular, geoStream } from "d3-geo";
import { feature } from "topojson-client";
import { middleOf, normaliseRegion, regionSize } from "./region.ts";

/** A closed outline, as points (x, y) in metres. */
export type Ring = [number, number][];

/**
 * The outlines of the world's land in a region's coordinates, from Natural Earth at 1:50 million.
 * A point is on land if it lies inside an odd number of them.
 */
export async function coastlines(region: Region): Promise<Ring[]> {
  const { longitude, latitude } = normaliseRegion(region);
  const { lx, ly } = regionSize(region);
  const { default: world } = await import("world-atlas/land-50m.json");
  // Degrees from the region's middle meridian, cut on the far side of the Earth.
  const degrees = geoEquirectangular()
    .rotate([-middleOf(longitude), 0])
    .scale(180 / Math.PI)
    .translate([0, 0])
    .reflectY(true)
    .precision(0);

  const rings: Ring[] = [];
  const ignore = () => {};
  const collector = {
    lineStart: () => rings.push([]),
    point(east: number, north: number) {
      const x = lx * (0.5 + east / (longitude[1] - longitude[0]));
      rings[rings.length - 1].push([x, (ly * (north - latitude[0])) / (latitude[1] - latitude[0])]);
    },
    lineEnd: ignore,
    polygonStart: ignore,
    polygonEnd: ignore,
  };
  geoStream(feature(world, world.objects.land), degrees.stream(collector));
  return rings;
}
