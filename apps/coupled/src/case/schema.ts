import { fieldKey, quantity, section } from "@rossby/io";
import { geometryKeys } from "@rossby/layered/coupling";
import { planetKey, runKeys, wallsKey } from "@rossby/runner";
import * as z from "zod";
import { ATMOSPHERE, COUPLING, OCEAN, RADIATION, type Table } from "../parameters.ts";

/** The keys of some parameters, each with its units and its default. */
function keysOf<Of extends Table>(table: Of) {
  const entries = Object.entries(table).map(([name, { value, units, kind }]) => [
    name,
    quantity(units, kind).default(value),
  ]);
  return Object.fromEntries(entries) as Record<keyof Of, z.ZodDefault<ReturnType<typeof quantity>>>;
}

const listOf = (units: string, usual: number[]) =>
  z.array(quantity(units, "positive")).max(50).default(usual);

const layerKeys = (usual: typeof OCEAN.layers) => ({
  thickness: listOf("m", usual.thickness),
  reducedGravity: listOf("m s-2", usual.reducedGravity),
  temperature: listOf("K", usual.temperature),
});

const cells = (usual: number) => z.int().min(2).default(usual);
const pair = z.tuple([quantity("m"), quantity("m")]);
const boxes = z.record(z.string(), section({ x: pair, y: pair })).optional();

const initialKeys = {
  psi: z
    .union([fieldKey, z.array(fieldKey)], {
      error: "must be a list with a field for each layer, or { file, variable }.",
    })
    .optional(),
  temperature: fieldKey.optional(),
  noise: section({
    speed: quantity("m s-1", "nonNegative"),
    wavelength: quantity("m", "positive").optional(),
    seed: z.int().optional(),
  }).optional(),
};

const oceanKey = section({
  grid: section({
    nx: cells(OCEAN.grid.nx),
    ny: cells(OCEAN.grid.ny),
    lx: quantity("m", "positive").optional(),
    ly: quantity("m", "positive").optional(),
    periodic: z.literal("x").optional(),
  }).prefault({}),
  origin: pair.optional(),
  geometry: geometryKeys.geometry,
  layers: section(layerKeys(OCEAN.layers)).prefault({}),
  ...keysOf(OCEAN.numbers),
  friction: section({ ...keysOf(OCEAN.friction), walls: wallsKey.optional() }).prefault({}),
  mixedLayer: section({
    ...keysOf(OCEAN.mixedLayer),
    equatorwardWall: z
      .union([z.enum(["open", "closed"]), quantity("K", "positive")], {
        error: "must be open, closed, or the temperature beyond it.",
      })
      .default("open"),
  }).prefault({}),
  initial: section(initialKeys).optional(),
  boxes,
});

const atmosphereKey = section({
  grid: section({
    nx: cells(ATMOSPHERE.grid.nx),
    ny: cells(ATMOSPHERE.grid.ny),
    lx: quantity("m", "positive").default(ATMOSPHERE.grid.lx),
    ly: quantity("m", "positive").default(ATMOSPHERE.grid.ly),
  }).prefault({}),
  geometry: section({ bottom: fieldKey.optional() }).optional(),
  layers: section({
    ...layerKeys(ATMOSPHERE.layers),
    opticalDepth: listOf("m", ATMOSPHERE.layers.opticalDepth),
  }).prefault({}),
  ...keysOf(ATMOSPHERE.numbers),
  friction: section({ ...keysOf(ATMOSPHERE.friction), walls: wallsKey.optional() }).prefault({}),
  mixedLayer: section(keysOf(ATMOSPHERE.mixedLayer)).prefault({}),
  initial: section({ ...initialKeys, thickness: fieldKey.optional() }).optional(),
  boxes,
});

export const coupledSchema = section({
  model: z.literal("coupled"),
  fluids: z.enum(["both", "ocean", "atmosphere"]).default("both"),
  planet: planetKey.optional(),
  ocean: oceanKey.prefault({}),
  atmosphere: atmosphereKey.prefault({}),
  radiation: section(keysOf(RADIATION)).prefault({}),
  coupling: section({ ...keysOf(COUPLING), current: z.boolean().default(false) }).prefault({}),
  forcing: section({
    stressX: fieldKey.optional(),
    stressY: fieldKey.optional(),
    heatFlux: fieldKey.optional(),
    sst: fieldKey.optional(),
  }).optional(),
  start: z.enum(["equilibrium", "mean"]).default("equilibrium"),
  statistics: section({
    start: quantity("s", "nonNegative").optional(),
    every: quantity("s", "positive").optional(),
    fields: z.array(z.string()).optional(),
    covariances: z
      .array(
        section({
          field: z.string(),
          layer: z.int().min(1).optional(),
          blocks: z.tuple([z.int(), z.int()]).optional(),
        }),
      )
      .optional(),
    eofs: z.int().min(1).max(100).optional(),
  }).optional(),
  ...runKeys,
});

export type CoupledCase = z.output<typeof coupledSchema>;
