import type { Field } from "@rossby/core";
import { HelmholtzSolver } from "@rossby/spectral";
import { fourthOrderCurvature, periodicSolver } from "@rossby/spectral/internal";
import type { Ocean } from "../ocean.ts";
import type { State } from "../state.ts";

export type Solver = Pick<HelmholtzSolver, "solve" | "constraintsFor">;

/** Without shores, q alone settles ψ. */
function solverOf({ space, modes, waves, laplacianOrder: order }: Ocean): Solver {
  if (!waves) return new HelmholtzSolver(space, modes, { order });
  return {
    solve: periodicSolver(waves, modes, order === 4 ? fourthOrderCurvature : undefined),
    constraintsFor: () => ({
      means: new Float64Array(space.layers),
      circulation: new Float64Array(0),
    }),
  };
}

/** The way from a state to its streamfunction. */
export class Inversion {
  readonly solver: Solver;

  constructor(readonly ocean: Ocean) {
    this.solver = solverOf(ocean);
  }

  /** Sets ψ, and the q that follows from it: on a coast that is not stepped, and past periodic ends. */
  invert(psi: Field, state: State): void {
    const { space, coast, wallNodes, modes } = this.ocean;
    this.solver.solve(psi, state.q, state);
    if (!wallNodes) coast?.setAnomaly(state.q, psi, modes);
    space.wrap(state.q);
  }

  /** ψ of a state or a rate, in a new field. */
  streamfunctionOf(state: State): Field {
    const psi = this.ocean.space.create("vertex");
    this.solver.solve(psi, state.q, state);
    return psi;
  }
}
