// A line or a box of cells, even or stretched.
import {
  InputError,
  type KeyPath,
  type Points,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";

/** A stretch of an axis. */
export interface CellBlock {
  /** [m] */
  length: number;
  cells: number;
  /** The width of each cell over that of the one before. Default: 1. */
  growth?: number | undefined;
}

/** The places of the faces [m], rising from zero, or blocks that follow each other. */
export type Spacing = readonly number[] | readonly CellBlock[];

/** Each axis has a count and a length, or else a spacing. Without y, or with one row, the flow has one dimension. */
export interface GasGridOptions {
  nx?: number | undefined;
  lx?: number | undefined;
  x?: Spacing | undefined;
  ny?: number | undefined;
  ly?: number | undefined;
  y?: Spacing | undefined;
  periodic?: "x" | "y" | "xy" | undefined;
}

const arePlaces = (spacing: Spacing): spacing is readonly number[] =>
  typeof spacing[0] === "number";

function spacingOf(grid: GasGridOptions, axis: "x" | "y"): Spacing {
  const [count, length] = [`n${axis}`, `l${axis}`] as const;
  const spacing = grid[axis];
  const extra = [count, length].find((name) => grid[name] !== undefined);
  if (spacing && extra)
    throw new InputError(`follows from grid.${axis}.`, {
      key: ["grid", extra],
      hint: "Leave it out.",
    });
  if (spacing) return spacing;
  const oneRow = axis === "y" && (grid.ny ?? 1) === 1;
  const needed = (name: typeof count | typeof length) => {
    const value = grid[name] ?? (oneRow ? 1 : undefined);
    if (value !== undefined) return value;
    throw new InputError("is missing.", {
      key: ["grid", name],
      hint: `Give ${count} and ${length}, or a stretched grid.${axis}.`,
    });
  };
  return [
    {
      cells: requireNumber(needed(count), "count", ["grid", count]),
      length: requireNumber(needed(length), "positive", ["grid", length]),
    },
  ];
}

function placesOf(blocks: readonly CellBlock[], key: KeyPath): number[] {
  const places = [0];
  blocks.forEach(({ length, cells, growth = 1 }, n) => {
    requireNumber(length, "positive", [...key, n, "length"]);
    requireNumber(cells, "count", [...key, n, "cells"]);
    const rate = Math.log(requireNumber(growth, "positive", [...key, n, "growth"]));
    const start = places[places.length - 1];
    for (let cell = 1; cell <= cells; cell++)
      places.push(
        start +
          length * (rate === 0 ? cell / cells : Math.expm1(rate * cell) / Math.expm1(rate * cells)),
      );
  });
  return places;
}

/** The numbers of cells in x and y. */
export const countsOf = (grid: GasGridOptions): number[] =>
  (["x", "y"] as const).map((axis) => {
    const spacing = spacingOf(grid, axis);
    return arePlaces(spacing)
      ? spacing.length - 1
      : spacing.reduce((sum, { cells }) => sum + cells, 0);
  });

/** The places of the faces. */
export function edgesOf(grid: GasGridOptions): Points {
  requireKnownOptions(grid, ["nx", "lx", "x", "ny", "ly", "y", "periodic"], ["grid"]);
  if (![undefined, "x", "y", "xy"].includes(grid.periodic))
    throw new InputError(`must be x, y, xy or left out, not ${grid.periodic}.`, {
      key: ["grid", "periodic"],
    });
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const [spacing, key] = [spacingOf(grid, axis), ["grid", axis]];
    const edges = Float64Array.from(arePlaces(spacing) ? spacing : placesOf(spacing, key));
    if (edges.length < 2) throw new InputError("needs at least one cell.", { key });
    if (edges[0] !== 0) throw new InputError(`must start at 0, not ${edges[0]}.`, { key });
    const wrong = edges.findIndex(
      (edge, n) => n > 0 && !(edge > edges[n - 1] && Number.isFinite(edge)),
    );
    if (wrong > 0)
      throw new InputError(`must rise, but ${edges[wrong]} follows ${edges[wrong - 1]}.`, { key });
    return edges;
  });
  return { x, y };
}

export const widthsOf = (edges: Float64Array): Float64Array =>
  edges.slice(1).map((edge, n) => edge - edges[n]);
