import { InputError } from "../errors.ts";
import type { Points } from "./grid.ts";

/** A box with values at the centres of its cells, which need not be equal. */
export interface ProbedBox {
  centres: Points;
  lx: number;
  ly: number;
  periodic?: "x" | "y" | "xy" | undefined;
}

/** The two cells on either side of a place, and their weights. Beyond the outer centres, the outer cell counts alone. */
function neighboursOf(centres: Float64Array, length: number, periodic: boolean, place: number) {
  const last = centres.length - 1;
  const before = centres.findLastIndex((centre) => centre <= place);
  if (!periodic && (before < 0 || before === last))
    return [{ cell: Math.max(before, 0), weight: 1 }];
  const from = before < 0 ? centres[last] - length : centres[before];
  const to = before === last ? centres[0] + length : centres[before + 1];
  const share = (place - from) / (to - from);
  return [
    { cell: before < 0 ? last : before, weight: 1 - share },
    { cell: before === last ? 0 : before + 1, weight: share },
  ];
}

/** Bilinear interpolation to a point [m], among the cells that have a value. NaN if none does. */
export function probeCells(
  { centres, lx, ly, periodic }: ProbedBox,
  x: number,
  y: number,
): (values: Float64Array) => number {
  if (!(x >= 0 && x <= lx && y >= 0 && y <= ly))
    throw new InputError(`(${x}, ${y}) lies outside the box, which is ${lx} m × ${ly} m.`);
  const columns = neighboursOf(centres.x, lx, Boolean(periodic?.includes("x")), x);
  const corners = neighboursOf(centres.y, ly, Boolean(periodic?.includes("y")), y).flatMap((row) =>
    columns.map(({ cell, weight }) => ({
      cell: row.cell * centres.x.length + cell,
      weight: weight * row.weight,
    })),
  );
  return (values) => {
    const known = corners.filter(({ cell }) => !Number.isNaN(values[cell]));
    const total = known.reduce((sum, { weight }) => sum + weight, 0);
    return known.reduce((sum, { cell, weight }) => sum + weight * values[cell], 0) / total;
  };
}
