import { InputError, type Region, requireKnownOptions } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { readGeoJson } from "../formats/geojson.ts";
import { readOutlineTable } from "../formats/outline-table.ts";
import { createDomain, type Domain } from "../plane/domain.ts";
import { boxOf, flatPoints, formatPoint, type Point } from "../plane/geometry.ts";
import { ringArea, Sides } from "../plane/sides.ts";
import { middleOf, normaliseRegion, regionSize } from "../region.ts";
import { boxOfRings } from "./boolean.ts";
import { COAST_OPTIONS, type Coast, type CoastOptions, tidyCoast } from "./sea.ts";

import { boxWithout, pointsOf, type RegionCoast, regionCoast } from "./sources.ts";

/** How the outlines in a file are read as a coast. */
export interface CoastFileOptions extends CoastOptions {
  /** Longitude and latitude, or x and y. Default: `degrees` for GeoJSON, and by the header for CSV. */
  coordinates?: "degrees" | "plane" | undefined;
  /** What the polygons enclose. Default: `sea`. */
  polygons?: "sea" | "land" | undefined;
  /** The box to cut out, for degrees. Default: the box round the polygons. */
  region?: Region | undefined;
}

const FILE_OPTIONS = [...COAST_OPTIONS, "coordinates", "polygons", "region"] as const;

/** A step of between 270° and 360° crosses the date line: the longitudes then run on past it. */
function continuous(ring: Point[]): Point[] {
  let turn = 0;
  return ring.map(([longitude, latitude], n) => {
    const step = n > 0 ? longitude - ring[n - 1][0] : 0;
    if (Math.abs(step) > 270 && Math.abs(step) < 360) turn -= 360 * Math.sign(step);
    return [longitude + turn, latitude];
  });
}

/** Rings that are continuous, and all in the same turn of the Earth as the first. */
function unwrapped(given: Point[][]): Point[][] {
  const rings = given.map(continuous);
  const middles = rings.map((ring) => middleOf(boundsOf(ring.map(([longitude]) => longitude))));
  return rings.map((ring, n) => {
    const turn = 360 * Math.round((middles[0] - middles[n]) / 360);
    return ring.map(([longitude, latitude]) => [longitude + turn, latitude]);
  });
}

function requireDegrees(polygons: Point[][][]): void {
  const stray = polygons.flat(2).find(([x, y]) => Math.abs(x) > 540 || Math.abs(y) > 90);
  if (!stray) return;
  throw new InputError(`${formatPoint(...stray)} is not a longitude and a latitude.`, {
    hint: "For x and y, give coordinates: plane.",
  });
}

/** The turns of the Earth in which a polygon is laid down, so that one of them meets the region. */
const TURNS = [-720, -360, 0, 360, 720];

function mayReach(outline: Point[], { longitude, latitude }: Region): boolean {
  const [west, south, east, north] = boxOf(outline.flat());
  const overlaps = (turn: number) => west + turn < longitude[1] && east + turn > longitude[0];
  return south < latitude[1] && north > latitude[0] && TURNS.some(overlaps);
}

/** Checked in the file's own coordinates, so that a fault can be found there. */
function domainsOf(polygons: Point[][][], region?: Region): Domain[] {
  return polygons.flatMap(([outline, ...holes], n) => {
    if (region && !mayReach(outline, normaliseRegion(region))) return [];
    try {
      return createDomain({ outline, holes });
    } catch (error) {
      throw error instanceof InputError && polygons.length > 1
        ? error.at({ place: `polygon ${n + 1}` })
        : error;
    }
  });
}

function coastInDegrees(polygons: Point[][][], options: CoastFileOptions): RegionCoast {
  requireDegrees(polygons);
  const given = pointsOf(domainsOf(polygons.map(unwrapped), options.region));
  const [west, south, east, north] = boxOfRings(given);
  const region = normaliseRegion(
    options.region ?? { longitude: [west, east], latitude: [south, north] },
  );
  const { longitude, latitude } = region;
  const { lx, ly } = regionSize(region);
  const rings = TURNS.flatMap((turn) =>
    given.map((ring) =>
      ring.map((value, k) =>
        k % 2
          ? ly * ((value - latitude[0]) / (latitude[1] - latitude[0]))
          : lx * ((value + turn - longitude[0]) / (longitude[1] - longitude[0])),
      ),
    ),
  );
  const outside = boxWithout(rings, [0, 0, lx, ly]);
  if (options.polygons === "land") return regionCoast(region, outside, options);
  const inside = boxWithout(outside.rings, [0, 0, lx, ly]);
  return regionCoast(region, options.region ? inside : { rings: inside.rings }, options);
}

function coastOf(polygons: Point[][][], options: CoastFileOptions): Coast & Partial<RegionCoast> {
  const { coordinates, polygons: kind = "sea" } = options;
  if (kind !== "sea" && kind !== "land")
    throw new InputError(`must be sea or land, not ${kind}.`, { key: ["polygons"] });
  if (coordinates === "degrees") return coastInDegrees(polygons, options);
  if (coordinates !== "plane")
    throw new InputError(`must be degrees or plane, not ${coordinates}.`, { key: ["coordinates"] });
  if (options.region) throw new InputError("needs a coast in degrees.", { key: ["region"] });
  const rings = pointsOf(domainsOf(polygons));
  return tidyCoast(kind === "sea" ? { rings } : boxWithout(rings, boxOfRings(rings)), options);
}

/** One sea from the polygons of GeoJSON, as text or parsed. */
export function coastFromGeoJson(
  source: string | object,
  options: CoastFileOptions = {},
): Coast & Partial<RegionCoast> {
  requireKnownOptions(options, FILE_OPTIONS);
  return coastOf(readGeoJson(source), {
    ...options,
    coordinates: options.coordinates ?? "degrees",
  });
}

/** One sea from a table of corners. Of its rings, those inside another are holes. */
export function coastFromCsv(
  text: string,
  options: CoastFileOptions = {},
): Coast & Partial<RegionCoast> {
  requireKnownOptions(options, FILE_OPTIONS);
  const { rings, inDegrees, gaps } = readOutlineTable(text);
  const coordinates = options.coordinates ?? (inDegrees ? "degrees" : "plane");
  const placed = (given: Point[][]) => (coordinates === "degrees" ? unwrapped(given) : given);
  const parted =
    gaps.length > 0 ? acrossGaps(rings, gaps, placed, options) : { rings, notices: [] };
  const coast = coastOf(nested(placed(parted.rings)), { ...options, coordinates });
  return { ...coast, notices: [...parted.notices, ...coast.notices] };
}

const isClosed = (ring: Point[]) => ring.length > 3 && String(ring[0]) === String(ring.at(-1));

function isPolygon(outline: Point[], ...holes: Point[][]): boolean {
  try {
    return Boolean(createDomain({ outline, holes }));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * An empty row may end a ring, or be a slip in the middle of one. Rings that return to their first
 * corner show which. Open pieces are one ring if that does not cross itself.
 */
function acrossGaps(
  pieces: Point[][],
  gaps: number[],
  placed: (rings: Point[][]) => Point[][],
  { polygons }: CoastFileOptions,
): { rings: Point[][]; notices: string[] } {
  const closed: Point[][] = [[]];
  for (const piece of pieces) {
    if (isClosed(closed[closed.length - 1])) closed.push([]);
    for (const corner of piece) closed[closed.length - 1].push(corner);
  }
  if (closed.every(isClosed)) return { rings: closed, notices: [] };

  const [rows, joined] = [`empty rows, the first at line ${gaps[0]},`, pieces.flat()];
  const couldBeRings = pieces.every((piece) => piece.length > 2);
  if (!couldBeRings) return { rings: [joined], notices: [] };
  if (!isPolygon(placed([joined])[0]))
    return { rings: pieces, notices: [`The outline's ${rows} are taken to part its rings.`] };
  const hasIslands = nested(placed(pieces)).some(
    ([outline, ...holes]) => holes.length > 0 && isPolygon(outline, ...holes),
  );
  if (!hasIslands && polygons !== "land")
    return { rings: [joined], notices: [`The outline's ${rows} are passed over: it is one ring.`] };
  throw new InputError(`line ${gaps[0]} is empty, and may or may not part two rings.`, {
    hint: "Remove it, or write NaN on it.",
  });
}

/** Sorts rings into polygons. A ring with any corner inside a larger outline is a hole in it. */
function nested(rings: Point[][]): Point[][][] {
  const sorted = rings
    .map((ring) => ({ ring, area: Math.abs(ringArea(ring.flat())) }))
    .sort((a, b) => b.area - a.area);
  const sides = new Sides(sorted.map(({ ring }) => flatPoints(ring)));
  const polygons = new Map<number, Point[][]>();
  sorted.forEach(({ ring }, n) => {
    const larger = ring.map((corner) =>
      [...sides.ringsAround(...corner)].filter((other) => other < n),
    );
    const polygon = polygons.get(larger.flat().reduce((a, b) => Math.max(a, b), -1));
    if (polygon) polygon.push(ring);
    else polygons.set(n, [ring]);
  });
  return [...polygons.values()];
}
