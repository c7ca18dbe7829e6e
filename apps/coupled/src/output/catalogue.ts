import { type Axis, type Catalogue, type FieldSpace, pointsOf } from "@rossby/core";
import type { Coupler } from "../coupler/coupler.ts";
import type { HeatExchange } from "../coupler/heat.ts";
import type { Air } from "../fluids/air.ts";
import type { Settings } from "../settings.ts";
import type { Gauge } from "./diagnostics.ts";
import type { OutputField } from "./fields.ts";

type Part = Pick<Catalogue, "axes" | "constants">;

/** The ocean's box when it does not run. */
function surfacePart({ grid, basin }: FieldSpace): Part {
  const axes = (["y", "x"] as const).map((direction) => ({
    name: direction,
    direction,
    description: `${direction === "x" ? "eastward" : "northward"} distance of cell centres`,
    units: "m",
    values: pointsOf(grid, "cell")[direction],
  }));
  const mask = { name: "mask", description: "1 at sea, 0 on land", units: "1", dims: ["y", "x"] };
  return { axes, constants: [{ ...mask, values: basin.wet }] };
}

function airPart({ flow, prefix }: Air, heat: HeatExchange, { air, sea }: Settings): Part {
  const axes = flow.catalogue.axes
    .filter(({ name }) => name !== "island")
    .map(
      (axis): Axis => ({
        ...axis,
        name: prefix + axis.name,
        description:
          axis.direction === "layer"
            ? `${axis.name} of the atmosphere, counted from the ground`
            : `${axis.description} in the atmosphere`,
        box: "atmosphere",
      }),
    );
  const constant = (name: string, description: string, units: string, dims: string[]) => ({
    name,
    description,
    units,
    dims: dims.map((dim) => prefix + dim),
  });
  const { bottom } = flow.ocean;
  const ground = constant("air_bottom", "elevation of the ground", "m", ["y_vertex", "x_vertex"]);
  return {
    axes,
    constants: [
      {
        ...constant("air_thickness", "thickness of the atmosphere's layer", "m", ["layer"]),
        values: air.layers.thickness,
      },
      {
        ...constant("sea_fraction", "share of the surface that is sea", "1", ["y", "x"]),
        values: heat.seaShare.read(),
      },
      ...(bottom ? [{ ...ground, values: bottom }] : []),
      ...(["x", "y"] as const).map((axis) => ({
        ...constant(
          `ocean_origin_${axis}`,
          `${axis} of the ocean's box in the atmosphere's`,
          "m",
          [],
        ),
        values: [sea.origin[axis]],
      })),
    ],
  };
}

const USUAL = ["sst", "psi", "air_psi", "air_temperature", "air_mixed_layer"];

export function catalogueOf(
  { sea, air, heat, surface }: Coupler,
  settings: Settings,
  fields: readonly OutputField[],
  gauges: readonly Gauge[],
): Catalogue {
  const parts = [
    sea?.flow.catalogue ?? surfacePart(surface),
    ...(air && heat ? [airPart(air, heat, settings)] : []),
  ];
  const usual = USUAL.filter((name) => fields.some((field) => field.name === name));
  return {
    axes: parts.flatMap(({ axes }) => axes),
    constants: parts.flatMap(({ constants }) => constants),
    fields: fields.map(({ read: _, ...variable }) => variable),
    // The first is animated, and a given temperature has little to show.
    defaultFields: sea ? usual : [...usual.slice(1), "sst"],
    diagnostics: gauges.flatMap(({ quantities }) => quantities),
    region: settings.sea.region,
  };
}
