// The second part of a split step: rotation, friction and given forces, at a frozen depth.
import { type Field, requireKnownOptions, requireNumber, type Walls } from "@rossby/core";
import { SIDES, slipLengthOf } from "@rossby/core/internal";
import type { Flow } from "./flow.ts";
import { kernels } from "./kernels.generated.ts";
import type { ShallowWaterOptions } from "./options.ts";
import type { Sea } from "./sea.ts";
import { type Push, pushesOf } from "./wind.ts";

export interface Forces {
  /** The longest step [s] that is stable and accurate for a flow. */
  longestStep(flow: Flow): number;
  /** Changes the momentum over a step [s] between two times. The flow must then be measured. */
  apply(flow: Flow, step: number, from: number, to: number): void;
}

/** Heun's method amplifies an inertial oscillation by (f Δt)⁴/8 in a step, so f Δt stays below this. */
const INERTIAL_PHASE = 0.1;
/** It is stable up to a rate of decay of 2/Δt, but hardly damps there. */
const DECAY_IN_A_STEP = 1.5;

/**
 * The rates [1/s] at which friction takes a cell's own u and v. Behind a wall stands minus the normal
 * velocity, and (2α − d)/(2α + d) times the tangential one, for a slip length α and a spacing d.
 */
function dampingOf({ space }: Sea, viscosity: number, drag: number, walls: Walls): Field {
  const { nx, ny, dx, dy } = space.grid;
  const rates = new Float64Array(2 * nx * ny).fill(drag);
  for (const { name, di, dj } of SIDES) {
    const spacing = di === 0 ? dy : dx;
    const spread = viscosity / spacing ** 2;
    const grip = (2 * spacing) / (2 * slipLengthOf(walls, name) + spacing);
    const [normal, tangential] = di === 0 ? [nx * ny, 0] : [0, nx * ny];
    for (let n = 0; n < nx * ny; n++) {
      const open = space.basin.isWet((n % nx) - di, Math.floor(n / nx) - dj);
      rates[normal + n] += spread * (open ? 1 : 2);
      rates[tangential + n] += spread * (open ? 1 : grip);
    }
  }
  return space.create("cell", 2).write(rates);
}

/** Prepares the sum of some pushes at a time [s]. */
function bindPushes({ space }: Sea, pushes: readonly Push[]): (time: number) => Field {
  const force = space.create("cell", 2);
  const cells = space.basin.wet.length;
  const sum = new Float64Array(2 * cells);
  const steady = pushes.every(({ field }) => field.steady);
  let latest: number | undefined;
  return (time) => {
    if (time === latest || (steady && latest !== undefined)) return force;
    sum.fill(0);
    for (const { layer, factor, field } of pushes) {
      const values = field.at(time);
      for (let n = 0, at = layer * cells; n < cells; n++) sum[at++] += factor * values[n];
    }
    latest = time;
    return force.write(sum);
  };
}

/** Gives nothing if there are no forces. */
export function forcesOf(sea: Sea, options: ShallowWaterOptions): Forces | undefined {
  const { friction = {} } = options;
  const { space, planet } = sea;
  const { dx, dy, ly } = space.grid;
  const names = ["viscosity", "bottomDrag", "quadraticDrag"] as const;
  requireKnownOptions(friction, [...names, "walls"], ["friction"]);
  const [viscosity, drag, quadraticDrag] = names.map((name) =>
    requireNumber(friction[name] ?? 0, "nonNegative", ["friction", name]),
  );
  const pushes = pushesOf(sea, options);
  const rotation = Math.abs(planet.f0) + (Math.abs(planet.beta) * ly) / 2;
  if (pushes.length + rotation + viscosity + drag + quadraticDrag === 0) return undefined;

  const library = space.workspace.load(kernels);
  const estimate = space.create("cell", 2);
  const forceAt = bindPushes(sea, pushes);
  const [spreadX, spreadY] = [viscosity / dx ** 2, viscosity / dy ** 2];
  const job = library.record("Stage", {
    layout: space.layout,
    estimate,
    force: forceAt(0),
    damping: dampingOf(sea, viscosity, drag, friction.walls ?? "free-slip"),
    ...{ spreadX, spreadY, quadraticDrag },
    southernF: planet.f0 + (planet.beta * (dy - ly)) / 2,
    fPerRow: planet.beta * dy,
  });
  const decay = 4 * (spreadX + spreadY) + drag;
  return {
    longestStep: ({ shear }) =>
      Math.min(INERTIAL_PHASE / rotation, DECAY_IN_A_STEP / (decay + 2 * quadraticDrag * shear)),
    apply({ water, velocity }, step, from, to) {
      job.set({ state: water, start: velocity, step });
      library.run("heunStage", job.set({ second: 0, force: forceAt(from) }), space.bands);
      space.wrap(estimate);
      library.run("heunStage", job.set({ second: 1, force: forceAt(to) }), space.bands);
    },
  };
}
