import { EARTH_RADIUS, InputError, type Region } from "@rossby/core";

const RADIAN = Math.PI / 180;

/** Checks a region, and writes one that crosses the date line, like [120, −100], as [120, 260]. */
export function normaliseRegion({
  longitude: [west, east],
  latitude: [south, north],
}: Region): Region {
  const width = east < west ? east - west + 360 : east - west;
  if (!(width > 0 && width <= 360 && Math.abs(west) <= 720)) {
    throw new InputError("must be [west, east] in degrees, more than 0 and at most 360 apart.", {
      key: ["geometry", "region", "longitude"],
    });
  }
  if (!(south >= -90 && south < north && north <= 90)) {
    throw new InputError("must be [south, north] in degrees, between -90 and 90.", {
      key: ["geometry", "region", "latitude"],
    });
  }
  return { longitude: [west, west + width], latitude: [south, north] };
}

export const middleOf = ([from, to]: readonly [number, number]): number => (from + to) / 2;

/** The sides [m] of a region's box. Distances are true along meridians and the middle latitude. */
export function regionSize(region: Region): { lx: number; ly: number } {
  const { longitude, latitude } = normaliseRegion(region);
  return {
    lx:
      EARTH_RADIUS * Math.cos(middleOf(latitude) * RADIAN) * (longitude[1] - longitude[0]) * RADIAN,
    ly: EARTH_RADIUS * (latitude[1] - latitude[0]) * RADIAN,
  };
}
