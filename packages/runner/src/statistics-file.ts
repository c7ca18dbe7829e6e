// What a model has gathered over time: the layout of statistics.nc, and its part of the summary.
import { type Catalogue, formatDuration, type TimeModel, type Variable } from "@rossby/core";
import type { FilePlan, VariablePlan } from "@rossby/io";
import { DEFAULT_FILL } from "@rossby/io/internal";
import { described } from "./attributes.ts";
import { locator, planFieldsFile, TIME } from "./fields-file.ts";

/** Among a catalogue's statistics, the start and the end of their period [s]. They are equal until it begins. */
export const PERIOD = "time_bounds";

/** `budget` and `budget_line` among its attributes make it a line of a budget. */
type Statistic = Variable & { attributes?: Readonly<Record<string, string>> };

export interface Gathered {
  start: number;
  end: number;
  /** Those that have a value. There are none before the start. */
  statistics: (Statistic & { values: Float64Array })[];
}

/** The statistics of a model as they stand, or nothing if it keeps none. */
export function gather(model: TimeModel): Gathered | undefined {
  const listed = model.catalogue.statistics?.filter(({ name }) => name !== PERIOD);
  if (!listed?.length) return undefined;
  const [start, end] = model.read(PERIOD);
  const statistics = (end > start ? listed : [])
    .map((each) => ({ ...each, values: model.read(each.name) }))
    .filter(({ values }) => !values.every(Number.isNaN));
  return { start, end, statistics };
}

/** It has the coordinates and constants of fields.nc, and one record, dated in the middle of the period. */
export function planStatisticsFile(
  model: TimeModel,
  { statistics }: Gathered,
  title: string,
  resolved: unknown,
): FilePlan {
  const fields = planFieldsFile(model, [], title, resolved);
  const fixed = fields.variables.filter(({ values }) => values);
  const located = locator(model.catalogue);
  const variables = statistics.map(
    (statistic): VariablePlan => ({
      name: statistic.name,
      type: "float64",
      dims: ["time", ...statistic.dims],
      attributes: {
        ...described(statistic),
        ...statistic.attributes,
        ...located(statistic),
        _FillValue: [DEFAULT_FILL],
      },
    }),
  );
  return {
    dimensions: { ...fields.dimensions, bounds: 2 },
    attributes: fields.attributes,
    variables: [
      { ...TIME, attributes: { ...TIME.attributes, bounds: PERIOD } },
      { name: PERIOD, type: "float64", dims: ["time", "bounds"] },
      ...fixed,
      ...variables,
    ],
  };
}

/** All but the maps and the spectra, for `results.statistics`, with the constants that tell islands apart. */
export function summarise(
  { start, end, statistics }: Gathered,
  { axes, constants }: Catalogue,
): Record<string, unknown> {
  if (statistics.length === 0)
    return { start, note: `There are no statistics yet: they start at ${formatDuration(start)}.` };
  const results: Record<string, unknown> = { start, end };
  for (const { name, dims, values } of constants)
    if (dims.join() === "island") results[name] = Array.from(values);
  const budgets: Record<string, Record<string, unknown>> = {};
  for (const { name, dims, attributes, values } of statistics) {
    if (
      dims.length > 1 ||
      dims[0] === "node" ||
      axes.some(
        ({ name, direction }) =>
          name === dims[0] && (direction === "wavenumber" || direction === "frequency"),
      )
    )
      continue;
    const value = dims.length === 0 ? values[0] : Array.from(values);
    const { budget, budget_line: line } = attributes ?? {};
    if (budget) budgets[budget] = { ...budgets[budget], [line]: value };
    else results[name] = value;
  }
  return Object.keys(budgets).length > 0 ? { ...results, budgets } : results;
}
