// The closures of a case, and its forcing of q.

import { InputError } from "@rossby/core";
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { layerKey } from "@rossby/runner/internal";
import * as z from "zod";
import { backscatter, leith, smagorinsky, zannaBolton } from "../closures/eddy-viscosity.ts";
import { scaledTerm, sumOfTerms } from "../terms/algebra.ts";
import { forcing } from "../terms/forcing.ts";
import { ringForcing, usualCorrelationTime } from "../terms/ring.ts";
import type { Term } from "../terms/term.ts";
import type { LayeredCase } from "./schema.ts";

const scale = optional(quantity("1"), "A factor on the whole term.", 1);
const constant = (usual: number) => optional(quantity("1", "nonNegative"), "C.", usual);

const closuresKey = section({
  smagorinsky: optional(section({ constant: constant(0.1), scale }), "A viscosity (CΔ)² |D|."),
  leith: optional(section({ constant: constant(1), scale }), "A viscosity (CΔ/π)³ |∇ζ|."),
  backscatter: optional(
    section({
      constant: constant(0.08),
      fraction: optional(
        quantity("1", "nonNegative"),
        "The share of the energy that is returned.",
        0.99,
      ),
      scale,
    }),
    "A biharmonic viscosity C²Δ⁴ |D|, and a uniform negative viscosity that returns its energy.",
  ),
  zannaBolton: optional(
    section({ coefficient: optional(quantity("m2"), "κ.", "−0.19 Δ²"), scale }),
    "The stress κ ζ (−D_S, D_T).",
  ),
});

const ringKey = section({
  power: quantity("m2 s-3", "positive").describe(
    "The mean rate at which it adds energy to a slow flow, over the whole volume.",
  ),
  wavelength: quantity("m", "positive").describe("That of the ring's middle."),
  width: optional(quantity("1", "positive"), "Of the ring, as a share of its wavenumber.", 0.2),
  correlationTime: optional(
    quantity("s", "positive"),
    "The time between independent patterns.",
    "a twentieth of an eddy's turnover, or two fixed steps if that is longer",
  ),
  layer: optional(layerKey, "The one layer to stir, from 1.", "all alike"),
  seed: optional(z.int(), "Of the patterns.", 1),
});

export const closureKeys = {
  closures: optional(
    closuresKey,
    "Eddy closures, with Δ = √(dx dy) and the strain D. Give one `{}` for its defaults.",
  ),
  forcing: optional(
    section({
      q: optional(
        z.array(fieldKey("s-2"), { error: "must be a list with a field for each layer." }),
        "A source of PV in each layer, which may vary in time.",
      ),
      ring: optional(ringKey, "Random stirring of a ring of wavenumbers."),
    }),
    "Forcing other than wind and heating.",
  ),
};

function scaledBy<Options extends { scale?: number | undefined }>(
  make: (options: Omit<Options, "scale">) => Term,
  given: Options | undefined,
): Term[] {
  if (!given) return [];
  const { scale: factor, ...options } = given;
  return [factor === undefined ? make(options) : scaledTerm(make(options), factor)];
}

export const closuresOf = ({ closures = {} }: LayeredCase): Term[] => [
  ...scaledBy(smagorinsky, closures.smagorinsky),
  ...scaledBy(leith, closures.leith),
  ...scaledBy(backscatter, closures.backscatter),
  ...scaledBy(zannaBolton, closures.zannaBolton),
];

function ringOf({ forcing: given, time: { step = 0 } }: LayeredCase): Term[] {
  const ring = given?.ring;
  if (!ring) return [];
  const { correlationTime = Math.max(usualCorrelationTime(ring), 2 * step) } = ring;
  if (correlationTime < step)
    throw new InputError(`cannot be shorter than time.step, ${step} s.`, {
      key: ["forcing", "ring", "correlationTime"],
    });
  return [ringForcing({ ...ring, correlationTime })];
}

export async function forcingOf(resolved: LayeredCase, context: FieldContext): Promise<Term[]> {
  const [specs, key] = [resolved.forcing?.q, ["forcing", "q"]];
  if (!specs) return ringOf(resolved);
  const { length } = resolved.layers.thickness;
  if (specs.length !== length)
    throw new InputError(`needs one field for each layer: ${length}, not ${specs.length}.`, {
      key,
    });
  const layers = specs.map(async (spec, layer) => {
    const role = { key: [...key, layer], units: "s-2", layer: layer + 1, until: resolved.time.end };
    return forcing(await resolveField(spec, role, context), { layer: layer + 1 });
  });
  return [sumOfTerms("forcing", await Promise.all(layers)), ...ringOf(resolved)];
}
