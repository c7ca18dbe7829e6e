// The layout of fields.nc, after the CF conventions.
import type { Axis, Catalogue, TimeModel, Variable } from "@rossby/core";
import type { Attributes, FilePlan, VariablePlan } from "@rossby/io";
import { DEFAULT_FILL, FORMAT_VERSION } from "@rossby/io/internal";
import { described, GEOGRAPHIC } from "./attributes.ts";
import { GRID_MAPPING, gridMappingOf } from "./projection.ts";
import { ON_NODES, ugridOfModel } from "./ugrid.ts";

export const TIME: VariablePlan = {
  name: "time",
  type: "float64",
  dims: ["time"],
  attributes: {
    standard_name: "time",
    long_name: "model time",
    units: "seconds since 0001-01-01 00:00:00",
    calendar: "365_day",
    axis: "T",
  },
};

const STEP: VariablePlan = {
  name: "step",
  type: "float64",
  dims: ["time"],
  attributes: { long_name: "steps taken", units: "1" },
};

const DOWNWARD: Partial<Record<Axis["direction"], Attributes>> = {
  depth: { standard_name: "depth", axis: "Z", positive: "down" },
  pressure: { standard_name: "air_pressure", axis: "Z", positive: "down" },
};

/** Time counts from the model's start, if that has a date. */
function timeOf({ start }: Catalogue): VariablePlan {
  if (!start) return TIME;
  const dated = { units: `seconds since ${start.date}`, calendar: start.calendar };
  return { ...TIME, attributes: { ...TIME.attributes, ...dated } };
}

const mappingOf = ({ projection }: Catalogue): VariablePlan[] =>
  projection
    ? [
        {
          name: GRID_MAPPING,
          type: "int32",
          dims: [],
          attributes: gridMappingOf(projection),
          values: [0],
        },
      ]
    : [];

function coordinateOf(axis: Axis): VariablePlan {
  const { name, direction, values, box } = axis;
  const attributes =
    direction === "x" || direction === "y"
      ? { ...described(axis), axis: direction.toUpperCase(), ...(box && { rossby_box: box }) }
      : { ...described(axis), ...DOWNWARD[direction] };
  return {
    name,
    type: direction === "layer" ? "int32" : "float64",
    dims: [name],
    attributes,
    values,
  };
}

/** The side of the box along an axis. Cell centres and vertices both lie symmetrically in it. */
export const lengthOf = ({ values }: Axis): number => values[0] + values[values.length - 1];

/** A longitude for each x axis and a latitude for each y axis, if the box lies on Earth. */
function geographicCoordinates({ axes, region }: Catalogue): VariablePlan[] {
  if (!region) return [];
  return axes.flatMap((axis) => {
    const { name, direction, values } = axis;
    if (axis.box || (direction !== "x" && direction !== "y")) return [];
    const { short, attributes } = GEOGRAPHIC[direction];
    const [from, to] = region[attributes.standard_name];
    const degrees = values.map((position) => from + ((to - from) * position) / lengthOf(axis));
    return {
      name: short + name.slice(1),
      type: "float64",
      dims: [name],
      attributes,
      values: degrees,
    };
  });
}

/** Prepares the attribute that ties a variable to the longitudes and latitudes on its dimensions. */
export function locator(catalogue: Catalogue): (variable: Variable) => Attributes {
  const inDegrees = catalogue.constants.filter(({ units }) => units.startsWith("degrees"));
  const coordinates = [...geographicCoordinates(catalogue), ...inDegrees];
  return ({ dims, units }): Attributes => {
    if (catalogue.mesh && dims.includes("node")) return ON_NODES;
    const names = coordinates.filter((each) => dims.includes(each.dims[0])).map(({ name }) => name);
    return names.length > 0 && !units.startsWith("degrees") ? { coordinates: names.join(" ") } : {};
  };
}

export const globalAttributes = (model: string, title: string, resolved: unknown): Attributes => ({
  Conventions: "CF-1.8",
  title,
  source: `Rossby, ${model} model`,
  rossby_format: [FORMAT_VERSION],
  ...(resolved !== undefined && { case: JSON.stringify(resolved) }),
});

/** Each record holds the time, the count of steps, the diagnostics and the chosen fields. */
export function planFieldsFile(
  model: TimeModel,
  fields: readonly string[],
  title: string,
  resolved: unknown,
): FilePlan {
  const { axes, constants, diagnostics, mesh } = model.catalogue;
  const ugrid = mesh && ugridOfModel(mesh);
  const geographic = geographicCoordinates(model.catalogue);
  const located = locator(model.catalogue);

  return {
    dimensions: {
      time: 0,
      ...ugrid?.dimensions,
      ...Object.fromEntries(axes.map(({ name, values }) => [name, values.length])),
    },
    attributes: {
      ...globalAttributes(model.name, title, resolved),
      ...(mesh && { Conventions: "CF-1.8 UGRID-1.0" }),
    },
    variables: [
      timeOf(model.catalogue),
      ...mappingOf(model.catalogue),
      ...axes.map(coordinateOf),
      ...geographic,
      ...(ugrid?.variables ?? []),
      ...constants.map(
        (constant): VariablePlan => ({
          ...constant,
          type: constant.values instanceof Uint8Array ? "int8" : "float64",
          attributes: { ...described(constant), ...located(constant) },
        }),
      ),
      STEP,
      ...diagnostics.map(
        (each): VariablePlan => ({
          name: each.name,
          type: "float64",
          dims: ["time"],
          attributes: described(each),
        }),
      ),
      ...model.catalogue.fields
        .filter(({ name }) => fields.includes(name))
        .sort((a, b) => fields.indexOf(a.name) - fields.indexOf(b.name))
        .map(
          (field): VariablePlan => ({
            name: field.name,
            type: model.precision,
            dims: ["time", ...field.dims],
            attributes: {
              ...described(field),
              ...located(field),
              ...(model.catalogue.projection && { grid_mapping: GRID_MAPPING }),
              _FillValue: [DEFAULT_FILL],
            },
          }),
        ),
    ],
  };
}
