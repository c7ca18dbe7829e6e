// Layers that keep the first deformation radii of a column.

import {
  InputError,
  type Layers,
  requireKnownOptions,
  requireNumber,
  verticalModes,
} from "@rossby/core";
import { dot } from "@rossby/core/internal";
import { Matrix, solve } from "ml-matrix";
import { type Column, checkedProfile } from "./column.ts";
import { type FineMode, fineModes } from "./shooting.ts";

/** The number of layers to fit, or their thicknesses. */
export interface FitOptions {
  /** The number of layers, whose thicknesses are then fitted too; or those thicknesses [m], from the top. */
  count?: number | undefined;
  thickness?: readonly number[] | undefined;
}

/** Layers that stand in for a column, with their flow. */
export interface FittedLayers {
  layers: { thickness: number[]; reducedGravity: number[] };
  /** The column's U in each layer [m/s], with the same amplitude in each of their modes. */
  u: number[];
  /** How many of the column's radii the layers have. It is one fewer than the layers, unless given thicknesses forbid it. */
  kept: number;
}

const MOST_LAYERS = 200;

/**
 * The one stack whose modes have the column's radii and its values at the top, as Flierl (1978) asks of two
 * layers. Lanczos's recurrence gives the tridiagonal √H S/√H from them, and √H is its null vector.
 */
function stackWith(modes: readonly FineMode[], height: number): FittedLayers["layers"] {
  const length = Math.hypot(...modes.map(({ top }) => top));
  const rows = [modes.map(({ top }) => top / length)];
  const ties: number[] = [];
  while (rows.length < modes.length) {
    let next = rows[rows.length - 1].map((value, mode) => -value * modes[mode].slowness);
    for (const row of [...rows, ...rows]) {
      const overlap = dot(row, next);
      next = next.map((value, mode) => value - overlap * row[mode]);
    }
    const tie = Math.hypot(...next);
    ties.push(tie);
    rows.push(next.map((value) => value / tie));
  }
  const thickness = rows.map(([barotropic]) => height * barotropic ** 2);
  return {
    thickness,
    reducedGravity: ties.map((tie, n) => 1 / (tie * Math.sqrt(thickness[n] * thickness[n + 1]))),
  };
}

/** ∫ N² dz between the middles of the layers. */
function buoyancyJumps(column: Column, thickness: readonly number[]): number[] {
  const n2 = checkedProfile(column, "n2");
  const total = thickness.reduce((sum, h) => sum + h);
  let middle = column.height * (1 - thickness[0] / (2 * total));
  return thickness.slice(1).map((below, n) => {
    const step = (column.height * (thickness[n] + below)) / (2 * total * 200);
    let jump = 0;
    for (let k = 0; k < 200; k++, middle -= step) jump += step * n2(middle - step / 2);
    return jump;
  });
}

/** Newton's method for log g′, with the least change at each step. It gives nothing if it finds no such g′. */
function gravitiesWith(
  modes: readonly FineMode[],
  { thickness, reducedGravity }: FittedLayers["layers"],
): number[] | undefined {
  const [count, depth] = [thickness.length, thickness.reduce((sum, h) => sum + h)];
  let gravities = reducedGravity;
  for (let step = 0; step < 40; step++) {
    const { eigenvalues, toLayers } = verticalModes({ thickness, reducedGravity: gravities }, 1);
    const errors = modes.map(({ slowness }, n) => Math.log(eigenvalues[n + 1] / slowness));
    if (Math.hypot(...errors) < 1e-10) return gravities;
    const jump = (layer: number, mode: number) =>
      toLayers[layer * count + mode] - toLayers[(layer + 1) * count + mode];
    const slopes = new Matrix(
      modes.map((_, n) =>
        gravities.map((gravity, k) => jump(k, n + 1) ** 2 / (gravity * depth * eigenvalues[n + 1])),
      ),
    );
    const normal = slopes.mmul(slopes.transpose()).add(Matrix.eye(modes.length).mul(1e-14));
    const change = slopes
      .transpose()
      .mmul(solve(normal, Matrix.columnVector(errors)))
      .getColumn(0);
    const caution = Math.min(1, 0.5 / Math.max(...change.map(Math.abs)));
    gravities = gravities.map((gravity, k) => gravity * Math.exp(caution * change[k]));
  }
  return undefined;
}

function stackOn(thickness: readonly number[], column: Column, modes: readonly FineMode[]) {
  const first = { thickness: [...thickness], reducedGravity: buoyancyJumps(column, thickness) };
  for (let kept = thickness.length - 1; kept > 0; kept = kept > 8 ? kept >> 1 : kept - 1) {
    const reducedGravity = gravitiesWith(modes.slice(1, kept + 1), first);
    if (reducedGravity) return { layers: { ...first, reducedGravity }, kept };
  }
  return { layers: first, kept: 0 };
}

function speedsOf(layers: Layers, modes: readonly FineMode[]): number[] {
  const { count, toLayers } = verticalModes(layers, 1);
  const amplitudes = modes.map(({ speed }, mode) => Math.sign(toLayers[mode]) * speed);
  return modes.map((_, layer) => dot(amplitudes, toLayers.subarray(layer * count)));
}

/** Layers under a rigid lid with the first deformation radii of a column, for any f0. */
export function fitLayers(column: Column, options: FitOptions): FittedLayers {
  requireKnownOptions(options, ["count", "thickness"], ["layers"]);
  const { thickness } = options;
  const key = ["layers", "count"];
  if ((options.count === undefined) === (thickness === undefined))
    throw new InputError("needs either a count or a thickness for each layer.", {
      key: ["layers"],
    });
  const count = requireNumber(options.count ?? thickness?.length ?? 0, "count", key);
  if (count > MOST_LAYERS) throw new InputError(`must be at most ${MOST_LAYERS}.`, { key });
  const height = requireNumber(column.height, "positive", ["column", "height"]);
  const total =
    thickness?.reduce(
      (sum, h, n) => sum + requireNumber(h, "positive", ["layers", "thickness", n]),
      0,
    ) ?? height;
  if (Math.abs(total / height - 1) > 0.01)
    throw new InputError(
      `sums to ${total} m, but the profile is ${Number(height.toPrecision(6))} m high.`,
      {
        key: ["layers", "thickness"],
        hint: "Give the profile that height.",
      },
    );
  const modes = fineModes(column, count);
  const fit = thickness
    ? stackOn(thickness, column, modes)
    : { layers: stackWith(modes, height), kept: count - 1 };
  return { ...fit, u: speedsOf(fit.layers, modes) };
}
