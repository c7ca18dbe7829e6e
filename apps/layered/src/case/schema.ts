import { fieldKey, quantity, section } from "@rossby/io";
import { runKeys, steadyKeys, stepperKey, timeKeys, wavenumberKeys } from "@rossby/runner";
import * as z from "zod";
import { backgroundKeys } from "./background.ts";
import { closureKeys } from "./closures.ts";
import { geometryKeys } from "./geometry.ts";
import { initialKey } from "./initial.ts";
import { layersKey } from "./layers.ts";
import { passengerKeys } from "./passengers.ts";
import { scaledKey } from "./scaled.ts";
import { schemeKey } from "./scheme.ts";
import { statisticsKeys } from "./statistics.ts";
import { termKeys } from "./terms.ts";

const place = z.tuple([quantity("m"), quantity("m")]);

export const layeredSchema = section({
  model: z.literal("layered"),
  ...geometryKeys,
  layers: layersKey,
  scaled: scaledKey.optional(),
  ...backgroundKeys,
  wavenumbers: section({ ...wavenumberKeys, across: z.int().min(1).optional() }).optional(),
  initial: initialKey.optional(),
  ...termKeys,
  ...closureKeys,
  scheme: schemeKey.prefault("upwind5"),
  ...passengerKeys,
  ...statisticsKeys,
  sensitivity: section({
    cost: z.enum(["energy", "transport", "misfit"]).default("energy"),
    section: z.tuple([place, place]).optional(),
    data: fieldKey.optional(),
    layer: z.int().min(1).optional(),
    times: z.array(quantity("s", "positive")).min(1).optional(),
  }).optional(),
  ...steadyKeys,
  ...runKeys,
  time: section({
    ...timeKeys,
    stepper: stepperKey.optional(),
    cfl: quantity("1", "positive").optional(),
  }),
});

export type GivenCase = z.output<typeof layeredSchema>;

/** A case whose layers have their numbers. */
export interface LayeredCase extends Omit<GivenCase, "layers"> {
  layers: Omit<GivenCase["layers"], "fit" | "count"> & { thickness: number[] };
}
