// The coast and the mesh of a case.
import { InputError } from "@rossby/core";
import type { Mesh } from "@rossby/mesh";
import type { Environment } from "@rossby/runner";
import { meshSizeOf, type Outline, outlineOf, requireOneOutline } from "@rossby/runner/internal";
import type { MeshOptions } from "../meshing.ts";
import type { StationaryCase } from "./schema.ts";

export interface Basin extends Omit<Outline, "mesh"> {
  mesh: Mesh | MeshOptions;
}

export async function basinOf(resolved: StationaryCase, environment: Environment): Promise<Basin> {
  const {
    geometry: { unit, coast, region } = {},
    mesh: { file, ...options } = {},
    equation,
  } = resolved;
  const key = ["geometry", "unit"];
  requireOneOutline(resolved);
  if (unit !== undefined && !((coast ?? region) && equation))
    throw new InputError("is for a region or a coast with a scaled equation.", { key });
  const { mesh, ...outline } = await outlineOf(resolved, environment);
  if (outline.region && equation && unit === undefined)
    throw new InputError(
      "is missing: a scaled equation on a real coast needs its unit of length.",
      { key, hint: "Give one such as 1000 km." },
    );
  if (mesh?.midpoints)
    outline.notices.push(
      "This model's cells are straight, so it uses only the corners of the mesh's.",
    );
  const grade = options.grade ?? (options.size === undefined && options.cells !== "crossed");
  return {
    ...outline,
    mesh: mesh ?? { ...options, size: meshSizeOf(resolved, outline.box), grade },
  };
}
