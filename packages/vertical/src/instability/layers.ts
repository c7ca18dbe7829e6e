// The instability of a stack of layers, in each of which
//
//   ω q = (k U + l V) q + (k Q_y − l Q_x) ψ + i r K² ψ,   q = −(K² + S) ψ,
//   Q_y = β − U″ + S U + f0 h_y/H,   Q_x = −S V + f0 h_x/H.

import {
  type Layers,
  type Planet,
  type VerticalModes,
  verticalModes,
  type Work,
} from "@rossby/core";
import { dot } from "@rossby/core/internal";
import type { Complex } from "@rossby/linalg";
import { finerSize } from "../schemes/scheme.ts";
import { acrossOf } from "./across.ts";
import { type Search, type Survey, survey } from "./survey.ts";
import { modeOf, normaliser, type WaveProblem } from "./waves.ts";

export interface Stack {
  planet: Planet;
  layers: Layers;
  /** The slope of the floor. Default: none. */
  slope?: { x?: number | undefined; y?: number | undefined } | undefined;
  /** The rate r [1/s] at which friction damps ζ in a layer, from K². Default: none. */
  friction?: ((square: number, layer: number) => number) | undefined;
}

/** U and V [m/s] of each layer. */
export interface UniformFlow {
  u: readonly number[];
  v?: readonly number[] | undefined;
}

export interface Jet {
  /** U [m/s] of each layer, at some y. */
  u: readonly ((y: Float64Array) => ArrayLike<number>)[];
  /** ly [m], between free-slip walls unless it is `periodic`. */
  width: number;
  periodic: boolean;
  /** The number of waves across it. */
  size: number;
}

/** The waves that grow on a stack of layers. */
export interface StackStability extends Survey {
  /** ψ̂ of the fastest mode in each layer at some y [m], apart from exp(i (k x + l y)). Its largest value is 1. */
  structure(y: number): Complex[];
}

/** A flow, as matrices among the functions of y. A uniform flow has the one function 1. */
interface Projection {
  wavenumbers: readonly number[];
  valuesAt(y: number): number[];
  layers: { speed: number[][]; curvature: number[][]; northward: number }[];
}

/** (K² + S)⁻¹ */
function complianceOf(
  { count, eigenvalues, toLayers, toModes }: VerticalModes,
  square: number,
): number[][] {
  const factors = eigenvalues.map((lambda) => (square + lambda === 0 ? 0 : 1 / (square + lambda)));
  const indices = Array.from(factors.keys());
  return indices.map((row) =>
    indices.map((column) =>
      factors.reduce(
        (sum, factor, mode) =>
          sum + toLayers[row * count + mode] * factor * toModes[mode * count + column],
        0,
      ),
    ),
  );
}

/** Q_y among the functions of y, and Q_x, in each layer. */
function gradientsOf(
  { planet, layers, slope = {} }: Stack,
  { stretching, count }: VerticalModes,
  flow: Projection,
) {
  return flow.layers.map(({ curvature }, n) => {
    const coupling = stretching.subarray(n * count, (n + 1) * count);
    const floor = n === count - 1 ? planet.f0 / layers.thickness[n] : 0;
    const uniform = planet.beta + floor * (slope.y ?? 0);
    return {
      x:
        floor * (slope.x ?? 0) -
        dot(
          coupling,
          flow.layers.map(({ northward }) => northward),
        ),
      y: curvature.map((row, i) =>
        row.map(
          (value, j) =>
            (i === j ? uniform : 0) -
            value +
            dot(
              coupling,
              flow.layers.map(({ speed }) => speed[i][j]),
            ),
        ),
      ),
    };
  });
}

/** The unknown is q, by layer and then by function of y. */
function problemOf(stack: Stack, modes: VerticalModes, flow: Projection): WaveProblem {
  const gradients = gradientsOf(stack, modes, flow);
  const size = flow.wavenumbers.length;
  return (k, l) => {
    const squares = flow.wavenumbers.map((across) => k * k + l * l + across * across);
    const compliances = squares.map((square) => complianceOf(modes, square));
    const [real, imaginary]: Float64Array[][] = [[], []];
    flow.layers.forEach(({ speed, northward }, n) => {
      squares.forEach((square, i) => {
        const [turning, damping] = [0, 1].map(() => new Float64Array(modes.count * size));
        for (let m = 0; m < modes.count; m++) {
          for (let j = 0; j < size; j++)
            turning[m * size + j] =
              k * ((m === n ? speed[i][j] : 0) - gradients[n].y[i][j] * compliances[j][n][m]);
          turning[m * size + i] +=
            l * ((m === n ? northward : 0) + gradients[n].x * compliances[i][n][m]);
          damping[m * size + i] =
            -(stack.friction?.(square, n) ?? 0) * square * compliances[i][n][m];
        }
        real.push(turning);
        imaginary.push(damping);
      });
    });
    return { real, imaginary };
  };
}

function projectionOf(flow: UniformFlow | Jet): Projection {
  if (!("width" in flow)) {
    const layers = flow.u.map((u, n) => ({
      speed: [[u]],
      curvature: [[0]],
      northward: flow.v?.[n] ?? 0,
    }));
    return { wavenumbers: [0], valuesAt: () => [1], layers };
  }
  // Sines and cosines come in pairs, after the constant.
  const across = acrossOf(flow.width, flow.periodic, flow.periodic ? flow.size | 1 : flow.size);
  return {
    ...across,
    layers: flow.u.map((speeds) => ({ ...across.project(speeds), northward: 0 })),
  };
}

export function* studyStack(
  stack: Stack,
  flow: UniformFlow | Jet,
  search: Search,
): Work<StackStability> {
  const modes = verticalModes(stack.layers, stack.planet.f0);
  const projection = projectionOf(flow);
  const problem = problemOf(stack, modes, projection);
  const jet = "width" in flow ? flow : undefined;
  const resolution = jet && {
    size: jet.size,
    finer: finerSize(jet.size),
    option: "wavenumbers.across",
    finerProblem: problemOf(stack, modes, projectionOf({ ...jet, size: finerSize(jet.size) })),
  };
  const found = yield* survey(problem, search, resolution);

  const { k, l, vector } = modeOf(problem, found.fastest.k, found.fastest.l);
  const size = projection.wavenumbers.length;
  const compliances = projection.wavenumbers.map((across) =>
    complianceOf(modes, k * k + l * l + across * across),
  );
  const psi = projection.layers.map((_, n) =>
    [vector.real, vector.imaginary].map((q) =>
      compliances.map((matrix, j) =>
        matrix[n].reduce((sum, value, m) => sum - value * q[m * size + j], 0),
      ),
    ),
  );
  const psiAt = (y: number): Complex[] => {
    const values = projection.valuesAt(y);
    return psi.map(([real, imaginary]) => ({
      real: dot(values, real),
      imaginary: dot(values, imaginary),
    }));
  };
  const samples = Array.from({ length: 8 * size }, (_, n) =>
    psiAt(((jet?.width ?? 0) * n) / (8 * size)),
  );
  const normalised = normaliser(samples.flat());
  return { ...found, structure: (y) => psiAt(y).map(normalised) };
}
