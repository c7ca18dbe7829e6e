// The spectra in an output file, at its last record.
import { capitalised, formatUnits } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, type Family, type Figure, type MapOptions } from "@rossby/plot";

const PANEL = { width: 560, height: 360 };
/** Of the layers or the modes, only the first few are drawn. */
const MOST_CURVES = 4;
/** The powers of ten that the map of a spectrum shows. */
const DECADES = 6;

/** If so, the report draws those, and not the ones that fields.nc may have. */
export const hasMeanSpectra = (statistics: Dataset | undefined): statistics is Dataset =>
  statistics?.variables.has("energy_spectrum_mean") ?? false;

function lastRecord(variable: DatasetVariable): Float64Array {
  const [records, ...shape] = variable.shape;
  return readValues(variable, [records - 1, ...shape.map(() => 0)], [1, ...shape]);
}

/** A curve for a variable, or for each of its layers or modes, unless it is all zero. */
function curvesOf(dataset: Dataset, variable: DatasetVariable, name: string): Family["curves"] {
  const [values, length] = [lastRecord(variable), variable.shape[variable.shape.length - 1]];
  const numbers =
    variable.dims.length > 2 ? dataset.variables.get(variable.dims[1])?.read() : undefined;
  const names = numbers ? Array.from(numbers.slice(0, MOST_CURVES), (n) => `${name} ${n}`) : [name];
  return names
    .map((each, n) => ({ name: each, values: values.subarray(n * length, (n + 1) * length) }))
    .filter((curve) => curve.values.some(Boolean));
}

/** Variables along an axis whose long names agree up to a colon become one family. */
function familiesOf(dataset: Dataset, axis: string): Family[] {
  const families = new Map<string, Family>();
  for (const variable of dataset.variables.values()) {
    const [label, name] = textAttribute(variable, "long_name").split(": ");
    if (variable.dims[0] !== "time" || variable.dims.at(-1) !== axis || !name) continue;
    // A single mode would only repeat the total.
    if (variable.dims[1] === "mode" && variable.shape[1] === 1) continue;
    const curves = [...(families.get(label)?.curves ?? []), ...curvesOf(dataset, variable, name)];
    families.set(label, {
      label: capitalised(label),
      units: textAttribute(variable, "units"),
      curves,
    });
  }
  return [...families.values()].filter(({ curves }) => curves.length > 0);
}

/** On a logarithmic axis of K, the area under K T(K) is the rate. */
const timesWavenumber = ({ label, units, curves }: Family, wavenumbers: Float64Array): Family => ({
  label: `${label} × K`,
  units: units.replace(/^m3/, "m2").replace(/^m /, ""),
  curves: curves.map(({ name, values }) => ({
    name,
    values: wavenumbers.map((each, n) => each * values[n]),
  })),
});

/** The figures that a file has the variables for. */
export function spectralFiguresOf(
  dataset: Dataset,
  panel = PANEL,
): { kind: "spectra" | "spectralBudgets" | "fluxes"; description: string; figure: Figure }[] {
  const [middles, edges] = ["wavenumber", "wavenumber_edge"].map((name) =>
    dataset.variables.get(name)?.read(),
  );
  if (!middles || !edges) return [];
  const inRings = familiesOf(dataset, "wavenumber");
  const isRate = ({ units }: Family) => units.endsWith("s-3");
  const spectra = inRings
    .filter((each) => !isRate(each))
    .map((each) => ({ ...each, logarithmic: true }));
  const budgets = inRings.filter(isRate).map((each) => timesWavenumber(each, middles));
  const figures = [
    ["spectra", "The spectra", middles, spectra],
    ["spectralBudgets", "The spectral budgets", middles, budgets],
    ["fluxes", "The fluxes towards short waves", edges, familiesOf(dataset, "wavenumber_edge")],
  ] as const;
  return figures
    .filter(([, , , families]) => families.length > 0)
    .map(([kind, description, values, families]) => ({
      kind,
      description,
      figure: drawCurves(
        { label: "wavenumber K", units: "m-1", values, logarithmic: true },
        families,
        panel,
      ),
    }));
}

/** The energy of each wave, with the half plane mirrored into a whole one, if the file has any. */
export function waveMapOf(dataset: Dataset): MapOptions | undefined {
  const variable =
    dataset.variables.get("energy_spectrum_2d_mean") ?? dataset.variables.get("energy_spectrum_2d");
  const [k, l] = ["k", "l"].map((name) => dataset.variables.get(name)?.read());
  if (!variable || !k || !l) return undefined;
  const powers = lastRecord(variable).map(Math.log10);
  const top = Math.ceil(powers.reduce((most, power) => Math.max(most, power)));
  if (!Number.isFinite(top)) return undefined;
  const [width, height] = [2 * k.length - 1, l.length];
  const values = new Float64Array(width * height).map((_, n) => {
    const [i, j] = [(n % width) - k.length + 1, Math.floor(n / width)];
    const row = i < 0 ? (2 * (height >> 1) - j) % height : j;
    return Math.max(powers[row * k.length + Math.abs(i)], top - DECADES);
  });
  const [reach, half] = [k[k.length - 1] + k[1] / 2, (l[1] - l[0]) / 2];
  return {
    title: "Energy of each wave",
    field: { values, width, height, position: "cell" },
    measure: { label: `log₁₀ of ${formatUnits(textAttribute(variable, "units"))}`, units: "1" },
    colours: "sequential",
    range: [top - DECADES, top],
    x: { label: "k", units: "m-1", range: [-reach, reach] },
    y: { label: "l", units: "m-1", range: [l[0] - half, l[height - 1] + half] },
    aspect: reach / (half * height),
  };
}
