import { InputError, requireKnownOptions } from "@rossby/core";
import { requireOrder } from "@rossby/core/internal";
import type { OwnScheme } from "../dynamics/dynamics.ts";
import type { Ocean } from "../ocean.ts";
import { DgDynamics } from "./dynamics.ts";

/** The order and the form of `dg`. */
export interface DgOptions {
  /** P, the Gauss nodes along each side of a cell, from 1 to 8. Default: 3. */
  order?: number | undefined;
  /** Default: `mean`. The plain bracket `++` keeps neither invariant, and serves for comparison. */
  form?: "mean" | "++" | undefined;
  /** Whether walls are as in the paper, which suits only a q that vanishes on them. Default: false. */
  paperWalls?: boolean | undefined;
}

function checkOcean({ space: { basin }, background }: Ocean): void {
  if (basin.wetCount < basin.wet.length) {
    throw new InputError("dg needs a box without land.", {
      key: ["scheme"],
      hint: "With land, use arakawa, which also keeps energy and enstrophy, or upwind5.",
    });
  }
  if (background?.some(({ onCells, meanSpeed }) => onCells.some((u) => u !== meanSpeed))) {
    throw new InputError("cannot vary with y in the scheme dg.", {
      key: ["background", "u"],
      hint: "Put the jet in initial.psi, or use arakawa or spectral.",
    });
  }
}

/**
 * The discontinuous Galerkin scheme of Einkemmer and Wiesenberger (2014), which keeps energy and
 * enstrophy at any order. The model's grid becomes nx · P × ny · P, with all fields at its centres.
 */
export function dg(options: DgOptions = {}): OwnScheme {
  requireKnownOptions(options, ["order", "form", "paperWalls"], ["scheme"]);
  const order = requireOrder(options.order ?? 3, ["scheme", "order"]);
  return {
    name: "dg",
    position: "cell",
    neutral: true,
    refinement: order,
    dynamics(ocean, setup) {
      checkOcean(ocean);
      return new DgDynamics(ocean, { ...options, order }, setup);
    },
  };
}
