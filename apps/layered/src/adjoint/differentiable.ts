// A run of the layered model with its tangent-linear and adjoint versions. Both hold the lengths of the steps fixed.
import { Checkpoints, Tape } from "@rossby/adjoint/internal";
import { upwind5 } from "@rossby/advection";
import {
  finish,
  InputError,
  type ModelState,
  requireKnownOptions,
  requireNumber,
  type Work,
} from "@rossby/core";
import { sspRk3 } from "@rossby/integrators";
import { type LayeredModel, layeredModel } from "../model.ts";
import type { LayeredOptions } from "../options.ts";
import type { Cost } from "./costs.ts";
import { linearGrid } from "./grid.ts";
import type { FlowValues, LinearOcean, StateValues } from "./linear-ocean.ts";
import { linearSpectral } from "./spectral.ts";
import { type StressGradient, stressGradient } from "./wind.ts";

/** The end of a differentiable run, and its step [s]. */
export interface RunLength {
  /** [s] */
  until: number;
  /** [s]. Default: the model's stable step. Either is shortened to meet the cost's times. */
  step?: number | undefined;
}

/** A change to the first state: to q, where it is stepped, and to the islands' circulations. */
export type Change = Partial<StateValues>;

/** Each value is the derivative of the cost with respect to one number of the model. */
export interface Gradient extends StateValues {
  value: number;
  /** With respect to a stress [N/m²] that is added to the wind for the whole run. */
  stressX: StressGradient;
  stressY: StressGradient;
  /** The same for its curl [N/m³] at q's points, with the stress along the islands as it is. */
  curl: Float64Array;
  /** For each drag and viscosity, by its name: its coefficient times the derivative with respect to that. */
  terms: Record<string, number>;
}

/** The record of a step takes about this many times the memory of a checkpoint. */
const RECORD_SHARE = 6;
const SLACK = 1e-9;

type Linear = LinearOcean<object, unknown>;

function linearOf(model: LayeredModel, { scheme = upwind5(), terms = [] }: LayeredOptions): Linear {
  const { waves } = model.ocean;
  if (waves && "dynamics" in scheme && scheme.dealiasing)
    return linearSpectral(model, waves, scheme.dealiasing, terms);
  if ("bind" in scheme && !("transport" in scheme))
    return linearGrid(model, scheme as ReturnType<typeof upwind5>, terms);
  throw new InputError(`${scheme.name} has no adjoint.`, {
    key: ["scheme"],
    hint: "Use upwind3, upwind5, arakawa or spectral.",
  });
}

/** A run of the layered model, with its tangent-linear and its adjoint version. */
export class DifferentiableRun {
  /** After `cost` or `tangent` it is at the end of the run. */
  readonly model: LayeredModel;
  readonly #options: LayeredOptions;
  readonly #length: RunLength;
  readonly #tape: Tape<object, unknown>;
  readonly #linear: Linear;
  readonly #first: ModelState;
  readonly #spare: object;

  constructor(options: LayeredOptions, length: RunLength) {
    requireKnownOptions(length, ["until", "step"]);
    requireNumber(length.until, "positive", ["time", "end"]);
    requireNumber(length.step ?? 1, "positive", ["time", "step"]);
    if (options.precision === "float32")
      throw new InputError("must be float64 for a gradient.", { key: ["precision"] });
    [this.#options, this.#length, this.#tape] = [
      options,
      length,
      new Tape(options.stepper ?? sspRk3),
    ];
    this.model = layeredModel({ ...options, stepper: this.#tape.stepper, companions: [] });
    this.#linear = linearOf(this.model, options);
    this.#first = this.model.save();
    this.#spare = this.#linear.create();
  }

  #write(out: object, { q, circulation }: Change): void {
    const zero = this.#linear.read(out);
    for (const [name, given] of Object.entries({ q, circulation })) {
      const { length } = zero[name as keyof Change];
      if (given && (given.length !== length || !given.every(Number.isFinite)))
        throw new InputError(`must have ${length} finite values.`, { key: [name] });
    }
    this.#linear.write(out, {
      q: q ?? zero.q.fill(0),
      circulation: circulation ?? zero.circulation.fill(0),
    });
  }

  #restart(change: Change | undefined): void {
    const saved = { ...this.#first };
    this.#write(this.#spare, change ?? {});
    this.#linear.shift(saved, this.#spare);
    this.#tape.linearisation = undefined;
    this.#tape.cut();
    this.#tape.rename([], []);
    this.model.restore(saved);
  }

  #timesOf({ times = [this.#length.until] }: Pick<Cost, "times">): readonly number[] {
    if (
      times.length > 0 &&
      times.every(
        (time, n) => time > (times[n - 1] ?? 0) && time <= this.#length.until * (1 + SLACK),
      )
    )
      return times;
    throw new InputError("must rise from above 0 to at most the end of the run.", {
      key: ["sensitivity", "times"],
    });
  }

  /** Steps through some times. It yields before each step, and says after it which of the times it has reached, if any. */
  *#steps(times: readonly number[]): Generator<{ step: number; reaches: number | undefined }> {
    const { model } = this;
    for (const time of times)
      for (let reached = false; !reached; ) {
        const usual = this.#length.step ?? model.stableStep();
        reached = model.time + usual * (1 + SLACK) >= time;
        yield {
          step:
            Math.abs(time - model.time - usual) <= SLACK * usual
              ? usual
              : Math.min(usual, time - model.time),
          reaches: reached ? time : undefined,
        };
      }
  }

  /** The model at time 0, perhaps from a changed start. */
  start(change?: Change): LayeredModel {
    this.#restart(change);
    return this.model;
  }

  /** The cost of the run, perhaps from a changed start. */
  cost(cost: Cost, change?: Change): number {
    const [times, evaluate] = [this.#timesOf(cost), cost.bind(this.model.ocean)];
    this.#restart(change);
    let sum = 0;
    for (const { step, reaches } of this.#steps(times)) {
      this.model.step(step);
      if (reaches) sum += evaluate(this.#linear.present(), reaches).value;
    }
    return sum / times.length;
  }

  /** The tangent-linear model: what a small change to the start, along a `direction`, has become at the end. */
  tangent(direction: Change, change?: Change): FlowValues {
    const [tape, linear] = [this.#tape, this.#linear];
    this.#restart(change);
    tape.linearisation = linear;
    for (const { step } of this.#steps(this.#timesOf({}))) {
      this.model.step(step);
      if (this.model.steps === 1) this.#write(tape.shadowOf(tape.carried[0], linear), direction);
      tape.playForwards(tape.cut(), linear);
    }
    return linear.observe(tape.shadowOf(tape.carried[0], linear));
  }

  /** Takes a stretch of steps again, and carries the weights back through them. */
  #reverse(
    start: ModelState,
    steps: { step: number; reaches: number | undefined }[],
    weigh: (time: number) => Partial<FlowValues>,
  ): void {
    const [tape, linear] = [this.#tape, this.#linear];
    const later = this.#carried;
    this.model.restore(start);
    this.#carried = tape.carried;
    const records = steps.map(({ step, reaches }) => {
      this.model.step(step);
      return { operations: tape.cut(), weights: reaches && weigh(reaches) };
    });
    tape.rename(later, tape.carried);
    for (const { operations, weights } of records.reverse()) {
      if (weights) linear.inject(tape.shadowOf(tape.carried[0], linear), weights);
      tape.playBackwards(operations, linear);
    }
  }

  /** The vectors that the stepper carried at the start of the stretch that was last reversed. */
  #carried: object[] = [];

  /** Times or over each layer's thickness. */
  #byThickness(values: Float64Array, power: number): Float64Array {
    const factors = this.model.ocean.layers.thickness.map((thickness) => thickness ** power);
    const size = values.length / factors.length;
    return values.map((value, n) => value * factors[Math.floor(n / size)]);
  }

  #collect(value: number): Gradient {
    const [linear, { ocean }] = [this.#linear, this.model];
    const [start, source] = [this.#tape.shadowOf(this.#tape.carried[0], linear), linear.source].map(
      (vector) => linear.read(vector),
    );
    const terms: Gradient["terms"] = {};
    for (const [place, { name, damping }] of (this.#options.terms ?? []).entries())
      if (damping || linear.factors[place] !== 0)
        terms[name] = (terms[name] ?? 0) + linear.factors[place];
    return {
      ...{
        value,
        terms,
        q: this.#byThickness(start.q, 1),
        circulation: this.#byThickness(start.circulation, 1),
      },
      ...{
        stressX: stressGradient(ocean, source, "x"),
        stressY: stressGradient(ocean, source, "y"),
      },
      curl: source.q
        .slice(0, source.q.length / ocean.space.layers)
        .map((weight) => weight / ocean.water.density),
    };
  }

  /** `gradient`, which yields the share of it that is done. */
  *differentiating(cost: Cost, change?: Change): Work<Gradient> {
    const [times, evaluate, linear] = [
      this.#timesOf(cost),
      cost.bind(this.model.ocean),
      this.#linear,
    ];
    const [checkpoints, steps] = [new Checkpoints<ModelState>(RECORD_SHARE), []] as [
      Checkpoints<ModelState>,
      { step: number; reaches: number | undefined }[],
    ];
    this.#restart(change);
    for (const next of this.#steps(times)) {
      checkpoints.offer(steps.push(next) - 1, () => this.model.save());
      this.model.step(next.step);
      yield (0.2 * this.model.time) / times[times.length - 1];
    }
    let value = 0;
    const weigh = (time: number) => {
      const { value: part, psi, q } = evaluate(linear.present(), time);
      const perThickness = (slopes: Float64Array) =>
        this.#byThickness(slopes, -1).map((slope) => slope / times.length);
      value += part / times.length;
      return { ...(psi && { psi: perThickness(psi) }), ...(q && { q: perThickness(q) }) };
    };
    linear.combine(linear.source, [0], [linear.source]);
    linear.factors.fill(0);
    [this.#tape.linearisation, this.#carried] = [linear, []];
    for (let { states, spacing } = checkpoints, n = states.length - 1; n >= 0; n--) {
      this.#reverse(states.pop() as ModelState, steps.slice(n * spacing, (n + 1) * spacing), weigh);
      yield 1 - (0.8 * n * spacing) / steps.length;
    }
    this.#tape.linearisation = undefined;
    return this.#collect(value);
  }

  /** The cost and all its derivatives, by the adjoint, perhaps from a changed start. */
  gradient(cost: Cost, change?: Change): Gradient {
    return finish(this.differentiating(cost, change));
  }

  /** Stops the model's threads. */
  dispose(): void {
    this.model.dispose();
  }
}

/** Prepares a run whose costs can be differentiated with respect to its start and its wind. */
export const differentiableRun = (options: LayeredOptions, length: RunLength): DifferentiableRun =>
  new DifferentiableRun(options, length);
