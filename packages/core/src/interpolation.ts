// Interpolation between evenly spaced values, at fractional indices.

/** The broken line through values at 0, 1, …, `last`, at a fractional index. It carries on past their ends. */
export function linearAt(place: number, last: number, valueAt: (n: number) => number): number {
  const n = Math.min(Math.max(Math.floor(place), 0), last - 1);
  return valueAt(n) + (place - n) * (valueAt(n + 1) - valueAt(n));
}

/** The cubic of Catmull and Rom through evenly spaced values, which has a continuous slope. It carries on past their ends. */
export function cubicAt(place: number, last: number, valueAt: (n: number) => number): number {
  const n = Math.min(Math.max(Math.floor(place), 0), last - 1);
  const [b, c, t] = [valueAt(n), valueAt(n + 1), place - n];
  const a = n > 0 ? valueAt(n - 1) : 3 * (b - c) + valueAt(2);
  const d = n + 1 < last ? valueAt(n + 2) : 3 * (c - b) + a;
  return b + (t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)))) / 2;
}

/** Bilinear interpolation in a table that is `width` long in i, which varies fastest. It carries on past the edges. */
export function bilinearAt(values: ArrayLike<number>, width: number, i: number, j: number): number {
  const column = Math.min(Math.max(Math.floor(i), 0), width - 2);
  const row = Math.min(Math.max(Math.floor(j), 0), values.length / width - 2);
  const [at, east] = [row * width + column, i - column];
  const south = values[at] + east * (values[at + 1] - values[at]);
  const north = values[at + width] + east * (values[at + width + 1] - values[at + width]);
  return south + (j - row) * (north - south);
}

/** The four points around a place with their bilinear weights, but for those that do not count. */
export function cornersAround(x: number, y: number, counts: (i: number, j: number) => boolean) {
  const corners: { i: number; j: number; weight: number }[] = [];
  for (let j = Math.floor(y); j <= Math.floor(y) + 1; j++) {
    for (let i = Math.floor(x); i <= Math.floor(x) + 1; i++)
      if (counts(i, j))
        corners.push({ i, j, weight: (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) });
  }
  return corners;
}
