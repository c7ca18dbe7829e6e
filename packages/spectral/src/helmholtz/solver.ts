import {
  type Field,
  type FieldSpace,
  InputError,
  requireNumber,
  type VerticalModes,
} from "@rossby/core";
import { CELLS_AROUND, wrapColumn } from "@rossby/core/internal";
import { checkOrder, type LaplacianOrder } from "./fourth-order.ts";
import { identity, Passes } from "./passes.ts";
import { type ShoreSystem, shoreSystem } from "./shore-system.ts";

/** Layers coupled through their modes, or one λ ≥ 0 [1/m²] for each independent layer. */
export type Coupling =
  Pick<VerticalModes, "eigenvalues" | "toModes" | "toLayers"> | readonly number[];

/** What settles the value of ψ on each shore. Seas and islands are those of `space.shores`. */
export interface Constraints {
  /** The mean of ψ as [layer][sea] [m²/s]. A mode with λ = 0 is zero on outer shores instead. */
  readonly means: Float64Array;
  /**
   * ∮ ∂ψ/∂n dl around each island, with n into the sea, as [layer][island] [m²/s]. If q is on
   * vertices, add ∫ q dA over the water that the island's own vertices stand for.
   */
  readonly circulation: Float64Array;
}

export function modesOf(coupling: Coupling) {
  if ("eigenvalues" in coupling) return coupling;
  const eigenvalues = Float64Array.from(coupling, (lambda) =>
    requireNumber(lambda, "nonNegative", ["lambda"]),
  );
  return { eigenvalues, toModes: identity(coupling.length), toLayers: identity(coupling.length) };
}

/** Row `row` of a square matrix, times column `column` of values that have the same number of rows. */
function mixed(
  matrix: Float64Array,
  size: number,
  row: number,
  values: Float64Array,
  column: number,
) {
  const width = values.length / size;
  let sum = 0;
  for (let k = 0; k < size; k++) sum += matrix[row * size + k] * values[k * width + column];
  return sum;
}

/** For each island, where a layer has the wet cells around its vertices: once for each corner. */
function cornerCells({ basin, grid, shores, rowStride }: FieldSpace): Int32Array[] {
  return shores.islands.map(({ vertices }) =>
    Int32Array.from(
      vertices
        .flatMap(({ i, j }) => CELLS_AROUND.map(([di, dj]) => [i + di, j + dj]))
        .filter(([i, j]) => basin.isWet(i, j)),
      ([i, j]) => wrapColumn(grid, i) + j * rowStride,
    ),
  );
}

/**
 * Solves ∇²ψ − Sψ = q in a basin or a channel, for ψ on vertices. The Laplacian has five points, and
 * ψ is constant along each shore. q is on vertices, or on cells, from which it is averaged to them.
 *
 * Each mode is transformed in x and solved by tridiagonal sweeps in y. A first sweep finds the
 * solution at the coast alone; a second adds the sources that give each shore its value.
 */
export class HelmholtzSolver {
  readonly #space: FieldSpace;
  readonly #modes: ReturnType<typeof modesOf>;
  readonly #passes: Passes;
  readonly #system: ShoreSystem;
  readonly #cornerCells: Int32Array[];
  /** As [layer][island]: ∫ q dA over the quarter cells around an island's vertices, or its sum with the circulation. */
  readonly #contents: Float64Array;

  /** `order: 4` takes (−1, 16, −30, 16, −1)/12h² in each direction, with ψ mirrored in the walls. It allows no land. */
  constructor(
    space: FieldSpace,
    coupling: Coupling,
    { order = 2 }: { order?: LaplacianOrder } = {},
  ) {
    checkOrder(space, order);
    this.#space = space;
    this.#modes = modesOf(coupling);
    const { eigenvalues, toModes, toLayers } = this.#modes;
    if (eigenvalues.length !== space.layers) {
      throw new InputError(`${eigenvalues.length} modes do not fit ${space.layers} layers.`);
    }
    this.#passes = new Passes(space, eigenvalues, order);
    this.#system = shoreSystem(space, this.#passes, eigenvalues);
    this.#passes.project(toModes, toLayers);
    this.#cornerCells = cornerCells(space);
    this.#contents = new Float64Array(space.layers * space.shores.islands.length);
  }

  /** Without constraints, ψ is zero on every shore. */
  solve(psi: Field, q: Field, constraints?: Constraints): void {
    this.#passes.begin(q);
    this.#passes.finish(psi, constraints && this.#risesFor(q, constraints));
  }

  /** The constraints under which q gives ψ these values on the shores, as [layer][shore]. Default: zeros. @internal */
  constraintsFor(q: Field, values?: Float64Array): Constraints {
    const { layers, shores, grid } = this.#space;
    const { eigenvalues, toModes, toLayers } = this.#modes;
    const { volumes, matrices } = this.#system;
    const [seas, count] = [shores.seaSizes.length, shores.all.length];
    this.#passes.begin(q);
    // As [mode][shore]: the volume of a sea, or minus the content of an island over dx dy.
    const totals = this.#passes.moments.slice();
    eigenvalues.forEach((lambda, mode) => {
      const valueOn = (shore: number) => (values ? mixed(toModes, layers, mode, values, shore) : 0);
      shores.all.forEach(({ sea }, shore) => {
        const outerRise = lambda > 0 ? valueOn(sea) : 0;
        const rise = shore < seas ? outerRise : valueOn(shore) - valueOn(sea);
        const at = mode * count + shore;
        totals[mode * count + sea] += volumes[at] * rise;
        for (let other = seas; other < count; other++)
          totals[mode * count + other] += matrices[at * count + other] * rise;
      });
    });
    const inLayers = (n: number, width: number, first: number) =>
      mixed(toLayers, layers, Math.floor(n / width), totals, first + (n % width));
    return {
      means: new Float64Array(layers * seas).map(
        (_, n) => inLayers(n, seas, 0) / shores.seaSizes[n % seas],
      ),
      circulation: this.#sumCorners(q).map(
        (corners, n) => -inLayers(n, count - seas, seas) * grid.dx * grid.dy - corners,
      ),
    };
  }

  #sumCorners(q: Field): Float64Array {
    const { layers, grid } = this.#space;
    const contents = this.#contents.fill(0);
    for (let layer = 0, n = 0; layer < layers && q.shape.position === "cell"; layer++) {
      const { values } = q.layer(layer);
      for (const cells of this.#cornerCells) {
        let sum = 0;
        for (let cell = 0; cell < cells.length; cell++) sum += values[cells[cell]];
        contents[n++] = (sum * grid.dx * grid.dy) / 4;
      }
    }
    return contents;
  }

  #risesFor(q: Field, { means, circulation }: Constraints): readonly Float64Array[] {
    const { layers, shores, grid } = this.#space;
    const { eigenvalues, toModes } = this.#modes;
    const { factors } = this.#system;
    const seas = shores.seaSizes.length;
    const contents = this.#sumCorners(q);
    if (means.length !== layers * seas || circulation.length !== contents.length) {
      throw new InputError(
        `The constraints need ${layers * seas} means and ${contents.length} circulations.`,
      );
    }
    for (let n = 0; n < contents.length; n++) contents[n] += circulation[n];
    factors.vectors.forEach((sides, mode) => {
      for (let shore = 0; shore < sides.length; shore++) {
        const moment = this.#passes.moments[mode * sides.length + shore];
        sides[shore] =
          shore < seas
            ? eigenvalues[mode] *
              (mixed(toModes, layers, mode, means, shore) * shores.seaSizes[shore] - moment)
            : -moment - mixed(toModes, layers, mode, contents, shore - seas) / (grid.dx * grid.dy);
      }
    });
    factors.solve();
    return factors.vectors;
  }
}
