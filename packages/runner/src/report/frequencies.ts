import { capitalised, timeUnit } from "@rossby/core/internal";
import { type Dataset, readValues } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, type Figure } from "@rossby/plot";

/** The spectra in time of a statistics.nc, if it has any. */
export function frequencyFigureOf(dataset: Dataset): Figure | undefined {
  const frequency = dataset.variables.get("frequency");
  const spectra = [...dataset.variables.values()].filter(
    (each) => each !== frequency && each.dims.join() === frequency?.dims.join(),
  );
  if (!frequency || spectra.length === 0) return undefined;
  const known = readValues(spectra[0]).filter(Number.isFinite).length;
  const frequencies = readValues(frequency).subarray(0, known);
  if (known < 2) return undefined;
  const { name, seconds } = timeUnit(1 / frequencies[known >> 2]);
  return drawCurves(
    {
      label: `cycles per ${name.replace(/(.)s$/, "$1")}`,
      units: "1",
      values: frequencies.map((each) => each * seconds),
      logarithmic: true,
    },
    spectra.map((variable) => ({
      label: capitalised(textAttribute(variable, "long_name")),
      units: textAttribute(variable, "units"),
      values: readValues(variable).subarray(0, known),
      ...{ logarithmic: true, decades: 12 },
    })),
  );
}
