// The stages of Heun's method for the forces on the flow, at a frozen depth. A task is one band of rows.
import { bandEnd, Layout, offsetOf } from "../../../packages/core/kernels/layout";
import { Real } from "../../../packages/core/kernels/precision";
import {
  add,
  div,
  get,
  mul,
  put,
  REAL,
  splat,
  square,
  sub,
  VECTOR,
} from "../../../packages/core/kernels/simd";

/** Velocities, forces and rates have two layers, for x and y. */
@unmanaged
export class Stage {
  layout: Layout;
  /** h, hu and hv. The second stage writes the last two. */
  state: usize;
  /** The velocity at the start of the step, and Euler's estimate at its end, which the first stage writes. */
  start: usize;
  estimate: usize;
  second: i32;
  /** [m/s²] */
  force: usize;
  /** [1/s]: the linear drag and the middle of the viscous stencil, with what walls add to it. */
  damping: usize;
  /** ν/dx² and ν/dy² */
  spreadX: f64;
  spreadY: f64;
  quadraticDrag: f64;
  /** f in the first row, and what it gains in a row. */
  southernF: f64;
  fPerRow: f64;
  step: f64;
}

/** ν∇²u − r u + F, for one component, which is zero on land. */
function push(
  velocity: usize,
  force: usize,
  damping: v128,
  row: usize,
  spreadX: v128,
  spreadY: v128,
): v128 {
  const inX = mul(spreadX, add(get(velocity - REAL), get(velocity + REAL)));
  const inY = mul(spreadY, add(get(velocity - row), get(velocity + row)));
  return add(get(force), sub(add(inX, inY), mul(damping, get(velocity))));
}

/** u_t = f v + ν∇²u − (r + C |u|/h) u + F_u,   v_t = −f u + ν∇²v − (r + C |u|/h) v + F_v */
export function heunStage(job: Stage, task: i32): void {
  const layout = job.layout;
  const layer = layout.layer;
  const row = layout.row;
  const state = job.state;
  const start = job.start;
  const force = job.force;
  const damping = job.damping;
  const second = job.second !== 0;
  const from = second ? job.estimate : start;
  const spreadX = splat(job.spreadX);
  const spreadY = splat(job.spreadY);
  const step = splat(job.step);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    const f = splat(job.southernF + job.fPerRow * j);
    for (let at = offsetOf(layout, 0, j, 0), end = at + layout.width; at < end; at += VECTOR) {
      const h = get(state + at);
      const wet = v128.gt<Real>(h, splat(0));
      const u = get(from + at);
      const v = get(from + layer + at);
      let drag = splat(0);
      if (job.quadraticDrag > 0)
        drag = div(mul(splat(job.quadraticDrag), v128.sqrt<Real>(add(square(u), square(v)))), h);
      const pushX = push(
        from + at,
        force + at,
        add(drag, get(damping + at)),
        row,
        spreadX,
        spreadY,
      );
      const pushY = push(
        from + layer + at,
        force + layer + at,
        add(drag, get(damping + layer + at)),
        row,
        spreadX,
        spreadY,
      );
      const nextU = v128.and(wet, add(u, mul(step, add(pushX, mul(f, v)))));
      const nextV = v128.and(wet, add(v, mul(step, sub(pushY, mul(f, u)))));
      if (second) {
        const halfDepth = mul(splat(0.5), h);
        put(state + layer + at, mul(halfDepth, add(get(start + at), nextU)));
        put(state + 2 * layer + at, mul(halfDepth, add(get(start + layer + at), nextV)));
      } else {
        put(job.estimate + at, nextU);
        put(job.estimate + layer + at, nextV);
      }
    }
  }
}
