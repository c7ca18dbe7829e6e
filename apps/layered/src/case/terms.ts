// The wind, heating and friction of a case.
import { InputError, type Walls } from "@rossby/core";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { frictionKeys, wallsKey, windFrom, windKey } from "@rossby/runner/internal";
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

const interfaceFields = (units: string) =>
  z.array(fieldKey(units), { error: "must be a list with a field for each interface." });

const hyperviscosityKey = section({
  order: z.int().min(1).max(8).describe("n. Above 2 it needs free-slip walls."),
  coefficient: optional(z.number().nonnegative(), "νₙ, in m²ⁿ/s."),
  timescale: optional(
    quantity("s", "positive"),
    "In place of that, the time in which it damps a wave of two cells.",
  ),
});

export const termKeys = {
  wind: windKey.optional(),
  heating: optional(
    section({
      flux: optional(
        interfaceFields("W m-2"),
        "The heat that turns the water below each interface into the water above.",
      ),
      velocity: optional(
        interfaceFields("m s-1"),
        "In place of that, the upward flow through each interface.",
      ),
    }),
    "Flow across the interfaces, which may vary in time.",
  ),
  water: optional(
    section({
      thermalExpansion: optional(quantity("K-1", "positive"), "α.", 2e-4),
      heatCapacity: optional(quantity("J kg-1 K-1", "positive"), "Cₚ.", 4000),
    }),
    "What `heating.flux` and the field `temperature` need.",
  ),
  friction: section({
    bottomDrag: frictionKeys.bottomDrag.default(0),
    quadraticDrag: frictionKeys.quadraticDrag.optional().meta({ otherwise: 0 }),
    viscosity: frictionKeys.viscosity.default(0),
    biharmonic: frictionKeys.biharmonic.default(0),
    hyperviscosity: optional(hyperviscosityKey, "−νₙ (−∇²)ⁿ ζ in every layer."),
    walls: wallsKey.default("free-slip"),
  })
    .prefault({})
    .describe("Drag, viscosity and the walls."),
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
