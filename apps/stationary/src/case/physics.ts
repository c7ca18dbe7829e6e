// The equation, the walls and the wind of a case: scaled, or in SI with the layered model's keys.
import { InputError } from "@rossby/core";
import { SEA_WATER_DENSITY } from "@rossby/core/internal";
import type { FieldSpec } from "@rossby/io";
import { type PointContext, planetFrom, pointField } from "@rossby/runner/internal";
import type { GyreOptions } from "../gyre.ts";
import type { StationaryCase } from "./schema.ts";

export interface Physics extends Pick<GyreOptions, "equation" | "walls" | "wind"> {
  /** H [m], if the case is in SI. */
  depth?: number;
}

/** A part of the wind, times a factor. */
async function patternOf(
  spec: FieldSpec,
  name: string,
  units: string,
  factor: number,
  context: PointContext,
) {
  const valueAt = (
    await pointField(spec, { key: ["wind", name], units, mean: true }, context)
  ).frame(0);
  return (x: number, y: number) => factor * valueAt(x, y);
}

function checkWind({ wind: { stressX, stressY, curl, ekmanPumping } }: StationaryCase): void {
  const forms = [stressX ?? stressY, curl, ekmanPumping].filter((form) => form !== undefined);
  if (forms.length !== 1)
    throw new InputError("needs one of a stress, a curl or an ekmanPumping.", { key: ["wind"] });
}

async function windOf(
  { wind }: StationaryCase,
  factor: number,
  scaled: boolean,
  context: PointContext,
): Promise<Physics["wind"]> {
  const part = async (name: "stressX" | "stressY" | "curl", units: string) => {
    const spec = wind[name];
    return spec === undefined
      ? undefined
      : patternOf(spec, name, scaled ? "1" : units, factor * (wind.scale ?? 1), context);
  };
  return {
    stressX: await part("stressX", "N m-2"),
    stressY: await part("stressY", "N m-2"),
    curl: await part("curl", "N m-3"),
  };
}

async function scaledPhysics(resolved: StationaryCase, context: PointContext): Promise<Physics> {
  const { equation = {}, planet, layers, nonlinear, friction = {}, wind } = resolved;
  const dimensional = {
    ...{ planet, layers, nonlinear },
    ...{ "friction.bottomDrag": friction.bottomDrag, "friction.viscosity": friction.viscosity },
    ...{ "wind.density": wind.density, "wind.ekmanPumping": wind.ekmanPumping },
  };
  for (const [key, value] of Object.entries(dimensional))
    if (value !== undefined)
      throw new InputError("belongs to a case in SI, which has no equation key.", {
        key: key.split("."),
      });
  return {
    equation,
    walls: friction.walls ?? "no-slip",
    wind: await windOf(resolved, 1, true, context),
  };
}

async function dimensionalPhysics(
  resolved: StationaryCase,
  context: PointContext,
): Promise<Physics> {
  const {
    layers,
    wind,
    nonlinear,
    friction: { bottomDrag = 0, viscosity = 0, walls = "free-slip" } = {},
  } = resolved;
  if (!layers)
    throw new InputError("is missing.", {
      key: ["equation"],
      hint: "Give it, or give layers, planet and friction in SI.",
    });
  if (bottomDrag + viscosity === 0)
    throw new InputError("needs bottomDrag or viscosity, without which no steady gyre exists.", {
      key: ["friction"],
    });
  if (nonlinear && viscosity === 0)
    throw new InputError("needs friction.viscosity.", { key: ["nonlinear"] });
  if (nonlinear === undefined && viscosity === 0)
    context.notify("Without friction.viscosity the equation is Stommel's, which is linear.");
  const latitudes = context.basin.region?.latitude;
  const { f0, beta } = planetFrom(resolved.planet, latitudes && (latitudes[0] + latitudes[1]) / 2);
  const [depth] = layers.thickness;
  const forcing =
    wind.ekmanPumping === undefined
      ? await windOf(resolved, 1 / ((wind.density ?? SEA_WATER_DENSITY) * depth), false, context)
      : {
          curl: await patternOf(
            wind.ekmanPumping,
            "ekmanPumping",
            "m s-1",
            ((wind.scale ?? 1) * f0) / depth,
            context,
          ),
        };
  const rossby = Number(nonlinear ?? viscosity > 0);
  return {
    equation: { rossby, beta, stommel: bottomDrag, munk: viscosity },
    walls,
    wind: forcing,
    depth,
  };
}

export function physicsOf(resolved: StationaryCase, context: PointContext): Promise<Physics> {
  checkWind(resolved);
  return (resolved.equation ? scaledPhysics : dimensionalPhysics)(resolved, context);
}
