import type { Field, Parts } from "@rossby/core";
import type { InnerProduct, Invariant, Stepping } from "@rossby/integrators";
import { historyOf, type Limits, limitsOf } from "@rossby/integrators/internal";
import type { Dynamics, OwnScheme } from "../dynamics/dynamics.ts";
import { EPSILON } from "../dynamics/invariants.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { Diagnostics } from "../output/diagnostics.ts";
import { partsOf, type State } from "../state.ts";
import type { BoundTerm } from "../terms/term.ts";
import { type Advection, bindAdvection, SPECTRAL_RADII } from "./advection.ts";
import { Cells, type NodalState } from "./cells.ts";
import { initialNodes } from "./initial.ts";
import { DgInversion, type Stream } from "./inversion.ts";
import type { DgOptions } from "./scheme.ts";
import { DgTerms } from "./terms.ts";
import { type Stage, View } from "./view.ts";

/**
 * The method of lines on Gauss cells. Each step ends by taking the new state's advection, which gives
 * the Courant rate and begins the next step's first slope.
 */
export class DgDynamics implements Dynamics {
  readonly limits: Limits;
  readonly fluxes = undefined;
  readonly terms: readonly BoundTerm[];
  courantRate = 0;
  readonly #cells: Cells;
  readonly #inversion: DgInversion;
  readonly #view: View;
  readonly #advection: Advection;
  readonly #terms: DgTerms;
  readonly #stepping: Stepping<NodalState>;
  readonly #ownSlope: NodalState;
  /** Room for any use within one call. */
  readonly #spare: { state: NodalState; stream: Stream };
  #present: Stage;

  constructor(
    ocean: Ocean,
    { order, form, paperWalls }: DgOptions & { order: number },
    { initial, terms = [], stepper }: Parameters<OwnScheme["dynamics"]>[1],
  ) {
    const { states } = ocean;
    const cells = new Cells(ocean, order, { softWalls: paperWalls });
    const inversion = new DgInversion(cells);
    const stream = inversion.create();
    this.#cells = cells;
    this.#inversion = inversion;
    this.#spare = { state: states.create(), stream: inversion.create() };
    this.#view = new View(cells, inversion);
    this.#advection = bindAdvection(cells, { form, wall: paperWalls ? "zero" : "inside" });
    this.#terms = new DgTerms(cells, inversion, { terms, stepper, present: () => this.#present });
    this.terms = this.#terms.onGrid;
    this.#stepping = stepper.bind<NodalState>({
      create: () => states.create(),
      combine: (out, weights, vectors) => states.combine(out, weights, vectors),
      tendency: (rate, state, time) => {
        const stage = this.#view.show(state, stream);
        this.#advection(rate, state.q, stream);
        this.#terms.addTo(rate, stage, time);
      },
      linearFunction: this.#terms.linearFunction,
      innerProduct: (invariant) => this.#innerProduct(invariant),
    });
    this.limits = limitsOf(SPECTRAL_RADII[order - 1], stepper, this.#stepping);
    this.#ownSlope = this.#stepping.nextSlope ?? states.create();
    this.#present = this.#prepare(initialNodes(cells, inversion, stream, initial), stream);
  }

  get #slope(): NodalState {
    return this.#stepping.nextSlope ?? this.#ownSlope;
  }

  get stretch(): number | undefined {
    return this.#stepping.stretch;
  }

  get parts(): Parts {
    return { ...partsOf(this.#present.state, "nodal_"), ...historyOf(this.#stepping, partsOf) };
  }

  #innerProduct(invariant: Invariant): InnerProduct<NodalState> {
    return {
      epsilon: EPSILON[this.#cells.ocean.space.workspace.precision],
      of: (a, b) => {
        if (invariant === "enstrophy") return this.#cells.meanProduct(a.q, b.q);
        this.#inversion.invert(this.#spare.stream, a);
        return this.#inversion.energyProduct(this.#spare.stream, b);
      },
    };
  }

  #prepare(state: NodalState, stream: Stream): Stage {
    const stage = this.#view.show(state, stream);
    this.courantRate = this.#advection(this.#slope, state.q, stream);
    return stage;
  }

  flowAt(time: number): Flow {
    return this.#present.flowAt(time);
  }

  step(time: number, step: number): void {
    const { friction } = this.#stepping;
    this.#terms.addTo(this.#slope, this.#present, time, friction ? "forcing" : "all");
    if (friction) {
      this.#cells.ocean.states.clear(friction);
      this.#terms.addTo(friction, this.#present, time, "friction");
    }
    this.#stepping.advance(this.#present.state, this.#slope, time, step);
    this.resume();
  }

  resume(): void {
    this.#present = this.#prepare(this.#present.state, this.#present.stream);
  }

  advect(rate: State): void {
    this.#cells.toGrid(rate, this.#slope);
  }

  streamfunctionOf(given: State): Field {
    const { state, stream } = this.#spare;
    const psi = this.#cells.gauss.create();
    this.#cells.fromGrid(state, given);
    this.#inversion.invert(stream, state);
    this.#cells.toCentres.apply(psi, this.#inversion.whole(state.q, stream));
    return psi;
  }

  diagnose(): Partial<Diagnostics> {
    const cells = this.#cells;
    const { state, stream } = this.#present;
    const psi = this.#inversion.whole(this.#spare.state.q, stream);
    const stretched = this.#inversion.stretching(this.#spare.stream.inner, stream);
    const potential = cells.meanProduct(psi, stretched) / 2;
    const energy = this.#inversion.energyProduct(stream, state) / 2;
    return {
      energy,
      kinetic_energy: energy - potential,
      potential_energy: potential,
      enstrophy: cells.meanProduct(state.q, state.q) / 2,
      mean_pv: cells.depthMean((k) => cells.gauss.mean(state.q.layer(k))),
    };
  }

  probe(x: number, y: number): { psi: number[]; q: number[] } {
    const { gauss } = this.#cells;
    const psi = this.#inversion.whole(this.#spare.state.q, this.#present.stream);
    return { psi: gauss.valuesAt(psi, x, y), q: gauss.valuesAt(this.#present.state.q, x, y) };
  }
}
