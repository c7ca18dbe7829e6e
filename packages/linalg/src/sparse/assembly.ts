import { InputError } from "@rossby/core";
import { enlarged, groupBy } from "./arrays.ts";
import { requireInside, requireLength, requireSize } from "./checks.ts";
import { addBlockTo, addRow, type SparseMatrix, sumRows } from "./matrix.ts";

/** The matrix with values[n] at (i[n], j[n]). Repeated entries are summed, and zeros are kept. */
export function sparseFromTriplets(
  rows: number,
  columns: number,
  i: ArrayLike<number>,
  j: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  requireLength(j, i.length, "j");
  requireLength(values, i.length, "values");
  requireSize(columns, "columns");
  requireSize(rows, "rows");
  for (let n = 0; n < i.length; n++) requireInside(i[n], j[n], rows, columns);
  const { starts, members } = groupBy(i, rows);
  return sumRows(rows, columns, (row, add) => {
    for (let n = starts[row]; n < starts[row + 1]; n++) add(j[members[n]], values[members[n]]);
  });
}

/** Collects entries in any order. Repeated entries are summed, and zeros are kept. */
export class SparseBuilder {
  #i = new Int32Array(1024);
  #j = new Int32Array(1024);
  #values = new Float64Array(1024);
  #count = 0;

  constructor(
    readonly rows: number,
    readonly columns = rows,
  ) {
    requireSize(rows, "rows");
    requireSize(columns, "columns");
  }

  add(row: number, column: number, value: number): void {
    requireInside(row, column, this.rows, this.columns);
    const n = this.#count++;
    if (n === this.#i.length) {
      this.#i = enlarged(this.#i, 2 * n);
      this.#j = enlarged(this.#j, 2 * n);
      this.#values = enlarged(this.#values, 2 * n);
    }
    this.#i[n] = row;
    this.#j[n] = column;
    this.#values[n] = value;
  }

  /** Adds a dense block, given row by row. Rows and columns with a negative number are left out. */
  addBlock(rows: ArrayLike<number>, columns: ArrayLike<number>, block: ArrayLike<number>): void {
    addBlockTo(this, rows, columns, block);
  }

  build(): SparseMatrix {
    const [i, j, values] = [this.#i, this.#j, this.#values].map((a) => a.subarray(0, this.#count));
    return sparseFromTriplets(this.rows, this.columns, i, j, values);
  }
}

/**
 * A square matrix of zeros with an entry for every two unknowns that share a group, such as an
 * element. Negative numbers are left out.
 */
export function sparsePattern(size: number, groups: Iterable<ArrayLike<number>>): SparseMatrix {
  const lists = [...groups];
  const builder = new SparseBuilder(lists.length, requireSize(size, "size"));
  lists.forEach((list, group) => {
    for (let n = 0; n < list.length; n++) if (!(list[n] < 0)) builder.add(group, list[n], 0);
  });
  const incidence = builder.build();
  return incidence.transpose().times(incidence);
}

/** The entries of a list of rows that are not zero. */
export function sparseFromDense(rows: readonly ArrayLike<number>[]): SparseMatrix {
  const columns = rows[0]?.length ?? 0;
  return sumRows(rows.length, columns, (i, add) => {
    requireLength(rows[i], columns, `rows[${i}]`);
    for (let j = 0; j < columns; j++) if (rows[i][j] !== 0) add(j, rows[i][j]);
  });
}

/** The square matrix with some values on its diagonal. */
export const sparseDiagonal = (values: ArrayLike<number>): SparseMatrix =>
  sumRows(values.length, values.length, (row, add) => add(row, values[row]));

/** The identity matrix of some size. */
export const sparseIdentity = (size: number): SparseMatrix =>
  sumRows(size, size, (row, add) => add(row, 1));

/** The offsets of the lines of blocks, each of which must agree on its size. */
function offsetsOf(lines: (number | undefined)[][], name: string): number[] {
  const offsets = [0];
  for (const [n, line] of lines.entries()) {
    const sizes = [...new Set(line)].filter((size) => size !== undefined);
    if (sizes.length !== 1) {
      const found = sizes.join(" and ") || "none";
      throw new InputError(`Block ${name} ${n} needs one number of ${name}s, and has ${found}.`);
    }
    offsets.push(offsets[n] + sizes[0]);
  }
  return offsets;
}

/** Joins rows of blocks, such as `[[A, Bt], [B, null]]`. Null stands for zeros. */
export function sparseBlocks(blocks: readonly (readonly (SparseMatrix | null)[])[]): SparseMatrix {
  const width = Math.max(0, ...blocks.map((line) => line.length));
  const heights = blocks.map((line) => line.map((block) => block?.rows));
  const widths = Array.from({ length: width }, (_, j) => blocks.map((line) => line[j]?.columns));
  const [tops, lefts] = [offsetsOf(heights, "row"), offsetsOf(widths, "column")];
  return sumRows(tops[blocks.length], lefts[width], (row, add) => {
    const i = tops.findLastIndex((top) => top <= row);
    for (const [j, block] of blocks[i].entries())
      if (block) addRow(block, row - tops[i], 1, (column, value) => add(lefts[j] + column, value));
  });
}
