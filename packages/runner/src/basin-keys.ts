// The keys of a box with a coast, for any ocean on a grid.

import { createGrid, type Grid, InputError, type Planet, type Region } from "@rossby/core";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { fileKeys, optional } from "@rossby/io/internal";
import { cutRegion, type RegionOptions, regionSize } from "@rossby/mesh";
import { normaliseRegion } from "@rossby/mesh/internal";
import * as z from "zod";
import { degreesKey } from "./place-key.ts";
import { planetFrom, type planetKey } from "./planet-key.ts";

/** The keys under `grid`, before a model says which it needs. */
export const gridKeys = {
  nx: z.int().min(1).describe("Cells from west to east."),
  ny: z.int().min(1).describe("Cells from south to north."),
  lx: quantity("m", "positive").describe("The box's side from west to east."),
  ly: quantity("m", "positive").describe("The box's side from south to north."),
};

export const gridKey = section({
  nx: z.int().min(2).describe("Cells from west to east."),
  ny: z.int().min(2).describe("Cells from south to north."),
  lx: gridKeys.lx.optional().meta({ otherwise: "the region's" }),
  ly: gridKeys.ly.optional().meta({ otherwise: "the region's" }),
  periodic: optional(
    z.enum(["x", "xy"]),
    "`x` makes the box a channel, and `xy` doubly periodic.",
    "walls all round",
  ),
}).describe("The box and its cells. x points east and y north, from the south-west corner.");

/** The keys under `geometry.region` that every model has. */
export const regionKeys = {
  longitude: degreesKey.describe("Its western and eastern edge, in degrees east."),
  latitude: degreesKey.describe("Its southern and northern edge, in degrees north."),
};

export const islandsKey = optional(z.enum(["keep", "flood"]), "What becomes of islands.", "`keep`");

/** The keys under `geometry.relief` that every model has. */
export const reliefKeys = {
  ...fileKeys,
  positive: optional(
    z.enum(["up", "down"]),
    "`up` for elevations, `down` for depths.",
    "the variable's attribute; else `down` if it is named like a depth and positive on average",
  ),
};

/** The keys under `geometry` that give the coast. */
export const coastKeys = {
  land: optional(fieldKey("1"), "Positive or true at the centres of dry cells.", "no land"),
  region: optional(
    section({ ...regionKeys, islands: islandsKey }),
    "A box on Earth with Natural Earth's coasts. It gives the box's sides, f0 and β.",
  ),
};

export interface BasinCase {
  grid: z.output<typeof gridKey>;
  geometry?: z.output<z.ZodObject<typeof coastKeys>> | undefined;
  planet?: z.output<typeof planetKey> | undefined;
}

function sideOf({ grid, geometry }: BasinCase, side: "lx" | "ly"): number {
  const key = ["grid", side];
  const given = grid[side];
  if (geometry?.region) {
    if (given !== undefined)
      throw new InputError("follows from geometry.region.", { key, hint: "Leave it out." });
    return regionSize(geometry.region)[side];
  }
  if (given === undefined)
    throw new InputError("is missing.", {
      key,
      hint: "Give the box's size, or a geometry.region.",
    });
  return given;
}

/** The grid of a case, and its place on Earth if it has one. */
export function boxFrom(resolved: BasinCase): { grid: Grid; region: Region | undefined } {
  const grid = createGrid({
    ...resolved.grid,
    lx: sideOf(resolved, "lx"),
    ly: sideOf(resolved, "ly"),
  });
  const region = resolved.geometry?.region;
  return { grid, region: region && normaliseRegion(region) };
}

export function planetOf({ planet, geometry }: BasinCase): Planet {
  const edges = geometry?.region?.latitude;
  return planetFrom(planet, edges && (edges[0] + edges[1]) / 2);
}

/** The land of a case, and the floor that a region has with a `relief`. */
export async function coastOf(
  { geometry }: BasinCase,
  context: FieldContext,
  relief?: RegionOptions["relief"],
) {
  const { land: spec, region } = geometry ?? {};
  const land =
    spec === undefined
      ? undefined
      : await resolveField(spec, { key: ["geometry", "land"], units: "1", mask: true }, context);
  if (!region) return { land, bottom: undefined };

  const basin = await cutRegion({ ...region, ...context.grid, land, relief });
  basin.notices.forEach(context.notify);
  return basin;
}
