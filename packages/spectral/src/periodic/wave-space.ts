import { type Field, type FieldSpace, InputError } from "@rossby/core";
import { type Block, bindCombine, type KernelRecord, type Kernels } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import { planFft } from "../plans.ts";
import { Spectrum } from "./spectrum.ts";

type Library = typeof kernels;

const ELEMENT = 32;
const BLOCK_ROWS = 16;
/** About this many elements of each layer make a task. */
const TASK_ELEMENTS = 512;
/** The fields of each layer that can be half way at once. */
const SLOTS = 3;

/** The spectra on a doubly periodic grid: their storage, their transforms and their algebra. */
export class WaveSpace {
  /** The wavenumbers [1/m]: k from 0 to π/dx, and l from 0 up and then from the most negative. */
  readonly k: Float64Array;
  readonly l: Float64Array;
  /** out = Σ weights[n] · spectra[n]. `out` may be among the first four spectra. */
  readonly combine: (
    out: Spectrum,
    weights: readonly number[],
    spectra: readonly Spectrum[],
  ) => void;
  /** For kernels: the `Plane` record, its strips and their lanes, and the tasks that cover the strips and a layer's rows. */
  readonly plane: KernelRecord<Library, "Plane">;
  readonly strips: number;
  readonly lanes: number;
  readonly chunks: number;
  readonly blocks: number;
  readonly #kernels: Kernels<Library>;
  readonly #transform: KernelRecord<Library, "PlaneTransform">;
  readonly #product: KernelRecord<Library, "WaveProduct">;
  readonly #sums: Block<Float64Array>;

  constructor(readonly space: FieldSpace) {
    const { workspace, grid, layers, layout, rowBytes } = space;
    const { nx, ny, lx, ly } = grid;
    if (grid.periodic !== "xy")
      throw new InputError("must be xy for Fourier series.", { key: ["grid", "periodic"] });
    this.k = Float64Array.from({ length: (nx >> 1) + 1 }, (_, i) => (2 * Math.PI * i) / lx);
    this.l = Float64Array.from(
      { length: ny },
      (_, j) => (2 * Math.PI * (2 * j > ny ? j - ny : j)) / ly,
    );
    this.lanes = 16 / workspace.realBytes;
    this.strips = Math.ceil(this.k.length / this.lanes);
    const chunk = Math.ceil(TASK_ELEMENTS / ny);
    this.chunks = Math.ceil(this.strips / chunk);
    this.blocks = Math.ceil(ny / BLOCK_ROWS);

    const [alongX, alongY] = [planFft(workspace, nx), planFft(workspace, ny)];
    const longest = Math.max(alongX.workBytes / 2, alongY.workBytes / 2, 2 * this.lanes * rowBytes);
    const buffer = longest + (BLOCK_ROWS + 2) * ELEMENT;
    workspace.reserveScratch(4 * buffer);
    const block = SLOTS * layers * this.strips * BLOCK_ROWS * ELEMENT;
    const [strip, layer] = [ny * ELEMENT, this.strips * ny * ELEMENT];
    const halfway = workspace.reals((this.blocks * block) / workspace.realBytes);
    this.#kernels = workspace.load(kernels);
    const plane = this.#kernels.record("Plane", {
      ...{ layout, alongX, alongY, chunk, strip, layer, halfway, block, buffer },
      strips: this.strips,
      blockRows: BLOCK_ROWS,
    });
    this.plane = plane;
    this.combine = bindCombine(workspace, { row: strip, layer, ny: this.strips, band: chunk });
    const scales = this.storeAlongX(() => 0.5 / (nx * ny));
    this.#transform = this.#kernels.record("PlaneTransform", { plane, scales });
    this.#sums = workspace.doubles(this.chunks * layers);
    const counts = this.storeAlongX((i) => this.multiplicity(i));
    this.#product = this.#kernels.record("WaveProduct", { plane, counts, results: this.#sums });
  }

  /** The waves that a stored one with k[i] stands for: 2 if its mirror image is not stored, or else 1. */
  multiplicity(i: number): number {
    return i === 0 || 2 * i === this.space.grid.nx ? 1 : 2;
  }

  /** For kernels: a value for each k[i], and zeros to fill the last strip. */
  storeAlongX(valueAt: (i: number) => number): { address: number } {
    const block = this.space.workspace.reals(this.strips * this.lanes);
    block.values.set(this.k.map((_, i) => valueAt(i)));
    return block;
  }

  /** A new spectrum of zeros. */
  create(layers = this.space.layers): Spectrum {
    const { workspace, grid } = this.space;
    return new Spectrum(
      workspace.reals(2 * layers * this.strips * this.lanes * grid.ny),
      grid,
      layers,
    );
  }

  /** Sets `out` to the waves of a field, on cells or on vertices. */
  forward(out: Spectrum, field: Field): void {
    const { layers } = field.shape;
    this.#transform.set({ layers, field, spectrum: out });
    this.#kernels.run("rowsToWaves", this.#transform, this.blocks * layers);
    this.#kernels.run("columnsToWaves", this.#transform, this.chunks);
  }

  /** Sets `out` to the sum of the waves, and wraps it. */
  inverse(out: Field, spectrum: Spectrum): void {
    const { layers } = out.shape;
    this.#transform.set({ layers, field: out, spectrum });
    this.#kernels.run("wavesToColumns", this.#transform, this.chunks);
    this.#kernels.run("wavesToRows", this.#transform, this.blocks * layers);
    this.space.wrap(out);
  }

  /** The mean over the box of the product of two fields, in each layer. */
  meanProducts(a: Spectrum, b: Spectrum): number[] {
    const { layers } = a.shape;
    this.#kernels.run("sumWaveProducts", this.#product.set({ a, b, layers }), this.chunks);
    const means = new Array<number>(layers).fill(0);
    for (let n = 0; n < this.chunks * layers; n++) means[n % layers] += this.#sums.values[n];
    return means;
  }

  /** The sum of the waves of a field on cells at a point [m], in each layer. The shortest waves count as cosines. */
  valuesAt(spectrum: Spectrum, x: number, y: number): number[] {
    const { k, l, lanes } = this;
    const [{ grid }, { layers }] = [this.space, spectrum.shape];
    const turn = (wavenumber: number, distance: number, shortest: boolean) => [
      Math.cos(wavenumber * distance),
      shortest ? 0 : Math.sin(wavenumber * distance),
    ];
    const inY = Array.from(l, (each, j) => turn(each, y - grid.dy / 2, 2 * j === grid.ny));
    return Array.from({ length: layers }, (_, layer) =>
      k.reduce((sum, each, i) => {
        let [real, imaginary] = [0, 0];
        inY.forEach(([cos, sin], j) => {
          const at = spectrum.index(i, j, layer);
          real += spectrum.values[at] * cos - spectrum.values[at + lanes] * sin;
          imaginary += spectrum.values[at] * sin + spectrum.values[at + lanes] * cos;
        });
        const [cos, sin] = turn(each, x - grid.dx / 2, 2 * i === grid.nx);
        return sum + this.multiplicity(i) * (real * cos - imaginary * sin);
      }, 0),
    );
  }
}
