// The terms of a discontinuous Galerkin run. Drag and free-slip viscosities act at the nodes, with the
// LDG Laplacian. The others are summed on the grid, and their sum is taken to the nodes.
import type { Field, FieldOperator } from "@rossby/core";
import { SIDES } from "@rossby/core/internal";
import type { LinearFunction, Stepper, System } from "@rossby/integrators";
import { ldgLaplacian } from "@rossby/spectral";
import type { State } from "../state.ts";
import { type BoundTerm, type Damping, damps, type Term } from "../terms/term.ts";
import { gripOf } from "../walls.ts";
import type { Cells, NodalState } from "./cells.ts";
import type { DgInversion } from "./inversion.ts";
import type { Stage } from "./view.ts";

/** ∂q/∂t = −fastest · (−∇²/K²)^power ζ, for the largest K². */
interface Friction {
  damping: Damping;
  power: number;
  /** [1/s] */
  fastest: number;
  /** Whether the stepper integrates the part that acts on q, which leaves that on Sψ. */
  exact: boolean;
}

/** A damping as friction at the nodes, if it is a power of the Laplacian and the walls let it slip. */
function frictionOf(
  { ocean, modes }: Cells,
  damping: Damping,
  stepper: Stepper,
): Friction | undefined {
  const { walls, space } = ocean;
  const [fastest, half, third] = [1, 2, 3].map((part) =>
    damping.rate(modes.largestSquare / part, space.grid),
  );
  const power = Math.round(Math.log2(fastest / half));
  if (!(power >= 0 && Math.abs((third * 3 ** power) / fastest - 1) < 1e-9)) return undefined;
  const slips = ocean.waves || SIDES.every((side) => gripOf(walls, side, space.grid) === 0);
  if (power > 0 && !slips) return undefined;
  const exact = stepper.exponential === true && power > 0 && damping.layers === "all";
  return { damping, power, fastest, exact };
}

/** Which of the terms to add: leapfrog takes those that damp a step late. */
export type Share = "all" | "friction" | "forcing";

export class DgTerms {
  /** Every term, as one that adds to a rate on the grid. */
  readonly onGrid: readonly BoundTerm[];
  readonly linearFunction: System<NodalState>["linearFunction"];
  readonly #cells: Cells;
  readonly #inversion: DgInversion;
  readonly #frictions: Friction[] = [];
  readonly #gridded: BoundTerm[] = [];
  /** −∇²/K², for the largest K². */
  readonly #laplacian: FieldOperator;
  readonly #room: Field[];
  readonly #sum: State;
  readonly #nodal: NodalState;

  constructor(
    cells: Cells,
    inversion: DgInversion,
    setup: { terms: readonly Term[]; stepper: Stepper; present(): Stage },
  ) {
    const { ocean, gauss, modes } = cells;
    this.#cells = cells;
    this.#inversion = inversion;
    this.#laplacian = ldgLaplacian(gauss, cells.ldg, -1 / modes.largestSquare);
    this.#room = [gauss.create(), gauss.create()];
    this.#sum = ocean.states.create();
    this.#nodal = ocean.states.create();
    const lambda = Math.max(...ocean.modes.eigenvalues);
    this.onGrid = setup.terms.map((term) => {
      const friction = term.damping && frictionOf(cells, term.damping, setup.stepper);
      if (!friction) return this.#gridded[this.#gridded.push(term.bind(ocean)) - 1];
      this.#frictions.push(friction);
      const explicit = friction.exact ? lambda / (modes.largestSquare + lambda) : 1;
      return {
        addTo: (rate) => this.#addOnGrid(rate, friction, setup.present()),
        dampingRate: explicit * Math.abs(friction.fastest),
      };
    });
    const exact = this.#frictions.filter((friction) => friction.exact);
    this.linearFunction = exact.length > 0 ? () => this.#functionOf(exact) : undefined;
  }

  #functionOf(frictions: readonly Friction[]): LinearFunction<NodalState> {
    const { modes, ocean } = this.#cells;
    const ofModes = modes.createFunction();
    const image = this.#nodal;
    let atRest = 0;
    return {
      set(f) {
        ofModes.set((square) =>
          f(
            -frictions.reduce(
              (sum, { damping }) => sum + damping.rate(square, ocean.space.grid),
              0,
            ),
          ),
        );
        atRest = f(0);
      },
      addTo(out, { q, means, circulation }) {
        for (let k = 0; k < ocean.space.layers; k++) ofModes.apply(image.q.layer(k), q.layer(k));
        image.means.set(means.map((value) => atRest * value));
        image.circulation.set(circulation.map((value) => atRest * value));
        ocean.states.combine(out, [1, 1], [out, image]);
      },
    };
  }

  /** Drag also slows a channel's drift: dM/dt = −r lx U. */
  #addFriction(rate: NodalState, friction: Friction, { state, stream }: Stage): void {
    const { damping, power, fastest, exact } = friction;
    const { space } = this.#cells.ocean;
    const room = this.#room;
    if (exact) this.#inversion.stretching(room[0], stream);
    else this.#inversion.vorticity(room[0], state.q, stream);
    for (let n = 0; n < power; n++) this.#laplacian.apply(room[(n + 1) % 2], room[n % 2]);
    for (let k = damping.layers === "all" ? 0 : space.layers - 1; k < space.layers; k++) {
      space.combine(rate.q.layer(k), [1, -fastest], [rate.q.layer(k), room[power % 2].layer(k)]);
      if (power === 0 && rate.circulation.length > 0)
        rate.circulation[k] -= fastest * space.grid.lx * stream.drift[k];
    }
  }

  #addOnGrid(rate: State, friction: Friction, stage: Stage): void {
    const { states } = this.#cells.ocean;
    states.clear(this.#nodal);
    this.#addFriction(this.#nodal, { ...friction, exact: false }, stage);
    this.#cells.toGrid(this.#sum, this.#nodal);
    states.combine(rate, [1, 1], [rate, this.#sum]);
  }

  addTo(rate: NodalState, stage: Stage, time: number, share: Share = "all"): void {
    const { states } = this.#cells.ocean;
    if (share !== "forcing")
      for (const friction of this.#frictions) this.#addFriction(rate, friction, stage);
    const terms = this.#gridded.filter(
      (term) => share === "all" || share === (damps(term) ? "friction" : "forcing"),
    );
    if (terms.length === 0) return;
    const flow = stage.flowAt(time);
    states.clear(this.#sum);
    for (const term of terms) term.addTo(this.#sum, flow);
    this.#cells.fromGrid(this.#nodal, this.#sum);
    states.combine(rate, [1, 1], [rate, this.#nodal]);
  }
}
