import type { Field, FieldOperator } from "@rossby/core";
import { GaussSpace } from "@rossby/core/internal";
import { type LdgModes, type LdgOptions, ldgModes } from "@rossby/spectral";
import type { Ocean } from "../ocean.ts";
import { volumeMeanOf } from "../spectral/basis.ts";
import type { State } from "../state.ts";

/**
 * A state with q at the Gauss nodes. In a channel, `circulation` holds the momentum M = Γ + lx ⟨y q⟩
 * in place of the northern wall's Γ, because free-slip friction leaves M alone.
 */
export type NodalState = State;

/** An ocean's Gauss cells, and the ways between them and its grid. */
export class Cells {
  readonly gauss: GaussSpace;
  readonly modes: LdgModes;
  readonly toCentres: FieldOperator;
  readonly fromCentres: FieldOperator;
  /** One layer of y [m]. */
  readonly north: Field;

  constructor(
    readonly ocean: Ocean,
    order: number,
    readonly ldg: LdgOptions,
  ) {
    this.gauss = new GaussSpace(ocean.space, order);
    this.modes = ldgModes(this.gauss, ldg);
    this.toCentres = this.gauss.transform("toCentres");
    this.fromCentres = this.gauss.transform("fromCentres");
    this.north = this.gauss.sample((_, y) => y);
  }

  /** M − Γ [m²/s] of one layer of q in a channel. */
  moment(q: Field, layer: number): number {
    return this.gauss.x.length * this.gauss.mean(q.layer(layer), this.north);
  }

  /** Sets `out` to a state or a rate that is given on the grid. */
  fromGrid(out: NodalState, { q, means, circulation }: State): void {
    this.fromCentres.apply(out.q, q);
    out.means.set(means);
    out.circulation.set(circulation.map((value, k) => value + this.moment(out.q, k)));
  }

  circulationOf({ q, circulation }: NodalState): Float64Array {
    return circulation.map((momentum, k) => momentum - this.moment(q, k));
  }

  toGrid(out: State, state: NodalState): void {
    this.toCentres.apply(out.q, state.q);
    out.means.set(state.means);
    out.circulation.set(this.circulationOf(state));
  }

  /** Sets each layer of `out` to a row of a matrix times the layers of `field`. */
  mix(out: Field, matrix: Float64Array, field: Field): void {
    const { space } = this.ocean;
    const layers = Array.from({ length: space.layers }, (_, k) => field.layer(k));
    for (let k = 0; k < space.layers; k++)
      space.combine(out.layer(k), rowOf(matrix, k, space.layers), layers);
  }

  /** The mean over the depth of a figure for each layer. */
  depthMean(figureOf: (layer: number) => number): number {
    const figures = this.ocean.layers.thickness.map((_, layer) => figureOf(layer));
    return volumeMeanOf(this.ocean, figures);
  }

  /** The mean of a product over the volume. */
  meanProduct(a: Field, b: Field): number {
    return this.depthMean((k) => this.gauss.mean(a.layer(k), b.layer(k)));
  }
}

const rowOf = (matrix: Float64Array, row: number, size: number): number[] =>
  Array.from(matrix.subarray(row * size, (row + 1) * size));

/** A square matrix times a vector, which may be empty. */
export const times = (matrix: Float64Array, vector: Float64Array): Float64Array =>
  vector.map((_, row) =>
    vector.reduce((sum, value, k) => sum + matrix[row * vector.length + k] * value, 0),
  );
