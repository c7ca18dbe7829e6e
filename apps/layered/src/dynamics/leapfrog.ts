import { type AdvectionScheme, arakawa } from "@rossby/advection";
import { islandInflow } from "@rossby/advection/internal";
import { type Field, InputError, type Parts, requireKnownOptions } from "@rossby/core";
import { Leaps, type Limits, steadyStep } from "@rossby/integrators/internal";
import type { Flow } from "../ocean.ts";
import { partsOf, type State } from "../state.ts";
import { fixedPv } from "../surroundings.ts";
import { type BoundTerm, damps } from "../terms/term.ts";
import { type Advection, bindAdvection } from "./advection.ts";
import type { Dynamics } from "./dynamics.ts";
import type { Equation } from "./equation.ts";
import { bindLeap, type Level } from "./leap.ts";

/** The scheme that `arakawaLeapfrog` gives. */
export interface LeapfrogScheme extends AdvectionScheme {
  readonly averageEvery: number;
}

/**
 * Arakawa's Jacobian with the leapfrog of Hogg et al. (2004), which is its own stepper. Friction is a
 * step late, and every `averageEvery` steps (default: 25) the new level becomes its mean with the one
 * before, which delays the flow by a third of a step. A step is one pass and one inversion.
 */
export function arakawaLeapfrog(
  options: { averageEvery?: number | undefined } = {},
): LeapfrogScheme {
  requireKnownOptions(options, ["averageEvery"], ["scheme"]);
  return { ...arakawa(), averageEvery: options.averageEvery ?? 25 };
}

export const isLeapfrog = (scheme: object): scheme is LeapfrogScheme => "averageEvery" in scheme;

/** Keeps both time levels, each with its ψ. The older one is overwritten by the new one. */
export class LeapfrogDynamics implements Dynamics {
  readonly limits: Limits;
  readonly fluxes = undefined;
  courantRate = 0;
  readonly #equation: Equation;
  readonly #scheme: LeapfrogScheme;
  readonly #leaps: Leaps;
  readonly #leap: ReturnType<typeof bindLeap>;
  readonly #inflow: ReturnType<typeof islandInflow>;
  readonly #relief: Field | undefined;
  readonly #rate: State;
  /** The terms that the kernel cannot apply by itself. */
  readonly #others: readonly BoundTerm[];
  #advection: Advection | undefined;
  #present: Level;
  #earlier: Level;

  constructor(equation: Equation, scheme: LeapfrogScheme) {
    const { ocean, terms, state, psi } = equation;
    const { space, states } = ocean;
    if (ocean.background)
      throw new InputError("cannot be used with arakawaLeapfrog.", { key: ["background"] });
    this.#equation = equation;
    this.#scheme = scheme;
    this.#leaps = new Leaps(scheme.averageEvery);
    this.#present = { ...state, psi };
    this.#earlier = { ...states.create(), psi: space.create("vertex") };
    this.#rate = states.create();
    this.#others = terms.filter(({ fused }) => !fused);
    this.#relief = fixedPv(ocean)?.layer(space.layers - 1);
    this.#leap = bindLeap(ocean, terms, this.#relief);
    this.#inflow = islandInflow(space);
    this.limits = {
      spectralRadius: scheme.spectralRadius,
      stabilityRadius: 1,
      accuratePhase: 0.1,
      limitStep: (longest) => steadyStep(this.#leaps.numbers[0], longest),
    };
    this.#startAfresh();
    this.courantRate = space.courantRate(psi);
  }

  get terms(): readonly BoundTerm[] {
    return this.#equation.terms;
  }

  get earlierPsi(): Field {
    return this.#earlier.psi;
  }

  get parts(): Parts {
    return {
      ...partsOf(this.#present),
      ...partsOf(this.#earlier, "earlier_"),
      leaps: this.#leaps.numbers,
    };
  }

  streamfunctionOf(state: State): Field {
    return this.#equation.inversion.streamfunctionOf(state);
  }

  flowAt(time: number): Flow {
    return { ...this.#present, time };
  }

  advect(rate: State, flow: Flow): void {
    this.#advection ??= bindAdvection(this.#equation.ocean, this.#scheme);
    this.#advection.set(rate, flow);
  }

  #startAfresh(): void {
    const { states, space } = this.#equation.ocean;
    states.combine(this.#earlier, [1], [this.#present]);
    space.copy(this.#earlier.psi, this.#present.psi);
    space.wrap(this.#earlier.psi);
  }

  /** All of the rate but the part of q that the kernel finds. */
  #setRate(time: number, earlierTime: number): void {
    const { states, planet, space } = this.#equation.ocean;
    const [rate, { q, psi }] = [this.#rate, this.#present];
    if (this.#others.length > 0) states.clear(rate);
    rate.means.fill(0);
    this.#inflow(rate.circulation.fill(0), q, psi, planet.beta);
    if (this.#relief) {
      const last = space.layers - 1;
      const ofLast = rate.circulation.subarray(last * space.shores.islands.length);
      this.#inflow(ofLast, this.#relief, psi.layer(last), 0);
    }
    for (const term of this.terms) term.fused?.addToShores?.(rate);
    for (const term of this.#others)
      term.addTo(rate, damps(term) ? { ...this.#earlier, time: earlierTime } : this.flowAt(time));
  }

  step(time: number, step: number): void {
    const { ocean, inversion } = this.#equation;
    const { fresh, span, averages } = this.#leaps.next(step);
    if (fresh) this.#startAfresh();
    const [present, next] = [this.#present, this.#earlier];
    this.#setRate(time, time + step - span);
    this.#leap(next, present, this.#rate, span);
    if (averages) ocean.states.combine(next, [0.5, 0.5], [next, present]);
    inversion.invert(next.psi, next);
    [this.#present, this.#earlier] = [next, present];
    this.courantRate = ocean.space.courantRate(next.psi);
  }

  resume(): void {
    const { ocean, inversion } = this.#equation;
    for (const level of [this.#earlier, this.#present]) inversion.invert(level.psi, level);
    this.courantRate = ocean.space.courantRate(this.#present.psi);
  }
}
