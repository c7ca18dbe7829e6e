// The coast and the depth of a case, from a relief file.

import { createGrid, InputError, pointsOf, sample } from "@rossby/core";
import { bilinearAt } from "@rossby/core/internal";
import { resolveField } from "@rossby/io";
import { coastFromRelief, regionSize } from "@rossby/mesh";
import { normaliseRegion } from "@rossby/mesh/internal";
import type { Environment } from "@rossby/runner";
import { type Outline, underKey } from "@rossby/runner/internal";
import type { BarotropicCase } from "./schema.ts";

const KEY = ["geometry", "relief"];
/** The relief is read at half of the mesh's least size, but at no more points than this along a side. */
const MOST_POINTS = 2000;

/** `size` is the least size of the mesh [m]. The depth is bilinear, and that of the coast on land. */
export async function reliefBasin(
  { geometry = {} }: BarotropicCase,
  size: number | undefined,
  { open }: Environment,
): Promise<Outline & { depth(x: number, y: number): number }> {
  const { relief, region: given } = geometry;
  if (!relief || !given || geometry.coast)
    throw new InputError("needs a geometry.region, and no other coast.", { key: KEY });
  const { file, variable, coastDepth, deepest = Number.POSITIVE_INFINITY } = relief;
  if (deepest < coastDepth)
    throw new InputError("must be at least coastDepth.", { key: [...KEY, "deepest"] });
  const region = normaliseRegion(given);
  const { lx, ly } = regionSize(region);
  const spacing = Math.max((size ?? 0) / 2, Math.max(lx, ly) / (size ? MOST_POINTS : 200));
  const [nx, ny] = [lx, ly].map((side) => Math.max(Math.round(side / spacing), 8));
  const [grid, notices] = [createGrid({ nx, ny, lx, ly }), [] as string[]];
  const source = await resolveField(
    { file, variable },
    { key: KEY, units: "m", relief },
    { grid, region, open, notify: (notice) => notices.push(notice) },
  );
  const elevations = sample(source, pointsOf(grid, "vertex"));
  const land = elevations.map((height) => (Number.isNaN(height) ? 1 : -1));
  const coast = await underKey(["geometry", "region"], () =>
    coastFromRelief({ values: land, columns: nx + 1 }, { ...given, size }),
  );
  const depths = elevations.map((height) => Math.min(-height || coastDepth, deepest));
  const depth = (x: number, y: number) => bilinearAt(depths, nx + 1, x / grid.dx, y / grid.dy);
  return {
    ...coast,
    notices: [...notices, ...coast.notices],
    box: { west: 0, south: 0, lx, ly },
    depth,
  };
}
