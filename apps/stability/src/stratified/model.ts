import {
  BlowUpError,
  type Catalogue,
  Clock,
  createBasin,
  createGrid,
  FieldSpace,
  finish,
  type ModelState,
  type Parts,
  type Precision,
  requireNumber,
  restoreParts,
  saveParts,
  type TimeModel,
  threadsFor,
  Workspace,
} from "@rossby/core";
import { layerBytes, requireMemory } from "@rossby/core/internal";
import { RelaxationError, rk4, type Stepping } from "@rossby/integrators";
import { historyOf, limitsOf, StepControl } from "@rossby/integrators/internal";
import { reachOf, type Spectrum, WaveSpace } from "@rossby/spectral/internal";
import type { Growth } from "@rossby/vertical";
import { requireInBox, survey } from "@rossby/vertical/internal";
import { type Advection, advectionOf } from "./advection.ts";
import { searchIn } from "./growth.ts";
import { initialState } from "./initial.ts";
import { checkOptions, type StratifiedOptions } from "./options.ts";
import { Output } from "./output.ts";
import { type Structure, structureOf } from "./structure.ts";

/** The arrays of one level's size that a level takes, with a stepper of four stages. */
const ARRAYS = 12;

function wavesOf({ interior }: Structure, options: StratifiedOptions): WaveSpace {
  const grid = createGrid({ ...options.grid, periodic: "xy" });
  const levels = interior?.heights.length ?? 2;
  const { precision, threads = threadsFor(levels * grid.nx * grid.ny) } = options;
  requireMemory(ARRAYS * levels * layerBytes(grid, precision === "float32" ? 4 : 8));
  return new WaveSpace(
    new FieldSpace(new Workspace({ precision, threads }), createBasin(grid), levels),
  );
}

/** Bounds on the frequency of the waves that ride on gradients of PV, and on the Ekman layer's damping [1/s]. */
function ratesOf({ surfaces, drag }: Structure, { grid, planet }: StratifiedOptions) {
  const longest = (2 * Math.PI) / Math.max(grid.lx, grid.ly);
  const shortest = Math.PI * Math.hypot(grid.nx / grid.lx, grid.ny / grid.ly);
  const bottom = (wavenumber: number) => Math.abs(surfaces.psiAt(0)(wavenumber ** 2)[1]);
  return {
    waveRate: Math.abs(planet.beta) / longest,
    terms: [{ dampingRate: drag * shortest ** 2 * bottom(shortest) }],
  };
}

/**
 * Quasi-geostrophic flow in a doubly periodic, continuously stratified box, with buoyancy on both lids:
 *
 *   ∂q/∂t + J(ψ, q) + U ∂q/∂x + Q_y ∂ψ/∂x = 0,   q = ∇²ψ + ∂z(f0²/N² ∂ψ/∂z),
 *   ∂b/∂t + J(ψ, b) + U ∂b/∂x − f0 U′ ∂ψ/∂x = 0,   b = f0 ∂ψ/∂z on each lid.
 */
export class StratifiedModel implements TimeModel {
  readonly name = "stratified";
  readonly precision: Precision;
  readonly catalogue: Catalogue;
  readonly notices: readonly string[];
  /** The wave that `initial.mode` has seeded. */
  readonly seeded: Growth | undefined;
  readonly #clock = new Clock();
  readonly #workspace: Workspace;
  readonly #state: Spectrum;
  readonly #ownSlope: Spectrum;
  readonly #advection: Advection;
  readonly #stepping: Stepping<Spectrum>;
  readonly #control: StepControl;
  readonly #output: Output;
  #courantRate = 0;

  constructor(options: StratifiedOptions) {
    checkOptions(options);
    const { scheme: { dealias, strength, cutoff } = {}, stepper = rk4, initial, cfl } = options;
    const dealiasing = { dealias, strength, cutoff };
    const structure = structureOf(options);
    const waves = wavesOf(structure, options);
    const create = () => waves.create(structure.parts);
    const advection = advectionOf(waves, structure, dealiasing);
    this.#workspace = waves.space.workspace;
    this.precision = this.#workspace.precision;
    this.#advection = advection;
    this.seeded =
      initial?.mode &&
      requireInBox(finish(survey(structure.problem, searchIn(options))).fastest, waves.space.grid);
    this.#state = initialState(waves, structure, options, this.seeded);
    advection.truncation.apply(this.#state, this.#state);
    const psi = create();
    const energy = {
      epsilon: this.precision === "float32" ? 2 ** -23 : Number.EPSILON,
      of(a: Spectrum, b: Spectrum) {
        advection.inversion.apply(psi, a);
        return waves.meanProducts(psi, b).reduce((sum, product) => sum - product, 0);
      },
    };
    this.#stepping = stepper.bind<Spectrum>({
      create,
      combine: waves.combine,
      tendency: (rate, stage) => void advection.tendency(rate, stage),
      innerProduct: (invariant) => (invariant === "energy" ? energy : undefined),
    });
    this.#ownSlope = this.#stepping.nextSlope ?? create();
    this.#control = new StepControl({
      ...limitsOf(reachOf(dealiasing), stepper, this.#stepping),
      ...ratesOf(structure, options),
      cfl,
    });
    this.#output = new Output(waves, structure, this.#state, advection.inversion, options);
    this.catalogue = this.#output.catalogue;
    this.notices = options.notices ?? [];
    this.#prepare(false);
  }

  get time(): number {
    return this.#clock.time;
  }

  get steps(): number {
    return this.#clock.steps;
  }

  get elastic(): boolean {
    return this.#stepping.stretch !== undefined;
  }

  /** The kernel memory in use [bytes]. */
  get bytes(): number {
    return this.#workspace.bytes;
  }

  get #slope(): Spectrum {
    return this.#stepping.nextSlope ?? this.#ownSlope;
  }

  /** Takes the first slope of the next step, which also gives the Courant rate. */
  #prepare(filterFirst: boolean): void {
    this.#courantRate = this.#advection.tendency(this.#slope, this.#state, filterFirst);
  }

  stableStep(): number {
    return this.#control.adaptiveStep(this.#courantRate, this.time);
  }

  step(step: number = this.stableStep(), exactly = false): void {
    requireNumber(step, "positive", ["time", "step"]);
    const before = this.#courantRate;
    const failure = {
      field: "q",
      step: this.steps + 1,
      time: this.time + step,
      courant: step * before,
    };
    try {
      this.#stepping.advance(this.#state, this.#slope, this.time, step);
    } catch (error) {
      if (!(error instanceof RelaxationError)) throw error;
      this.#prepare(false);
      throw new BlowUpError({
        ...failure,
        hint: `${error.message} Use a shorter time.step or a smaller time.cfl.`,
      });
    }
    this.#prepare(true);
    this.#clock.tick(exactly ? step : step * (this.#stepping.stretch ?? 1));
    if (!this.#control.survived(step, this.time, before, this.#courantRate))
      throw this.#control.blowUp(failure);
  }

  read(field: string): Float64Array {
    return this.#output.read(field);
  }

  diagnose(): Record<string, number> {
    return this.#output.diagnose();
  }

  probe(x: number, y: number): Record<string, number | number[]> {
    return this.#output.probe(x, y);
  }

  get #parts(): Parts {
    return {
      waves: this.#state,
      ...historyOf(this.#stepping, (waves, prefix) => ({ [`${prefix}waves`]: waves })),
    };
  }

  save(): ModelState {
    return { clock: this.#clock.save(), ...saveParts(this.#parts) };
  }

  restore(state: ModelState): void {
    restoreParts(this.#parts, state);
    this.#clock.restore(state.clock);
    this.#prepare(false);
  }

  dispose(): void {
    this.#workspace.dispose();
  }
}

/** Builds a stratified box, at time 0. */
export const stratifiedModel = (options: StratifiedOptions): StratifiedModel =>
  new StratifiedModel(options);
