// The fields of a flow in one dimension, as curves.

import { formatDuration } from "@rossby/core";
import { boundsOf, capitalised } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, type Figure, type Series } from "@rossby/plot";
import { lineOf } from "./geometry.ts";

const PANEL = { width: 680, height: 340 };

export interface Profiles {
  /** Every field at the start, half way and at the end. */
  figure: Figure;
  /** Prepares to draw the first field at each of some records, on one scale. */
  frames(records: readonly number[]): (record: number, caption: string) => Figure;
}

function placesOf(dataset: Dataset, dim: string): Series {
  const values = requireVariable(dataset, dim).read();
  return values[values.length - 1] >= 5000
    ? { label: dim, units: "km", values: values.map((place) => place / 1000) }
    : { label: dim, units: "m", values };
}

/** A record along a dimension, in the first row or column. */
function profileOf(variable: DatasetVariable, along: string, record: number): Float64Array {
  const start = variable.dims.map((_, n) => (n === 0 ? record : 0));
  return readValues(
    variable,
    start,
    variable.dims.map((dim, n) => (dim === along ? variable.shape[n] : 1)),
  );
}

const measureOf = (variable: DatasetVariable) => ({
  label: capitalised(textAttribute(variable, "long_name")),
  units: textAttribute(variable, "units"),
});

/** Gives nothing if no field lies along a line. */
export function profilesOf(dataset: Dataset): Profiles | undefined {
  const all = [...dataset.variables.values()];
  const along = all.map((variable) => lineOf(dataset, variable)).find(Boolean);
  if (!along) return undefined;
  const variables = all.filter((variable) => lineOf(dataset, variable) === along);
  const [places, times] = [placesOf(dataset, along), requireVariable(dataset, "time").read()];
  const shown = [...new Set([0, (times.length - 1) >> 1, times.length - 1])];
  const panels = variables.map((variable) => ({
    ...measureOf(variable),
    curves: shown.map((record) => ({
      name: formatDuration(times[record]),
      values: profileOf(variable, along, record),
    })),
  }));
  return {
    figure: drawCurves(places, panels, PANEL),
    frames(records) {
      const at = (record: number) => profileOf(variables[0], along, record);
      const range = boundsOf(
        records.flatMap((record) => boundsOf(at(record).filter(Number.isFinite))),
      );
      return (record, name) =>
        drawCurves(
          places,
          [{ ...measureOf(variables[0]), range, curves: [{ name, values: at(record) }] }],
          PANEL,
        );
    },
  };
}
