// The values of a field at a row of places.
import { add, get, mul, put, splat, square, sub, VECTOR } from "../../core/kernels/simd";
import { blend, DOUBLE, Globe } from "./sphere-globe";

/**
 * Splits a row of places into three rows from `cells` on: the offsets in bytes of their south-western
 * neighbours, each in the low half of a number, and the fractions of the way east and north.
 */
export function splitPlaces(globe: Globe, cells: usize, columns: usize, rows: usize): void {
  const row = globe.row;
  const stride = splat(<f64>row);
  for (let x: usize = 0, width = <usize>globe.nx * DOUBLE; x < width; x += VECTOR) {
    const across = get(columns + x);
    const up = get(rows + x);
    const column = f64x2.floor(across);
    const line = f64x2.floor(up);
    // Adding 1.5 · 2⁵² leaves a whole number in the low bits of a double.
    put(cells + x, add(blend(column, splat(8), line, stride), splat(6755399441055744)));
    put(cells + row + x, sub(across, column));
    put(cells + 2 * row + x, sub(up, line));
  }
}

/** `first` and `second` each hold a value and its eastern neighbour. Returns a w + b e for both. */
function alongRow(first: v128, second: v128, a: v128, b: v128): v128 {
  return blend(
    a,
    v128.shuffle<f64>(first, second, 0, 2),
    b,
    v128.shuffle<f64>(first, second, 1, 3),
  );
}

/** Bilinear interpolation for two points, from their south-western neighbours. */
export function bilinear(
  first: usize,
  second: usize,
  row: usize,
  p: v128,
  rest: v128,
  q: v128,
): v128 {
  const south = alongRow(get(first), get(second), rest, p);
  const north = alongRow(get(first + row), get(second + row), rest, p);
  return add(south, mul(q, sub(north, south)));
}

/** Σ w[k] · value[k] over four columns, for two points. */
function fourColumns(first: usize, second: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const west = alongRow(get(first), get(second), a, b);
  return add(west, alongRow(get(first + VECTOR), get(second + VECTOR), c, d));
}

/**
 * Bicubic Lagrange interpolation of a field to a row of places. With o = −p (1 − p)/6, the
 * weights on the nodes −1, 0, 1 and 2 are o (2 − p), (1 − 3o)(1 − p), (1 − 3o) p and o (1 + p).
 */
export function sampleCubically(globe: Globe, out: usize, field: usize, cells: usize): void {
  const row = globe.row;
  const corner = field - row - DOUBLE;
  const one = splat(1);
  const half = splat(0.5);
  const third = splat(1.0 / 3);
  for (let x: usize = 0, width = <usize>globe.nx * DOUBLE; x < width; x += VECTOR) {
    const first = corner + load<usize>(cells + x);
    const second = corner + load<usize>(cells + x + DOUBLE);
    const p = get(cells + row + x);
    const outer = mul(half, sub(square(p), p));
    const c = mul(sub(one, outer), p);
    const d = mul(mul(outer, third), add(one, p));
    const a = sub(outer, d);
    const b = sub(sub(one, outer), c);
    const q = get(cells + 2 * row + x);
    const south = fourColumns(first + row, second + row, a, b, c, d);
    const inside = add(
      south,
      mul(q, sub(fourColumns(first + 2 * row, second + 2 * row, a, b, c, d), south)),
    );
    // This store keeps V8 from loading all sixteen values at once, for which it lacks the registers.
    put(out + x, inside);
    const below = fourColumns(first, second, a, b, c, d);
    const above = fourColumns(first + 3 * row, second + 3 * row, a, b, c, d);
    const outside = add(below, mul(mul(third, add(one, q)), sub(above, below)));
    put(out + x, add(inside, mul(mul(half, sub(square(q), q)), sub(outside, inside))));
  }
}
