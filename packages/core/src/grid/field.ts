import type { Block } from "../compute/heap.ts";
import { InputError } from "../errors.ts";
import type { RealArray } from "../model.ts";
import type { Position } from "./grid.ts";

/** The extent of a field, and the strides of its padded storage in elements. */
export interface FieldShape {
  position: Position;
  width: number;
  height: number;
  layers: number;
  rowStride: number;
  layerStride: number;
}

/** Layers of values in kernel memory. Rows are padded, so find a value with `index`. */
export class Field {
  /** Starts at point (0, 0) of the top layer. */
  readonly values: RealArray;
  /** @internal */
  readonly address: number;
  /** For a field that is periodic but for a ramp: what each layer gains over a period in x and in y. @internal */
  ramp: readonly { x: number; y: number }[] | undefined;
  readonly #layers: Field[] = [];

  constructor(
    { values, address }: Block<RealArray>,
    readonly shape: Readonly<FieldShape>,
  ) {
    this.values = values;
    this.address = address;
  }

  /** The length of what `read` gives. */
  get size(): number {
    return this.shape.width * this.shape.height * this.shape.layers;
  }

  index(i: number, j: number, layer = 0): number {
    return i + j * this.shape.rowStride + layer * this.shape.layerStride;
  }

  /** One layer, sharing this field's storage. */
  layer(layer: number): Field {
    this.#layers[layer] ??= this.#view(layer);
    return this.#layers[layer];
  }

  #view(layer: number): Field {
    if (!(layer >= 0 && layer < this.shape.layers)) {
      throw new RangeError(
        `There is no layer ${layer} among ${this.shape.layers}, counted from 0.`,
      );
    }
    const start = this.index(0, 0, layer);
    const address = this.address + start * this.values.BYTES_PER_ELEMENT;
    const values = this.values.subarray(start, start + this.shape.layerStride);
    return new Field({ values, address }, { ...this.shape, layers: 1 });
  }

  /** A copy without padding: x varies fastest, then y, then the layer. */
  read(): Float64Array {
    const { width, height, layers } = this.shape;
    const copy = new Float64Array(width * height * layers);
    for (let row = 0; row < height * layers; row++) {
      const start = this.index(0, row % height, Math.floor(row / height));
      copy.set(this.values.subarray(start, start + width), row * width);
    }
    return copy;
  }

  /** Sets all values from an array in the order of `read`. */
  write(source: RealArray): this {
    const { width, height, layers } = this.shape;
    if (source.length !== width * height * layers) {
      throw new InputError(
        `${source.length} values do not fit ${width} × ${height} × ${layers} points.`,
      );
    }
    // A blow-up can leave NaN in the padding too.
    this.values.fill(0);
    for (let row = 0; row < height * layers; row++) {
      const start = this.index(0, row % height, Math.floor(row / height));
      this.values.set(source.subarray(row * width, (row + 1) * width), start);
    }
    return this;
  }
}
