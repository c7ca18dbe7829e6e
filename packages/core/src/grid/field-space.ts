import type { Block } from "../compute/heap.ts";
import type { KernelRecord, Kernels } from "../compute/kernels.ts";
import type { Workspace } from "../compute/workspace.ts";
import { kernels } from "../kernels.generated.ts";
import type { Basin } from "./basin.ts";
import { bindCombine, type Combine } from "./combination.ts";
import { Field } from "./field.ts";
import type { Grid, Position } from "./grid.ts";
import { storeOneRuns, storeZeroRuns } from "./row-list.ts";
import { type Shores, shoresOf } from "./shores.ts";

/** Rows and columns around a field that a stencil may read. */
const MARGIN = 4;
/** Rows in one task. It is fixed, so that sums do not depend on the number of threads. */
const BAND = 16;
const CACHE_LINE = 64;

type Library = typeof kernels;

/** An odd number of cache lines, so that the rows of a stencil do not compete for cache sets. */
function paddedRowBytes({ nx, periodic }: Grid, realBytes: number): number {
  // Between walls, the margin after one row also serves before the next.
  const margins = periodic ? 2 * MARGIN : MARGIN;
  return (Math.ceil(((nx + 1 + margins) * realBytes) / CACHE_LINE) | 1) * CACHE_LINE;
}

/** The bytes that one layer of one field takes. */
export function layerBytes(grid: Grid, realBytes: number): number {
  const margins = grid.periodic === "xy" ? 2 * MARGIN + 1 : MARGIN;
  return paddedRowBytes(grid, realBytes) * (grid.ny + 1 + margins);
}

/** The fields on one basin: their storage in a workspace, and their algebra. */
export class FieldSpace {
  readonly grid: Grid;
  /** The `Layout` record that kernels take. @internal */
  readonly layout: KernelRecord<Library, "Layout">;
  /** Bytes from one row of a field to the next. @internal */
  readonly rowBytes: number;
  /** The same in elements. */
  readonly rowStride: number;
  /** Elements from one layer to the next. */
  readonly layerStride: number;
  /** Rows in one task. @internal */
  readonly band = BAND;
  /** The tasks that cover one layer. @internal */
  readonly bands: number;
  /** Row lists of the dry cells, and of the vertices that are not interior, for kernels to clear. @internal */
  readonly land: Readonly<Record<Position, number>>;
  readonly #kernels: Kernels<Library>;
  readonly #combine: Combine;
  readonly #clearing: KernelRecord<Library, "Clearing">;
  readonly #survey: KernelRecord<Library, "Survey">;
  readonly #wrapping: KernelRecord<Library, "Wrapping">;
  readonly #ramps: Block<Float64Array>;
  readonly #surveyResults: Block<Float64Array>;
  #shores: Shores | undefined;

  constructor(
    readonly workspace: Workspace,
    readonly basin: Basin,
    readonly layers: number,
  ) {
    const { nx, ny } = basin.grid;
    const { realBytes } = workspace;
    this.grid = basin.grid;
    this.rowBytes = paddedRowBytes(this.grid, realBytes);
    this.rowStride = this.rowBytes / realBytes;
    this.layerStride = layerBytes(this.grid, realBytes) / realBytes;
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

    // Kernels write whole vectors, so the columns just past the last count as land.
    const padded = width / realBytes;
    const distinct = basin.interior.slice();
    for (let at = nx; at < distinct.length; at += nx + 1) distinct[at] = 0;
    if (this.grid.periodic === "xy") distinct.fill(0, ny * (nx + 1));
    this.land = {
      cell: storeZeroRuns(workspace, basin.wet, nx, padded),
      vertex: storeZeroRuns(workspace, distinct, nx + 1, padded),
    };
    const results = workspace.doubles(this.bands * layers);
    const sea = storeOneRuns(workspace, basin.wet, nx);
    this.#surveyResults = results;
    this.#ramps = workspace.doubles(2 * layers);
    this.#combine = bindCombine(workspace, { row: this.rowBytes, layer, ny, band: BAND });
    this.#clearing = this.#kernels.record("Clearing", { layout });
    this.#wrapping = this.#kernels.record("Wrapping", {
      layout,
      margin: MARGIN,
      inY: Number(this.grid.periodic === "xy"),
      ramps: this.#ramps,
    });
    this.#survey = this.#kernels.record("Survey", { layout, results, sea });
  }

  get shores(): Shores {
    this.#shores ??= shoresOf(this.basin);
    return this.#shores;
  }

  /** A new field of zeros. */
  create(position: Position, layers = this.layers): Field {
    const { realBytes } = this.workspace;
    const { rowStride, layerStride } = this;
    const lead = (this.grid.periodic === "xy" ? MARGIN + 1 : MARGIN) * rowStride;
    const { values, address } = this.workspace.reals(lead + layers * layerStride);
    const extra = position === "vertex" ? 1 : 0;
    const [width, height] = [this.grid.nx + extra, this.grid.ny + extra];
    return new Field(
      { values: values.subarray(lead), address: address + lead * realBytes },
      { position, width, height, layers, rowStride, layerStride },
    );
  }

  /** out = Σ weights[k] · fields[k]. `out` may be among the first four fields. */
  combine(out: Field, weights: readonly number[], fields: readonly Field[]): void {
    this.#combine(out, weights, fields);
  }

  copy(out: Field, field: Field): void {
    this.combine(out, [1], [field]);
    out.ramp = field.ramp;
  }

  /** Sets a field to zero everywhere. */
  clear(field: Field): void {
    const { layers, height: rows } = field.shape;
    this.#kernels.run("clear", this.#clearing.set({ field, layers, rows }), this.bands * layers);
  }

  /** Sets a field to zero in dry cells, or at the vertices that are not interior or that repeat the first. */
  clearLand(field: Field): void {
    const { layers, height: rows, position } = field.shape;
    this.#clearing.set({ field, layers, rows, land: this.land[position] });
    this.#kernels.run("clearLand", this.#clearing, this.bands * layers);
  }

  /** In periodic directions, copies each end of a field past the other end, for stencils to read. */
  wrap(field: Field): void {
    if (!this.grid.periodic) return;
    const { layers, height: rows } = field.shape;
    if (field.ramp) this.#ramps.values.set(field.ramp.flatMap(({ x, y }) => [x, y]));
    this.#wrapping.set({ field, layers, rows, ramped: Number(field.ramp !== undefined) });
    this.#kernels.run("wrap", this.#wrapping, layers);
  }

  /** max |q| of a field, or NaN if a value is not finite. */
  largestMagnitude(field: Field): number {
    return this.#largest("largestMagnitude", field);
  }

  /** max (|u|/dx + |v|/dy) [1/s] of a streamfunction on vertices, or NaN if it is not finite. */
  courantRate(psi: Field): number {
    return this.#largest("largestTransport", psi) / (this.grid.dx * this.grid.dy);
  }

  #largest(kernel: "largestMagnitude" | "largestTransport", field: Field): number {
    const { layers, height: rows } = field.shape;
    const tasks = this.bands * layers;
    this.#kernels.run(kernel, this.#survey.set({ field, layers, rows }), tasks);
    let largest = 0;
    for (let task = 0; task < tasks; task++) {
      largest = Math.max(largest, this.#surveyResults.values[task]);
    }
    return largest;
  }
}
