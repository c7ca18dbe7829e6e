import type { CabaretGasOptions } from "@rossby/advection";
import { CabaretGas, type GasFault } from "@rossby/advection/internal";
import {
  BlowUpError,
  Clock,
  formatNumber,
  InputError,
  type Points,
  type Precision,
  requireKnownOptions,
  requireNumber,
  restoreParts,
  saveParts,
  type TimeModel,
  threadsFor,
  Workspace,
} from "@rossby/core";
import { type Boundaries, bindBoundaries } from "./boundaries.ts";
import { type GasFields, initialOn } from "./given.ts";
import { countsOf, edgesOf, type GasGridOptions } from "./grid.ts";
import { catalogueOf, diagnosticsOf, fieldOf, integralOf, probeOf } from "./output.ts";

/** The options of `gasModel`. */
export interface GasOptions {
  grid: GasGridOptions;
  gas?:
    | {
        /** The ratio of the specific heats. Default: 1.4. */
        gamma?: number | undefined;
        /** What `pressure_anomaly` is counted from [Pa]. Default: the mean at the start. */
        referencePressure?: number | undefined;
      }
    | undefined;
  /** It needs a density and a pressure. */
  initial: GasFields;
  boundaries?: Boundaries | undefined;
  scheme?: Omit<CabaretGasOptions, "gamma"> | undefined;
  /** The Courant number of an adaptive step. Default: 0.45, or 0.3 in two dimensions. */
  cfl?: number | undefined;
  precision?: Precision | undefined;
  /** Default: as many as the grid can use. */
  threads?: number | undefined;
}

/** A gas in time. */
export interface GasModel extends TimeModel {
  /** The places of the cells' faces and centres [m]. */
  readonly edges: Points;
  readonly centres: Points;
  readonly cfl: number;
  readonly threads: number;
  /** The most memory that a run needs. */
  readonly bytes: number;
  /** Default: the stable step. After a `BlowUpError` the model is as it was before the step. */
  step(step?: number): void;
  probe(x: number, y?: number): Record<"density" | "u" | "v" | "pressure", number>;
}

const OPTIONS = [
  "grid",
  "gas",
  "initial",
  "boundaries",
  "scheme",
  "cfl",
  "precision",
  "threads",
] as const;
/** A cell of gas costs about as much as this many points of a layered ocean. */
const COST = 4;
/** A Courant number of 1 may come out as this. */
const LARGEST_COURANT = 1 + 1e-9;

function checkOptions(options: GasOptions): void {
  requireKnownOptions(options, OPTIONS);
  requireKnownOptions(options.gas ?? {}, ["gamma", "referencePressure"], ["gas"]);
  requireKnownOptions(options.initial ?? {}, ["density", "u", "v", "pressure"], ["initial"]);
  requireKnownOptions(options.scheme ?? {}, ["limiter", "sonic"], ["scheme"]);
  const key = ["time", "cfl"];
  if (requireNumber(options.cfl ?? 1, "positive", key) > 1)
    throw new InputError(`must be at most 1, not ${options.cfl}.`, { key });
}

/** The Euler equations of an ideal gas, on a line or in a box. */
export function gasModel(options: GasOptions): GasModel {
  checkOptions(options);
  const { precision = "float64", initial = {} } = options;
  const [nx, ny] = countsOf(options.grid);
  const bytes = CabaretGas.requireRoom(nx, ny, precision === "float64" ? 8 : 4);
  const { cfl = ny > 1 ? 0.3 : 0.45, threads = ny > 1 ? threadsFor(COST * nx * ny) : 1 } = options;
  const grid = { edges: edgesOf(options.grid), periodic: options.grid.periodic };
  const workspace = new Workspace({ precision, threads });
  const gas = new CabaretGas(workspace, grid, { ...options.scheme, gamma: options.gas?.gamma });
  const boundAt = bindBoundaries(gas, grid, initial, options.boundaries);
  if (gas.start((points) => initialOn(initial, points)))
    throw new InputError(`is lost in the round-off of the kinetic energy, in ${precision}.`, {
      key: ["initial", "pressure"],
    });

  const { pressure } = gas.read();
  const meanPressure =
    integralOf(grid, pressure) /
    integralOf(
      grid,
      pressure.map(() => 1),
    );
  const shown = { gas, grid, referencePressure: options.gas?.referencePressure ?? meanPressure };
  const clock = new Clock();
  const stableStep = () => cfl / gas.courantRate;

  function failure(step: number, fault?: GasFault): BlowUpError {
    const courant = step * gas.courantRate;
    return new BlowUpError({
      field: fault?.quantity ?? "density",
      step: clock.steps + 1,
      time: clock.time + step,
      courant,
      negative: fault && { value: fault.value, x: fault.x, y: ny > 1 ? fault.y : undefined },
      hint: fault
        ? "CABARET does not guarantee a positive gas. Keep the default scheme, and try a smaller time.cfl or time.step. A vacuum is beyond it."
        : `Reduce time.step below ${formatNumber(stableStep())} s, or leave it out so that the step adapts.`,
    });
  }

  return {
    name: "gas-dynamics",
    precision,
    catalogue: catalogueOf(gas),
    notices:
      ny > 1 && cfl >= 0.5
        ? ["In two dimensions CABARET is stable only for a time.cfl below 0.5."]
        : [],
    edges: grid.edges,
    centres: gas.centres,
    cfl,
    threads: workspace.threads,
    bytes,
    get time() {
      return clock.time;
    },
    get steps() {
      return clock.steps;
    },
    stableStep,
    step(step = stableStep()) {
      if (requireNumber(step, "positive", ["step"]) * gas.courantRate > LARGEST_COURANT)
        throw failure(step);
      boundAt(clock.time + step);
      const fault = gas.step(step);
      if (fault) throw failure(step, fault);
      clock.tick(step);
    },
    read: (name) => fieldOf(shown, name),
    diagnose: () => diagnosticsOf(shown),
    probe: (x, y = 0) => probeOf(shown, x, y),
    save: () => saveParts({ ...gas.parts, clock: clock.save() }),
    restore(state) {
      const saved = clock.save();
      restoreParts({ ...gas.parts, clock: saved }, state);
      clock.restore(saved);
      gas.survey();
    },
    dispose: () => workspace.dispose(),
  };
}
