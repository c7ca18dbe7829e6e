// What a user says of an ocean, and the same with its defaults, on its grid.
import {
  blaming,
  days,
  type FieldSource,
  InputError,
  type KeyPath,
  type NumberKind,
  type Region,
  requireKnownOptions,
  requireNumber,
  sample,
  suggest,
} from "@rossby/core";
import { requireFinite, SEA_WATER_DENSITY } from "@rossby/core/internal";
import type { NeutralMixing } from "./operators/neutral.ts";
import {
  CONVECTION_SCHEMES,
  type ConvectionScheme,
  type VerticalMixing,
  WEAK_STRATIFICATION,
} from "./operators/vertical-mixing.ts";
import { Sector } from "./sector.ts";

/** A constant, a function of longitude and latitude [degrees], or a source on the sector's box. */
export type SurfaceField = number | ((longitude: number, latitude: number) => number) | FieldSource;

/** Some values, any of which may be left out. */
export type Optional<Values> = { [Name in keyof Values]?: Values[Name] | undefined };

/** SI units, with temperatures in °C and salinities in psu. docs/case-reference.md gives the defaults. */
export interface OceanOptions {
  grid: { nx: number; ny: number };
  /** The sector, which has no land. */
  region: Region;
  /** From the top. Without `surfaceGravity` the lid is rigid, and g is 9.8. */
  layers: { thickness: readonly number[]; surfaceGravity?: number | undefined };
  /** Default: the Earth's. */
  planet?: Optional<{ radius: number; rotation: number }> | undefined;
  /** ρ = ρ0 · (1 − thermalExpansion (T − temperature) + halineContraction (S − salinity)) */
  water?: Optional<Record<keyof typeof WATER, number>> | undefined;
  friction: { viscosity: number; verticalViscosity?: number | undefined };
  /** `density` is ρ0. */
  wind?:
    | Optional<{ stressX: SurfaceField; stressY: SurfaceField; density: number; scale: number }>
    | undefined;
  /** The values to which the top layer is restored. Without them the density is uniform, and there are no tracers. */
  restoring?:
    | Optional<{ temperature: SurfaceField; salinity: SurfaceField; timescale: number }>
    | undefined;
  /** Scales the wind, and the restored values' departures from the water's. */
  forcing?: Optional<{ scale: number }> | undefined;
  mixing?:
    | Optional<{
        lateral: number;
        vertical: number;
        convection: Optional<{ name: ConvectionScheme; diffusivity: number; onset: number }>;
        energy: {
          dissipation: SurfaceField;
          strength?: number | undefined;
          onset?: number | undefined;
        };
        neutral: Optional<Omit<NeutralMixing, "diffusivity">>;
      }>
    | undefined;
}

const GRAVITY = 9.8;

const WATER = {
  temperature: [15, "finite"],
  salinity: [35, "finite"],
  thermalExpansion: [1e-4, "positive"],
  halineContraction: [7.6e-4, "nonNegative"],
} as const;

export interface Physics {
  sector: Sector;
  free: boolean;
  water: Record<keyof typeof WATER | "density" | "gravity", number>;
  viscosity: number;
  verticalViscosity: number;
  /** Pairs τ / ρ0 at the corners [m²/s²]. */
  stress: Float64Array;
  /** The departures of T* and S* from the water's values, or none at a uniform density. */
  targets: Float64Array[];
  /** [1/s] */
  restoringRate: number;
  diffusivity: number;
  vertical: VerticalMixing;
  neutral: NeutralMixing | undefined;
}

/** The numbers of one section, each with its default and its kind. `others` are its other known keys. */
function numbersOf<Name extends string>(
  given: object = {},
  key: KeyPath,
  table: Record<Name, readonly [number, NumberKind]>,
  others: string[] = [],
): Record<Name, number> {
  const values = given as Record<string, number | undefined>;
  requireKnownOptions(values, [...Object.keys(table), ...others], key);
  const entries = Object.entries<readonly [number, NumberKind]>(table).map(
    ([name, [usual, kind]]) => [name, requireNumber(values[name] ?? usual, kind, [...key, name])],
  );
  return Object.fromEntries(entries);
}

function choiceOf<Name extends string>(
  given: Name | undefined,
  names: readonly Name[],
  key: KeyPath,
): Name {
  if (given === undefined || names.includes(given)) return given ?? names[0];
  throw new InputError(`cannot be "${given}".`, { key, hint: suggest(given, names) });
}

function valuesOf(
  sector: Sector,
  field: SurfaceField,
  position: "cell" | "corner",
  key: KeyPath,
): Float64Array {
  const points = sector.points(position);
  const onBox =
    typeof field === "function"
      ? (x: number, y: number) => field(sector.longitudeAt(x), sector.latitudeAt(y))
      : field;
  return blaming(key, () => {
    const values = sample(onBox, points);
    requireFinite(values, points);
    return values;
  });
}

function energyOf(sector: Sector, energy: NonNullable<OceanOptions["mixing"]>["energy"]) {
  const key = ["mixing", "energy", "dissipation"];
  const { strength, onset } = numbersOf(
    energy,
    key.slice(0, 2),
    { strength: [1, "nonNegative"], onset: [WEAK_STRATIFICATION, "positive"] },
    ["dissipation"],
  );
  const dissipation =
    energy &&
    valuesOf(sector, energy.dissipation, "cell", key).map(
      (value) => strength * requireNumber(value, "nonNegative", key),
    );
  return { dissipation, energyOnset: onset };
}

function neutralOf(given: object | undefined, diffusivity: number): NeutralMixing | undefined {
  if (!given) return undefined;
  const key = ["mixing", "neutral"];
  const numbers = numbersOf(given, key, {
    strength: [1, "nonNegative"],
    gentMcWilliams: [0, "nonNegative"],
    maxSlope: [0.01, "positive"],
    taper: [1, "positive"],
  });
  // A continuation that ends at 1 differences a little beyond it.
  for (const name of ["strength", "taper"] as const)
    if (numbers[name] > 1.001)
      throw new InputError(`must be at most 1, not ${numbers[name]}.`, { key: [...key, name] });
  return { ...numbers, diffusivity };
}

function mixingOf(
  sector: Sector,
  { density, gravity }: Physics["water"],
  mixing: OceanOptions["mixing"] = {},
) {
  const { lateral, vertical } = numbersOf(
    mixing,
    ["mixing"],
    { lateral: [1e3, "nonNegative"], vertical: [1e-4, "nonNegative"] },
    ["convection", "energy", "neutral"],
  );
  const key = ["mixing", "convection"];
  const scheme = choiceOf(mixing.convection?.name, CONVECTION_SCHEMES, [...key, "name"]);
  // The rational scheme of Bernsen et al. (2010) sets in at ρ_z = 1e-4 kg/m⁴.
  const usualOnset = scheme === "tanh" ? WEAK_STRATIFICATION : (1e-4 * gravity) / density;
  const { diffusivity, onset } = numbersOf(
    mixing.convection,
    key,
    { diffusivity: [scheme === "tanh" ? 100 : 1, "nonNegative"], onset: [usualOnset, "positive"] },
    ["name"],
  );
  return {
    diffusivity: lateral,
    vertical: {
      background: vertical,
      convective: diffusivity,
      scheme,
      onset,
      ...energyOf(sector, mixing.energy),
    },
    neutral: neutralOf(mixing.neutral, lateral),
  };
}

/** The same ocean, with its wind and its surface contrasts scaled. */
export const forcedBy = (physics: Physics, factor: number): Physics => ({
  ...physics,
  stress: physics.stress.map((value) => factor * value),
  targets: physics.targets.map((target) => target.map((value) => factor * value)),
});

export function sectorOf(
  options: Pick<OceanOptions, "grid" | "region" | "layers" | "planet">,
): Sector {
  for (const name of ["grid", "region", "layers"] as const)
    if (!options[name]) throw new InputError("is missing.", { key: [name] });
  const { grid, region, layers, planet = {} } = options;
  requireKnownOptions(grid, ["nx", "ny"], ["grid"]);
  requireKnownOptions(region, ["longitude", "latitude"], ["region"]);
  requireKnownOptions(layers, ["thickness", "surfaceGravity"], ["layers"]);
  requireKnownOptions(planet, ["radius", "rotation"], ["planet"]);
  return new Sector({ ...grid, ...region, ...planet, thickness: layers.thickness });
}

export function physicsOf(options: OceanOptions): Physics {
  // biome-ignore format: a list
  requireKnownOptions(options, [
    "grid", "region", "layers", "planet", "water", "friction", "wind", "restoring", "forcing", "mixing",
  ]);
  const { wind = {}, restoring } = options;
  const sector = sectorOf(options);
  const { surfaceGravity } = options.layers;
  const forcing = numbersOf(options.forcing, ["forcing"], { scale: [1, "finite"] });
  const { density, scale } = numbersOf(
    wind,
    ["wind"],
    { density: [SEA_WATER_DENSITY, "positive"], scale: [1, "finite"] },
    ["stressX", "stressY"],
  );
  const gravity = requireNumber(surfaceGravity ?? GRAVITY, "positive", [
    "layers",
    "surfaceGravity",
  ]);
  const water = { ...numbersOf(options.water, ["water"], WATER), density, gravity };
  const tracers = ["temperature", "salinity"] as const;
  const { timescale } = numbersOf(restoring, ["restoring"], { timescale: [days(30), "positive"] }, [
    ...tracers,
  ]);
  const stresses = (["stressX", "stressY"] as const).map((name) =>
    valuesOf(sector, wind[name] ?? 0, "corner", ["wind", name]),
  );
  const targetOf = (name: (typeof tracers)[number]) =>
    valuesOf(sector, restoring?.[name] ?? water[name], "cell", ["restoring", name]).map(
      (value) => value - water[name],
    );
  const physics = {
    sector,
    water,
    free: surfaceGravity !== undefined,
    ...numbersOf(options.friction, ["friction"], {
      viscosity: [Number.NaN, "positive"],
      verticalViscosity: [1e-3, "nonNegative"],
    }),
    stress: new Float64Array(2 * sector.corners).map(
      (_, n) => (scale * stresses[n % 2][n >> 1]) / water.density,
    ),
    targets: restoring ? tracers.map(targetOf) : [],
    restoringRate: 1 / timescale,
    ...mixingOf(sector, water, options.mixing),
  };
  return forcedBy(physics, forcing.scale);
}
