import { TRAJECTORIES } from "@rossby/advection";
import { createGrid, type FieldSource } from "@rossby/core";
import {
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import {
  type Environment,
  type ModelDefinition,
  requireUnchanged,
  type Setup,
} from "@rossby/runner";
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

const schema = section({
  model: z.literal("sphere"),
  ...forecastKeys,
  grid: section({ nx: z.int().min(4).optional(), ny: z.int().min(4) }),
  planet: section({
    radius: quantity("m", "positive").optional(),
    rotation: quantity("s-1").optional(),
  }).optional(),
  deformationRadius: quantity("m", "positive").optional(),
  initial: section({
    wave: section({
      wavenumber: z.int().min(1),
      amplitude: quantity("s-1"),
      rotation: quantity("s-1"),
    }).optional(),
    psi: fieldKey.optional(),
    q: fieldKey.optional(),
  }).optional(),
  heights: heightsKey.optional(),
  level: pressureKey.optional(),
  forcing: fieldKey.optional(),
  trajectories: z.enum(TRAJECTORIES).default("cartesian"),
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
    forcing: await field(options.forcing, { key: ["forcing"], units: "s-2", until: time.end }),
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
export const sphere: ModelDefinition<SphereCase> = {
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
      ({ grid, planet, deformationRadius, initial, heights, level, time }) => ({
        ...{ grid, planet, deformationRadius, initial, heights, level },
        "time.start": time.start,
      }),
    ),
};
