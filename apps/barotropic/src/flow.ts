import type { NewtonStep, SteadyProblem } from "@rossby/continuation";
import { finish } from "@rossby/core";
import { Equations } from "./equations.ts";
import { FlowState, Gauges } from "./measures/gauges.ts";
import { BarotropicModel, type ModelOptions } from "./model.ts";
import { once } from "./operators.ts";
import type { FlowOptions } from "./options.ts";
import {
  galerkin,
  type ReducedOptions,
  type ReducedScheme,
  type Snapshots,
} from "./schemes/galerkin.ts";
import type { BarotropicScheme } from "./schemes/scheme.ts";
import { pose, type SteadyOptions } from "./steady.ts";

/** A flow's steady problem, for Newton's method, stability and continuation. */
export interface SteadyFlows {
  problem: SteadyProblem;
  /** Finds a steady state from rest. `unknowns` are its problem's. */
  solve(options?: SteadyOptions): {
    state: FlowState;
    unknowns: Float64Array;
    history: NewtonStep[];
  };
  /** The flow that some of the problem's unknowns stand for. */
  stateOf(unknowns: Float64Array): FlowState;
}

/** A flow on a mesh, which can be stepped, solved for its steady states, or reduced to a few modes. */
export interface BarotropicFlow {
  /** A model that steps it in time. */
  model(options?: ModelOptions): BarotropicModel;
  /** Its steady problem: in the finite elements, or in the modes of a reduced scheme. */
  steady(scheme?: BarotropicScheme): SteadyFlows;
  /** A scheme in the proper modes of some runs on this mesh. It also serves flows with another viscosity, drag or wind. */
  reduce(runs: readonly Snapshots[], options?: ReducedOptions): ReducedScheme;
}

export function steadyOf(equations: Equations, scheme?: BarotropicScheme) {
  const posed = scheme?.pose?.(equations) ?? pose(equations);
  const gauges = once(() => new Gauges(equations, !scheme?.pose));
  const stateOf = (unknowns: Float64Array) =>
    new FlowState(gauges(), { x: posed.expand(unknowns), time: 0 });
  return { posed, gauges, stateOf };
}

/** Depth-averaged flow in velocity and pressure, on Taylor-Hood elements. */
export function barotropicFlow(options: FlowOptions): BarotropicFlow {
  const equations = new Equations(options);
  return {
    model: (settings) => new BarotropicModel(equations, settings),
    steady(scheme) {
      const { posed, stateOf } = steadyOf(equations, scheme);
      return {
        ...{ problem: posed.problem, stateOf },
        solve(settings) {
          const { x, history } = finish(posed.solve(settings));
          return { state: stateOf(x), unknowns: x, history };
        },
      };
    },
    reduce: (runs, settings) => galerkin(equations, runs, settings),
  };
}
