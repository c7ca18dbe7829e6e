import type { Field, FieldSpace } from "@rossby/core";
import { wrapColumn } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import type { State } from "../state.ts";

/** The weights of points i − 1, i and i + 1. */
export type Weights = readonly [number, number, number];

export const SAME: Weights = [0, 1, 0];
export const MEAN_AHEAD: Weights = [0, 0.5, 0.5];
export const MEAN_BEHIND: Weights = [0.5, 0.5, 0];

/** Differences over a spacing h, times a factor. */
export const ahead = (h: number, factor = 1): Weights => [0, -factor / h, factor / h];
export const behind = (h: number, factor = 1): Weights => [-factor / h, factor / h, 0];
export const centred = (h: number): Weights => [-0.5 / h, 0, 0.5 / h];
export const second = (h: number, factor = 1): Weights => [
  factor / h ** 2,
  (-2 * factor) / h ** 2,
  factor / h ** 2,
];

/** One layer with a factor for each index (i, j) of the vertices. */
export function maskOf(
  space: FieldSpace,
  factorAt: (i: number, j: number) => number | boolean,
): Field {
  const mask = space.create("vertex", 1);
  const { width } = mask.shape;
  return mask.write(
    new Float64Array(mask.size).map((_, n) => Number(factorAt(n % width, Math.floor(n / width)))),
  );
}

/** Sets `out`, which is not `field`, and returns it. */
export type Stencil = (out: Field, field: Field) => Field;

/** A mask times the sum of some products of an operator along x and one along y. */
export function stencilOf(
  space: FieldSpace,
  mask: Field,
  ...products: [Weights, Weights][]
): Stencil {
  const { workspace, layout, bands } = space;
  const library = workspace.load(kernels);
  const weights = workspace.reals(
    Array.from({ length: 9 }, (_, n) =>
      products.reduce((sum, [inX, inY]) => sum + inX[n % 3] * inY[Math.floor(n / 3)], 0),
    ),
  );
  const job = library.record("Stencil", { layout, weights, mask });
  return (out, field) => {
    const { layers } = out.shape;
    library.run("applyStencil", job.set({ out, field, layers }), bands * layers);
    space.wrap(out);
    return out;
  };
}

/** Adds weight · change to the layers of a rate from `first` on. What falls on an island's vertices goes to its circulation. */
export function addChange(
  space: FieldSpace,
  rate: State,
  weight: number,
  change: Field,
  first = 0,
): void {
  const {
    shores: { islands },
    grid,
  } = space;
  const out = first === 0 ? rate.q : rate.q.layer(first);
  space.combine(out, [1, weight], [out, change]);
  for (let layer = 0; layer < change.shape.layers && rate.q.shape.position === "vertex"; layer++) {
    islands.forEach(({ vertices }, island) => {
      let sum = 0;
      for (const { i, j } of vertices)
        sum += change.values[change.index(wrapColumn(grid, i), j, layer)];
      rate.circulation[(first + layer) * islands.length + island] +=
        weight * sum * grid.dx * grid.dy;
    });
  }
}
