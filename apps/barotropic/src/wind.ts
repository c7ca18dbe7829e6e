import {
  formatNumber,
  InputError,
  type PointInput,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { keepingFrames, SEA_WATER_DENSITY, toPointSource } from "@rossby/core/internal";
import type { TaylorHood } from "@rossby/fem";
import type { FlowOptions } from "./options.ts";

function componentOf(
  { quadratic, cells }: TaylorHood,
  stress: PointInput,
  density: number,
  name: string,
) {
  const source = toPointSource(stress);
  return keepingFrames(source, (frame) => {
    const stressAt = source.frame(frame);
    const value = cells.x.map((x, n) => stressAt(x, cells.y[n]) / density);
    const bad = value.findIndex((each) => !Number.isFinite(each));
    if (bad >= 0)
      throw new InputError(
        `is ${value[bad]} at (${formatNumber(cells.x[bad], 6)}, ${formatNumber(cells.y[bad], 6)}).`,
        { key: ["wind", name] },
      );
    return quadratic.load({ value });
  });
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
