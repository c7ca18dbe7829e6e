import type { TrajectoryKind } from "@rossby/advection";
import {
  EARTH_RADIUS,
  EARTH_ROTATION,
  type FieldInput,
  InputError,
  type KeyPath,
  type Points,
  requireKnownOptions,
  requireNumber,
  SphereSpace,
  sample,
  threadsFor,
  Workspace,
} from "@rossby/core";
import { DEGREE, requireMemory } from "@rossby/core/internal";
import { sphereLaplacian } from "@rossby/spectral";
import { type Heights, heightReader, requirePressure } from "../heights.ts";
import { balanceOn } from "./balance.ts";
import { type HaurwitzWave, haurwitz } from "./haurwitz.ts";

/** A field's two coordinates are the longitude, from 0 to 360, and the latitude [degrees]. */
export interface SphereOptions {
  /** Default of nx: 2 ny. */
  grid: { nx?: number | undefined; ny: number };
  /** r [m] and Ω [1/s]. Default: the Earth's. */
  planet?: { radius?: number | undefined; rotation?: number | undefined } | undefined;
  /** F^(−1/2) [m]. Default: infinite. */
  deformationRadius?: number | undefined;
  /** One of a wave, ψ [m²/s] and q = ∇²ψ − Fψ [1/s]. Default: rest. */
  initial?:
    | { wave?: HaurwitzWave | undefined; psi?: FieldInput | undefined; q?: FieldInput | undefined }
    | undefined;
  /** Instead of that, the heights at the one pressure in `levels` [Pa], by default 500 hPa. */
  heights?: Heights | undefined;
  levels?: readonly number[] | undefined;
  /** The source s of potential vorticity [1/s²]. It may vary in time. */
  forcing?: { q?: FieldInput | undefined } | undefined;
  /** Default: `cartesian`. */
  trajectories?: TrajectoryKind | undefined;
  /** Default: what suits the grid. */
  threads?: number | undefined;
}

/** About this many fields lie in kernel memory. */
const FIELDS = 18;

export interface Globe {
  space: SphereSpace;
  /** The grid in degrees. */
  points: Points;
  /** Ω [1/s] and F [1/m²]. */
  rotation: number;
  froude: number;
  /** 2Ω sin θ at each point. */
  coriolis: Float64Array;
}

export function globeOf(options: SphereOptions): Globe {
  // biome-ignore format: a list
  requireKnownOptions(options, [
    "grid", "planet", "deformationRadius", "initial", "heights", "levels", "forcing", "trajectories", "threads",
  ]);
  if (typeof (options.forcing ?? {}) !== "object")
    throw new InputError("must be { q }.", { key: ["forcing"] });
  requireKnownOptions(options.forcing ?? {}, ["q"], ["forcing"]);
  const ny = requireNumber(options.grid.ny, "count", ["grid", "ny"]);
  const nx = requireNumber(options.grid.nx ?? 2 * ny, "count", ["grid", "nx"]);
  const { radius = EARTH_RADIUS, rotation = EARTH_ROTATION } = options.planet ?? {};
  const { deformationRadius, threads = threadsFor(nx * ny) } = options;
  requireNumber(rotation, "finite", ["planet", "rotation"]);
  requireNumber(deformationRadius ?? 1, "positive", ["deformationRadius"]);
  requireMemory(8 * FIELDS * nx * ny);
  const space = new SphereSpace(new Workspace({ threads }), { nx, ny, radius });
  return {
    space,
    points: {
      x: space.longitudes.map((_, i) => (360 * i) / nx),
      y: space.latitudes.map((_, j) => (180 * (j + 0.5)) / ny - 90),
    },
    rotation,
    froude: deformationRadius ? deformationRadius ** -2 : 0,
    coriolis: space.sample((_, theta) => 2 * rotation * Math.sin(theta)),
  };
}

/** Refuses the values of a given field unless all are finite. */
export function requireFiniteOn(
  { x, y }: Points,
  values: Float64Array,
  key: KeyPath,
): Float64Array {
  const n = values.findIndex((value) => !Number.isFinite(value));
  if (n < 0) return values;
  const place = `lon = ${x[n % x.length]}, lat = ${y[Math.floor(n / x.length)]}`;
  throw new InputError(`is ${values[n]} at ${place}.`, { key });
}

function heightsOn({ space, rotation }: Globe, heights: Heights, level = 50_000) {
  if (rotation === 0)
    throw new InputError("must not be zero in a start from heights.", {
      key: ["planet", "rotation"],
    });
  const read = heightReader(heights, {
    longitude: space.sample((lambda) => lambda / DEGREE),
    latitude: space.sample((_, theta) => theta / DEGREE),
    spacing: EARTH_RADIUS * space.dTheta,
  });
  const start = read([requirePressure(level, ["levels", 0])]);
  return { heights, read, level, start, balance: balanceOn(space, rotation) };
}

/** The first q = ∇²ψ − Fψ + 2Ω sin θ, with the exact wave or the heights that it comes from. */
export function startOf(globe: Globe, { initial = {}, heights, levels }: SphereOptions) {
  const { space, points, rotation, froude, coriolis } = globe;
  requireKnownOptions(initial, ["wave", "psi", "q"], ["initial"]);
  const given = Object.entries({ ...initial, heights }).filter(([, value]) => value !== undefined);
  if (given.length > 1)
    throw new InputError(
      `The flow can start from only one of ${given.map(([name]) => name).join(" and ")}.`,
      {
        key: ["initial"],
      },
    );
  if (levels && !heights) throw new InputError("needs heights.", { key: ["levels"] });
  if (levels && levels.length !== 1)
    throw new InputError("must have one pressure.", { key: ["levels"] });
  const fromPsi = (psi: Float64Array) =>
    sphereLaplacian(space, psi).map((zeta, n) => zeta - froude * psi[n] + coriolis[n]);
  const field = (name: "psi" | "q") =>
    requireFiniteOn(points, sample(initial[name] ?? 0, points), ["initial", name]);

  if (heights) {
    const weather = heightsOn(globe, heights, levels?.[0]);
    return { q: fromPsi(weather.balance.streamfunctionOf(weather.start)), weather };
  }
  if (initial.wave) {
    const wave = haurwitz(initial.wave, rotation, froude * space.radius ** 2);
    return { q: space.sample(wave.q(0)), wave };
  }
  return {
    q:
      initial.psi === undefined ? field("q").map((q, n) => q + coriolis[n]) : fromPsi(field("psi")),
  };
}

export type Start = ReturnType<typeof startOf>;
