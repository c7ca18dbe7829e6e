import { formatDuration, type Skill } from "@rossby/core";
import { formatPressure } from "@rossby/io/internal";
import type { ReportSection } from "@rossby/plot";

// biome-ignore format: a table
const COLUMNS: [string, (skill: Skill) => string][] = [
  ["lead", ({ time }) => formatDuration(time)],
  ["rms error (m)", ({ error }) => error.toFixed(1)],
  ["persistence", ({ persistenceError }) => persistenceError.toFixed(1)],
  ["D̄ (m)", ({ changeError }) => changeError.toFixed(1)],
  ["X (m)", ({ observedChange }) => observedChange.toFixed(1)],
  ["Y (m)", ({ forecastChange }) => forecastChange.toFixed(1)],
  ["r", ({ changeCorrelation }) => changeCorrelation.toFixed(2)],
  ["R", ({ correlation }) => correlation.toFixed(3)],
  ["persistence", ({ persistenceCorrelation }) => persistenceCorrelation.toFixed(3)],
  ["S", ({ errorVariance }) => errorVariance.toFixed(3)],
  ["persistence", ({ persistenceErrorVariance }) => persistenceErrorVariance.toFixed(3)],
];

const LEGEND = [
  "Persistence is the forecast of no change. A forecast has skill where its error is the smaller.",
  "X and Y are the rms observed and forecast changes, each less its mean, r is their correlation, and D̄ their rms difference. Persistence has D̄ = X.",
  "R is the correlation of the whole fields, and S the mean-square error over the observed variance.",
];

/** The table of a summary's `results.skill`, if it has one. */
export function skillSection(results: Record<string, unknown> | undefined): ReportSection {
  const skill = (results?.skill ?? []) as Skill[];
  const heading = "Skill beside persistence";
  if (skill.length === 0) return { heading };
  const rows = skill.map((each) => [
    `${formatPressure(each.pressure)}${each.origin === "given" ? "" : ` (${each.origin})`}, ${each.area}`,
    ...COLUMNS.map(([, cell]) => cell(each)),
  ]);
  return {
    heading,
    tables: [{ head: ["", ...COLUMNS.map(([name]) => name)], rows }],
    items: LEGEND,
  };
}
