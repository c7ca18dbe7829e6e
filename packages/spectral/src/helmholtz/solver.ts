import {
  type Block,
  type Field,
  type FieldSpace,
  InputError,
  type KernelRecord,
  type Kernels,
  requireNumber,
  storeZeroRuns,
  type VerticalModes,
} from "@rossby/core";
import type { CholeskyFactors } from "@rossby/linalg";
import { kernels } from "../kernels.generated.ts";
import { planSineTransform } from "../plans.ts";
import { coastPoints, factorCapacitance, storeCoast } from "./capacitance.ts";
import { decayRates, STRIP_BYTES, storePivots } from "./columns.ts";

/** Layers coupled through their modes, or one λ ≥ 0 [1/m²] for each independent layer. */
export type Coupling =
  Pick<VerticalModes, "eigenvalues" | "toModes" | "toLayers"> | readonly number[];

const identity = (size: number) =>
  Float64Array.from({ length: size * size }, (_, n) => (n % (size + 1) === 0 ? 1 : 0));

function modesOf(coupling: Coupling) {
  if ("eigenvalues" in coupling) return coupling;
  const eigenvalues = Float64Array.from(coupling, (lambda) =>
    requireNumber(lambda, "nonNegative", ["lambda"]),
  );
  return { eigenvalues, toModes: identity(coupling.length), toLayers: identity(coupling.length) };
}

/**
 * Solves ∇²ψ − Sψ = q in a basin, for ψ on vertices. The Laplacian has five points, and ψ is
 * constant along the coast. q is on vertices, or on cells, from which it is averaged to them.
 *
 * Each mode is transformed in x and solved by tridiagonal sweeps in y. A first sweep finds the
 * solution at the coast alone; a second adds the sources that cancel it.
 */
export class HelmholtzSolver {
  /** For each mode, the mean of ψ over the basin in the latest solution. */
  readonly means: Float64Array;
  readonly #space: FieldSpace;
  readonly #modes: ReturnType<typeof modesOf>;
  readonly #kernels: Kernels<typeof kernels>;
  readonly #problem: KernelRecord<typeof kernels, "Helmholtz">;
  readonly #capacitance: CholeskyFactors | undefined;
  /** The constant factors of the sweeps and of a pair of sine transforms. */
  readonly #scale: number;
  readonly #strips: number;
  readonly #rowTasks: number;
  readonly #volumes: Block<Float64Array>;
  readonly #modeWalls: Block<Float64Array>;
  readonly #layerWalls: Block<Float64Array>;
  /** For each mode, the mean of the homogeneous solution that is 1 on the coast. */
  readonly #unitMeans: number[];

  constructor(space: FieldSpace, coupling: Coupling) {
    const { workspace, basin, grid, layers } = space;
    this.#space = space;
    this.#modes = modesOf(coupling);
    if (this.#modes.eigenvalues.length !== layers) {
      throw new InputError(`${this.#modes.eigenvalues.length} modes do not fit ${layers} layers.`);
    }
    this.means = new Float64Array(layers);
    this.#kernels = workspace.load(kernels);
    this.#scale = (-2 * grid.dy ** 2) / grid.nx;
    this.#strips = Math.ceil((grid.nx * workspace.realBytes) / STRIP_BYTES);
    this.#rowTasks = Math.ceil((grid.ny - 1) / space.band);
    this.#volumes = workspace.doubles(this.#rowTasks * layers);
    this.#modeWalls = workspace.doubles(2 * layers);
    this.#layerWalls = workspace.doubles(layers);

    const rates = Array.from(this.#modes.eigenvalues, (lambda) => decayRates(grid, lambda));
    this.#problem = this.#describeBox(rates);
    const points = coastPoints(basin);
    if (points.length > 0) {
      this.#capacitance = factorCapacitance(space, points, rates);
      const { address: charges, stride: chargeStride } = this.#capacitance;
      this.#problem.set({ ...storeCoast(space, points, this.#strips), charges, chargeStride });
    }
    this.#unitMeans = this.#solveUnitResponse();
    this.#project(this.#modes.toModes, this.#modes.toLayers);
  }

  /**
   * Without `means`, ψ is zero on the coast. With them, each mode that has λ > 0 takes the value
   * on the coast that gives it that mean, which keeps the volume of every layer.
   */
  solve(psi: Field, q: Field, means?: ArrayLike<number>): void {
    const problem = this.#problem.set({
      source: q,
      onCells: Number(q.shape.width < psi.shape.width),
      solution: psi,
    });
    const { layers } = this.#space;
    this.#kernels.run("analyse", problem, this.#rowTasks);
    if (this.#capacitance) {
      this.#kernels.run("probeCoast", problem, layers * this.#strips);
      this.#kernels.run("sumCoast", problem, layers);
      this.#capacitance.solve();
    }
    this.#kernels.run("solveColumns", problem, layers * this.#strips);
    this.#chooseWallValues(means);
    this.#kernels.run("synthesise", problem, this.#rowTasks);
  }

  #describeBox(rates: Float64Array[]) {
    const { workspace, basin, grid, layers, layout, rowBytes, band, bands } = this.#space;
    const transform = planSineTransform(workspace, grid.nx);
    const stripBytes = (bands * band + 1) * STRIP_BYTES;
    const groupBytes = (32 / workspace.realBytes + 1) * rowBytes;
    workspace.reserveScratch(
      Math.max(stripBytes, 64 + (layers + 1) * groupBytes + transform.workBytes),
    );
    return this.#kernels.record("Helmholtz", {
      layout,
      modes: layers,
      transform,
      strips: this.#strips,
      spectrum: workspace.reals((layers * this.#strips * stripBytes) / workspace.realBytes),
      pivots: storePivots(workspace, rates, this.#strips, grid.ny),
      volumes: this.#volumes,
      modeWalls: this.#modeWalls,
      layerWalls: this.#layerWalls,
      walls: storeZeroRuns(workspace, basin.interior, grid.nx + 1),
    });
  }

  #project(toModes: Float64Array, toLayers: Float64Array): void {
    const { workspace } = this.#space;
    this.#problem.set({
      toModes: workspace.reals(toModes.map((weight) => weight * this.#scale)),
      toLayers: workspace.reals(toLayers),
    });
  }

  /** Solves (∇² − λ) s = 1 for each mode, and returns the means of 1 + λ s. */
  #solveUnitResponse(): number[] {
    const { workspace, layers } = this.#space;
    const response = this.#space.create("vertex");
    this.#problem.set({ response });
    workspace.borrow(() => {
      const ones = this.#space.create("vertex");
      ones.values.fill(1);
      this.#project(identity(layers), identity(layers));
      this.solve(response, ones);
      // Now that s is known, the first pass of a solve sums it.
      this.#kernels.run("analyse", this.#problem, this.#rowTasks);
    });
    return Array.from(this.#modes.eigenvalues, (lambda, mode) => 1 + lambda * this.#meanOf(mode));
  }

  /** The operator is symmetric, so the solution that is zero on the coast sums to Σ s · q. */
  #meanOf(mode: number): number {
    const { layers, basin } = this.#space;
    let volume = 0;
    for (let task = 0; task < this.#rowTasks; task++)
      volume += this.#volumes.values[task * layers + mode];
    return volume / (this.#scale * basin.wetCount);
  }

  #chooseWallValues(targets: ArrayLike<number> | undefined): void {
    const { layers } = this.#space;
    const { eigenvalues, toLayers } = this.#modes;
    const layerWalls = this.#layerWalls.values.fill(0);
    for (let mode = 0; mode < layers; mode++) {
      const mean = this.#meanOf(mode);
      const held = targets !== undefined && eigenvalues[mode] > 0;
      const wall = held ? (targets[mode] - mean) / this.#unitMeans[mode] : 0;
      this.means[mode] = held ? targets[mode] : mean;
      this.#modeWalls.values[2 * mode] = wall;
      this.#modeWalls.values[2 * mode + 1] = wall * eigenvalues[mode];
      for (let layer = 0; layer < layers; layer++)
        layerWalls[layer] += toLayers[layer * layers + mode] * wall;
    }
  }
}
