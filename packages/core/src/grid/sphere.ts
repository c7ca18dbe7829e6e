import type { Workspace } from "../compute/workspace.ts";
import { InputError, requireNumber } from "../errors.ts";
import { Field } from "./field.ts";

/** The points around a sphere and from pole to pole, and its radius [m]. */
export interface SphereSize {
  /** Points around a circle of latitude: an even number. */
  nx: number;
  /** Rows from south to north. */
  ny: number;
  /** [m] */
  radius: number;
}

/** Rows beyond each pole, and columns beyond each end of a row, that a stencil may read. */
const [GHOST_ROWS, GHOST_COLUMNS] = [2, 4];
/** Rows in one task. It is fixed, so that nothing depends on the number of threads. */
const BAND = 16;
const CACHE_LINE = 8;

/** Fields at the longitudes i Δλ and the latitudes −π/2 + (j + ½) Δθ. No point lies on a pole. */
export class SphereSpace implements SphereSize {
  readonly nx: number;
  readonly ny: number;
  readonly radius: number;
  /** Δλ and Δθ [rad]. */
  readonly dLambda: number;
  readonly dTheta: number;
  /** [rad] */
  readonly longitudes: Float64Array;
  readonly latitudes: Float64Array;
  /** The share of the sphere that one point of each row stands for. */
  readonly weights: Float64Array;
  /** Elements from one row of a field to the next. @internal */
  readonly rowStride: number;
  /** What a kernel needs to find its rows: `row` is in bytes, and a task has `band` rows. @internal */
  readonly layout: { nx: number; ny: number; row: number; band: number };
  /** @internal */
  readonly bands: number;
  readonly #lead: number;
  readonly #storage = new WeakMap<Field, Float64Array>();

  constructor(
    readonly workspace: Workspace,
    { nx, ny, radius }: SphereSize,
  ) {
    if (workspace.precision !== "float64")
      throw new InputError("must be float64 on the sphere.", { key: ["precision"] });
    for (const [name, count] of Object.entries({ nx, ny })) {
      if (requireNumber(count, "count", ["grid", name]) < 4)
        throw new InputError("must be at least 4.", { key: ["grid", name] });
    }
    if (nx % 2 !== 0)
      throw new InputError("must be even, so that each meridian goes on across the poles.", {
        key: ["grid", "nx"],
      });
    [this.nx, this.ny] = [nx, ny];
    this.radius = requireNumber(radius, "positive", ["planet", "radius"]);
    [this.dLambda, this.dTheta] = [(2 * Math.PI) / nx, Math.PI / ny];
    this.longitudes = Float64Array.from({ length: nx }, (_, i) => i * this.dLambda);
    this.latitudes = Float64Array.from({ length: ny }, (_, j) => (j + 0.5 - ny / 2) * this.dTheta);
    const total = nx * this.latitudes.reduce((sum, theta) => sum + Math.cos(theta), 0);
    this.weights = this.latitudes.map((theta) => Math.cos(theta) / total);
    // An odd number of cache lines, so that the rows of a stencil do not compete for cache sets.
    this.rowStride = (Math.ceil((nx + 2 * GHOST_COLUMNS) / CACHE_LINE) | 1) * CACHE_LINE;
    this.#lead = GHOST_ROWS * this.rowStride + CACHE_LINE;
    this.layout = { nx, ny, row: 8 * this.rowStride, band: BAND };
    this.bands = Math.ceil(ny / BAND);
  }

  /** A new field of zeros. */
  create(): Field {
    const { nx: width, ny: height, rowStride } = this;
    const layerStride = (height + GHOST_ROWS) * rowStride;
    const { values, address } = this.workspace.doubles(this.#lead + layerStride);
    const field = new Field(
      { values: values.subarray(this.#lead), address: address + 8 * this.#lead },
      { position: "cell", width, height, layers: 1, rowStride, layerStride },
    );
    this.#storage.set(field, values);
    return field;
  }

  /** The values of a function of longitude and latitude [rad], the longitude varying fastest. */
  sample(valueAt: (lambda: number, theta: number) => number): Float64Array {
    const { nx, ny, longitudes, latitudes } = this;
    return new Float64Array(nx * ny).map((_, n) =>
      valueAt(longitudes[n % nx], latitudes[Math.floor(n / nx)]),
    );
  }

  /** The area mean of values in the order of `sample`. */
  mean(values: Float64Array): number {
    let sum = 0;
    for (let j = 0, n = 0; j < this.ny; j++) {
      let row = 0;
      for (let i = 0; i < this.nx; i++) row += values[n++];
      sum += this.weights[j] * row;
    }
    return sum;
  }

  /**
   * Fills the margin that stencils read. Row −1 − j at column i is row j at column i + nx/2, and
   * likewise in the north. `sign` is −1 for what changes sign across a pole.
   */
  wrap(field: Field, sign: 1 | -1 = 1): void {
    const { nx, ny } = this;
    const values = this.#storage.get(field);
    if (!values) throw new RangeError("The field belongs to another space.");
    const startOf = (j: number) => this.#lead + j * this.rowStride;
    for (let j = 0; j < 2 * GHOST_ROWS; j++) {
      const row = j < GHOST_ROWS ? j : ny - 1 - (j - GHOST_ROWS);
      const from = startOf(row);
      const to = startOf(j < GHOST_ROWS ? -1 - row : 2 * ny - 1 - row);
      for (let i = 0, half = nx / 2; i < half; i++) {
        values[to + i] = sign * values[from + half + i];
        values[to + half + i] = sign * values[from + i];
      }
    }
    for (let j = -GHOST_ROWS; j < ny + GHOST_ROWS; j++) {
      for (let i = 0, start = startOf(j); i < GHOST_COLUMNS; i++) {
        values[start - 1 - i] = values[start + nx - 1 - i];
        values[start + nx + i] = values[start + i];
      }
    }
  }
}
