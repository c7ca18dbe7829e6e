// The keys that the linear and the nonlinear model of a column share.

import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import type { Environment } from "@rossby/runner";
import {
  columnKey,
  columnOf,
  planetFrom,
  planetKey,
  wavenumberKeys,
} from "@rossby/runner/internal";
import type * as z from "zod";

export const SCHEME_NAMES = ["galerkin", "finite-difference", "chebyshev"] as const;

export const columnKeys = {
  planet: planetKey,
  column: columnKey.describe("The stratification and the flow, between rigid lids."),
  friction: optional(
    section({
      ekmanDepth: optional(
        quantity("m", "nonNegative"),
        "δ of an Ekman layer on the bottom, which pumps w = δζ/2.",
        0,
      ),
    }),
    "Drag.",
  ),
  wavenumbers: optional(section(wavenumberKeys), "The waves to try."),
};

/** The library's options for those keys. */
export async function columnOptionsOf(
  resolved: z.output<z.ZodObject<typeof columnKeys>>,
  { open }: Environment,
) {
  const notices: string[] = [];
  const column = await columnOf(resolved.column, {
    open,
    notify: (notice) => notices.push(notice),
  });
  const options = {
    planet: planetFrom(resolved.planet),
    column,
    friction: resolved.friction,
  };
  return { options, notices };
}
