// The frame of a weather map: its axes, its coasts and its graticule, in the model's projection.
import { type Conic, conicMap, type Region } from "@rossby/core";
import { type Dataset, requireVariable } from "@rossby/io";
import { regionProjection } from "@rossby/mesh";
import { coastlines } from "@rossby/mesh/internal";
import type { Geography, MapOptions, Raster } from "@rossby/plot";

export interface Chart {
  frame: Pick<MapOptions, "x" | "y" | "aspect" | "geography">;
  /** One level's values as the map shows them. */
  rasterOf(values: Float64Array): Raster;
}

type Degrees = readonly [longitude: number, latitude: number];

/** A coarser grid is interpolated to about this many points along a side, so that its contours are smooth. */
const SMOOTH = 160;

/** The world's coasts, cut along the meridian opposite a longitude. */
async function coastsAround(longitude: number): Promise<Degrees[][]> {
  const world: Region = { longitude: [longitude - 180, longitude + 180], latitude: [-90, 90] };
  const { unproject } = regionProjection(world);
  const onCut = ([east, north]: Degrees) =>
    Math.abs(east - longitude) > 179.999 || Math.abs(north) > 89.9;
  return (await coastlines(world)).flatMap((ring) => {
    const lines: Degrees[][] = [[]];
    for (const point of [...ring, ring[0]].map(([x, y]) => unproject(x, y))) {
      if (onCut(point)) lines.push([]);
      else lines[lines.length - 1].push(point);
    }
    return lines;
  });
}

const steps = (from: number, to: number, step: number) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, n) => from + n * step);

function compass(degrees: number, [positive, negative]: string): string {
  const signed = degrees - 360 * Math.round(degrees / 360);
  return `${Math.abs(signed)}°${signed % 180 === 0 ? "" : signed > 0 ? positive : negative}`;
}

/** Meridians run towards the map's pole, and parallels eastward. */
function graticuleAround(longitude: number, pole: number, spacing: number) {
  const meridians = steps(
    spacing * Math.ceil((longitude - 180) / spacing),
    longitude + 179,
    spacing,
  );
  return [
    ...meridians.map((east) => ({
      label: compass(east, "EW"),
      line: steps(-20, 80, 0.25).map((north): Degrees => [east, pole * north]),
    })),
    ...steps(0, 80, Math.min(spacing, 20)).map((north) => ({
      label: compass(pole * north, "NS"),
      line: steps(-180, 180, 0.25).map((east): Degrees => [longitude + east, pole * north]),
    })),
  ];
}

/** Catmull-Rom interpolation along the rows, which leans on a line where a neighbour has no value. The result is transposed. */
function refineRows({ values, width, height }: Raster, factor: number): Raster {
  const columns = (width - 1) * factor + 1;
  const fine = new Float64Array(columns * height).map((_, n) => {
    const [column, j] = [Math.floor(n / height), n % height];
    const [i, s] = [Math.floor(column / factor), (column % factor) / factor];
    const at = (k: number) => (k >= 0 && k < width ? values[j * width + k] : Number.NaN);
    if (s === 0) return at(i);
    const rise = at(i + 1) - at(i);
    const [before, after] = [at(i) - at(i - 1), at(i + 2) - at(i + 1)].map((slope) =>
      Number.isNaN(slope) ? 0 : (slope - rise) / 2,
    );
    return at(i) + s * rise + s * (1 - s) * ((1 - s) * before - s * after);
  });
  return { values: fine, width: height, height: columns, position: "vertex" };
}

async function conicChart(dataset: Dataset, conic: Conic): Promise<Chart> {
  const [x, y] = ["x", "y"].map((name) => requireVariable(dataset, name).read());
  const [lx, ly] = [x[x.length - 1], y[y.length - 1]];
  const { project, cone } = conicMap(conic);
  const placed = (line: Degrees[]) =>
    line.map((point) => {
      const [east, north] = project(...point);
      return [east / lx, north / ly] as const;
    });
  const spacing = Math.max(lx, ly) > 9e6 ? 30 : Math.abs(cone) === 1 ? 20 : 10;
  const geography: Geography = {
    coasts: (await coastsAround(conic.longitude)).map(placed),
    graticule: graticuleAround(conic.longitude, Math.sign(cone), spacing).map(
      ({ label, line }) => ({
        label,
        line: placed(line),
      }),
    ),
  };
  const factor = Math.ceil(SMOOTH / Math.max(x.length, y.length));
  return {
    frame: {
      x: { label: "x", units: "km", range: [0, lx / 1000] },
      y: { label: "y", units: "km", range: [0, ly / 1000] },
      aspect: lx / ly,
      geography,
    },
    rasterOf(values) {
      const raster: Raster = { values, width: x.length, height: y.length, position: "vertex" };
      return refineRows(refineRows(raster, factor), factor);
    },
  };
}

/** Longitude against latitude, with Greenwich in the middle. */
async function globeChart(dataset: Dataset): Promise<Chart> {
  const [width, height] = ["lon", "lat"].map((name) => requireVariable(dataset, name).shape[0]);
  const west = -180 - 180 / width;
  const coasts = (await coastsAround(west + 180)).map((line) =>
    line.map(([east, north]) => [(east - west) / 360, 0.5 + north / 180] as const),
  );
  return {
    frame: {
      x: { label: "longitude", units: "degrees_east", range: [west, west + 360] },
      y: { label: "latitude", units: "degrees_north", range: [-90, 90] },
      aspect: 2,
      geography: { coasts, graticule: [] },
    },
    rasterOf: (values) => ({
      values: values.map((_, n) => values[n - (n % width) + ((n + width / 2) % width)]),
      width,
      height,
      position: "cell",
    }),
  };
}

export const chartOf = (dataset: Dataset, projection: Conic | "globe"): Promise<Chart> =>
  projection === "globe" ? globeChart(dataset) : conicChart(dataset, projection);
