import type { AdvectionScheme } from "@rossby/advection";
import { type Field, InputError, type Parts } from "@rossby/core";
import type { Stepper, Stepping } from "@rossby/integrators";
import { historyOf, type Limits, limitsOf } from "@rossby/integrators/internal";
import type { Flow } from "../ocean.ts";
import { partsOf, type State } from "../state.ts";
import { type BoundTerm, damps } from "../terms/term.ts";
import { type Advection, bindAdvection } from "./advection.ts";
import type { Dynamics } from "./dynamics.ts";
import type { Equation } from "./equation.ts";
import { innerProductOf } from "./invariants.ts";

/** The method of lines: a scheme and the terms give the tendency, and a stepper does the rest. */
export class LineDynamics implements Dynamics {
  readonly limits: Limits;
  readonly fluxes: Dynamics["fluxes"];
  courantRate = 0;
  readonly #equation: Equation;
  readonly #advection: Advection;
  readonly #stepping: Stepping<State>;
  readonly #slope: State;
  /** The terms that a stepper such as leapfrog takes a step late, and the others. */
  readonly #friction: readonly BoundTerm[];
  readonly #forcing: readonly BoundTerm[];
  #atStage: (flow: Flow) => void = () => {};

  constructor(equation: Equation, scheme: AdvectionScheme, stepper: Stepper) {
    const { ocean, inversion, terms, psi } = equation;
    const { space, states } = ocean;
    this.#equation = equation;
    this.#advection = bindAdvection(ocean, scheme);
    this.#stepping = stepper.bind<State>({
      create: () => states.create(),
      combine: (out, weights, vectors) => states.combine(out, weights, vectors),
      tendency: (rate, stage, time) => {
        inversion.invert(psi, stage);
        const flow = { ...stage, psi, time };
        this.#atStage(flow);
        this.advect(rate, flow);
        this.#addTerms(rate, terms, flow);
      },
      innerProduct: (invariant) => innerProductOf(equation, invariant),
    });
    this.#slope = this.#stepping.nextSlope ?? states.create();
    const { dampingRadius = stepper.stabilityRadius } = stepper;
    const cfl = scheme.stiffness && dampingRadius / scheme.stiffness;
    this.limits = { ...limitsOf(scheme.spectralRadius, stepper, this.#stepping), cfl };
    const replayable = this.stretch === undefined ? stepper : undefined;
    this.fluxes = states.position === "cell" ? { scheme, stepper: replayable } : undefined;
    const lags = this.#stepping.friction !== undefined;
    if (lags && !scheme.neutral) {
      throw new InputError(
        `${stepper.name} is unstable with ${scheme.name}, which damps the flow.`,
        {
          key: ["time", "stepper"],
          hint: `Use ssp-rk3 or rk4 with ${scheme.name}, or arakawa with ${stepper.name}.`,
        },
      );
    }
    this.#friction = terms.filter((term) => lags && damps(term));
    this.#forcing = terms.filter((term) => !this.#friction.includes(term));
    this.courantRate = space.courantRate(this.#advection.current(psi));
  }

  get stretch(): number | undefined {
    return this.#stepping.stretch;
  }

  get terms(): readonly BoundTerm[] {
    return this.#equation.terms;
  }

  streamfunctionOf(state: State): Field {
    return this.#equation.inversion.streamfunctionOf(state);
  }

  get parts(): Parts {
    return { ...partsOf(this.#equation.state), ...historyOf(this.#stepping, partsOf) };
  }

  flowAt(time: number): Flow {
    return { ...this.#equation.state, psi: this.#equation.psi, time };
  }

  advect(rate: State, flow: Flow): void {
    this.#advection.set(rate, flow);
  }

  #addTerms(rate: State, terms: readonly BoundTerm[], flow: Flow): void {
    for (const term of terms) term.addTo(rate, flow);
    const { wallNodes, space } = this.#equation.ocean;
    (wallNodes ?? space).clearLand(rate.q);
  }

  step(time: number, step: number, atStage: (flow: Flow) => void): void {
    const { ocean, state } = this.#equation;
    const flow = this.flowAt(time);
    const { friction, nextSlope: slope = this.#slope } = this.#stepping;
    this.advect(slope, flow);
    this.#addTerms(slope, this.#forcing, flow);
    if (friction) {
      ocean.states.clear(friction);
      this.#addTerms(friction, this.#friction, flow);
    }
    this.#atStage = atStage;
    this.#stepping.advance(state, slope, time, step);
    this.resume();
  }

  resume(): void {
    const { ocean, inversion, state, psi } = this.#equation;
    inversion.invert(psi, state);
    this.courantRate = ocean.space.courantRate(this.#advection.current(psi));
  }
}
