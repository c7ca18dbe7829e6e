import { InputError } from "@rossby/core";
import { quantity, readValues, requireVariable, section } from "@rossby/io";
import { namedKey, optional, requireOwnOptions } from "@rossby/io/internal";
import type { Environment } from "@rossby/runner";
import { underKey } from "@rossby/runner/internal";
import * as z from "zod";
import type { Equations } from "../equations.ts";
import { crankNicolson } from "../schemes/crank-nicolson.ts";
import { galerkin, type Snapshots } from "../schemes/galerkin.ts";
import type { BarotropicScheme } from "../schemes/scheme.ts";
import { semiLagrangian } from "../schemes/semi-lagrangian.ts";

const run = section({
  folder: z.string().describe("Of a run or a steady state with `u` and `v`."),
  from: optional(quantity("s", "nonNegative"), "Leaves out earlier records.", 0),
});

const runKey = z.union([z.string().transform((folder) => run.parse({ folder })), run], {
  error: "must be a folder, or { folder, from }.",
});

export const schemeKey = namedKey(
  section({
    name: z
      .enum(["crank-nicolson", "semi-lagrangian", "galerkin"])
      .default("crank-nicolson")
      .describe("The scheme."),
    tolerance: optional(
      quantity("1", "positive"),
      "Of `crank-nicolson`: its last correction in a step, beside the largest speed.",
      1e-6,
    ),
    coriolis: optional(
      z.enum(["explicit", "implicit"]),
      "Of `semi-lagrangian`. `explicit` grows in coarse cells if fΔt is above about 0.3; `implicit` allows 1, and needs far more memory.",
      "`explicit`",
    ),
    incremental: optional(
      z.boolean(),
      "Of `semi-lagrangian`: whether the velocity's step sees the last pressure.",
      true,
    ),
    limiter: optional(
      z.boolean(),
      "Of `semi-lagrangian`: whether an interpolated velocity is clipped to the values of its triangle.",
      true,
    ),
    runs: optional(
      z.array(runKey).min(1),
      "Of `galerkin`, which needs them: the folders of earlier runs on this mesh.",
    ),
    share: optional(
      quantity("1", "positive"),
      "Of `galerkin`: how much of each run's variance its modes must hold.",
      0.9999,
    ),
    modes: optional(z.int().min(1), "Of `galerkin`: the most, after merging.", 30),
  }),
)
  .prefault("crank-nicolson")
  .describe("The scheme in time. An option of another scheme is refused.");

const OWN_OPTIONS = {
  "crank-nicolson": ["tolerance"],
  "semi-lagrangian": ["coriolis", "incremental", "limiter"],
  galerkin: ["runs", "share", "modes"],
} as const;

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
  requireOwnOptions(given, OWN_OPTIONS[given.name], ["scheme"]);
  const { name, tolerance, coriolis, incremental, limiter, runs, share, modes } = given;
  if (name === "crank-nicolson") return crankNicolson({ tolerance });
  if (name === "semi-lagrangian") return semiLagrangian({ coriolis, incremental, limiter });
  if (!runs) throw new InputError("is missing.", { key: ["scheme", "runs"] });
  const snapshots: Snapshots[] = [];
  for (const [n, each] of runs.entries())
    snapshots.push(
      await underKey(["scheme", "runs", n], () => snapshotsIn(each, equations, environment)),
    );
  return galerkin(equations, snapshots, { share, modes });
}
