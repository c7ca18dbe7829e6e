// What the passes of a Helmholtz solve share.
import { Layout } from "../../core/kernels/layout";
import { SineTransform } from "./sine";

/** Bytes in one row of a strip of wavenumbers. */
export const STRIP: usize = 256;

@unmanaged
export class Helmholtz {
  layout: Layout;
  modes: i32;
  /** The right-hand side, and whether it is on cells (1) or vertices (0). */
  source: usize;
  onCells: i32;
  /** The solution, on vertices. */
  solution: usize;
  /** Layers to modes, times the constant factors of the transform and the sweeps. */
  toModes: usize;
  toLayers: usize;
  transform: SineTransform;

  /** The sine transform in x of each mode, as [mode][strip][vertex row][wavenumber]. */
  spectrum: usize;
  strips: i32;
  /** A `Pivots` record for each mode and strip. */
  pivots: usize;

  /** The number of coast points, and a row list of (row of `sines`, point). */
  coastCount: i32;
  coast: usize;
  /** sin(π k i / nx) as [strip][column i that has a coast point][wavenumber k]. */
  sines: usize;
  sineRows: i32;
  /** What each strip adds to the solution at the coast, as f64 [mode][strip][point]. */
  coastParts: usize;
  /** The source at each coast point, as f64 [mode][point]. */
  charges: usize;
  chargeStride: usize;

  /** For each mode, the s of (∇² − λ) s = 1 that is zero on the coast. */
  response: usize;
  /** Σ s · source over the vertices of each band, as f64 [band][mode]. */
  volumes: usize;
  /** For each mode, its value c on the coast and c λ, as f64. */
  modeWalls: usize;
  /** For each layer, its value on the coast, as f64. */
  layerWalls: usize;
  /** Row list of the runs of vertices that are not interior. */
  walls: usize;
}

/** Vertex row j of one strip of one mode. Strips are counted through all the modes. @inline */
export function spectrumRow(problem: Helmholtz, strip: i32, j: i32): usize {
  return problem.spectrum + <usize>strip * stripStride(problem) + <usize>j * STRIP;
}

/** Whole bands of rows after row 0, so that a group of rows never reaches the next strip. @inline */
export function stripStride(problem: Helmholtz): usize {
  const layout = problem.layout;
  return <usize>(((layout.ny + layout.band - 1) / layout.band) * layout.band + 1) * STRIP;
}
