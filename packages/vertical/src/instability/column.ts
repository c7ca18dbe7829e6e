// The modes and the instability of a stratified column.

import {
  finish,
  formatLength,
  InputError,
  type Planet,
  requireKnownOptions,
  requireNumber,
  type Work,
} from "@rossby/core";
import { dot } from "@rossby/core/internal";
import type { Complex } from "@rossby/linalg";
import { type Column, scaledColumn } from "../column.ts";
import { modeShapes, radiiOf } from "../modes.ts";
import { lobattoPoints } from "../quadrature.ts";
import { complianceOf, type Levels } from "../schemes/levels.ts";
import { finerSize, levelsOf, settled, type VerticalScheme } from "../schemes/scheme.ts";
import { levelsProblem } from "./problems.ts";
import { type Plane, type Survey, searchOf, survey } from "./survey.ts";
import { modeOf, normaliser } from "./waves.ts";

/** A column on its planet, and the waves that are tried on it. */
export interface ColumnOptions {
  planet: Planet;
  column: Column;
  /** Default: Galerkin with 64 functions. */
  scheme?: VerticalScheme | undefined;
  /** The thickness δ [m] of an Ekman layer on the bottom, which pumps w = δ ζ/2. Default: none. */
  friction?: { ekmanDepth?: number | undefined } | undefined;
  /** Default: k and l up to 3 over the first deformation radius; l is 0 if k alone is given. */
  wavenumbers?: Plane | undefined;
}

/** The radii and the modes of a column, and the waves that grow on it. */
export interface ColumnStability extends Survey {
  /** The first baroclinic deformation radii [m], largest first. */
  radii: number[];
  /** The barotropic mode and those of the radii at some z [m]. Each has a mean square of one. */
  modes(z: number): number[];
  /** ψ̂ of the fastest mode at some z [m]. Its largest value is 1. */
  structure(z: number): Complex;
}

const RADII = 5;

/** The rate [1/s] at which an Ekman layer spins a barotropic flow down. */
export function ekmanRate({
  planet,
  column,
  friction = {},
}: Omit<ColumnOptions, "scheme">): number {
  requireKnownOptions(friction, ["ekmanDepth"], ["friction"]);
  const depth = requireNumber(friction.ekmanDepth ?? 0, "nonNegative", ["friction", "ekmanDepth"]);
  return (Math.abs(planet.f0) * depth) / (2 * column.height);
}

function radiusDoubts(levels: Levels, finer: Levels): string[] {
  const [ours, better] = [radiiOf(levels, RADII), radiiOf(finer, RADII)];
  const mode = ours.findIndex((radius, n) => Math.abs(radius / better[n] - 1) > 0.01);
  if (mode < 0) return [];
  const [first, second] = [ours[mode], better[mode]].map(formatLength);
  return [
    `The radii from number ${mode + 1} on have not converged: it is ${first}, and ${second} at a second resolution. Raise scheme.size.`,
  ];
}

/** Checks the options and finds the radii. The rest is left as work to do. */
export function studyColumn(options: ColumnOptions): {
  radii: number[];
  waves: number;
  work: Work<ColumnStability>;
} {
  requireKnownOptions(options, ["planet", "column", "scheme", "friction", "wavenumbers"]);
  for (const name of ["planet", "column"] as const)
    if (!options[name]) throw new InputError("is missing.", { key: [name] });
  const column = scaledColumn(options.column, options.planet);
  const [scheme, drag] = [settled(options.scheme), ekmanRate(options)];
  const levels = levelsOf(column, scheme);
  const radii = radiiOf(levels, RADII);
  const reach = 3 / radii[0];
  const search = searchOf(options.wavenumbers ?? {}, {
    k: { from: reach / 90, to: reach, count: 90 },
    l: { from: 0, to: reach / 2, count: 16 },
  });

  function* work(): Work<ColumnStability> {
    const problem = levelsProblem(levels, drag);
    const finer = finerSize(scheme.size);
    const finerLevels = levelsOf(column, { ...scheme, size: finer });
    const finerProblem = levelsProblem(finerLevels, drag);
    const found = yield* survey(problem, search, {
      size: scheme.size,
      finer,
      finerProblem,
      option: "scheme.size",
    });
    const { k, l, vector } = modeOf(problem, found.fastest.k, found.fastest.l);
    const [real, imaginary] = [vector.real, vector.imaginary].map((part) =>
      part.map((value, n) => value * complianceOf(levels, n, k * k + l * l)),
    );
    const psiAt = (s: number): Complex => {
      const weights = levels.psiAt(s);
      return { real: dot(weights, real), imaginary: dot(weights, imaginary) };
    };
    const normalised = normaliser(lobattoPoints(129).reverse().map(psiAt));
    const shapes = modeShapes(levels, radii.length + 1);
    return {
      ...found,
      notices: [...radiusDoubts(levels, finerLevels), ...found.notices],
      radii,
      modes: (z) => shapes(z / column.height),
      structure: (z) => normalised(psiAt(z / column.height)),
    };
  }
  return { radii, waves: search.k.length * search.l.length, work: work() };
}

/** The radii, modes and growth rates of a column, checked at a second resolution. */
export const columnStability = (options: ColumnOptions): ColumnStability =>
  finish(studyColumn(options).work);
