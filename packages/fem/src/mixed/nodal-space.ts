// Functions that are given by their values at the nodes of curved cells. Everything goes by whole arrays
// of values at the quadrature points, which suits terms that are assembled again at each step.
import { SparseBuilder, type SparseMatrix } from "@rossby/linalg";
import type { CellPlace, CurvedCells } from "./cells.ts";
import { type ShapeFunctions, tabulate } from "./shapes.ts";

/** A function and its gradient at all the quadrature points. */
export interface Samples {
  value: Float64Array;
  dx: Float64Array;
  dy: Float64Array;
}

/** ∫ coefficient · (a part of the test function) · (a part of the trial function). */
export type Product = readonly [
  test: keyof Samples,
  trial: keyof Samples,
  coefficient: Float64Array,
];

/** Continuous functions on curved cells, given by their values at nodes. */
export class NodalSpace {
  /** The number of nodes. */
  readonly size: number;
  readonly #shapes: ShapeFunctions;
  /** Functions in a cell, and entries of `cellNodes` for each cell. */
  readonly #count: number;
  readonly #stride: number;
  readonly #points: number;
  readonly #table: ReturnType<typeof tabulate>;
  readonly #layouts = new Map<NodalSpace, { pattern: SparseMatrix; positions: Int32Array }>();

  constructor(
    readonly cells: CurvedCells,
    degree: "linear" | "quadratic",
  ) {
    const { mesh, reference, nodes } = cells;
    const { xi, eta } = reference.rule();
    this.size = degree === "linear" ? mesh.pointCount : nodes.length / 2;
    this.#shapes = reference[degree];
    this.#stride = 2 * mesh.cornersPerCell;
    this.#count = degree === "linear" ? mesh.cornersPerCell : this.#stride;
    this.#points = xi.length;
    this.#table = tabulate(this.#shapes, xi, eta);
  }

  /** A function's values at the nodes. */
  interpolate(valueAt: (x: number, y: number) => number): Float64Array {
    const { nodes } = this.cells;
    return new Float64Array(this.size).map((_, n) => valueAt(nodes[2 * n], nodes[2 * n + 1]));
  }

  /** The weight of each node of a place's cell in the value there. */
  stencilAt({ cell, xi, eta }: CellPlace): (values: ArrayLike<number>) => number {
    const weights = this.#shapes(xi, eta).map(([value]) => value);
    const nodes = this.cells.cellNodes.subarray(cell * this.#stride);
    return (values) => weights.reduce((sum, weight, i) => sum + weight * values[nodes[i]], 0);
  }

  sample(values: ArrayLike<number>, out: Samples = this.emptySamples()): Samples {
    const { cellNodes, inverses, mesh } = this.cells;
    const { value, dXi, dEta } = this.#table;
    const [count, points, local] = [this.#count, this.#points, new Float64Array(this.#count)];
    for (let cell = 0, n = 0; cell < mesh.cellCount; cell++) {
      for (let i = 0; i < count; i++) local[i] = values[cellNodes[cell * this.#stride + i]];
      for (let q = 0, at = 0; q < points; q++, n++) {
        let here = 0;
        let alongXi = 0;
        let alongEta = 0;
        for (let i = 0; i < count; i++, at++) {
          here += value[at] * local[i];
          alongXi += dXi[at] * local[i];
          alongEta += dEta[at] * local[i];
        }
        out.value[n] = here;
        out.dx[n] = alongXi * inverses[4 * n] + alongEta * inverses[4 * n + 1];
        out.dy[n] = alongXi * inverses[4 * n + 2] + alongEta * inverses[4 * n + 3];
      }
    }
    return out;
  }

  emptySamples(): Samples {
    const [value, dx, dy] = [0, 1, 2].map(() => new Float64Array(this.cells.weights.length));
    return { value, dx, dy };
  }

  /** ∫ (value φᵢ + dx ∂φᵢ/∂x + dy ∂φᵢ/∂y), for each node. */
  load(factors: Partial<Samples>, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { cellNodes, inverses, weights, mesh } = this.cells;
    const { value, dXi, dEta } = this.#table;
    const [count, points, local] = [this.#count, this.#points, new Float64Array(this.#count)];
    const { value: ofValue, dx: ofDx, dy: ofDy } = factors;
    out.fill(0);
    for (let cell = 0, n = 0; cell < mesh.cellCount; cell++) {
      local.fill(0);
      for (let q = 0; q < points; q++, n++) {
        const here = ofValue ? weights[n] * ofValue[n] : 0;
        for (let i = 0; i < count; i++) local[i] += here * value[q * count + i];
        if (!ofDx && !ofDy) continue;
        const east = ofDx ? weights[n] * ofDx[n] : 0;
        const north = ofDy ? weights[n] * ofDy[n] : 0;
        const alongXi = east * inverses[4 * n] + north * inverses[4 * n + 2];
        const alongEta = east * inverses[4 * n + 1] + north * inverses[4 * n + 3];
        for (let i = 0, at = q * count; i < count; i++, at++)
          local[i] += alongXi * dXi[at] + alongEta * dEta[at];
      }
      for (let i = 0; i < count; i++) out[cellNodes[cell * this.#stride + i]] += local[i];
    }
    return out;
  }

  /** The matrix of a sum of products, with a row for each node of this space. Matrices of two spaces share their pattern. */
  matrix(products: readonly Product[], trialSpace: NodalSpace = this): SparseMatrix {
    const { pattern, positions } = this.#layoutWith(trialSpace);
    const { weights, mesh } = this.cells;
    const [rows, columns, points] = [this.#count, trialSpace.#count, this.#points];
    const [tests, trials] = [this.#cellTables(), trialSpace.#cellTables()];
    const [sums, block] = [
      new Float64Array(pattern.values.length),
      new Float64Array(rows * columns),
    ];
    for (let cell = 0; cell < mesh.cellCount; cell++) {
      const test = tests(cell);
      const trial = trialSpace === this ? test : trials(cell);
      block.fill(0);
      for (const [testPart, trialPart, coefficient] of products) {
        const left = test[testPart];
        const right = trial[trialPart];
        for (let q = 0, n = cell * points; q < points; q++, n++)
          for (let i = 0, at = 0; i < rows; i++) {
            const factor = weights[n] * coefficient[n] * left[q * rows + i];
            for (let j = 0; j < columns; j++) block[at++] += factor * right[q * columns + j];
          }
      }
      for (let k = 0; k < block.length; k++) sums[positions[cell * block.length + k]] += block[k];
    }
    return pattern.withValues(sums);
  }

  /** Prepares to give the shape functions and their gradients in one cell after another. */
  #cellTables(): (cell: number) => Samples {
    const { value, dXi, dEta } = this.#table;
    const { inverses } = this.cells;
    const tables = { value, dx: value.slice(), dy: value.slice() };
    return (cell) => {
      for (let q = 0, at = 0, n = 4 * cell * this.#points; q < this.#points; q++, n += 4)
        for (let i = 0; i < this.#count; i++, at++) {
          tables.dx[at] = dXi[at] * inverses[n] + dEta[at] * inverses[n + 1];
          tables.dy[at] = dXi[at] * inverses[n + 2] + dEta[at] * inverses[n + 3];
        }
      return tables;
    };
  }

  /** Which nodes each cell has. */
  #incidence(): SparseMatrix {
    const { cellNodes, mesh } = this.cells;
    const builder = new SparseBuilder(mesh.cellCount, this.size);
    for (let cell = 0; cell < mesh.cellCount; cell++)
      for (let i = 0; i < this.#count; i++)
        builder.add(cell, cellNodes[cell * this.#stride + i], 0);
    return builder.build();
  }

  /** The pattern of a matrix, and the place in it of each entry of each cell's block. */
  #layoutWith(trial: NodalSpace) {
    const known = this.#layouts.get(trial);
    if (known) return known;
    const { cellNodes, mesh } = this.cells;
    const pattern = this.#incidence().transpose().times(trial.#incidence());
    const positions = new Int32Array(mesh.cellCount * this.#count * trial.#count);
    for (let first = 0, n = 0; first < cellNodes.length; first += this.#stride)
      for (let i = 0; i < this.#count; i++)
        for (let j = 0; j < trial.#count; j++)
          positions[n++] = pattern.positionOf(cellNodes[first + i], cellNodes[first + j]);
    this.#layouts.set(trial, { pattern, positions });
    return { pattern, positions };
  }
}
