import { hlle, roe } from "@rossby/advection";
import { formatLength, formatNumber } from "@rossby/core";
import { type FieldContext, type FieldRole, type FieldSpec, resolveField } from "@rossby/io";
import { type Environment, type Fact, requireUnchanged, type Setup } from "@rossby/runner";
import {
  boundaryLayerFacts,
  boxFacts,
  boxFrom,
  coastOf,
  effortFacts,
  planetFacts,
  planetOf,
  tracerSourceRole,
  windFrom,
} from "@rossby/runner/internal";
import { type ShallowWaterModel, shallowWaterModel } from "../model.ts";
import type { ShallowWaterOptions } from "../options.ts";
import { requireRoom } from "../sea.ts";
import type { ShallowWaterCase } from "./schema.ts";

const SOLVERS = { roe, hlle };
const AT_START = { scope: { t: 0 }, layer: 1 };

/** The options that are fields: the start, the forces and the tracers. */
async function fieldsOf(
  resolved: ShallowWaterCase,
  context: FieldContext,
): Promise<Partial<ShallowWaterOptions>> {
  const { initial = {}, forcing = {}, wind, tracers = {} } = resolved;
  const until = resolved.time.end;
  const field = async (spec: FieldSpec | undefined, role: FieldRole) =>
    spec === undefined ? undefined : resolveField(spec, role, context);
  const atStart = (name: keyof typeof initial, units: string) =>
    field(initial[name], { key: ["initial", name], units, ...AT_START });
  const pushing = (name: keyof typeof forcing) =>
    field(forcing[name], { key: ["forcing", name], units: "m s-2", until });
  const pollutants = Object.entries(tracers).map(async ([name, { source, ...tracer }]) => [
    name,
    {
      ...tracer,
      initial: await field(tracer.initial, {
        key: ["tracers", name, "initial"],
        units: tracer.units,
        ...AT_START,
      }),
      source: await field(source, tracerSourceRole(name, tracer.units, source ?? 0, until)),
    },
  ]);
  return {
    tracers: Object.fromEntries(await Promise.all(pollutants)),
    initial: {
      h: await atStart("h", "m"),
      u: await atStart("u", "m s-1"),
      v: await atStart("v", "m s-1"),
    },
    forcing: { u: await pushing("u"), v: await pushing("v") },
    wind: wind && (await windFrom(wind, until, context)),
  };
}

/** c/|f0|, or √(c/β) on the equator. */
function radiusFacts({ planet: { f0, beta }, basin }: ShallowWaterModel, speed: number): Fact[] {
  const value = f0 === 0 ? Math.sqrt(speed / Math.abs(beta)) : speed / Math.abs(f0);
  if (!Number.isFinite(value)) return [];
  const label = f0 === 0 ? "Equatorial deformation radius" : "Deformation radius";
  return [
    {
      name: "externalRadius",
      label,
      value,
      text: `${formatLength(value)} (${formatNumber(value / basin.grid.dx, 2)} cells)`,
    },
  ];
}

function factsOf(model: ShallowWaterModel, { layers, friction }: ShallowWaterCase): Fact[] {
  const { basin, planet } = model;
  const { grid, wetCount } = basin;
  const speed = Math.sqrt(layers.surfaceGravity * layers.thickness[0]);
  return [
    ...boxFacts(grid),
    {
      name: "wetCells",
      label: "Wet cells",
      value: wetCount,
      text: `${wetCount} of ${grid.nx} × ${grid.ny}`,
    },
    ...planetFacts(planet),
    {
      name: "waveSpeed",
      label: "Speed of gravity waves",
      value: speed,
      text: `${formatNumber(speed, 4)} m s⁻¹`,
    },
    ...radiusFacts(model, speed),
    ...boundaryLayerFacts(grid, planet, friction),
    ...effortFacts(model.stableStep(), model.bytes, model.threads),
  ];
}

export async function buildCase(
  resolved: ShallowWaterCase,
  { open, threads }: Environment,
): Promise<Omit<Setup, "model"> & { model: ShallowWaterModel }> {
  const { layers, friction, precision, time } = resolved;
  const { name: _, solver, ...scheme } = resolved.scheme;
  const notices: string[] = [];
  const box = boxFrom(resolved);
  requireRoom(box.grid, precision);
  const context: FieldContext = { ...box, open, notify: (notice) => notices.push(notice) };
  const model = shallowWaterModel({
    ...box,
    land: (await coastOf(resolved, context)).land,
    planet: resolved.planet || box.region ? planetOf(resolved) : undefined,
    ...(await fieldsOf(resolved, context)),
    scheme: { ...scheme, solver: SOLVERS[solver]() },
    ...{ layers, friction, precision, threads, notices },
    cfl: time.cfl,
  });
  return { model, facts: factsOf(model, resolved), results: {} };
}

export const checkResume = (before: ShallowWaterCase, after: ShallowWaterCase): void =>
  requireUnchanged(before, after, ({ grid, geometry, planet, layers, initial, tracers = {} }) => ({
    ...{ grid, geometry, planet, layers, initial },
    ...Object.fromEntries(
      Object.entries(tracers).map(([name, tracer]) => [
        `tracers.${name}`,
        [tracer.initial, tracer.random, tracer.time, tracer.units],
      ]),
    ),
  }));
