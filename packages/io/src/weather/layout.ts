// Finds the heights in a pressure-level file, and tells what each of their dimensions is.
import { InputError } from "@rossby/core";
import { kindOf } from "../gridded/axes.ts";
import { epochOf } from "../gridded/dates.ts";
import {
  type Dataset,
  type DatasetVariable,
  readValues,
  requireVariable,
  textAttribute,
} from "../netcdf/dataset.ts";
import { conversionFactor, sizeOfUnit } from "../units.ts";

/** A coordinate's values, and its place among the dimensions of the heights: −1 if it is a scalar. */
export interface Coordinate {
  dim: number;
  values: number[];
}

export interface Layout {
  variable: DatasetVariable;
  /** Names the variable in messages. */
  subject: string;
  /** [degrees] */
  longitude: Coordinate;
  latitude: Coordinate;
  /** [Pa] */
  pressure: Coordinate | undefined;
  /** In the seconds of a calendar. */
  time: (Coordinate & { calendar: string }) | undefined;
}

type Kind = "longitude" | "latitude" | "pressure" | "time";

const HEIGHT_NAMES = /^(z|zg|gh|hgt(prs)?|geopotential(_height)?(_isobaric)?|height)$/i;
const LEVEL_NAMES = /^(p?lev(el)?s?|pressure(_level)?|isobaric\w*)$/i;

/** The factor from a variable's units to some others, if they are known and of that kind. */
export function factorTo(units: string, variable: DatasetVariable): number | undefined {
  try {
    return conversionFactor(textAttribute(variable, "units"), units);
  } catch {
    return undefined;
  }
}

function heightsIn(dataset: Dataset): DatasetVariable {
  const maps = [...dataset.variables.values()].filter(({ dims }) => dims.length >= 2);
  const found = maps
    .filter(
      (each) =>
        /^geopotential(_height)?$/.test(textAttribute(each, "standard_name")) ||
        HEIGHT_NAMES.test(each.name),
    )
    .sort((a, b) => b.dims.length - a.dims.length);
  if (found.length > 0) return found[0];
  throw new InputError(`${dataset.label} has no geopotential or geopotential height.`, {
    hint: `Its fields are: ${maps.map(({ name }) => name).join(", ") || "none"}. If one of them holds it, name that as the variable.`,
  });
}

function kindOfCoordinate(coordinate: DatasetVariable): Kind | undefined {
  const units = textAttribute(coordinate, "units");
  if (/\ssince\s/i.test(units)) return "time";
  if (units ? factorTo("Pa", coordinate) : LEVEL_NAMES.test(coordinate.name)) return "pressure";
  if (/^grid_l/.test(textAttribute(coordinate, "standard_name"))) return undefined;
  const kind = coordinate.dims.length === 1 ? kindOf(coordinate.dims[0], coordinate) : undefined;
  return kind === "longitude" || kind === "latitude" ? kind : undefined;
}

/** Pressures with no units are in hPa if they could be. */
function pressuresOf(coordinate: DatasetVariable): number[] {
  const values = Array.from(readValues(coordinate));
  const factor = factorTo("Pa", coordinate) ?? (values.every((value) => value <= 1100) ? 100 : 1);
  return values.map((value) => Number((value * factor).toPrecision(6)));
}

function timesOf(subject: string, coordinate: DatasetVariable) {
  const units = textAttribute(coordinate, "units");
  const [unit, since = ""] = units.split(/\s+since\s+/i);
  const calendar = textAttribute(coordinate, "calendar") || "standard";
  const [seconds, epoch] = [sizeOfUnit(unit), epochOf(since, calendar)];
  if (seconds === undefined || epoch === undefined)
    throw new InputError(`${subject} has times in "${units}", which cannot be read.`, {
      hint: 'Give them units such as "hours since 2000-01-01".',
    });
  const values = Array.from(readValues(coordinate), (value) => Math.round(epoch + value * seconds));
  return { values, calendar };
}

export function layoutOf(dataset: Dataset, name?: string): Layout {
  const variable = name === undefined ? heightsIn(dataset) : requireVariable(dataset, name);
  const subject = `"${variable.name}" in ${dataset.label}`;
  const { dims, shape } = variable;
  const dimOf = (coordinate: DatasetVariable) => dims.indexOf(coordinate.dims[0]);
  // A longer axis comes first, then the time for which a field holds, then a dimension's own variable.
  const rankOf = (each: DatasetVariable) =>
    4 * Number(each.shape[0] > 1) +
    2 * Number(each.name === "valid_time") +
    Number(each.name === each.dims[0]);
  const coordinates = [...dataset.variables.values()]
    .filter((each) => each.dims.length === 0 || (each.dims.length === 1 && dimOf(each) >= 0))
    .sort((a, b) => rankOf(b) - rankOf(a));
  const find = (kind: Kind) => coordinates.find((each) => kindOfCoordinate(each) === kind);
  const [longitude, latitude, pressure, time] = (
    ["longitude", "latitude", "pressure", "time"] as const
  ).map(find);

  if (!longitude || !latitude || dimOf(longitude) === dimOf(latitude))
    throw new InputError(`${subject} is not on a grid of longitudes and latitudes.`, {
      hint: `Its dimensions are (${dims.join(", ")}).`,
    });
  const known = [longitude, latitude, pressure, time].map((each) => each && dimOf(each));
  shape.forEach((length, dim) => {
    if (length === 0) throw new InputError(`${subject} has no values along "${dims[dim]}".`);
    if (length > 1 && !known.includes(dim))
      throw new InputError(
        `${subject} has ${length} values along "${dims[dim]}", which is not longitude, latitude, pressure or a time with a date.`,
        { hint: "Cut one of them out of the file." },
      );
  });
  const plain = (each: DatasetVariable) => ({
    dim: dimOf(each),
    values: Array.from(readValues(each)),
  });
  const layout = {
    longitude: plain(longitude),
    latitude: plain(latitude),
    pressure: pressure && { dim: dimOf(pressure), values: pressuresOf(pressure) },
    time: time && { dim: dimOf(time), ...timesOf(subject, time) },
  };
  for (const [kind, axis] of Object.entries(layout)) {
    if (
      axis &&
      (!axis.values.every(Number.isFinite) || new Set(axis.values).size < axis.values.length)
    )
      throw new InputError(`${subject} has missing or repeated values of ${kind}.`);
  }
  return { variable, subject, ...layout };
}
