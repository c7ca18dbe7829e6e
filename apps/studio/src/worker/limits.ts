// A case may come from anybody's link, so its size is judged before anything is built.
import { formatNumber, InputError, type KeyPath, type Region } from "@rossby/core";
import { valueAt } from "@rossby/io/internal";
import { regionSize } from "@rossby/mesh";
import { isMapping } from "../values.ts";

const MOST = { points: 2 ** 22, side: 8192, cells: 2e5, count: 1e5, levels: 256, tracers: 8 };

function requireAtMost(amount: number, most: number, what: string, key: KeyPath): void {
  if (!(amount > most)) return;
  throw new InputError(
    `asks for ${formatNumber(amount)} ${what}, and the studio takes at most ${formatNumber(most)}.`,
    { key, hint: "Ask for fewer, or download the case for the rossby command." },
  );
}

const numberIn = (root: unknown, ...key: string[]): number | undefined => {
  const value = valueAt(root, key);
  return Array.isArray(value) ? value.length : typeof value === "number" ? value : undefined;
};

/** The layers or levels of a fluid, however its model counts them. */
const levelsOf = (fluid: unknown): number =>
  Math.max(
    1,
    ...[["layers", "thickness"], ["layers", "count"], ["scheme", "size"], ["levels"]].map(
      (key) => numberIn(fluid, ...key) ?? 1,
    ),
  );

function checkGrid(grid: Record<string, unknown>, fluid: unknown, key: KeyPath): void {
  const [nx, ny] = [numberIn(grid, "nx"), numberIn(grid, "ny")];
  for (const side of [nx, ny]) requireAtMost(side ?? 0, MOST.side, "cells along a side", key);
  // A gas without ny has one dimension. A map without it is square, and a globe twice as wide as high.
  const rows = ny ?? (valueAt(fluid, ["model"]) === "gas-dynamics" ? 1 : (nx ?? 0));
  const cells = (nx ?? 2 * rows) * rows;
  if (valueAt(fluid, ["model"]) === "barotropic" || valueAt(fluid, ["model"]) === "stationary")
    requireAtMost(cells, MOST.cells, "cells", key);
  const order =
    valueAt(fluid, ["scheme", "name"]) === "dg" && (numberIn(fluid, "scheme", "order") ?? 3);
  requireAtMost(cells * (order || 1) ** 2 * levelsOf(fluid), MOST.points, "points", key);
}

/** The area that a mesh will cover, in the units of its cells' size, where the case tells it. */
function areaOf(resolved: unknown): number {
  const [polygon, region] = ["polygon", "region"].map((key) =>
    valueAt(resolved, ["geometry", key]),
  );
  if (Array.isArray(polygon)) {
    const span = (along: number) => {
      const places = polygon.map((point) => point[along]).sort((a, b) => a - b);
      return places[places.length - 1] - places[0];
    };
    return span(0) * span(1);
  }
  if (!region)
    return (numberIn(resolved, "grid", "lx") ?? 0) * (numberIn(resolved, "grid", "ly") ?? 0);
  const { lx, ly } = regionSize(region as Region);
  return (lx * ly) / (numberIn(resolved, "geometry", "unit") ?? 1) ** 2;
}

function checkPart(value: unknown, parent: unknown, key: KeyPath): void {
  if (Array.isArray(value)) {
    const total = value.reduce((sum, item) => sum + (numberIn(item, "count") ?? 0), 0);
    requireAtMost(total, MOST.count, "items", key);
  }
  if (!isMapping(value)) return;
  requireAtMost(levelsOf(value), MOST.levels, "layers or levels", key);
  requireAtMost(numberIn(value, "count") ?? 0, MOST.count, "items", [...key, "count"]);
  if ("nx" in value || "ny" in value) checkGrid(value, parent, key);
  for (const [name, part] of Object.entries(value)) checkPart(part, value, [...key, name]);
}

/** Refuses a case, in SI units, that is too large for a browser's tab. */
export function requireModest(resolved: unknown): void {
  checkPart(resolved, undefined, []);
  const tracers = Object.keys(valueAt(resolved, ["tracers"]) ?? {}).length;
  requireAtMost(tracers, MOST.tracers, "tracers", ["tracers"]);
  const size = numberIn(resolved, "mesh", "size");
  if (size) requireAtMost(areaOf(resolved) / size ** 2, MOST.cells, "cells", ["mesh", "size"]);
}
