import {
  formatNumber,
  InputError,
  type PointInput,
  requireKnownOptions,
  requireNumber,
  SEA_WATER_DENSITY,
  sumOfFrames,
  toPointSource,
} from "@rossby/core";
import type { TaylorHood } from "@rossby/fem";
import type { FlowOptions } from "./options.ts";

/** Between two records, a step needs the frames of its start and of its end. */
const KEPT_FRAMES = 3;

function componentOf(
  { quadratic, cells }: TaylorHood,
  stress: PointInput,
  density: number,
  name: string,
) {
  const source = toPointSource(stress);
  const loads = new Map<number, Float64Array>();
  function loadOf(frame: number): Float64Array {
    const known = loads.get(frame);
    if (known) return known;
    const stressAt = source.frame(frame);
    const value = cells.x.map((x, n) => stressAt(x, cells.y[n]) / density);
    const bad = value.findIndex((each) => !Number.isFinite(each));
    if (bad >= 0)
      throw new InputError(
        `is ${value[bad]} at (${formatNumber(cells.x[bad], 6)}, ${formatNumber(cells.y[bad], 6)}).`,
        { key: ["wind", name] },
      );
    if (loads.size === KEPT_FRAMES) loads.delete(loads.keys().next().value as number);
    loads.set(frame, quadratic.load({ value }));
    return loadOf(frame);
  }
  return (time: number) => sumOfFrames(source.framesAt(time), loadOf);
}

/** Prepares ∫ φᵢ τ/ρ [m⁴/s²], for u and then v, at any time [s]. */
export function windLoad(
  pair: TaylorHood,
  wind: FlowOptions["wind"] = {},
): (time: number) => Float64Array {
  requireKnownOptions(wind, ["stressX", "stressY", "density"], ["wind"]);
  const density = requireNumber(wind.density ?? SEA_WATER_DENSITY, "positive", ["wind", "density"]);
  const parts = (["stressX", "stressY"] as const).map(
    (name) => wind[name] && componentOf(pair, wind[name], density, name),
  );
  return (time) => {
    const load = new Float64Array(2 * pair.quadratic.size);
    for (const [axis, part] of parts.entries())
      if (part) load.set(part(time), axis * pair.quadratic.size);
    return load;
  };
}
