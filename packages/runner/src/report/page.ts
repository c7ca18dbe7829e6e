import { formatDuration, formatNumber } from "@rossby/core";
import { type Dataset, formatCase, requireVariable, textAttribute } from "@rossby/io";
import { type Picture, prettyUnits, reportPage } from "@rossby/plot";
import type { Summary } from "../summary.ts";
import { timeSeriesOf } from "./series.ts";

export type Pictures = Record<"animation" | "maps" | "curves", Picture[]>;

/** The report of a run. A run that was killed early may have no summary but its title. */
export function pageOf(
  dataset: Dataset,
  pictures: Pictures,
  summary: Partial<Summary> & { title: string },
): string {
  const { title, status, steps, seconds, error, notices = [], facts = [] } = summary;
  const end = formatDuration(requireVariable(dataset, "time").read().at(-1) ?? 0);
  const effort = seconds && `${steps} steps in ${formatNumber(seconds.stepping)} s`;
  const latest = timeSeriesOf(dataset).diagnostics.map(
    ({ label, units, values }): [string, string] => [
      label,
      `${formatNumber(values[values.length - 1], 4)} ${prettyUnits(units)}`,
    ],
  );
  const resolved = summary.case ?? JSON.parse(textAttribute(dataset, "case") || "null");

  return reportPage({
    title,
    subtitle: [textAttribute(dataset, "source"), status, end, effort].filter(Boolean).join(" · "),
    sections: [
      { heading: "Why the run failed", items: error ? [error] : [] },
      { heading: "Animation", pictures: pictures.animation },
      { heading: `Maps at ${end}`, pictures: pictures.maps },
      { heading: "Time series", pictures: pictures.curves },
      { heading: `Diagnostics at ${end}`, table: latest },
      { heading: "Set-up", table: facts.map(({ label, text }) => [label, text]) },
      { heading: "Notices", items: notices },
      { heading: "The case, in SI units", code: resolved ? formatCase(resolved) : "" },
    ],
  });
}
