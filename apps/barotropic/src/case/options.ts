// From a case to the equations and the scheme.
import { InputError, type KeyPath, type PointSource } from "@rossby/core";
import { patternAt } from "@rossby/core/internal";
import type { FieldSpec } from "@rossby/io";
import type { Environment } from "@rossby/runner";
import { type PointContext, planetFrom, pointField, pointsAt } from "@rossby/runner/internal";
import { Equations } from "../equations.ts";
import type { Boundary, FlowOptions, Velocity } from "../options.ts";
import type { BarotropicScheme } from "../schemes/scheme.ts";
import { type Basin, basinOf } from "./mesh.ts";
import type { BarotropicCase } from "./schema.ts";
import { schemeOf } from "./scheme.ts";

export interface Prepared {
  basin: Basin;
  equations: Equations;
  scheme: BarotropicScheme;
  initial: Velocity | undefined;
  notices: string[];
}

/** A continuation builds its case again and again, in one environment. What its parameter leaves alone is made once. */
const kept = new WeakMap<Environment, Map<string, { key: string; value: Promise<unknown> }>>();

function remembered<T>(
  environment: Environment,
  name: string,
  keys: unknown,
  make: () => Promise<T>,
): Promise<T> {
  const [known, key] = [kept.get(environment) ?? new Map(), JSON.stringify(keys)];
  kept.set(environment, known);
  if (known.get(name)?.key !== key) known.set(name, { key, value: make() });
  return known.get(name).value;
}

async function velocityOf(
  given: { u?: FieldSpec | undefined; v?: FieldSpec | undefined },
  key: KeyPath,
  until: number | undefined,
  context: PointContext,
): Promise<Velocity> {
  const part = (name: "u" | "v") =>
    pointField(
      given[name] ?? 0,
      { key: [...key, name], units: "m s-1", ...(until !== undefined && { until }) },
      context,
    );
  return { u: await part("u"), v: await part("v") };
}

async function depthOf(
  { layers, geometry = {} }: BarotropicCase,
  basin: Basin,
  context: PointContext,
): Promise<FlowOptions["depth"]> {
  const key = ["geometry", "depth"];
  if (geometry.depth === undefined) return layers?.thickness[0] ?? basin.depth;
  if (layers) throw new InputError("cannot stand beside layers.thickness.", { key });
  return patternAt(await pointField(geometry.depth, { key, units: "m" }, context));
}

const scaled = (source: PointSource, scale: number): PointSource => ({
  ...source,
  framesAt: (time) =>
    source.framesAt(time).map(({ frame, weight }) => ({ frame, weight: scale * weight })),
});

async function windOf({ wind, time }: BarotropicCase, steady: boolean, context: PointContext) {
  if (!wind) return undefined;
  const mean = steady || wind.annualMean;
  const part = (name: "stressX" | "stressY") => {
    const spec = wind[name];
    return spec === undefined
      ? undefined
      : pointField(spec, { key: ["wind", name], units: "N m-2", until: time.end, mean }, context);
  };
  return { stressX: await part("stressX"), stressY: await part("stressY") };
}

function planetOf({ planet }: BarotropicCase, { region, box }: Basin): FlowOptions["planet"] {
  if (!planet && !region) return undefined;
  return {
    ...planetFrom(planet, region && (region.latitude[0] + region.latitude[1]) / 2),
    middle: box.south + box.ly / 2,
  };
}

/** For a `steady` problem, a wind's records are averaged over a year. */
export async function prepare(
  resolved: BarotropicCase,
  environment: Environment,
  steady = false,
): Promise<Prepared> {
  const {
    grid,
    geometry,
    mesh,
    layers,
    planet,
    wind,
    friction,
    nonlinear,
    forces,
    reattachment,
    time,
  } = resolved;
  const basin = await remembered(environment, "basin", [grid, geometry, mesh], () =>
    basinOf(resolved, environment),
  );
  const notices = new Set(basin.notices);
  const context: PointContext = {
    basin,
    open: environment.open,
    notify: (notice) => notices.add(notice),
  };
  const boundaries: Record<string, Boundary> = Object.create(null);
  for (const [tag, given] of Object.entries(resolved.boundaries ?? {}))
    boundaries[tag] =
      typeof given === "string"
        ? given
        : await velocityOf(given, ["boundaries", tag], time.end, context);
  const pattern = [grid, geometry, mesh, { ...wind, scale: 1 }, steady];
  const { stressX, stressY } =
    (await remembered(environment, "wind", pattern, () => windOf(resolved, steady, context))) ?? {};
  const [from, to] = pointsAt(reattachment?.section, basin.project, ["reattachment", "section"]);
  const equations = new Equations({
    ...{ mesh: basin.mesh, friction, boundaries, nonlinear, forces },
    reattachment: reattachment && { section: [from, to] },
    depth: await depthOf(resolved, basin, context),
    planet: planetOf(resolved, basin),
    wind: wind && {
      stressX: stressX && scaled(stressX, wind.scale),
      stressY: stressY && scaled(stressY, wind.scale),
      density: wind.density,
    },
  });
  const shape = [
    grid,
    geometry,
    mesh,
    layers,
    planet,
    friction.walls,
    resolved.boundaries,
    nonlinear,
    resolved.scheme,
  ];
  const scheme = await remembered(environment, "scheme", shape, () =>
    schemeOf(resolved.scheme, equations, environment),
  );
  const initial =
    resolved.initial && (await velocityOf(resolved.initial, ["initial"], undefined, context));
  return { basin, equations, scheme, initial, notices: [...notices] };
}
