import { timeUnit } from "@rossby/core";
import {
  type Dataset,
  type DatasetVariable,
  readValues,
  requireVariable,
  textAttribute,
} from "@rossby/io";
import type { Series } from "@rossby/plot";
import { capitalised } from "./views.ts";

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
    ? { label, units: "Sv", values: values.map((value) => value / 1e6) }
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
