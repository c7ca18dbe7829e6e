import { InputError, requireKnownOptions } from "@rossby/core";
import { nodesOf } from "../cells/curved.ts";
import type { Mesh } from "../cells/mesh.ts";

/** Fields by name, with one value for each point or cell, or several in a row: u₀, v₀, u₁, v₁, … */
export interface VtuData {
  pointData?: Record<string, ArrayLike<number>> | undefined;
  cellData?: Record<string, ArrayLike<number>> | undefined;
  /** Writes cells of second order, whose points are those of `nodesOf`. Default: false. */
  quadratic?: boolean | undefined;
}

/** VTK's cell types by number of corners. */
const CELL_TYPES: Record<number, number> = { 3: 5, 4: 9 };
const QUADRATIC_TYPES: Record<number, number> = { 3: 22, 4: 23 };
const POLYGON = 7;

const escaped = (text: string) =>
  text.replace(/\p{Cc}/gu, " ").replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** The values in base 64, after their length in bytes. */
function encoded({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(4 + byteLength);
  new DataView(bytes.buffer).setUint32(0, byteLength, true);
  bytes.set(new Uint8Array(buffer, byteOffset, byteLength), 4);
  let text = "";
  for (let at = 0; at < bytes.length; at += 6144)
    text += btoa(String.fromCharCode(...bytes.subarray(at, at + 6144)));
  return text;
}

function dataArray(
  name: string,
  values: Float64Array | Int32Array | Uint8Array,
  components = 1,
): string {
  const type = { 8: "Float64", 4: "Int32", 1: "UInt8" }[values.BYTES_PER_ELEMENT];
  const width = components > 1 ? ` NumberOfComponents="${components}"` : "";
  return `<DataArray type="${type}" Name="${escaped(name)}"${width} format="binary">${encoded(values)}</DataArray>`;
}

/** ParaView's vectors have three components. */
const inSpace = (pairs: ArrayLike<number>) =>
  new Float64Array(1.5 * pairs.length).map((_, k) =>
    k % 3 === 2 ? 0 : pairs[k - Math.floor(k / 3)],
  );

function fieldArrays(data: VtuData, key: "pointData" | "cellData", count: number): string[] {
  return Object.entries(data[key] ?? {}).map(([name, values]) => {
    const components = values.length / count;
    if (!Number.isInteger(components) || components < 1)
      throw new InputError(
        `has ${values.length} values, but the mesh has ${count} ${key.replace("Data", "s")}.`,
        { key: [key, name] },
      );
    return components === 2
      ? dataArray(name, inSpace(values), 3)
      : dataArray(name, Float64Array.from(values), components);
  });
}

/** A cell of second order lists its corners, and then the middles of its edges. */
function layoutOf(mesh: Mesh, quadratic: boolean) {
  const { points, cells, cellStarts, cellEdges, pointCount } = mesh;
  const types = new Uint8Array(mesh.cellCount).map(
    (_, cell) =>
      (quadratic ? QUADRATIC_TYPES : CELL_TYPES)[cellStarts[cell + 1] - cellStarts[cell]] ??
      POLYGON,
  );
  if (!quadratic) return { points, cells, cellStarts, types };
  if (types.includes(POLYGON))
    throw new InputError("needs triangles or quadrilaterals.", { key: ["quadratic"] });
  const nodes = new Int32Array(2 * cells.length);
  cellStarts.subarray(1).forEach((end, cell) => {
    for (let start = cellStarts[cell], k = start; k < end; k++)
      [nodes[start + k], nodes[end + k]] = [cells[k], pointCount + cellEdges[k]];
  });
  return {
    points: nodesOf(mesh),
    cells: nodes,
    cellStarts: cellStarts.map((start) => 2 * start),
    types,
  };
}

/** A mesh and its fields as the text of a VTK unstructured grid (.vtu), which ParaView opens. */
export function writeVtu(mesh: Mesh, data: VtuData = {}): string {
  requireKnownOptions(data, ["pointData", "cellData", "quadratic"]);
  const { points, cells, cellStarts, types } = layoutOf(mesh, data.quadratic ?? false);
  const [pointCount, cellCount] = [points.length / 2, mesh.cellCount];
  const element = (name: string, ...arrays: string[]) => [`<${name}>`, ...arrays, `</${name}>`];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian">',
    "<UnstructuredGrid>",
    `<Piece NumberOfPoints="${pointCount}" NumberOfCells="${cellCount}">`,
    ...element("PointData", ...fieldArrays(data, "pointData", pointCount)),
    ...element("CellData", ...fieldArrays(data, "cellData", cellCount)),
    ...element("Points", dataArray("Points", inSpace(points), 3)),
    ...element(
      "Cells",
      dataArray("connectivity", cells),
      dataArray("offsets", cellStarts.subarray(1)),
      dataArray("types", types),
    ),
    "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
  ].join("\n");
}
