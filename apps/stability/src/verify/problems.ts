// The three problems of Watwood et al. (2019), with f0 = H = 1.
import type { ColumnOptions, VerticalScheme } from "@rossby/vertical";
import {
  checkedProfile,
  growthOf,
  levelsOf,
  levelsProblem,
  scaledColumn,
  settled,
} from "@rossby/vertical/internal";

export interface Problem extends Pick<ColumnOptions, "planet" | "column"> {
  name: string;
  k: number;
  /** Converged, by shooting. */
  rate: number;
  phaseSpeed: number;
}

/** Eady's growth rate, in f0 U′/N, at a wavenumber in f0/(N H). */
export const eadyRate = (k: number): number =>
  Math.sqrt((1 / Math.tanh(k / 2) - k / 2) * (k / 2 - Math.tanh(k / 2)));

export const EADY: Problem = {
  name: "Eady",
  planet: { f0: 1, beta: 0 },
  column: { height: 1, n2: 1, u: (z) => z },
  ...{ k: 1.6, rate: eadyRate(1.6), phaseSpeed: 0.5 },
};

export const PHILLIPS: Problem = {
  name: "Phillips",
  planet: { f0: 1, beta: 3.1 },
  column: { height: 1, n2: 1, u: (z) => -Math.cos(Math.PI * z) / Math.PI },
  ...{ k: 3, rate: 0.0108993273, phaseSpeed: -0.3178154778 },
};

export const CHARNEY: Problem = {
  name: "Charney",
  planet: { f0: 1, beta: 1 },
  column: {
    height: 1,
    n2: (z) => Math.exp(6 * z - 6),
    u: (z) => (3 * Math.exp(6 * z - 6) * (6 * z - 1) - 2 - Math.exp(-6)) / 54,
  },
  ...{ k: 4.8, rate: 0.1488736315, phaseSpeed: -0.0112320477 },
};

export const levelsFor = ({ column, planet }: Problem, scheme: VerticalScheme) =>
  levelsOf(scaledColumn(column, planet), settled(scheme));

export const growthIn = (problem: Problem, scheme: VerticalScheme) =>
  growthOf(levelsProblem(levelsFor(problem, scheme)), problem.k, 0);

/** The same problem in an ocean 4 km deep in the southern hemisphere, with its units of length and time. */
export function inSi(problem: Problem): Problem & { length: number; time: number } {
  const [f0, height, frequency, speed] = [-1.2e-4, 4000, 3e-3, 0.2];
  const length = (frequency * height) / Math.abs(f0);
  const time = length / speed;
  const stretched = (name: "n2" | "u", unit: number) => (z: number) =>
    unit * checkedProfile(problem.column, name)(z / height);
  return {
    name: `${problem.name} in SI units`,
    planet: { f0, beta: problem.planet.beta / (length * time) },
    column: { height, n2: stretched("n2", frequency ** 2), u: stretched("u", speed) },
    ...{
      k: problem.k / length,
      rate: problem.rate / time,
      phaseSpeed: problem.phaseSpeed * speed,
      length,
      time,
    },
  };
}
