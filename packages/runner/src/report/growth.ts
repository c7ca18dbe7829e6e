// The figures of a linear stability analysis.

import { formatNumber } from "@rossby/core";
import { boundsOf, capitalised } from "@rossby/core/internal";
import { type Dataset, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, drawMap, type Family, type MapAxis, type Series } from "@rossby/plot";
import { drawProfiles } from "@rossby/plot/internal";
import type { DrawnSection } from "./page.ts";

type Drawing = DrawnSection["drawings"][number];

type Plotted = Series & { values: Float64Array };

const MOST_CURVES = 4;
/** A table shows the waves if there are no more than this. */
const MOST_ROWS = 24;
/** Points along one wavelength of a mode's picture. */
const ALONG = 97;

function seriesOf(dataset: Dataset, name: string, label?: string): Plotted {
  const variable = requireVariable(dataset, name);
  return {
    label: label ?? capitalised(textAttribute(variable, "long_name")),
    units: textAttribute(variable, "units"),
    values: variable.read(),
  };
}

const scalarOf = (dataset: Dataset, name: string) => requireVariable(dataset, name).read()[0];

/** A curve for each row of a variable, or a few of them. */
function familyOf(
  { label, units, values }: Plotted,
  names: readonly string[],
  most = MOST_CURVES,
): Series | Family {
  if (names.length === 1) return { label, units, values };
  const [length, stride] = [values.length / names.length, Math.ceil(names.length / most)];
  const curves = names.map((name, n) => ({
    name,
    values: values.subarray(n * length, (n + 1) * length),
  }));
  return { label, units, curves: curves.filter((_, n) => n % stride === 0) };
}

const isEven = (values: Float64Array): boolean =>
  values.length > 3 &&
  values[1] > values[0] &&
  values.every(
    (value, n) => n === 0 || Math.abs((value - values[n - 1]) / (values[1] - values[0]) - 1) < 1e-6,
  );

const axisOf = ({ label, units, values }: Plotted): MapAxis => ({
  label,
  units,
  range: boundsOf(values),
});

const lengthIn = (series: Plotted): typeof series =>
  boundsOf(series.values)[1] > 2e4
    ? { ...series, units: "km", values: series.values.map((value) => value / 1000) }
    : series;

function growthCurves(k: Plotted, l: Plotted, all: readonly Plotted[]): Drawing {
  const [along, across] = k.values.length > 1 || l.values.length === 1 ? [k, l] : [l, k];
  const order = Array.from(along.values.keys()).sort((a, b) => along.values[a] - along.values[b]);
  const sorted = (series: Plotted) => ({
    ...series,
    values: series.values.map(
      (_, n) => series.values[n - (n % order.length) + order[n % order.length]],
    ),
  });
  const names = Array.from(across.values, (value) => `${across.label} = ${formatNumber(value, 2)}`);
  const panels = all.map((each) => familyOf(sorted(each), names));
  return {
    name: "growth",
    description: "Growth rate and phase speed against wavenumber",
    figure: drawCurves(sorted(along), panels, { width: 560, height: 380 }),
  };
}

function growthMap(
  k: Plotted,
  l: Plotted,
  name: string,
  { label: title, units, values }: Plotted,
): Drawing {
  const [low, high] = boundsOf(values.filter(Number.isFinite));
  const margin = 1e-3 * Math.abs(high) || 1;
  const shape = { width: k.values.length, height: l.values.length, position: "vertex" } as const;
  const figure = drawMap({
    sea: { ...shape, values: values.map((value) => Number(!Number.isNaN(value))) },
    ...{ title, x: axisOf(k), y: axisOf(l), aspect: 1.6, colours: "sequential" },
    field: { ...shape, values },
    measure: { label: name.replace("_", " "), units },
    range: high - low > margin ? [low, high] : [low - margin, high + margin],
  });
  return { name, description: `${title} over k and l`, figure };
}

function growthSection(dataset: Dataset): DrawnSection {
  const [k, l] = ["k", "l"].map((name) => seriesOf(dataset, name, name));
  const [rate, speed] = ["growth_rate", "phase_speed"].map((name) => seriesOf(dataset, name));
  const fastest = scalarOf(dataset, "fastest_growth_rate");
  // Where nothing grows, the choice among the modes jumps about.
  const growing = {
    ...speed,
    label: "Phase speed of growing waves",
    values: speed.values.map((value, n) => (rate.values[n] > fastest / 50 ? value : Number.NaN)),
  };
  const drawings = [growthCurves(k, l, [rate, fastest > 0 ? growing : speed])];
  if (fastest > 0 && isEven(k.values) && isEven(l.values))
    drawings.push(
      growthMap(k, l, "growth_rate", {
        ...rate,
        values: rate.values.map((value) => Math.max(value, 0)),
      }),
      growthMap(k, l, "phase_speed", growing),
    );
  const rows = Array.from(rate.values.length > MOST_ROWS ? [] : rate.values, (value, n) =>
    [
      k.values[n % k.values.length],
      l.values[Math.floor(n / k.values.length)],
      value,
      speed.values[n],
    ].map((cell) => formatNumber(cell, 7)),
  );
  const head = ["k (m⁻¹)", "l (m⁻¹)", "rate (s⁻¹)", "phase speed (m s⁻¹)"];
  return { heading: "Growth", drawings, tables: rows.length > 0 ? [{ head, rows }] : [] };
}

/** Re ψ̂ e^(ikx) over one wavelength, against an evenly spaced height or latitude. */
function waveOf(dataset: Dataset, side: Plotted, row: number, title: string): Drawing["figure"] {
  const k = scalarOf(dataset, "fastest_k");
  const height = side.values.length;
  const [real, imaginary] = ["psi_real", "psi_imaginary"].map((name) =>
    seriesOf(dataset, name).values.subarray(row * height),
  );
  const values = new Float64Array(ALONG * height).map((_, n) => {
    const [phase, j] = [
      (2 * Math.PI * Math.sign(k) * (n % ALONG)) / (ALONG - 1),
      Math.floor(n / ALONG),
    ];
    return real[j] * Math.cos(phase) - imaginary[j] * Math.sin(phase);
  });
  return drawMap({
    title,
    field: { values, width: ALONG, height, position: "vertex" },
    measure: { label: "ψ", units: "1" },
    contours: true,
    x: axisOf(
      lengthIn({ label: "x", units: "m", values: Float64Array.of(0, (2 * Math.PI) / Math.abs(k)) }),
    ),
    y: axisOf(side),
    aspect: 1.6,
  });
}

/** The phase is unwrapped, and left out where there is no amplitude to have one. */
function polarOf(dataset: Dataset): Plotted[] {
  const [real, imaginary] = ["psi_real", "psi_imaginary"].map(
    (name) => seriesOf(dataset, name).values,
  );
  const amplitude = real.map((value, n) => Math.hypot(value, imaginary[n]));
  let last = 0;
  const phase = real.map((value, n) => {
    if (amplitude[n] < 1e-6) return Number.NaN;
    const degrees = (180 / Math.PI) * Math.atan2(imaginary[n], value);
    last = degrees + 360 * Math.round((last - degrees) / 360);
    return last;
  });
  return [
    { label: "Amplitude of ψ", units: "1", values: amplitude },
    { label: "Phase of ψ", units: "degrees", values: phase },
  ];
}

/** The drawings of the fastest mode, and of what it grows on. */
type Structure = (dataset: Dataset, isWave: boolean) => [Drawing[], Drawing[]];

const AMPLITUDE = { name: "mode", description: "The amplitude and the phase of the mode" };

const ofColumn: Structure = (dataset, isWave) => {
  const z = seriesOf(dataset, "z", "z");
  const numbers = Array.from(seriesOf(dataset, "mode").values, (mode) => `mode ${mode}`).slice(
    0,
    MOST_CURVES,
  );
  const modes = seriesOf(dataset, "vertical_mode", "Vertical modes");
  const n2 = seriesOf(dataset, "n2", "N²");
  const [least, most] = boundsOf(n2.values);
  const profiles = [
    { ...n2, logarithmic: most > 100 * least },
    seriesOf(dataset, "u", "U"),
    familyOf(
      { ...modes, values: modes.values.subarray(0, numbers.length * z.values.length) },
      numbers,
    ),
  ];
  const wave = () => ({
    name: "wave",
    description: "The mode along one wavelength",
    figure: waveOf(dataset, z, 0, "Streamfunction"),
  });
  return [
    [{ ...AMPLITUDE, figure: drawProfiles(z, polarOf(dataset)) }, ...(isWave ? [wave()] : [])],
    [
      {
        name: "background",
        description: "The stratification, the flow and the vertical modes",
        figure: drawProfiles(z, profiles),
      },
    ],
  ];
};

const ofLayers: Structure = (dataset) => {
  const z = seriesOf(dataset, "layer_height", "z");
  return [
    [{ ...AMPLITUDE, figure: drawProfiles(z, polarOf(dataset)) }],
    [
      {
        name: "background",
        description: "The flow in each layer",
        figure: drawProfiles(z, [seriesOf(dataset, "u", "U")]),
      },
    ],
  ];
};

const ofJet: Structure = (dataset, isWave) => {
  const y = lengthIn(seriesOf(dataset, "y", "y"));
  const layers = Array.from(seriesOf(dataset, "layer").values, (layer) => `layer ${layer}`);
  const [amplitude, flow] = [polarOf(dataset)[0], seriesOf(dataset, "u", "U")].map((each) =>
    drawProfiles(y, [familyOf(each, layers, 6)]),
  );
  const waves = [...new Set(isWave ? [0, layers.length - 1] : [])].map((row) => ({
    name: `wave-${row + 1}`,
    description: `The mode along one wavelength, in ${layers[row]}`,
    figure: waveOf(dataset, y, row, `Streamfunction, ${layers[row]}`),
  }));
  return [
    [...waves, { name: "mode", description: "The amplitude of the mode", figure: amplitude }],
    [{ name: "background", description: "The jet", figure: flow }],
  ];
};

export function growthSections(dataset: Dataset): DrawnSection[] {
  const structure = dataset.variables.has("z")
    ? ofColumn
    : dataset.variables.has("y")
      ? ofJet
      : ofLayers;
  const [mode, background] = structure(dataset, scalarOf(dataset, "fastest_k") !== 0);
  return [
    growthSection(dataset),
    {
      heading: "The fastest mode",
      drawings: scalarOf(dataset, "fastest_growth_rate") > 0 ? mode : [],
    },
    { heading: "The background", drawings: background },
  ];
}
