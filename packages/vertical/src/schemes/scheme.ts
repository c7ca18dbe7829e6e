import { InputError, requireKnownOptions, requireNumber, suggest } from "@rossby/core";
import type { ScaledColumn } from "../column.ts";
import { chebyshevLevels } from "./chebyshev.ts";
import { finiteDifferenceLevels } from "./finite-difference.ts";
import { galerkinLevels } from "./galerkin.ts";
import type { Levels } from "./levels.ts";

const SCHEMES = {
  galerkin: { levelsOf: galerkinLevels, least: 2, usual: 64, most: 512 },
  "finite-difference": { levelsOf: finiteDifferenceLevels, least: 2, usual: 128, most: 1024 },
  chebyshev: { levelsOf: chebyshevLevels, least: 4, usual: 32, most: 256 },
};

/** The method that resolves a column, and its number of unknowns. */
export interface VerticalScheme {
  /** Default: `galerkin`. */
  name?: keyof typeof SCHEMES | undefined;
  /** The number of functions, levels or points. Default: 64, 128 or 32. */
  size?: number | undefined;
}

/** A scheme with its defaults filled in. */
export function settled(scheme: VerticalScheme = {}): { name: keyof typeof SCHEMES; size: number } {
  if (typeof scheme !== "object")
    throw new InputError("must be { name, size }.", { key: ["scheme"] });
  requireKnownOptions(scheme, ["name", "size"], ["scheme"]);
  const { name = "galerkin" } = scheme;
  if (!Object.hasOwn(SCHEMES, name))
    throw new InputError(`cannot be ${name}.`, {
      key: ["scheme", "name"],
      hint: suggest(name, Object.keys(SCHEMES)),
    });
  const { least, usual, most } = SCHEMES[name];
  const key = ["scheme", "size"];
  const size = requireNumber(scheme.size ?? usual, "count", key);
  if (size < least || size > most)
    throw new InputError(`must be from ${least} to ${most} for ${name}, not ${size}.`, { key });
  return { name, size };
}

/** The size of the second resolution that checks a result. */
export const finerSize = (size: number): number => size + Math.max(Math.ceil(size / 2), 16);

export const levelsOf = (
  column: ScaledColumn,
  { name, size }: ReturnType<typeof settled>,
): Levels => SCHEMES[name].levelsOf(column, size);
