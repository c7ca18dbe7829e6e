// An axis whose cells may be uneven.
import { InputError, type KeyPath, requireKnownOptions, requireNumber } from "../errors.ts";

/** A part of an axis. */
export interface CellBlock {
  /** [m] */
  length: number;
  cells: number;
  /** The width of each cell over that of the one before. Default: 1. */
  growth?: number | undefined;
}

/** The places of the faces [m], rising from zero, or blocks that follow each other. */
export type Spacing = readonly number[] | readonly CellBlock[];

type Axis = "x" | "y";

/** Each axis has a count and a length, or else a spacing. */
export interface StretchedGrid extends Partial<Record<`${"n" | "l"}${Axis}`, number | undefined>> {
  /** A spacing; or a function that rises with the share of the cells, from 0 to 1. Default: even cells. */
  stretch?: Partial<Record<Axis, Spacing | ((share: number) => number) | undefined>> | undefined;
}

export interface StretchedAxis {
  cells: number;
  /** The place [m] that has some number of cells before it. It need not be whole. */
  placeAt(cell: number): number;
}

function blockAxis(blocks: readonly CellBlock[], key: KeyPath): StretchedAxis {
  blocks.forEach(({ length, cells, growth = 1 }, n) => {
    requireNumber(length, "positive", [...key, n, "length"]);
    requireNumber(cells, "count", [...key, n, "cells"]);
    requireNumber(growth, "positive", [...key, n, "growth"]);
  });
  return {
    cells: blocks.reduce((sum, { cells }) => sum + cells, 0),
    placeAt(cell) {
      let [place, left] = [0, cell];
      for (const { length, cells, growth = 1 } of blocks) {
        const [within, rate] = [Math.min(Math.max(left, 0), cells), Math.log(growth)];
        place +=
          length *
          (rate === 0 ? within / cells : Math.expm1(rate * within) / Math.expm1(rate * cells));
        left -= cells;
      }
      return place;
    },
  };
}

function listedAxis(faces: readonly number[], key: KeyPath): StretchedAxis {
  if (faces[0] !== 0) throw new InputError(`must start at 0, not ${faces[0]}.`, { key });
  return {
    cells: faces.length - 1,
    placeAt(cell) {
      const before = Math.floor(cell);
      const past = cell - before;
      return past === 0 ? faces[cell] : (1 - past) * faces[before] + past * faces[before + 1];
    },
  };
}

/** Nothing is allocated, so that a caller can refuse an axis that is too long. */
export function stretchedAxis(grid: StretchedGrid, axis: Axis): StretchedAxis {
  requireKnownOptions(grid.stretch ?? {}, ["x", "y"], ["grid", "stretch"]);
  const [count, side] = [`n${axis}`, `l${axis}`] as const;
  const [stretch = (share: number) => share, key] = [
    grid.stretch?.[axis],
    ["grid", "stretch", axis],
  ];
  for (const name of [count, side]) {
    if ((typeof stretch === "function") === (grid[name] !== undefined)) continue;
    const [problem, hint] =
      grid[name] === undefined
        ? ["is missing.", `Give ${count} and ${side}, or a list as grid.stretch.${axis}.`]
        : [`follows from grid.stretch.${axis}.`, "Leave it out."];
    throw new InputError(problem, { key: ["grid", name], hint });
  }
  if (typeof stretch !== "function")
    return typeof stretch[0] === "number"
      ? listedAxis(stretch as number[], key)
      : blockAxis(stretch as CellBlock[], key);
  const cells = requireNumber(grid[count] ?? 0, "count", ["grid", count]);
  const length = requireNumber(grid[side] ?? 0, "positive", ["grid", side]);
  const [first, last] = [stretch(0), stretch(1)];
  if (!(last > first)) throw new InputError("must rise as s goes from 0 to 1.", { key });
  return { cells, placeAt: (cell) => length * ((stretch(cell / cells) - first) / (last - first)) };
}

/** The places of an axis's faces [m]. */
export function facesOf(grid: StretchedGrid, axis: Axis): Float64Array {
  const [{ cells, placeAt }, key] = [stretchedAxis(grid, axis), ["grid", "stretch", axis]];
  if (cells < 1) throw new InputError("needs at least one cell.", { key });
  const faces = new Float64Array(cells + 1).map((_, n) => placeAt(n));
  const wrong = faces.findIndex(
    (face, n) => n > 0 && !(face > faces[n - 1] && Number.isFinite(face)),
  );
  if (wrong > 0)
    throw new InputError(`must rise, but ${faces[wrong]} follows ${faces[wrong - 1]}.`, { key });
  return faces;
}
