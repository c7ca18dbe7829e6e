// The figures of a continuation.

import { formatNumber } from "@rossby/core";
import { boundsOf, capitalised, timeUnit } from "@rossby/core/internal";
import { type Dataset, type DatasetVariable, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawMap, type MapAxis, type Series } from "@rossby/plot";
import { drawDiagram } from "@rossby/plot/internal";
import type { DrawnSection } from "./page.ts";

const MOST_MEASURES = 3;
const MOST_MAPS = 12;

const seriesOf = (variable: DatasetVariable): Series => ({
  label: capitalised(textAttribute(variable, "long_name")),
  units: textAttribute(variable, "units") || "1",
  values: readValues(variable),
});

/** The cells that have a value at all four corners. */
function seaOf(values: Float64Array, columns: number, rows: number) {
  const [width, height] = [columns - 1, rows - 1];
  const wet = new Float64Array(width * height).map((_, cell) => {
    const at = cell + Math.floor(cell / width);
    return Number([0, 1, columns, columns + 1].every((step) => !Number.isNaN(values[at + step])));
  });
  return { values: wet, width, height, position: "cell" as const };
}

/** The map of a state or a mode, if the file has it. */
export function mapOf(
  dataset: Dataset,
  name: string,
  title: string,
  caption: string,
): DrawnSection["drawings"] {
  const variable = dataset.variables.get(name);
  if (!variable) return [];
  const [y, x] = variable.dims.map((dim): MapAxis => {
    const axis = requireVariable(dataset, dim);
    const [label, units, range] = [
      textAttribute(axis, "rossby_label"),
      textAttribute(axis, "units"),
      boundsOf(axis.read()),
    ];
    return units === "m" && range[1] >= 2e4
      ? { label, units: "km", range: [range[0] / 1000, range[1] / 1000] }
      : { label, units, range };
  });
  const [height, width] = variable.shape;
  const values = readValues(variable);
  const sea = values.some(Number.isNaN) ? seaOf(values, width, height) : undefined;
  const figure = drawMap({
    ...{ title, caption, x, y, sea, contours: true },
    field: { values, width, height, position: "vertex" },
    measure: {
      label: "ψ",
      units: name.startsWith("mode") ? "1" : textAttribute(variable, "units"),
    },
    aspect:
      x.units.slice(0, 3) === y.units.slice(0, 3)
        ? (x.range[1] - x.range[0]) / (y.range[1] - y.range[0])
        : 1.6,
  });
  return [{ name, description: `${title}, ${caption}`, figure }];
}

/** The orbits as two lines from each Hopf point, of each measure's least and largest values; and the figure of their periods. */
function orbitsOf(dataset: Dataset, x: Series, measures: DatasetVariable[]) {
  if (!dataset.variables.has("orbit_hopf")) return undefined;
  const read = (name: string) => readValues(requireVariable(dataset, `orbit_${name}`));
  const [hopfs, parameters, multipliers] = ["hopf", "parameter", "multiplier"].map(read);
  const pointOf = (n: number, branch: number) => ({
    branch,
    orbit: true,
    unstable: multipliers[n] >= 1,
  });
  const lines = ["least", "largest"].flatMap((end, side) => {
    const [steady, extremes] = [
      measures.map((each) => readValues(each)),
      measures.map(({ name }) => read(`${end}_${name}`)),
    ];
    return [...hopfs].flatMap((hopf, n) => {
      const point = pointOf(n, -1 - 2 * hopf - side);
      const birth = { point, x: x.values[hopf], values: steady.map((values) => values[hopf]) };
      return [
        ...(hopfs[n - 1] === hopf ? [] : [birth]),
        { point, x: parameters[n], values: extremes.map((values) => values[n]) },
      ];
    });
  });
  const panels = ["period", "multiplier"].map((name) =>
    seriesOf(requireVariable(dataset, `orbit_${name}`)),
  );
  const unit = timeUnit(boundsOf(read("period"))[1]);
  panels[0] = {
    ...panels[0],
    units: unit.name,
    values: read("period").map((period) => period / unit.seconds),
  };
  const figure = drawDiagram(
    { ...x, values: parameters },
    panels,
    Array.from(hopfs, (hopf, n) => pointOf(n, hopf)),
  );
  return { lines, drawing: { name: "orbits", description: "The periodic orbits", figure } };
}

export function branchSections(dataset: Dataset): DrawnSection[] {
  const [branches, unstable, kinds] = ["branch", "unstable", "kind"].map((name) =>
    readValues(requireVariable(dataset, name)),
  );
  const names = textAttribute(requireVariable(dataset, "kind"), "flag_meanings").split(" ");
  const parameter = requireVariable(dataset, "parameter");
  const x = { ...seriesOf(parameter), label: textAttribute(parameter, "long_name") };
  const measures = [...dataset.variables.values()]
    .filter((each) => textAttribute(each, "rossby_role") === "measure")
    .slice(0, MOST_MEASURES);
  const { lines = [], drawing } = orbitsOf(dataset, x, measures) ?? {};
  const extended = (series: Series, more: number[]) => ({
    ...series,
    values: [...Array.from(series.values), ...more],
  });
  const panels = [...measures, requireVariable(dataset, "growth_rate")]
    .map((variable, n) =>
      extended(
        seriesOf(variable),
        lines.map(({ values }) => values[n] ?? Number.NaN),
      ),
    )
    .filter(({ values }) => Array.from(values).some(Number.isFinite));
  const points = Array.from(branches, (branch, n) => ({
    branch,
    unstable: Number.isNaN(unstable[n]) ? undefined : unstable[n] > 0,
    mark: kinds[n] > 0 ? names[kinds[n]] : undefined,
  }));
  const caption = (n: number) => formatNumber(x.values[n], 5);
  const mapped = [...points.keys()].filter((n) => dataset.variables.has(`state_${n}`));
  const critical = mapped
    .filter((n) => points[n].mark)
    .flatMap((n) => [
      ...mapOf(
        dataset,
        `state_${n}`,
        `${capitalised(points[n].mark ?? "")}, point ${n}`,
        caption(n),
      ),
      ...mapOf(dataset, `mode_${n}`, "Its critical mode", caption(n)),
    ]);
  const ends = mapped
    .filter((n) => !points[n].mark)
    .flatMap((n) => mapOf(dataset, `state_${n}`, `Branch ${branches[n]}, point ${n}`, caption(n)));
  return [
    {
      heading: "The diagram",
      drawings: [
        {
          name: "diagram",
          description: "The bifurcation diagram",
          figure: drawDiagram(
            extended(
              x,
              lines.map((line) => line.x),
            ),
            panels,
            [...points, ...lines.map(({ point }) => point)],
          ),
        },
        ...(drawing ? [drawing] : []),
      ],
    },
    {
      heading: "The bifurcations and their critical modes",
      drawings: critical.slice(0, 2 * MOST_MAPS),
    },
    { heading: "The ends of the branches", drawings: ends.slice(0, MOST_MAPS) },
  ];
}
