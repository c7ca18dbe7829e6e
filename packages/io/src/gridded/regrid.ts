// Regridding between rectilinear grids, one axis at a time.

/** A source axis in rising order: each coordinate, and the index in the file that it came from. */
export interface SortedAxis {
  coordinates: number[];
  indices: number[];
}

/** A target value is Σ weights[n] · source[first + n]. */
export interface Stencil {
  first: number;
  weights: number[];
}

export function sortAxis(values: ArrayLike<number>): SortedAxis {
  const indices = Array.from(values, (_, n) => n).sort((a, b) => values[a] - values[b]);
  return { indices, coordinates: indices.map((n) => values[n]) };
}

/** An axis that lies within one period from 0, continued on both sides. A longer one is left alone. */
export function wrapAxis(axis: SortedAxis, period: number): SortedAxis {
  const { coordinates, indices } = axis;
  const slack = (coordinates[1] - coordinates[0]) / 4;
  if (coordinates[0] < -slack || coordinates[coordinates.length - 1] > period + slack) return axis;
  const distinct = coordinates.filter((value) => value < coordinates[0] + period - slack);
  return {
    coordinates: [-period, 0, period].flatMap((shift) => distinct.map((value) => value + shift)),
    indices: [0, 1, 2].flatMap(() => indices.slice(0, distinct.length)),
  };
}

const NEGLIGIBLE_DEGREES = 1e-3;

/**
 * Longitudes in any convention, put in rising order around `centre`. A global axis is continued
 * on both sides, and a regional one starts after its gap.
 */
export function sortLongitudes(values: ArrayLike<number>, centre: number): SortedAxis {
  const sorted = sortAxis(Array.from(values, (value) => value - 360 * Math.floor(value / 360)));
  const gapAfter = (at: number[], n: number) => (at[n + 1] ?? at[0] + 360) - at[n];
  const distinct = (_: number, n: number) => gapAfter(sorted.coordinates, n) > NEGLIGIBLE_DEGREES;
  const [coordinates, indices] = [
    sorted.coordinates.filter(distinct),
    sorted.indices.filter(distinct),
  ];
  const count = indices.length;
  const byGap = sortAxis(coordinates.map((_, n) => -gapAfter(coordinates, n)));
  const global = count > 2 && byGap.coordinates[0] > 1.5 * byGap.coordinates[1];

  const start = byGap.indices[0] + 1;
  const steps = Array.from({ length: global ? 3 * count : count }, (_, n) => start + n);
  const unwrapped = steps.map((n) => coordinates[n % count] + 360 * Math.floor(n / count));
  const turns = Math.round((centre - (unwrapped[0] + unwrapped[unwrapped.length - 1]) / 2) / 360);
  return {
    coordinates: unwrapped.map((value) => value + 360 * turns),
    indices: steps.map((n) => indices[n % count]),
  };
}

/** The weights on points n − 1, n, n + 1 that give the slope at n: a parabola's, or a line's at the ends. */
function slopeWeights(x: number[], n: number): number[] {
  const [behind, ahead] = [x[n] - x[n - 1], x[n + 1] - x[n]];
  if (n === 0) return [0, -1 / ahead, 1 / ahead];
  if (n === x.length - 1) return [-1 / behind, 1 / behind, 0];
  const [back, forth] = [-ahead / (behind * (behind + ahead)), behind / (ahead * (behind + ahead))];
  return [back, -back - forth, forth];
}

/** Cubic Hermite interpolation. Its slope is continuous, so the curl of a wind has no steps. */
function cubic(x: number[], n: number, target: number): Stencil {
  const width = x[n + 1] - x[n];
  const s = (target - x[n]) / width;
  if (s < 0 || s > 1) return { first: n, weights: [1 - s, s] };
  const weights = [0, (1 + 2 * s) * (1 - s) ** 2, s * s * (3 - 2 * s), 0];
  for (const [k, weight] of slopeWeights(x, n).entries())
    weights[k] += width * s * (1 - s) ** 2 * weight;
  for (const [k, weight] of slopeWeights(x, n + 1).entries())
    weights[k + 1] -= width * s * s * (1 - s) * weight;
  const first = Math.max(n - 1, 0);
  return { first, weights: weights.slice(first - n + 1, x.length - n + 1) };
}

/** The mean over a cell of the source joined by straight lines. It keeps fine detail from aliasing. */
function cellMean(x: number[], n: number, target: number, spacing: number): Stencil {
  const half = Math.min(spacing / 2, target - x[0], x[x.length - 1] - target);
  if (half < (x[n + 1] - x[n]) / 2) return cubic(x, n, target);
  let first = n;
  while (first > 0 && x[first] > target - half) first--;
  const weights = [0];
  for (let k = first; k < x.length - 1 && x[k] < target + half; k++) {
    const [from, to] = [Math.max(x[k], target - half), Math.min(x[k + 1], target + half)];
    const [share, s] = [(to - from) / (2 * half), ((from + to) / 2 - x[k]) / (x[k + 1] - x[k])];
    weights[k - first] += share * (1 - s);
    weights.push(share * s);
  }
  return { first, weights };
}

/** For one of some targets that are `spacing` apart: a cubic if the source is coarser, else a cell mean. */
export function stencilAt(x: number[], target: number, spacing: number): Stencil {
  let [n, after] = [0, x.length - 1];
  while (after - n > 1) {
    const middle = (n + after) >> 1;
    if (x[middle] <= target) n = middle;
    else after = middle;
  }
  return spacing > 1.5 * (x[n + 1] - x[n]) ? cellMean(x, n, target, spacing) : cubic(x, n, target);
}

/** The same for each of some evenly spaced, rising targets. */
export function stencilsFor(x: number[], targets: number[]): Stencil[] {
  const spacing = targets.length > 1 ? targets[1] - targets[0] : 0;
  return targets.map((target) => stencilAt(x, target, spacing));
}

/** Regrids each row of `values`, and returns the result transposed. Two calls regrid both axes. */
export function regridRows(values: Float64Array, width: number, stencils: Stencil[]): Float64Array {
  const height = values.length / width;
  const out = new Float64Array(height * stencils.length);
  stencils.forEach(({ first, weights }, i) => {
    for (let j = 0; j < height; j++) {
      for (let k = 0; k < weights.length; k++)
        out[i * height + j] += weights[k] * values[j * width + first + k];
    }
  });
  return out;
}

/** Fills NaNs in place, ring by ring, with the mean of their known neighbours. Returns how many there were. */
export function fillGaps(values: Float64Array, width: number): number {
  const neighbours = (n: number) =>
    [n - width, n + width, n % width > 0 ? n - 1 : -1, (n + 1) % width > 0 ? n + 1 : -1].filter(
      (m) => m >= 0 && m < values.length,
    );
  const isGap = (n: number) => !Number.isFinite(values[n]);
  const gaps: number[] = [];
  for (let n = 0; n < values.length; n++) if (isGap(n)) gaps.push(n);

  let ring = gaps.filter((n) => !neighbours(n).every(isGap));
  while (ring.length > 0) {
    const known = ring.map((n) => neighbours(n).filter((m) => !isGap(m)));
    for (const [k, n] of ring.entries())
      values[n] = known[k].reduce((sum, m) => sum + values[m], 0) / known[k].length;
    ring = [...new Set(ring.flatMap(neighbours).filter(isGap))];
  }
  return gaps.length;
}
