import type { Field, FieldSpace, Shore } from "@rossby/core";
import {
  type Block,
  type KernelRecord,
  type Kernels,
  linksOf,
  storeZeroRuns,
  wrapColumn,
} from "@rossby/core/internal";
import type { CholeskyFactors } from "@rossby/linalg/internal";
import { kernels } from "../kernels.generated.ts";
import { planFft, planSineTransform } from "../plans.ts";
import { coastPoints, factorCapacitance, storeCoast } from "./capacitance.ts";
import { decayRates, STRIP_BYTES, storePivots } from "./columns.ts";
import { type LaplacianOrder, storeFactors, WALL_WEIGHTS } from "./fourth-order.ts";
import { storeSeaRuns, storeShoreRuns } from "./runs.ts";
import { waveNorm } from "./waves.ts";

export const identity = (size: number): Float64Array =>
  Float64Array.from({ length: size * size }, (_, n) => (n % (size + 1) === 0 ? 1 : 0));

/** Writes into every layer the source that stands for ψ = 1 on some shores. */
export function writeShoreSource(
  space: FieldSpace,
  source: Field,
  shores: readonly Shore[],
  order: LaplacianOrder,
): void {
  space.clear(source);
  for (const { i, j, side, weight } of shores.flatMap((shore) => linksOf(space.basin, shore))) {
    WALL_WEIGHTS[order].forEach((share, n) => {
      const column = wrapColumn(space.grid, i + (n + 1) * side.di);
      for (let mode = 0; mode < space.layers; mode++)
        source.values[source.index(column, j + (n + 1) * side.dj, mode)] -= share * weight;
    });
  }
}

/**
 * The two halves of a solve. The first transforms the source in x, and finds the charges that hold
 * the coast at zero. The second takes a rise for each shore, and completes the solution.
 *
 * A rise of a sea's outer shore lifts all of that sea's shores; that of an island comes on top.
 */
export class Passes {
  /**
   * After `begin`, as [mode][shore]: Σ f · source over the interior vertices. For an outer shore f
   * is the s of (∇² − λ) s = 1, and for an island the h of (∇² − λ) h = 0 that is 1 on it. Both are
   * zero on the other shores.
   */
  readonly moments: Float64Array;
  readonly #space: FieldSpace;
  readonly #lambdas: Float64Array;
  readonly #kernels: Kernels<typeof kernels>;
  readonly #problem: KernelRecord<typeof kernels, "Helmholtz">;
  readonly #capacitance: CholeskyFactors | undefined;
  /** The shore of each of its points. */
  readonly #shoreOfPoint: Int32Array;
  /** The constant factors of the sweeps and of a pair of transforms. */
  readonly #scale: number;
  readonly #strips: number;
  readonly #rowTasks: number;
  readonly #arrays: Record<
    "moments" | "amplitudes" | "islandRises" | "shoreValues",
    Block<Float64Array>
  >;
  #toLayers: Float64Array;

  /** Until `project` is called, the layers are the modes. */
  constructor(
    space: FieldSpace,
    lambdas: Float64Array,
    readonly order: LaplacianOrder,
  ) {
    const { workspace, grid, layers, shores } = space;
    const seas = shores.seaSizes.length;
    this.#space = space;
    this.#lambdas = lambdas;
    this.#kernels = workspace.load(kernels);
    this.#scale = -(grid.dy ** 2) / waveNorm(grid);
    this.#strips = Math.ceil((grid.nx * workspace.realBytes) / STRIP_BYTES);
    this.#rowTasks = Math.ceil((grid.ny - 1) / space.band);
    this.moments = new Float64Array(layers * shores.all.length);
    this.#arrays = {
      moments: workspace.doubles(2 * this.#rowTasks * layers * seas),
      amplitudes: workspace.doubles(3 * layers * seas),
      islandRises: workspace.doubles(layers * shores.islands.length),
      shoreValues: workspace.doubles(layers * shores.all.length),
    };

    const rates = Array.from(lambdas, (lambda) => decayRates(grid, lambda));
    this.#problem = this.#describeBox(rates);
    this.#toLayers = identity(layers);
    this.project(this.#toLayers, this.#toLayers);
    const points = coastPoints(space);
    this.#shoreOfPoint = Int32Array.from(
      points,
      ({ i, j }) => shores.ofVertex[j * (grid.nx + 1) + i],
    );
    if (points.length > 0) {
      this.#capacitance = factorCapacitance(space, points, rates);
      const { address: charges, stride: chargeStride } = this.#capacitance;
      this.#problem.set({ ...storeCoast(space, points, this.#strips), charges, chargeStride });
      this.#storeIslandCharges(this.#capacitance);
    }
    this.#storeResponses();
  }

  project(toModes: Float64Array, toLayers: Float64Array): void {
    const { workspace } = this.#space;
    this.#toLayers = toLayers;
    this.#problem.set({
      toModes: workspace.reals(toModes.map((weight) => weight * this.#scale)),
      toLayers: workspace.reals(toLayers),
    });
  }

  begin(source: Field): void {
    const problem = this.#problem.set({
      source,
      onCells: Number(source.shape.position === "cell"),
    });
    const { layers } = this.#space;
    this.#kernels.run("analyse", problem, this.#rowTasks);
    if (this.#capacitance) {
      this.#kernels.run("probeCoast", problem, layers * this.#strips);
      this.#kernels.run("sumCoast", problem, layers);
      this.#capacitance.solve();
    }
    for (let mode = 0; mode < layers; mode++) this.#sumMoments(mode);
  }

  /** `rises` has one list of shores for each mode. Without it, the solution is zero on the coast. */
  finish(solution: Field, rises?: readonly Float64Array[]): void {
    const { layers, shores } = this.#space;
    const problem = this.#problem.set({ solution });
    this.#setRises(rises);
    if (this.#capacitance && shores.islands.length > 0)
      this.#kernels.run("raiseIslands", problem, layers);
    this.#kernels.run("solveColumns", problem, layers * this.#strips);
    this.#kernels.run("synthesise", problem, this.#rowTasks);
    this.#space.wrap(solution);
  }

  #describeBox(rates: Float64Array[]) {
    const space = this.#space;
    const { workspace, basin, grid, layers, layout, rowBytes, band, bands, shores } = space;
    const transform = (grid.periodic ? planFft : planSineTransform)(workspace, grid.nx);
    const stripBytes = (bands * band + 1) * STRIP_BYTES;
    const groupBytes = (32 / workspace.realBytes + 1) * rowBytes;
    workspace.reserveScratch(Math.max(stripBytes, (layers + 1) * groupBytes + transform.workBytes));
    return this.#kernels.record("Helmholtz", {
      ...this.#arrays,
      ...(grid.periodic ? { hartley: transform, periodic: 1 } : { sine: transform }),
      layout,
      modes: layers,
      strips: this.#strips,
      spectrum: workspace.reals((layers * this.#strips * stripBytes) / workspace.realBytes),
      ...(this.order === 2
        ? { pivots: storePivots(workspace, grid, rates, this.#strips) }
        : { factors: storeFactors(workspace, grid, this.#lambdas, this.#strips) }),
      land: storeZeroRuns(workspace, basin.interior, grid.nx + 1),
      seas: storeSeaRuns(space),
      seaCount: shores.seaSizes.length,
      shores: storeShoreRuns(space),
      shoreCount: shores.all.length,
    });
  }

  /** An island is raised by charges on the coast. A northern shore has too few: it lies on the box's wall. */
  #storeIslandCharges(capacitance: CholeskyFactors): void {
    const { workspace, layers, shores } = this.#space;
    const islandCount = shores.islands.length;
    const length = capacitance.stride / 8;
    const islandCharges = workspace.doubles(layers * islandCount * length);
    for (const [island, { northern }] of shores.islands.entries()) {
      if (northern) continue;
      const shore = shores.seaSizes.length + island;
      const ones = this.#shoreOfPoint.map((other) => Number(other === shore));
      for (const vector of capacitance.vectors) vector.set(ones);
      capacitance.solve();
      for (const [mode, vector] of capacitance.vectors.entries())
        islandCharges.values.set(vector, (mode * islandCount + island) * length);
    }
    this.#problem.set({ islandCount, islandCharges });
  }

  /** Solves for s, and for the h of the northern shores. */
  #storeResponses(): void {
    const space = this.#space;
    const northernShores = space.shores.islands.filter(({ northern }) => northern);
    const response = space.create("vertex");
    this.#problem.set({ response });
    response.values.fill(1);
    this.begin(response);
    this.finish(response);
    if (northernShores.length === 0) return;
    const northern = space.create("vertex");
    writeShoreSource(space, northern, northernShores, this.order);
    this.begin(northern);
    this.finish(northern);
    this.#problem.set({ northern });
  }

  /** The operator is symmetric, so Σ h · source is minus the flux into the island: its charges. */
  #sumMoments(mode: number): void {
    const { layers, shores } = this.#space;
    const [seas, count] = [shores.seaSizes.length, shores.all.length];
    const moments = this.moments.subarray(mode * count, (mode + 1) * count).fill(0);
    const charges = (count > seas && this.#capacitance?.vectors[mode]) || [];
    for (let n = 0; n < charges.length; n++) moments[this.#shoreOfPoint[n]] -= charges[n];
    const ofBands = this.#arrays.moments.values;
    shores.all.forEach(({ sea, northern }, shore) => {
      if (shore < seas || northern) {
        moments[shore] = 0;
        for (let band = 0; band < this.#rowTasks; band++)
          moments[shore] += ofBands[2 * ((band * layers + mode) * seas + sea) + Number(northern)];
      }
      moments[shore] /= this.#scale;
    });
  }

  #setRises(rises: readonly Float64Array[] = []): void {
    const { layers, shores } = this.#space;
    const [seas, count] = [shores.seaSizes.length, shores.all.length];
    const amplitudes = this.#arrays.amplitudes.values.fill(0);
    const islandRises = this.#arrays.islandRises.values.fill(0);
    const shoreValues = this.#arrays.shoreValues.values.fill(0);
    rises.forEach((rise, mode) => {
      shores.all.forEach(({ sea, northern }, shore) => {
        const at = 3 * (mode * seas + sea);
        if (shore < seas) amplitudes.set([rise[sea], rise[sea] * this.#lambdas[mode]], at);
        else if (northern) amplitudes[at + 2] = rise[shore];
        else islandRises[mode * (count - seas) + shore - seas] = rise[shore];
        const value = rise[sea] + (shore < seas ? 0 : rise[shore]);
        for (let layer = 0; layer < layers; layer++)
          shoreValues[layer * count + shore] += this.#toLayers[layer * layers + mode] * value;
      });
    });
  }
}
