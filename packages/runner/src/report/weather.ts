// The maps of a model that lies on a projection or on the globe.

import { formatDuration } from "@rossby/core";
import { boundsOf, capitalised } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { calendarOf, formatPressure, textAttribute } from "@rossby/io/internal";
import type { MapOptions, Raster } from "@rossby/plot";
import { rangeOf } from "@rossby/plot/internal";
import { projectionOf } from "../projection.ts";
import { type Chart, chartOf } from "./charts.ts";
import type { View } from "./views.ts";

export interface Weather {
  /** The analysis, the forecast and, if the run has it, the verifying analysis and the error. */
  forecast: { name: string; map: MapOptions }[];
  /** The other fields. */
  views: View[];
  /** What the animation shows. */
  leading: View | undefined;
}

const HEIGHT_INTERVALS = [1, 2, 5, 10, 20, 30, 60, 120, 240, 480];
const ERROR_INTERVALS = [1, 2, 5, 10, 20, 25, 50, 100, 200, 500];
const ORIGINS = ["", " (interpolated)", " (extrapolated)"];
const SYMBOLS: Record<string, string> = { psi: "ψ", omega: "ω", vorticity: "ζ", pv: "PV" };
/** The level that is always drawn, or the nearest one [Pa]. */
const MIDDLE = 50_000;

const intervalFor = (span: number, most: number, intervals: number[]) =>
  intervals.find((each) => span / each <= most) ?? span / most;

const filled = (raster: Raster, value: number): Raster => ({
  ...raster,
  values: Float64Array.from(raster.values, (each) => (Number.isNaN(each) ? value : each)),
});

/** One level of a variable. */
interface Sheet {
  /** Ends the name of its pictures. */
  suffix: string;
  /** Such as ` at 500 hPa`. */
  place: string;
  pressure: number;
  read(record: number): Float64Array;
}

/** Its levels, the one nearest 500 hPa first. */
function sheetsOf(dataset: Dataset, variable: DatasetVariable): Sheet[] {
  const [rows, columns] = variable.shape.slice(-2);
  if (variable.dims.length === 3) {
    const read = (record: number) => readValues(variable, [record, 0, 0], [1, rows, columns]);
    return [{ suffix: "", place: "", pressure: MIDDLE, read }];
  }
  const pressures = requireVariable(dataset, variable.dims[1]).read();
  const origins = variable.dims[1] === "level" && dataset.variables.get("interpolated")?.read();
  return Array.from(pressures, (pressure, level) => ({
    suffix: `-${Math.round(pressure / 100)}`,
    place: ` at ${formatPressure(pressure)}${origins ? ORIGINS[origins[level]] : ""}`,
    pressure,
    read: (record: number) => readValues(variable, [record, level, 0, 0], [1, 1, rows, columns]),
  })).sort((a, b) => Math.abs(a.pressure - MIDDLE) - Math.abs(b.pressure - MIDDLE));
}

/** Names each record by its lead, and by its date if the run has one. */
function captionsOf(dataset: Dataset): string[] {
  const time = requireVariable(dataset, "time");
  const { parse, format } = calendarOf(textAttribute(time, "calendar"));
  const since = textAttribute(time, "units").split(" since ")[1];
  const start = since.startsWith("0001-") ? undefined : parse(since);
  return Array.from(time.read(), (lead) =>
    start === undefined ? formatDuration(lead) : `${format(start + lead).replace(/:00$/, "")}Z`,
  );
}

/** Draws heights [m] with the colours and the contours that suit those of the start. */
function heightMapper({ frame, rasterOf }: Chart, start: Float64Array) {
  const [low, high] = boundsOf(start);
  const interval = intervalFor(high - low, start.length > 1000 ? 18 : 24, HEIGHT_INTERVALS);
  const range = [low - interval, high + interval] as const;
  return (title: string, caption: string, values: Float64Array) => {
    const field = rasterOf(values);
    return {
      ...{ ...frame, title, caption, range, contours: true },
      field: filled(field, (low + high) / 2),
      measure: { label: "height", units: "m" },
      colours: "pale" as const,
      isolines: { field, interval },
    };
  };
}

function errorMap({ frame, rasterOf }: Chart, values: Float64Array) {
  const field = rasterOf(values);
  const range = rangeOf(field.values, "diverging");
  return {
    ...{ ...frame, range, contours: true },
    field: filled(field, 0),
    measure: { label: "forecast − analysis", units: "m" },
    colours: "pale" as const,
    isolines: { field, interval: intervalFor(range[1], 8, ERROR_INTERVALS) },
  };
}

function forecastMaps(
  dataset: Dataset,
  chart: Chart,
  height: DatasetVariable,
): Weather["forecast"] {
  const captions = captionsOf(dataset);
  const times = requireVariable(dataset, "time").read();
  const last = times.length - 1;
  const analysis = dataset.variables.get("analysis");
  const analyses = analysis ? sheetsOf(dataset, analysis) : [];
  const verified = times.findLastIndex(
    (_, record) => record > 0 && analyses[0]?.read(record).some(Number.isFinite),
  );
  const leadOf = (record: number) => `${Number((times[record] / 3600).toPrecision(4))} h`;

  return sheetsOf(dataset, height).flatMap(({ suffix, place, read }, level) => {
    const draw = heightMapper(chart, read(0));
    const heights = (name: string, title: string, record: number, values = read(record)) => ({
      name: name + suffix,
      map: draw(title + place, captions[record], values),
    });
    const maps: Weather["forecast"] = [heights("analysis", "Analysis", 0)];
    if (verified > 0) {
      const observed = analyses[level].read(verified);
      const error = read(verified).map((value, n) => value - observed[n]);
      const title = `Error after ${leadOf(verified)}${place}`;
      maps.push(
        heights("forecast", `${leadOf(verified)} forecast`, verified),
        heights("verification", "Verifying analysis", verified, observed),
        {
          name: `error${suffix}`,
          map: { ...errorMap(chart, error), title, caption: captions[verified] },
        },
      );
    }
    if (last > Math.max(verified, 0))
      maps.push(heights(verified > 0 ? "outlook" : "forecast", `${leadOf(last)} forecast`, last));
    return maps;
  });
}

/** The middle level of a field. Any other than the height lies under the contours of that level's height. */
function viewOf(dataset: Dataset, chart: Chart, variable: DatasetVariable): View {
  const captions = captionsOf(dataset);
  const [{ suffix, place, pressure, read }] = sheetsOf(dataset, variable);
  const title = capitalised(textAttribute(variable, "long_name")) + place;
  const height = dataset.variables.get("height");
  const under = height && sheetsOf(dataset, height).find((sheet) => sheet.pressure === pressure);
  const draw = under && heightMapper(chart, under.read(0));
  const map: View["map"] = (record) => {
    const heights = under && draw?.(title, captions[record], under.read(record));
    if (heights && variable === height) return heights;
    const field = filled(chart.rasterOf(read(record)), 0);
    return {
      ...{ ...chart.frame, title, caption: captions[record], field },
      measure: {
        label: SYMBOLS[variable.name] ?? variable.name,
        units: textAttribute(variable, "units"),
      },
      colours: "pale",
      range: rangeOf(field.values, "diverging", variable.name === "psi" ? 1 : 0.998),
      contours: heights !== undefined || variable.name === "psi",
      isolines: heights?.isolines,
    };
  };
  return { name: variable.name + suffix, at: (record) => map(record).field, map };
}

/** The maps of a fields.nc, if it has a projection. */
export async function weatherOf(dataset: Dataset): Promise<Weather | undefined> {
  const projection = projectionOf(dataset);
  if (!projection) return undefined;
  const chart = await chartOf(dataset, projection);
  const height = dataset.variables.get("height");
  const views = [...dataset.variables.values()]
    .filter(({ dims }) => dims[0] === "time" && dims.length >= 3)
    .filter(({ name }) => name !== "height" && name !== "analysis")
    .map((variable) => viewOf(dataset, chart, variable));
  return {
    forecast: height ? forecastMaps(dataset, chart, height) : [],
    views,
    leading: height ? viewOf(dataset, chart, height) : views[0],
  };
}
