// How a gas is stored for CABARET. A row of the grid is a set of lines, each with one quantity.
import { Real } from "../../core/kernels/precision";
import { get, REAL, VECTOR } from "../../core/kernels/simd";
import { positive } from "./elementary";

/** The lines of a row of the state: ρ, ρu, ρv and ρE of its cells, then their west and their south faces. */
export const ENERGY: usize = 3;
export const WEST: usize = 4;
export const SOUTH: usize = 10;
export const ROW: usize = 16;

/** The lines of a row of faces, after ρ. The velocity is across and along the face. */
export const NORMAL: usize = 1;
export const TANGENTIAL: usize = 2;
export const PRESSURE: usize = 3;
/** p^μ, with μ = (γ − 1)/(2γ), and ln(p/ρ^γ). */
export const POWER: usize = 4;
export const ENTROPY: usize = 5;

/** The lines of a row at mid-step, after the four of its cells. First come u, v, p^μ and ln(p/ρ^γ). */
export const MIDDLE: usize = 4;
/** What those four have gained in half a step. */
export const GAIN: usize = 8;
export const SOUND: usize = 12;
/** A = 2c/((γ − 1) p^μ), which makes u ± A p^μ Riemann invariants. */
export const FROZEN: usize = 13;
/** For x and then y: the four invariants that a cell offers to its far face, and those to its near face. */
export const OFFERS: usize = 14;
export const MIDDLE_ROW: usize = 30;

/** One direction. */
@unmanaged
export class GasSweep {
  periodic: i32;
  /** The f64 records of the boundary faces at its two ends: see euler-boundaries.ts. */
  start: usize;
  end: usize;
  /** One over the width of each cell. */
  inverseWidths: usize;
}

@unmanaged
export class GasStep {
  nx: i32;
  ny: i32;
  /** Rows in one task. */
  band: i32;
  /** 0 in one dimension, where nothing passes in y. */
  planar: i32;
  /** Bytes from one line to the next. */
  line: usize;
  state: usize;
  updated: usize;
  zonal: GasSweep;
  meridional: GasSweep;
  limiter: i32;
  /** 1 if sonic faces take the solution of their Riemann problem. */
  riemann: i32;
  gamma: f64;
  step: f64;
  /** A report for each task. */
  reports: usize;
}

@unmanaged
export class GasReport {
  /** max (|u| + c)/dx or (|v| + c)/dy */
  rate: f64;
  /** 0, or the first value that was not positive: 1 for ρ and 2 for p in a cell, 3 and 4 for p^μ on a west and a south face. */
  fault: f64;
  column: f64;
  row: f64;
  value: f64;
}

/** @inline */
export function reportOf(job: GasStep, n: i32): GasReport {
  return changetype<GasReport>(job.reports + <usize>n * offsetof<GasReport>());
}

/** Notes the first of some values in row j that is not positive, unless a fault is known. */
export function watch(report: GasReport, fault: f64, values: usize, count: i32, j: i32): void {
  if (report.fault !== 0) return;
  const end = values + <usize>count * REAL;
  let at = values;
  while (at + VECTOR <= end && i32x4.all_true(positive(get(at)))) at += VECTOR;
  while (at < end && load<Real>(at) > 0) at += REAL;
  if (at === end) return;
  report.fault = fault;
  report.column = <f64>((at - values) / REAL);
  report.row = <f64>j;
  report.value = <f64>load<Real>(at);
}

/** @inline */
export function read(address: usize): f64 {
  return <f64>load<Real>(address);
}

/** @inline */
export function setFace(
  face: usize,
  line: usize,
  normal: f64,
  tangential: f64,
  power: f64,
  entropy: f64,
): void {
  store<Real>(face + NORMAL * line, <Real>normal);
  store<Real>(face + TANGENTIAL * line, <Real>tangential);
  store<Real>(face + POWER * line, <Real>power);
  store<Real>(face + ENTROPY * line, <Real>entropy);
}
