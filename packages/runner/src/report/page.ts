import { formatDuration, formatNumber } from "@rossby/core";
import { formatUnits } from "@rossby/core/internal";
import { type Dataset, requireVariable } from "@rossby/io";
import { formatCase, textAttribute } from "@rossby/io/internal";
import { type Figure, type Picture, type ReportSection, reportPage } from "@rossby/plot";
import type { Summary } from "../summary.ts";
import { timeSeriesOf } from "./series.ts";
import { skillSection } from "./skill.ts";
import { hasMeanSpectra } from "./spectra.ts";
import { budgetTablesOf, listTablesOf, periodOf, scalarRowsOf } from "./statistics.ts";

/** The NetCDF files of a run. */
export interface Output {
  fields: Dataset;
  statistics?: Dataset | undefined;
  trajectories?: Dataset | undefined;
}

export type Pictures = Record<
  | "forecast"
  | "animation"
  | "maps"
  | "profiles"
  | "tracks"
  | "floor"
  | "curves"
  | "means"
  | "budgets"
  | "spectra",
  Picture[]
>;

/** A section whose figures are not yet pictures. Each has a name for its file. */
export interface DrawnSection extends Omit<ReportSection, "pictures"> {
  drawings: { name: string; description: string; figure: Figure }[];
}

type KnownSummary = Partial<Summary> & { title: string };

const rowsOf = (facts: Summary["facts"] = []) =>
  facts.map(({ label, text }) => [label, text] as const);

function caseSection(dataset: Dataset, summary: KnownSummary): ReportSection {
  const resolved = summary.case ?? JSON.parse(textAttribute(dataset, "case") || "null");
  return { heading: "The case, in SI units", code: resolved ? formatCase(resolved) : "" };
}

/** The report of an analysis, around the sections that its kind of answer has. */
export function answerPageOf(
  dataset: Dataset,
  sections: readonly ReportSection[],
  summary: KnownSummary,
): string {
  const { title, seconds, findings, facts, notices = [] } = summary;
  const effort = seconds && `solved in ${formatNumber(seconds.stepping)} s`;
  return reportPage({
    title,
    subtitle: [textAttribute(dataset, "source"), effort].filter(Boolean).join(" · "),
    sections: [
      { heading: "Results", table: rowsOf(findings) },
      { heading: "Notices", items: notices },
      ...sections,
      { heading: "Set-up", table: rowsOf(facts) },
      caseSection(dataset, summary),
    ],
  });
}

function statisticsSections(
  statistics: Dataset | undefined,
  pictures: Pictures,
  { results }: Partial<Summary>,
): ReportSection[] {
  if (!statistics) {
    const { note } = (results?.statistics ?? {}) as { note?: string };
    return [{ heading: "Statistics", items: note ? [note] : [] }];
  }
  const period = periodOf(statistics);
  return [
    {
      heading: `Means from ${period}`,
      pictures: pictures.means,
      table: scalarRowsOf(statistics),
      tables: listTablesOf(statistics),
    },
    {
      heading: `Budgets from ${period}`,
      pictures: pictures.budgets,
      tables: budgetTablesOf(statistics),
    },
  ];
}

/** The report of a run. A run that was killed early may have no summary but its title. */
export function pageOf(
  { fields: dataset, statistics }: Output,
  pictures: Pictures,
  summary: KnownSummary,
): string {
  const { title, status, steps, seconds, error, notices = [], facts = [] } = summary;
  const end = formatDuration(requireVariable(dataset, "time").read().at(-1) ?? 0);
  const effort = seconds && `${steps} steps in ${formatNumber(seconds.stepping)} s`;
  const steady = summary.results?.newton !== undefined;
  const course = steady
    ? ["a steady state", seconds && `found in ${formatNumber(seconds.setup)} s`]
    : [status, end, effort];
  const when = steady ? "" : ` at ${end}`;
  const latest = timeSeriesOf(dataset).diagnostics.map(
    ({ label, units, values }): [string, string] => [
      label,
      `${formatNumber(values[values.length - 1], 4)} ${formatUnits(units)}`,
    ],
  );

  return reportPage({
    title,
    subtitle: [textAttribute(dataset, "source"), ...course].filter(Boolean).join(" · "),
    sections: [
      { heading: "Why the run failed", items: error ? [error] : [] },
      { heading: "Results", table: rowsOf(summary.findings) },
      skillSection(summary.results),
      { heading: "Weather maps", pictures: pictures.forecast },
      { heading: "Animation", pictures: pictures.animation },
      { heading: `Maps${when}`, pictures: pictures.maps },
      { heading: "Profiles", pictures: pictures.profiles },
      { heading: "Floats", pictures: pictures.tracks },
      ...statisticsSections(statistics, pictures, summary),
      {
        heading: hasMeanSpectra(statistics)
          ? `Spectra from ${periodOf(statistics)}`
          : `Spectra at ${end}`,
        pictures: pictures.spectra,
      },
      { heading: "Time series", pictures: pictures.curves },
      { heading: `Diagnostics${when}`, table: latest },
      {
        heading: "Set-up",
        pictures: pictures.floor,
        table: rowsOf(facts),
      },
      { heading: "Notices", items: notices },
      caseSection(dataset, summary),
    ],
  });
}
