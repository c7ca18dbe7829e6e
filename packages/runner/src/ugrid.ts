// A mesh in a NetCDF file, after the UGRID conventions.
import type { MeshLayout } from "@rossby/core";
import type { Attributes, FilePlan, VariablePlan } from "@rossby/io";
import { cellCorners, type Mesh, regionProjection } from "@rossby/mesh";
import { polygonsOf } from "@rossby/mesh/internal";
import { GEOGRAPHIC } from "./attributes.ts";

export interface Placing {
  /** Of the coordinates: `m` or `1`. */
  lengthUnits: string;
  /** Gives the longitude and latitude of a place, if it is on Earth. */
  unproject?: ((x: number, y: number) => readonly [number, number]) | undefined;
}

type Part = Omit<FilePlan, "attributes">;

export const ON_NODES: Attributes = {
  mesh: "mesh",
  location: "node",
  coordinates: "node_x node_y",
};

const integers = (
  name: string,
  dims: string[],
  values: ArrayLike<number>,
  attributes: Attributes,
): VariablePlan => ({
  ...{ name, dims, values, attributes },
  type: "int32",
});

function topologyOf(mesh: Mesh, corners: number, more: Attributes): VariablePlan[] {
  const faces = new Int32Array(mesh.cellCount * corners).fill(-1);
  for (let cell = 0; cell < mesh.cellCount; cell++)
    faces.set(cellCorners(mesh, cell), cell * corners);
  const shores = mesh.loops.flatMap(({ points }) => [...points]);
  return [
    integers("mesh", [], [0], {
      cf_role: "mesh_topology",
      long_name: "mesh",
      topology_dimension: [2],
      node_coordinates: "node_x node_y",
      face_node_connectivity: "face_nodes",
      edge_node_connectivity: "edge_nodes",
      ...more,
    }),
    integers("face_nodes", ["face", "corner"], faces, {
      cf_role: "face_node_connectivity",
      long_name: "corners of each cell",
      start_index: [0],
      _FillValue: [-1],
    }),
    integers("edge_nodes", ["edge", "end"], mesh.edges, {
      cf_role: "edge_node_connectivity",
      long_name: "ends of each edge",
      start_index: [0],
    }),
    integers("shore_nodes", ["shore_node"], shores, {
      long_name: "points of the outer shore and then of each island, in order",
    }),
    integers(
      "shore_size",
      ["shore"],
      mesh.loops.map(({ points }) => points.length),
      { long_name: "number of points on each shore" },
    ),
  ];
}

/** The places along x or y of the nodes, or of a grid's axis: in the mesh's units, and in degrees if it is on Earth. */
export function coordinatesOf(
  along: "x" | "y",
  dim: string,
  values: Float64Array,
  { lengthUnits: units, unproject }: Placing,
): VariablePlan[] {
  const [axis, prefix] = [Number(along === "y"), dim === "node" ? "node_" : ""];
  const plain: VariablePlan = {
    ...{ name: prefix + along, type: "float64", dims: [dim], values },
    attributes: {
      long_name: `distance ${axis === 0 ? "east" : "north"}`,
      units,
      ...(!prefix && { axis: along.toUpperCase() }),
    },
  };
  if (!unproject) return [plain];
  const { short, attributes } = GEOGRAPHIC[along];
  return [
    plain,
    {
      ...plain,
      name: prefix + short,
      attributes,
      values: values.map((value) => unproject(value, value)[axis]),
    },
  ];
}

export function ugridOf(mesh: Mesh, placing: Placing, attributes: Attributes = {}): Part {
  const corner = mesh.cellStarts.reduce(
    (most, start, cell) => Math.max(most, (mesh.cellStarts[cell + 1] ?? start) - start),
    0,
  );
  const shoreNodes = mesh.loops.reduce((sum, { points }) => sum + points.length, 0);
  return {
    dimensions: {
      ...{ node: mesh.pointCount, face: mesh.cellCount, corner, edge: mesh.edgeCount, end: 2 },
      ...{ shore: mesh.loops.length, shore_node: shoreNodes },
    },
    variables: [
      ...topologyOf(mesh, corner, attributes),
      ...(["x", "y"] as const).flatMap((along, axis) =>
        coordinatesOf(
          along,
          "node",
          mesh.points.filter((_, n) => n % 2 === axis),
          placing,
        ),
      ),
    ],
  };
}

const planned = new WeakMap<MeshLayout, Part>();

/** A model's cells, as polygons through their corners and the middles of their edges. */
export function ugridOfModel(layout: MeshLayout): Part {
  const { cells, region, window } = layout;
  const part =
    planned.get(layout) ??
    ugridOf(
      polygonsOf(cells),
      { lengthUnits: "m", unproject: region && regionProjection(region).unproject },
      { rossby_order: [2], ...(window && { rossby_window: [...window.x, ...window.y] }) },
    );
  planned.set(layout, part);
  return part;
}
