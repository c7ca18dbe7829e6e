// The first Hopf point of a small gyre, in the finite elements and in their reduced model.

import {
  amplitudesOf,
  type BranchPoint,
  branches,
  periodicOrbits,
  properModes,
  stateFrom,
} from "@rossby/continuation";
import { days, finish, hours } from "@rossby/core";
import { dot } from "@rossby/core/internal";
import { type Check, checksOf } from "@rossby/runner";
import { Equations } from "../equations.ts";
import { steadyOf } from "../flow.ts";
import { BarotropicModel } from "../model.ts";
import { galerkin, type Snapshots } from "../schemes/galerkin.ts";
import type { BarotropicScheme } from "../schemes/scheme.ts";
import { builtIn, stepTo } from "./common.ts";
import { steadyState } from "./laboratory.ts";

/** Of the runs that give the modes, and of the branch [m²/s]. */
const [RUNS, RANGE] = [[3000, 1800], { from: 3000, to: 1800 }];

/** As in the paper, steady states are among the snapshots. None is at a viscosity that is checked. */
const STEADY = [2800, 2400, 1950];

function snapshotsOf(model: BarotropicModel): Snapshots {
  const [u, v]: Float64Array[][] = [[], []];
  for (let day = 60; day <= 240; day += 3) {
    stepTo(model, hours(3), days(day));
    u.push(model.read("u"));
    v.push(model.read("v"));
  }
  return { u, v };
}

function* decomposition(equations: Equations, { u, v }: Snapshots): Iterable<Check> {
  const { near, within } = checksOf("Proper orthogonal modes");
  const snapshots = u.map((east, n) => Float64Array.from([...east, ...v[n]]));
  const weigh = (x: Float64Array) => equations.apply(equations.operators.mass(), x);
  const basis = properModes(snapshots, { weigh });
  const overlaps = basis.modes.flatMap((a, i) =>
    basis.modes.map((b, j) => Math.abs(dot(a, weigh(b)) - Number(i === j))),
  );
  yield near("departure from orthonormal", Math.max(...overlaps), 0, "exact", 1e-10);
  const missed = snapshots.map((state) =>
    stateFrom(basis, amplitudesOf(basis, state, { weigh })).map((value, n) => value - state[n]),
  );
  const error = missed.reduce((sum, each) => sum + dot(each, weigh(each)), 0) / missed.length;
  const discarded = basis.variances.slice(basis.modes.length).reduce((sum, each) => sum + each);
  yield within(1e-8, "squared error over discarded variance", error / discarded, 1, "exact");
}

export async function* smallBasin(full: boolean): AsyncIterable<Check> {
  const { equations, scheme: stepping } = await builtIn("small-basin");
  const at = (viscosity: number) =>
    new Equations({ ...equations.options, friction: { ...equations.options.friction, viscosity } });
  const runs = RUNS.map((viscosity) =>
    snapshotsOf(new BarotropicModel(at(viscosity), { scheme: stepping })),
  );
  yield* decomposition(equations, runs[1]);

  function trace(scheme?: BarotropicScheme) {
    const family = (viscosity: number) => steadyOf(at(viscosity), scheme).posed.problem;
    const points = [
      ...branches(family, finish(steadyOf(at(RANGE.from), scheme).posed.solve()).x, {
        ...RANGE,
        step: 0.3,
        switches: 0,
      }),
    ];
    const energyOf = ({ parameter, x }: BranchPoint) =>
      steadyOf(at(parameter), scheme).stateOf(x).measure("kinetic_energy");
    const hopf = points.find(({ bifurcation }) => bifurcation?.kind === "hopf");
    const period = (2 * Math.PI) / days(hopf?.bifurcation?.frequency ?? Number.NaN);
    return {
      family,
      hopf,
      period,
      viscosity: hopf?.parameter ?? Number.NaN,
      energies: [points[0], points[points.length - 1]].map(energyOf),
    };
  }
  const states = STEADY.map((viscosity) => steadyState(at(viscosity)));
  const steady = {
    u: states.map((state) => state.read("u")),
    v: states.map((state) => state.read("v")),
  };
  const [whole, reduced] = [trace(), trace(galerkin(equations, [steady, ...runs]))];
  const { within } = checksOf("A small basin: the reduced model beside the full one");
  for (const [n, viscosity] of RUNS.entries())
    yield within(
      0.02,
      `steady energy at ν = ${viscosity} [m²/s²]`,
      reduced.energies[n],
      whole.energies[n],
      "computed",
    );
  yield within(0.1, "ν at the Hopf point [m²/s]", reduced.viscosity, whole.viscosity, "computed");
  yield within(0.1, "its period [days]", reduced.period, whole.period, "computed");
  if (!full) return;
  const orbit =
    reduced.hopf &&
    [...periodicOrbits(reduced.family, reduced.hopf, { ...RANGE, step: 0.3 })].at(-1);
  const model = stepTo(
    new BarotropicModel(at(RANGE.to), { statistics: { start: days(450) } }),
    hours(12),
    days(650),
  );
  yield within(
    0.1,
    `the orbit's period at ν = ${RANGE.to} [days]`,
    (orbit?.period ?? Number.NaN) / days(1),
    model.read("period")[0] / days(1),
    "computed",
  );
}
