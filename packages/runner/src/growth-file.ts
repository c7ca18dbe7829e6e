// What a linear stability analysis leaves: growth over the waves, and the structure of the fastest.
import { formatDuration, formatLength, formatNumber } from "@rossby/core";
import type { VariablePlan } from "@rossby/io";
import { csvLine } from "@rossby/io/internal";
import type { Growth, Survey } from "@rossby/vertical";
import type { Answer } from "./analysis.ts";
import { described } from "./attributes.ts";
import type { Fact } from "./definition.ts";

/** A variable of the file. One whose only dimension has its name is an axis. */
type Entry = [
  name: string,
  description: string,
  units: string,
  dims: string[],
  values: ArrayLike<number>,
];

export interface Structure {
  /** The background and its axes: `z`, or `layer` and perhaps `y`. */
  entries: Entry[];
  /** ψ̂ of the fastest mode on some of those axes. */
  dims: string[];
  psi: readonly { real: number; imaginary: number }[];
}

export const radiiFact = (radii: readonly number[]): Fact => ({
  name: "radii",
  label: "Baroclinic deformation radii",
  value: radii,
  text: radii.map(formatLength).join(", "),
});

export function fastestFacts({ k, l, rate, phaseSpeed }: Growth): Fact[] {
  const perSecond = `${formatNumber(rate, 7)} s⁻¹`;
  const growthRate = { name: "growthRate", label: "Fastest growth", value: rate };
  if (rate <= 0)
    return [
      {
        ...growthRate,
        text:
          rate < 0
            ? `none: the least damped wave has a rate of ${perSecond}`
            : "none: no wave grows",
      },
    ];
  const wavelength = formatLength((2 * Math.PI) / Math.hypot(k, l));
  return [
    { ...growthRate, text: `${perSecond}, an e-folding in ${formatDuration(1 / rate)}` },
    {
      name: "wavenumbers",
      label: "Its wave",
      value: [k, l],
      text: `k = ${formatNumber(k, 5)} m⁻¹, l = ${formatNumber(l, 5)} m⁻¹, a wavelength of ${wavelength}`,
    },
    {
      name: "phaseSpeed",
      label: "Its phase speed",
      value: phaseSpeed,
      text: `${formatNumber(phaseSpeed, 5)} m s⁻¹`,
    },
  ];
}

function entriesOf({ k, l, growth, fastest }: Survey, { entries, dims, psi }: Structure): Entry[] {
  return [
    ["l", "northward wavenumber", "m-1", ["l"], l],
    ["k", "eastward wavenumber", "m-1", ["k"], k],
    ["growth_rate", "growth rate", "s-1", ["l", "k"], growth.map(({ rate }) => rate)],
    ["phase_speed", "phase speed", "m s-1", ["l", "k"], growth.map(({ phaseSpeed }) => phaseSpeed)],
    ["fastest_k", "eastward wavenumber of the fastest mode", "m-1", [], [fastest.k]],
    ["fastest_l", "northward wavenumber of the fastest mode", "m-1", [], [fastest.l]],
    ["fastest_growth_rate", "growth rate of the fastest mode", "s-1", [], [fastest.rate]],
    ["fastest_phase_speed", "phase speed of the fastest mode", "m s-1", [], [fastest.phaseSpeed]],
    ...entries,
    [
      "psi_real",
      "streamfunction of the fastest mode, real part",
      "1",
      dims,
      psi.map(({ real }) => real),
    ],
    [
      "psi_imaginary",
      "streamfunction of the fastest mode, imaginary part",
      "1",
      dims,
      psi.map(({ imaginary }) => imaginary),
    ],
  ];
}

export function growthAnswer(
  survey: Survey,
  radii: readonly number[],
  structure: Structure,
): Answer {
  const { growth, fastest, notices } = survey;
  const variables = entriesOf(survey, structure).map(
    ([name, description, units, dims, values]): VariablePlan => ({
      name,
      dims,
      values,
      type: name === "layer" || name === "mode" ? "int32" : "float64",
      attributes: {
        ...described({ name, description, units }),
        ...(name === "z" && { positive: "up" }),
      },
    }),
  );
  const axes = variables.filter(({ name, dims }) => dims.join() === name);
  const rows = growth.map(({ k, l, rate, phaseSpeed }) => [k, l, rate, phaseSpeed]);
  return {
    content: "growth",
    fields: {
      dimensions: Object.fromEntries(axes.map(({ name, values = [] }) => [name, values.length])),
      variables,
    },
    files: {
      growth: [["k (m-1)", "l (m-1)", "rate (s-1)", "phaseSpeed (m s-1)"], ...rows]
        .map(csvLine)
        .join(""),
    },
    results: { radii, fastest, growth },
    findings: [...(radii.length > 0 ? [radiiFact(radii)] : []), ...fastestFacts(fastest)],
    notices,
  };
}
