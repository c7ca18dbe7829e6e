// The key `planet`, for any model on a β-plane or a sphere.
import { betaPlane, InputError, type Planet } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";

export const planetKey = section({
  f0: optional(quantity("s-1"), "The Coriolis parameter at y = ly/2.", "that of the latitude"),
  beta: optional(quantity("m-1 s-1"), "Its northward gradient.", "that of the latitude, or else 0"),
  latitude: optional(
    z.number().min(-90).max(90),
    "In degrees north. It gives the Earth's f0 and β there.",
    "the middle of a region",
  ),
}).describe("The β-plane f = f0 + β (y − ly/2).");

export const globeKey = optional(
  section({
    radius: optional(quantity("m", "positive"), "r.", "the Earth's"),
    rotation: optional(quantity("s-1"), "Ω.", "the Earth's"),
  }),
  "The rotating sphere.",
);

/** A given f0 or β overrides that of the latitude, which overrides that of the middle of a region. */
export function planetFrom(planet: z.output<typeof planetKey> = {}, middle?: number): Planet {
  const latitude = planet.latitude ?? middle;
  const implied = latitude === undefined ? undefined : betaPlane(latitude);
  const f0 = planet.f0 ?? implied?.f0;
  if (f0 === undefined)
    throw new InputError("is missing.", {
      key: ["planet", "f0"],
      hint: "Give f0 and beta, or a latitude.",
    });
  return { f0, beta: planet.beta ?? implied?.beta ?? 0 };
}
