// The keys of a box with a coast, for any ocean on a grid.
import { createGrid, type Grid, InputError, type Planet, type Region } from "@rossby/core";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { cutRegion, normaliseRegion, type RegionOptions, regionSize } from "@rossby/mesh";
import * as z from "zod";
import { planetFrom, type planetKey } from "./planet-key.ts";

const degrees = z.tuple([quantity("1"), quantity("1")]);

export const gridKey = section({
  nx: z.int().min(2),
  ny: z.int().min(2),
  lx: quantity("m", "positive").optional(),
  ly: quantity("m", "positive").optional(),
  periodic: z.enum(["x", "xy"]).optional(),
});

/** The keys under `geometry` that give the coast. */
export const coastKeys = {
  land: fieldKey.optional(),
  region: section({
    longitude: degrees,
    latitude: degrees,
    islands: z.enum(["keep", "flood"]).optional(),
  }).optional(),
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
