// The covariance in time between the block means of a field, and its empirical orthogonal functions.
import {
  type Axis,
  type Catalogue,
  InputError,
  type KeyPath,
  type Parts,
  requireKnownOptions,
  requireNumber,
  type Variable,
} from "@rossby/core";
import { RunningCovariance, squaredUnits } from "@rossby/core/internal";
import type { CovarianceOptions } from "../options.ts";

const USUAL_BLOCKS = 300;
/** Each checkpoint solves an eigenproblem of this size. */
const MOST_BLOCKS = 1024;

export const counting = (name: string, description: string, length: number): Axis => ({
  name,
  description,
  direction: "layer",
  units: "1",
  values: Float64Array.from({ length }, (_, n) => n + 1),
});

const lengthOf = ({ values }: Axis) => values[0] + values[values.length - 1];
const cellsOf = ({ values }: Axis) => values.length - Number(values[0] === 0);

function blockCounts([x, y]: Axis[], given: CovarianceOptions["blocks"], key: KeyPath): number[] {
  const side = Math.sqrt((lengthOf(x) * lengthOf(y)) / USUAL_BLOCKS);
  const counts = [x, y].map((axis, n) => {
    const usual = Math.min(Math.max(Math.round(lengthOf(axis) / side), 2), cellsOf(axis));
    const count = requireNumber(given?.[n] ?? usual, "count", [...key, n]);
    if (count >= 2 && count <= cellsOf(axis)) return count;
    throw new InputError(`must be from 2 to the ${cellsOf(axis)} cells of the grid.`, {
      key: [...key, n],
    });
  });
  if (counts[0] * counts[1] <= MOST_BLOCKS) return counts;
  throw new InputError(`must make at most ${MOST_BLOCKS} blocks.`, { key });
}

export class Covariance {
  readonly field: string;
  readonly axes: Axis[];
  readonly variables: Variable[];
  readonly parts: Parts;
  /** The block of each point of the layer, and where that layer begins. */
  readonly #blockOf: Int32Array;
  readonly #first: number;
  /** The points with a value in each block. */
  readonly #sizes: Float64Array;
  readonly #running: RunningCovariance;
  #solved: { patterns: Float64Array; shares: Float64Array } | undefined;

  constructor(
    { name, description, units, dims }: Variable,
    { axes }: Catalogue,
    options: CovarianceOptions,
    readonly eofs: number,
    key: KeyPath,
  ) {
    requireKnownOptions(options, ["field", "layer", "blocks"], key);
    const [x, y, layers] = dims
      .toReversed()
      .flatMap((dim) => axes.filter((axis) => axis.name === dim));
    const layer = requireNumber(options.layer ?? 1, "count", [...key, "layer"]);
    if (layer > (layers?.values.length ?? 1))
      throw new InputError(`must be at most ${layers?.values.length ?? 1}.`, {
        key: [...key, "layer"],
      });
    const counts = blockCounts([x, y], options.blocks, [...key, "blocks"]);
    const size = counts[0] * counts[1];
    const [columns, rows] = [x, y].map((axis, n) =>
      Array.from(axis.values, (at) =>
        Math.min(Math.floor((counts[n] * at) / lengthOf(axis) + 1e-9), counts[n] - 1),
      ),
    );
    this.field = name;
    this.#blockOf = Int32Array.from(rows.flatMap((row) => columns.map((i) => row * counts[0] + i)));
    this.#first = (layer - 1) * this.#blockOf.length;
    this.#sizes = new Float64Array(size);
    this.#running = new RunningCovariance(size);
    this.parts = {
      [`${name}_block_sizes`]: this.#sizes,
      [`${name}_block_mean`]: this.#running.mean,
      [`${name}_block_products`]: this.#running.products,
    };

    const [blockX, blockY] = [x, y].map((axis, n) => ({
      ...axis,
      name: `${axis.direction}_${name}_blocks`,
      description: `${axis.direction} of the blocks of ${name}`,
      values: new Float64Array(counts[n]).map((_, at) => ((at + 0.5) * lengthOf(axis)) / counts[n]),
    }));
    const pairs = ["block", "other_block"].map((side) =>
      counting(`${name}_${side}`, `block of ${name}, x varying fastest`, size),
    );
    this.axes = [blockY, blockX, ...pairs];
    const subject = layers ? `${description} in layer ${layer}` : description;
    this.variables = [
      {
        name: `${name}_covariance`,
        description: `covariance of ${subject}`,
        units: squaredUnits(units),
        dims: pairs.map((axis) => axis.name),
      },
      {
        name: `${name}_eofs`,
        description: subject,
        units,
        dims: ["eof", blockY.name, blockX.name],
      },
      {
        name: `${name}_eof_share`,
        description: `share of the variance of ${subject}`,
        units: "1",
        dims: ["eof"],
      },
    ];
  }

  /** Adds the sample with some number, counted from 1. */
  add(values: Float64Array, count: number): void {
    const [sizes, blockOf] = [this.#sizes.fill(0), this.#blockOf];
    const sums = new Float64Array(sizes.length);
    for (let n = 0; n < blockOf.length; n++) {
      const value = values[this.#first + n];
      if (Number.isNaN(value)) continue;
      sums[blockOf[n]] += value;
      sizes[blockOf[n]]++;
    }
    this.#running.add(
      sums.map((sum, n) => sum / sizes[n] || 0),
      count,
    );
    this.forget();
  }

  /** To be called when its parts have changed. */
  forget(): void {
    this.#solved = undefined;
  }

  /** One of its variables after some samples, or nothing if the name is not its own. */
  read(name: string, count: number): Float64Array | undefined {
    const place = this.variables.findIndex((variable) => variable.name === name);
    const [sizes, size] = [this.#sizes, this.#sizes.length];
    if (place < 0) return undefined;
    if (place === 0)
      return this.#running.products.map((sum, n) =>
        sizes[n % size] * sizes[Math.floor(n / size)] > 0 ? sum / count : Number.NaN,
      );
    this.#solved ??= this.#running.leadingModes(this.eofs, sizes, count);
    return place === 1 ? this.#solved.patterns : this.#solved.shares;
  }
}
