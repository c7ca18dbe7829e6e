import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { InputError, requireNumber } from "./errors.ts";

/** A stack of layers, counted from the top. */
export interface Layers {
  /** [m] */
  thickness: readonly number[];
  /** g′ at each interface between two layers [m/s²]. */
  reducedGravity?: readonly number[] | undefined;
  /** g at the free surface [m/s²]. Without it the lid is rigid. */
  surfaceGravity?: number | undefined;
}

/** The stretching matrix S of q = ∇²ψ − Sψ, and its eigenvectors. Matrices are row-major. */
export interface VerticalModes {
  count: number;
  /** S [1/m²]. */
  stretching: Float64Array;
  /** λ of each mode in rising order [1/m²]. A mode's deformation radius is λ^(−1/2). */
  eigenvalues: Float64Array;
  toModes: Float64Array;
  toLayers: Float64Array;
}

function checkLayers({ thickness, reducedGravity = [], surfaceGravity }: Layers): void {
  if (thickness.length === 0) {
    throw new InputError("needs at least one layer.", { key: ["layers", "thickness"] });
  }
  if (reducedGravity.length !== thickness.length - 1) {
    throw new InputError(
      `needs one value for each interface: ${thickness.length - 1} for ${thickness.length} ` +
        `layer(s), not ${reducedGravity.length}.`,
      {
        key: ["layers", "reducedGravity"],
        hint: "The surface's gravity is layers.surfaceGravity.",
      },
    );
  }
  for (const [name, values] of Object.entries({ thickness, reducedGravity })) {
    for (const [k, value] of values.entries())
      requireNumber(value, "positive", ["layers", name, k]);
  }
  if (surfaceGravity !== undefined) {
    requireNumber(surfaceGravity, "positive", ["layers", "surfaceGravity"]);
  }
}

/** diag(H)·S / f0², which is symmetric: each interface ties its two layers with a weight 1/g′. */
function interfaceCoupling({ thickness, reducedGravity = [], surfaceGravity }: Layers): Matrix {
  const coupling = Matrix.zeros(thickness.length, thickness.length);
  if (surfaceGravity !== undefined) coupling.set(0, 0, 1 / surfaceGravity);
  reducedGravity.forEach((gravity, k) => {
    coupling.set(k, k, coupling.get(k, k) + 1 / gravity);
    coupling.set(k + 1, k + 1, 1 / gravity);
    coupling.set(k, k + 1, -1 / gravity);
    coupling.set(k + 1, k, -1 / gravity);
  });
  return coupling;
}

/** The modes of a stack of layers, each with a thickness-weighted mean square of one. */
export function verticalModes(layers: Layers, f0: number): VerticalModes {
  checkLayers(layers);
  const { thickness } = layers;
  const count = thickness.length;
  const depth = thickness.reduce((sum, h) => sum + h);
  const weight = thickness.map((h) => Math.sqrt(h / depth));
  const tabulate = (entry: (row: number, column: number) => number) =>
    Float64Array.from({ length: count * count }, (_, n) => entry(Math.floor(n / count), n % count));

  const coupling = interfaceCoupling(layers);
  const symmetric = tabulate((r, c) => coupling.get(r, c) / (depth * weight[r] * weight[c]));
  const { realEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(
    Matrix.from1DArray(count, count, symmetric),
    { assumeSymmetric: true },
  );
  const eigenvalues = Float64Array.from(realEigenvalues, (value) => f0 * f0 * value);
  if (layers.surfaceGravity === undefined) eigenvalues[0] = 0;

  return {
    count,
    eigenvalues,
    stretching: tabulate((r, c) => (f0 * f0 * coupling.get(r, c)) / thickness[r]),
    toModes: tabulate((mode, layer) => vectors.get(layer, mode) * weight[layer]),
    toLayers: tabulate((layer, mode) => vectors.get(layer, mode) / weight[layer]),
  };
}
