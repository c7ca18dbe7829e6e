// The wind, heating and friction of a case.
import { InputError, type Walls } from "@rossby/core";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { wallsKey, windFrom, windKey } from "@rossby/runner";
import * as z from "zod";
import { quadraticDrag } from "../closures/quadratic-drag.ts";
import { bottomDrag } from "../terms/drag.ts";
import { heating } from "../terms/heating.ts";
import type { Term } from "../terms/term.ts";
import { biharmonicViscosity, hyperviscosity, viscosity } from "../terms/viscosity.ts";
import { wind } from "../terms/wind.ts";
import type { WaterOptions } from "../water.ts";
import { closuresOf, forcingOf } from "./closures.ts";
import type { LayeredCase } from "./schema.ts";

const interfaceFields = z.array(fieldKey, {
  error: "must be a list with a field for each interface.",
});

export const termKeys = {
  wind: windKey.optional(),
  heating: section({
    flux: interfaceFields.optional(),
    velocity: interfaceFields.optional(),
  }).optional(),
  water: section({
    thermalExpansion: quantity("K-1", "positive").optional(),
    heatCapacity: quantity("m2 s-2 K-1", "positive").optional(),
  }).optional(),
  friction: section({
    bottomDrag: quantity("s-1", "nonNegative").default(0),
    quadraticDrag: quantity("1", "nonNegative").optional(),
    viscosity: quantity("m2 s-1", "nonNegative").default(0),
    biharmonic: quantity("m4 s-1", "nonNegative").default(0),
    hyperviscosity: section({
      order: z.int().min(1).max(8),
      coefficient: z.number().nonnegative().optional(),
      timescale: quantity("s", "positive").optional(),
    }).optional(),
    walls: wallsKey.default("free-slip"),
  }).prefault({}),
};

async function heatingOf(
  { heating: given, time }: LayeredCase,
  context: FieldContext,
): Promise<Term[]> {
  if (!given) return [];
  const fields = (name: keyof typeof given, units: string) =>
    given[name] &&
    Promise.all(
      given[name].map((spec, n) =>
        resolveField(spec, { key: ["heating", name, n], units, until: time.end }, context),
      ),
    );
  return [
    heating({ flux: await fields("flux", "W m-2"), velocity: await fields("velocity", "m s-1") }),
  ];
}

export async function termsOf(resolved: LayeredCase, context: FieldContext): Promise<Term[]> {
  const { friction, scheme } = resolved;
  return [
    resolved.wind !== undefined && wind(await windFrom(resolved.wind, resolved.time.end, context)),
    ...(await heatingOf(resolved, context)),
    ...(await forcingOf(resolved, context)),
    friction.bottomDrag > 0 && bottomDrag(friction.bottomDrag, { form: scheme.drag }),
    friction.quadraticDrag !== undefined && quadraticDrag(friction.quadraticDrag),
    friction.viscosity > 0 && viscosity(friction.viscosity),
    friction.biharmonic > 0 && biharmonicViscosity(friction.biharmonic),
    friction.hyperviscosity !== undefined && hyperviscosity(friction.hyperviscosity),
    ...closuresOf(resolved),
  ].filter((term) => term !== false);
}

/** The wall condition, which only a viscous flow can meet. */
export function wallsOf(
  { friction, scheme, wind, closures, grid }: LayeredCase,
  { notify }: FieldContext,
): Walls {
  if (grid.periodic === "xy" && friction.walls !== "free-slip")
    throw new InputError("has no place in a doubly periodic box.", { key: ["friction", "walls"] });
  if (friction.viscosity + friction.biharmonic > 0 || friction.hyperviscosity)
    return friction.walls;
  if (friction.walls !== "free-slip")
    notify("friction.walls has no effect without friction.viscosity or friction.biharmonic.");
  if (scheme.name === "arakawa" && wind && !closures)
    notify(
      "arakawa dissipates nothing, so eddies will fill the grid with noise. Unless the flow is steady, add friction.biharmonic or friction.viscosity.",
    );
  return "free-slip";
}

export const waterOf = ({ water, wind }: LayeredCase): WaterOptions => ({
  ...water,
  density: wind?.density,
});
