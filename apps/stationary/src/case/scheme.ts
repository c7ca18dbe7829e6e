// The scheme of a case.
import { InputError } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { namedKey, optional, requireOwnOptions } from "@rossby/io/internal";
import * as z from "zod";
import type { StationaryScheme } from "../scheme.ts";
import {
  argyris,
  interiorPenalty,
  meshfree,
  twoLevelArgyris,
  virtualElement,
} from "../schemes/index.ts";

const options = section({
  name: z
    .enum(["argyris", "interior-penalty", "virtual-element", "meshfree"])
    .default("argyris")
    .describe("The scheme."),
  levels: optional(
    z.int().min(1).max(2),
    "Of `argyris`: 2 runs Newton's method on a coarser mesh.",
    1,
  ),
  refinements: optional(
    z.int().min(1).max(4),
    "With two levels: how often the coarse mesh's edges are halved.",
    1,
  ),
  degree: optional(
    z.int(),
    "Of the polynomials: 2 or 3 for `interior-penalty`, and up to 6 for `meshfree`.",
    "3 and 4",
  ),
  penalty: optional(quantity("1", "positive"), "Of `interior-penalty`: a factor on it.", 1),
  neighbours: optional(
    z.int().min(1),
    "Of `meshfree`: the points in a stencil.",
    "what suits the degree",
  ),
  wallWeight: optional(
    quantity("1", "positive"),
    "Of `meshfree`: the weight of the walls' rows, beside 1 on the others.",
    "0.03 of the operator's size at each point",
  ),
});

export const schemeKey = namedKey(options)
  .prefault("argyris")
  .describe("The discretisation. An option of another scheme is refused.");

type SchemeCase = z.output<typeof options>;

const SCHEMES: Record<
  SchemeCase["name"],
  [options: (keyof SchemeCase)[], make: (given: Omit<SchemeCase, "name">) => StationaryScheme]
> = {
  argyris: [
    ["levels", "refinements"],
    ({ levels, refinements }) => (levels === 2 ? twoLevelArgyris({ refinements }) : argyris()),
  ],
  "interior-penalty": [["degree", "penalty"], interiorPenalty],
  "virtual-element": [[], () => virtualElement()],
  meshfree: [["degree", "neighbours", "wallWeight"], meshfree],
};

export function schemeOf(scheme: SchemeCase): StationaryScheme {
  const { name, ...given } = scheme;
  const [own, make] = SCHEMES[name];
  requireOwnOptions(scheme, own, ["scheme"]);
  if (given.refinements && given.levels !== 2)
    throw new InputError("needs levels: 2.", { key: ["scheme", "refinements"] });
  return make(given);
}
