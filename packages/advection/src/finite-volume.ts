// Upwind and WENO fluxes on the SIMD kernels.
import { type Field, type FieldSpace, requireNumber } from "@rossby/core";
import { storeRowList } from "@rossby/core/internal";
import { kernels } from "./kernels.generated.ts";
import type { AdvectionScheme } from "./scheme.ts";
import { type StencilWidths, stencilWidths, type WallRule } from "./walls.ts";

/** What every finite-volume scheme takes. */
export interface FluxOptions {
  /** Default: `symmetric`. */
  wallRule?: WallRule | undefined;
}

/** How `weno3` and `weno5` weigh their stencils. */
export interface WenoOptions extends FluxOptions {
  /** Default: `z`. */
  weights?: "js" | "z" | undefined;
  /** In units of `scale`². Default: 1e-8 for JS weights and 1e-14 for Z. */
  epsilon?: number | undefined;
  /**
   * The q against which ε is measured. Default: the layer's largest |q| at each evaluation, so
   * that the scheme acts alike at any amplitude. `1` gives the absolute ε of the literature.
   */
  scale?: number | undefined;
}

/** The largest |λ| of the linear three- and five-point operators at unit Courant rate. */
export const SPECTRAL_RADIUS = { 3: 1.5, 5: 1.65 };

/** WENO sees differences of about this size, at which its products stay within 32-bit range. */
const WORKING_SIZE = 1024;
const SMALLEST = {
  float64: { size: 1e-280, epsilon: 1e-60 },
  float32: { size: 1e-34, epsilon: 1e-8 },
};

/** For each band of rows, the bytes of a row that hold its wet cells, in whole vectors. */
function wetSpans({ basin, grid, band, bands, workspace }: FieldSpace): number[] {
  return Array.from({ length: bands }, (_, n) => {
    let [first, last] = [grid.nx, 0];
    for (let j = n * band; j < Math.min((n + 1) * band, grid.ny); j++) {
      const row = basin.wet.subarray(j * grid.nx, (j + 1) * grid.nx);
      if (!row.includes(1)) continue;
      first = Math.min(first, row.indexOf(1));
      last = Math.max(last, row.lastIndexOf(1) + 1);
    }
    const lanes = 16 / workspace.realBytes;
    return [16 * Math.floor(first / lanes), 16 * Math.ceil(last / lanes)];
  }).flat();
}

/** Lists the open faces where a stencil of `points` does not fit. Closed faces carry no transport. */
function storeWallFaces(
  space: FieldSpace,
  widths: StencilWidths,
  points: number,
  di: number,
  dj: number,
) {
  const { nx, ny, periodic } = space.grid;
  const { interior, wet } = space.basin;
  const faces = periodic ? nx + di : nx;
  const reach = 2 * (di + dj * (nx + 1));
  const until = (mask: Uint8Array, value: number, from: number) => {
    const found = mask.subarray(from, from + nx).indexOf(value);
    return found < 0 ? nx : found;
  };
  // Most faces are dry, or have three interior vertices that vouch for the six cells in line.
  const plainFaces = (at: number, j: number) =>
    wet[at - j]
      ? Math.min(
          until(interior, 0, at),
          until(interior, 0, at - reach),
          until(interior, 0, at + reach),
        )
      : until(wet, 1, at - j);
  return storeRowList(space.workspace, ny + 1, (j, add) => {
    for (let i = 0, at = j * (nx + 1); i < faces && j < ny; i++, at++) {
      const inBox = i > 2 && i < nx - 2 && j > 2 && j < ny - 2;
      const plain = inBox ? Math.min(plainFaces(at, j), nx - 2 - i) : 0;
      if (plain > 0) {
        i += plain - 1;
        at += plain - 1;
        continue;
      }
      const [along, against] = widths(i, j, di, dj);
      if (along > 0 && Math.min(along, against) < points) add(i, along + 8 * against);
    }
  });
}

/** Sets, for each layer, the factor on differences of q and the ε that goes with it. */
function scaleWeno(space: FieldSpace, scaling: Float64Array, q: Field, rise: number, weno: Weno) {
  const smallest = SMALLEST[space.workspace.precision];
  for (let layer = 0; layer < q.shape.layers; layer++) {
    const largest = Math.max(space.largestMagnitude(q.layer(layer)), Math.abs(rise), smallest.size);
    const threshold = Math.sqrt(weno.epsilon) * (weno.scale ?? largest);
    const factor = WORKING_SIZE / Math.max(largest, threshold);
    scaling[2 * layer] = factor;
    scaling[2 * layer + 1] = Math.max((factor * threshold) ** 2, smallest.epsilon);
  }
}

interface Weno {
  epsilon: number;
  scale: number | undefined;
}

interface Recipe extends FluxOptions {
  name: string;
  kernel: keyof typeof kernels.entries;
  points: 3 | 5;
  weno?: Weno;
}

function kernelScheme({
  name,
  kernel,
  points,
  weno,
  wallRule = "symmetric",
}: Recipe): AdvectionScheme {
  return {
    name,
    spectralRadius: SPECTRAL_RADIUS[points],
    upwind: weno ? undefined : { points, wallRule },
    bind(space) {
      const { workspace, grid } = space;
      const library = workspace.load(kernels);
      const widths = stencilWidths(space.basin, wallRule);
      const scaling = workspace.doubles(2 * space.layers);
      workspace.reserveScratch(3 * space.rowBytes);
      const job = library.record("Advection", {
        layout: space.layout,
        spans: workspace.integers(wetSpans(space)),
        zonalWalls: storeWallFaces(space, widths, points, 1, 0),
        meridionalWalls: storeWallFaces(space, widths, points, 0, 1),
        scaling,
        inverseArea: 1 / (grid.dx * grid.dy),
      });
      return (tendency, q, psi, gradient) => {
        const rise = gradient * grid.dy;
        const { layers } = q.shape;
        if (weno) scaleWeno(space, scaling.values, q, rise, weno);
        library.run(kernel, job.set({ tendency, q, psi, rise, layers }), space.bands * layers);
      };
    },
  };
}

/** Third-order linear upwind fluxes. */
export const upwind3 = (options: FluxOptions = {}): AdvectionScheme =>
  kernelScheme({ ...options, name: "upwind3", kernel: "upwind3", points: 3 });

/** Fifth-order linear upwind fluxes. */
export const upwind5 = (options: FluxOptions = {}): AdvectionScheme =>
  kernelScheme({ ...options, name: "upwind5", kernel: "upwind5", points: 5 });

function wenoScheme(points: 3 | 5, options: WenoOptions): AdvectionScheme {
  const { wallRule, weights = "z", epsilon = weights === "z" ? 1e-14 : 1e-8, scale } = options;
  requireNumber(epsilon, "positive", ["scheme", "epsilon"]);
  requireNumber(scale ?? 1, "positive", ["scheme", "scale"]);
  const kernel = `weno${points}${weights}` as const;
  return kernelScheme({
    name: `weno${points}-${weights}`,
    kernel,
    points,
    wallRule,
    weno: { epsilon, scale },
  });
}

/** Three-point weighted essentially non-oscillatory fluxes. */
export const weno3 = (options: WenoOptions = {}): AdvectionScheme => wenoScheme(3, options);

/** Five-point weighted essentially non-oscillatory fluxes. */
export const weno5 = (options: WenoOptions = {}): AdvectionScheme => wenoScheme(5, options);
