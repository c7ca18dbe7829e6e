// What the passes of a Helmholtz solve share.
import { columnOf, ITEM, Layout } from "../../core/kernels/layout";
import { Fft } from "./fft";
import { SineTransform } from "./sine";

/** Bytes in one row of a strip of wavenumbers: eight vectors, which can stay in registers. */
export const STRIP: usize = 128;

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
  /** A box has the first, and a channel the second. */
  sine: SineTransform;
  hartley: Fft;
  periodic: i32;

  /** The transform in x of each mode, as [mode][strip][vertex row][wavenumber]. */
  spectrum: usize;
  strips: i32;
  /** A `Pivots` record for each mode and strip. */
  pivots: usize;
  /** With the fourth-order Laplacian, the factors instead, as [mode][strip][row from 1][2][wavenumber]. */
  factors: usize;

  /** The number of coast points, and a row list of (row of `waves`, point). */
  coastCount: i32;
  coast: usize;
  /** The transform's weights, as [strip][column that has a coast point][wavenumber]. */
  waves: usize;
  waveRows: i32;
  /** What each strip adds to the solution at the coast, as f64 [mode][strip][point]. */
  coastParts: usize;
  /** The source at each coast point, as f64 [mode][point]. */
  charges: usize;
  chargeStride: usize;

  /** The charges that raise one island by 1, as f64 [mode][island][point], and the rise of each. */
  islandCount: i32;
  islandCharges: usize;
  islandRises: usize;

  /** For each mode, the s of (∇² − λ) s = 1 that is zero on the coast. */
  response: usize;
  /** For each mode, the h of (∇² − λ) h = 0 that is 1 on northern shores and 0 on the others, if any. */
  northern: usize;
  seaCount: i32;
  /** Labelled runs that cover the interior vertices of each sea. */
  seas: usize;
  /** Σ s · source and Σ h · source, as f64 [band][mode][sea][2]. */
  moments: usize;
  /** The multiples of 1, s and h that join the solution, as f64 [mode][sea][3]. */
  amplitudes: usize;

  /** Row list of the runs of vertices that are not interior. */
  land: usize;
  /** The same as labelled runs, by shore, and the value of each as f64 [layer][shore]. */
  shores: usize;
  shoreCount: i32;
  shoreValues: usize;
}

/** A labelled run is two items of a row list: (begin, end) and (label, 0). */
export const LABELLED: usize = 2 * ITEM;

/** @inline */
export function labelOf(run: usize): i32 {
  return columnOf(run + ITEM);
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
