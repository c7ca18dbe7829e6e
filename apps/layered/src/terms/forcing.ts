import { type FieldInput, InputError, toSource } from "@rossby/core";
import { sourcePattern } from "./patterns.ts";
import { bindPrescribed } from "./prescribed.ts";
import type { Term } from "./term.ts";

/** Adds a given ∂q/∂t [1/s²] to one layer, counted from 1 at the top. It drives no circulation around islands. */
export function forcing(tendency: FieldInput, { layer = 1 }: { layer?: number } = {}): Term {
  return {
    name: "forcing",
    bind(ocean) {
      const { space } = ocean;
      if (!(Number.isInteger(layer) && layer >= 1 && layer <= space.layers)) {
        throw new InputError(`must be from 1 to ${space.layers}, not ${layer}.`, {
          key: ["forcing", "layer"],
        });
      }
      return bindPrescribed(
        ocean,
        [sourcePattern(ocean, ["forcing"], toSource(tendency), 1)],
        [{ layer: layer - 1, weight: 1 }],
      );
    },
  };
}
