// Tells what each dimension of a variable is: by its units first, then its attributes and its name.
import { InputError } from "@rossby/core";
import { type Dataset, type DatasetVariable, textAttribute } from "../netcdf/dataset.ts";

export type AxisKind = "longitude" | "latitude" | "x" | "y" | "time" | "layer";

export interface FileAxis {
  kind: AxisKind;
  /** Its place among the variable's dimensions. */
  dim: number;
  length: number;
  coordinate: DatasetVariable | undefined;
  /** The two ends of each of its cells, if the file gives them. */
  bounds?: DatasetVariable | undefined;
}

const BY_UNITS: [RegExp, AxisKind][] = [
  [/^deg(rees?)?[_ ]?e(ast)?$/i, "longitude"],
  [/^deg(rees?)?[_ ]?n(orth)?$/i, "latitude"],
  [/\ssince\s/i, "time"],
];

const BY_NAME: [RegExp, AxisKind][] = [
  [/(^|_)lon(g|gitude)?s?(\b|_|\d)/i, "longitude"],
  [/(^|_)lat(itude)?s?(\b|_|\d)/i, "latitude"],
  [/(^|_)layers?$/i, "layer"],
  [/time|^t$|^month/i, "time"],
  [/^x|_x(_|$)/i, "x"],
  [/^y(?!ear)|_y(_|$)/i, "y"],
];

/** What a name alone says of an axis. */
export const kindByName = (name: string): AxisKind | undefined =>
  BY_NAME.find(([pattern]) => pattern.test(name))?.[1];

export function kindOf(
  dimension: string,
  coordinate: DatasetVariable | undefined,
): AxisKind | undefined {
  const attribute = (name: string) => (coordinate ? textAttribute(coordinate, name) : "");
  const names = [
    attribute("standard_name"),
    coordinate?.name ?? "",
    dimension,
    attribute("long_name"),
    attribute("axis"),
  ];
  const kind =
    BY_UNITS.find(([pattern]) => pattern.test(attribute("units")))?.[1] ??
    names.map(kindByName).find(Boolean);
  if (!/^deg/i.test(attribute("units"))) return kind;
  return kind === "x" ? "longitude" : kind === "y" ? "latitude" : kind;
}

/** The variable of a dimension's name, or else any of that one dimension that is a known axis. */
function coordinateOf(dataset: Dataset, dimension: string): DatasetVariable | undefined {
  const along = [...dataset.variables.values()].filter(
    ({ dims }) => dims.length === 1 && dims[0] === dimension,
  );
  return (
    along.find(({ name }) => name === dimension) ?? along.find((variable) => kindOf("", variable))
  );
}

/** The two horizontal axes of a variable, and its axes of time and layers if it has them. */
export function axesOf(dataset: Dataset, variable: DatasetVariable) {
  const axes: FileAxis[] = [];
  const subject = `"${variable.name}" in ${dataset.label}`;
  variable.dims.forEach((dimension, dim) => {
    const length = variable.shape[dim];
    if (length === 0) throw new InputError(`${subject} has no values along "${dimension}".`);
    if (length === 1) return;
    const coordinate = coordinateOf(dataset, dimension);
    const kind = kindOf(dimension, coordinate);
    if (!kind || axes.some((axis) => axis.kind === kind)) {
      throw new InputError(
        `${subject} has ${length} values along "${dimension}", which is not longitude, latitude, x, y or time.`,
        {
          hint: "Give that axis CF units such as degrees_east, or cut one level out of the file.",
        },
      );
    }
    if (coordinate && /^grid_l/.test(textAttribute(coordinate, "standard_name")))
      throw new InputError(`${subject} is on a grid with a rotated pole.`, {
        hint: "Regrid it to true longitudes and latitudes.",
      });
    const ends = coordinate && dataset.variables.get(textAttribute(coordinate, "bounds"));
    const bounds = ends?.shape.join() === `${length},2` ? ends : undefined;
    axes.push({ kind, dim, length, coordinate, bounds });
  });

  const find = (...kinds: AxisKind[]) => axes.find(({ kind }) => kinds.includes(kind));
  const [zonal, meridional] = [find("longitude", "x"), find("latitude", "y")];
  if (!zonal?.coordinate || !meridional?.coordinate) {
    throw new InputError(
      `${subject} lacks one-dimensional coordinates for longitude and latitude, or for x and y.`,
      {
        hint: `Its dimensions are (${variable.dims.join(", ")}).`,
      },
    );
  }
  return {
    zonal: { ...zonal, coordinate: zonal.coordinate },
    meridional: { ...meridional, coordinate: meridional.coordinate },
    time: find("time"),
    layer: find("layer"),
  };
}
