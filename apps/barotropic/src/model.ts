// The flow in time, as the runner steps it.
import {
  BlowUpError,
  type Catalogue,
  Clock,
  InputError,
  type MeshLayout,
  type ModelState,
  requireKnownOptions,
  requireNumber,
  restoreParts,
  saveParts,
  type TimeModel,
} from "@rossby/core";
import { blend, patternAt } from "@rossby/core/internal";
import type { Equations } from "./equations.ts";
import { FlowState, Gauges } from "./measures/gauges.ts";
import { once } from "./operators.ts";
import type { Velocity } from "./options.ts";
import { crankNicolson } from "./schemes/crank-nicolson.ts";
import type { BarotropicScheme, Stepping } from "./schemes/scheme.ts";
import { BAND_AXIS, Statistics, type StatisticsOptions } from "./statistics.ts";
import { crossingRate, fixedLimit, stepFor } from "./step-size.ts";

/** How a barotropic flow is stepped, and what it starts from. */
export interface ModelOptions {
  /** Default: `crankNicolson()`. */
  scheme?: BarotropicScheme | undefined;
  /** A velocity, which is fitted to the boundary and loses its divergence; or a state on this mesh. Default: rest. */
  initial?: Velocity | FlowState | undefined;
  statistics?: StatisticsOptions | undefined;
  /** Where the mesh lies on Earth, and which part of it maps show. */
  chart?: Omit<MeshLayout, "cells"> | undefined;
}

/** A flow that crosses this many cells in a step has blown up. */
const RUNAWAY = 1e4;

function firstState(equations: Equations, initial: ModelOptions["initial"] = {}): Float64Array {
  if (initial instanceof FlowState) {
    if (initial.x.length === equations.size) return initial.x.slice();
    throw new InputError("is a state on another mesh.", { key: ["initial"] });
  }
  requireKnownOptions(initial, ["u", "v"], ["initial"]);
  const x = new Float64Array(equations.size);
  for (const [axis, name] of (["u", "v"] as const).entries()) {
    const values = equations.pair.quadratic.interpolate(patternAt(initial[name] ?? 0));
    if (!values.every(Number.isFinite))
      throw new InputError("is not finite everywhere.", { key: ["initial", name] });
    x.set(values, axis * equations.nodes);
  }
  return x;
}

/** A barotropic flow in time. */
export class BarotropicModel implements TimeModel {
  readonly name = "barotropic";
  readonly precision = "float64";
  readonly catalogue: Catalogue;
  readonly notices: string[] = [];
  readonly #equations: Equations;
  readonly #stepping: Stepping;
  readonly #gauges: Gauges;
  readonly #statistics: Statistics | undefined;
  readonly #clock = new Clock();
  #x: Float64Array;
  #previous: Float64Array;
  /** The length of the last step [s], or 0. */
  #last = 0;
  #state: FlowState | undefined;

  constructor(equations: Equations, options: ModelOptions = {}) {
    requireKnownOptions(options, ["scheme", "initial", "statistics", "chart"]);
    const { scheme = crankNicolson(), initial, statistics, chart } = options;
    this.#equations = equations;
    this.#stepping = scheme.stepping(equations);
    this.#gauges = new Gauges(equations, this.#stepping.pressureLag !== undefined);
    this.#x = firstState(equations, initial);
    this.#stepping.begin(this.#x);
    this.#previous = this.#x;
    this.#statistics = statistics && new Statistics(this.#gauges, statistics);
    this.#statistics?.add(this.state, 0, this.#x);
    this.catalogue = this.#catalogue(chart);
  }

  #catalogue(chart: ModelOptions["chart"]): Catalogue {
    const { options, depth, flat } = this.#equations;
    const { fields, diagnostics } = this.#gauges.quantities;
    const usual =
      this.#gauges.stream === "psi"
        ? ["vorticity", "psi", "u", "v", "pressure"]
        : ["transport", "speed", "u", "v"];
    return {
      mesh: { ...chart, cells: options.mesh },
      axes: this.#statistics ? [BAND_AXIS] : [],
      constants: [
        {
          name: "depth",
          description: "depth",
          units: "m",
          dims: flat ? [] : ["node"],
          values: flat ? [flat] : depth,
        },
      ],
      fields: fields.map((field) => ({ ...field, dims: ["node"] })),
      defaultFields: usual.filter((name) => name in this.#gauges.fields),
      diagnostics,
      statistics: this.#statistics?.variables.map(({ read, ...variable }) => variable),
    };
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** How many matrices the scheme has factored for its steps. */
  get factorisations(): number {
    return this.#stepping.factorisations;
  }

  /** The present flow. It stays as it is when the model goes on. */
  get state(): FlowState {
    const [x, previous, last, time, lag = 0] = [
      this.#x,
      this.#previous,
      this.#last,
      this.time,
      this.#stepping.pressureLag,
    ];
    const motion = () => ({
      velocity: blend(x.slice(), 1 - lag, x, lag, previous),
      rate: blend(x.slice(), 1 / last, x, -1 / last, previous),
      time: time - lag * last,
    });
    this.#state ??= new FlowState(this.#gauges, { x, time, motion: last > 0 ? motion : undefined });
    return this.#state;
  }

  readonly #fixedLimit = once(() => fixedLimit(this.#equations, this.#stepping.mostTurn));

  stableStep(): number {
    const carried = this.#stepping.mostCells / crossingRate(this.#equations, this.#x);
    return stepFor(Math.min(this.#fixedLimit(), carried), this.#last);
  }

  step(step: number): void {
    requireNumber(step, "positive", ["time", "step"]);
    const next = this.#stepping.advance(this.#x, this.#previous, {
      time: this.time,
      step,
      last: this.#last,
    });
    if (!next || !(crossingRate(this.#equations, next) * step < RUNAWAY))
      throw new BlowUpError({
        ...{ field: "u", step: this.steps + 1, time: this.time + step },
        courant: crossingRate(this.#equations, this.#x) * step,
        hint: "Shorten time.step, refine the mesh, or raise the viscosity.",
      });
    [this.#previous, this.#x, this.#last, this.#state] = [this.#x, next, step, undefined];
    this.#clock.tick(step);
    this.#statistics?.add(this.state, this.time, this.#previous);
  }

  read(field: string): Float64Array {
    return this.#statistics?.read(field) ?? this.state.read(field);
  }

  diagnose(): Record<string, number> {
    return this.state.diagnose();
  }

  probe(x: number, y: number): Record<string, number> {
    return this.state.probe(x, y);
  }

  #parts() {
    return {
      ...{
        flow: this.#x.slice(),
        previous_flow: this.#previous.slice(),
        last_step: Float64Array.of(this.#last),
        clock: this.#clock.save(),
      },
      ...this.#stepping.parts,
    };
  }

  save(): ModelState {
    return { ...saveParts(this.#parts()), ...this.#statistics?.save() };
  }

  restore(state: ModelState): void {
    const parts = this.#parts();
    restoreParts(parts, state);
    [this.#x, this.#previous, this.#last, this.#state] = [
      parts.flow,
      parts.previous_flow,
      parts.last_step[0],
      undefined,
    ];
    this.#clock.restore(parts.clock);
    this.#statistics?.restore(state);
  }

  dispose(): void {}
}
