import { fieldKey, quantity, section } from "@rossby/io";
import { optional, switchKey } from "@rossby/io/internal";
import { geometryKeys } from "@rossby/layered/internal";
import { runKeys } from "@rossby/runner";
import {
  boxKey,
  gridKeys,
  layerFieldsKey,
  layerKey,
  lengthsKey,
  noiseKey,
  planetKey,
  statisticsStartKey,
  stressKeys,
  wallsKey,
} from "@rossby/runner/internal";
import * as z from "zod";
import { ATMOSPHERE, COUPLING, OCEAN, RADIATION, type Table } from "../parameters.ts";

/** The keys of some parameters, each with its units and its default. */
function keysOf<Of extends Table>(table: Of) {
  const entries = Object.entries(table).map(([name, { value, units, kind, description }]) => [
    name,
    quantity(units, kind).default(value).describe(description),
  ]);
  return Object.fromEntries(entries) as Record<keyof Of, z.ZodDefault<ReturnType<typeof quantity>>>;
}

/** A section whose keys all have defaults. */
const part = <Shape extends z.ZodRawShape>(shape: Shape, description: string) =>
  section(shape)
    .prefault({} as never)
    .describe(description);

const listOf = (units: string, usual: number[], description: string) =>
  z.array(quantity(units, "positive")).max(50).default(usual).describe(description);

const layerKeys = (usual: typeof OCEAN.layers) => ({
  thickness: listOf("m", usual.thickness, "Of each layer: two or more."),
  reducedGravity: listOf("m s-2", usual.reducedGravity, "g′ at each interface."),
  temperature: listOf("K", usual.temperature, "The potential temperature of each layer."),
});

const cellKeys = ({ nx, ny }: typeof OCEAN.grid) => ({
  nx: gridKeys.nx.min(2).default(nx).describe("Cells from west to east."),
  ny: gridKeys.ny.min(2).default(ny).describe("Cells from south to north."),
});

const frictionKey = <Of extends Table>(table: Of, slip: string) =>
  part(
    {
      ...keysOf(table),
      walls: wallsKey.optional().meta({ otherwise: `a slip length of ${slip}` }),
    },
    "One for all its layers.",
  );

const boxes = optional(
  z.record(z.string(), boxKey.describe("A box, in the fluid's own coordinates.")),
  "Boxes over which the mixed layer's temperature is averaged.",
);

const initialKey = <More extends z.ZodRawShape>(more: More) =>
  optional(
    section({
      psi: optional(layerFieldsKey("m2 s-1"), "The streamfunction of each layer."),
      temperature: optional(fieldKey("K"), "Of the mixed layer."),
      noise: noiseKey,
      ...more,
    }),
    "Its first state.",
    "as `start` has it",
  );

const oceanKeys = {
  grid: part(
    {
      ...cellKeys(OCEAN.grid),
      lx: gridKeys.lx.optional().meta({ otherwise: "3840 km, or the region's" }),
      ly: gridKeys.ly.optional().meta({ otherwise: "4800 km, or the region's" }),
      periodic: optional(
        z.literal("x"),
        "Makes it a channel as long as the air's.",
        "walls all round",
      ),
    },
    "Its box and its cells.",
  ),
  origin: optional(lengthsKey, "Its south-west corner in the air's channel.", "it is centred"),
  geometry: geometryKeys.geometry,
  layers: part(layerKeys(OCEAN.layers), "Its layers, from the top down."),
  ...keysOf(OCEAN.numbers),
  friction: frictionKey(OCEAN.friction, "two cells"),
  mixedLayer: part(
    {
      ...keysOf(OCEAN.mixedLayer),
      equatorwardWall: z
        .union([z.enum(["open", "closed"]), quantity("K", "positive")], {
          error: "must be open, closed, or the temperature beyond it.",
        })
        .default("open")
        .describe("The temperature of the water beyond it, or `open` for that of equilibrium."),
    },
    "Its mixed layer.",
  ),
  initial: initialKey({}),
  boxes,
};

const atmosphereKeys = {
  grid: part(
    {
      ...cellKeys(ATMOSPHERE.grid),
      lx: gridKeys.lx.default(ATMOSPHERE.grid.lx),
      ly: gridKeys.ly.default(ATMOSPHERE.grid.ly),
    },
    "Its channel and its cells.",
  ),
  geometry: optional(
    section({ bottom: optional(fieldKey("m"), "The ground's elevation.", "flat") }),
    "The ground.",
  ),
  layers: part(
    {
      ...layerKeys(ATMOSPHERE.layers),
      opticalDepth: listOf(
        "m",
        ATMOSPHERE.layers.opticalDepth,
        "The distance in which each absorbs longwave radiation.",
      ),
    },
    "Its layers, from the ground up.",
  ),
  ...keysOf(ATMOSPHERE.numbers),
  friction: frictionKey(ATMOSPHERE.friction, "one cell"),
  mixedLayer: part(keysOf(ATMOSPHERE.mixedLayer), "Its mixed layer."),
  initial: initialKey({ thickness: optional(fieldKey("m"), "Of the mixed layer.") }),
  boxes,
};

const covarianceKey = section({
  field: z.string().describe("Any field of the output."),
  layer: optional(layerKey, "Counted from 1.", 1),
  blocks: optional(
    z.tuple([z.int(), z.int()]),
    "It is averaged over so many blocks in x and in y: at most 1024 in all.",
    "about 300 in all",
  ),
});

const statisticsKey = section({
  start: statisticsStartKey,
  every: optional(quantity("s", "positive"), "The time between samples.", "1 day"),
  fields: optional(
    z.array(z.string()),
    "Those that get `NAME_mean` and `NAME_variance`.",
    "the default fields, the ocean's surface fluxes and the outgoing radiation",
  ),
  covariances: optional(z.array(covarianceKey), "The fields that get a covariance and EOFs."),
  eofs: optional(z.int().min(1).max(100), "How many each covariance gives.", 3),
});

export const coupledSchema = section({
  model: z
    .literal("coupled")
    .describe(
      "A layered atmosphere over a layered ocean, with the defaults of Hogg et al. (2004).",
    ),
  fluids: z
    .enum(["both", "ocean", "atmosphere"])
    .default("both")
    .describe("Those that are stepped."),
  planet: planetKey
    .optional()
    .meta({ otherwise: "f0 = 1e-4 and β = 2e-11, or the middle of the ocean's region" }),
  ocean: part(oceanKeys, "The ocean."),
  atmosphere: part(
    atmosphereKeys,
    "The atmosphere. An ocean alone still takes its mean temperature from it.",
  ),
  radiation: part(keysOf(RADIATION), "Sunlight, and the grey radiation."),
  coupling: part(
    {
      ...keysOf(COUPLING),
      current: z
        .boolean()
        .default(false)
        .describe("Whether the stress is that of the wind less the ocean's current."),
    },
    "What passes between the fluids.",
  ),
  wind: optional(
    section({ stressX: stressKeys.stressX, stressY: stressKeys.stressY }),
    "For the ocean alone. It may vary in time.",
  ),
  forcing: optional(
    section({
      heatFlux: optional(
        fieldKey("W m-2"),
        "For the ocean alone: all the heat that it loses, less sunlight.",
        0,
      ),
      sst: optional(
        fieldKey("K"),
        "For the atmosphere alone: the sea's temperature.",
        "the ocean's first",
      ),
    }),
    "Stands in for a fluid that does not run. It lies on the ocean's box, and may vary in time.",
  ),
  start: z
    .enum(["equilibrium", "mean"])
    .default("equilibrium")
    .describe(
      "Radiative equilibrium, with the ocean and the air's first layer at rest; or rest at the mean temperatures.",
    ),
  statistics: optional(
    switchKey(statisticsKey),
    "Time means, covariances and EOFs, in `statistics.nc`.",
    false,
  ),
  ...runKeys,
  probes: runKeys.probes.describe(
    "Places whose last values go into `summary.json`. x and y are the air's, or the ocean's if it runs alone.",
  ),
});

export type CoupledCase = z.output<typeof coupledSchema>;
