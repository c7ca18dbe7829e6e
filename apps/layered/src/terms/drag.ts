import { requireNumber } from "@rossby/core";
import type { Term } from "./term.ts";
import { bindAveragedVorticity, bindVorticity } from "./vorticity.ts";

/** Where `bottomDrag` takes the vorticity. */
export interface DragOptions {
  /**
   * `cell` (the default) damps each cell's own vorticity. `vertex` damps ∇²ψ averaged from the
   * vertices, as Thiry et al. (2024) do; it leaves the vorticity of wall cells undamped, so a
   * gyre never quite becomes steady. Where q is on vertices, the two are the same.
   */
  form?: "cell" | "vertex" | undefined;
}

/** Linear drag on the bottom layer: ∂q/∂t = −r ζ and dΓ/dt = −r Γ, with `rate` r in 1/s. */
export function bottomDrag(rate: number, { form = "cell" }: DragOptions = {}): Term {
  requireNumber(rate, "nonNegative", ["friction", "bottomDrag"]);
  return {
    name: "bottom drag",
    damping: { layers: "bottom", rate: () => rate },
    bind(ocean) {
      const { space, coast } = ocean;
      const vorticity =
        form === "vertex" && !coast ? bindAveragedVorticity(ocean) : bindVorticity(ocean);
      const bottom = space.layers - 1;
      return {
        addTo({ q, circulation }, flow) {
          vorticity.addAtBottom(q, -rate, flow);
          if (coast) return coast.addFlux(circulation, -rate, flow.psi, bottom);
          for (let n = bottom * space.shores.islands.length; n < circulation.length; n++)
            circulation[n] -= rate * flow.circulation[n];
        },
        dampingRate: rate,
        reach: 1,
        fused: { bottomDrag: rate },
      };
    },
  };
}
