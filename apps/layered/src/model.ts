import { upwind5 } from "@rossby/advection";
import {
  BlowUpError,
  type Catalogue,
  Clock,
  type Field,
  InputError,
  type ModelState,
  type Parts,
  type Precision,
  requireNumber,
  restoreParts,
  saveParts,
  suggest,
  type TimeModel,
} from "@rossby/core";
import { RelaxationError, sspRk3 } from "@rossby/integrators";
import { StepControl } from "@rossby/integrators/internal";
import type { BoundCompanion, Process } from "./companion.ts";
import { CabaretDynamics } from "./dynamics/cabaret.ts";
import type { Dynamics } from "./dynamics/dynamics.ts";
import { equationOf } from "./dynamics/equation.ts";
import { isLeapfrog, LeapfrogDynamics } from "./dynamics/leapfrog.ts";
import { LineDynamics } from "./dynamics/lines.ts";
import { fastestWave } from "./fastest-wave.ts";
import { noticesOf } from "./notices.ts";
import { createOcean, type Flow, type Ocean } from "./ocean.ts";
import { checkOptions, type LayeredOptions } from "./options.ts";
import { catalogueOf, joinCatalogues } from "./output/catalogue.ts";
import { type Diagnostics, diagnose } from "./output/diagnostics.ts";
import { type FieldName, readField } from "./output/fields.ts";
import { probeFlow } from "./output/probe.ts";
import { spectraOutput } from "./spectra/output.ts";
import type { State } from "./state.ts";
import { bindEffects } from "./statistics/rates.ts";
import { buoyancyOutput } from "./surface.ts";

function dynamicsOf(ocean: Ocean, options: LayeredOptions): Dynamics {
  const { scheme = upwind5(), stepper = sspRk3 } = options;
  if ("dynamics" in scheme) return scheme.dynamics(ocean, { ...options, stepper });
  const equation = equationOf(ocean, options);
  if (isLeapfrog(scheme)) return new LeapfrogDynamics(equation, scheme);
  return "transport" in scheme
    ? new CabaretDynamics(equation, scheme)
    : new LineDynamics(equation, scheme, stepper);
}

function processOf(
  { space, states, wallNodes }: Ocean,
  name: string,
  add: (rate: State, flow: Flow) => void,
): Process {
  return {
    name,
    evaluate(rate, flow) {
      states.clear(rate);
      add(rate, flow);
      (wallNodes ?? space).clearLand(rate.q);
    },
  };
}

/**
 * The N-layer quasi-geostrophic ocean, in a basin, a channel or a doubly periodic box:
 *
 *   ∂q/∂t + ∇·(u (q + β y + f0 h/H)) = Σ terms,   ∇²ψ − Sψ = q,   u = −ψ_y,   v = ψ_x.
 *
 * ψ lives on vertices, and q where the scheme has it. ψ is constant along each shore, with the values
 * that give each sea its volumes and each island its circulation.
 */
export class LayeredModel implements TimeModel {
  readonly name = "layered";
  readonly ocean: Ocean;
  readonly catalogue: Catalogue;
  readonly notices: readonly string[];
  readonly #clock = new Clock();
  readonly #dynamics: Dynamics;
  readonly #control: StepControl;
  readonly #companions: readonly BoundCompanion[];
  readonly #terms: readonly Process[];
  #meter: { rate: State; effectsOf: ReturnType<typeof bindEffects> } | undefined;

  constructor(options: LayeredOptions) {
    checkOptions(options);
    const ocean = createOcean(options);
    const dynamics = dynamicsOf(ocean, options);
    const { terms } = dynamics;
    this.ocean = ocean;
    this.#dynamics = dynamics;
    this.#control = new StepControl({
      ...dynamics.limits,
      terms,
      waveRate: fastestWave(ocean),
      cfl: options.cfl ?? dynamics.limits.cfl,
    });
    const processes = {
      advection: processOf(ocean, "advection", (rate, flow) => dynamics.advect(rate, flow)),
      terms: (options.terms ?? []).map(({ name }, n) =>
        processOf(ocean, name, (rate, flow) => terms[n].addTo(rate, flow)),
      ),
    };

    this.#terms = processes.terms;

    const { fluxes, dealiasing } = dynamics;
    const host = {
      ocean,
      fluxes,
      dealiasing,
      ...processes,
      flow: this.flow,
      diagnose: () => this.#ownDiagnostics(),
    };
    const own = [
      ...(ocean.surface ? [buoyancyOutput(ocean.surface)] : []),
      ...(ocean.waves ? [spectraOutput(ocean.waves)] : []),
    ];
    this.#companions = [...own, ...(options.companions ?? [])].map((companion) =>
      companion.bind(host),
    );
    this.catalogue = joinCatalogues(
      catalogueOf(ocean),
      this.#companions.map(({ catalogue }) => catalogue),
    );
    this.notices = [
      ...(options.notices ?? []),
      ...noticesOf(ocean, options),
      ...[...terms, ...this.#companions].flatMap(({ notices = [] }) => notices),
    ];
  }

  get precision(): Precision {
    return this.ocean.space.workspace.precision;
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  /** The deformation radii of the baroclinic modes, largest first [m]. */
  get radii(): number[] {
    return Array.from(this.ocean.modes.eigenvalues.subarray(1), (lambda) => lambda ** -0.5);
  }

  /** The present flow. Its fields are the model's own, and valid until the next step. */
  get flow(): Flow {
    return this.#dynamics.flowAt(this.time);
  }

  /** ψ a step ago, with a scheme that keeps it, and else the present one. @internal */
  get earlierPsi(): Field {
    return this.#dynamics.earlierPsi ?? this.flow.psi;
  }

  /** max (|u|/dx + |v|/dy) [1/s] */
  get courantRate(): number {
    return this.#dynamics.courantRate;
  }

  /** The rate at which each term now changes `energy` [m²/s³], in the order of the terms. */
  powers(): { name: string; power: number }[] {
    const { ocean, flow } = this;
    this.#meter ??= { rate: ocean.states.create(), effectsOf: bindEffects(ocean, flow.q) };
    const { rate, effectsOf } = this.#meter;
    return this.#terms.map(({ name, evaluate }) => {
      evaluate(rate, flow);
      return { name, power: effectsOf(rate, flow).energy };
    });
  }

  stableStep(): number {
    return this.#control.adaptiveStep(this.#dynamics.courantRate, this.time);
  }

  get elastic(): boolean {
    return this.#dynamics.stretch !== undefined;
  }

  step(step: number = this.stableStep(), exactly = false): void {
    requireNumber(step, "positive", ["time", "step"]);
    const rateBefore = this.#dynamics.courantRate;
    const following = this.#companions.filter(({ from = 0 }) => this.time + step > from);
    for (const companion of following) companion.beforeStep?.(this.flow, step);
    this.#advance(step, following);
    const taken = exactly ? step : step * (this.#dynamics.stretch ?? 1);
    this.#clock.tick(taken);
    this.#guard(step, rateBefore);
    for (const companion of following) companion.afterStep(this.flow, taken);
  }

  #advance(step: number, following: readonly BoundCompanion[]): void {
    try {
      const atStage = (flow: Flow) => {
        for (const companion of following) companion.atStage?.(flow);
      };
      this.#dynamics.step(this.time, step, atStage, (flow, staged) => {
        for (const companion of following) companion.atFilter?.(flow, staged);
      });
    } catch (error) {
      if (!(error instanceof RelaxationError)) throw error;
      this.#dynamics.resume();
      throw new BlowUpError({
        field: "q",
        step: this.steps + 1,
        time: this.time,
        courant: step * this.#dynamics.courantRate,
        hint: `${error.message} Use a shorter time.step or a smaller time.cfl.`,
      });
    }
  }

  #guard(step: number, rateBefore: number): void {
    const rate = this.#dynamics.courantRate;
    if (this.#control.survived(step, this.time, rateBefore, rate)) return;
    const field = Number.isNaN(this.ocean.space.largestMagnitude(this.flow.q)) ? "q" : "psi";
    const courant = step * (Number.isFinite(rate) ? rate : rateBefore);
    throw this.#control.blowUp({ field, step: this.steps, time: this.time, courant });
  }

  read(field: FieldName | (string & {})): Float64Array {
    const flow = this.flow;
    for (const companion of this.#companions) {
      const values = companion.read?.(field, flow);
      if (values) return values;
    }
    const { fields, constants, statistics = [] } = this.catalogue;
    const constant = constants.find(({ name }) => name === field);
    if (constant) return Float64Array.from(constant.values);
    if (!fields.some(({ name }) => name === field)) {
      const names = [...fields, ...constants, ...statistics].map(({ name }) => name);
      throw new InputError(`There is no field "${field}".`, { hint: suggest(field, names) });
    }
    return readField({ ocean: this.ocean, dynamics: this.#dynamics, flow }, field as FieldName);
  }

  #ownDiagnostics(): Diagnostics {
    return { ...diagnose(this.ocean, this.flow), ...this.#dynamics.diagnose?.() };
  }

  diagnose(): Diagnostics & Record<string, number> {
    const others = this.#companions.map((companion) => companion.diagnose?.(this.flow));
    return Object.assign(this.#ownDiagnostics(), ...others);
  }

  probe(x: number, y: number): { psi: number[]; q: number[] } & Record<string, number | number[]> {
    const own = probeFlow(this.ocean, this.flow, x, y);
    return Object.assign(
      own,
      this.#dynamics.probe?.(x, y),
      ...this.#companions.map((companion) => companion.probe?.(x, y)),
    );
  }

  #parts(companions: readonly BoundCompanion[]): Parts {
    const others = companions.map(({ parts }) => parts);
    return Object.assign({}, this.#dynamics.parts, ...others);
  }

  save(): ModelState {
    // Asking for the flow settles what a step may have left open.
    this.#dynamics.flowAt(this.time);
    return { clock: this.#clock.save(), ...saveParts(this.#parts(this.#companions)) };
  }

  restore(state: ModelState): void {
    restoreParts(this.#parts(this.#companions.filter(({ restore }) => !restore)), state);
    this.#clock.restore(state.clock);
    this.#dynamics.resume();
    for (const companion of this.#companions) companion.restore?.(state, this.flow);
  }

  dispose(): void {
    this.ocean.space.workspace.dispose();
  }
}

/** Builds a layered ocean, at time 0. */
export const layeredModel = (options: LayeredOptions): LayeredModel => new LayeredModel(options);
