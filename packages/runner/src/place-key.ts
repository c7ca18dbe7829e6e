// Places in a case: in the model's own coordinates, or on Earth.
import { InputError, type KeyPath, type Region } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { regionProjection } from "@rossby/mesh";
import * as z from "zod";

/** `[x, y]`, or the two ends of a range along one axis. */
export const lengthsKey = z.tuple([quantity("m"), quantity("m")]);

export const degreesKey = z.tuple([quantity("1"), quantity("1")]);

/** The sides of a box, under `output.window` and the like. */
export const boxKey = section({
  x: lengthsKey.describe("Its western and its eastern side."),
  y: lengthsKey.describe("Its southern and its northern side."),
});

export const earthPlaceKey = section({
  longitude: z.number().describe("Degrees east, in any convention."),
  latitude: z.number().min(-90).max(90).describe("Degrees north."),
});

export const placeKey = z
  .union([lengthsKey, earthPlaceKey], {
    error: "must be [x, y], or { longitude, latitude } in a region.",
  })
  .meta({ form: "place" });

/** A straight line, by its two ends. */
export const lineKey = z.tuple([placeKey, placeKey]);

export type Place = z.output<typeof placeKey>;

/** From degrees east and north to a model's own coordinates. */
export type Project = (longitude: number, latitude: number) => readonly [number, number];

/** Gives a place as x and y. The model lies on Earth `where` a region or its own projection says. */
export function pointAt(
  place: Place,
  where: Region | Project | undefined,
  key: KeyPath,
): readonly [number, number] {
  if (Array.isArray(place)) return place;
  if (!where)
    throw new InputError("needs a geometry.region, without which the model is nowhere on Earth.", {
      key,
      hint: "Give [x, y].",
    });
  const project = typeof where === "function" ? where : regionProjection(where).project;
  return project(place.longitude, place.latitude);
}

export const pointsAt = (
  places: readonly Place[] = [],
  where: Region | Project | undefined,
  key: KeyPath,
) => places.map((place, n) => pointAt(place, where, [...key, n]));
