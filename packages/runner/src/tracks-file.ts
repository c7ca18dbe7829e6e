// The layout of trajectories.nc: a discrete sampling geometry of the CF conventions (chapter 9), as
// an orthogonal array in which all the trajectories share their times.
import type { Catalogue, TimeModel, Tracks } from "@rossby/core";
import type { Attributes, FilePlan, VariablePlan } from "@rossby/io";
import { DEFAULT_FILL } from "@rossby/io/internal";
import { described, GEOGRAPHIC } from "./attributes.ts";
import { lengthOf, TIME } from "./fields-file.ts";

/** A variable with a value for each time and trajectory, and the way to its present values. */
interface Column {
  name: string;
  attributes: Attributes;
  read(): Float64Array;
}

export interface TracksFile {
  plan: FilePlan;
  /** The present values of a variable of the plan other than the time. */
  read(name: string): Float64Array;
}

function boxOf({ axes }: Catalogue): number[] {
  return ["x", "y"].map((side) => {
    const axis = axes.find(({ direction }) => direction === side);
    return axis ? lengthOf(axis) : Number.NaN;
  });
}

/** x and y, and longitude and latitude if the box lies on Earth. */
function positionsOf(model: TimeModel, { quantities }: Tracks): Column[] {
  const { region } = model.catalogue;
  const box = boxOf(model.catalogue);
  return (["x", "y"] as const).flatMap((name, n): Column[] => {
    const read = () => model.read(quantities[n].name);
    const metres = {
      name,
      attributes: { ...described(quantities[n]), axis: name.toUpperCase() },
      read,
    };
    if (!region) return [metres];
    const { short, attributes } = GEOGRAPHIC[name];
    const [from, to] = region[attributes.standard_name];
    const degrees = () => read().map((position) => from + ((to - from) * position) / box[n]);
    return [metres, { name: short, attributes, read: degrees }];
  });
}

/** `attributes` are those of the run's fields.nc. */
export function planTracksFile(
  model: TimeModel,
  tracks: Tracks,
  attributes: Attributes,
): TracksFile {
  const positions = positionsOf(model, tracks);
  const coordinates = ["time", ...positions.map(({ name }) => name)].join(" ");
  const data = tracks.quantities.slice(2).map((quantity) => ({
    // The prefix only keeps them apart from the model's fields.
    name: quantity.name.replace(/^particle_/, ""),
    attributes: { ...described(quantity), coordinates },
    read: () => model.read(quantity.name),
  }));
  const columns = new Map([...positions, ...data].map((column) => [column.name, column]));

  const variables: VariablePlan[] = [
    TIME,
    {
      name: "trajectory",
      type: "int32",
      dims: ["trajectory"],
      attributes: { long_name: "number of the trajectory", cf_role: "trajectory_id" },
      values: new Int32Array(tracks.count).map((_, n) => n),
    },
    ...tracks.constants.map(
      (constant): VariablePlan => ({
        ...constant,
        type: constant.values instanceof Int32Array ? "int32" : "float64",
        dims: ["trajectory"],
        attributes: described(constant),
      }),
    ),
    ...Array.from(
      columns.values(),
      (column): VariablePlan => ({
        name: column.name,
        type: "float64",
        dims: ["time", "trajectory"],
        attributes: { ...column.attributes, _FillValue: [DEFAULT_FILL] },
      }),
    ),
  ];
  return {
    plan: {
      dimensions: { time: 0, trajectory: tracks.count },
      attributes: { ...attributes, featureType: "trajectory", box: boxOf(model.catalogue) },
      variables,
    },
    read: (name) => (columns.get(name) as Column).read(),
  };
}
