// What the two mixed layers share.
import {
  blaming,
  type Field,
  type FieldInput,
  type FieldSpace,
  InputError,
  type KeyPath,
  type Parts,
  pointsOf,
  sample,
} from "@rossby/core";
import { requireFinite } from "@rossby/core/internal";
import { type Leap, steadyStep } from "@rossby/integrators/internal";
import type { EkmanFields } from "@rossby/layered/internal";
import { kernels } from "../kernels.generated.ts";

/** 1 in the wet cells, and 0 everywhere else. */
export const maskOf = (space: FieldSpace): Field =>
  space.create("cell", 1).write(Float32Array.from(space.basin.wet));

/** A field in the wet cells, which must be above `least`, less an offset. It is zero in the dry ones. */
export function cellValues(
  { grid, basin }: FieldSpace,
  input: FieldInput,
  { key, offset, least, units }: { key: KeyPath; offset: number; least: number; units: string },
): Float64Array {
  const points = pointsOf(grid, "cell");
  return blaming(key, () => {
    const values = sample(input, points);
    requireFinite(values, points, basin.wet);
    const low = values.find((value, n) => basin.wet[n] === 1 && value <= least);
    if (low !== undefined)
      throw new InputError(`must be above ${least} ${units}, but reaches ${low}.`);
    return values.map((value, n) => (basin.wet[n] ? value - offset : 0));
  });
}

interface Mixing {
  diffusivity: number;
  biharmonic: number;
}

interface Carrier extends Mixing {
  ekman: EkmanFields;
  /** f0 H of the mixed layer [m/s]. */
  transportPerStress: number;
  /** The values beyond the walls that are open. */
  beyond: { south?: number; north?: number };
}

/** A field on cells that a mixed layer carries, on its leapfrog levels. */
export class Carried {
  present: Field;
  earlier: Field;
  readonly job;
  readonly #space: FieldSpace;
  readonly #mixing: Mixing;
  #next: Field;

  constructor(space: FieldSpace, values: Float64Array, carrier: Carrier) {
    const { workspace, layout, grid } = space;
    const { ekman, beyond, diffusivity, biharmonic } = carrier;
    const level = () => space.create("cell", 1).write(values);
    [this.present, this.earlier, this.#next] = [level(), level(), level()];
    this.#space = space;
    this.#mixing = carrier;
    this.wrap();
    const wet = maskOf(space);
    space.wrap(wet);
    // A stencil reads a little before the start of a row.
    const ghosts = (value: number | undefined) =>
      value === undefined
        ? 0
        : workspace.reals(new Float64Array(space.rowStride + 32).fill(value)).address + 64;
    workspace.reserveScratch(64 + 5 * (space.rowBytes + 64));
    this.job = workspace.load(kernels).record("Transport", {
      layout,
      wet,
      stressX: ekman.stressX,
      stressY: ekman.stressY,
      southernGhost: ghosts(beyond.south),
      northernGhost: ghosts(beyond.north),
      ekman: 1 / carrier.transportPerStress,
      inverseDx: 1 / grid.dx,
      inverseDy: 1 / grid.dy,
      diffusivity,
      biharmonic,
    });
  }

  wrap(): void {
    this.#space.wrap(this.present);
    this.#space.wrap(this.earlier);
  }

  /** Readies the job for a step in the flow of one layer. */
  begin({ fresh }: Leap, psi: Field): void {
    if (fresh) {
      this.#space.copy(this.earlier, this.present);
      this.#space.wrap(this.earlier);
    }
    this.job.set({ present: this.present, earlier: this.earlier, next: this.#next, psi });
  }

  finish({ averages }: Leap): void {
    const next = this.#next;
    if (averages) this.#space.combine(next, [0.5, 0.5], [next, this.present]);
    this.#space.wrap(next);
    [this.#next, this.earlier, this.present] = [this.earlier, this.present, next];
  }

  /** The step that suits it, given the last one, and the fastest other rate [1/s]. */
  stableStep(last: number, rate: number): number {
    const { dx, dy } = this.#space.grid;
    const curvature = 4 / dx ** 2 + 4 / dy ** 2;
    const damping = curvature * (this.#mixing.diffusivity + curvature * this.#mixing.biharmonic);
    return steadyStep(last, 1 / (rate + damping));
  }

  parts(name: string): Parts {
    return { [name]: this.present, [`earlier_${name}`]: this.earlier };
  }
}
