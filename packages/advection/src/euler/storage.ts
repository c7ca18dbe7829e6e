// The state of a gas in kernel memory, laid out as kernels/gas.ts says.

import type { RealArray, Workspace } from "@rossby/core";
import type { Block } from "@rossby/core/internal";

const LINES_OF_A_ROW = 16;
const CACHE_LINE = 64;

/** An odd number of cache lines, with room for a vector beyond each end. */
export const lineBytes = (nx: number, realBytes: number): number =>
  (Math.ceil(((nx + 9) * realBytes) / CACHE_LINE) | 1) * CACHE_LINE;

export const stateBytes = (nx: number, ny: number, realBytes: number): number =>
  (ny + 1) * LINES_OF_A_ROW * lineBytes(nx, realBytes);

/** Some quantities at width × height points. `read` gives one quantity after the other, x varying fastest. */
class Lines {
  readonly size: number;

  constructor(
    private readonly values: RealArray,
    private readonly stride: number,
    private readonly count: number,
    private readonly width: number,
    private readonly height: number,
  ) {
    this.size = count * width * height;
  }

  #line(n: number): RealArray {
    const start = ((n % this.height) * LINES_OF_A_ROW + Math.floor(n / this.height)) * this.stride;
    return this.values.subarray(start, start + this.width);
  }

  read(): Float64Array {
    const copy = new Float64Array(this.size);
    for (let n = 0; n < this.count * this.height; n++) copy.set(this.#line(n), n * this.width);
    return copy;
  }

  write(values: Float64Array): void {
    for (let n = 0; n < this.count * this.height; n++)
      this.#line(n).set(values.subarray(n * this.width, (n + 1) * this.width));
  }
}

type Stored = Pick<Lines, "size" | "read" | "write">;

/** In one dimension there are no faces in y. */
export type GasParts = { cells: Stored; westFaces: Stored; southFaces?: Stored };

export function createState(
  workspace: Workspace,
  nx: number,
  ny: number,
): Block<RealArray> & { parts: GasParts } {
  const { realBytes } = workspace;
  const block = workspace.reals(stateBytes(nx, ny, realBytes) / realBytes);
  const stride = lineBytes(nx, realBytes) / realBytes;
  const lines = (first: number, count: number, width: number, height: number) =>
    new Lines(block.values.subarray(first * stride), stride, count, width, height);
  const parts = {
    cells: lines(0, 4, nx, ny),
    westFaces: lines(4, 6, nx + 1, ny),
    ...(ny > 1 && { southFaces: lines(10, 6, nx, ny + 1) }),
  };
  return { ...block, parts };
}
