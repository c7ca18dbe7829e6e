// The scheme of a case.

import {
  arakawa,
  cabaret,
  eno,
  eno4,
  enoFlux,
  upwind3,
  upwind5,
  weno3,
  weno5,
} from "@rossby/advection";
import { quantity, section } from "@rossby/io";
import { namedKey, optional, requireOwnOptions } from "@rossby/io/internal";
import { dealiasKeys } from "@rossby/runner/internal";
import * as z from "zod";
import { dg } from "../dg/scheme.ts";
import type { LayeredOptions } from "../options.ts";
import { spectral } from "../spectral/scheme.ts";
import type { GivenCase } from "./schema.ts";

const schemeName = z.enum([
  "upwind3",
  "upwind5",
  "weno3",
  "weno5-js",
  "weno5-z",
  "arakawa",
  "cabaret",
  "eno",
  "eno-flux",
  "eno4",
  "spectral",
  "dg",
]);

const schemeOptions = section({
  name: schemeName.default("upwind5").describe("The scheme."),
  wallRule: optional(
    z.enum(["symmetric", "directional"]),
    "Of the upwind and WENO schemes: which cells must be wet for a stencil to keep its width.",
    "`symmetric`",
  ),
  drag: optional(
    z.enum(["cell", "vertex"]),
    "Whether bottom drag damps a cell's own vorticity, or as in Thiry et al. (2024) the mean of its corners'. The two differ only with the upwind and WENO schemes.",
    "`cell`",
  ),
  weights: optional(z.enum(["js", "z"]), "Of `weno3`: Jiang and Shu's, or Z.", "`z`"),
  epsilon: optional(
    quantity("1", "positive"),
    "Of WENO: ε, in units of `scale`².",
    "1e-14 for Z, 1e-8 for JS",
  ),
  scale: optional(quantity("s-1", "positive"), "Of WENO: a size of q.", "each layer's largest |q|"),
  order: optional(
    z.int(),
    "Of `dg`: the Gauss nodes along a cell's side, from 1 to 8. Of `eno` and `eno-flux`: the nodes of a stencil, from 2 to 6.",
    "3, 5 and 4",
  ),
  paperWalls: optional(
    z.boolean(),
    "Of `dg`: the walls of Einkemmer and Wiesenberger (2014), which suit only a q that is 0 on them.",
    false,
  ),
  limiter: optional(z.boolean(), "Of `cabaret`. `false` suits only linear flows.", true),
  wallNodes: optional(z.boolean(), "Of `arakawa`: whether q is stepped on the coast too.", false),
  bias: optional(
    z.boolean(),
    "Of `eno` and `eno-flux`: whether a stencil stays central unless another difference is half the size.",
    "`true` and `false`",
  ),
  splitting: optional(
    z.enum(["llf", "none"]),
    "Of `eno-flux`: local Lax-Friedrichs, or plain upwinding, which Walsteijn (1994) finds unstable.",
    "`llf`",
  ),
  ...dealiasKeys,
});

export const schemeKey = namedKey(schemeOptions)
  .prefault("upwind5")
  .describe("The scheme of advection. An option of another scheme is refused.");

type SchemeCase = GivenCase["scheme"];

const WENO = ["wallRule", "epsilon", "scale"] as const;

/** How to make each scheme, and its own options. */
const SCHEMES: Record<
  SchemeCase["name"],
  [(options: SchemeCase) => LayeredOptions["scheme"], ...(keyof SchemeCase)[]]
> = {
  upwind3: [upwind3, "wallRule"],
  upwind5: [upwind5, "wallRule"],
  weno3: [weno3, "weights", ...WENO],
  "weno5-js": [(options) => weno5({ ...options, weights: "js" }), ...WENO],
  "weno5-z": [(options) => weno5({ ...options, weights: "z" }), ...WENO],
  dg: [({ order, paperWalls }) => dg({ order, paperWalls }), "order", "paperWalls"],
  arakawa: [({ wallNodes }) => arakawa({ wallNodes }), "wallNodes"],
  eno: [({ order, bias }) => eno({ order, bias }), "order", "bias"],
  "eno-flux": [
    ({ order, bias, splitting }) => enoFlux({ order, bias, splitting }),
    "order",
    "bias",
    "splitting",
  ],
  eno4: [eno4],
  cabaret: [cabaret, "limiter"],
  spectral: [
    ({ dealias, strength, cutoff }) => spectral({ dealias, strength, cutoff }),
    "dealias",
    "strength",
    "cutoff",
  ],
};

export function schemeOf({ scheme }: GivenCase): LayeredOptions["scheme"] {
  const [make, ...own] = SCHEMES[scheme.name];
  requireOwnOptions(scheme, ["drag", ...own], ["scheme"]);
  return make(scheme);
}
