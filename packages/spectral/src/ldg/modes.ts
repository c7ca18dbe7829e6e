import type { Field, GaussSpace } from "@rossby/core";
import { bindTranspose, type DenseMatrix, denseMatrix } from "@rossby/linalg/internal";
import { type LdgOptions, secondDerivativeOf } from "./laplacian.ts";
import { lineModes } from "./line-modes.ts";

/** A function of the Laplacian. */
export interface LdgFunction {
  /** Makes it multiply each mode by f(K²), where −K² [1/m²] is the mode's eigenvalue. */
  set(f: (square: number) => number): LdgFunction;
  /** For one layer. `out` may be `field`. */
  apply(out: Field, field: Field): void;
}

/** The modes of the LDG Laplacian. */
export interface LdgModes {
  /** The largest K² [1/m²]. */
  readonly largestSquare: number;
  createFunction(): LdgFunction;
}

/** The Laplacian is a sum of two operators on lines, so its modes are products of theirs (Lynch, Rice and Thomas 1964). */
export function ldgModes({ x, y, space }: GaussSpace, options: LdgOptions = {}): LdgModes {
  const { workspace, grid, rowBytes } = space;
  const alike = x.cells === y.cells && x.length === y.length && x.periodic === y.periodic;
  const ofX = lineModes(x, secondDerivativeOf(x, options));
  const ofY = alike ? ofX : lineModes(y, secondDerivativeOf(y, options));
  const [countX, countY] = [ofX.squares.length, ofY.squares.length];
  const [inY, inX] = [ofY.bind(workspace, grid.nx), ofX.bind(workspace, countY)];
  const [turn, turnBack] = [
    bindTranspose(workspace, countY, grid.nx),
    bindTranspose(workspace, grid.nx, countY),
  ];
  const half = denseMatrix(workspace, countY, grid.nx);
  const turned = denseMatrix(workspace, grid.nx, countY);
  const spectrum = denseMatrix(workspace, countX, countY);
  const rowsOf = ({ address }: Field): DenseMatrix => ({ address, stride: rowBytes });

  return {
    largestSquare: Math.max(...ofX.squares) + Math.max(...ofY.squares),
    createFunction() {
      const factors = denseMatrix(workspace, countX, countY);
      return {
        set(f) {
          factors.fill((i, j) => f(ofX.squares[i] + ofY.squares[j]));
          return this;
        },
        apply(out, field) {
          inY.forward(half, rowsOf(field));
          turn(turned, half);
          inX.forward(spectrum, turned, factors);
          inX.inverse(turned, spectrum);
          turnBack(half, turned);
          inY.inverse(rowsOf(out), half);
        },
      };
    },
  };
}
