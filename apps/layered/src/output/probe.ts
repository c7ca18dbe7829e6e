import { type Field, type Grid, InputError } from "@rossby/core";
import { CELLS_AROUND, cornersAround, wrapColumn, wrapRow } from "@rossby/core/internal";
import type { Flow, Ocean } from "../ocean.ts";

/** Bilinear interpolation at fractional indices, among the points that count. NaN if none does. */
function interpolate(
  grid: Grid,
  field: Field,
  x: number,
  y: number,
  counts: (i: number, j: number) => boolean,
): number[] {
  const corners = cornersAround(x, y, counts).map(({ i, j, weight }) => ({
    i: wrapColumn(grid, i),
    j: wrapRow(grid, j),
    weight,
  }));
  const total = corners.reduce((sum, { weight }) => sum + weight, 0);
  return Array.from({ length: field.shape.layers }, (_, layer) => {
    return (
      corners.reduce(
        (sum, { i, j, weight }) => sum + weight * field.values[field.index(i, j, layer)],
        0,
      ) / total
    );
  });
}

/** Each layer of a field that only the water has, at a point of the box [m]. It is NaN on land. */
export function probeField(
  { space }: Pick<Ocean, "space">,
  field: Field,
  x: number,
  y: number,
): number[] {
  const { basin, grid } = space;
  const [column, row] = [x / grid.dx, y / grid.dy];
  if (field.shape.position === "cell")
    return interpolate(grid, field, column - 0.5, row - 0.5, (i, j) => basin.isWet(i, j));
  return interpolate(grid, field, column, row, (i, j) =>
    CELLS_AROUND.some(([di, dj]) => basin.isWet(i + di, j + dj)),
  );
}

/** ψ and q of each layer at a point [m]. On land, ψ is the coast's and q is NaN. */
export function probeFlow(ocean: Ocean, { psi, q }: Flow, x: number, y: number) {
  const { nx, ny, lx, ly, dx, dy } = ocean.space.grid;
  if (!(x >= 0 && x <= lx && y >= 0 && y <= ly)) {
    throw new InputError(`(${x}, ${y}) lies outside the box, which is ${lx} m × ${ly} m.`);
  }
  return {
    psi: interpolate(ocean.space.grid, psi, x / dx, y / dy, (i, j) => i <= nx && j <= ny),
    q: probeField(ocean, q, x, y),
  };
}
