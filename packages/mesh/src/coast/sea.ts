import { formatLength, formatNumber, InputError, requireNumber } from "@rossby/core";
import { defaultTag } from "../cells/mesh.ts";
import { createDomain, type Domain } from "../plane/domain.ts";
import { type Point, pointAt } from "../plane/geometry.ts";
import { ringArea, Sides } from "../plane/sides.ts";
import { boxOfRings, stepOf, subtract } from "./boolean.ts";
import { simplifyRings } from "./simplify.ts";
import { dam, damsAcrossNarrows } from "./straits.ts";

/** Lengths are in the unit of the result: metres, for a coast in degrees. */
export interface CoastOptions {
  /** The mesh size to simplify to. Default: a hundredth of the longer side of the sea's box. */
  size?: number | undefined;
  /** A place in the sea that is wanted, in the coordinates of the source. Default: the largest sea. */
  inside?: Point | undefined;
  /** Walls that close straits, each a line of places from land to land, like `inside`. */
  dams?: readonly (readonly Point[])[] | undefined;
  /** Default: `keep`. */
  islands?: "keep" | "flood" | undefined;
  /** Islands of less area are flooded. Default: size² / 4. */
  smallestIsland?: number | undefined;
  /** Straits and inlets narrower than this are closed. Default: size / 4. */
  narrowest?: number | undefined;
}

export const COAST_OPTIONS = [
  "size",
  "inside",
  "dams",
  "islands",
  "smallestIsland",
  "narrowest",
] as const;

/** A sea that is ready to be meshed, with what was done to it. */
export interface Coast {
  domain: Domain;
  /** The mesh size that it was simplified to. */
  size: number;
  /** What was dropped and changed. */
  notices: string[];
}

/** Waters as they were read, in the plane. */
export interface Chart {
  /** Rings with the sea on their left. They may touch, and hold several seas. */
  rings: Float64Array[];
  /** Takes a place from the coordinates of the source to the plane. */
  project?(x: number, y: number): Point;
  /** Names the side between two corners of the result. */
  tagOf?(from: Point, to: Point): string | undefined;
}

/** A sea's outline, then its islands. */
type Sea = Float64Array[];

const areaOf = (rings: Float64Array[]) => rings.reduce((sum, ring) => sum + ringArea(ring), 0);
const cornerCount = (rings: Float64Array[]) =>
  rings.reduce((sum, ring) => sum + ring.length / 2, 0);

/** The separate seas, the largest first. */
function seasOf(rings: Float64Array[]): Sea[] {
  const outlines = rings
    .filter((ring) => ringArea(ring) > 0)
    .sort((a, b) => ringArea(b) - ringArea(a));
  const shores = new Sides(outlines);
  const seas = outlines.map((outline) => [outline]);
  for (const island of rings.filter((ring) => ringArea(ring) < 0)) {
    const around = shores.ringsAround((island[0] + island[2]) / 2, (island[1] + island[3]) / 2);
    seas[Math.max(...around)]?.push(island);
  }
  if (seas.length === 0) throw new InputError("There is no sea to mesh.");
  return seas.sort((a, b) => areaOf(b) - areaOf(a));
}

const seaAt = (seas: Sea[], place: Point) =>
  seas.find((sea) => new Sides(sea).ringsAround(...place).size % 2 === 1);

function placeOf(place: Point, chart: Chart, key: (string | number)[]): Point {
  if (!(place?.length === 2 && place.every(Number.isFinite)))
    throw new InputError("must be a place, as two numbers.", { key });
  return chart.project?.(...place) ?? place;
}

/** The sea that is asked for, once the dams are built. */
function chooseSea(chart: Chart, { inside, dams = [] }: CoastOptions, thickness: number) {
  const lines = dams.map((line, n) => {
    if (line?.length >= 2) return line.map((place, k) => placeOf(place, chart, ["dams", n, k]));
    throw new InputError("must be a line of at least two places.", { key: ["dams", n] });
  });
  const walls = lines.flatMap((line) =>
    line.slice(1).map((place, k) => dam(line[k], place, thickness)),
  );
  const seas = seasOf(subtract(chart.rings, walls));
  const place = inside && placeOf(inside, chart, ["inside"]);
  const sea = place ? seaAt(seas, place) : seas[0];
  if (!sea) throw new InputError(`[${inside?.join(", ")}] is not at sea.`, { key: ["inside"] });

  const notices = lines.flatMap((line, n) =>
    [0, line.length - 1]
      .filter((end) => seaAt([chart.rings], line[end]))
      .map(
        (end) =>
          `Dam ${n + 1} ends at sea, at [${dams[n][end].join(", ")}], so it may close nothing.`,
      ),
  );
  if (seas.length > 1) notices.push(`Dropped ${seas.length - 1} lake(s) and cut-off sea(s).`);
  return { sea, place, notices };
}

/** Dams the narrows, and goes on until the dams have left no shores that touch. */
function closeNarrows(open: Sea, narrowest: number, size: number, place: Point | undefined): Sea {
  const hair = 4 * stepOf(boxOfRings(open));
  let sea = open;
  for (const width of [narrowest, narrowest, 0, 0, 0]) {
    const dams = damsAcrossNarrows(sea, width, hair);
    if (dams.length === 0) break;
    const left = subtract(sea, dams);
    if (left.length === 0)
      throw new InputError("closes the whole sea.", {
        key: ["narrowest"],
        hint: "Give a smaller size.",
      });
    const seas = seasOf(left);
    // A place in an inlet stands for the sea outside.
    sea =
      (place &&
        seaAt(
          seas.filter((part) => areaOf(part) > 4 * size * size),
          place,
        )) ??
      seas[0];
  }
  return sea;
}

function tagged(ring: Float64Array, island: boolean, { tagOf }: Chart) {
  const count = ring.length / 2;
  const tagFrom = (n: number) => tagOf?.(pointAt(ring, n), pointAt(ring, (n + 1) % count));
  return {
    points: ring,
    tags: Array.from({ length: count }, (_, n) => tagFrom(n) ?? defaultTag(island)),
  };
}

function settingsOf(chart: Chart, options: CoastOptions) {
  if (chart.rings.length === 0) throw new InputError("There is no sea to mesh.");
  const [west, south, east, north] = boxOfRings(chart.rings);
  const extent = Math.max(east - west, north - south);
  const { size = extent / 100, islands = "keep" } = options;
  const { narrowest = size / 4, smallestIsland = (size * size) / 4 } = options;
  requireNumber(size, "positive", ["size"]);
  for (const [key, value] of Object.entries({ narrowest, smallestIsland }))
    requireNumber(value, "nonNegative", [key]);
  if (islands !== "keep" && islands !== "flood")
    throw new InputError(`must be keep or flood, not ${islands}.`, { key: ["islands"] });
  return {
    size,
    narrowest,
    smallestIsland: islands === "flood" ? Infinity : smallestIsland,
    extent,
  };
}

/** What each stage did to the sea. */
function changesOf([charted, open, closed, simple]: Sea[], narrowest: string): string[] {
  const percentOf = (area: number, digits: number) =>
    `${formatNumber((100 * area) / areaOf(charted), digits)}%`;
  const [lost, joined] = [
    Math.max(0, areaOf(open) - areaOf(closed)),
    Math.max(0, open.length - closed.length),
  ];
  return [
    open.length < charted.length && `Flooded ${charted.length - open.length} island(s).`,
    (lost > 1e-6 * areaOf(open) || joined > 0) &&
      `Closed the straits and inlets narrower than ${narrowest}, which cut off ${percentOf(lost, 2)} of the sea and joined ${joined} island(s) to other land.`,
    cornerCount(simple) < cornerCount(charted) &&
      `Simplified the coast from ${cornerCount(charted)} corners to ${cornerCount(simple)}. The sea has ${simple.length - 1} island(s), and ${percentOf(areaOf(simple), 3)} of its charted area.`,
  ].filter((notice) => notice !== false);
}

/** Takes one sea from a chart, and makes it fit to be meshed at a size. */
export function tidyCoast(chart: Chart, options: CoastOptions): Coast {
  const { size, narrowest, smallestIsland, extent } = settingsOf(chart, options);
  const damThickness = Math.max(Math.min(size / 20, extent / 1e3), extent / 1e6);
  const { sea: charted, place, notices } = chooseSea(chart, options, damThickness);
  const flooded = (sea: Sea) =>
    sea.filter((ring, n) => n === 0 || -ringArea(ring) >= smallestIsland);
  const open = flooded(charted);
  const closed = flooded(closeNarrows(open, narrowest, size, place));
  const simple = simplifyRings(closed, size, Math.max(narrowest, size / 8));
  const [outline, ...holes] = simple.map((ring, n) => tagged(ring, n > 0, chart));
  const width = chart.project ? formatLength(narrowest) : formatNumber(narrowest);
  notices.push(...changesOf([charted, open, closed, simple], width));
  return { domain: createDomain({ outline, holes }), size, notices };
}
