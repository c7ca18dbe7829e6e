// From a grid of longitudes and latitudes to scattered places, such as the points of a map.

import { EARTH_RADIUS, formatNumber, InputError } from "@rossby/core";
import { boundsOf, DEGREE } from "@rossby/core/internal";
import {
  type SortedAxis,
  type Stencil,
  sortAxis,
  sortLongitudes,
  stencilAt,
} from "../gridded/regrid.ts";
import type { Selection } from "../gridded/window.ts";
import type { Layout } from "./layout.ts";

/** Points on the Earth [degrees], and how far apart they lie. */
export interface Places {
  /** [degrees] */
  longitude: Float64Array;
  latitude: Float64Array;
  /** The distance between neighbours [m]. A file that is much finer is averaged over it, and any other interpolated. */
  spacing: number;
}

export interface Regridding {
  columns: Selection;
  rows: Selection;
  /** The values at the places, from those at these columns and rows. */
  apply(window: Float64Array): Float64Array;
}

/** Beyond this, a circle of latitude is too short to average along. */
const WIDEST_MEAN = 90;
/** The share of its spacing by which a place may lie outside a file. */
const SLACK = 0.01;

function degreesOf(value: number, [positive, negative]: string): string {
  const signed = positive === "E" ? value - 360 * Math.round(value / 360) : value;
  return `${formatNumber(Math.abs(signed), 4)}°${signed < 0 ? negative : positive}`;
}

function regionOf([west, east]: number[], [south, north]: number[], global: boolean): string {
  const zonal = global ? "all longitudes" : `${degreesOf(west, "EW")} to ${degreesOf(east, "EW")}`;
  return `${zonal} and ${degreesOf(south, "NS")} to ${degreesOf(north, "NS")}`;
}

const endsOf = (x: number[]) => [x[0], x[x.length - 1]];

/**
 * Continues the latitudes of a global file across each pole that they come within one spacing of.
 * The rows that are added lie half a turn away.
 */
function acrossPoles({ coordinates: x, indices }: SortedAxis): SortedAxis {
  const last = x.length - 1;
  const reaches = (n: number, next: number) =>
    90 - Math.abs(x[n]) < 0.99 * Math.abs(x[n] - x[next]);
  const all = x.map((_, n) => n);
  const mirrored = (pole: number, rows: number[]) =>
    rows
      .filter((n) => Math.abs(x[n] - pole) > 1e-3 && Math.abs(x[n] - pole) < 45)
      .reverse()
      .map((n) => ({ at: 2 * pole - x[n], index: indices[n] }));
  const rows = [
    ...(x[0] < 0 && reaches(0, 1) ? mirrored(-90, all) : []),
    ...all.map((n) => ({ at: x[n], index: indices[n] })),
    ...(x[last] > 0 && reaches(last, last - 1) ? mirrored(90, all) : []),
  ];
  return { coordinates: rows.map(({ at }) => at), indices: rows.map(({ index }) => index) };
}

function covers(x: number[], [low, high]: readonly number[]): boolean {
  const slack = SLACK * (x[1] - x[0]);
  return low >= x[0] - slack && high <= x[x.length - 1] + slack;
}

/** The indices that some stencils need, and where the first of them lies on the axis. */
function spanOf({ indices }: SortedAxis, stencils: Iterable<Stencil>) {
  let [begin, end] = [indices.length, 0];
  for (const { first, weights } of stencils) {
    begin = Math.min(begin, first);
    end = Math.max(end, first + weights.length);
  }
  return { begin, indices: indices.slice(begin, end) };
}

/** A function that keeps its results, since the points of a grid often share a longitude or a latitude. */
function remembering<Value>(compute: (key: number) => Value) {
  const known = new Map<number, Value>();
  return (key: number) => known.get(key) ?? (known.set(key, compute(key)).get(key) as Value);
}

/** Bicubic interpolation, or means where the file is the finer. Refuses places that the file lacks. */
export function regriddingOf({ subject, longitude, latitude }: Layout, places: Places): Regridding {
  if (longitude.values.length < 4 || latitude.values.length < 4)
    throw new InputError(`${subject} needs at least four longitudes and four latitudes.`);
  const wanted = { longitude: boundsOf(places.longitude), latitude: boundsOf(places.latitude) };
  const zonal = sortLongitudes(longitude.values, (wanted.longitude[0] + wanted.longitude[1]) / 2);
  const global = zonal.indices.length > longitude.values.length;
  const sorted = sortAxis(latitude.values);
  const meridional = global ? acrossPoles(sorted) : sorted;
  const [x, y] = [zonal.coordinates, meridional.coordinates];
  if (!(global || covers(x, wanted.longitude)) || !covers(y, wanted.latitude)) {
    const has = regionOf(endsOf(x), endsOf(sorted.coordinates), global);
    const around = wanted.longitude[1] - wanted.longitude[0] > 300;
    throw new InputError(
      `${subject} covers ${has}, but the grid needs ${regionOf(wanted.longitude, wanted.latitude, around)}.`,
      { hint: "Move or shrink the grid, or use a file with a larger area." },
    );
  }

  const middle = (x[0] + x[x.length - 1]) / 2;
  const spacing = places.spacing / (EARTH_RADIUS * DEGREE);
  const rowsAt = remembering((north) => stencilAt(y, north, spacing));
  const rowStencils = Array.from(places.latitude, rowsAt);
  const columnsAt = remembering((width) =>
    remembering((east) => stencilAt(x, east - 360 * Math.round((east - middle) / 360), width)),
  );
  const columnStencils = (n: number, turn: number) => {
    const width = Math.min(spacing / Math.cos(places.latitude[n] * DEGREE), WIDEST_MEAN);
    // Whole numbers of columns, so that neighbouring rows share their stencils.
    const rounded = Math.round(width / (x[1] - x[0])) * (x[1] - x[0]);
    return columnsAt(rounded)(places.longitude[n] + turn);
  };
  const crosses = ({ first, weights }: Stencil) =>
    y[first] < -90 || y[first + weights.length - 1] > 90;
  const near = rowStencils.map((_, n) => columnStencils(n, 0));
  const far = rowStencils.map((rows, n) => (crosses(rows) ? columnStencils(n, 180) : near[n]));
  const [columns, rows] = [spanOf(zonal, near.concat(far)), spanOf(meridional, rowStencils)];

  return {
    columns: { dim: longitude.dim, indices: columns.indices },
    rows: { dim: latitude.dim, indices: rows.indices },
    apply: (window) =>
      places.latitude.map((_, n) => {
        const { first, weights } = rowStencils[n];
        let sum = 0;
        for (let j = 0; j < weights.length; j++) {
          const across = Math.abs(y[first + j]) > 90 ? far[n] : near[n];
          const start =
            (first + j - rows.begin) * columns.indices.length + across.first - columns.begin;
          for (let i = 0; i < across.weights.length; i++)
            sum += weights[j] * across.weights[i] * window[start + i];
        }
        return sum;
      }),
  };
}
