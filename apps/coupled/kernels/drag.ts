// The quadratic drag on the wind u_m of a mixed layer, given the geostrophic wind u above it:
//
//   τ = C |u_m| / (1 + m²) · (u − m v, v + m u),   m = a |u_m|,   a = C / (H f0),
//   |u_m|² = 2 |u|² / (1 + √(1 + 4 a² |u|²)).
//
// τ is a stress over the air's density, on vertices. A task is one band of rows.
import { bandEndOf, Layout, offsetOf } from "../../../packages/core/kernels/layout";
import { fillRuns } from "../../../packages/core/kernels/rows";
import {
  add,
  div,
  get,
  mul,
  put,
  REAL,
  root,
  splat,
  square,
  sub,
  VECTOR,
} from "../../../packages/core/kernels/simd";

@unmanaged
export class Drag {
  layout: Layout;
  psi: usize;
  windX: usize;
  windY: usize;
  stressX: usize;
  stressY: usize;
  /** Row list of the runs of vertices that are not interior. */
  land: usize;
  /** C, times any factor on the stress. */
  coefficient: f64;
  /** a */
  turning: f64;
  inverseDx: f64;
  inverseDy: f64;
  /** The speed at each wall, as a share of that half a cell from it. */
  southernSlip: f64;
  northernSlip: f64;
}

/** stress = kept · stress + coefficient · τ/C, for the wind (u, v). */
function addDrag(
  stressX: usize,
  stressY: usize,
  kept: v128,
  u: v128,
  v: v128,
  coefficient: v128,
  turning: v128,
): void {
  const one = splat(1);
  const twice = mul(splat(2), add(square(u), square(v)));
  const stretch = add(one, root(add(one, mul(mul(splat(2), square(turning)), twice))));
  const speed = root(div(twice, stretch));
  const m = mul(turning, speed);
  const factor = div(mul(coefficient, speed), add(one, square(m)));
  put(stressX, add(mul(kept, get(stressX)), mul(factor, sub(u, mul(m, v)))));
  put(stressY, add(mul(kept, get(stressY)), mul(factor, add(v, mul(m, u)))));
}

/** Sets the wind and the stress from the ψ of a channel. */
export function dragOfWind(job: Drag, task: i32): void {
  const layout = job.layout;
  const coefficient = splat(job.coefficient);
  const turning = splat(job.turning);
  const zonal = splat(job.inverseDx / 2);
  for (let j = task * layout.band; j < bandEndOf(layout, task, layout.ny + 1); j++) {
    const offset = offsetOf(layout, 0, j, 0);
    const psi = job.psi + offset;
    const south = j > 0 ? psi - layout.row : psi;
    const north = j < layout.ny ? psi + layout.row : psi;
    const share = j === 0 ? job.southernSlip : j === layout.ny ? job.northernSlip : 0.5;
    const meridional = splat(share * job.inverseDy);
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const u = mul(meridional, sub(get(south + x), get(north + x)));
      const v = mul(zonal, sub(get(psi + x + REAL), get(psi + x - REAL)));
      const at = offset + x;
      put(job.windX + at, u);
      put(job.windY + at, v);
      addDrag(job.stressX + at, job.stressY + at, splat(0), u, v, coefficient, turning);
    }
  }
}

/** Sets the stress to τ(wind − current) − τ(wind) at the interior vertices of an ocean with some ψ. */
export function correctForCurrent(job: Drag, task: i32): void {
  const layout = job.layout;
  const row = layout.row;
  const coefficient = splat(job.coefficient);
  const opposite = splat(-job.coefficient);
  const turning = splat(job.turning);
  const zonal = splat(job.inverseDx / 2);
  const meridional = splat(job.inverseDy / 2);
  for (let j = task * layout.band; j < bandEndOf(layout, task, layout.ny + 1); j++) {
    const offset = offsetOf(layout, 0, j, 0);
    const psi = job.psi + offset;
    const stressX = job.stressX + offset;
    const stressY = job.stressY + offset;
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const u = get(job.windX + offset + x);
      const v = get(job.windY + offset + x);
      const pastX = sub(u, mul(meridional, sub(get(psi + x - row), get(psi + x + row))));
      const pastY = sub(v, mul(zonal, sub(get(psi + x + REAL), get(psi + x - REAL))));
      addDrag(stressX + x, stressY + x, splat(0), u, v, opposite, turning);
      addDrag(stressX + x, stressY + x, splat(1), pastX, pastY, coefficient, turning);
    }
    fillRuns(stressX, job.land, j, 0);
    fillRuns(stressY, job.land, j, 0);
  }
}
