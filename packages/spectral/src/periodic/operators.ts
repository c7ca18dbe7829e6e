// Linear operators that act on each wave by itself.

import type { RealArray, VerticalModes } from "@rossby/core";
import type { Block } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import type { Spectrum } from "./spectrum.ts";
import type { WaveSpace } from "./wave-space.ts";

/** Sets the entries of the wave with some k ≥ 0 and l ≥ 0 [1/m]. */
export type Entries = (out: Float64Array, k: number, l: number) => void;

/** Some real numbers for each wave, which are the same at l and −l. */
export class WaveTable {
  readonly address: number;
  readonly #block: Block<RealArray>;

  constructor(
    readonly waves: WaveSpace,
    readonly entries: number,
  ) {
    const { space, strips, lanes } = waves;
    this.#block = space.workspace.reals(strips * entries * ((space.grid.ny >> 1) + 1) * lanes);
    this.address = this.#block.address;
  }

  set(entriesOf: Entries): this {
    const { k, l, lanes } = this.waves;
    const { values } = this.#block;
    const rows = (l.length >> 1) + 1;
    const entries = new Float64Array(this.entries);
    for (let i = 0; i < k.length; i++) {
      const first = (i - (i % lanes)) * entries.length * rows + (i % lanes);
      for (let j = 0; j < rows; j++) {
        entriesOf(entries, k[i], l[j]);
        for (let n = 0; n < entries.length; n++)
          values[first + (n * rows + j) * lanes] = entries[n];
      }
    }
    return this;
  }
}

/** Multiplies each wave by a real factor, or its layers by a real matrix. It is even in k and l. */
export class WaveOperator {
  readonly table: WaveTable;
  readonly #run: (out: Spectrum, input: Spectrum, accumulate: number) => void;

  /** `kind` may also be a number of layers, each with its own factor. A matrix is row-major. Until `table.set` is called, the operator is zero. */
  constructor(waves: WaveSpace, kind: "factor" | "matrix" | number) {
    const { space, plane, chunks } = waves;
    const matrices = Number(kind === "matrix");
    const factors = typeof kind === "number" ? kind : 1;
    const table = new WaveTable(waves, matrices ? space.layers ** 2 : factors);
    const library = space.workspace.load(kernels);
    const job = library.record("WaveOperation", { plane, table, matrices, factors });
    this.table = table;
    this.#run = (out, input, accumulate) => {
      job.set({ out, input, accumulate, layers: out.shape.layers });
      library.run("multiplyByTable", job, chunks);
    };
  }

  /** With matrices, `out` must not be `input`. */
  apply(out: Spectrum, input: Spectrum): void {
    this.#run(out, input, 0);
  }

  addTo(out: Spectrum, input: Spectrum): void {
    this.#run(out, input, 1);
  }
}

/** The operator with a factor for each k ≥ 0 and l ≥ 0 [1/m]. */
export function factorOperator(
  waves: WaveSpace,
  factorOf: (k: number, l: number) => number,
): WaveOperator {
  const operator = new WaveOperator(waves, "factor");
  operator.table.set((out, k, l) => {
    out[0] = factorOf(k, l);
  });
  return operator;
}

/** Multiplies the layers of every wave by one matrix, given as its rows. `out` must not be `input`. */
export function layerMixer(
  { space: { workspace }, plane, chunks }: WaveSpace,
  rows: readonly ArrayLike<number>[],
): (out: Spectrum, input: Spectrum) => void {
  const columns = rows[0].length;
  const matrix = workspace.reals(4 * Math.ceil(rows.length / 4) * columns);
  rows.forEach((row, i) => {
    for (let j = 0; j < columns; j++)
      matrix.values[(i - (i % 4)) * columns + 4 * j + (i % 4)] = row[j];
  });
  const library = workspace.load(kernels);
  const job = library.record("LayerMixing", { plane, matrix, columns, rows: rows.length });
  return (out, input) => library.run("mixLayers", job.set({ out, input }), chunks);
}

/** The matrices that multiply each vertical mode by a factor, given the mode's λ. */
export function modalEntries(
  { eigenvalues, toModes, toLayers }: Pick<VerticalModes, "eigenvalues" | "toModes" | "toLayers">,
  factorOf: (k: number, l: number, lambda: number) => number,
): Entries {
  const count = eigenvalues.length;
  return (out, k, l) => {
    for (let mode = 0; mode < count; mode++) {
      const factor = factorOf(k, l, eigenvalues[mode]);
      for (let row = 0, n = 0; row < count; row++) {
        const weight = factor * toLayers[row * count + mode];
        for (let column = 0; column < count; column++, n++)
          out[n] = (mode === 0 ? 0 : out[n]) + weight * toModes[mode * count + column];
      }
    }
  };
}

/** What an operator along one direction multiplies a wave by, as (real, imaginary), from its wavenumber and the grid's spacing. */
export type Multiplier = (wavenumber: number, spacing: number) => readonly [number, number];

export const MULTIPLIERS = {
  identity: () => [1, 0],
  derivative: (k) => [0, k],
  /** The values half a cell back: from the centres of cells to their first vertices. */
  toVertices: (k, h) => [Math.cos((k * h) / 2), -Math.sin((k * h) / 2)],
  toCells: (k, h) => [Math.cos((k * h) / 2), Math.sin((k * h) / 2)],
  /** The mean of the two cells on each side of a vertex. */
  averageToVertices: (k, h) => [(1 + Math.cos(k * h)) / 2, -Math.sin(k * h) / 2],
} satisfies Record<string, Multiplier>;

/** The product of an operator along x and one along y. `out` may be `input`. */
export function separableOperator(
  waves: WaveSpace,
  inX: Multiplier,
  inY: Multiplier,
): (out: Spectrum, input: Spectrum) => void {
  const { space, plane, chunks, strips, lanes, k, l } = waves;
  const { workspace, grid } = space;
  const alongX = workspace.reals(2 * strips * lanes);
  const alongY = workspace.reals(2 * l.length);
  // The shortest wave is its own mirror image, so its factor must be real.
  k.forEach((wavenumber, i) => {
    const [real, imaginary] = inX(wavenumber, grid.dx);
    alongX.values[2 * i - (i % lanes)] = real;
    alongX.values[2 * i - (i % lanes) + lanes] = 2 * i === grid.nx ? 0 : imaginary;
  });
  l.forEach((wavenumber, j) => {
    const [real, imaginary] = inY(wavenumber, grid.dy);
    alongY.values.set([real, 2 * j === grid.ny ? 0 : imaginary], 2 * j);
  });
  const library = workspace.load(kernels);
  const job = library.record("WaveOperation", { plane, alongX, alongY });
  return (out, input) =>
    library.run("multiplySeparably", job.set({ out, input, layers: out.shape.layers }), chunks);
}
