import { InputError } from "@rossby/core";
import { quantity, readValues, requireVariable, section } from "@rossby/io";
import { type Environment, underKey } from "@rossby/runner";
import * as z from "zod";
import type { Equations } from "../equations.ts";
import { crankNicolson } from "../schemes/crank-nicolson.ts";
import { galerkin, type Snapshots } from "../schemes/galerkin.ts";
import type { BarotropicScheme } from "../schemes/scheme.ts";
import { semiLagrangian } from "../schemes/semi-lagrangian.ts";

const run = z.preprocess(
  (given) => (typeof given === "string" ? { folder: given } : given),
  section({ folder: z.string(), from: quantity("s", "nonNegative").optional() }),
);

export const schemeKey = z.preprocess(
  (given = "crank-nicolson") => (typeof given === "string" ? { name: given } : given),
  z.discriminatedUnion(
    "name",
    [
      section({
        name: z.literal("crank-nicolson"),
        tolerance: quantity("1", "positive").optional(),
      }),
      section({
        name: z.literal("semi-lagrangian"),
        coriolis: z.enum(["explicit", "implicit"]).optional(),
        incremental: z.boolean().optional(),
        limited: z.boolean().optional(),
      }),
      section({
        name: z.literal("galerkin"),
        runs: z.array(run).min(1),
        share: quantity("1", "positive").optional(),
        modes: z.int().min(1).optional(),
      }),
    ],
    { error: "must be crank-nicolson, semi-lagrangian or galerkin." },
  ),
);

/** The velocities in a run's folder, from some time on. */
async function snapshotsIn(
  { folder, from = 0 }: z.output<typeof run>,
  { pair, nodes }: Equations,
  { open }: Environment,
): Promise<Snapshots> {
  const dataset = await open(`${folder}/fields.nc`);
  const size = Math.max(
    ...["node_x", "node_y"].map(
      (name) =>
        dataset.variables
          .get(name)
          ?.read()
          .reduce((a, b) => Math.max(a, Math.abs(b)), 0) ?? 0,
    ),
  );
  const fits = ["node_x", "node_y"].every((name, axis) => {
    const places = dataset.variables.get(name)?.read();
    return (
      places?.length === nodes &&
      places.every((place, n) => Math.abs(place - pair.cells.nodes[2 * n + axis]) <= 1e-9 * size)
    );
  });
  if (!fits) throw new InputError(`${dataset.label} is not on this case's mesh.`);
  const all = requireVariable(dataset, "time").read();
  const records = [...all.keys()].filter((record) => all[record] >= from * (1 - 1e-12));
  if (records.length === 0)
    throw new InputError(`${dataset.label} ends at ${all.at(-1)} s, before from.`);
  const [u, v] = ["u", "v"].map((name) =>
    records.map((record) => readValues(requireVariable(dataset, name), [record, 0], [1, nodes])),
  );
  return { u, v, times: records.map((record) => all[record]) };
}

export async function schemeOf(
  given: z.output<typeof schemeKey>,
  equations: Equations,
  environment: Environment,
): Promise<BarotropicScheme> {
  if (given.name === "crank-nicolson") return crankNicolson({ tolerance: given.tolerance });
  if (given.name === "semi-lagrangian") {
    const { name, ...options } = given;
    return semiLagrangian(options);
  }
  const { name, runs, ...options } = given;
  const snapshots: Snapshots[] = [];
  for (const [n, each] of runs.entries())
    snapshots.push(
      await underKey(["scheme", "runs", n], () => snapshotsIn(each, equations, environment)),
    );
  return galerkin(equations, snapshots, options);
}
