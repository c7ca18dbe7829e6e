// What there is to see in a statistics.nc.

import { formatDuration, formatNumber, SVERDRUP } from "@rossby/core";
import { capitalised, formatUnits } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { MapOptions, Table } from "@rossby/plot";
import type { Bars } from "@rossby/plot/internal";
import { PERIOD } from "../statistics-file.ts";
import type { Style } from "./styles.ts";
import { viewsOfVariable } from "./views.ts";

/** The maps that are drawn, where the file has them. */
const MAPS: Record<string, Style> = {
  psi_mean: { symbol: "ψ", colours: "diverging", contours: true },
  transport_streamfunction: {
    symbol: "Σ Hψ",
    colours: "diverging",
    contours: true,
    shownIn: { units: "Sv", size: SVERDRUP },
  },
  eke: { symbol: "EKE", colours: "sequential", contours: false },
  sst_mean: { symbol: "T", contours: false },
  air_psi_mean: { symbol: "ψ", colours: "diverging", contours: true },
  air_temperature_mean: { symbol: "T", contours: false },
};

/** The empirical orthogonal functions of any field. */
const patternsIn = (dataset: Dataset) =>
  [...dataset.variables.keys()]
    .filter((name) => name.endsWith("_eofs"))
    .map((name): [string, Style] => [
      name,
      { symbol: "EOF", colours: "diverging", contours: false },
    ]);

export function periodOf(dataset: Dataset): string {
  const [start, end] = requireVariable(dataset, PERIOD).read();
  return `${start === 0 ? "0" : formatDuration(start)} to ${formatDuration(end)}`;
}

export function meanMapsOf(dataset: Dataset): { name: string; map: MapOptions }[] {
  return [...Object.entries(MAPS), ...patternsIn(dataset)].flatMap(([name, style]) => {
    const variable = dataset.variables.get(name);
    const views = variable ? viewsOfVariable(dataset, variable, style) : [];
    return views.map((view) => ({
      name: view.name,
      map: { ...view.map(0), caption: periodOf(dataset) },
    }));
  });
}

const gathered = (dataset: Dataset) =>
  [...dataset.variables.values()].filter(
    ({ name, dims }) => dims[0] === "time" && name !== "time" && name !== PERIOD,
  );

/** The variables that share a key, for each key that is not empty. */
function grouped(dataset: Dataset, keyOf: (variable: DatasetVariable) => string) {
  const variables = gathered(dataset);
  const keys = [...new Set(variables.map(keyOf))].filter(Boolean);
  return keys.map((key) => variables.filter((variable) => keyOf(variable) === key));
}

/** Each budget as its lines, which have one value or one for each layer. */
function budgetsOf(dataset: Dataset) {
  return grouped(dataset, (variable) => textAttribute(variable, "budget")).map((lines) => ({
    label: capitalised(textAttribute(lines[0], "long_name").split(":")[0]),
    units: textAttribute(lines[0], "units"),
    layered: lines[0].dims.length > 1,
    lines: lines.map((line) => ({
      name: textAttribute(line, "budget_line").replaceAll("_", " "),
      values: Array.from(line.read()),
    })),
  }));
}

/**
 * A panel for each budget of the whole sea, whose last two lines are totals. Those of single layers
 * often hold nothing but round-off, which bars would magnify.
 */
export function budgetBarsOf(dataset: Dataset): Bars[] {
  return budgetsOf(dataset)
    .filter(({ layered }) => !layered)
    .map(({ label, units, lines }) => ({
      label,
      units,
      bars: lines.map(({ name, values }, n) => ({
        name,
        value: values[0],
        muted: n >= lines.length - 2,
      })),
    }));
}

/** Lengths and areas are easier to read in kilometres. */
const LARGER_UNITS: Record<string, [string, number]> = { m: ["km", 1e3], m2: ["km2", 1e6] };

function readable(variable: DatasetVariable) {
  const given = textAttribute(variable, "units");
  const [units, size] = LARGER_UNITS[given] ?? [given, 1];
  return {
    label: textAttribute(variable, "long_name").replace(/^[a-z](?=[a-z])/, capitalised),
    units: formatUnits(units),
    texts: Array.from(variable.read(), (value) => formatNumber(value / size, 4)),
  };
}

/** The statistics that are single numbers. */
export function scalarRowsOf(dataset: Dataset): [string, string][] {
  return gathered(dataset)
    .filter((variable) => variable.dims.length === 1 && !textAttribute(variable, "budget"))
    .map(readable)
    .map(({ label, units, texts }) => [label, `${texts[0]} ${units}`]);
}

/** A table for each list, such as that of the islands. */
export function listTablesOf(dataset: Dataset): Table[] {
  const listOf = (variable: DatasetVariable) =>
    variable.dims.length === 2 &&
    !textAttribute(variable, "budget") &&
    !/^(wavenumber|node$|band$)/.test(variable.dims[1])
      ? variable.dims[1]
      : "";
  return grouped(dataset, listOf).map((variables) => {
    const list = variables[0].dims[1];
    const constants = [...dataset.variables.values()].filter(
      ({ name, dims }) => dims.join() === list && name !== list,
    );
    const columns = [...constants, ...variables].map(readable);
    return {
      head: [capitalised(list), ...columns.map(({ label, units }) => `${label} (${units})`)],
      rows: columns[0].texts.map((_, n) => [
        String(n + 1),
        ...columns.map(({ texts }) => texts[n]),
      ]),
    };
  });
}

export function budgetTablesOf(dataset: Dataset): Table[] {
  return budgetsOf(dataset).map(({ label, units, layered, lines }) => ({
    head: [
      `${label} (${formatUnits(units)})`,
      ...lines[0].values.map((_, k) => (layered ? `Layer ${k + 1}` : "Mean rate")),
    ],
    rows: lines.map(({ name, values }) => [name, ...values.map((each) => formatNumber(each, 4))]),
  }));
}
