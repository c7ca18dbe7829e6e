// −J(ψ, q + G y) on vertices, in the form of Arakawa (1966) that keeps energy and enstrophy.
// A task is one band of rows of one layer.
import { bandEnd, Layout, offsetOf } from "../../core/kernels/layout";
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
} from "../../core/kernels/simd";

@unmanaged
export class Jacobian {
  layout: Layout;
  layers: i32;
  tendency: usize;
  /** 0 if only G y is advected. */
  q: usize;
  psi: usize;
  /** G dy */
  rise: f64;
  /** −1 / (12 dx dy) */
  factor: f64;
}

/** 12 dx dy J(ψ, y/dy), from the eastward differences of ψ in three rows. */
function ofGradient(south: v128, middle: v128, north: v128): v128 {
  return add(mul(splat(4), middle), add(north, south));
}

/** The difference across a point, given the address of its western neighbour. */
function across(west: usize): v128 {
  return sub(getSecond(west), get(west));
}

/**
 * out = start + 12 dx dy (factor J(ψ, q) + gradient J(ψ, y/dy)): each neighbour's q, times the flow
 * towards it. `psi` and `q` are the addresses of the western neighbour.
 *
 * V8 does all the loads that precede a store before any of its arithmetic. So a part of the sum is
 * stored on the way, which keeps the values in registers.
 */
export function putJacobian(
  out: usize,
  start: v128,
  psi: usize,
  q: usize,
  row: usize,
  factor: v128,
  gradient: v128,
): void {
  const east = getSecond(psi);
  const west = get(psi);
  const northEast = getSecond(psi + row);
  const northWest = get(psi + row);
  const southEast = getSecond(psi - row);
  const southWest = get(psi - row);
  const v = sub(east, west);
  const vNorth = add(v, sub(northEast, northWest));
  const vSouth = add(v, sub(southEast, southWest));
  const meridional = sub(mul(getNext(q + row), vNorth), mul(getNext(q - row), vSouth));
  const planetary = mul(gradient, add(add(v, v), add(vNorth, vSouth)));
  const partial = add(start, add(mul(factor, meridional), planetary));
  put(out, partial);

  const north = getNext(psi + row);
  const south = getNext(psi - row);
  const u = sub(south, north);
  const zonal = sub(
    mul(getSecond(q), add(u, sub(southEast, northEast))),
    mul(get(q), add(u, sub(southWest, northWest))),
  );
  put(out, zonal);

  const above = add(mul(getSecond(q + row), sub(east, north)), mul(get(q + row), sub(north, west)));
  const below = add(mul(getSecond(q - row), sub(south, east)), mul(get(q - row), sub(west, south)));
  put(out, add(partial, mul(factor, add(zonal, add(above, below)))));
}

export function arakawa(job: Jacobian, task: i32): void {
  const layout = job.layout;
  const band = task / job.layers;
  const row = layout.row;
  const width = layout.width;
  const factor = splat(job.factor);
  const gradient = splat(job.factor * job.rise);
  for (let j = band * layout.band; j < bandEnd(layout, band); j++) {
    const offset = offsetOf(layout, 0, j, task % job.layers);
    const out = job.tendency + offset;
    const psi = job.psi + offset - REAL;
    const q = job.q + offset - REAL;
    if (job.q === 0) {
      for (let x: usize = 0; x < width; x += VECTOR) {
        const flow = ofGradient(across(psi + x - row), across(psi + x), across(psi + x + row));
        put(out + x, mul(gradient, flow));
      }
    } else {
      for (let x: usize = 0; x < width; x += VECTOR)
        putJacobian(out + x, splat(0), psi + x, q + x, row, factor, gradient);
    }
  }
}
