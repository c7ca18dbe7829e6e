// The eigenvectors of a line's second derivative, which W^½ makes symmetric for the nodes' weights W.

import type { Workspace } from "@rossby/core";
import {
  type Eigenpair,
  type GaussLine,
  type LineMatrix,
  symmetricEigenpairs,
} from "@rossby/core/internal";
import { bindProduct, type DenseMatrix, denseMatrix } from "@rossby/linalg/internal";

/** Changes each column of a matrix, and multiplies the result by any factors. */
type ColumnMap = (out: DenseMatrix, matrix: DenseMatrix, factors?: DenseMatrix) => void;

export interface LineModes {
  /** K² [1/m²] of each mode: minus its eigenvalue. */
  readonly squares: readonly number[];
  /** The ways between nodes and modes, for matrices with some number of columns. */
  bind(workspace: Workspace, columns: number): { forward: ColumnMap; inverse: ColumnMap };
}

const rootsOf = ({ weights, width }: GaussLine) =>
  weights.map((weight) => Math.sqrt(weight / width));

/** Between walls, the modes are dense. */
function walledModes(line: GaussLine, matrix: LineMatrix): LineModes {
  const roots = rootsOf(line);
  const size = roots.length;
  const pairs = symmetricEigenpairs(
    matrix.map((row, n) => roots.map((root, m) => (-roots[n] * (row.get(m) ?? 0)) / root)),
  );
  return {
    squares: pairs.map(({ value }) => value),
    bind(workspace, columns) {
      const multiply = bindProduct(workspace, { rows: size, inner: size, columns });
      const square = () => denseMatrix(workspace, size, size);
      const toModes = square().fill((mode, n) => pairs[mode].vector[n] * roots[n]);
      const toNodes = square().fill((n, mode) => pairs[mode].vector[n] / roots[n]);
      return {
        forward: (out, nodes, factors) => multiply(out, toModes, nodes, factors),
        inverse: (out, modes) => multiply(out, toNodes, modes),
      };
    },
  };
}

/** The eigenpairs among cos(θ i) and sin(θ i) times a polynomial, in cell i. A vector holds the cosine's, then the sine's. */
function blochPairs(line: GaussLine, matrix: LineMatrix, angle: number): Eigenpair[] {
  const { order } = line;
  const roots = rootsOf(line);
  const rows = Array.from({ length: 2 * order }, () => new Float64Array(2 * order));
  for (let n = 0; n < order; n++) {
    for (const [column, value] of matrix[n]) {
      const cell = Math.floor(column / order);
      const m = column - cell * order;
      const entry = (-roots[n] * value) / roots[m];
      rows[n][m] += entry * Math.cos(angle * cell);
      rows[order + n][order + m] += entry * Math.cos(angle * cell);
      rows[n][order + m] += entry * Math.sin(angle * cell);
      rows[order + n][m] -= entry * Math.sin(angle * cell);
    }
  }
  return symmetricEigenpairs(rows);
}

/**
 * Along a periodic line, a Fourier series over the cells comes first, and then a small matrix for each
 * wave. That is `order` times less work. The longest and shortest waves keep a sine, which is zero.
 */
function periodicModes(line: GaussLine, matrix: LineMatrix): LineModes {
  const { order, cells } = line;
  const roots = rootsOf(line);
  const [waves, block] = [Math.floor(cells / 2) + 1, 2 * order];
  const pairs = Array.from({ length: waves }, (_, k) =>
    blochPairs(line, matrix, (2 * Math.PI * k) / cells),
  ).flat();
  function harmonic(row: number, cell: number): number {
    const [k, isSine] = [row >> 1, row % 2 === 1];
    const angle = (2 * Math.PI * ((k * cell) % cells)) / cells;
    if ((2 * k) % cells === 0) return isSine ? 0 : Math.cos(angle) / Math.sqrt(cells);
    return (isSine ? Math.sin(angle) : Math.cos(angle)) * Math.sqrt(2 / cells);
  }
  return {
    squares: pairs.map(({ value }, mode) => (mode < 2 ? 0 : value)),
    bind(workspace, columns) {
      const analyse = bindProduct(workspace, {
        rows: 2 * waves,
        inner: cells,
        columns,
        batch: order,
      });
      const synthesise = bindProduct(workspace, {
        rows: cells,
        inner: 2 * waves,
        columns,
        batch: order,
      });
      const mix = bindProduct(workspace, { rows: block, inner: block, columns, batch: waves });
      const toWaves = denseMatrix(workspace, 2 * waves, cells).fill(harmonic);
      const toCells = denseMatrix(workspace, cells, 2 * waves).fill((i, row) => harmonic(row, i));
      const blocks = () => denseMatrix(workspace, pairs.length, block);
      const toModes = blocks().fill((mode, n) => pairs[mode].vector[n] * roots[n % order]);
      const toNodes = blocks().fill(
        (n, mode) => pairs[n - (n % block) + mode].vector[n % block] / roots[n % order],
      );
      const series = denseMatrix(workspace, pairs.length, columns);
      const byNode = ({ address, stride }: DenseMatrix) => ({
        address,
        stride: order * stride,
        next: stride,
      });
      const byWave = ({ address, stride }: DenseMatrix) => ({
        address,
        stride,
        next: block * stride,
      });
      return {
        forward(out, nodes, factors) {
          analyse(byNode(series), toWaves, byNode(nodes));
          mix(byWave(out), byWave(toModes), byWave(series), factors);
        },
        inverse(out, modes) {
          mix(byWave(series), byWave(toNodes), byWave(modes));
          synthesise(byNode(out), toCells, byNode(series));
        },
      };
    },
  };
}

export const lineModes = (line: GaussLine, matrix: LineMatrix): LineModes =>
  (line.periodic ? periodicModes : walledModes)(line, matrix);
