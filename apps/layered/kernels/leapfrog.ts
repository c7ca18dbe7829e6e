// One leapfrog step of q on vertices, in one pass:
//
//   qⁿ⁺¹ = qⁿ⁻¹ + span · (−J(ψⁿ, qⁿ + βy + relief) + ∇²G + sources),   G = (ν ∇² − ν₄ ∇⁴ − r) ψⁿ⁻¹.
//
// A task is some rows of one layer. It keeps three rows each of ζ and G as it goes north.
import { putJacobian } from "../../../packages/advection/kernels/arakawa";
import {
  bandEnd,
  columnOf,
  detailOf,
  ITEM,
  itemsOf,
  Layout,
  offsetOf,
} from "../../../packages/core/kernels/layout";
import { Real } from "../../../packages/core/kernels/precision";
import { addRow, fillRuns } from "../../../packages/core/kernels/rows";
import {
  add,
  get,
  getNext,
  getSecond,
  mul,
  put,
  REAL,
  splat,
  VECTOR,
} from "../../../packages/core/kernels/simd";

/** A field on cells whose mean around each vertex, times a weight, is a part of one layer's ∂q/∂t. */
@unmanaged
export class CellSource {
  layer: i32;
  cells: usize;
  weight: f64;
  /** The next source, or 0. */
  next: usize;
}

@unmanaged
export class Leapfrog {
  layout: Layout;
  layers: i32;
  rowsPerTask: i32;
  periodic: i32;
  q: usize;
  psi: usize;
  /** qⁿ⁻¹, which becomes qⁿ⁺¹. */
  earlierQ: usize;
  earlierPsi: usize;
  /** f0 h/H of the bottom layer, or 0. */
  relief: usize;
  /** The first `CellSource`, or 0. */
  sources: usize;
  /** Any other part of ∂q/∂t, or 0. */
  rate: usize;
  /** Row list of the runs of vertices that are not stepped. */
  land: usize;
  /** Row list of the coast's vertices: (column, place in `grips`). */
  coast: usize;
  /** The weights of the western, eastern, southern and northern neighbour in a coast vertex's ∇², as f64. */
  grips: usize;
  /** Row list of the vertices at which G is kept, and the field that gets it. */
  taps: usize;
  tapped: usize;
  span: f64;
  inverseDx2: f64;
  inverseDy2: f64;
  /** −1 / (12 dx dy) */
  jacobian: f64;
  /** β dy */
  rise: f64;
  viscosity: f64;
  biharmonic: f64;
  bottomDrag: f64;
}

/** The weights of a five-point stencil, times a point and its neighbours. */
function fivePoint(
  south: usize,
  west: usize,
  north: usize,
  centre: v128,
  zonal: v128,
  meridional: v128,
): v128 {
  const alongX = mul(zonal, add(get(west), getSecond(west)));
  const alongY = mul(meridional, add(get(south), get(north)));
  return add(add(alongX, alongY), mul(centre, getNext(west)));
}

/** @inline */
function valueAt(address: usize): f64 {
  return <f64>load<Real>(address);
}

/** A neighbour without a weight may lie outside the row, where anything can stand. @inline */
function pull(grip: usize, neighbour: usize, value: f64): f64 {
  const weight = load<f64>(grip);
  return weight === 0 ? 0 : weight * (valueAt(neighbour) - value);
}

/** out = own · f + factor · ∇²f on row j, with the ∇²f that the wall condition gives on the coast. */
function setLaplacianRow(
  job: Leapfrog,
  j: i32,
  out: usize,
  south: usize,
  here: usize,
  north: usize,
  own: f64,
  factor: f64,
): void {
  const layout = job.layout;
  const width = layout.width;
  const zonal = splat(factor * job.inverseDx2);
  const meridional = splat(factor * job.inverseDy2);
  const centre = splat(own - 2 * factor * (job.inverseDx2 + job.inverseDy2));
  const west = here - REAL;
  for (let x: usize = 0; x < width; x += VECTOR)
    put(out + x, fivePoint(south + x, west + x, north + x, centre, zonal, meridional));
  if (j < 0 || j > layout.ny) return;
  for (let item = itemsOf(job.coast, j); item < itemsOf(job.coast, j + 1); item += ITEM) {
    const x = <usize>columnOf(item) * REAL;
    const grips = job.grips + <usize>detailOf(item) * 32;
    const value = valueAt(here + x);
    const alongX = pull(grips, here + x - REAL, value) + pull(grips + 8, here + x + REAL, value);
    const alongY = pull(grips + 16, south + x, value) + pull(grips + 24, north + x, value);
    store<Real>(out + x, <Real>(own * value + factor * (alongX + alongY)));
  }
}

/** @inline */
function joinEnds(job: Leapfrog, row: usize): void {
  if (!job.periodic) return;
  const period = <usize>job.layout.nx * REAL;
  store<Real>(row - REAL, load<Real>(row + period - REAL));
  store<Real>(row + period, load<Real>(row));
}

/** Row j of three that take turns. @inline */
function turnOf(job: Leapfrog, rows: usize, j: i32): usize {
  return rows + <usize>((j + 3) % 3) * (job.layout.row + 64);
}

function setVorticityRow(job: Leapfrog, j: i32, layer: i32, vorticity: usize): void {
  const row = job.layout.row;
  const psi = job.earlierPsi + offsetOf(job.layout, 0, j, layer);
  const out = turnOf(job, vorticity, j);
  setLaplacianRow(job, j, out, psi - row, psi, psi + row, 0, 1);
  joinEnds(job, out);
}

function setFrictionRow(
  job: Leapfrog,
  j: i32,
  layer: i32,
  friction: usize,
  vorticity: usize,
): void {
  const layout = job.layout;
  const out = turnOf(job, friction, j);
  const south = turnOf(job, vorticity, j - 1);
  const north = turnOf(job, vorticity, j + 1);
  const here = turnOf(job, vorticity, j);
  setLaplacianRow(job, j, out, south, here, north, job.viscosity, -job.biharmonic);
  const psi = job.earlierPsi + offsetOf(layout, 0, j, layer);
  if (layer === job.layers - 1) addRow(out, layout.width + VECTOR, splat(-job.bottomDrag), psi);
  joinEnds(job, out);
}

function tapRow(job: Leapfrog, j: i32, layer: i32, friction: usize): void {
  const tapped = job.tapped + offsetOf(job.layout, 0, j, layer);
  for (let item = itemsOf(job.taps, j); item < itemsOf(job.taps, j + 1); item += ITEM) {
    const x = <usize>columnOf(item) * REAL;
    store<Real>(tapped + x, load<Real>(turnOf(job, friction, j) + x));
  }
}

function addAdvectionAndFriction(job: Leapfrog, j: i32, layer: i32, friction: usize): void {
  const layout = job.layout;
  const row = layout.row;
  const offset = offsetOf(layout, 0, j, layer);
  const out = job.earlierQ + offset;
  const psi = job.psi + offset - REAL;
  const q = job.q + offset - REAL;
  const south = turnOf(job, friction, j - 1);
  const west = turnOf(job, friction, j) - REAL;
  const north = turnOf(job, friction, j + 1);
  const zonal = splat(job.span * job.inverseDx2);
  const meridional = splat(job.span * job.inverseDy2);
  const centre = splat(-2 * job.span * (job.inverseDx2 + job.inverseDy2));
  const factor = splat(job.span * job.jacobian);
  const gradient = splat(job.span * job.jacobian * job.rise);
  for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
    const damping = fivePoint(south + x, west + x, north + x, centre, zonal, meridional);
    const damped = add(get(out + x), damping);
    put(out + x, damped);
    putJacobian(out + x, damped, psi + x, q + x, row, factor, gradient);
  }
  if (layer < job.layers - 1 || job.relief === 0) return;
  const relief = job.relief + offsetOf(layout, 0, j, 0) - REAL;
  for (let x: usize = 0, end = layout.width; x < end; x += VECTOR)
    putJacobian(out + x, get(out + x), psi + x, relief + x, row, factor, splat(0));
}

/** Adds factor times the sources of one layer to row j of vertices. */
function addSourceRow(
  layout: Layout,
  first: usize,
  j: i32,
  layer: i32,
  out: usize,
  factor: f64,
): void {
  for (let at = first; at !== 0; at = changetype<CellSource>(at).next) {
    const source = changetype<CellSource>(at);
    if (source.layer !== layer) continue;
    const weight = splat((factor * source.weight) / 4);
    const north = source.cells + offsetOf(layout, 0, j, 0) - REAL;
    const south = north - layout.row;
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const west = add(get(south + x), get(north + x));
      const around = add(west, add(getNext(south + x), getNext(north + x)));
      put(out + x, add(get(out + x), mul(weight, around)));
    }
  }
}

function stepRow(job: Leapfrog, j: i32, layer: i32, friction: usize): void {
  const layout = job.layout;
  const offset = offsetOf(layout, 0, j, layer);
  const out = job.earlierQ + offset;
  addAdvectionAndFriction(job, j, layer, friction);
  addSourceRow(layout, job.sources, j, layer, out, job.span);
  if (job.rate !== 0) addRow(out, layout.width, splat(job.span), job.rate + offset);
  fillRuns(out, job.land, j, 0);
}

export function leap(job: Leapfrog, task: i32, scratch: usize): void {
  const layout = job.layout;
  const layer = task % job.layers;
  const first = (task / job.layers) * job.rowsPerTask;
  const end = min(first + job.rowsPerTask, layout.ny);
  const vorticity = scratch + 64;
  const friction = vorticity + 3 * (layout.row + 64);
  for (let j = first - 2; j < end + 2; j++) {
    setVorticityRow(job, j, layer, vorticity);
    if (j >= first) setFrictionRow(job, j - 1, layer, friction, vorticity);
    if (j > first && (j <= end || end === layout.ny)) tapRow(job, j - 1, layer, friction);
    if (j >= first + 2) stepRow(job, j - 2, layer, friction);
  }
}

@unmanaged
export class CellSources {
  layout: Layout;
  layers: i32;
  rate: usize;
  sources: usize;
}

/** Adds the sources alone to a rate. */
export function addCellSources(job: CellSources, task: i32): void {
  const layout = job.layout;
  const band = task / job.layers;
  const layer = task % job.layers;
  for (let j = band * layout.band; j < bandEnd(layout, band); j++)
    addSourceRow(layout, job.sources, j, layer, job.rate + offsetOf(layout, 0, j, layer), 1);
}
