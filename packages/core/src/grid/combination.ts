import type { Workspace } from "../compute/workspace.ts";
import { kernels } from "../kernels.generated.ts";

/** Layers of rows in kernel memory. */
interface Rows {
  readonly address: number;
  readonly shape: { readonly layers: number; readonly height: number };
}

/** out = Σ weights[k] · arrays[k]. `out` may be among the first four arrays. */
export type Combine = (out: Rows, weights: readonly number[], arrays: readonly Rows[]) => void;

/** How the rows lie: the bytes from one to the next and from layer to layer, their number, and those in a task. */
export interface RowLayout {
  row: number;
  layer: number;
  ny: number;
  band: number;
}

export function bindCombine(workspace: Workspace, { row, layer, ny, band }: RowLayout): Combine {
  const library = workspace.load(kernels);
  const layout = library.record("Layout", { row, layer, ny, band });
  const job = library.record("Combination", { layout });
  return function combine(out, weights, arrays) {
    const [a, b = a, c = b, d = c] = arrays;
    const [wa, wb = 0, wc = 0, wd = 0] = weights;
    const { layers, height: rows } = out.shape;
    const count = Math.min(Math.max(arrays.length, 2), 4);
    job.set({ out, layers, rows, count, a, b, c, d, wa, wb, wc, wd });
    library.run("combine", job, Math.ceil(ny / band) * layers);
    if (arrays.length > 4) combine(out, [1, ...weights.slice(4)], [out, ...arrays.slice(4)]);
  };
}
