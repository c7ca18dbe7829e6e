import { SVERDRUP } from "@rossby/core";
import { capitalised, timeUnit } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { Family, Series } from "@rossby/plot";
import { largestIslands } from "./islands.ts";

/** The variables with one number in each record. */
function scalarsOf(dataset: Dataset): DatasetVariable[] {
  return [...dataset.variables.values()].filter(({ dims }) => dims.join() === "time");
}

function seriesOf(variable: DatasetVariable): Series {
  const [label, units] = [
    capitalised(textAttribute(variable, "long_name")),
    textAttribute(variable, "units"),
  ];
  const values = readValues(variable);
  const inSverdrups = units === "m3 s-1" && values.some((value) => Math.abs(value) > 1e4);
  return inSverdrups
    ? { label, units: "Sv", values: values.map((value) => value / SVERDRUP) }
    : { label, units, values };
}

/** The time and the diagnostics of a fields.nc, in the units that people use. */
export function timeSeriesOf(dataset: Dataset): { time: Series; diagnostics: Series[] } {
  const times = requireVariable(dataset, "time").read();
  const unit = timeUnit(times[times.length - 1]);
  return {
    time: { label: "time", units: unit.name, values: times.map((time) => time / unit.seconds) },
    diagnostics: scalarsOf(dataset)
      .filter(({ name }) => name !== "time" && name !== "step")
      .map(seriesOf),
  };
}

/** Series whose labels agree up to a colon, such as the lines of a budget, become one family. */
function inFamilies(diagnostics: readonly Series[]): (Series | Family)[] {
  const partsOf = ({ label }: Series) => label.split(": ");
  return diagnostics.flatMap((series): (Series | Family)[] => {
    const [label, name] = partsOf(series);
    if (name === undefined) return [series];
    const members = diagnostics.filter((other) => other.label.startsWith(`${label}: `));
    const curves = members.map((member) => ({ name: partsOf(member)[1], values: member.values }));
    return series === members[0] ? [{ label, units: series.units, curves }] : [];
  });
}

/** A family for each variable that has a value for each island. */
function islandFamilies(dataset: Dataset): Family[] {
  return [...dataset.variables.values()]
    .filter(({ dims }) => dims.join() === "time,island")
    .map((variable) => ({
      label: capitalised(textAttribute(variable, "long_name")),
      units: textAttribute(variable, "units"),
      curves: largestIslands(dataset).map(({ index, name }) => ({
        name: `island ${name}`,
        values: readValues(variable, [0, index], [variable.shape[0], 1]),
      })),
    }));
}

/** What to draw against time. Diagnostics that stay zero are left out, unless all do. */
export function curvesOf(dataset: Dataset): { time: Series; panels: (Series | Family)[] } {
  const { time, diagnostics } = timeSeriesOf(dataset);
  const telling = diagnostics.filter(({ values }) => Array.from(values).some(Boolean));
  const panels = inFamilies(telling.length > 0 ? telling : diagnostics);
  return { time, panels: [...panels, ...islandFamilies(dataset)] };
}
