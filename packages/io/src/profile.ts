// Vertical profiles in NetCDF or CSV, against height, depth or pressure.
import { formatNumber, InputError } from "@rossby/core";
import {
  type Dataset,
  type DatasetVariable,
  product,
  readValues,
  requireVariable,
  textAttribute,
} from "./netcdf/dataset.ts";
import { conversionFactor } from "./units.ts";

export interface ProfileOptions {
  variable: string;
  /** The SI units of the values. */
  units: string;
  /** The variable that it is given against. Default: the one named or marked as a height, a depth or a pressure. */
  coordinate?: string | undefined;
  /** The weight ρg [Pa/m] of the water, which turns pressure into depth. */
  weight: number;
  /** Told of each assumption. */
  notify(notice: string): void;
}

/** Values in the file's order, with NaN where they are missing. */
export interface FileProfile {
  /** What `distances` [m] are measured from, into the column. */
  from: "top" | "bottom";
  distances: Float64Array;
  values: Float64Array;
}

type Kind = "height" | "depth" | "pressure";

const BY_NAME: [RegExp, Kind][] = [
  [/dep(th|h)|^dep$|^dpt/i, "depth"],
  [/pres|^p$|^plev|^prdm/i, "pressure"],
  [/height|altitude|elevation|^alt$|^z([_\W]|[tclw]?$)/i, "height"],
];
const PRESSURE = /^([hk]?pa|(d|m|deci|milli)?bars?|db|mb|pascals?)$/i;
/** Of the air [m and Pa], for heights in log-pressure. No ocean profile ends at so low a pressure. */
const AIR = { scaleHeight: 7000, pressure: 1.2e5 };
/** What files put for a missing value without declaring it. */
const SENTINELS = [-99, -999, -9999, -99999, 999, 9999, 99999, -999.9, -99.99, -999.99];

export const verticalKindByName = (name: string): Kind | undefined =>
  BY_NAME.find(([pattern]) => pattern.test(name))?.[1];

function kindOf(variable: DatasetVariable): Kind | undefined {
  const text = (name: string) => textAttribute(variable, name);
  if (PRESSURE.test(text("units"))) return "pressure";
  if (/^(up|down)$/i.test(text("positive")))
    return /up/i.test(text("positive")) ? "height" : "depth";
  const names = [text("standard_name"), variable.name, text("long_name")];
  return names.map(verticalKindByName).find(Boolean);
}

const longDims = ({ dims, shape }: DatasetVariable) => dims.filter((_, n) => shape[n] !== 1);

function coordinateOf(dataset: Dataset, variable: DatasetVariable, name: string | undefined) {
  const [dim, ...others] = longDims(variable);
  if (dim === undefined || others.length > 0)
    throw new InputError(
      `"${variable.name}" in ${dataset.label} is not one profile: its shape is (${variable.dims.map((each, n) => `${each} ${variable.shape[n]}`).join(", ")}).`,
      {
        hint: "Cut one place and time out of the file.",
      },
    );
  const candidates = name ? [requireVariable(dataset, name)] : [...dataset.variables.values()];
  const along = candidates.filter(
    (each) =>
      each !== variable &&
      each.type !== "char" &&
      longDims(each).join() === dim &&
      product(each.shape) === product(variable.shape),
  );
  const known = along.filter((each) => kindOf(each) && !/qc|flag|error/i.test(each.name));
  const coordinate =
    known.find((each) => each.name === dim) ??
    known.find((each) => kindOf(each) !== "pressure") ??
    known[0];
  if (coordinate) return { coordinate, kind: kindOf(coordinate) };
  throw new InputError(
    `${dataset.label} has no height, depth or pressure${name ? ` in "${name}"` : ""} to go with "${variable.name}".`,
    {
      hint: "Name that column or variable z, height, depth or pressure.",
    },
  );
}

function inUnits(
  dataset: Dataset,
  variable: DatasetVariable,
  units: string,
  assumed = units,
): Float64Array {
  const given = textAttribute(variable, "units").replace(/^db$/i, "dbar") || assumed;
  const factor = conversionFactor(given, units);
  if (factor === undefined)
    throw new InputError(
      `"${variable.name}" in ${dataset.label} is in ${given}, which cannot be converted to ${units}.`,
    );
  return readValues(variable).map((value) => value * factor);
}

/** Marks the undeclared stand-ins for a missing value that lie far outside the other values. */
function withoutSentinels(
  variable: DatasetVariable,
  values: Float64Array,
  { notify }: ProfileOptions,
): Float64Array {
  const stored = readValues(variable);
  const suspect = (value: number) =>
    Math.abs(value) >= 1e20 || SENTINELS.some((each) => Math.abs(value - each) < 1e-3);
  const others = stored.filter((value) => Number.isFinite(value) && !suspect(value)).sort();
  const [low, high] = [others[0], others[others.length - 1]];
  const missing = (value: number) =>
    suspect(value) && (value < 2 * low - high || value > 2 * high - low);
  const found = stored.find(missing);
  if (found !== undefined)
    notify(`${formatNumber(found, 6)} in "${variable.name}" is taken to mean a missing value.`);
  return values.map((value, n) => (missing(stored[n]) ? Number.NaN : value));
}

function fromPressure(
  pressures: Float64Array,
  options: ProfileOptions,
): Omit<FileProfile, "values"> {
  const most = pressures.reduce((largest, each) => Math.max(largest, each || 0), 0);
  if (most > AIR.pressure) {
    options.notify(
      `Pressure is turned into depth at ${formatNumber(1e4 / options.weight, 4)} m for each dbar.`,
    );
    return { from: "top", distances: pressures.map((pressure) => pressure / options.weight) };
  }
  options.notify(
    `The pressure is that of air, so z is ${AIR.scaleHeight} m × ln(${formatNumber(most / 100, 5)} hPa/p).`,
  );
  return {
    from: "bottom",
    distances: pressures.map((pressure) => AIR.scaleHeight * Math.log(most / pressure)),
  };
}

/** Reads a variable along the vertical. Heights that are mostly negative count from the top. */
export function readProfile(dataset: Dataset, options: ProfileOptions): FileProfile {
  const variable = requireVariable(dataset, options.variable);
  const { coordinate, kind } = coordinateOf(dataset, variable, options.coordinate);
  const values = withoutSentinels(variable, inUnits(dataset, variable, options.units), options);
  const units = kind === "pressure" ? ["Pa", "dbar"] : ["m", "m"];
  if (kind === "pressure" && !textAttribute(coordinate, "units"))
    options.notify(`"${coordinate.name}" has no units, and is taken to be in dbar.`);
  const places = withoutSentinels(
    coordinate,
    inUnits(dataset, coordinate, units[0], units[1]),
    options,
  );
  if (kind === "pressure") return { ...fromPressure(places, options), values };
  const negative =
    places.filter((place) => place < 0).length > places.filter((place) => place > 0).length;
  return {
    from: kind === "height" && !negative ? "bottom" : "top",
    distances: negative ? places.map((place) => -place) : places,
    values,
  };
}
