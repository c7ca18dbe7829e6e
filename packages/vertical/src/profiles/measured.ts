// From measurements, with their gaps and their unstable levels, to the profiles of a column.
import {
  blaming,
  formatNumber,
  InputError,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { type Column, checkedProfile, type Profile, slopeOf } from "../column.ts";
import { curveThrough, type Samples } from "./interpolate.ts";

/** Values at heights z [m] above the bottom, in any order. NaN marks a gap. */
export interface Measurements {
  z: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** The profiles from which `measuredColumn` makes a column. */
export interface MeasuredOptions {
  /** [m] */
  height: number;
  /** N² [1/s²], or instead the potential density [kg/m³], with or without its 1000. */
  n2?: Profile | Measurements | undefined;
  density?: Profile | Measurements | undefined;
  /** [m/s] */
  u?: Profile | Measurements | undefined;
  /** ρ0 in N² = −(g/ρ0) ∂ρ/∂z [kg/m³]. Default: 1025. */
  referenceDensity?: number | undefined;
  /** Measured N² is raised to this [1/s²]. Default: a thousandth of the square of the mean N. */
  minimumN2?: number | undefined;
}

export const GRAVITY = 9.81;
export const SEA_WATER = 1025;

/** What a repair needs to know, and where it reports. */
interface Context {
  height: number;
  notify(sentence: string): void;
}

const metres = (z: number) => `${formatNumber(z, 4)} m`;

function placesOf(heights: readonly number[], { height }: Context): string {
  const [first, last] = [height - heights[heights.length - 1], height - heights[0]];
  return first === last
    ? `at a depth of ${metres(first)}`
    : `at depths from ${metres(first)} to ${metres(last)}`;
}

/** Sorts the levels, leaves out the gaps, and averages the repeats. */
function tidied({ z, values }: Measurements, context: Context): Samples {
  if (z.length !== values.length)
    throw new InputError(`has ${values.length} values at ${z.length} heights.`);
  const byHeight = new Map<number, number[]>();
  const known = Array.from(z, (_, n) => n).filter(
    (n) => Number.isFinite(z[n]) && Number.isFinite(values[n]),
  );
  for (const n of known) byHeight.set(z[n], [...(byHeight.get(z[n]) ?? []), values[n]]);
  const levels = [...byHeight].sort(([a], [b]) => a - b);
  if (levels.length < 2)
    throw new InputError(`has values at ${levels.length} level(s), and needs two.`);
  if (levels[0][0] >= context.height || levels[levels.length - 1][0] <= 0)
    throw new InputError(`has no level in the column, from z = 0 to ${metres(context.height)}.`);
  if (known.length < z.length)
    context.notify(`Left out ${z.length - known.length} of ${z.length} levels, which are missing.`);
  if (levels.length < known.length)
    context.notify(`Averaged ${known.length - levels.length} repeated level(s).`);
  return {
    z: levels.map(([at]) => at),
    values: levels.map(([, all]) => all.reduce((a, b) => a + b) / all.length),
  };
}

function noteEnds({ z }: Samples, { height, notify }: Context, how: string): void {
  const gaps = Object.entries({ top: height - z[z.length - 1], bottom: z[0] });
  for (const [end, gap] of gaps)
    if (gap > 1e-9 * height)
      notify(`It ends ${metres(gap)} from the ${end}, and ${how} from there.`);
}

/** A gap at an end that is no wider than the two spacings before it is bridged along the last chord. */
function speedOf(samples: Samples, context: Context): Profile {
  const points = samples.z.map((z, n) => [z, samples.values[n]]);
  const bridge = ([[z, value], [before, earlier], third]: number[][], end: number) => {
    const gap = (end - z) / (z - before);
    const near = gap > 1e-9 && Math.abs(end - z) <= Math.abs(z - (third?.[0] ?? before));
    return near ? [[end, value + gap * (value - earlier)]] : [];
  };
  const all = [...bridge(points, 0), ...points, ...bridge(points.toReversed(), context.height)];
  const extended = { z: all.map(([z]) => z), values: all.map(([, value]) => value) };
  if (all.length > points.length) context.notify("Its last shear was carried on to the lid.");
  noteEnds(extended, context, "is held");
  return curveThrough(extended).valueAt;
}

function fromFrequencies({ z, values }: Samples, context: Context): (z: number) => number {
  const unstable = z.filter((_, n) => values[n] <= 0);
  const negative = values.filter((value) => value < 0).length;
  if (2 * negative > z.length || z.length - unstable.length < 2)
    throw new InputError(`is not positive at ${unstable.length} of ${z.length} levels.`, {
      hint: "N² is positive where the water is stable.",
    });
  if (unstable.length > 0)
    context.notify(
      `Replaced ${unstable.length} unstable or neutral level(s), ${placesOf(unstable, context)}, from their neighbours.`,
    );
  const stable = {
    z: z.filter((_, n) => values[n] > 0),
    values: values.filter((value) => value > 0).map(Math.log),
  };
  noteEnds({ z, values }, context, "is held");
  const { valueAt } = curveThrough(stable);
  return (at) => Math.exp(valueAt(at));
}

/** Mixes each stretch in which density does not fall with height into one level, as convection would. */
function mixed({ z, values }: Samples) {
  const pools: { first: number; last: number; z: number; value: number; weight: number }[] = [];
  z.forEach((at, n) => {
    let pool = {
      first: n,
      last: n,
      z: at,
      value: values[n],
      weight: (z[n + 1] ?? at) - (z[n - 1] ?? at),
    };
    for (
      let below = pools.at(-1);
      below && below.value - pool.value <= 1e-13 * Math.abs(pool.value);
      below = pools.at(-1)
    ) {
      const share = below.weight / (below.weight + pool.weight);
      pool = {
        first: below.first,
        last: n,
        z: pool.z + share * (below.z - pool.z),
        value: pool.value + share * (below.value - pool.value),
        weight: below.weight + pool.weight,
      };
      pools.pop();
    }
    pools.push(pool);
  });
  return pools;
}

/** −∂ρ/∂z. It is zero in a mixed layer on a lid. */
function fromDensities(samples: Samples, context: Context): (z: number) => number {
  const { z, values } = samples;
  const pools = mixed(samples);
  if (pools.length < 2 || values[0] <= values[z.length - 1])
    throw new InputError("does not increase downward.", {
      hint: "Check that its vertical coordinate is what its name says: depth, pressure or height.",
    });
  const unstable = z.filter((_, n) => values[n] >= values[n - 1]);
  const change = pools.reduce(
    (most, { first, last, value }) =>
      values
        .slice(first, last + 1)
        .reduce((worst, each) => Math.max(worst, Math.abs(each - value)), most),
    0,
  );
  if (unstable.length > 0)
    context.notify(
      `Mixed ${unstable.length} unstable or neutral level(s), ${placesOf(unstable, context)}, with their neighbours, which changed the density by at most ${formatNumber(change, 2)} kg/m³.`,
    );
  noteEnds(samples, context, "its gradient is held");
  // A mixed layer on a lid keeps its whole thickness.
  const heights = pools.map((pool, n) =>
    n === 0 ? z[pool.last] : n === pools.length - 1 ? z[pool.first] : pool.z,
  );
  const { slopeAt } = curveThrough({ z: heights, values: pools.map(({ value }) => value) });
  return (at) => -slopeAt(Math.min(Math.max(at, z[0]), z[z.length - 1]));
}

const SURVEYED = 4000;

/** Raises N² to its minimum: the radii hardly feel weaker water, and its huge f0²/N² would spoil the schemes. */
function floored(n2: (z: number) => number, given: number | undefined, context: Context): Profile {
  const heights = Array.from(
    { length: SURVEYED },
    (_, n) => (context.height * (n + 0.5)) / SURVEYED,
  );
  const mean = heights.reduce((sum, z) => sum + Math.sqrt(Math.max(n2(z), 0)), 0) / SURVEYED;
  const least = requireNumber(given ?? 1e-3 * mean ** 2, "positive", ["column", "minimumN2"]);
  const weak = heights.filter((z) => n2(z) < least);
  if (weak.length > 0)
    context.notify(
      `Raised N² to ${formatNumber(least, 2)} s⁻² over ${metres((weak.length * context.height) / SURVEYED)}, ${placesOf(weak, context)}.`,
    );
  return (z) => Math.max(n2(z), least);
}

function stratificationOf(
  options: MeasuredOptions,
  context: Context,
  samples: Samples | undefined,
): Profile {
  const { height, n2, density, referenceDensity = SEA_WATER, minimumN2 } = options;
  const buoyancy =
    GRAVITY / requireNumber(referenceDensity, "positive", ["column", "referenceDensity"]);
  if (density === undefined)
    return samples
      ? floored(fromFrequencies(samples, context), minimumN2, context)
      : (n2 as Profile);
  if (samples) {
    const gradient = fromDensities(samples, context);
    if (height > 1000 && samples.z.every((z) => buoyancy * gradient(z) > 3.5e-5))
      context.notify(
        "Its N² is nowhere below what pressure alone would give, so it may be in-situ density. It must be potential density.",
      );
    return floored((z) => buoyancy * gradient(z), minimumN2, context);
  }
  return (z) => {
    const value =
      typeof density === "function"
        ? (-buoyancy * slopeOf((s) => density(s * height), z / height)) / height
        : 0;
    if (minimumN2 !== undefined && value < minimumN2) return minimumN2;
    if (value > 0) return value;
    throw new InputError(`does not increase downward at z = ${metres(z)}.`, {
      key: ["column", "density"],
      hint: "z rises from the bottom. For a mixed layer, give minimumN2.",
    });
  };
}

/** A column from functions or measurements, with a notice of each repair. */
export function measuredColumn(options: MeasuredOptions): { column: Column; notices: string[] } {
  requireKnownOptions(
    options,
    ["height", "n2", "density", "u", "referenceDensity", "minimumN2"],
    ["column"],
  );
  const height = requireNumber(options.height, "positive", ["column", "height"]);
  if ((options.n2 === undefined) === (options.density === undefined))
    throw new InputError("needs either n2 or density.", { key: ["column"] });
  const [notices, levels]: [string[], number[]] = [[], []];

  function read(
    name: "n2" | "density" | "u",
    profileOf: (samples: Samples | undefined, context: Context) => Profile,
  ): Profile {
    const sentences: string[] = [];
    const context = { height, notify: (sentence: string) => sentences.push(sentence) };
    const given = options[name];
    return blaming(["column", name], () => {
      const samples = typeof given === "object" ? tidied(given, context) : undefined;
      const profile = profileOf(samples, context);
      for (const z of samples?.z ?? []) levels.push(z);
      if (sentences.length > 0) notices.push(`The profile of ${name}: ${sentences.join(" ")}`);
      return profile;
    });
  }

  const n2 = read(options.density === undefined ? "n2" : "density", (samples, context) =>
    stratificationOf(options, context, samples),
  );
  const u = read("u", (samples, context) =>
    samples ? speedOf(samples, context) : ((options.u ?? 0) as Profile),
  );
  const column = { height, n2, u, levels };
  for (const name of ["n2", "u"] as const) {
    const valueAt = checkedProfile(column, name);
    for (let n = 0; n <= 256; n++) valueAt((height * n) / 256);
  }
  return { column, notices };
}
