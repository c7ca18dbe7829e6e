// What a mixed layer's flow and diffusion do to a field c on cells:
//
//   M = −∇·(u cⁿ) + ∇²G,   G = (K₂ − K₄ ∇²) cⁿ⁻¹,   u = (−ψ_y + e τy, ψ_x − e τx).
//
// Fluxes are centred, and none crosses a face that has a dry cell on either side.
import { bandEnd, Layout, offsetOf } from "../../../packages/core/kernels/layout";
import {
  add,
  get,
  getNext,
  getSecond,
  mul,
  put,
  REAL,
  splat,
  sub,
  VECTOR,
} from "../../../packages/core/kernels/simd";

@unmanaged
export class Transport {
  layout: Layout;
  present: usize;
  earlier: usize;
  /** It gets M. */
  next: usize;
  /** 1 in wet cells and 0 in dry ones, wrapped. */
  wet: usize;
  psi: usize;
  stressX: usize;
  stressY: usize;
  /** For a wall that is open, a row of the value beyond it. For a closed one, 0. */
  southernGhost: usize;
  northernGhost: usize;
  /** e = 1 / (f0 H) */
  ekman: f64;
  inverseDx: f64;
  inverseDy: f64;
  diffusivity: f64;
  biharmonic: f64;
}

/** The ghosts that stand for row j, or 0. @inline */
function ghostOf(job: Transport, j: i32): usize {
  return j < 0 ? job.southernGhost : j >= job.layout.ny ? job.northernGhost : 0;
}

/** @inline */
function valuesOf(job: Transport, field: usize, j: i32): usize {
  const ghost = ghostOf(job, j);
  return ghost === 0 ? field + offsetOf(job.layout, 0, j, 0) : ghost;
}

/** The row itself, or for ghosts the one that they lie beside. @inline */
function innerRow(job: Transport, j: i32): i32 {
  return ghostOf(job, j) === 0 ? j : j < 0 ? 0 : job.layout.ny - 1;
}

/** @inline */
function wetOf(job: Transport, j: i32): usize {
  return job.wet + offsetOf(job.layout, 0, innerRow(job, j), 0);
}

/** G on row j, and one cell past each end. Ghosts have the ∇² of the cells beside them. */
function setPotential(job: Transport, j: i32, out: usize): void {
  const inner = innerRow(job, j);
  const own = valuesOf(job, job.earlier, j) - REAL;
  const west = valuesOf(job, job.earlier, inner) - 2 * REAL;
  const south = valuesOf(job, job.earlier, inner - 1) - REAL;
  const north = valuesOf(job, job.earlier, inner + 1) - REAL;
  const wetWest = wetOf(job, inner) - 2 * REAL;
  const wetSouth = wetOf(job, inner - 1) - REAL;
  const wetNorth = wetOf(job, inner + 1) - REAL;
  const diffusivity = splat(job.diffusivity);
  const zonal = splat(job.biharmonic * job.inverseDx * job.inverseDx);
  const meridional = splat(job.biharmonic * job.inverseDy * job.inverseDy);
  for (let x: usize = 0, end = job.layout.width + 2 * REAL; x < end; x += VECTOR) {
    const value = getNext(west + x);
    const alongX = add(
      mul(get(wetWest + x), sub(get(west + x), value)),
      mul(getSecond(wetWest + x), sub(getSecond(west + x), value)),
    );
    const alongY = add(
      mul(get(wetSouth + x), sub(get(south + x), value)),
      mul(get(wetNorth + x), sub(get(north + x), value)),
    );
    const curvature = add(mul(zonal, alongX), mul(meridional, alongY));
    put(out - REAL + x, sub(mul(diffusivity, get(own + x)), curvature));
  }
}

/** The flux over dy through the southern faces of row j, given G on both sides of them. */
function setNorthwardFlux(job: Transport, j: i32, out: usize, behind: usize, ahead: usize): void {
  const offset = offsetOf(job.layout, 0, j, 0);
  const psi = job.psi + offset;
  const stress = job.stressX + offset;
  const south = valuesOf(job, job.present, j - 1);
  const north = valuesOf(job, job.present, j);
  const wetSouth = wetOf(job, j - 1);
  const wetNorth = wetOf(job, j);
  const geostrophic = splat((job.inverseDx * job.inverseDy) / 2);
  const ekman = splat((job.ekman * job.inverseDy) / 4);
  const diffusive = splat(job.inverseDy * job.inverseDy);
  for (let x: usize = 0, end = job.layout.width; x < end; x += VECTOR) {
    const flow = sub(
      mul(geostrophic, sub(getNext(psi + x), get(psi + x))),
      mul(ekman, add(get(stress + x), getNext(stress + x))),
    );
    const carried = mul(flow, add(get(south + x), get(north + x)));
    const flux = sub(carried, mul(diffusive, sub(get(ahead + x), get(behind + x))));
    put(out + x, mul(mul(get(wetSouth + x), get(wetNorth + x)), flux));
  }
}

/** The flux over dx through the western faces of row j, and through the last eastern one. */
function setEastwardFlux(job: Transport, j: i32, out: usize, potential: usize): void {
  const row = job.layout.row;
  const offset = offsetOf(job.layout, 0, j, 0);
  const psi = job.psi + offset;
  const stress = job.stressY + offset;
  const values = job.present + offset - REAL;
  const wet = job.wet + offset - REAL;
  const behind = potential - REAL;
  const geostrophic = splat((job.inverseDx * job.inverseDy) / 2);
  const ekman = splat((job.ekman * job.inverseDx) / 4);
  const diffusive = splat(job.inverseDx * job.inverseDx);
  for (let x: usize = 0, end = job.layout.width + REAL; x < end; x += VECTOR) {
    const flow = add(
      mul(geostrophic, sub(get(psi + x), get(psi + x + row))),
      mul(ekman, add(get(stress + x), get(stress + x + row))),
    );
    const carried = mul(flow, add(get(values + x), getNext(values + x)));
    const flux = sub(carried, mul(diffusive, sub(getNext(behind + x), get(behind + x))));
    put(out + x, mul(mul(get(wet + x), getNext(wet + x)), flux));
  }
}

/** Sets `next` to M in one band of rows. It needs five rows of scratch. */
export function transportBand(job: Transport, band: i32, scratch: usize): void {
  const layout = job.layout;
  const stride = layout.row + 64;
  const eastward = scratch + 64;
  const potentials = eastward + stride;
  const fluxes = potentials + 2 * stride;
  const first = band * layout.band;
  setPotential(job, first - 1, potentials + <usize>((first + 1) & 1) * stride);
  for (let j = first; j <= bandEnd(layout, band); j++) {
    const turn = <usize>(j & 1) * stride;
    const behind = potentials + stride - turn;
    const south = fluxes + stride - turn;
    const north = fluxes + turn;
    setPotential(job, j, potentials + turn);
    setNorthwardFlux(job, j, north, behind, potentials + turn);
    if (j > first) {
      setEastwardFlux(job, j - 1, eastward, behind);
      const out = job.next + offsetOf(layout, 0, j - 1, 0);
      for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
        const alongX = sub(get(eastward + x), getNext(eastward + x));
        put(out + x, add(alongX, sub(get(south + x), get(north + x))));
      }
    }
  }
}
