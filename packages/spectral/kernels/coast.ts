// The solution at the coast points, and the charges there, in the space of x wavenumbers. A row
// of a strip stays in registers while the row's points go by.
import { columnOf, detailOf, ITEM, itemsOf } from "../../core/kernels/layout";
import { add, get, mul, put, splat, sumOfLanes, VECTOR } from "../../core/kernels/simd";
import { Helmholtz, STRIP } from "./helmholtz";

/** The weights of a strip, for the first column that has a coast point. @inline */
function wavesOf(problem: Helmholtz, strip: i32): usize {
  return problem.waves + <usize>((strip % problem.strips) * problem.waveRows) * STRIP;
}

/** Stores what row j of a strip adds to the solution at each of that row's coast points. */
export function probeRow(problem: Helmholtz, strip: i32, j: i32, row: usize): void {
  const first = itemsOf(problem.coast, j);
  const end = itemsOf(problem.coast, j + 1);
  const parts = problem.coastParts + <usize>(strip * problem.coastCount) * 8;
  if (first === end) return;
  const waves = wavesOf(problem, strip);
  const u0 = v128.load(row, 0);
  const u1 = v128.load(row, 16);
  const u2 = v128.load(row, 32);
  const u3 = v128.load(row, 48);
  const u4 = v128.load(row, 64);
  const u5 = v128.load(row, 80);
  const u6 = v128.load(row, 96);
  const u7 = v128.load(row, 112);
  for (let point = first; point < end; point += ITEM) {
    const wave = waves + <usize>columnOf(point) * STRIP;
    const a = add(mul(u0, v128.load(wave, 0)), mul(u1, v128.load(wave, 16)));
    const b = add(mul(u2, v128.load(wave, 32)), mul(u3, v128.load(wave, 48)));
    const c = add(mul(u4, v128.load(wave, 64)), mul(u5, v128.load(wave, 80)));
    const d = add(mul(u6, v128.load(wave, 96)), mul(u7, v128.load(wave, 112)));
    const part = parts + <usize>detailOf(point) * 8;
    store<f64>(part, sumOfLanes(add(add(a, b), add(c, d))));
  }
}

/** Adds to row j of a strip the charges of that row's coast points. */
export function chargeRow(problem: Helmholtz, strip: i32, j: i32, row: usize): void {
  const first = itemsOf(problem.coast, j);
  const end = itemsOf(problem.coast, j + 1);
  const charges = problem.charges + <usize>(strip / problem.strips) * problem.chargeStride;
  if (first < end) {
    const waves = wavesOf(problem, strip);
    let r0 = v128.load(row, 0);
    let r1 = v128.load(row, 16);
    let r2 = v128.load(row, 32);
    let r3 = v128.load(row, 48);
    let r4 = v128.load(row, 64);
    let r5 = v128.load(row, 80);
    let r6 = v128.load(row, 96);
    let r7 = v128.load(row, 112);
    for (let point = first; point < end; point += ITEM) {
      const wave = waves + <usize>columnOf(point) * STRIP;
      const charge = splat(load<f64>(charges + <usize>detailOf(point) * 8));
      r0 = add(r0, mul(charge, v128.load(wave, 0)));
      r1 = add(r1, mul(charge, v128.load(wave, 16)));
      r2 = add(r2, mul(charge, v128.load(wave, 32)));
      r3 = add(r3, mul(charge, v128.load(wave, 48)));
      r4 = add(r4, mul(charge, v128.load(wave, 64)));
      r5 = add(r5, mul(charge, v128.load(wave, 80)));
      r6 = add(r6, mul(charge, v128.load(wave, 96)));
      r7 = add(r7, mul(charge, v128.load(wave, 112)));
    }
    v128.store(row, r0, 0);
    v128.store(row, r1, 16);
    v128.store(row, r2, 32);
    v128.store(row, r3, 48);
    v128.store(row, r4, 64);
    v128.store(row, r5, 80);
    v128.store(row, r6, 96);
    v128.store(row, r7, 112);
  }
  // A charge that is not finite must leave nothing in the last strip's padding.
  const width = problem.layout.width - <usize>(strip % problem.strips) * STRIP;
  for (let k = width; k < STRIP; k += VECTOR) put(row + k, splat(0));
}

/** Sets the charges of one mode to minus the open box's solution at the coast. */
export function sumCoast(problem: Helmholtz, task: i32): void {
  const length = <usize>problem.coastCount * 8;
  const parts = problem.coastParts + <usize>(task * problem.strips) * length;
  const charges = problem.charges + <usize>task * problem.chargeStride;
  for (let point: usize = 0; point < length; point += 8) store<f64>(charges + point, 0);
  for (let strip = 0; strip < problem.strips; strip++) {
    const part = parts + <usize>strip * length;
    for (let point: usize = 0; point < length; point += 8)
      store<f64>(charges + point, load<f64>(charges + point) - load<f64>(part + point));
  }
}

/** Adds to the charges of one mode those that raise its islands. */
export function raiseIslands(problem: Helmholtz, task: i32): void {
  const length = problem.chargeStride;
  const charges = problem.charges + <usize>task * length;
  for (let n = task * problem.islandCount; n < (task + 1) * problem.islandCount; n++) {
    const rise = v128.load_splat<f64>(problem.islandRises + <usize>n * 8);
    const unit = problem.islandCharges + <usize>n * length;
    for (let x: usize = 0; x < length; x += VECTOR)
      put(charges + x, f64x2.add(get(charges + x), f64x2.mul(rise, get(unit + x))));
  }
}
