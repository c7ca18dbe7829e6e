// A run on a mesh for ParaView: its last record, or all of them with a list of their times.
import { join } from "node:path";
import type { TimeModel } from "@rossby/core";
import { writeAtomically } from "@rossby/io/internal/node";
import { writeVtu } from "@rossby/mesh";
import { FILES, vtuFile } from "./folder.ts";

/** Writes some fields as the record at the last of the `times`. u and v become one vector. */
export function recordVtu(
  model: TimeModel,
  folder: string,
  names: readonly string[],
  times: readonly number[],
): void {
  const { mesh } = model.catalogue;
  if (!mesh) return;
  const { u, v, ...scalars } = Object.fromEntries(names.map((name) => [name, model.read(name)]));
  const velocity = u && v && new Float64Array(2 * u.length).map((_, n) => (n % 2 ? v : u)[n >> 1]);
  const pointData = {
    ...scalars,
    ...(velocity ? { velocity } : { ...(u && { u }), ...(v && { v }) }),
  };
  const text = writeVtu(mesh.cells, { pointData, quadratic: true });
  writeAtomically(join(folder, FILES.vtu), text);
  if (!mesh.series) return;
  writeAtomically(join(folder, vtuFile(times.length - 1)), text);
  const entries = times.map(
    (time, record) => `<DataSet timestep="${time}" file="${vtuFile(record)}"/>`,
  );
  writeAtomically(
    join(folder, FILES.vtuSeries),
    [
      '<?xml version="1.0"?>',
      '<VTKFile type="Collection" version="0.1">',
      "<Collection>",
      ...entries,
      "</Collection>",
      "</VTKFile>",
      "",
    ].join("\n"),
  );
}
