// The figures of a sweep.

import { boundsOf, capitalised, timeUnit } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, drawMap, type Series } from "@rossby/plot";
import type { DrawnSection } from "./page.ts";
import { styleOf } from "./styles.ts";
import { viewsOfVariable } from "./views.ts";

const MOST = { outcomes: 8, parameters: 6, ensembles: 3, curves: 6 };
/** A parameter is on a logarithmic axis if it spans this factor, and most of its values lie in the lowest third. */
const WIDE = 20;

const withRole = (dataset: Dataset, role: string) =>
  [...dataset.variables.values()].filter((each) => textAttribute(each, "rossby_role") === role);

const seriesOf = (variable: DatasetVariable): Series & { values: Float64Array } => ({
  label: capitalised(textAttribute(variable, "long_name")),
  units: textAttribute(variable, "units") || "1",
  values: readValues(variable),
});

const labelsOf = (parameter: DatasetVariable): string[] | undefined =>
  JSON.parse(textAttribute(parameter, "rossby_labels") || "null") ?? undefined;

function axisOf(parameter: DatasetVariable): Series {
  const { values, units } = seriesOf(parameter);
  const sorted = values.toSorted();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const logarithmic = low > 0 && high > WIDE * low && sorted[sorted.length >> 1] < high / 3;
  return { label: textAttribute(parameter, "long_name"), units, values, logarithmic };
}

function outcomeSection(dataset: Dataset): DrawnSection {
  const varies = ({ values }: { values: Float64Array }) =>
    new Set(values.filter(Number.isFinite)).size > 1;
  const outcomes = withRole(dataset, "outcome")
    .map(seriesOf)
    .filter(varies)
    .slice(0, MOST.outcomes);
  const parameters = withRole(dataset, "parameter").slice(0, MOST.parameters);
  const axes = parameters.length > 0 ? parameters : [requireVariable(dataset, "member")];
  return {
    heading: "Outcomes against parameters",
    items: parameters.flatMap(
      (each) =>
        labelsOf(each)?.map(
          (label, n) => `${textAttribute(each, "long_name")} = ${n + 1} stands for ${label}`,
        ) ?? [],
    ),
    drawings: (outcomes.length > 0 ? axes : []).map((parameter, n) => ({
      name: `outcomes-${n + 1}`,
      description: `The outcomes against ${textAttribute(parameter, "long_name")}`,
      figure: drawCurves(
        axisOf(parameter),
        outcomes.map((series) => ({ ...series, scattered: true })),
      ),
    })),
  };
}

/** Each ensemble's values of the parameters, if there are several. */
function namesOfEnsembles(dataset: Dataset): string[] {
  const groups = requireVariable(dataset, "member_ensemble").read();
  const count = boundsOf(groups)[1] + 1;
  const parameters = withRole(dataset, "parameter").map((each) => ({
    values: each.read(),
    labels: labelsOf(each),
  }));
  const nameOf = (member: number) =>
    parameters
      .map(
        ({ values, labels }) =>
          labels?.[values[member] - 1] ?? Number(values[member].toPrecision(4)),
      )
      .join(", ");
  return count === 1
    ? [""]
    : Array.from({ length: count }, (_, group) => nameOf(groups.indexOf(group)));
}

function mapsOf(dataset: Dataset, names: string[]): DrawnSection["drawings"] {
  const drawable = ({ dims }: DatasetVariable) =>
    dims.at(-1) === "node" ||
    (dims.length > 2 &&
      textAttribute(dataset.variables.get(dims[dims.length - 1]) ?? dataset, "axis") === "X");
  const mean = dataset.attributes.rossby_members
    ? undefined
    : withRole(dataset, "mean").find(drawable);
  if (!mean) return [];
  const name = mean.name.replace(/_mean$/, "");
  const style = styleOf({ ...mean, name });
  const views = {
    mean: viewsOfVariable(dataset, mean, style)[0],
    spread: viewsOfVariable(dataset, requireVariable(dataset, `${name}_spread`), {
      ...style,
      colours: "sequential",
      contours: false,
    })[0],
  };
  return names.slice(0, MOST.ensembles).flatMap((ensemble, group) =>
    Object.entries(views)
      .filter(([, view]) => view.at(group).values.some(Number.isFinite))
      .map(([kind, view]) => {
        const caption = [kind, ensemble].filter(Boolean).join(" at ");
        return {
          name: `${kind}-${group + 1}`,
          description: caption,
          figure: drawMap({ ...view.map(group), caption }),
        };
      }),
  );
}

function seriesDrawings(dataset: Dataset, names: string[]): DrawnSection["drawings"] {
  const means = withRole(dataset, "mean").filter(({ dims }) => dims[1] === "time");
  const times = dataset.variables.get("time")?.read() ?? new Float64Array(0);
  if (means.length === 0 || times.length < 2) return [];
  const unit = timeUnit(times[times.length - 1]);
  const panels = means.slice(0, MOST.outcomes).map((variable) => {
    const { values, ...measure } = seriesOf(variable);
    const spread = readValues(requireVariable(dataset, variable.name.replace(/mean$/, "spread")));
    const of = (group: number, factor = 0) =>
      times.map((_, n) => values[group * times.length + n] + (factor && factor * spread[n]));
    const band = [
      { name: "mean", values: of(0) },
      { name: "+ spread", values: of(0, 1) },
      { name: "− spread", values: of(0, -1) },
    ];
    return {
      ...measure,
      curves:
        names.length === 1
          ? band
          : names.slice(0, MOST.curves).map((name, group) => ({ name, values: of(group) })),
    };
  });
  const figure = drawCurves(
    { label: "time", units: unit.name, values: times.map((time) => time / unit.seconds) },
    panels,
  );
  return [{ name: "series", description: "The ensemble means against time", figure }];
}

export function sweepSections(dataset: Dataset): DrawnSection[] {
  const names = namesOfEnsembles(dataset);
  return [
    outcomeSection(dataset),
    { heading: "Ensemble mean and spread at the end", drawings: mapsOf(dataset, names) },
    { heading: "Ensemble means in time", drawings: seriesDrawings(dataset, names) },
  ];
}
