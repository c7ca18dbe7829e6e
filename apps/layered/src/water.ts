import { requireKnownOptions, requireNumber } from "@rossby/core";
import { SEA_WATER_DENSITY } from "@rossby/core/internal";

/** What turns heat into buoyancy. */
export interface Water {
  /** [kg/m³] */
  density: number;
  /** [1/K] */
  thermalExpansion: number;
  /** [J/(kg K)] */
  heatCapacity: number;
}

/** The properties of the water, each of which has a default. */
export type WaterOptions = { [Name in keyof Water]?: number | undefined };

export const SEA_WATER: Water = {
  density: SEA_WATER_DENSITY,
  thermalExpansion: 2e-4,
  heatCapacity: 4000,
};

/** [m/s²] */
export const GRAVITY = 9.81;

export function waterOf(options: WaterOptions = {}): Water {
  const names = ["density", "thermalExpansion", "heatCapacity"] as const;
  requireKnownOptions(options, names, ["water"]);
  const [density, thermalExpansion, heatCapacity] = names.map((name) =>
    requireNumber(options[name] ?? SEA_WATER[name], "positive", ["water", name]),
  );
  return { density, thermalExpansion, heatCapacity };
}
