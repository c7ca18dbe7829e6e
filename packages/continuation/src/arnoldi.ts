// Arnoldi's process, which finds the outermost eigenvalues of a linear map.

import { seededRandom } from "@rossby/core";
import { dot, twoNorm } from "@rossby/core/internal";
import { type Complex, type ComplexVector, eigenpairs } from "@rossby/linalg";

export interface RitzPair {
  value: Complex;
  /** |A v − value · v|, for v of unit length. */
  residual: number;
  vector(): ComplexVector;
}

function addTo(sum: Float64Array, factor: number, x: Float64Array): void {
  for (let n = 0; n < sum.length; n++) sum[n] += factor * x[n];
}

/** The products of a vector with a basis. Four at a time, they read it a quarter as often. */
function overlapsOf(basis: readonly Float64Array[], x: Float64Array): Float64Array {
  const overlaps = new Float64Array(basis.length);
  let k = 0;
  for (; k + 4 <= basis.length; k += 4) {
    const [a, b, c, d] = basis.slice(k, k + 4);
    let [withA, withB, withC, withD] = [0, 0, 0, 0];
    for (let n = 0; n < x.length; n++) {
      const value = x[n];
      withA += a[n] * value;
      withB += b[n] * value;
      withC += c[n] * value;
      withD += d[n] * value;
    }
    overlaps.set([withA, withB, withC, withD], k);
  }
  for (; k < basis.length; k++) overlaps[k] = dot(basis[k], x);
  return overlaps;
}

/** sum += sign · Σ weights[k] · basis[k] */
function addCombination(
  sum: Float64Array,
  sign: number,
  weights: Float64Array,
  basis: readonly Float64Array[],
): Float64Array {
  let k = 0;
  for (; k + 4 <= weights.length; k += 4) {
    const [a, b, c, d] = basis.slice(k, k + 4);
    const ofA = sign * weights[k];
    const ofB = sign * weights[k + 1];
    const ofC = sign * weights[k + 2];
    const ofD = sign * weights[k + 3];
    for (let n = 0; n < sum.length; n++)
      sum[n] += ofA * a[n] + ofB * b[n] + (ofC * c[n] + ofD * d[n]);
  }
  for (; k < weights.length; k++) addTo(sum, sign * weights[k], basis[k]);
  return sum;
}

export class Arnoldi {
  readonly #basis: Float64Array[] = [];
  /** The columns of the Hessenberg matrix, each with the entry below it. */
  readonly #columns: Float64Array[] = [];
  readonly #random = seededRandom(1);
  #exhausted = false;

  constructor(
    readonly apply: (x: Float64Array) => Float64Array,
    readonly unknowns: number,
  ) {
    this.#beginAnew();
  }

  get size(): number {
    return this.#columns.length;
  }

  /** Whether the basis holds all that the map reaches. */
  get exhausted(): boolean {
    return this.#exhausted;
  }

  /** Takes the basis out of a vector, and adds what is left to the basis if that is more than round-off. */
  #absorb(vector: Float64Array): Float64Array {
    const column = new Float64Array(this.#basis.length + 1);
    const whole = twoNorm(vector);
    let [before, left] = [Number.POSITIVE_INFINITY, whole];
    // A pass that cancels more than this leaves round-off along the basis (Daniel et al. 1976).
    for (let pass = 0; pass < 3 && left < Math.SQRT1_2 * before; pass++) {
      const overlaps = overlapsOf(this.#basis, vector);
      addCombination(vector, -1, overlaps, this.#basis);
      for (const [n, overlap] of overlaps.entries()) column[n] += overlap;
      [before, left] = [left, twoNorm(vector)];
    }
    if (left > 1e-12 * whole && this.#basis.length < this.unknowns)
      column[this.#basis.push(vector.map((value) => value / left)) - 1] = left;
    return column;
  }

  /** A random vector is mapped twice, which frees it of the directions that constraints forbid. */
  #beginAnew(): void {
    const before = this.#basis.length;
    let vector: Float64Array = new Float64Array(this.unknowns).map(() => this.#random() - 0.5);
    for (let turn = 0; turn < 2; turn++) {
      const size = twoNorm(vector) || 1;
      vector = this.apply(vector.map((value) => value / size));
    }
    this.#absorb(vector);
    this.#exhausted = this.#basis.length === before;
  }

  growTo(size: number): this {
    while (this.size < size && !this.#exhausted) {
      this.#columns.push(this.#absorb(this.apply(this.#basis[this.size]).slice()));
      if (this.#basis.length === this.size) this.#beginAnew();
    }
    return this;
  }

  pairs(): RitzPair[] {
    const { size } = this;
    const rows = this.#columns.map((_, i) => this.#columns.map((column) => column[i] ?? 0));
    const below = this.#columns[size - 1]?.[size] ?? 0;
    const combined = (weights: Float64Array) =>
      addCombination(new Float64Array(this.unknowns), 1, weights, this.#basis);
    return eigenpairs(rows).map(({ value, vector: { real, imaginary } }) => ({
      value,
      residual: below * Math.hypot(real[size - 1], imaginary[size - 1]),
      vector: () => ({ real: combined(real), imaginary: combined(imaginary) }),
    }));
  }
}
