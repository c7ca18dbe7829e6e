import type { Block } from "../compute/heap.ts";
import type { KernelRecord, Kernels } from "../compute/kernels.ts";
import type { Workspace } from "../compute/workspace.ts";
import { kernels } from "../kernels.generated.ts";
import type { Basin } from "./basin.ts";
import { Field } from "./field.ts";
import type { Grid, Position } from "./grid.ts";
import { storeZeroRuns } from "./row-list.ts";

/** Rows and columns around a field that a stencil may read. */
const MARGIN = 4;
/** Rows in one task. It is fixed, so that sums do not depend on the number of threads. */
const BAND = 16;
const CACHE_LINE = 64;

type Library = typeof kernels;

/** An odd number of cache lines, so that the rows of a stencil do not compete for cache sets. */
function paddedRowBytes(nx: number, realBytes: number): number {
  return (Math.ceil(((nx + 1 + MARGIN) * realBytes) / CACHE_LINE) | 1) * CACHE_LINE;
}

/** The bytes that one layer of one field takes. */
export function layerBytes({ nx, ny }: Grid, realBytes: number): number {
  return paddedRowBytes(nx, realBytes) * (ny + 1 + MARGIN);
}

/** The fields on one basin: their storage in a workspace, and their algebra. */
export class FieldSpace {
  readonly grid: Grid;
  /** The `Layout` record that kernels take. */
  readonly layout: KernelRecord<Library, "Layout">;
  /** Bytes from one row of a field to the next. */
  readonly rowBytes: number;
  /** Rows in one task. */
  readonly band = BAND;
  /** The tasks that cover one layer. */
  readonly bands: number;
  readonly #kernels: Kernels<Library>;
  readonly #combination: KernelRecord<Library, "Combination">;
  readonly #clearing: KernelRecord<Library, "Clearing">;
  readonly #survey: KernelRecord<Library, "Survey">;
  readonly #surveyResults: Block<Float64Array>;

  constructor(
    readonly workspace: Workspace,
    readonly basin: Basin,
    readonly layers: number,
  ) {
    const { nx, ny } = basin.grid;
    const { realBytes } = workspace;
    this.grid = basin.grid;
    this.rowBytes = paddedRowBytes(nx, realBytes);
    this.bands = Math.ceil(ny / BAND);
    this.#kernels = workspace.load(kernels);

    const width = Math.ceil((nx * realBytes) / 16) * 16;
    const layer = layerBytes(this.grid, realBytes);
    const layout = this.#kernels.record("Layout", {
      nx,
      ny,
      row: this.rowBytes,
      layer,
      width,
      band: BAND,
    });
    this.layout = layout;

    // Kernels write whole vectors, so the columns just past the last cell count as land.
    const land = storeZeroRuns(workspace, basin.wet, nx, width / realBytes);
    this.#surveyResults = workspace.doubles(this.bands * layers);
    this.#combination = this.#kernels.record("Combination", { layout });
    this.#clearing = this.#kernels.record("Clearing", { layout, land });
    this.#survey = this.#kernels.record("Survey", { layout, results: this.#surveyResults });
  }

  /** A new field of zeros. */
  create(position: Position, layers = this.layers): Field {
    const { realBytes } = this.workspace;
    const rowStride = this.rowBytes / realBytes;
    const layerStride = layerBytes(this.grid, realBytes) / realBytes;
    const lead = MARGIN * rowStride;
    const { values, address } = this.workspace.reals(lead + layers * layerStride);
    const extra = position === "vertex" ? 1 : 0;
    return new Field(
      { values: values.subarray(lead), address: address + lead * realBytes },
      { width: this.grid.nx + extra, height: this.grid.ny + extra, layers, rowStride, layerStride },
    );
  }

  /** out = Σ weights[k] · fields[k], on cells. `out` may be among the first four fields. */
  combine(out: Field, weights: readonly number[], fields: readonly Field[]): void {
    const [a, b = a, c = b, d = c] = fields;
    const [wa, wb = 0, wc = 0, wd = 0] = weights;
    const { layers } = out.shape;
    const count = fields.length > 2 ? 4 : 2;
    this.#combination.set({ out, layers, count, a, b, c, d, wa, wb, wc, wd });
    this.#kernels.run("combine", this.#combination, this.bands * layers);
    if (fields.length > 4) this.combine(out, [1, ...weights.slice(4)], [out, ...fields.slice(4)]);
  }

  /** Sets a cell field to zero on land. */
  clearLand(field: Field): void {
    const { layers } = field.shape;
    this.#kernels.run("clearLand", this.#clearing.set({ field, layers }), this.bands * layers);
  }

  /** max |q| of a cell field, or NaN if a value is not finite. */
  largestMagnitude(field: Field): number {
    return this.#largest("largestMagnitude", field);
  }

  /** max (|u|/dx + |v|/dy) [1/s] of a streamfunction on vertices, or NaN if it is not finite. */
  courantRate(psi: Field): number {
    return this.#largest("largestTransport", psi) / (this.grid.dx * this.grid.dy);
  }

  #largest(kernel: "largestMagnitude" | "largestTransport", field: Field): number {
    const { layers } = field.shape;
    const tasks = this.bands * layers;
    this.#kernels.run(kernel, this.#survey.set({ field, layers }), tasks);
    let largest = 0;
    for (let task = 0; task < tasks; task++) {
      largest = Math.max(largest, this.#surveyResults.values[task]);
    }
    return largest;
  }
}
