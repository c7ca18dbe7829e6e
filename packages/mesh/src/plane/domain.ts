import { InputError, requireKnownOptions } from "@rossby/core";
import { capitalised } from "@rossby/core/internal";
import { defaultTag } from "../cells/mesh.ts";
import {
  type Box,
  boxOf,
  distance,
  flatPoints,
  formatPoint,
  type Point,
  type PointsInput,
  pointAt,
} from "./geometry.ts";
import { ringArea, Sides } from "./sides.ts";

/** A closed ring. The side from point k to the next has `tags[k]`. */
export interface Ring {
  readonly points: Float64Array;
  readonly tags: readonly string[];
}

/** A polygon with holes. The outline runs counter-clockwise and the holes clockwise. */
export interface Domain {
  readonly outline: Ring;
  readonly holes: readonly Ring[];
}

/** A ring's points, alone or with a tag for it all or for each side. Defaults: `shore`, `island`. */
export type RingInput =
  PointsInput | { points: PointsInput; tags?: string | readonly string[] | undefined };

/** An outline, alone or with holes. */
export type DomainInput =
  PointsInput | { outline: RingInput; holes?: readonly RingInput[] | undefined };

export const ringsOf = ({ outline, holes }: Domain): Ring[] => [outline, ...holes];

export const sidesOf = (domain: Domain): Sides =>
  new Sides(ringsOf(domain).map(({ points }) => points));

/** Points closer than this are one. */
export function resolutionOf([west, south, east, north]: Box): number {
  const farthest = Math.max(-west, -south, east, north);
  return Math.max(1e-10 * Math.max(east - west, north - south), 1e-13 * farthest);
}

const nameOf = (ring: number) => (ring === 0 ? "the outline" : `hole ${ring}`);
const hasKey = <Key extends string>(input: unknown, key: Key): input is Record<Key, unknown> =>
  typeof input === "object" && input !== null && key in input;

function readRing(input: RingInput, ring: number): Ring {
  const { points: given, tags = defaultTag(ring > 0) } = hasKey(input, "points")
    ? input
    : { points: input };
  let points: Float64Array;
  try {
    points = flatPoints(given);
  } catch (error) {
    const { problem, hint } = error as InputError;
    throw new InputError(`${capitalised(nameOf(ring))} ${problem}`, { hint });
  }
  const count = points.length / 2;
  if (typeof tags === "string") return { points, tags: new Array(count).fill(tags) };
  const closed = distance(points, 0, count - 1) <= resolutionOf(boxOf(points));
  if (tags.length === count || (closed && tags.length === count - 1)) return { points, tags };
  const sides = closed ? count - 1 : count;
  throw new InputError(`${capitalised(nameOf(ring))} has ${sides} sides, but ${tags.length} tags.`);
}

/** Drops the sides that have no length, and turns the ring so that the inside is on its left. */
function tidy({ points, tags }: Ring, ring: number, resolution: number): Ring {
  const kept: number[] = [];
  const sideTags: string[] = [];
  for (let n = 0; n < points.length / 2; n++) {
    if (n === 0 || distance(points, kept[kept.length - 1], n) > resolution) kept.push(n);
    sideTags[kept.length - 1] = tags[n];
  }
  while (kept.length > 1 && distance(points, 0, kept[kept.length - 1]) <= resolution) kept.pop();
  if (kept.length < 3)
    throw new InputError(
      `${capitalised(nameOf(ring))} has ${kept.length} distinct point(s), and needs 3.`,
    );
  sideTags.length = kept.length;
  const gather = () => Float64Array.from(kept.flatMap((n) => pointAt(points, n)));
  if (ringArea(gather()) > 0 !== (ring === 0)) {
    kept.push(...kept.splice(0, 1));
    kept.reverse();
    sideTags.reverse();
  }
  return { points: gather(), tags: sideTags };
}

function refuseMeeting(sides: Sides, one: number, other: number, verb: string, at: Point): never {
  const [earlier, later] = [sides.ringOf[one], sides.ringOf[other]].sort((a, b) => a - b);
  const object = earlier === later ? "itself" : nameOf(earlier);
  const describe = (side: number) =>
    [side, sides.next[side]].map((n) => formatPoint(...pointAt(sides.points, n))).join(" to ");
  throw new InputError(
    `${capitalised(nameOf(later))} ${verb} ${object} at ${formatPoint(...at)}.`,
    {
      hint: `See the sides from ${describe(one)} and from ${describe(other)}.`,
    },
  );
}

function requireApart(sides: Sides, resolution: number): void {
  for (let side = 0; side < sides.count; side++) {
    const start = pointAt(sides.points, side);
    sides.near(side, resolution, (other) => {
      if (other === side || sides.next[other] === side) return;
      if (sides.distanceTo(other, ...start) <= resolution)
        refuseMeeting(sides, side, other, "touches", start);
      const crossing = sides.crossing(side, other);
      if (crossing) refuseMeeting(sides, side, other, "crosses", crossing);
    });
  }
}

function requireHolesInside(sides: Sides): void {
  for (let hole = 1; hole + 1 < sides.starts.length; hole++) {
    const start = pointAt(sides.points, sides.starts[hole]);
    const around = sides.ringsAround(...start);
    const other = [...around].find((ring) => ring !== 0 && ring !== hole);
    if (around.has(0) && !other) continue;
    const where = other ? `inside hole ${other}` : "outside the outline";
    throw new InputError(`Hole ${hole}, at ${formatPoint(...start)}, lies ${where}.`);
  }
}

/**
 * Checks and tidies a polygon. Rings may run either way and repeat points. Rings that cross or
 * touch themselves or each other are refused, with the place.
 */
export function createDomain(input: DomainInput): Domain {
  const parts = hasKey(input, "outline") ? input : { outline: input };
  requireKnownOptions(parts as Domain, ["outline", "holes"]);
  const given = [parts.outline, ...(parts.holes ?? [])].map(readRing);
  const resolution = resolutionOf(boxOf(given[0].points));
  const [outline, ...holes] = given.map((ring, n) => tidy(ring, n, resolution));
  const sides = sidesOf({ outline, holes });
  requireApart(sides, resolution);
  requireHolesInside(sides);
  return { outline, holes };
}

/** The area within a domain's outline, less that of its holes. */
export const domainArea = (domain: DomainInput): number =>
  ringsOf(createDomain(domain)).reduce((area, { points }) => area + ringArea(points), 0);

/** Moves each corner, for example to change the unit of length. */
export function mapDomain(domain: DomainInput, move: (x: number, y: number) => Point): Domain {
  const [outline, ...holes] = ringsOf(createDomain(domain)).map(({ points, tags }) => ({
    points: tags.map((_, n) => move(...pointAt(points, n))),
    tags,
  }));
  return createDomain({ outline, holes });
}
