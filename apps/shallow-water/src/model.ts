import {
  type Basin,
  type Planet,
  requireKnownOptions,
  requireNumber,
  type TimeModel,
} from "@rossby/core";
import { layerBytes } from "@rossby/core/internal";
import { forcesOf } from "./forces.ts";
import type { ShallowWaterOptions } from "./options.ts";
import { catalogueOf, diagnosticsOf, fieldOf, probeOf, snapshotOf } from "./output.ts";
import { COPIED_FIELDS, seaOf } from "./sea.ts";
import { SplitStepper } from "./stepper.ts";
import { tracerOf } from "./tracers.ts";

/** Rotating shallow water in time. */
export interface ShallowWaterModel extends TimeModel {
  readonly basin: Basin;
  readonly planet: Planet;
  readonly threads: number;
  /** The most memory that a run needs. */
  readonly bytes: number;
  /** Default: the stable step. After a `BlowUpError` the model is as it was before the step. */
  step(step?: number): void;
  /** h, u, v, ψ and the tracers. They are NaN on land. */
  probe(x: number, y: number): Record<string, number>;
}

const OPTIONS = [
  ...["grid", "land", "region", "planet", "layers", "initial", "wind", "forcing", "friction"],
  ...["tracers", "scheme", "cfl", "precision", "threads", "notices"],
] as (keyof ShallowWaterOptions)[];

function noticesOf({ notices = [], friction = {}, wind }: ShallowWaterOptions): string[] {
  const { viscosity, walls = "free-slip" } = friction;
  return [
    ...notices,
    walls !== "free-slip" &&
      !viscosity &&
      "friction.walls has no effect without friction.viscosity.",
    (wind?.curl ?? wind?.ekmanPumping) !== undefined &&
      "Shallow water feels the whole stress, not just its curl. It is assumed to be eastward, with no mean over the box.",
  ].filter((notice) => notice !== false);
}

/** One layer of rotating shallow water over a flat floor, or over a deep layer at rest. */
export function shallowWaterModel(options: ShallowWaterOptions): ShallowWaterModel {
  requireKnownOptions(options, OPTIONS);
  const sea = seaOf(options);
  const { workspace, basin, grid } = sea.space;
  const tracers = Object.entries(options.tracers ?? {}).map(([name, tracer]) =>
    tracerOf(sea, name, tracer),
  );
  const stepper = new SplitStepper(sea, forcesOf(sea, options), tracers, options);
  const { clock } = stepper;
  const snapshot = () => snapshotOf(sea, stepper.present, tracers, clock.time);
  return {
    name: "shallow-water",
    precision: workspace.precision,
    catalogue: catalogueOf(sea, tracers, options.region),
    notices: noticesOf(options),
    basin,
    planet: sea.planet,
    threads: workspace.threads,
    bytes: workspace.bytes + (COPIED_FIELDS + 3 * tracers.length) * layerBytes(grid, 8),
    get time() {
      return clock.time;
    },
    get steps() {
      return clock.steps;
    },
    stableStep: () => stepper.stableStep(),
    step: (step = stepper.stableStep()) => stepper.step(requireNumber(step, "positive", ["step"])),
    read: (name) => fieldOf(snapshot(), name),
    diagnose: () => diagnosticsOf(snapshot()),
    probe: (x, y) => probeOf(snapshot(), x, y),
    save: () => stepper.save(),
    restore: (state) => stepper.restore(state),
    dispose: () => workspace.dispose(),
  };
}
