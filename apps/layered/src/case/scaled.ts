// A case in the scaled form, whose key `scaled` stands in for the planet and the stratification.
import type { KeyPath } from "@rossby/core";
import { type FieldContext, type FieldSpec, quantity, resolveField, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";
import { notScaled, SCALED_NOTICE, scaledOcean, scaledTerms } from "../scaled/model.ts";
import type { Term } from "../terms/term.ts";
import type { LayeredCase } from "./schema.ts";

export const scaledKey = section({
  rossby: quantity("1", "positive").describe("R = U/(βL²)."),
  froude: optional(
    quantity("1", "positive"),
    "F_T = R L²/L_T², with L_T² = gH/(1000 f0²). One layer needs none.",
  ),
  densityJumps: optional(z.array(quantity("1", "positive")), "Δσ = 1000 Δρ/ρ0 at each interface."),
  sverdrup: quantity("1")
    .default(1)
    .describe("U_S/U, with U_S = f0 w/(βH) for the typical Ekman pumping w."),
  coriolis: quantity("1")
    .default(1)
    .describe("f0/(βL). It matters only to the floor and the interfaces' heights."),
});

function refuseDimensions({ planet, geometry, layers, wind, heating, water }: LayeredCase): void {
  const { thickness: _, ...stratification } = layers;
  const dimensional = {
    planet,
    water,
    "geometry.region": geometry?.region,
    "wind.stressX": wind?.stressX,
    "wind.stressY": wind?.stressY,
    "wind.curl": wind?.curl,
    "heating.flux": heating?.flux,
    ...Object.fromEntries(
      Object.entries(stratification).map(([name, value]) => [`layers.${name}`, value]),
    ),
  };
  for (const [key, value] of Object.entries(dimensional))
    if (value !== undefined) throw notScaled(key.split("."));
}

/** The same case with a planet and layers, less the forcing that `scaledTermsOf` gives. */
export function withoutScaling(given: LayeredCase): LayeredCase {
  const { scaled, wind, heating } = given;
  if (!scaled) return given;
  refuseDimensions(given);
  return {
    ...given,
    ...scaledOcean({ ...given, scaled }),
    // An empty section stays, to be refused as in any other case.
    wind: wind?.ekmanPumping === undefined ? wind : undefined,
    heating: heating?.velocity === undefined ? heating : undefined,
  };
}

export async function scaledTermsOf(
  { scaled, wind, heating, time }: LayeredCase,
  context: FieldContext,
): Promise<Term[]> {
  if (!scaled) return [];
  context.notify(SCALED_NOTICE);
  const field = (spec: FieldSpec, key: KeyPath) =>
    resolveField(spec, { key, units: "1", until: time.end }, context);
  const pumping = wind?.ekmanPumping;
  const crossFlow = heating?.velocity?.map((spec, n) => field(spec, ["heating", "velocity", n]));
  const fields = crossFlow && (await Promise.all(crossFlow));
  return scaledTerms(
    scaled,
    {
      ekmanPumping:
        pumping === undefined ? undefined : await field(pumping, ["wind", "ekmanPumping"]),
      crossFlow: fields,
    },
    wind?.scale,
  );
}
