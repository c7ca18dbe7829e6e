// Riemann solvers for shallow water, as plain formulas.

/** The depth h [m] and the momenta hu across a face and hv along it [m²/s], or a jump in them. */
export type WaterState = readonly [depth: number, normal: number, tangential: number];

/** One part of a jump, and its speed. */
export interface Wave {
  jump: WaterState;
  /** [m/s], from left to right. */
  speed: number;
  /** What stands for |speed| in the first-order flux, as in an entropy fix. Default: |speed|. */
  viscosity?: number | undefined;
}

/** Splits the jump between two states of shallow water into waves. */
export interface RiemannSolver {
  readonly name: string;
  /**
   * The waves between two states: always equally many, from the slowest to the fastest. The scheme
   * conserves mass and momentum if Σ speed · jump is the jump in the flux, and keeps walls closed if
   * the solver treats left and right alike.
   */
  solve(left: WaterState, right: WaterState, gravity: number): readonly Wave[];
}

/** Roe's means at a face: the velocities weighted by √h, and c = √(g h). */
export function roeMeans(left: WaterState, right: WaterState, gravity: number) {
  const [rootL, rootR] = [Math.sqrt(left[0]), Math.sqrt(right[0])];
  return {
    u: (left[1] / rootL + right[1] / rootR) / (rootL + rootR),
    v: (left[2] / rootL + right[2] / rootR) / (rootL + rootR),
    c: Math.sqrt((gravity * (left[0] + right[0])) / 2),
  };
}

/** u + sign · √(g h) */
const speedIn = (state: WaterState, gravity: number, sign: number) =>
  state[1] / state[0] + sign * Math.sqrt(gravity * state[0]);

function solveRoe(left: WaterState, right: WaterState, gravity: number): Wave[] {
  const { u, v, c } = roeMeans(left, right, gravity);
  const [dh, dm, dn] = [right[0] - left[0], right[1] - left[1], right[2] - left[2]];
  const gravityWave = (a: number, sign: number): Wave => {
    const speed = u + sign * c;
    const spread = Math.max(
      speed - speedIn(left, gravity, sign),
      speedIn(right, gravity, sign) - speed,
    );
    const viscosity =
      Math.abs(speed) < spread ? (speed ** 2 + spread ** 2) / (2 * spread) : Math.abs(speed);
    return { jump: [a, a * speed, a * v], speed, viscosity };
  };
  const a1 = ((u + c) * dh - dm) / (2 * c);
  return [gravityWave(a1, -1), { jump: [0, 0, dn - v * dh], speed: u }, gravityWave(dh - a1, 1)];
}

function solveHlle(left: WaterState, right: WaterState, gravity: number): Wave[] {
  const { u, v, c } = roeMeans(left, right, gravity);
  const slowest = Math.min(speedIn(left, gravity, -1), u - c);
  const fastest = Math.max(speedIn(right, gravity, 1), u + c);
  const [dh, dm, dn] = [right[0] - left[0], right[1] - left[1], right[2] - left[2]];
  const toMiddle = (jump: number, fluxJump: number) =>
    (fastest * jump - fluxJump) / (fastest - slowest);
  const first: WaterState = [
    toMiddle(dh, dm),
    toMiddle(dm, (c * c - u * u) * dh + 2 * u * dm),
    toMiddle(dn, u * (dn - v * dh) + v * dm),
  ];
  return [
    { jump: first, speed: slowest },
    { jump: [dh - first[0], dm - first[1], dn - first[2]], speed: fastest },
  ];
}

/** The formulas that have kernels, by the numbers that those know them by. */
export const KERNEL_SOLVERS: readonly RiemannSolver["solve"][] = [solveRoe, solveHlle];

/** Roe's (1981) three waves, with the entropy fix of Harten and Hyman (1983). */
export const roe = (): RiemannSolver => ({ name: "roe", solve: solveRoe });

/** The two waves of Einfeldt (1988). It smears shear, and copes better with nearly dry water. */
export const hlle = (): RiemannSolver => ({ name: "hlle", solve: solveHlle });
