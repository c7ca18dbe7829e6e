// The box, its coast, its floor and its place on the planet, from a case.
import type { Grid, Region } from "@rossby/core";
import { type FieldContext, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { boxFrom, coastKeys, coastOf, gridKey, planetKey, planetOf } from "@rossby/runner/internal";
import { requireRoom } from "../memory.ts";
import { bottomOf, floorKeys, reliefOf } from "./floor.ts";
import type { LayeredCase } from "./schema.ts";

export const geometryKeys = {
  grid: gridKey,
  geometry: optional(section({ ...coastKeys, ...floorKeys }), "The coast and the floor."),
  planet: planetKey.optional(),
};

/** The keys of a case that its geography depends on. */
export type GeographyCase = Pick<LayeredCase, "grid" | "geometry" | "planet" | "precision"> & {
  layers: { thickness: readonly number[] };
};

/** The grid of a case. One that is too large is refused before any work is done on it. */
export function boxOf(resolved: GeographyCase): { grid: Grid; region: Region | undefined } {
  const box = boxFrom(resolved);
  requireRoom(box.grid, resolved.layers.thickness.length, resolved.precision);
  return box;
}

export async function geographyOf(resolved: GeographyCase, context: FieldContext) {
  const planet = planetOf(resolved);
  const { land, bottom } = await coastOf(resolved, context, await reliefOf(resolved, context));
  return { planet, land, bottom: bottom ?? (await bottomOf(resolved, land, context)) };
}
