// From a case to the model that steps it.
import { createGrid, type FieldInput, type KeyPath, type Planet } from "@rossby/core";
import { type FieldContext, type FieldRole, type FieldSpec, resolveField } from "@rossby/io";
import { boxOf, geographyOf } from "@rossby/layered/internal";
import { type Environment, requireUnchanged, type Setup } from "@rossby/runner";
import { type Project, planetOf, pointAt } from "@rossby/runner/internal";
import { coupledModel } from "../model.ts";
import type { AirOptions, Forcing, SeaOptions, Wind } from "../options.ts";
import { OCEAN, PLANET } from "../parameters.ts";
import { type FluidName, inFluid, type Settings } from "../settings.ts";
import { factsOf, resultsOf } from "./facts.ts";
import type { CoupledCase } from "./schema.ts";

type Reader = Pick<FieldContext, "open" | "notify">;

const optionalField = (spec: FieldSpec | undefined, role: FieldRole, context: FieldContext) =>
  spec === undefined ? undefined : resolveField(spec, role, context);

/** One field serves every layer, and from a file each takes its own. */
async function layerFields(
  given: FieldSpec | FieldSpec[],
  layers: number,
  key: KeyPath,
  context: FieldContext,
): Promise<FieldInput[]> {
  const specs = Array.isArray(given) ? given : Array.from({ length: layers }, () => given);
  const fields: FieldInput[] = [];
  for (const [k, spec] of specs.entries()) {
    const role = { key: Array.isArray(given) ? [...key, k] : key, units: "m2 s-1", layer: k + 1 };
    fields.push(await resolveField(spec, role, context));
  }
  return fields;
}

async function startOf({ initial, layers }: CoupledCase[FluidName], context: FieldContext) {
  if (!initial) return undefined;
  const { psi, temperature, noise } = initial;
  const count = layers.thickness.length;
  return {
    noise,
    psi: psi === undefined ? undefined : await layerFields(psi, count, ["initial", "psi"], context),
    temperature: await optionalField(
      temperature,
      { key: ["initial", "temperature"], units: "K" },
      context,
    ),
  };
}

async function airOf({ atmosphere }: CoupledCase, reader: Reader): Promise<AirOptions> {
  const { geometry, ...rest } = atmosphere;
  const context = { ...reader, grid: createGrid({ ...rest.grid, periodic: "x" }) };
  const length = (spec: FieldSpec | undefined, key: KeyPath) =>
    optionalField(spec, { key, units: "m" }, context);
  const start = await startOf(atmosphere, context);
  return {
    ...rest,
    bottom: await length(geometry?.bottom, ["geometry", "bottom"]),
    initial: start && {
      ...start,
      thickness: await length(rest.initial?.thickness, ["initial", "thickness"]),
    },
  };
}

/** A region gives the box its size, and the planet its latitude. Without one, both have defaults. */
function basinOf({ ocean, atmosphere, planet, precision }: CoupledCase) {
  const { grid, geometry, layers } = ocean;
  const lx = grid.lx ?? (grid.periodic ? atmosphere.grid.lx : OCEAN.grid.lx);
  const sized = geometry?.region ? grid : { ...grid, lx, ly: grid.ly ?? OCEAN.grid.ly };
  const hasLatitude = geometry?.region !== undefined || planet?.latitude !== undefined;
  const usual: Planet = { f0: planet?.f0 ?? PLANET.f0, beta: planet?.beta ?? PLANET.beta };
  return { grid: sized, geometry, layers, precision, planet: hasLatitude ? planet : usual };
}

async function seaOf(resolved: CoupledCase, reader: Reader) {
  const { geometry: _, ...rest } = resolved.ocean;
  const basin = basinOf(resolved);
  const box = boxOf(basin);
  const context = { ...reader, ...box };
  const { land, bottom } = await geographyOf(basin, context);
  const sea: SeaOptions = {
    ...rest,
    ...box,
    land,
    bottom,
    initial: await startOf(resolved.ocean, context),
  };
  return { sea, context };
}

const FORCING_UNITS = { stressX: "N m-2", stressY: "N m-2", heatFlux: "W m-2", sst: "K" };

async function forcingOf(key: "wind" | "forcing", resolved: CoupledCase, context: FieldContext) {
  const fields: Forcing & Wind = {};
  const given: Partial<Record<keyof typeof fields, FieldSpec | undefined>> = resolved[key] ?? {};
  for (const name of Object.keys(given) as (keyof typeof fields)[]) {
    const role = { key: [key, name], units: FORCING_UNITS[name], until: resolved.time.end };
    fields[name] = await optionalField(given[name], role, context);
  }
  return fields;
}

/** Probes are in the air's coordinates, unless the ocean runs alone. */
function projectionOf({ fluids, sea: { region, origin } }: Settings): Project | undefined {
  const corner = fluids === "ocean" ? { x: 0, y: 0 } : origin;
  return (
    region &&
    ((longitude, latitude) => {
      const [x, y] = pointAt({ longitude, latitude }, region, ["probes"]);
      return [corner.x + x, corner.y + y];
    })
  );
}

export async function buildCase(
  resolved: CoupledCase,
  { open, threads }: Environment,
): Promise<Setup> {
  const notices: string[] = [];
  const reader = { open, notify: (notice: string) => notices.push(notice) };
  const blame = (fluid: FluidName) => (error: unknown) => Promise.reject(inFluid(fluid, error));
  const { sea, context } = await seaOf(resolved, reader).catch(blame("ocean"));
  const { fluids, radiation, coupling, start, statistics, precision } = resolved;
  const model = coupledModel({
    fluids,
    planet: planetOf(basinOf(resolved)),
    ocean: sea,
    atmosphere: await airOf(resolved, reader).catch(blame("atmosphere")),
    wind: await forcingOf("wind", resolved, context),
    forcing: await forcingOf("forcing", resolved, context),
    radiation,
    coupling,
    start,
    statistics,
    precision,
    threads,
    notices,
  });
  return {
    model,
    facts: factsOf(model),
    results: resultsOf(model),
    project: projectionOf(model.settings),
  };
}

/** The state's temperatures are departures from the mean state, so what sets that cannot change either. */
function fixedOf({ fluids, planet, start, radiation, coupling, ocean, atmosphere }: CoupledCase) {
  const ofFluids = Object.entries({ ocean, atmosphere }).flatMap(([name, fluid]) =>
    (["grid", "geometry", "layers", "initial", "boxes"] as const).map((key) => [
      `${name}.${key}`,
      fluid[key],
    ]),
  );
  return {
    fluids,
    planet,
    start,
    ...Object.fromEntries(ofFluids),
    "ocean.origin": ocean.origin,
    "atmosphere.mixedLayer.thickness": atmosphere.mixedLayer.thickness,
    "atmosphere.mixedLayer.opticalDepth": atmosphere.mixedLayer.opticalDepth,
    "radiation.sunlight": radiation.sunlight,
    "radiation.lapseRate": radiation.lapseRate,
    "coupling.heatTransfer": coupling.heatTransfer,
  };
}

export const checkResume = (before: CoupledCase, after: CoupledCase): void =>
  requireUnchanged(before, after, fixedOf);
