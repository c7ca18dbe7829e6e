import { type Basin, type Field, type FieldSpace, InputError } from "@rossby/core";
import { wrapColumn, wrapRow } from "@rossby/core/internal";
import { kernels } from "./kernels.generated.ts";

/** Particles in one task. */
const BATCH = 2048;
/** The numbers of the kernel's `Particle`: column, row, the shares a and b of the cell, and layer. */
const STRIDE = 5;
/** The share of a cell by which a position on the coast is reported on its wet side. */
const HAIR = 1e-9;

function openingsOf(basin: Basin): Int32Array {
  const { nx, ny } = basin.grid;
  return new Int32Array(nx * ny).map((_, n) => {
    const wet = (di: number, dj: number) => +basin.isWet((n % nx) + di, Math.floor(n / nx) + dj);
    return wet(-1, 0) + 2 * wet(1, 0) + 4 * wet(0, -1) + 8 * wet(0, 1);
  });
}

/** A wet cell that holds a point, given in cells, inside it or on its edge. */
function wetCellAt(basin: Basin, x: number, y: number): [number, number] | undefined {
  for (const j of [Math.floor(y), Math.ceil(y) - 1]) {
    for (const i of [Math.floor(x), Math.ceil(x) - 1]) if (basin.isWet(i, j)) return [i, j];
  }
  return undefined;
}

/**
 * Points that drift with u = −ψ_y, v = ψ_x, where ψ is bilinear between the vertices of a basin.
 * Their paths in a steady flow are exact, so they keep their ψ and never cross a coast.
 */
export class Particles {
  /** All there is to know of them. A checkpoint saves and restores it in place. */
  readonly state: Float64Array;
  readonly #move: (psi: Field, duration: number, begin: number, end: number) => void;

  /** Makes room for some particles. `place` each before it moves. */
  constructor(
    readonly space: FieldSpace,
    readonly count: number,
  ) {
    const { workspace, basin, grid, layout } = space;
    const library = workspace.load(kernels);
    const particles = workspace.doubles(STRIDE * count);
    const job = library.record("Drift", {
      layout,
      particles,
      openings: workspace.integers(openingsOf(basin)),
      batch: BATCH,
      inverseArea: 1 / (grid.dx * grid.dy),
    });
    this.state = particles.values;
    this.#move = (psi, duration, begin, end) =>
      library.run(
        "drift",
        job.set({ psi, duration, begin, end }),
        Math.ceil((end - begin) / BATCH),
      );
  }

  /** Puts particle n at a point of the sea [m], in a layer counted from 0. */
  place(n: number, x: number, y: number, layer = 0): void {
    const { basin, grid, layers } = this.space;
    const { nx, ny, lx, ly, dx, dy } = grid;
    if (!(Number.isInteger(layer) && layer >= 0 && layer < layers)) {
      throw new RangeError(`There is no layer ${layer} among ${layers}, counted from 0.`);
    }
    if (!(x >= 0 && x <= lx && y >= 0 && y <= ly)) {
      throw new InputError(`x = ${x} m, y = ${y} m is outside the box of ${lx} m × ${ly} m.`);
    }
    const [column, row] = [Math.min(x / dx, nx), Math.min(y / dy, ny)];
    const cell = wetCellAt(basin, column, row);
    if (!cell) throw new InputError(`x = ${x} m, y = ${y} m is on land.`);
    this.state.set([...cell, column - cell[0], row - cell[1], layer], STRIDE * n);
  }

  /**
   * Moves the particles [begin, end) for some time [s] in the steady flow of ψ on vertices, which
   * must be constant along each coast. ψ at the middle of each step gives second order in time.
   */
  advance(psi: Field, duration: number, begin = 0, end = this.count): void {
    if (!(duration >= 0 && Number.isFinite(duration) && begin >= 0 && end <= this.count)) {
      throw new RangeError(`Particles ${begin} to ${end} cannot move for ${duration} s.`);
    }
    if (end > begin) this.#move(psi, duration, begin, end);
  }

  /** Where they are [m]. They keep counting past periodic ends, so they tell the way travelled. */
  positions(): { x: Float64Array; y: Float64Array } {
    const { state, count, space } = this;
    const { dx, dy } = space.grid;
    const [x, y] = [new Float64Array(count), new Float64Array(count)];
    for (let n = 0, at = 0; n < count; n++, at += STRIDE) {
      x[n] = (state[at] + state[at + 2]) * dx;
      y[n] = (state[at + 1] + state[at + 3]) * dy;
      if (space.basin.isWet(Math.floor(x[n] / dx), Math.floor(y[n] / dy))) continue;
      x[n] += HAIR * (0.5 - state[at + 2]) * dx;
      y[n] += HAIR * (0.5 - state[at + 3]) * dy;
    }
    return { x, y };
  }

  /** The flow where they are: ψ [m²/s], u and v [m/s]. */
  sample(field: Field): Record<"psi" | "u" | "v", Float64Array> {
    const { state, count, space } = this;
    const [psi, u, v] = [0, 1, 2].map(() => new Float64Array(count));
    const { values, shape } = field;
    for (let n = 0, at = 0; n < count; n++, at += STRIDE) {
      const [a, b] = [state[at + 2], state[at + 3]];
      const below = field.index(
        wrapColumn(space.grid, state[at]),
        wrapRow(space.grid, state[at + 1]),
        state[at + 4],
      );
      const above = below + shape.rowStride;
      const [south, north] = [values[below + 1] - values[below], values[above + 1] - values[above]];
      const rise = values[above] - values[below] + a * (north - south);
      psi[n] = values[below] + a * south + b * rise;
      u[n] = -rise / space.grid.dy;
      v[n] = (south + b * (north - south)) / space.grid.dx;
    }
    return { psi, u, v };
  }
}
