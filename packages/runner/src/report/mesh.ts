// The figures of a steady solution on a mesh.
import { capitalised } from "@rossby/core/internal";
import { type Dataset, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { drawCurves, drawMap } from "@rossby/plot";
import { chartOf, meshFigureOf, spilled } from "./mesh-chart.ts";
import type { DrawnSection } from "./page.ts";

function historyOf(dataset: Dataset): DrawnSection["drawings"] {
  const series = [...dataset.variables.values()]
    .filter(({ dims }) => dims.join() === "newton_step")
    .map((variable) => ({
      label: capitalised(textAttribute(variable, "long_name")),
      units: "1",
      values: variable.read(),
      decades: 24,
      logarithmic: /correction|residual/.test(variable.name),
    }))
    .filter(
      ({ values, logarithmic }) => logarithmic || values.some((value) => value !== values[0]),
    );
  if (series.length === 0) return [];
  const steps = { label: "step", units: "1", values: series[0].values.map((_, n) => n + 1) };
  return [
    {
      name: "newton",
      description: "The history of Newton's method",
      figure: drawCurves(steps, series),
    },
  ];
}

export function meshSections(dataset: Dataset): DrawnSection[] {
  const { frame } = chartOf(dataset);
  const psi = requireVariable(dataset, "psi_grid");
  const [height, width] = psi.shape;
  const field = spilled(spilled({ values: readValues(psi), width, height, position: "vertex" }));
  const map = drawMap({
    ...frame,
    title: "Streamfunction",
    field,
    measure: { label: "ψ", units: textAttribute(psi, "units") },
    contours: true,
  });
  return [
    {
      heading: "The flow and its mesh",
      drawings: [
        { name: "psi", description: "The streamfunction", figure: map },
        {
          name: "mesh",
          description: "The mesh",
          figure: meshFigureOf(dataset),
        },
      ],
    },
    { heading: "Newton's method", drawings: historyOf(dataset) },
  ];
}
