import {
  type FieldSource,
  formatNumber,
  type GridSize,
  InputError,
  type Region,
} from "@rossby/core";
import {
  type Dataset,
  type DatasetVariable,
  readValues,
  requireVariable,
  textAttribute,
} from "../netcdf/dataset.ts";
import { conversionFactor } from "../units.ts";
import { axesOf, type FileAxis } from "./axes.ts";
import { fillGaps, regridRows, sortAxis, sortLongitudes, stencilsFor, wrapAxis } from "./regrid.ts";
import { holdsDepths, type ReliefReading, regridSea } from "./relief.ts";
import { STEADY, timelineOf } from "./timeline.ts";
import { readWindow, requireNoStrayFill, type Selection } from "./window.ts";

/** The variable that is read from a file, and the box that it is laid on. */
export interface GriddedOptions {
  variable: string;
  /** The box that the field must cover. */
  grid: Pick<GridSize, "lx" | "ly" | "periodic">;
  /** Where on Earth the box lies. A file on longitudes and latitudes needs it. */
  region?: Region | undefined;
  /** The units wanted. Default: the file's own. */
  units?: string | undefined;
  /** Whether records that do not span a year repeat after their last. */
  repeat?: boolean | undefined;
  /** One record to hold for all time, counted from 1. */
  record?: number | "last" | undefined;
  /** Whether the field may vary in time. If not, a file with several records needs `record`. Default: true. */
  timeDependent?: boolean | undefined;
  /** The layer to read, counted from 1, if the variable has several. */
  layer?: number | "last" | undefined;
  /** Whether to give 1 where the file is mostly positive, and 0 elsewhere. */
  mask?: boolean | undefined;
  /** Reads a relief: the elevation of the sea floor [m], with NaN on land and where values are missing. */
  relief?: ReliefReading | undefined;
  /** Told of each assumption and repair. */
  notify?(notice: string): void;
}

/** The factor from a variable's units to those wanted. Units that cannot be read count as those wanted. */
function unitFactor(
  subject: string,
  variable: DatasetVariable,
  { units, notify }: GriddedOptions,
): number {
  const given = textAttribute(variable, "units");
  if (!units || units === "1" || !given) return 1;
  let factor: number | undefined;
  try {
    factor = conversionFactor(given, units);
  } catch {
    notify?.(`${subject} has the unknown units "${given}". They are taken to be ${units}.`);
    return 1;
  }
  if (factor === undefined)
    throw new InputError(`${subject} is in ${given}, which cannot be converted to ${units}.`);
  return factor;
}

/** The two ends of a side of the box, in the coordinate of a file's axis. */
function extentOn(
  subject: string,
  axis: FileAxis & { coordinate: DatasetVariable },
  length: number,
  options: GriddedOptions,
) {
  if (axis.kind !== "longitude" && axis.kind !== "latitude") {
    return [
      0,
      length /
        unitFactor(`The axis "${axis.coordinate.name}" of ${subject}`, axis.coordinate, {
          ...options,
          units: "m",
        }),
    ];
  }
  if (options.region) return options.region[axis.kind];
  throw new InputError(
    `${subject} is on longitudes and latitudes, but the box has no place on Earth.`,
    { hint: "Give geometry.region." },
  );
}

/** Returns, for positions along one side of the box [m], the file's indices that they need and the stencils on those. */
function axisMapper(
  subject: string,
  axis: FileAxis & { coordinate: DatasetVariable },
  length: number,
  options: GriddedOptions,
) {
  const [from, to] = extentOn(subject, axis, length, options);
  const values = readValues(axis.coordinate);
  const sorted =
    axis.kind === "longitude" ? sortLongitudes(values, (from + to) / 2) : sortAxis(values);
  const x = sorted.coordinates;
  if (
    x.length < 2 ||
    !values.every(Number.isFinite) ||
    !x.every((value, n) => n === 0 || value > x[n - 1])
  ) {
    throw new InputError(
      `${subject} has missing or repeated values on its axis "${axis.coordinate.name}".`,
    );
  }
  // Values at cell centres stop short of the edge, so one spacing of slack is allowed.
  const last = x.length - 1;
  if (from < 2 * x[0] - x[1] || to > 2 * x[last] - x[last - 1]) {
    const range = (a: number, b: number) => `${formatNumber(a, 6)} to ${formatNumber(b, 6)}`;
    throw new InputError(
      `${subject} covers ${axis.kind} ${range(x[0], x[last])}, but the box needs ${range(from, to)}.`,
    );
  }

  const { coordinates, indices } = options.grid.periodic?.includes(axis.kind)
    ? wrapAxis(sorted, to)
    : sorted;
  return (positions: Float64Array) => {
    const stencils = stencilsFor(
      coordinates,
      Array.from(positions, (position) => from + ((to - from) * position) / length),
    );
    const begin = stencils.reduce((least, { first }) => Math.min(least, first), indices.length);
    const end = stencils.reduce(
      (most, { first, weights }) => Math.max(most, first + weights.length),
      0,
    );
    return {
      dim: axis.dim,
      indices: indices.slice(begin, end),
      stencils: stencils.map(({ first, weights }) => ({ first: first - begin, weights })),
    };
  };
}

/** The one index wanted along an axis. `number` counts from 1. */
function choose(
  subject: string,
  axis: FileAxis | undefined,
  what: string,
  number: number | "last" | undefined,
): Selection[] {
  const length = axis?.length ?? 1;
  const index = number === "last" ? length - 1 : (number ?? Number.NaN) - 1;
  if (!axis || (Number.isInteger(index) && index >= 0 && index < length))
    return axis ? [{ dim: axis.dim, indices: [index] }] : [];
  throw new InputError(`${subject} has ${length} ${what}s, and one of them is needed.`, {
    hint: `Add ${what}: last, or a number from 1 to ${length}, beside the file.`,
  });
}

/** A variable of a NetCDF file as a field on a model's box: unpacked, filled, regridded and put in time. */
export function griddedSource(dataset: Dataset, options: GriddedOptions): FieldSource {
  const variable = requireVariable(dataset, options.variable);
  const subject = `"${variable.name}" in ${dataset.label}`;
  const { zonal, meridional, ...axes } = axesOf(dataset, variable);
  const time =
    options.record === undefined && options.timeDependent !== false ? axes.time : undefined;
  const fixed = [
    ...choose(subject, axes.layer, "layer", options.layer),
    ...(time ? [] : choose(subject, axes.time, "record", options.record)),
  ];
  const mapX = axisMapper(subject, zonal, options.grid.lx, options);
  const mapY = axisMapper(subject, meridional, options.grid.ly, options);
  const { relief } = options;
  const factor = unitFactor(subject, variable, relief ? { ...options, units: "m" } : options);
  const { notice, ...timeline } = time ? timelineOf(subject, time, options.repeat) : STEADY;
  if (notice) options.notify?.(notice);
  let reported = false;
  const reportOnce = (repair: string) => {
    if (!reported) options.notify?.(`${subject} ${repair}`);
    reported = true;
  };

  return {
    ...timeline,
    sampler({ x, y }) {
      const [columns, rows] = [mapX(x), mapY(y)];
      const regrid = (values: Float64Array) => {
        const transposed = regridRows(values, columns.indices.length, columns.stencils);
        return regridRows(transposed, rows.indices.length, rows.stencils);
      };
      return (frame) => {
        const window = readWindow(
          variable,
          columns,
          rows,
          time ? [...fixed, { dim: time.dim, indices: [frame] }] : fixed,
        );
        requireNoStrayFill(subject, window);
        if (relief) {
          const down = relief.positive ? relief.positive === "down" : holdsDepths(variable, window);
          if (down && !relief.positive) reportOnce("is read as depths, positive downward.");
          const elevations = window.map((value) => (down ? -factor : factor) * value);
          return regridSea(elevations, regrid, relief.coastDepth);
        }
        const gaps = fillGaps(window, columns.indices.length);
        if (gaps === window.length)
          throw new InputError(
            `${subject} has only missing values over the box, in record ${frame + 1}.`,
          );
        if (gaps > 0)
          reportOnce(
            `lacks ${gaps} of its ${window.length} values over the box. They are filled from their neighbours.`,
          );
        const regridded = regrid(options.mask ? window.map((value) => Number(value > 0)) : window);
        return regridded.map((value) => (options.mask ? Number(value > 0.5) : value * factor));
      };
    },
  };
}
