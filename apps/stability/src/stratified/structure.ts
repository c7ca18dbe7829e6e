// The vertical structure of the nonlinear model: what its state is, and which levels carry it.
import { InputError } from "@rossby/core";
import {
  complianceOf,
  ekmanRate,
  exactSurfaces,
  hasUniformPv,
  type Levels,
  levelsOf,
  levelsProblem,
  type Surfaces,
  scaledColumn,
  settled,
  surfacesOf,
  surfacesProblem,
  type WaveProblem,
} from "@rossby/vertical/internal";
import type { StratifiedOptions } from "./options.ts";

/** The state's parts are PV [1/s]. The last two are the sheets on the top and the bottom lid. */
export interface Structure {
  readonly parts: number;
  /** The scheme's levels, if they have PV. Without them the sheets are the whole state. */
  readonly interior: Levels | undefined;
  /** The flow of the sheets alone. */
  readonly surfaces: Surfaces;
  /** The buoyancy [m/s²] of a unit of each sheet. */
  readonly buoyancies: readonly number[];
  /** The rate [1/s] at which the Ekman layer would spin a barotropic flow down. */
  readonly drag: number;
  /** ψ at some z/H, as weights on the parts of a wave with some K². */
  psiAt(s: number): (square: number) => number[];
  /** The waves that grow on its background, with the parts as their unknowns. */
  readonly problem: WaveProblem;
}

/** The scheme that discretises the column. The exact inversion has none, and is shown as Chebyshev's. */
export const verticalSchemeOf = ({ scheme: { name = "galerkin", size } = {} }: StratifiedOptions) =>
  settled(
    name === "exact"
      ? { name: "chebyshev" }
      : { name, size: size ?? (name === "finite-difference" ? 128 : 16) },
  );

export function structureOf(options: StratifiedOptions): Structure {
  const { name = "galerkin", size } = options.scheme ?? {};
  const { interior = name === "galerkin", planet } = options;
  const column = scaledColumn(options.column, planet);
  if (interior && name !== "galerkin")
    throw new InputError(`needs the galerkin scheme, not ${name}.`, {
      key: ["interior"],
      hint: "For finite differences with PV inside, use the layered model with layers.fit.",
    });
  if (name === "exact" && size !== undefined)
    throw new InputError("has no place in the exact inversion.", { key: ["scheme", "size"] });
  if (!interior && !hasUniformPv(column))
    throw new InputError("needs PV inside: β and the shear leave a PV gradient there.", {
      key: [options.interior === false ? "interior" : "scheme"],
      hint: "Use the galerkin scheme with its interior, or make β = (f0² U′/N²)′.",
    });

  const levels = name === "exact" ? undefined : levelsOf(column, verticalSchemeOf(options));
  const surfaces = levels ? surfacesOf(levels) : exactSurfaces(column);
  const drag = ekmanRate(options);
  const buoyancies = [-1, 1].map(
    (sign, lid) => (sign * planet.f0) / (column.height * column.stretching(1 - lid)),
  );
  const common = { surfaces, buoyancies, drag };
  if (!levels || !interior)
    return {
      ...common,
      parts: 2,
      interior: undefined,
      psiAt: surfaces.psiAt,
      problem: surfacesProblem(surfaces, drag),
    };
  return {
    ...common,
    parts: levels.toPv.columns,
    interior: levels,
    problem: levelsProblem(levels, drag),
    psiAt(s) {
      const weights = levels.psiAt(s);
      return (square) => weights.map((weight, part) => weight * complianceOf(levels, part, square));
    },
  };
}
