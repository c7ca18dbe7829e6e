import { requireNumber } from "@rossby/core";
import type { Term } from "./term.ts";
import { bindCellVorticity, bindVertexVorticity } from "./vorticity.ts";

export interface DragOptions {
  /**
   * `cell` (the default) damps each cell's own vorticity. `vertex` damps ∇²ψ averaged from the
   * vertices, as Thiry et al. (2024) do; it leaves the vorticity of wall cells undamped, so a
   * gyre never quite becomes steady.
   */
  form?: "cell" | "vertex" | undefined;
}

/** Linear drag on the bottom layer: ∂q/∂t = −r ζ, with `rate` r in 1/s. */
export function bottomDrag(rate: number, { form = "cell" }: DragOptions = {}): Term {
  requireNumber(rate, "nonNegative", ["friction", "bottomDrag"]);
  return {
    name: "bottom drag",
    bind(ocean) {
      const vorticity = form === "vertex" ? bindVertexVorticity(ocean) : bindCellVorticity(ocean);
      return {
        addTo: (tendency, flow) => vorticity.addAtBottom(tendency, -rate, flow),
        dampingRate: rate,
      };
    },
  };
}
