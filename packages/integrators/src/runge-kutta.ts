import { InputError } from "@rossby/core";
import type { Stepper, System } from "./stepper.ts";

/** The Butcher tableau of an explicit method. */
export interface Tableau
  extends Pick<
    Stepper,
    "name" | "stabilityRadius" | "dampingRadius" | "accuratePhase" | "amplifies"
  > {
  /** For each stage after the first, the weights of the earlier slopes. */
  stages: readonly (readonly number[])[];
  /** The weights of all the slopes in the step. */
  weights: readonly number[];
  /** Its order of accuracy, which relaxation's step control goes by. Default: 4. */
  order?: number | undefined;
}

/** A stepper that is given by an explicit tableau. */
export interface RungeKutta extends Stepper {
  readonly tableau: Tableau;
}

export const scaled = (row: readonly number[], step: number): number[] =>
  row.map((weight) => weight * step);

/** Gives all the slopes k[s] = L(u + dt Σ_r stages[s][r] k[r]) of a step, from the first. */
export function bindSlopes<Vector>(system: System<Vector>, { stages }: Tableau, stage: Vector) {
  const laterSlopes = stages.map(() => system.create());
  const fractions = stages.map((row) => row.reduce((sum, weight) => sum + weight));
  return (state: Vector, slope: Vector, time: number, step: number): Vector[] => {
    const slopes = [slope];
    stages.forEach((row, n) => {
      const used = (_: unknown, k: number) => row[k] !== 0;
      system.combine(
        stage,
        [1, ...scaled(row, step).filter(used)],
        [state, ...slopes.filter(used)],
      );
      system.tendency(laterSlopes[n], stage, time + fractions[n] * step);
      slopes.push(laterSlopes[n]);
    });
    return slopes;
  };
}

/** u += dt Σ_s weights[s] k[s] */
export function rungeKutta(tableau: Tableau): RungeKutta {
  const { name, stages, weights, stabilityRadius, dampingRadius, accuratePhase, amplifies } =
    tableau;
  const misfit = [...stages, weights].findIndex((row, n) => row.length !== n + 1);
  if (misfit >= 0) {
    throw new InputError(`Row ${misfit + 1} of the tableau ${name} needs ${misfit + 1} weights.`);
  }
  return {
    name,
    tableau,
    stabilityRadius,
    dampingRadius,
    accuratePhase,
    amplifies,
    bind(system) {
      const slopesOf = bindSlopes(system, tableau, system.create());
      return {
        advance(state, slope, time, step) {
          const slopes = slopesOf(state, slope, time, step);
          system.combine(state, [1, ...scaled(weights, step)], [state, ...slopes]);
        },
      };
    },
  };
}
