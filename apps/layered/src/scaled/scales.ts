// From a dimensional set-up to the numbers of the scaled form.
import { requireNumber, verticalModes } from "@rossby/core";
import type { LayeredOptions } from "../options.ts";
import { GRAVITY } from "../water.ts";
import { notScaled, type ScaledNumbers, type ScaledOptions } from "./model.ts";

/** The numbers of the scaled form, and the units that lead back to SI. */
export interface Scales extends Pick<ScaledOptions, "layers"> {
  scaled: { [Name in keyof ScaledNumbers]-?: NonNullable<ScaledNumbers[Name]> };
  /** U_S [m/s] */
  sverdrupSpeed: number;
  /** L_T [m] */
  pseudoRadius: number;
  /** What 1 stands for in a scaled model, in SI units. That of `psi` is βL³ = U L/R. */
  units: Record<"length" | "depth" | "time" | "psi" | "q" | "pumping", number>;
}

/** The dimensional set-up from which `scalesOf` starts. */
export interface ScaleOptions extends Pick<LayeredOptions, "planet" | "layers"> {
  grid: { ly: number };
  /** A typical Ekman velocity w* [m/s]. */
  pumping: number;
  /** The typical speed U [m/s]. Default: |U_S|. */
  speed?: number | undefined;
}

/** The scales and numbers of a dimensional set-up. */
export function scalesOf({ grid, planet, layers, pumping, speed }: ScaleOptions): Scales {
  const length = requireNumber(grid.ly, "positive", ["grid", "ly"]);
  const beta = requireNumber(planet.beta, "positive", ["planet", "beta"]);
  const { f0 } = planet;
  requireNumber(Math.abs(f0), "positive", ["planet", "f0"]);
  verticalModes(layers, f0);
  if (layers.surfaceGravity !== undefined) throw notScaled(["layers", "surfaceGravity"]);

  const depth = layers.thickness.reduce((sum, h) => sum + h);
  const sverdrupSpeed = (f0 * requireNumber(pumping, "positive", ["pumping"])) / (beta * depth);
  const typical = requireNumber(speed ?? Math.abs(sverdrupSpeed), "positive", ["speed"]);
  const rossby = typical / (beta * length ** 2);
  const pseudoRadius = Math.sqrt((GRAVITY * depth) / 1000) / Math.abs(f0);
  const rate = beta * length;
  return {
    scaled: {
      rossby,
      froude: rossby * (length / pseudoRadius) ** 2,
      densityJumps: (layers.reducedGravity ?? []).map((gravity) => (1000 * gravity) / GRAVITY),
      sverdrup: sverdrupSpeed / typical,
      coriolis: f0 / rate,
    },
    layers: { thickness: layers.thickness.map((h) => h / depth) },
    sverdrupSpeed,
    pseudoRadius,
    units: { length, depth, time: 1 / rate, psi: rate * length ** 2, q: rate, pumping },
  };
}
