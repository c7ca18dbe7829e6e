// Wave propagation in plain TypeScript, for a Riemann solver that has no kernel.
import { type Basin, type Field, InputError } from "@rossby/core";
import { runsOf, wrapColumn, wrapRow } from "@rossby/core/internal";
import { type RiemannSolver, roeMeans, type WaterState, type Wave } from "./riemann.ts";

export interface PlainMethod {
  solver: RiemannSolver;
  gravity: number;
  phi(theta: number): number;
}

const mirrored = ([h, m, n]: WaterState): WaterState => [h, -m, n];
const overlap = (a: WaterState, b: WaterState) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Σ weight · jump */
function sumOf(waves: readonly Wave[], weightOf: (wave: Wave, p: number) => number): WaterState {
  let [h, m, n] = [0, 0, 0];
  waves.forEach((wave, p) => {
    const weight = weightOf(wave, p);
    h += weight * wave.jump[0];
    m += weight * wave.jump[1];
    n += weight * wave.jump[2];
  });
  return [h, m, n];
}

/** Roe's waves along a face, whose jumps add up to a change. */
function wavesAlong([dh, dm, dn]: WaterState, { u, v, c }: ReturnType<typeof roeMeans>): Wave[] {
  const b1 = ((v + c) * dh - dn) / (2 * c);
  const b3 = dh - b1;
  return [
    { jump: [b1, b1 * u, b1 * (v - c)], speed: v - c },
    { jump: [0, dm - u * dh, 0], speed: v },
    { jump: [b3, b3 * u, b3 * (v + c)], speed: v + c },
  ];
}

/** One direction, whose cells are counted `along` and `across` it. */
interface Sweep {
  cells: number;
  /** The step over the spacing. */
  ratio: number;
  isWet(along: number, across: number): boolean;
  read(along: number, across: number): WaterState;
  add(along: number, across: number, factor: number, change: WaterState): void;
}

/** The states of the wet cells [begin, end) of a line, with two more at each end: mirrored behind a wall. */
function padded({ isWet, read }: Sweep, across: number, begin: number, end: number): WaterState[] {
  function stateAt(along: number): WaterState {
    if (along < begin && !isWet(begin - 1, across)) return mirrored(stateAt(2 * begin - 1 - along));
    if (along >= end && !isWet(end, across)) return mirrored(stateAt(2 * end - 1 - along));
    if (isWet(along, across)) return read(along, across);
    // The run goes on for just one cell beyond a periodic edge.
    return mirrored(read(along < begin ? along + 1 : along - 1, across));
  }
  return Array.from({ length: end - begin + 4 }, (_, n) => stateAt(begin - 2 + n));
}

/** Moves a change to a cell on to its neighbours across the sweep. A wall returns it mirrored. */
function sendSideways(
  sweep: Sweep,
  along: number,
  across: number,
  waves: Wave[],
  cross: number,
): void {
  for (const way of [-1, 1]) {
    const sent = sumOf(waves, ({ speed }) => Math.max(way * speed, 0));
    sweep.add(along, across, cross, sent);
    if (sweep.isWet(along, across + way)) sweep.add(along, across + way, -cross, sent);
    else sweep.add(along, across, -cross, [sent[0], sent[1], -sent[2]]);
  }
}

function propagateRun(
  method: PlainMethod,
  sweep: Sweep,
  cross: number,
  across: number,
  [begin, end]: number[],
): void {
  const { solver, gravity, phi } = method;
  const states = padded(sweep, across, begin, end);
  const fans = states.slice(1).map((right, n) => solver.solve(states[n], right, gravity));
  if (fans.some(({ length }) => length !== fans[0].length))
    throw new InputError("must give equally many waves at every face.", {
      key: ["scheme", "solver"],
    });
  for (let face = 1; face < fans.length - 1; face++) {
    const corrections = fans[face].map(({ jump, speed }, p) => {
      const upwind = fans[speed > 0 ? face - 1 : face + 1][p].jump;
      const theta = Math.max(overlap(upwind, jump) / overlap(jump, jump), 0);
      return Number.isFinite(theta)
        ? (Math.abs(speed) * (1 - Math.abs(speed) * sweep.ratio) * phi(theta)) / 2
        : 0;
    });
    const means = roeMeans(states[face], states[face + 1], gravity);
    for (const side of [-1, 1]) {
      const along = begin + face - (side < 0 ? 2 : 1);
      if (along < begin || along >= end) continue;
      const change = (times: number) =>
        sumOf(
          fans[face],
          ({ speed, viscosity = Math.abs(speed) }, p) =>
            (speed + side * viscosity) / 2 - side * times * corrections[p],
        );
      sweep.add(along, across, -sweep.ratio, change(1));
      sendSideways(sweep, along, across, wavesAlong(change(2), means), cross);
    }
  }
}

/** Adds to `out` what a step [s] changes in (h, hu, hv). */
export function propagatePlainly(
  method: PlainMethod,
  basin: Basin,
  out: Field,
  state: Field,
  step: number,
): void {
  const { grid } = basin;
  const { layerStride } = state.shape;
  const cross = step ** 2 / (2 * grid.dx * grid.dy);
  for (const zonal of [true, false]) {
    const [normal, tangential] = zonal
      ? [layerStride, 2 * layerStride]
      : [2 * layerStride, layerStride];
    const indexOf = (along: number, across: number) =>
      state.index(wrapColumn(grid, zonal ? along : across), wrapRow(grid, zonal ? across : along));
    const sweep: Sweep = {
      cells: zonal ? grid.nx : grid.ny,
      ratio: step / (zonal ? grid.dx : grid.dy),
      isWet: (along, across) => (zonal ? basin.isWet(along, across) : basin.isWet(across, along)),
      read(along, across) {
        const at = indexOf(along, across);
        return [state.values[at], state.values[at + normal], state.values[at + tangential]];
      },
      add(along, across, factor, change) {
        const at = indexOf(along, across);
        out.values[at] += factor * change[0];
        out.values[at + normal] += factor * change[1];
        out.values[at + tangential] += factor * change[2];
      },
    };
    for (let across = 0; across < (zonal ? grid.ny : grid.nx); across++) {
      const wet = Uint8Array.from({ length: sweep.cells }, (_, along) =>
        Number(sweep.isWet(along, across)),
      );
      for (const { begin, end } of runsOf(wet, wet.length, 0, 1))
        propagateRun(method, sweep, cross, across, [begin, end]);
    }
  }
}
