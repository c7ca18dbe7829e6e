import { TRAJECTORIES } from "@rossby/advection/internal";
import { createGrid, type FieldSource } from "@rossby/core";
import {
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import { optional } from "@rossby/io/internal";
import {
  type Environment,
  type ModelDefinition,
  requireUnchanged,
  type Setup,
} from "@rossby/runner";
import { globeKey } from "@rossby/runner/internal";
import * as z from "zod";
import { sphereModel } from "../sphere/model.ts";
import { zhuYang2016 } from "../verify/zhu-yang-2016.ts";
import { SPHERE_CASES } from "./built-in.ts";
import {
  forecastKeys,
  heightsFrom,
  heightsKey,
  pressureKey,
  requireNoStart,
  setupFor,
} from "./keys.ts";
import { PERTURBATION } from "./perturbation.ts";

const waveKey = section({
  wavenumber: z.int().min(1).describe("m."),
  amplitude: quantity("s-1").describe("A."),
  rotation: quantity("s-1").describe("w."),
});

const schema = section({
  model: z
    .literal("sphere")
    .describe(
      "One level on the whole sphere, by the semi-Lagrangian method of Zhu and Yang (2016).",
    ),
  ...forecastKeys,
  grid: section({
    nx: optional(z.int().min(4), "Cells round a parallel: an even number.", "2 `ny`"),
    ny: z.int().min(4).describe("Cells from pole to pole."),
  }).describe("Even in longitude and latitude. Formulas know `lon` and `lat`."),
  planet: globeKey,
  deformationRadius: optional(quantity("m", "positive"), "L in q = ∇²ψ − ψ/L².", "infinite"),
  initial: optional(
    section({
      wave: optional(
        waveKey,
        "The Rossby-Haurwitz wave ψ/r² = −w sin θ + A cosᵐθ sin θ cos mλ. The diagnostics then have its error.",
      ),
      psi: optional(fieldKey("m2 s-1"), "The streamfunction."),
      q: optional(fieldKey("s-1"), "The PV anomaly, without 2Ω sin θ."),
    }),
    "The first state, by one of its keys. `heights` may stand in its place.",
    "rest",
  ),
  heights: heightsKey.optional(),
  levels: optional(
    z.array(pressureKey).min(1).max(1),
    "The one level of those heights.",
    "500 hPa",
  ),
  forcing: optional(
    section({ q: optional(fieldKey("s-2"), "A source of PV, which may vary in time.") }),
    "What drives the flow.",
  ),
  trajectories: z
    .enum(TRAJECTORIES)
    .default("cartesian")
    .describe(
      "The paper's `angular` ones, in λ and θ, are of first order where the flow crosses a pole.",
    ),
});

type SphereCase = z.output<typeof schema>;

async function build(resolved: SphereCase, environment: Environment): Promise<Setup> {
  const { model: _, title, precision, time, output, probes, ...options } = resolved;
  const { ny, nx = 2 * ny } = options.grid;
  const notices: string[] = [];
  // The readers know a box, which is here measured in degrees from the south pole.
  const context = {
    grid: createGrid({ nx, ny, lx: 360, ly: 180 }),
    region: { longitude: [0, 360], latitude: [-90, 90] } as const,
    open: environment.open,
    notify: (notice: string) => notices.push(notice),
  };
  async function field(
    spec: FieldSpec | undefined,
    role: FieldRole,
  ): Promise<FieldSource | undefined> {
    if (spec === undefined) return undefined;
    const source = await resolveField(spec, role, context);
    return {
      ...source,
      sampler: ({ x, y }) => source.sampler({ x, y: y.map((north) => north + 90) }),
    };
  }

  if (options.heights === undefined) requireNoStart(time);
  const heights =
    options.heights === undefined
      ? undefined
      : await heightsFrom(options.heights, time, environment, ["lon", "lat", "p"]);
  const model = sphereModel({
    ...options,
    heights,
    initial: {
      wave: options.initial?.wave,
      psi: await field(options.initial?.psi, { key: ["initial", "psi"], units: "m2 s-1" }),
      q: await field(options.initial?.q, { key: ["initial", "q"], units: "s-1" }),
    },
    forcing: {
      q: await field(options.forcing?.q, { key: ["forcing", "q"], units: "s-2", until: time.end }),
    },
    threads: environment.threads,
  });
  Object.assign(model, { notices: [...notices, ...model.notices] });
  return setupFor(
    model,
    heights,
    time,
    1 / model.diagnose().shear_max,
    () => "Trajectories there will cross.",
  );
}

/** The global semi-Lagrangian model as case files and the command see it. */
export const sphere: ModelDefinition = {
  name: "sphere",
  schema,
  cases: SPHERE_CASES,
  papers: [zhuYang2016],
  perturbation: PERTURBATION,
  build,
  checkResume: (before, after) =>
    requireUnchanged(
      before,
      after,
      ({ grid, planet, deformationRadius, initial, heights, levels, time }) => ({
        ...{ grid, planet, deformationRadius, initial, heights, levels },
        "time.start": time.start,
      }),
    ),
} satisfies ModelDefinition<SphereCase>;
