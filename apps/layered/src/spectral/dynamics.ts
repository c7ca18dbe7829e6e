import type { Field, Parts } from "@rossby/core";
import type { InnerProduct, Invariant, Stepper, Stepping } from "@rossby/integrators";
import { historyOf, type Limits, limitsOf } from "@rossby/integrators/internal";
import type { DealiasingOptions } from "@rossby/spectral";
import {
  factorOperator,
  Pseudospectral,
  reachOf,
  type Spectrum,
  type WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Dynamics } from "../dynamics/dynamics.ts";
import { EPSILON } from "../dynamics/invariants.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { LayeredOptions } from "../options.ts";
import type { Diagnostics } from "../output/diagnostics.ts";
import type { State } from "../state.ts";
import type { BoundTerm } from "../terms/term.ts";
import { Basis } from "./basis.ts";
import { initialWaves, surroundingsOf } from "./setup.ts";
import { SpectralTerms } from "./terms.ts";
import { View } from "./view.ts";

interface Setup extends Pick<LayeredOptions, "initial" | "terms"> {
  stepper: Stepper;
  dealiasing: DealiasingOptions;
}

/**
 * The pseudo-spectral method. The state is the waves of q, and fields on the grid are made only when
 * someone reads them. Each step ends by filtering the new state and taking its advection, which gives
 * the Courant rate and is most of the next step's first slope.
 */
export class SpectralDynamics implements Dynamics {
  readonly limits: Limits;
  readonly fluxes = undefined;
  readonly dealiasing: DealiasingOptions;
  readonly terms: readonly BoundTerm[];
  courantRate = 0;
  readonly #basis: Basis;
  readonly #view: View;
  readonly #advection: Pseudospectral;
  readonly #terms: SpectralTerms;
  readonly #stepping: Stepping<Spectrum>;
  readonly #state: Spectrum;
  readonly #ownSlope: Spectrum;
  /** Twice the kinetic energy of each wave, over |ψ|². */
  readonly #kinetic: WaveOperator;
  /** Whether the stepper has asked for a tendency in the step under way. */
  #staged = false;

  constructor(ocean: Ocean, waves: WaveSpace, { initial, terms = [], stepper, dealiasing }: Setup) {
    const basis = new Basis(ocean, waves);
    const reach = reachOf(dealiasing);
    this.dealiasing = dealiasing;
    this.#basis = basis;
    this.#view = new View(basis);
    this.#terms = new SpectralTerms(basis, terms, { stepper, reach, dealiasing });
    this.terms = this.#terms.onGrid;
    this.#advection = new Pseudospectral(waves, {
      ...dealiasing,
      ...surroundingsOf(basis),
      inversion: basis.inversion,
      damping: this.#terms.damping,
    });
    this.#stepping = stepper.bind<Spectrum>({
      create: () => waves.create(),
      combine: waves.combine,
      tendency: (rate, stage, time) => {
        this.#staged = true;
        this.#advection.tendency(rate, stage);
        this.#view.forget();
        this.#terms.addAll(rate, this.#view.flowOf(stage, time), this.#advection.truncation);
      },
      linearFunction: this.#terms.linearFunction,
      innerProduct: (invariant) => this.#innerProduct(invariant),
    });
    this.limits = limitsOf(reach, stepper, this.#stepping);
    this.#ownSlope = this.#stepping.nextSlope ?? waves.create();
    this.#kinetic = factorOperator(
      waves,
      (k, l) => (k * k + l * l) * (ocean.surface?.penetration(Math.hypot(k, l)) ?? 1),
    );
    this.#state = initialWaves(basis, initial);
    if (dealiasing.dealias === "two-thirds")
      this.#advection.truncation.apply(this.#state, this.#state);
    this.resume();
  }

  get #slope(): Spectrum {
    return this.#stepping.nextSlope ?? this.#ownSlope;
  }

  get stretch(): number | undefined {
    return this.#stepping.stretch;
  }

  get parts(): Parts {
    const earlier = historyOf(this.#stepping, (waves, prefix) => ({ [`${prefix}waves`]: waves }));
    return { waves: this.#state, ...earlier };
  }

  #innerProduct(invariant: Invariant): InnerProduct<Spectrum> {
    const basis = this.#basis;
    return {
      epsilon: EPSILON[basis.ocean.space.workspace.precision],
      of(a, b) {
        if (invariant === "enstrophy") return basis.meanProduct(a, b);
        basis.inversion.apply(basis.spare, a);
        return -basis.meanProduct(basis.spare, b);
      },
    };
  }

  flowAt(time: number): Flow {
    return this.#view.flowOf(this.#state, time);
  }

  step(
    time: number,
    step: number,
    _atStage: unknown,
    atFilter: (flow: Flow, staged: boolean) => void,
  ): void {
    const slope = this.#slope;
    if (this.#terms.acts)
      this.#terms.addAll(
        slope,
        this.flowAt(time),
        this.#advection.truncation,
        this.#stepping.friction,
      );
    this.#staged = false;
    this.#stepping.advance(this.#state, slope, time, step);
    this.#view.forget();
    atFilter(this.flowAt(time + step), this.#staged);
    this.#prepare(true);
  }

  resume(): void {
    this.#prepare(false);
  }

  #prepare(filterFirst: boolean): void {
    this.courantRate = this.#advection.tendency(this.#slope, this.#state, filterFirst);
    this.#view.forget();
  }

  advect(rate: State): void {
    const { waves, spare } = this.#basis;
    const psi = this.#view.streamfunction(this.#state);
    this.#terms.withoutDamping(spare, this.#slope, psi, this.#advection.truncation);
    waves.inverse(rate.q, spare);
  }

  streamfunctionOf({ q }: State): Field {
    const basis = this.#basis;
    const source = basis.waves.create();
    basis.waves.forward(source, q);
    return basis.synthesise(
      basis.ocean.space.create("cell"),
      (out, waves) => basis.inversion.apply(out, waves),
      source,
    );
  }

  diagnose(): Partial<Diagnostics> {
    const basis = this.#basis;
    const psi = this.#view.streamfunction(this.#state);
    this.#kinetic.apply(basis.spare, psi);
    const kinetic = basis.meanProduct(psi, basis.spare) / 2;
    const coupled =
      basis.ocean.surface || basis.ocean.modes.eigenvalues.some((lambda) => lambda > 0);
    const energy = coupled ? -basis.meanProduct(psi, this.#state) / 2 + 0 : kinetic;
    return { energy, kinetic_energy: kinetic, potential_energy: Math.max(energy - kinetic, 0) };
  }

  probe(x: number, y: number): { psi: number[]; q: number[] } {
    const [psi, q] = [this.#view.streamfunction(this.#state), this.#state];
    return { psi: this.#basis.waves.valuesAt(psi, x, y), q: this.#basis.waves.valuesAt(q, x, y) };
  }
}
