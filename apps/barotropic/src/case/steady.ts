// A case as the steady problem that `rossby steady` solves and `rossby continue` follows.
import { InputError } from "@rossby/core";
import type { Environment, Sketch, SteadyModel } from "@rossby/runner";
import { steadyOf } from "../flow.ts";
import { once } from "../operators.ts";
import { describe, setupOf } from "./build.ts";
import { type Prepared, prepare } from "./options.ts";
import type { BarotropicCase } from "./schema.ts";

/** Along the longer side of a map. */
const POINTS = 161;
/** What a diagram shows, in this order, if the case has it. */
const MEASURES = [
  "kinetic_energy",
  "drag",
  "lift",
  "reattachment_length",
  "max_transport",
  "min_transport",
  "max_psi",
  "min_psi",
];

function sketcher({ equations, basin: { box } }: Prepared, { output }: BarotropicCase) {
  const { cells, quadratic } = equations.pair;
  const { x: across, y: up } = output?.window ?? {
    x: [box.west, box.west + box.lx],
    y: [box.south, box.south + box.ly],
  };
  const longer = Math.max(across[1] - across[0], up[1] - up[0]);
  const [x, y] = [across, up].map(([low, high]) => {
    const steps = Math.max(Math.round(((POINTS - 1) * (high - low)) / longer), 32);
    return new Float64Array(steps + 1).map((_, n) => low + ((high - low) * n) / steps);
  });
  const stencils = [...y].flatMap((atY) =>
    Array.from(x, (atX) => cells.locate(atX, atY)).map(
      (place) => place && quadratic.stencilAt(place),
    ),
  );
  return (values: Float64Array): Pick<Sketch, "x" | "y" | "values"> => ({
    x: { name: "x", description: "distance east", units: "m", values: x },
    y: { name: "y", description: "distance north", units: "m", values: y },
    values: Float64Array.from(stencils, (at) => at?.(values) ?? Number.NaN),
  });
}

export async function steadyCase(
  resolved: BarotropicCase,
  environment: Environment,
): Promise<SteadyModel> {
  if (/^(geometry|mesh|grid|scheme)\b/.test(resolved.continuation?.parameter ?? ""))
    throw new InputError("cannot be a key that changes the mesh or its unknowns.", {
      key: ["continuation", "parameter"],
    });
  const prepared = await prepare(resolved, environment, true);
  const { posed, gauges, stateOf } = steadyOf(prepared.equations, prepared.scheme);
  const [about, draw] = [once(() => describe(prepared)), once(() => sketcher(prepared, resolved))];
  return {
    problem: posed.problem,
    get facts() {
      return about().facts;
    },
    get notices() {
      return about().notices;
    },
    solve: () => posed.solve(resolved.steady),
    measure(x) {
      const state = stateOf(x);
      const { diagnostics } = gauges().quantities;
      return MEASURES.flatMap((name) => diagnostics.filter((each) => each.name === name)).map(
        (quantity) => ({ ...quantity, value: state.measure(quantity.name) }),
      );
    },
    sketch(x, isMode) {
      const { stream, fields } = gauges();
      const values = stateOf(x).read(stream);
      const offset = isMode ? stateOf(x.map(() => 0)).read(stream) : undefined;
      return {
        description: fields[stream].description,
        units: fields[stream].units,
        ...draw()(values.map((value, n) => value - (offset?.[n] ?? 0))),
      };
    },
    start: async (x) => setupOf(resolved, prepared, stateOf(x)),
  };
}
