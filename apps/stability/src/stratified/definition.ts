import { blaming, createGrid, formatDuration } from "@rossby/core";
import { formatBytes } from "@rossby/core/internal";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { formulaSource, namedKey, optional } from "@rossby/io/internal";
import {
  type Environment,
  type ModelDefinition,
  requireUnchanged,
  runKeys,
  type Setup,
} from "@rossby/runner";
import {
  cflKey,
  dealiasKeys,
  fastestFacts,
  gridKeys,
  modeKey,
  noiseKey,
  outputKey,
  radiiFact,
  stepperKey,
  stepperOf,
  timeKey,
} from "@rossby/runner/internal";
import { studyColumn } from "@rossby/vertical/internal";
import * as z from "zod";
import { columnKeys, columnOptionsOf, SCHEME_NAMES } from "../keys.ts";
import { columnAnalysis, columnFacts } from "../linear/analysis.ts";
import { BUILT_IN_CASES } from "./built-in.ts";
import { searchIn } from "./growth.ts";
import { stratifiedModel } from "./model.ts";
import type { StratifiedOptions, StratifiedStart } from "./options.ts";
import { verticalSchemeOf } from "./structure.ts";

const initialKey = section({
  topBuoyancy: optional(fieldKey("m s-2"), "On the upper lid.", 0),
  bottomBuoyancy: optional(fieldKey("m s-2"), "On the lower lid.", 0),
  q: optional(
    z
      .union([z.number(), z.string()], { error: "must be a formula in x, y and z." })
      .meta({ form: "formula", field: "s-1" }),
    "The PV anomaly between them, in x, y and z.",
    0,
  ),
  noise: noiseKey,
  mode: modeKey,
});

const schema = section({
  model: z
    .literal("stratified")
    .describe("A stratified, doubly periodic box, with buoyancy on both lids and PV between them."),
  grid: section({
    ...gridKeys,
    nx: z.int().min(8).describe("Cells from west to east."),
    ny: z.int().min(8).describe("Cells from south to north."),
    periodic: z.literal("xy").default("xy").describe("It always is."),
  }).describe("The box and its cells."),
  ...columnKeys,
  scheme: namedKey(
    section({
      name: z
        .enum([...SCHEME_NAMES, "exact"])
        .default("galerkin")
        .describe("`exact` needs a uniform N²."),
      size: optional(z.int(), "Its unknowns.", "16, or 128 for `finite-difference`"),
      ...dealiasKeys,
    }),
  )
    .prefault("galerkin")
    .describe("The scheme in the vertical, and the dealiasing of the spectral one across."),
  interior: optional(
    z.boolean(),
    "Whether there is PV between the lids. Without it, β and the shear must leave no PV gradient there.",
    "`true` with `galerkin`, which alone can have it",
  ),
  initial: optional(initialKey, "The first state: the sum of its parts.", "rest"),
  ...runKeys,
  time: timeKey({ stepper: stepperKey.optional().meta({ otherwise: "`rk4`" }), cfl: cflKey }),
  output: outputKey({
    heights: optional(
      z.array(quantity("m")).min(1),
      "The z at which `psi` and `q` are written.",
      "five, evenly spaced",
    ),
  }),
});

type StratifiedCase = z.output<typeof schema>;

async function startOf(
  { initial = {} }: StratifiedCase,
  height: number,
  context: FieldContext,
): Promise<StratifiedStart> {
  const { q, noise, mode } = initial;
  const [topBuoyancy, bottomBuoyancy] = await Promise.all(
    (["topBuoyancy", "bottomBuoyancy"] as const).map((name) =>
      resolveField(initial[name] ?? 0, { key: ["initial", name], units: "m s-2" }, context),
    ),
  );
  const { lx, ly, dx, dy } = context.grid;
  const atHeight = (z: number) =>
    blaming(["initial", "q"], () =>
      formulaSource(String(q), { lx, ly, dx, dy, z, height, depth: height - z }, false),
    );
  return { topBuoyancy, bottomBuoyancy, noise, mode, q: q === undefined ? undefined : atHeight };
}

async function optionsOf(
  resolved: StratifiedCase,
  environment: Environment,
): Promise<StratifiedOptions> {
  const { options, notices } = await columnOptionsOf(resolved, environment);
  const { grid, scheme, interior, wavenumbers, time, precision, output } = resolved;
  const context = {
    grid: createGrid(grid),
    open: environment.open,
    notify: (notice: string) => notices.push(notice),
  };
  return {
    ...options,
    ...{ grid, scheme, interior, wavenumbers, precision, notices },
    initial: await startOf(resolved, options.column.height, context),
    heights: output?.heights,
    stepper: stepperOf(time.stepper),
    cfl: time.cfl,
    threads: environment.threads,
  };
}

function linearOptionsOf(options: StratifiedOptions) {
  const { planet, column, friction } = options;
  const { k, l } = searchIn(options);
  return {
    planet,
    column,
    friction,
    scheme: verticalSchemeOf(options),
    wavenumbers: { k: options.wavenumbers?.k ?? k, l },
  };
}

async function build(resolved: StratifiedCase, environment: Environment): Promise<Setup> {
  const options = await optionsOf(resolved, environment);
  const model = stratifiedModel(options);
  const linear = linearOptionsOf(options);
  const { radii } = studyColumn(linear);
  const [step, { seeded, bytes }] = [model.stableStep(), model];
  const facts = [
    ...columnFacts(linear),
    radiiFact(radii),
    ...(seeded ? fastestFacts(seeded) : []),
    {
      name: "stableStep",
      label: "Stable step at the start",
      value: step,
      text: Number.isFinite(step) ? formatDuration(step) : "any: nothing moves",
    },
    { name: "memory", label: "Memory for the fields", value: bytes, text: formatBytes(bytes) },
  ];
  return { model, facts, results: { radii, ...(seeded && { fastest: seeded, growth: [seeded] }) } };
}

/** The nonlinear model of a stratified box, as case files and the command see it. */
export const stratified: ModelDefinition = {
  name: "stratified",
  schema,
  cases: BUILT_IN_CASES,
  papers: [],
  build,
  analyses: {
    async stability(resolved, environment) {
      const options = await optionsOf(resolved, environment);
      return columnAnalysis(linearOptionsOf(options), options.notices ?? []);
    },
  },
  checkResume: (before, after) =>
    requireUnchanged(
      before,
      after,
      ({ grid, planet, column, scheme, interior, initial, output }) => ({
        ...{ grid, planet, column, interior, initial },
        "scheme.name": scheme.name,
        "scheme.size": scheme.size,
        "output.heights": output?.heights,
      }),
    ),
} satisfies ModelDefinition<StratifiedCase>;
