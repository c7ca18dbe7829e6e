import type { KrylovProblem, NewtonStep, SteadyProblem, SteadyState } from "@rossby/continuation";
import { finish, InputError, requireKnownOptions, type TimeModel, type Work } from "@rossby/core";
import { diagnosticsOf, fieldOf } from "./output.ts";
import { type OceanOptions, type Physics, physicsOf } from "./physics.ts";
import { OceanProblem } from "./steady/problem.ts";
import { type Counters, noCounts, requireSmooth, spinningUp } from "./steady/spin-up.ts";
import { timeModel } from "./stepping/model.ts";

/** A steady ocean, and the work that it took. */
export interface Equilibrium extends SteadyState {
  counters: Counters;
}

/** The state from which an ocean is stepped, and how its flow is slowed. */
export interface SteppingOptions {
  /** The unknowns of a steady state. Default: rest. */
  from?: Float64Array | undefined;
  /** How many times longer the tracers' step is than the flow's. Default: 1. */
  acceleration?: number | undefined;
}

/** An ocean in a spherical sector. Its steady states are arrays `x` of scaled unknowns. */
export interface Ocean {
  readonly unknowns: number;
  /** For `newton`, `newtonKrylov`, stability and continuation. */
  readonly problem: SteadyProblem & KrylovProblem;
  /** The equilibrium that is connected to rest, by Newton-Krylov. Throws a `NewtonError` if it finds none. */
  spinUp(): Equilibrium;
  /** The same, step by step. */
  spinningUp(): Work<Equilibrium, NewtonStep>;
  /** A field of the output, with x varying fastest and the layers slowest. */
  read(x: Float64Array, field: string): Float64Array;
  diagnose(x: Float64Array): Record<string, number>;
  /** A new model that steps the ocean in time. */
  model(options?: SteppingOptions): TimeModel;
}

export function oceanOf(physics: Physics): Ocean {
  const problem = new OceanProblem(physics);
  const { equations } = problem;
  function stateOf(x: Float64Array): Float64Array {
    if (x?.length === equations.size) return problem.stateOf(x);
    throw new InputError(
      `The state has ${x?.length} values, and this ocean has ${equations.size} unknowns.`,
    );
  }
  function* spinning(): Work<Equilibrium, NewtonStep> {
    const counters = noCounts();
    return { ...(yield* spinningUp(physics, counters)), counters };
  }
  return {
    unknowns: equations.size,
    get problem() {
      requireSmooth(physics);
      return problem;
    },
    spinUp: () => finish(spinning()),
    spinningUp: spinning,
    read: (x, field) => fieldOf(equations, equations.partsOf(stateOf(x)), field),
    diagnose: (x) => diagnosticsOf(equations, equations.partsOf(stateOf(x))),
    model(options = {}) {
      requireKnownOptions(options, ["from", "acceleration"]);
      return timeModel(physics, options.acceleration ?? 1, options.from && stateOf(options.from));
    },
  };
}

/** The ocean of a spherical sector, driven by wind, heat and salt. It can be stepped, or solved for its equilibria. */
export const thermohalineOcean = (options: OceanOptions): Ocean => oceanOf(physicsOf(options));
