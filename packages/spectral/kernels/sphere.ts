// The Helmholtz problem on a sphere: a Hartley transform of each row, a tridiagonal solve from pole
// to pole for each wavenumber, and the transform back. It works in place, in the solution's storage.
import { add, get, getSplat, mul, put, REAL, splat, sub, VECTOR } from "../../core/kernels/simd";
import { ELEMENT, elementsToRows, GROUP, rowsToElements } from "./complex";
import { Fft } from "./fft";
import { hartleyTransform } from "./hartley";

@unmanaged
class SphereHelmholtz {
  nx: i32;
  ny: i32;
  /** Bytes from one row to the next. */
  row: usize;
  band: i32;
  /** Bytes of each row that one task of the middle pass sweeps. */
  strip: usize;
  fft: Fft;
  source: usize;
  solution: usize;
  /** For each row: what is taken from the source, and the factor of the rest. */
  offsets: usize;
  scales: usize;
  /** cos θ on the ny + 1 faces between rows. */
  faces: usize;
  /** The reciprocal pivots of the elimination, laid out as a field. */
  pivots: usize;
}

/** Transforms the GROUP rows at `rows`, which it overwrites, and keeps those of them that lie before the pole. */
function transformRows(job: SphereHelmholtz, j: i32, rows: usize, scratch: usize): void {
  const width = <usize>job.nx * REAL;
  const buffer = <usize>GROUP * job.row;
  const waves = scratch + buffer;
  const elements = waves + buffer;
  rowsToElements(elements, rows, job.row, width);
  hartleyTransform(job.fft, elements, waves, elements + <usize>job.nx * ELEMENT);
  const out = job.solution + <usize>j * job.row;
  if (j + GROUP <= job.ny) {
    elementsToRows(out, job.row, width, waves);
    return;
  }
  elementsToRows(scratch, job.row, width, waves);
  for (let at: usize = 0; at < <usize>(job.ny - j) * job.row; at += VECTOR)
    put(out + at, get(scratch + at));
}

/** out = scale · (row − offset) */
function copyScaled(out: usize, row: usize, width: usize, scale: v128, offset: v128): void {
  for (let x: usize = 0; x < width; x += VECTOR)
    put(out + x, mul(scale, sub(get(row + x), offset)));
}

/** Zeros in the place of rows beyond the pole, which share a transform with the last ones. @inline */
function clearRow(out: usize, width: usize): void {
  for (let x: usize = 0; x < width; x += VECTOR) put(out + x, splat(0));
}

export function analyseSphere(job: SphereHelmholtz, task: i32, scratch: usize): void {
  const width = <usize>job.nx * REAL;
  for (let j = task * job.band; j < min((task + 1) * job.band, job.ny); j += GROUP) {
    for (let r = 0; r < GROUP; r++) {
      const out = scratch + <usize>r * job.row;
      const at = <usize>(j + r) * REAL;
      const row = job.source + <usize>(j + r) * job.row;
      if (j + r >= job.ny) clearRow(out, width);
      else copyScaled(out, row, width, getSplat(job.scales + at), getSplat(job.offsets + at));
    }
    transformRows(job, j, scratch, scratch);
  }
}

/**
 * Solves d[j] u[j] − C[j] u[j−1] − C[j+1] u[j+1] = r[j], by y[j] = c[j] (r[j] + C[j] y[j−1]) and
 * u[j] = y[j] + c[j] C[j+1] u[j+1].
 */
export function sweepMeridians(job: SphereHelmholtz, task: i32): void {
  const begin = <usize>task * job.strip;
  const end = min(begin + job.strip, <usize>job.nx * REAL);
  const row = job.row;
  for (let x = begin; x < end; x += VECTOR)
    put(job.solution + x, mul(get(job.pivots + x), get(job.solution + x)));
  for (let j = 1; j < job.ny; j++) {
    const u = job.solution + <usize>j * row;
    const c = job.pivots + <usize>j * row;
    const face = getSplat(job.faces + <usize>j * REAL);
    for (let x = begin; x < end; x += VECTOR)
      put(u + x, mul(get(c + x), add(get(u + x), mul(face, get(u + x - row)))));
  }
  for (let j = job.ny - 2; j >= 0; j--) {
    const u = job.solution + <usize>j * row;
    const c = job.pivots + <usize>j * row;
    const face = getSplat(job.faces + <usize>(j + 1) * REAL);
    for (let x = begin; x < end; x += VECTOR)
      put(u + x, add(get(u + x), mul(mul(get(c + x), face), get(u + x + row))));
  }
}

export function synthesiseSphere(job: SphereHelmholtz, task: i32, scratch: usize): void {
  const width = <usize>job.nx * REAL;
  for (let j = task * job.band; j < min((task + 1) * job.band, job.ny); j += GROUP) {
    const rows = job.solution + <usize>j * job.row;
    const whole = j + GROUP <= job.ny;
    for (let r = 0; !whole && r < GROUP; r++) {
      const at = <usize>r * job.row;
      if (j + r >= job.ny) clearRow(scratch + at, width);
      else copyScaled(scratch + at, rows + at, width, splat(1), splat(0));
    }
    transformRows(job, j, whole ? rows : scratch, scratch);
  }
}
