import { fieldKey, quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { runKeys, steadyKeys } from "@rossby/runner";
import {
  cflKey,
  layerKey,
  lineKey,
  stepperKey,
  timeKey,
  wavenumberKeys,
} from "@rossby/runner/internal";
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

const sensitivityKey = section({
  cost: z
    .enum(["energy", "transport", "misfit"])
    .default("energy")
    .describe(
      "The diagnostic `energy`, the transport through a section, or half the mean square of ψ less some data.",
    ),
  section: optional(
    lineKey,
    "Of `transport`, which is Σ Hψ at its second end less that at its first.",
  ),
  data: optional(fieldKey("m2 s-1"), "Of `misfit`: the observed ψ, which may vary in time."),
  layer: optional(
    layerKey,
    "The one layer that counts, from 1.",
    "all for `transport`, and 1 for `misfit`",
  ),
  times: optional(
    z.array(quantity("s", "positive")).min(1),
    "The cost is averaged over these. Steps are shortened to meet them.",
    "the end",
  ),
});

export const layeredSchema = section({
  model: z
    .literal("layered")
    .describe("A quasi-geostrophic ocean of layers, in a basin, a channel or a periodic box."),
  ...geometryKeys,
  layers: layersKey,
  scaled: optional(
    scaledKey,
    "The problem in the scaled form of Marshall, Nurser and Brugge (1988), in place of `planet` and the stratification.",
  ),
  ...backgroundKeys,
  wavenumbers: optional(
    section({
      ...wavenumberKeys,
      across: optional(
        z.int().min(1),
        "The waves in y that make up a mode on a jet.",
        "at most 128, and 192 over all the layers",
      ),
    }),
    "The waves that `rossby stability` and `initial.mode` try.",
  ),
  initial: optional(initialKey, "The first state.", "rest"),
  ...termKeys,
  ...closureKeys,
  scheme: schemeKey,
  ...passengerKeys,
  ...statisticsKeys,
  sensitivity: optional(sensitivityKey, "The cost that `rossby sensitivity` differentiates."),
  ...steadyKeys,
  ...runKeys,
  time: timeKey({ stepper: stepperKey.optional().meta({ otherwise: "`ssp-rk3`" }), cfl: cflKey }),
});

export type GivenCase = z.output<typeof layeredSchema>;

/** A case whose layers have their numbers. */
export interface LayeredCase extends Omit<GivenCase, "layers"> {
  layers: Omit<GivenCase["layers"], "fit" | "count"> & { thickness: number[] };
}
