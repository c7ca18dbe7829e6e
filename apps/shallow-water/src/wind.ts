// The wind, and any other given force, as accelerations.
import {
  type FieldInput,
  type FieldSource,
  InputError,
  requireKnownOptions,
  requireNumber,
  toSource,
} from "@rossby/core";
import { SEA_WATER_DENSITY } from "@rossby/core/internal";
import { type Given, givenOn } from "./given.ts";
import type { ShallowWaterOptions, Wind } from "./options.ts";
import type { Sea } from "./sea.ts";

/** factor · field [m/s²] acts on u (layer 0) or on v (layer 1). */
export interface Push {
  layer: 0 | 1;
  factor: number;
  field: Given;
}

/** τx = −∫ curl dy along each column of the box, over land too, with no mean over the box. */
function stressWithCurl(curl: FieldInput, dy: number): FieldSource {
  const source = toSource(curl);
  const sampler: FieldSource["sampler"] = (points) => {
    const [curlOf, width] = [source.sampler(points), points.x.length];
    return (frame) => {
      const halves = curlOf(frame).map((value) => (value * dy) / 2);
      const stress = halves.map((half) => -half);
      for (let n = width; n < stress.length; n++)
        stress[n] += stress[n - width] - halves[n - width];
      const mean = stress.reduce((sum, value) => sum + value) / stress.length;
      return stress.map((value) => value - mean);
    };
  };
  return { variation: source.variation, framesAt: (time) => source.framesAt(time), sampler };
}

/** τ / (ρ H) */
function windPushes(sea: Sea, wind: Wind): Push[] {
  const names = ["stressX", "stressY", "curl", "ekmanPumping"] as const;
  requireKnownOptions(wind, [...names, "density", "scale"], ["wind"]);
  const density = requireNumber(wind.density ?? SEA_WATER_DENSITY, "positive", ["wind", "density"]);
  const factor =
    requireNumber(wind.scale ?? 1, "finite", ["wind", "scale"]) / (density * sea.thickness);
  const given = names.filter((name) => wind[name] !== undefined);
  if (new Set(given.map((name) => name.replace(/[XY]$/, ""))).size !== 1)
    throw new InputError("must be given in just one way.", {
      key: ["wind"],
      hint: "Give stressX and stressY, or curl, or ekmanPumping.",
    });
  if (wind.ekmanPumping !== undefined && sea.planet.f0 === 0)
    throw new InputError("has no effect where f0 is zero.", {
      key: ["wind", "ekmanPumping"],
      hint: "Give the wind's stress.",
    });
  return given.map((name) => {
    const input = wind[name] as FieldInput;
    const stress = name.startsWith("stress") ? input : stressWithCurl(input, sea.space.grid.dy);
    return {
      layer: name === "stressY" ? 1 : 0,
      factor: name === "ekmanPumping" ? factor * density * sea.planet.f0 : factor,
      field: givenOn(sea, stress, ["wind", name]),
    };
  });
}

export function pushesOf(sea: Sea, { wind, forcing = {} }: ShallowWaterOptions): Push[] {
  requireKnownOptions(forcing, ["u", "v"], ["forcing"]);
  const others = (["u", "v"] as const).flatMap((name): Push[] => {
    const input = forcing[name];
    return input === undefined
      ? []
      : [{ layer: name === "u" ? 0 : 1, factor: 1, field: givenOn(sea, input, ["forcing", name]) }];
  });
  return [...(wind ? windPushes(sea, wind) : []), ...others];
}
