// A layered case as `rossby steady` and `rossby continue` see it.

import { pointsOf } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { Environment, Sketch, SteadyModel } from "@rossby/runner";
import { layeredModel } from "../model.ts";
import { type SteadyOcean, steadyOcean } from "../steady/problem.ts";
import { requireSmoothScheme } from "../steady/refusals.ts";
import { buildCase, oceanOf, startOf } from "./build.ts";
import { factsOf } from "./facts.ts";
import type { GivenCase } from "./schema.ts";
import { schemeOf } from "./scheme.ts";
import { waterOf } from "./terms.ts";

const OF_STEPPING = ["stableStep", "memory", "threads"];

function sketchOf(ocean: SteadyOcean, x: Float64Array): Sketch {
  const { grid, wet } = ocean.vertices;
  const points = pointsOf(grid, "vertex");
  return {
    description: "streamfunction of the top layer",
    units: "m2 s-1",
    x: { name: "x", description: "distance east", units: "m", values: points.x },
    y: { name: "y", description: "distance north", units: "m", values: points.y },
    values: ocean.psi(x)[0].map((value, n) => (wet[n] ? value : Number.NaN)),
  };
}

function measuresOf(ocean: SteadyOcean, x: Float64Array): ReturnType<SteadyModel["measure"]> {
  const [least, most] = boundsOf(ocean.psi(x)[0]);
  const { kinetic_energy, transport } = ocean.diagnose(x);
  return [
    { name: "asymmetry", description: "max ψ + min ψ", units: "m2 s-1", value: most + least },
    { name: "psi_max", description: "max ψ", units: "m2 s-1", value: most },
    {
      name: "kinetic_energy",
      description: "kinetic energy",
      units: "m2 s-2",
      value: kinetic_energy,
    },
    { name: "psi_min", description: "min ψ", units: "m2 s-1", value: least },
    {
      name: "transport",
      description: "range of the transport streamfunction",
      units: "m3 s-1",
      value: transport,
    },
  ];
}

export async function poseCase(given: GivenCase, environment: Environment): Promise<SteadyModel> {
  requireSmoothScheme(given.scheme.name);
  const { options: common, resolved, context, fit } = await oceanOf(given, environment);
  const options = {
    ...common,
    scheme: schemeOf(resolved),
    water: waterOf(resolved),
    precision: resolved.precision,
    initial: (await startOf(common, resolved, context)).initial,
  };
  const ocean = steadyOcean(options);

  let about: Pick<SteadyModel, "facts" | "notices"> | undefined;
  function describe() {
    const model = layeredModel({ ...options, threads: 1 });
    const facts = factsOf(model, resolved).filter(({ name }) => !OF_STEPPING.includes(name));
    const { rows } = ocean.mass;
    return {
      facts: [
        ...fit.facts,
        ...facts,
        { name: "unknowns", label: "Unknowns", value: rows, text: String(rows) },
      ],
      notices: [...model.notices, ...ocean.notices],
    };
  }
  return {
    problem: ocean,
    get facts() {
      about ??= describe();
      return about.facts;
    },
    get notices() {
      about ??= describe();
      return about.notices;
    },
    solve: () => ocean.solving(),
    measure: (x) => measuresOf(ocean, x),
    sketch: (x) => sketchOf(ocean, x),
    start: (x) =>
      buildCase(given, environment, { initial: ocean.initial(x), notices: ocean.notices }),
  };
}
