import { type Grid, InputError, type RealArray } from "@rossby/core";
import type { Block } from "@rossby/core/internal";

/**
 * The waves of layers of a real field, in kernel memory: f(x, y) = Σ f̂ e^(i (k x + l y)), with x and y
 * counted from the field's first point. Only k ≥ 0 is stored; f̂(−k, −l) is the conjugate of f̂(k, l).
 */
export class Spectrum {
  readonly values: RealArray;
  readonly address: number;
  /** `height` counts strips, each of `lanes` neighbouring k. */
  readonly shape: { readonly layers: number; readonly height: number };
  /** From the real part of a wave to its imaginary part, in `values`. */
  readonly lanes: number;
  readonly #columns: number;
  readonly #rows: number;

  constructor({ values, address }: Block<RealArray>, { nx, ny }: Grid, layers: number) {
    this.values = values;
    this.address = address;
    this.lanes = 16 / values.BYTES_PER_ELEMENT;
    this.#columns = (nx >> 1) + 1;
    this.#rows = ny;
    this.shape = { layers, height: Math.ceil(this.#columns / this.lanes) };
  }

  /** The length of what `read` gives. */
  get size(): number {
    return 2 * this.#columns * this.#rows * this.shape.layers;
  }

  /** Where the real part of the wave with k[i] and l[j] is in `values`. */
  index(i: number, j: number, layer = 0): number {
    const lane = i % this.lanes;
    return (
      2 * ((layer * this.shape.height * this.lanes + i - lane) * this.#rows + j * this.lanes) + lane
    );
  }

  #forEach(visit: (stored: number, plain: number) => void): void {
    for (let layer = 0, n = 0; layer < this.shape.layers; layer++) {
      for (let i = 0; i < this.#columns; i++) {
        const first = this.index(i, 0, layer);
        for (let j = 0; j < this.#rows; j++, n += 2) visit(first + 2 * j * this.lanes, n);
      }
    }
  }

  /** A copy as [layer][k][l][real, imaginary]. */
  read(): Float64Array {
    const copy = new Float64Array(this.size);
    this.#forEach((stored, plain) => {
      copy[plain] = this.values[stored];
      copy[plain + 1] = this.values[stored + this.lanes];
    });
    return copy;
  }

  /** Sets all waves from an array in the order of `read`. */
  write(source: RealArray): this {
    if (source.length !== this.size)
      throw new InputError(`${source.length} values do not fit a spectrum of ${this.size}.`);
    this.values.fill(0);
    this.#forEach((stored, plain) => {
      this.values[stored] = source[plain];
      this.values[stored + this.lanes] = source[plain + 1];
    });
    return this;
  }
}
