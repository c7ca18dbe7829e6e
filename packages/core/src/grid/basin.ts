import { InputError } from "../errors.ts";
import { type FieldInput, requireFinite, sample } from "../source.ts";
import { type Grid, pointsOf } from "./grid.ts";

/** A grid with a wet or dry mask. Everything outside the box is dry. */
export class Basin {
  readonly wetCount: number;

  /** `wet` holds 1 for each wet cell and 0 for each dry one, x varying fastest. */
  constructor(
    readonly grid: Grid,
    readonly wet: Uint8Array,
  ) {
    if (wet.length !== grid.nx * grid.ny) {
      throw new InputError(`the mask has ${wet.length} cells, not ${grid.nx} × ${grid.ny}.`);
    }
    this.wetCount = wet.reduce((count, cell) => count + cell, 0);
    if (!wet.some((_, n) => this.isInterior(n % grid.nx, Math.floor(n / grid.nx)))) {
      throw new InputError("leaves no sea: there is no block of 2 × 2 wet cells.");
    }
  }

  isWet(i: number, j: number): boolean {
    const { nx, ny } = this.grid;
    return i >= 0 && i < nx && j >= 0 && j < ny && this.wet[j * nx + i] === 1;
  }

  /** Whether all four cells around vertex (i, j) are wet. */
  isInterior(i: number, j: number): boolean {
    const { nx, ny } = this.grid;
    if (i < 1 || i >= nx || j < 1 || j >= ny) return false;
    const { wet } = this;
    const n = j * nx + i;
    return (wet[n] & wet[n - 1] & wet[n - nx] & wet[n - nx - 1]) === 1;
  }

  /** Whether cell (i, j) has an interior corner. Without one, no water crosses any of its faces. */
  carriesFlow(i: number, j: number): boolean {
    const south = this.isInterior(i, j) || this.isInterior(i + 1, j);
    return south || this.isInterior(i, j + 1) || this.isInterior(i + 1, j + 1);
  }
}

/** The basin that is dry in each cell whose centre has a positive (or true) `land`. */
export function createBasin(grid: Grid, land: FieldInput = 0): Basin {
  const centres = pointsOf(grid, "cell");
  const values = sample(land, centres);
  requireFinite(values, centres);
  const wet = new Uint8Array(values.length);
  for (let n = 0; n < wet.length; n++) wet[n] = values[n] > 0 ? 0 : 1;
  return new Basin(grid, wet);
}
