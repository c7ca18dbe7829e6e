import { type Axis, type Catalogue, pointsOf, type Region } from "@rossby/core";
import type { Ocean } from "../ocean.ts";
import { DIAGNOSTICS } from "./diagnostics.ts";
import { FIELDS } from "./fields.ts";

export function catalogueOf({ space, layers }: Ocean, region: Region | undefined): Catalogue {
  const [cells, vertices] = [pointsOf(space.grid, "cell"), pointsOf(space.grid, "vertex")];
  const layerNumbers = Float64Array.from(layers.thickness, (_, k) => k + 1);
  const axes: Axis[] = [
    {
      name: "layer",
      direction: "layer",
      description: "layer, counted from the top",
      units: "1",
      values: layerNumbers,
    },
    {
      name: "y",
      direction: "y",
      description: "northward distance of cell centres",
      units: "m",
      values: cells.y,
    },
    {
      name: "x",
      direction: "x",
      description: "eastward distance of cell centres",
      units: "m",
      values: cells.x,
    },
    {
      name: "y_vertex",
      direction: "y",
      description: "northward distance of vertices",
      units: "m",
      values: vertices.y,
    },
    {
      name: "x_vertex",
      direction: "x",
      description: "eastward distance of vertices",
      units: "m",
      values: vertices.x,
    },
  ];
  return {
    axes,
    constants: [
      {
        name: "mask",
        description: "1 at sea, 0 on land",
        units: "1",
        dims: ["y", "x"],
        values: space.basin.wet,
      },
      {
        name: "thickness",
        description: "layer thickness",
        units: "m",
        dims: ["layer"],
        values: layers.thickness,
      },
    ],
    fields: Object.entries(FIELDS).map(([name, { description, units }]) => ({
      name,
      description,
      units,
      dims: name === "psi" ? ["layer", "y_vertex", "x_vertex"] : ["layer", "y", "x"],
    })),
    defaultFields: ["psi", "q"],
    diagnostics: Object.entries(DIAGNOSTICS).map(([name, details]) => ({ name, ...details })),
    region,
  };
}
