// Keys that the models of a layered or stratified flow share.
import { fieldKey, quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";

/** A list with a field for each layer, or one field for all. */
export const layerFieldsKey = (units: string) =>
  z.union([z.array(fieldKey(units)), fieldKey(units)], {
    error: "must be a list with a field for each layer, or one field for all.",
  });

/** A layer, counted from 1. */
export const layerKey = z.int().min(1);

const speed = quantity("m s-1", "nonNegative");

/** The key `initial.noise`. */
export const noiseKey = optional(
  section({
    speed: speed.describe("Its root mean square."),
    wavelength: optional(
      quantity("m", "positive"),
      "Where its spectrum peaks.",
      "an eighth of the shorter side",
    ),
    seed: optional(z.int(), "One seed gives the same flow on every grid that resolves it.", 1),
  }),
  "A random flow, added to any other.",
);

/** The key `initial.mode`. */
export const modeKey = optional(
  section({ speed: speed.describe("Its largest speed across its crests.") }),
  "Starts from the wave that grows fastest. The summary has its predicted rate under `results.fastest`.",
);

/** The key `time.cfl` of a quasi-geostrophic flow. */
export const cflKey = optional(
  quantity("1", "positive"),
  "A cap on the Courant number (|u|/dx + |v|/dy) dt of an adaptive step.",
  "as large as is stable",
);

/** The options of a spectral `scheme`. */
export const dealiasKeys = {
  dealias: optional(
    z.enum(["filter", "two-thirds"]),
    "Of a spectral scheme: damp the short waves after each step, or drop those of three cells or less.",
    "`filter`",
  ),
  strength: optional(quantity("1", "positive"), "Of that filter.", 23.6),
  cutoff: optional(
    quantity("1", "positive"),
    "The share of the largest wavenumber at which that filter begins.",
    0.65,
  ),
};
