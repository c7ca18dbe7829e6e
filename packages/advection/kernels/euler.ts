// One step of CABARET for the Euler equations (Karabasov and Goloviznin 2007). A task is one band of
// rows, which it takes through the whole step. It repeats the first half for the row on either side.
import { Real } from "../../core/kernels/precision";
import { REAL, VECTOR } from "../../core/kernels/simd";
import { boundFace } from "./euler-boundaries";
import { describeMiddle, halfStep, surveyRow } from "./euler-cells";
import { completeFaces, meetRow, offerRow } from "./euler-faces";
import { mendRow } from "./euler-riemann";
import { GasReport, GasStep, MIDDLE_ROW, POWER, ROW, reportOf, SOUTH, WEST, watch } from "./gas";

/** A line of row j of a state. @inline */
function lineOf(job: GasStep, state: usize, j: i32, line: usize): usize {
  return state + (<usize>j * ROW + line) * job.line;
}

/** Takes row j to mid-step, and works out what it offers in y. */
function predictRow(job: GasStep, report: GasReport, j: i32, middle: usize): void {
  const cells = lineOf(job, job.state, j, 0);
  const south = lineOf(job, job.state, j, SOUTH);
  const north = lineOf(job, job.state, j + 1, SOUTH);
  halfStep(job, j, middle, cells, lineOf(job, job.state, j, WEST), south, north);
  describeMiddle(job, report, j, middle, cells);
  if (job.planar) offerRow(job, 1, j, middle, south, north);
}

/** Copies the cell at each end of a row past the other end. */
function wrapRow(job: GasStep, middle: usize): void {
  const period = <usize>job.nx * REAL;
  for (let at = middle; at < middle + MIDDLE_ROW * job.line; at += job.line) {
    store<Real>(at - REAL, load<Real>(at + period - REAL));
    store<Real>(at + period, load<Real>(at));
  }
}

function renewWestFaces(job: GasStep, report: GasReport, j: i32, middle: usize): void {
  const old = lineOf(job, job.state, j, WEST);
  const faces = lineOf(job, job.updated, j, WEST);
  const sweep = job.zonal;
  const last = <usize>job.nx * REAL;
  offerRow(job, 0, j, middle, old, old + REAL);
  if (sweep.periodic) wrapRow(job, middle);
  meetRow(job, 0, faces, job.nx + 1, middle - REAL, middle);
  if (job.riemann)
    mendRow(job, 0, faces, 1 - sweep.periodic, job.nx + sweep.periodic, middle - REAL, middle);
  if (!sweep.periodic) {
    boundFace(job, 0, -1, sweep.start, j, faces, middle);
    boundFace(job, 0, 1, sweep.end, j, faces + last, middle + last - REAL);
  }
  watch(report, 3, faces + POWER * job.line, job.nx + 1, j);
  completeFaces(job, faces, job.nx + 1);
}

function renewSouthFaces(
  job: GasStep,
  report: GasReport,
  j: i32,
  faces: usize,
  below: usize,
  above: usize,
): void {
  const sweep = job.meridional;
  if (sweep.periodic || (j > 0 && j < job.ny)) {
    meetRow(job, 1, faces, job.nx, below, above);
    if (job.riemann) mendRow(job, 1, faces, 0, job.nx, below, above);
  } else
    for (let i = 0; i < job.nx; i++) {
      const x = <usize>i * REAL;
      if (j === 0) boundFace(job, 1, -1, sweep.start, i, faces + x, above + x);
      else boundFace(job, 1, 1, sweep.end, i, faces + x, below + x);
    }
  watch(report, 4, faces + POWER * job.line, job.nx, j);
  completeFaces(job, faces, job.nx);
}

function correctRow(job: GasStep, report: GasReport, j: i32, middle: usize, north: usize): void {
  const cells = lineOf(job, job.updated, j, 0);
  halfStep(
    job,
    j,
    cells,
    middle,
    lineOf(job, job.updated, j, WEST),
    lineOf(job, job.updated, j, SOUTH),
    north,
  );
  surveyRow(job, report, j, cells, middle);
}

function startReport(job: GasStep, task: i32): GasReport {
  const report = reportOf(job, task);
  report.rate = 0;
  report.fault = 0;
  return report;
}

/** It needs two rows at mid-step and one of faces in scratch space: 66 lines, and one to spare. */
export function stepGas(job: GasStep, task: i32, scratch: usize): void {
  const report = startReport(job, task);
  const ny = job.ny;
  const first = task * job.band;
  const end = min(first + job.band, ny);
  const periodic = job.meridional.periodic !== 0;
  let below = scratch + VECTOR;
  let above = below + MIDDLE_ROW * job.line;
  const sharedFaces = above + MIDDLE_ROW * job.line;
  if (first > 0 || periodic) predictRow(job, report, (first + ny - 1) % ny, below);
  for (let j = first; j <= end; j++) {
    if (j < ny || periodic) predictRow(job, report, j % ny, above);
    if (j < end) renewWestFaces(job, report, j, above);
    // The faces north of the band belong to the next one.
    const faces = j < end || j === ny ? lineOf(job, job.updated, j, SOUTH) : sharedFaces;
    if (job.planar) renewSouthFaces(job, report, j, faces, below, above);
    if (j > first) correctRow(job, report, j - 1, below, faces);
    const done = below;
    below = above;
    above = done;
  }
}

/** Reports on the state as it is. */
export function surveyGas(job: GasStep, task: i32, scratch: usize): void {
  const report = startReport(job, task);
  for (let j = task * job.band; j < min((task + 1) * job.band, job.ny); j++)
    surveyRow(job, report, j, lineOf(job, job.state, j, 0), scratch);
}
