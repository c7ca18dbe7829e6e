// What a steady solution on a mesh leaves: UGRID NetCDF, with ψ on a regular grid too, and VTU.
import type { Quantity } from "@rossby/core";
import type { VariablePlan } from "@rossby/io";
import { DEFAULT_FILL } from "@rossby/io/internal";
import { type Mesh, writeVtu } from "@rossby/mesh";
import type { Answer } from "./analysis.ts";
import { described } from "./attributes.ts";
import { coordinatesOf, ON_NODES, type Placing, ugridOf } from "./ugrid.ts";

/** A value at each point of a mesh. */
export interface MeshField extends Quantity {
  values: Float64Array;
}

export interface MeshResult extends Placing {
  mesh: Mesh;
  /** The first is ψ. */
  fields: readonly MeshField[];
  /** ψ at the points of an even grid, x varying fastest, and NaN on land. */
  raster: { x: Float64Array; y: Float64Array; values: Float64Array };
  /** For each step of Newton's method, each of some quantities. */
  history: readonly MeshField[];
}

const doubles = (
  { values, ...quantity }: MeshField,
  dims: string[],
  more: VariablePlan["attributes"] = {},
): VariablePlan => ({
  ...{ name: quantity.name, dims, values },
  type: "float64",
  attributes: { ...described(quantity), ...more },
});

export function meshAnswer(result: MeshResult): Pick<Answer, "content" | "fields" | "files"> {
  const { mesh, fields, raster, history } = result;
  const ugrid = ugridOf(mesh, result);
  const steps = history[0]?.values.length ?? 0;
  const dimensions = {
    ...ugrid.dimensions,
    ...{ y: raster.y.length, x: raster.x.length, ...(steps > 0 && { newton_step: steps }) },
  };
  const [psi] = fields;
  const variables = [
    ...ugrid.variables,
    ...(["x", "y"] as const).flatMap((along) => coordinatesOf(along, along, raster[along], result)),
    ...fields.map((field) => doubles(field, ["node"], ON_NODES)),
    doubles({ ...psi, name: "psi_grid", values: raster.values }, ["y", "x"], {
      _FillValue: [DEFAULT_FILL],
    }),
    ...(steps > 0 ? history : []).map((series) => doubles(series, ["newton_step"])),
  ];
  const pointData = Object.fromEntries(fields.map(({ name, values }) => [name, values]));
  return {
    content: "mesh",
    fields: { dimensions, variables },
    files: { vtu: writeVtu(mesh, { pointData }) },
  };
}
