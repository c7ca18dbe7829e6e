// Between the atmosphere's grid and the ocean's, which may have any spacing and lie anywhere under it.
import { type Field, type FieldSpace, type Position, pointsOf } from "@rossby/core";
import { kernels } from "../kernels.generated.ts";

/** The tie between a row or a column of the ocean and one of the atmosphere. */
interface Tie {
  sea: number;
  air: number;
  weight: number;
}

export type Ties = Record<"x" | "y", Tie[]>;

interface Placement {
  air: FieldSpace;
  sea: FieldSpace;
  origin: { x: number; y: number };
}

/** Columns go round the channel, and rows end at its walls. */
function placed({ grid }: FieldSpace, lastRow: number, ties: Ties): Ties {
  return {
    x: ties.x.map((tie) => ({ ...tie, air: ((tie.air % grid.nx) + grid.nx) % grid.nx })),
    y: ties.y.map((tie) => ({ ...tie, air: Math.min(Math.max(tie.air, 0), lastRow) })),
  };
}

/** The weights of bilinear interpolation between points of one kind. */
export function bilinear({ air, sea, origin }: Placement, position: Position): Ties {
  const along = (axis: "x" | "y") =>
    Array.from(pointsOf(sea.grid, position)[axis]).flatMap((distance, n) => {
      const place =
        (origin[axis] + distance) / air.grid[`d${axis}`] - (position === "cell" ? 0.5 : 0);
      const below = Math.floor(place);
      return [
        { sea: n, air: below, weight: below + 1 - place },
        { sea: n, air: below + 1, weight: place - below },
      ];
    });
  return placed(air, air.grid.ny - Number(position === "cell"), { x: along("x"), y: along("y") });
}

/** The shares of the air's cells that each cell of the ocean covers. */
export function overlaps({ air, sea, origin }: Placement): Ties {
  const along = (axis: "x" | "y") => {
    const edges = pointsOf(sea.grid, "vertex")[axis].map(
      (distance) => (origin[axis] + distance) / air.grid[`d${axis}`],
    );
    const ties: Tie[] = [];
    for (let n = 0; n + 1 < edges.length; n++) {
      for (let cell = Math.floor(edges[n]); cell < edges[n + 1]; cell++) {
        const weight = Math.min(edges[n + 1], cell + 1) - Math.max(edges[n], cell);
        ties.push({ sea: n, air: cell, weight });
      }
    }
    return ties;
  };
  return placed(air, air.grid.ny - 1, { x: along("x"), y: along("y") });
}

/** Prepares to set each row on one side to the weighted sum of its rows on the other. */
function bindRows(sea: FieldSpace, ties: Tie[], to: "sea" | "air", rowsPerTask: number) {
  const { workspace, grid, rowBytes } = sea;
  const from = to === "sea" ? "air" : "sea";
  const rows: Tie[][] = [];
  for (const tie of ties) rows[tie[to]] = [...(rows[tie[to]] ?? []), tie];
  const [spans, weights]: number[][] = [[], []];
  for (const row of rows) {
    const first = Math.min(...row.map((tie) => tie[from]));
    const start = weights.length;
    for (const tie of row) {
      const at = start + tie[from] - first;
      weights[at] = (weights[at] ?? 0) + tie.weight;
    }
    spans.push(first, weights.length - start, start);
  }
  const library = workspace.load(kernels);
  const job = library.record("RowCombination", {
    row: rowBytes,
    width: Math.ceil(((grid.nx + 1) * workspace.realBytes) / 16) * 16,
    rows: rows.length,
    rowsPerTask,
    spans: workspace.integers(spans),
    weights: workspace.reals(Array.from(weights, (weight = 0) => weight)),
  });
  return (out: { address: number }, input: { address: number }) =>
    library.run(
      "combineRows",
      job.set({ to: out, from: input }),
      Math.ceil(rows.length / rowsPerTask),
    );
}

/** A linear map from the air's points to the sea's, and its transpose, for fields of one layer. */
export function regridder({ air, sea }: Placement, ties: Ties) {
  const firstRow = ties.y[0].air;
  const rowTies = ties.y.map((tie) => ({ ...tie, air: tie.air - firstRow }));
  const rows = 1 + rowTies.reduce((last, tie) => Math.max(last, tie.air), 0);
  // An ocean that is coarser than the air can pass over a row.
  const skipped = Array.from({ length: rows }, (_, row) => row)
    .filter((row) => !rowTies.some((tie) => tie.air === row))
    .map((row) => ({ sea: 0, air: row, weight: 0 }));
  /** The air's rows with the sea's columns. */
  const between = sea.workspace.reals(rows * sea.rowStride);
  const spreadRows = bindRows(sea, rowTies, "sea", 4 * sea.band);
  const gatherRows = bindRows(sea, [...rowTies, ...skipped], "air", 4);
  const seaColumns = Int32Array.from(ties.x, (tie) => tie.sea);
  const airColumns = Int32Array.from(ties.x, (tie) => tie.air);
  const weights = Float64Array.from(ties.x, (tie) => tie.weight);

  return {
    /** Sets a field of the sea to a factor times the map of one of the air. */
    toSea(out: Field, { values }: Field, factor: number): void {
      const mixed = between.values.fill(0);
      for (let row = 0; row < rows; row++) {
        const [to, from] = [row * sea.rowStride, (firstRow + row) * air.rowStride];
        for (let n = 0; n < weights.length; n++)
          mixed[to + seaColumns[n]] += factor * weights[n] * values[from + airColumns[n]];
      }
      spreadRows(out, between);
    },
    /** Adds the transposed map of a field of the sea to one of the air, times a factor for each of its rows. */
    addToAir({ values }: Field, field: Field, factorOf: (row: number) => number): void {
      const mixed = between.values;
      gatherRows(between, field);
      for (let row = 0; row < rows; row++) {
        const [to, from] = [(firstRow + row) * air.rowStride, row * sea.rowStride];
        const factor = factorOf(firstRow + row);
        for (let n = 0; n < weights.length; n++)
          values[to + airColumns[n]] += factor * weights[n] * mixed[from + seaColumns[n]];
      }
    },
  };
}
