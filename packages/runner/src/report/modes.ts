// The figures of the proper modes of some runs.

import { formatNumber } from "@rossby/core";
import { timeUnit } from "@rossby/core/internal";
import { type Dataset, readValues, requireVariable } from "@rossby/io";
import { drawCurves, drawMap } from "@rossby/plot";
import type { DrawnSection } from "./page.ts";
import { styleOf } from "./styles.ts";
import { viewsOfVariable } from "./views.ts";

const MOST_MODES = 6;

/** Of the mean and of the leading modes of one field: a streamfunction, if there is one. */
function mapsOf(dataset: Dataset, shares: Float64Array, count: number): DrawnSection["drawings"] {
  const names = [...dataset.variables.values()]
    .filter(({ dims }) => dims[0] === "mode" && (dims.length > 2 || dims[1] === "node"))
    .map(({ name }) => name.replace(/_modes$/, ""));
  const name = names.find((each) => each === "psi" || each === "transport") ?? names[0];
  if (name === undefined) return [];
  const [mean, modes] = ["mean", "modes"].map((part) => {
    const variable = requireVariable(dataset, `${name}_${part}`);
    const style = styleOf({ ...variable, name });
    return viewsOfVariable(
      dataset,
      variable,
      part === "mean" ? style : { ...style, colours: "diverging" },
    )[0];
  });
  const captions = Array.from(
    { length: count },
    (_, k) => `mode ${k + 1}, ${formatNumber(100 * shares[k])}%`,
  );
  return [
    { name: "mean", description: "The mean", figure: drawMap({ ...mean.map(0), caption: "mean" }) },
    ...captions.map((caption, k) => ({
      name: `mode-${k + 1}`,
      description: caption,
      figure: drawMap({ ...modes.map(k), caption }),
    })),
  ];
}

export function modeSections(dataset: Dataset): DrawnSection[] {
  const [shares, times, runs] = ["share", "time", "run"].map((name) =>
    requireVariable(dataset, name).read(),
  );
  const amplitude = requireVariable(dataset, "amplitude");
  const count = Math.min(amplitude.shape[1], MOST_MODES);
  const numbered = (label: string, like: Float64Array) => ({
    label,
    units: "1",
    values: like.map((_, n) => n + 1),
  });
  const unit = timeUnit(times[times.length - 1]);
  const along =
    runs.at(-1) === 1
      ? { label: "time", units: unit.name, values: times.map((time) => time / unit.seconds) }
      : numbered("snapshot", times);
  const amplitudes = Array.from({ length: count }, (_, k) => ({
    ...{ label: `Amplitude of mode ${k + 1}`, units: "1" },
    values: readValues(amplitude, [0, k], [times.length, 1]),
  }));
  const spectrum = drawCurves(numbered("mode", shares), [
    { label: "Share of the variance", units: "1", values: shares, logarithmic: true },
  ]);
  return [
    {
      heading: "The mean, and each mode at one standard deviation",
      drawings: mapsOf(dataset, shares, count),
    },
    {
      heading: "Variances and amplitudes",
      drawings: [
        { name: "variances", description: "Each mode's share of the variance", figure: spectrum },
        {
          name: "amplitudes",
          description: "The leading amplitudes",
          figure: drawCurves(along, amplitudes),
        },
      ],
    },
  ];
}
