// The options, checked, with their defaults and with the radiation that follows from them.
import {
  createGrid,
  formatLength,
  type Grid,
  InputError,
  type KeyPath,
  requireKnownOptions,
  requireNumber,
  type Walls,
} from "@rossby/core";
import type { AirOptions, CoupledOptions, FluidLayers, SeaOptions } from "./options.ts";
import { ATMOSPHERE, COLDEST, COUPLING, OCEAN, PLANET, RADIATION, valuesOf } from "./parameters.ts";
import { equilibriumOf, radiationOf } from "./radiation.ts";

export type FluidName = "ocean" | "atmosphere";

/** An error about a key of the layered model, as one about the same key of a fluid. */
export function inFluid(fluid: FluidName, error: unknown): unknown {
  if (!(error instanceof InputError)) return error;
  const { key = [], problem, hint, place } = error;
  if (["planet", "precision", "threads", "time", fluid].includes(String(key[0]))) return error;
  return new InputError(problem, { key: [fluid, ...key], hint, place });
}

export function within<T>(fluid: FluidName, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw inFluid(fluid, error);
  }
}

function requireChoice(value: unknown, choices: readonly unknown[], key: KeyPath): void {
  if (!choices.includes(value))
    throw new InputError(`must be one of ${choices.join(", ")}, not ${value}.`, { key });
}

function requireKelvin(temperature: number, key: KeyPath): void {
  if (requireNumber(temperature, "finite", key) <= COLDEST)
    throw new InputError(`must be above ${COLDEST} K, not ${temperature}.`, { key });
}

/** `warming` is 1 if the layers get warmer away from the surface, and −1 if colder. */
function checkLayers<Layers extends FluidLayers>(given: Layers, model: Layers, warming: 1 | -1) {
  const names = Object.keys(model) as (keyof FluidLayers)[];
  requireKnownOptions<FluidLayers>(given, names, ["layers"]);
  const count = given.thickness?.length ?? 0;
  if (count < 2)
    throw new InputError("needs at least two layers, since heat crosses the first interface.", {
      key: ["layers", "thickness"],
    });
  for (const name of names) {
    const [wanted, each] = name === "reducedGravity" ? [count - 1, "interface"] : [count, "layer"];
    if (given[name]?.length !== wanted)
      throw new InputError(
        `needs one value for each ${each}: ${wanted}, not ${given[name]?.length ?? 0}.`,
        { key: ["layers", name] },
      );
    for (const [k, value] of given[name].entries())
      requireNumber(value, "positive", ["layers", name, k]);
  }
  for (const [k, value] of given.temperature.entries())
    requireKelvin(value, ["layers", "temperature", k]);
  if (given.temperature.some((value, k, all) => warming * (value - all[k - 1]) <= 0))
    throw new InputError(`must ${warming > 0 ? "rise" : "fall"} from each layer to the next.`, {
      key: ["layers", "temperature"],
      hint: "Layers are counted away from the sea's surface.",
    });
  return given;
}

function requireThinner(inner: number, outer: number, name: string, than: string): void {
  if (inner >= outer)
    throw new InputError(`must be less than ${than}, ${outer} m.`, { key: ["mixedLayer", name] });
}

function wallsOf({ dx, dy }: Grid, cells: number): Walls {
  const [zonal, meridional] = [{ slipLength: cells * dx }, { slipLength: cells * dy }];
  return { west: zonal, east: zonal, south: meridional, north: meridional };
}

const SHARED = ["grid", "bottom", "layers", "friction", "mixedLayer", "initial", "boxes"];

function airOf(given: AirOptions = {}) {
  const numbers = valuesOf(ATMOSPHERE.numbers, given, [], SHARED);
  requireKnownOptions(
    given.initial ?? {},
    ["psi", "temperature", "thickness", "noise"],
    ["initial"],
  );
  const grid = createGrid({ ...(given.grid ?? ATMOSPHERE.grid), periodic: "x" });
  const layers = checkLayers(given.layers ?? ATMOSPHERE.layers, ATMOSPHERE.layers, 1);
  const mixedLayer = valuesOf(ATMOSPHERE.mixedLayer, given.mixedLayer, ["mixedLayer"]);
  requireThinner(mixedLayer.thickness, layers.thickness[0], "thickness", "that of the first layer");
  requireThinner(
    mixedLayer.minThickness,
    mixedLayer.thickness,
    "minThickness",
    "the mean thickness",
  );
  const friction = valuesOf(ATMOSPHERE.friction, given.friction, ["friction"], ["walls"]);
  const walls = given.friction?.walls ?? wallsOf(grid, ATMOSPHERE.slip);
  return { ...given, ...numbers, grid, layers, mixedLayer, friction, walls };
}

function seaOf(given: SeaOptions = {}, above: Grid) {
  const numbers = valuesOf(OCEAN.numbers, given, [], [...SHARED, "origin", "land", "region"]);
  requireKnownOptions(given.initial ?? {}, ["psi", "temperature", "noise"], ["initial"]);
  if (given.grid?.periodic === "xy")
    throw new InputError("must be x or left out.", { key: ["grid", "periodic"] });
  const grid = createGrid(given.grid ?? OCEAN.grid);
  const layers = checkLayers(given.layers ?? OCEAN.layers, OCEAN.layers, -1);
  const mixedLayer = valuesOf(
    OCEAN.mixedLayer,
    given.mixedLayer,
    ["mixedLayer"],
    ["equatorwardWall"],
  );
  requireThinner(mixedLayer.thickness, layers.thickness[0], "thickness", "that of the first layer");
  const { equatorwardWall = "open" } = given.mixedLayer ?? {};
  if (equatorwardWall !== "open" && equatorwardWall !== "closed")
    requireKelvin(equatorwardWall, ["mixedLayer", "equatorwardWall"]);
  const friction = valuesOf(OCEAN.friction, given.friction, ["friction"], ["walls"]);
  const walls = given.friction?.walls ?? wallsOf(grid, OCEAN.slip);
  const [x, y] = given.origin ?? [(above.lx - grid.lx) / 2, (above.ly - grid.ly) / 2];
  const origin = {
    x: requireNumber(x, "finite", ["origin", 0]),
    y: requireNumber(y, "finite", ["origin", 1]),
  };
  return {
    ...given,
    ...numbers,
    grid,
    layers,
    mixedLayer,
    equatorwardWall,
    friction,
    walls,
    origin,
  };
}

/** Lengths that differ by less than this share are equal. */
const SLACK = 1e-9;

function requireBeneath({ grid, origin }: ReturnType<typeof seaOf>, above: Grid): void {
  for (const side of ["lx", "ly"] as const) {
    if (grid[side] > above[side] * (1 + SLACK))
      throw new InputError(
        `makes the ocean larger than the atmosphere: ${formatLength(grid[side])} against ${formatLength(above[side])}.`,
        { key: ["grid", side] },
      );
  }
  if (grid.periodic && grid.lx < above.lx * (1 - SLACK))
    throw new InputError(`must be the atmosphere's, ${formatLength(above.lx)}, in a channel.`, {
      key: ["grid", "lx"],
    });
  if (origin.y < -SLACK * above.ly || origin.y + grid.ly > above.ly * (1 + SLACK))
    throw new InputError("puts the ocean beyond a wall of the atmosphere.", {
      key: ["origin"],
      hint: `Its y can be from 0 to ${formatLength(above.ly - grid.ly)}.`,
    });
}

/** The fluid that each given field is for, when it runs alone. */
const FORCING = {
  wind: { stressX: "ocean", stressY: "ocean" },
  forcing: { heatFlux: "ocean", sst: "atmosphere" },
};

function checkForcing({ fluids, coupling, ...options }: CoupledOptions): void {
  for (const key of ["wind", "forcing"] as const) {
    const given: Record<string, unknown> = { ...options[key] };
    requireKnownOptions(given, Object.keys(FORCING[key]), [key]);
    for (const [name, fluid] of Object.entries(FORCING[key]))
      if (given[name] !== undefined && fluid !== fluids)
        throw new InputError(`is for the ${fluid} alone.`, {
          key: [key, name],
          hint: `Set fluids: ${fluid}, or leave it out.`,
        });
  }
  if (coupling?.current && (fluids ?? "both") !== "both")
    throw new InputError("needs both fluids.", { key: ["coupling", "current"] });
}

const OPTIONS = [
  "fluids",
  "planet",
  "ocean",
  "atmosphere",
  "radiation",
  "coupling",
  "wind",
  "forcing",
  "start",
  "statistics",
  "precision",
  "threads",
  "notices",
] as const;

export function settingsOf(options: CoupledOptions) {
  requireKnownOptions(options, OPTIONS);
  const { fluids = "both", planet = PLANET, start = "equilibrium" } = options;
  requireChoice(fluids, ["both", "ocean", "atmosphere"], ["fluids"]);
  requireChoice(start, ["equilibrium", "mean"], ["start"]);
  checkForcing(options);
  if (requireNumber(planet.f0, "finite", ["planet", "f0"]) === 0)
    throw new InputError("must not be zero: the Ekman layers need it.", { key: ["planet", "f0"] });
  const air = within("atmosphere", () => airOf(options.atmosphere));
  const sea = within("ocean", () => seaOf(options.ocean, air.grid));
  if (fluids !== "ocean") within("ocean", () => requireBeneath(sea, air.grid));
  const coupling = {
    ...valuesOf(COUPLING, options.coupling, ["coupling"], ["current"]),
    current: options.coupling?.current ?? false,
  };
  const { contrast, ...light } = valuesOf(RADIATION, options.radiation, ["radiation"]);
  const radiation = radiationOf({ ...air, ...light, heatTransfer: coupling.heatTransfer });
  return {
    fluids,
    planet,
    start,
    forcing: { ...options.wind, ...options.forcing },
    air,
    sea,
    coupling,
    radiation,
    equilibrium: equilibriumOf(radiation),
    /** F′s [W/m², upward] at some y of the atmosphere. It is negative on the side of the equator. */
    sunlightAt: (y: number) =>
      -Math.sign(planet.f0) * contrast * Math.cos((Math.PI * y) / air.grid.ly),
  };
}

export type Settings = ReturnType<typeof settingsOf>;
