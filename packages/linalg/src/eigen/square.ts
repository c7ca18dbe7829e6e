// The matrices that a caller gives, and the flat copies that the algorithms overwrite.
import { InputError } from "@rossby/core";
import type { ComplexVector } from "./complex.ts";

/** A real matrix, as its rows. */
export type Rows = readonly ArrayLike<number>[];
/** A dense matrix by rows, real or complex. */
export type SquareMatrix = Rows | { readonly real: Rows; readonly imaginary: Rows };

/** Row-major, with no imaginary part if that is zero. */
export interface Square {
  readonly size: number;
  readonly real: Float64Array;
  readonly imaginary: Float64Array | undefined;
}

function flatten(rows: Rows, size: number, name: string): Float64Array {
  if (rows.length !== size) throw new InputError(`${name} has ${rows.length} rows, not ${size}.`);
  const flat = new Float64Array(size * size);
  rows.forEach((row, n) => {
    if (row.length !== size)
      throw new InputError(`Row ${n} of ${name} has ${row.length} entries, not ${size}.`);
    flat.set(row, n * size);
  });
  for (let at = 0; at < flat.length; at++) {
    if (Number.isFinite(flat[at])) continue;
    const place = `row ${Math.floor(at / size)}, column ${at % size}`;
    throw new InputError(`${name} has ${flat[at]} in ${place}.`);
  }
  return flat;
}

export function squareOf(matrix: SquareMatrix, name: string, wanted?: number): Square {
  const { real, imaginary } = "real" in matrix ? matrix : { real: matrix, imaginary: undefined };
  const size = wanted ?? real.length;
  const second = imaginary && flatten(imaginary, size, name);
  return {
    size,
    real: flatten(real, size, name),
    imaginary: second?.some(Boolean) ? second : undefined,
  };
}

export const planesOf = ({ real, imaginary }: Square): ComplexVector => ({
  real,
  imaginary: imaginary ?? new Float64Array(real.length),
});

export function identity(size: number): Square {
  const real = new Float64Array(size * size);
  for (let n = 0; n < size; n++) real[n * (size + 1)] = 1;
  return { size, real, imaginary: undefined };
}
