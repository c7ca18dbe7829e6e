import type { TimeModel, Variable } from "@rossby/core";
import type { VariablePlan } from "@rossby/io";
import { DEFAULT_FILL } from "@rossby/io/internal";
import type { Answer } from "./analysis.ts";
import { described } from "./attributes.ts";
import { locator, planFieldsFile, TIME } from "./fields-file.ts";

/** An answer that is some fields on a model's grid, as one record at a time [s]. */
export function mapsAnswer(
  model: TimeModel,
  time: number,
  fields: readonly (Variable & { values: Float64Array })[],
): Pick<Answer, "content" | "fields"> {
  const [{ dimensions, variables }, located] = [
    planFieldsFile(model, [], "", undefined),
    locator(model.catalogue),
  ];
  const maps = fields.map(
    (field): VariablePlan => ({
      ...{ name: field.name, type: "float64", dims: ["time", ...field.dims], values: field.values },
      attributes: { ...described(field), ...located(field), _FillValue: [DEFAULT_FILL] },
    }),
  );
  return {
    content: "maps",
    fields: {
      dimensions: { ...dimensions, time: 1 },
      variables: [
        { ...TIME, values: [time] },
        ...variables.filter(({ values }) => values),
        ...maps,
      ],
    },
  };
}
