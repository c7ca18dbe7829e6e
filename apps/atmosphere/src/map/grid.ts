import {
  type Conic,
  conicMap,
  EARTH_ROTATION,
  formatNumber,
  InputError,
  km,
  type Planet,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { boundsOf, DEGREE, requireMemory } from "@rossby/core/internal";
import type { Places } from "@rossby/io";

/** Evenly spaced points on a conformal map, edges included. Arrays have x varying fastest. */
export interface MapGrid extends Places {
  nx: number;
  ny: number;
  /** Absent on a β-plane, which has no place on Earth. */
  projection: Conic | undefined;
  /** The map factor m. */
  factor: Float64Array;
  /** f [1/s]. */
  coriolis: Float64Array;
  /** The f of the geostrophic wind [1/s], which stays away from zero. */
  balance: Float64Array;
}

/** A grid on a Lambert map, by the place of its middle. */
export interface LambertOptions {
  /** The centre [degrees]. */
  longitude: number;
  latitude: number;
  /** Points along each side. Default: 19, or fewer rows where that many would come too near the equator. */
  nx?: number | undefined;
  ny?: number | undefined;
  /** [m] Default: 300 km. */
  spacing?: number | undefined;
}

/** A grid on a polar stereographic map. */
export interface PolarOptions {
  /** Default: `north`. */
  hemisphere?: "north" | "south" | undefined;
  /** Points along each side. Default: 44, and as many rows as columns. */
  nx?: number | undefined;
  ny?: number | undefined;
  /** At 60° [m]. Default: 381 km. */
  spacing?: number | undefined;
  /** The meridian that runs along y through the pole: down from it in the north, and up in the south. Default: 0. */
  longitude?: number | undefined;
}

/** Latitudes [degrees]: of the tropics, of the lowest point allowed, and of the least f in the geostrophic wind. */
const [TROPIC, LOWEST] = [23.44, 5];
export const WEAKEST_BALANCE = 15;
/** A cone's map factor is infinite at the pole, so a grid that comes nearer than this latitude lies on a plane. */
const HIGHEST_ON_CONE = 85;
/** Three rows along each edge are never scored. */
export const BORDER = 3;
const FEWEST = 2 * BORDER + 3;

export const coriolisAt = (latitude: number): number =>
  2 * EARTH_ROTATION * Math.sin(latitude * DEGREE);

/** The points of a map along each side, and their spacing [m]. */
export interface Size {
  nx: number;
  ny: number;
  spacing: number;
}

/** No model on a map keeps fewer. */
const FEWEST_FIELDS = 30;

function checkSize({ nx, ny, spacing }: Size): void {
  requireNumber(spacing, "positive", ["grid", "spacing"]);
  for (const [name, count] of Object.entries({ nx, ny })) {
    if (requireNumber(count, "count", ["grid", name]) < FEWEST)
      throw new InputError(`must be at least ${FEWEST}.`, { key: ["grid", name] });
  }
  requireMemory(0, 8 * FEWEST_FIELDS * nx * ny);
}

/** The values of a function of x and y [m] at the points of a grid. */
export const tabulate = ({ nx, ny, spacing }: Size, valueAt: (x: number, y: number) => number) =>
  new Float64Array(nx * ny).map((_, n) =>
    valueAt((n % nx) * spacing, Math.floor(n / nx) * spacing),
  );

function gridAround(size: Size, centre: Omit<Conic, "x" | "y">): MapGrid {
  checkSize(size);
  const [x, y] = [size.nx, size.ny].map((points) => ((points - 1) * size.spacing) / 2);
  const projection = { ...centre, x, y };
  const map = conicMap(projection);
  const [longitude, latitude] = [0, 1].map((n) =>
    tabulate(size, (...at) => map.unproject(...at)[n]),
  );
  const side = Math.sign(map.cone);
  return {
    ...{ ...size, projection, longitude, latitude },
    factor: latitude.map(map.factor),
    coriolis: latitude.map(coriolisAt),
    balance: latitude.map((north) => coriolisAt(side * Math.max(side * north, WEAKEST_BALANCE))),
  };
}

function checkCentre({ longitude, latitude }: LambertOptions): void {
  const key = ["grid", "latitude"];
  requireNumber(longitude, "finite", ["grid", "longitude"]);
  if (Math.abs(requireNumber(latitude, "finite", key)) > 90)
    throw new InputError(`must be from -90 to 90, not ${latitude}.`, { key });
  if (Math.abs(latitude) < TROPIC)
    throw new InputError(`is ${latitude}°, in the tropics, where the wind is not geostrophic.`, {
      key,
      hint: `Centre the grid more than ${TROPIC}° from the equator, or use the model sphere.`,
    });
}

/** A Lambert grid that is true at 30° and 60°. One that nears the pole is stereographic, and true at 60°. */
export function lambertGrid(options: LambertOptions): MapGrid {
  requireKnownOptions(options, ["longitude", "latitude", "nx", "ny", "spacing"], ["grid"]);
  checkCentre(options);
  const { longitude, latitude, nx = 19, ny = 19, spacing = km(300) } = options;
  const side = Math.sign(latitude);
  const onCone = { longitude, latitude, parallels: [30 * side, 60 * side] } as const;
  const reach = conicMap({ ...onCone, x: 0, y: 0 }).project(longitude, side * HIGHEST_ON_CONE)[1];
  const fits = ((ny - 1) * spacing) / 2 < side * reach;
  const centre = fits ? onCone : ({ ...onCone, parallels: [60 * side, 90 * side] } as const);
  const grid = gridAround({ nx, ny, spacing }, centre);
  const [lowest] = boundsOf(grid.latitude.map((north) => side * north));
  if (lowest >= LOWEST) return grid;
  for (let rows = ny - 2; options.ny === undefined && rows >= FEWEST; rows -= 2) {
    const shorter = gridAround({ nx, ny: rows, spacing }, centre);
    if (shorter.latitude.every((north) => side * north >= LOWEST)) return shorter;
  }
  throw new InputError(
    `reaches latitude ${formatNumber(side * lowest)}°, and must stay ${LOWEST}° from the equator, where 1/f diverges.`,
    { key: ["grid"], hint: "Move it towards the pole, or lower nx, ny or the spacing." },
  );
}

/** A polar stereographic grid around a pole: m = (1 + sin 60°) / (1 + sin |ϕ|). */
export function polarGrid(options: PolarOptions = {}): MapGrid {
  requireKnownOptions(options, ["hemisphere", "nx", "ny", "spacing", "longitude"], ["grid"]);
  const { hemisphere = "north", nx = 44, ny = nx, spacing = km(381), longitude = 0 } = options;
  if (hemisphere !== "north" && hemisphere !== "south")
    throw new InputError("must be north or south.", { key: ["grid", "hemisphere"] });
  requireNumber(longitude, "finite", ["grid", "longitude"]);
  const pole = hemisphere === "north" ? 90 : -90;
  const centre = { longitude, latitude: pole, parallels: [(2 * pole) / 3, pole] } as const;
  const { equator } = conicMap({ ...centre, x: 0, y: 0 });
  if ((Math.max(nx, ny) - 1) * spacing > 2 * equator)
    throw new InputError("has sides that lie beyond the equator.", {
      key: ["grid"],
      hint: `Keep (nx − 1) × spacing below ${Math.floor(equator / 500)} km.`,
    });
  return gridAround({ nx, ny, spacing }, centre);
}

/** A plane with m = 1 and f = f0 + β (y − ly/2), on which the geostrophic wind has f0. */
export function betaPlaneGrid(size: Size, { f0, beta }: Planet): MapGrid {
  checkSize(size);
  if (requireNumber(f0, "finite", ["planet", "f0"]) === 0)
    throw new InputError("must not be zero.", { key: ["planet", "f0"] });
  const uniform = (value: number) => tabulate(size, () => value);
  const middle = ((size.ny - 1) * size.spacing) / 2;
  return {
    ...size,
    projection: undefined,
    longitude: uniform(Number.NaN),
    latitude: uniform(Number.NaN),
    factor: uniform(1),
    coriolis: tabulate(size, (_, y) => f0 + beta * (y - middle)),
    balance: uniform(f0),
  };
}

/** 1 at the points that are at least `rows` from every edge, and 0 at the others. */
export function insideBorder({ nx, ny }: Omit<Size, "spacing">, rows = BORDER): Float64Array {
  const inside = (at: number, points: number) => at >= rows && at < points - rows;
  return tabulate({ nx, ny, spacing: 1 }, (i, j) => Number(inside(i, nx) && inside(j, ny)));
}
