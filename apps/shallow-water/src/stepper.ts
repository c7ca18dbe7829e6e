import {
  BlowUpError,
  Clock,
  formatNumber,
  InputError,
  type ModelState,
  type Parts,
  requireNumber,
  restoreParts,
  saveParts,
} from "@rossby/core";
import { Flow } from "./flow.ts";
import type { Forces } from "./forces.ts";
import { type ShallowWaterOptions, SPLITTINGS } from "./options.ts";
import type { Sea } from "./sea.ts";
import { bindCarriage, type Tracer } from "./tracers.ts";

/** A Courant number of 1 may come out as this. */
const LARGEST_COURANT = 1 + 1e-9;

/** A depth below this share of the thickness at rest. */
const NEARLY_DRY = 1e-3;
const DRY_HINT =
  "The layer must not run dry. Thicken it, weaken the forcing or shorten the step; at a bore, try a limiter and scheme.solver: hlle.";

/**
 * Takes turns between the waves A and the forces B. Godunov's splitting is A(Δt) B(Δt). Strang's is
 * A(Δt/2) B(Δt) A(Δt/2), with the last half left pending so that it joins the first of the next step:
 * two short steps of A cost twice as much as one long one, and are less accurate.
 */
export class SplitStepper {
  readonly clock = new Clock();
  readonly #sea: Sea;
  readonly #forces: Forces | undefined;
  readonly #carry: ReturnType<typeof bindCarriage>;
  readonly #tracers: readonly Tracer[];
  readonly #cfl: number;
  /** The share of a step that the waves take before the forces. */
  readonly #lead: number;
  /** The time [s] by which the waves lag behind the clock. */
  readonly #pending = new Float64Array(1);
  #flow: Flow;
  #spare: Flow;
  /** Whether the spare flow holds the present one with its waves caught up. */
  #caughtUp = false;

  constructor(
    sea: Sea,
    forces: Forces | undefined,
    tracers: readonly Tracer[],
    options: ShallowWaterOptions,
  ) {
    const { cfl = 0.9, scheme: { splitting = "strang" } = {} } = options;
    if (!SPLITTINGS.includes(splitting))
      throw new InputError(`must be strang or godunov, not ${splitting}.`, {
        key: ["scheme", "splitting"],
      });
    if (requireNumber(cfl, "positive", ["time", "cfl"]) > 1)
      throw new InputError(`must be at most 1, not ${cfl}.`, { key: ["time", "cfl"] });
    this.#sea = sea;
    this.#forces = forces;
    this.#tracers = tracers;
    this.#carry = bindCarriage(sea, tracers);
    this.#cfl = cfl;
    this.#lead = forces && splitting === "strang" ? 0.5 : 1;
    this.#flow = new Flow(sea, tracers.length);
    this.#spare = new Flow(sea, tracers.length);
    this.#flow.start(options.initial);
    for (const [n, field] of this.#flow.tracers.entries())
      sea.space.wrap(field.write(tracers[n].initial));
  }

  /** If the waves have quickened, what is pending leaves less for this step. */
  stableStep(): number {
    const longest = this.#cfl / this.#flow.courantRate;
    const left = Math.max((longest - this.#pending[0]) / this.#lead, longest / 10);
    return Math.min(longest, left, this.#forces?.longestStep(this.#flow) ?? longest);
  }

  /** The flow at the time of the clock. */
  get present(): Flow {
    if (this.#pending[0] === 0) return this.#flow;
    if (!this.#caughtUp) this.#propagate(this.#pending[0], this.clock.time);
    this.#caughtUp = true;
    return this.#spare;
  }

  /** A step that fails leaves the state as it was. */
  step(step: number): void {
    const [before, from] = [this.clock.save(), this.clock.time];
    const duration = this.#pending[0] + this.#lead * step;
    this.#caughtUp = false;
    this.clock.tick(step);
    try {
      if (duration * this.#flow.courantRate > LARGEST_COURANT) throw this.#failure(duration);
      this.#propagate(duration, from + this.#lead * step);
      this.#forces?.apply(this.#spare, step, from, this.clock.time);
      if (this.#forces && !this.#spare.measure()) throw this.#failure(duration);
    } catch (error) {
      this.clock.restore(before);
      throw error;
    }
    [this.#flow, this.#spare] = [this.#spare, this.#flow];
    this.#pending[0] = (1 - this.#lead) * step;
  }

  /** Lets the waves run into the spare flow, for a duration that ends at a time [s]. */
  #propagate(duration: number, end: number): void {
    this.#sea.waves.water(this.#spare.water, this.#flow.water, duration);
    if (!this.#spare.measure()) throw this.#failure(duration, this.#spare);
    this.#carry(this.#flow, this.#spare, duration, end);
  }

  /** Blames the depth if it is negative after the step, or so small that the velocity runs away. */
  #failure(duration: number, flow = this.#flow): BlowUpError {
    const { courantRate } = this.#flow;
    const least = flow.shallowest();
    const stable = Math.min(
      this.#cfl / courantRate,
      this.#forces?.longestStep(this.#flow) ?? Number.POSITIVE_INFINITY,
    );
    const dries = least.value < NEARLY_DRY * this.#sea.thickness;
    const shorter = `Keep time.step below ${formatNumber(stable)} s, or leave it out so that the step adapts.`;
    return new BlowUpError({
      field: dries ? "depth" : "h",
      step: this.clock.steps,
      time: this.clock.time,
      courant: duration * courantRate,
      negative: dries ? least : undefined,
      hint: dries ? DRY_HINT : shorter,
    });
  }

  #parts(clock: Float64Array): Parts {
    const tracers = this.#tracers.map(({ name }, n) => [`tracer_${name}`, this.#flow.tracers[n]]);
    return {
      water: this.#flow.water,
      pending: this.#pending,
      clock,
      ...Object.fromEntries(tracers),
    };
  }

  save(): ModelState {
    return saveParts(this.#parts(this.clock.save()));
  }

  restore(state: ModelState): void {
    const clock = this.clock.save();
    restoreParts(this.#parts(clock), state);
    this.clock.restore(clock);
    this.#caughtUp = false;
    this.#flow.measure();
    for (const field of this.#flow.tracers) this.#sea.space.wrap(field);
  }
}
