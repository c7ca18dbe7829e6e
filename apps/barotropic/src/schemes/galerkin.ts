// The flow as u = ū + Σ aₖ φₖ, in the proper modes of earlier runs. They have no divergence, so the pressure
// drops out of daₖ/dt = (F(u), φₖ), which is quadratic in a and affine in ν and γ.

import {
  amplitudesOf,
  homotopy,
  type ModeOptions,
  mergeModes,
  type ProperModes,
  properModes,
  quadraticSystem,
  type SteadyProblem,
  stateFrom,
} from "@rossby/continuation";
import { InputError, requireKnownOptions } from "@rossby/core";
import { addTo, dot, largest } from "@rossby/core/internal";
import type { Equations } from "../equations.ts";
import { projectorOf } from "./projection.ts";
import type { BarotropicScheme, Stepping } from "./scheme.ts";

/** The velocities [m/s] of one run at the nodes, as a model's `read` gives them. */
export interface Snapshots {
  u: readonly Float64Array[];
  v: readonly Float64Array[];
  /** [s]. Default: evenly spaced. */
  times?: ArrayLike<number> | undefined;
}

/** How many proper modes a reduced model keeps. */
export interface ReducedOptions {
  /** Of each run's variance that its modes must hold. Default: 0.9999. */
  share?: number | undefined;
  /** The most modes, after the runs' have been merged. Default: 30. */
  modes?: number | undefined;
}

/** (A u, φₖ) for u = ū + Σ aᵢ φᵢ. */
interface Affine {
  constant: Float64Array;
  linear: Float64Array;
}

/** A scheme that steps the amplitudes of some proper modes. */
export interface ReducedScheme extends BarotropicScheme {
  /** Of [u, v]. An amplitude is a root-mean-square speed [m/s]. */
  basis: ProperModes;
}

const weigherOf =
  (equations: Equations): NonNullable<ModeOptions["weigh"]> =>
  (x) =>
    equations.apply(equations.operators.mass(), x).map((value) => value / equations.volume());

function basisOf(
  equations: Equations,
  runs: readonly Snapshots[],
  { share = 0.9999, modes = 30 }: ReducedOptions,
): ProperModes {
  const [{ project }, weigh] = [projectorOf(equations), weigherOf(equations)];
  const bases = runs.map(({ u, v, times }, run) => {
    if (u.length !== v.length || [...u, ...v].some(({ length }) => length !== equations.nodes))
      throw new InputError(`must have u and v at this mesh's ${equations.nodes} nodes.`, {
        key: ["scheme", "runs", run],
      });
    const snapshots = u.map((east, n) => {
      const velocity = new Float64Array(2 * equations.nodes);
      velocity.set(east);
      velocity.set(v[n], equations.nodes);
      return project(velocity);
    });
    return properModes(snapshots, { weigh, times, share });
  });
  const basis = mergeModes(bases, { weigh, count: modes });
  if (basis.modes.length > 0) return basis;
  throw new InputError("hold only one flow, so they have no modes.", { key: ["scheme", "runs"] });
}

/** The coefficients of each term. They take r² integrals over the mesh, for r modes. */
function coefficientsOf(equations: Equations, { mean, modes }: ProperModes) {
  const size = modes.length;
  const onModes = (force: Float64Array) =>
    Float64Array.from(modes, (mode) => dot(mode, force) / equations.volume());
  function affine(forceOf: (x: Float64Array) => Float64Array): Affine {
    const columns = modes.map((mode) => onModes(forceOf(mode)));
    return {
      constant: onModes(forceOf(mean)),
      linear: new Float64Array(size ** 2).map((_, n) => columns[n % size][Math.floor(n / size)]),
    };
  }
  const rest = affine((x) => {
    const force = new Float64Array(x.length);
    equations.turn(force, x);
    return force;
  });
  const quadratic = new Float64Array(size ** 3);
  const { quadratic: space } = equations.pair;
  // The mean is number −1.
  for (const [m, carrier] of (equations.strength === 0 ? [] : [mean, ...modes]).entries()) {
    const carrying = equations.velocityOf(carrier).map((part) => space.sample(part));
    for (const [n, carried] of [mean, ...modes].entries())
      onModes(equations.advection(carrying, equations.sample(carried))).forEach((value, k) => {
        if (m > 0 && n > 0) quadratic[(k * size + m - 1) * size + n - 1] = -value;
        else if (m + n > 0) rest.linear[k * size + m + n - 1] -= value;
        else rest.constant[k] -= value;
      });
  }
  const [viscous, inertial] = (["stiffness", "mass"] as const).map((name) =>
    affine((x) => equations.apply(equations.operators[name](), x)),
  );
  return { rest, viscous, inertial, quadratic, onModes };
}

/** Of the fastest rate times a sub-step. */
const MOST_PHASE = 0.5;

function steppingOf(
  equations: Equations,
  basis: ProperModes,
  unforced: SteadyProblem,
  windAt: (time: number) => Float64Array,
): Stepping {
  const amplitudes = new Float64Array(basis.modes.length);
  const rate = (a: Float64Array, time: number) => addTo(unforced.residual(a), 1, windAt(time));
  function rungeKutta(time: number, step: number): void {
    const start = amplitudes.slice();
    let slope: Float64Array = new Float64Array(start.length);
    for (const [share, weight] of [
      [0, 1],
      [0.5, 2],
      [0.5, 2],
      [1, 1],
    ]) {
      slope = rate(addTo(start.slice(), share * step, slope), time + share * step);
      addTo(amplitudes, (weight * step) / 6, slope);
    }
  }
  return {
    ...{
      parts: { amplitudes },
      mostTurn: 1,
      mostCells: 4,
      pressureLag: undefined,
      factorisations: 0,
    },
    begin(x) {
      const velocity = x.subarray(0, basis.mean.length);
      if (velocity.some(Boolean))
        amplitudes.set(amplitudesOf(basis, velocity, { weigh: weigherOf(equations) }));
      velocity.set(stateFrom(basis, amplitudes));
    },
    advance(x, _, { time, step }) {
      const slopes = unforced.jacobian?.(amplitudes).values ?? amplitudes;
      const count = Math.ceil((Math.sqrt(dot(slopes, slopes)) * step) / MOST_PHASE) || 1;
      if (count > 1e5) return undefined;
      for (let n = 0; n < count; n++) rungeKutta(time + (n * step) / count, step / count);
      return largest(amplitudes) < 1e100
        ? addTo(new Float64Array(x.length), 1, stateFrom(basis, amplitudes))
        : undefined;
    },
  };
}

/** The scheme serves any flow that differs from these equations only in its viscosity, its drag and its wind. */
export function galerkin(
  equations: Equations,
  runs: readonly Snapshots[],
  options: ReducedOptions = {},
): ReducedScheme {
  requireKnownOptions(options, ["share", "modes"], ["scheme"]);
  if (runs.length === 0) throw new InputError("must name a run.", { key: ["scheme", "runs"] });
  const basis = basisOf(equations, runs, options);
  const { rest, viscous, inertial, quadratic, onModes } = coefficientsOf(equations, basis);
  function systemOf(
    {
      options: {
        friction: { viscosity, bottomDrag = 0 },
        mesh,
      },
    }: Equations,
    wind?: Float64Array,
  ): SteadyProblem {
    if (mesh !== equations.options.mesh)
      throw new InputError("was made for another mesh.", { key: ["scheme"] });
    const [constant, linear] = (["constant", "linear"] as const).map((part) =>
      addTo(addTo(rest[part].slice(), -viscosity, viscous[part]), -bottomDrag, inertial[part]),
    );
    return quadraticSystem({
      constant: wind ? addTo(constant, 1, wind) : constant,
      linear,
      quadratic,
    });
  }
  return {
    ...{ name: "galerkin", basis },
    stepping(flow) {
      const steady = flow.steadyWind && onModes(flow.wind(0));
      return steppingOf(flow, basis, systemOf(flow), (time) => steady || onModes(flow.wind(time)));
    },
    pose(flow) {
      const problem = systemOf(flow, onModes(flow.wind(0)));
      return {
        problem,
        *solve({ tolerance } = {}) {
          const state = homotopy(problem, new Float64Array(basis.modes.length), { tolerance });
          yield* state.history;
          return state;
        },
        expand: (a) => addTo(new Float64Array(flow.size), 1, stateFrom(basis, a)),
      };
    },
  };
}
