// Proper orthogonal decomposition by the method of snapshots (Sirovich 1987). With weights dᵢ that add up to 1,
// the eigenvectors v of √(dᵢ dⱼ) ⟨xᵢ − x̄, xⱼ − x̄⟩ give the modes Σ √dᵢ vᵢ (xᵢ − x̄).

import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { dot, plus, symmetricEigenpairs } from "@rossby/core/internal";

/** The inner product of proper modes, and how many are kept. */
export interface ModeOptions {
  /** W x, for the inner product ⟨x, y⟩ = y · W x. Entries that W ignores are carried along. Default: x. */
  weigh?: ((x: Float64Array) => Float64Array) | undefined;
  /** The snapshots' rising times, which weigh each by its share of the period. Default: equal weights. */
  times?: ArrayLike<number> | undefined;
  /** Keeps the fewest modes that hold more than this share of the variance. Default: 0.99, or all with a `count`. */
  share?: number | undefined;
  /** Keeps at most this many. */
  count?: number | undefined;
}

/** The mean of some states, and the orthonormal modes of their departures from it, by falling variance. */
export interface ProperModes {
  mean: Float64Array;
  /** They are orthonormal, and the first holds the most variance. */
  modes: Float64Array[];
  /** The variance along each mode, and then along those that were left out. */
  variances: number[];
}

/** Variances below this share of the largest are round-off. */
const NEGLIGIBLE = 1e-13;

function weightsOf(count: number, times: ArrayLike<number> | undefined): number[] {
  const list = Array.from(times ?? { length: count }, (time, n) => time ?? n);
  if (list.length !== count || list.some((time, n) => !(time > (list[n - 1] ?? -Infinity))))
    throw new InputError(`must be ${count} rising times.`, { key: ["times"] });
  if (count === 1) return [1];
  const gaps = list.map((_, n) => {
    const [before, after] = [Math.max(n - 1, 0), Math.min(n + 1, count - 1)];
    return (list[after] - list[before]) / (after - before);
  });
  const total = gaps.reduce((sum, gap) => sum + gap);
  return gaps.map((gap) => gap / total);
}

/** Σ weights[k] · vectors[k] */
function combination(
  vectors: readonly Float64Array[],
  weights: ArrayLike<number>,
  size = vectors[0].length,
): Float64Array {
  const sum = new Float64Array(size);
  vectors.forEach((vector, k) => {
    for (let n = 0, weight = weights[k]; n < size; n++) sum[n] += weight * vector[n];
  });
  return sum;
}

function requireAlike(vectors: readonly Float64Array[], name: string): void {
  if (vectors.length === 0) throw new InputError("must not be empty.", { key: [name] });
  const odd = vectors.findIndex(
    (vector) => vector.length !== vectors[0].length || !vector.every(Number.isFinite),
  );
  if (odd >= 0)
    throw new InputError(`must have ${vectors[0].length} finite values.`, { key: [name, odd] });
}

function keptCount(variances: number[], { count, share = count ? 1 : 0.99 }: ModeOptions): number {
  requireNumber(count ?? 1, "count", ["count"]);
  if (!(share > 0 && share <= 1))
    throw new InputError(`must be above 0 and at most 1, not ${share}.`, { key: ["share"] });
  const total = variances.reduce((sum, variance) => sum + variance, 0);
  let [kept, held] = [0, 0];
  while (kept < variances.length && (share === 1 || held <= share * total))
    held += variances[kept++];
  return Math.min(kept, count ?? kept);
}

/** Weak modes lose their orthogonality to round-off, and two passes of Gram and Schmidt restore it. */
function orthonormalised(vectors: Float64Array[], weigh: (x: Float64Array) => Float64Array) {
  const modes: Float64Array[] = [];
  for (let mode of vectors) {
    for (let pass = 0; pass < 2; pass++) {
      const weighed = weigh(mode);
      const overlaps = modes.map((other) => dot(other, weighed));
      mode = plus(mode, -1, combination(modes, overlaps, mode.length));
    }
    const length = Math.sqrt(dot(mode, weigh(mode)));
    modes.push(mode.map((value) => value / length));
  }
  return modes;
}

/** The principal directions of some vectors, which bear their weights already. `level` is the mean's size squared. */
function decompose(vectors: Float64Array[], level: number, options: ModeOptions) {
  const { weigh = (x) => x } = options;
  const lower = vectors.map((vector, i) => {
    const weighed = weigh(vector);
    return vectors.slice(0, i + 1).map((other) => dot(other, weighed));
  });
  const pairs = symmetricEigenpairs(
    lower.map((row, i) => lower.map((other, j) => (j <= i ? row[j] : other[i]))),
  ).reverse();
  const floor = NEGLIGIBLE * Math.max(pairs[0].value, NEGLIGIBLE * level);
  const variances = pairs.map(({ value }) => value).filter((value) => value > floor);
  const directions = pairs
    .slice(0, keptCount(variances, options))
    .map(({ vector }) => combination(vectors, vector));
  return { modes: orthonormalised(directions, weigh), variances };
}

const levelOf = (mean: Float64Array, { weigh }: ModeOptions) => dot(mean, weigh?.(mean) ?? mean);

/** The mean of some snapshots, and the modes that best describe their departures from it. */
export function properModes(
  snapshots: readonly Float64Array[],
  options: ModeOptions = {},
): ProperModes {
  requireKnownOptions(options, ["weigh", "times", "share", "count"]);
  requireAlike(snapshots, "snapshots");
  const weights = weightsOf(snapshots.length, options.times);
  const mean = combination(snapshots, weights);
  const departures = snapshots.map((snapshot, k) => {
    const root = Math.sqrt(weights[k]);
    return snapshot.map((value, n) => root * (value - mean[n]));
  });
  return { mean, ...decompose(departures, levelOf(mean, options), options) };
}

/**
 * One orthonormal basis for the modes and the means of several runs, each of which counts the same.
 * By default it spans them all.
 */
export function mergeModes(
  bases: readonly ProperModes[],
  options: Omit<ModeOptions, "times"> = {},
): ProperModes {
  requireKnownOptions(options, ["weigh", "share", "count"]);
  const means = bases.map(({ mean }) => mean);
  requireAlike(means, "bases");
  const mean = combination(means, weightsOf(bases.length, undefined));
  const scaled = (vector: Float64Array, variance: number) =>
    combination([vector], [Math.sqrt(variance / bases.length)]);
  const spread = bases.flatMap((basis) => [
    scaled(plus(basis.mean, -1, mean), 1),
    ...basis.modes.map((mode, k) => scaled(mode, basis.variances[k])),
  ]);
  const share = options.share ?? 1;
  return { mean, ...decompose(spread, levelOf(mean, options), { ...options, share }) };
}

/** The amplitude of each mode in a state. */
export function amplitudesOf(
  { mean, modes }: Omit<ProperModes, "variances">,
  state: Float64Array,
  { weigh = (x) => x }: Pick<ModeOptions, "weigh"> = {},
): Float64Array {
  const weighed = weigh(plus(state, -1, mean));
  return Float64Array.from(modes, (mode) => dot(mode, weighed));
}

/** The state with some amplitudes. */
export const stateFrom = (
  { mean, modes }: Omit<ProperModes, "variances">,
  amplitudes: ArrayLike<number>,
): Float64Array => plus(mean, 1, combination(modes, amplitudes, mean.length));
