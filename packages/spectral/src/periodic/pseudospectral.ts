import { InputError } from "@rossby/core";
import type { Block, KernelRecord, Kernels } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import { type Entries, factorOperator, type WaveOperator, WaveTable } from "./operators.ts";
import type { Spectrum } from "./spectrum.ts";
import type { WaveSpace } from "./wave-space.ts";

/**
 * `filter` multiplies q after each step by exp(−strength (K − cutoff π)⁴) where K = |(k dx, l dy)| is
 * above cutoff π. `two-thirds` keeps only the waves below two thirds of the shortest, whose products
 * have no aliases among them.
 */
export type Dealiasing = "filter" | "two-thirds";

/** How a spectral scheme removes the aliasing of its products. */
export interface DealiasingOptions {
  /** Default: `filter`. */
  dealias?: Dealiasing | undefined;
  /** Of the filter. Default: 23.6 and 0.65. */
  strength?: number | undefined;
  cutoff?: number | undefined;
}

export interface PseudospectralOptions extends DealiasingOptions {
  /** The matrices that give ψ from q; or ψ itself, which the caller then sets before each tendency. */
  inversion: WaveOperator | Spectrum;
  /** D of each layer. Default: none. */
  damping?: Entries | undefined;
  /** b, which the flow carries with q. It loses the waves that do not take part. Default: none. */
  background?: Spectrum | undefined;
  /** U [m/s] in each row of each layer. Default: none. */
  speeds?: readonly ArrayLike<number>[] | undefined;
  /** V [m/s] of each layer. Default: none. */
  northward?: readonly number[] | undefined;
  /** (Qx, Qy) of each layer. Default: none. */
  gradients?: readonly (readonly [number, number])[] | undefined;
}

/** Whether the wave with a wavenumber takes part, on a grid with some spacing. */
export const takesPart = (dealias: Dealiasing, wavenumber: number, spacing: number): boolean =>
  Math.abs(wavenumber * spacing) < (dealias === "filter" ? 1 : 2 / 3) * Math.PI * (1 - 1e-9);

/** What the dealiasing multiplies a wave by after each step, on a grid with some spacing. */
export const filterFactor =
  (
    { dealias = "filter", strength = 23.6, cutoff = 0.65 }: DealiasingOptions,
    { dx, dy }: { dx: number; dy: number },
  ) =>
  (k: number, l: number): number => {
    if (!takesPart(dealias, k, dx) || !takesPart(dealias, l, dy)) return 0;
    const excess = Math.sqrt((k * dx) ** 2 + (l * dy) ** 2) - cutoff * Math.PI;
    return dealias === "filter" && excess > 0 ? Math.exp(-strength * excess ** 4) : 1;
  };

/** The largest |k dx| of a wave that lasts: beyond it, the filter takes over a fifth in each step. */
export function reachOf({ dealias, strength = 23.6, cutoff = 0.65 }: DealiasingOptions): number {
  if (dealias === "two-thirds") return (2 * Math.PI) / 3;
  return Math.min(Math.PI, cutoff * Math.PI + (0.23 / strength) ** 0.25);
}

/** A filter weaker than this is zero, so that 32-bit values never become subnormal, which is slow. */
const NEGLIGIBLE = { float64: 1e-100, float32: 1e-12 };

/**
 * The pseudo-spectral tendency of layers of q, each in the flow u = −ψ_y, v = ψ_x of its own ψ:
 *
 *   ∂q/∂t = −∂x((u + U)(q + b)) − ∂y((v + V)(q + b)) − u Qx − v Qy + D ψ.
 */
export class Pseudospectral {
  /** Removes the waves that do not take part. */
  readonly truncation: WaveOperator;
  /** What q is multiplied by after each step. */
  readonly filter: WaveOperator;
  readonly #waves: WaveSpace;
  readonly #kernels: Kernels<typeof kernels>;
  readonly #job: KernelRecord<typeof kernels, "Pseudospectral">;
  readonly #results: Block<Float64Array>;

  constructor(waves: WaveSpace, options: PseudospectralOptions) {
    const { dealias = "filter", background, damping } = options;
    const { space, plane, k, l, lanes, blocks } = waves;
    const { workspace, layers, grid } = space;
    if (dealias !== "filter" && dealias !== "two-thirds")
      throw new InputError(`must be filter or two-thirds, not ${dealias}.`, {
        key: ["scheme", "dealias"],
      });
    const keptK = (k: number) => Number(takesPart(dealias, k, grid.dx));
    const keptL = (l: number) => Number(takesPart(dealias, l, grid.dy));
    const factorOf = filterFactor(options, grid);
    const filterOf = (k: number, l: number) => {
      const factor = factorOf(k, l);
      return factor < NEGLIGIBLE[workspace.precision] ? 0 : factor;
    };
    this.truncation = factorOperator(waves, (k, l) => keptK(k) * keptL(l));
    this.filter = dealias === "filter" ? factorOperator(waves, filterOf) : this.truncation;
    if (background) this.truncation.apply(background, background);

    const rows = 2 * lanes * Math.ceil(grid.ny / (2 * lanes));
    const speeds = workspace.reals(layers * rows);
    for (const [layer, values] of options.speeds?.entries() ?? [])
      speeds.values.set(values, layer * rows);
    this.#waves = waves;
    this.#kernels = workspace.load(kernels);
    this.#results = workspace.doubles(blocks * layers);
    this.#job = this.#kernels.record("Pseudospectral", {
      plane,
      layers,
      active: Math.ceil(k.filter(keptK).length / lanes),
      ...("table" in options.inversion
        ? { inversion: options.inversion.table }
        : { psi: options.inversion }),
      damping: damping ? new WaveTable(waves, layers).set(damping) : 0,
      background: background ?? 0,
      speeds,
      speedBytes: rows * workspace.realBytes,
      northward: workspace.reals(options.northward ?? layers),
      gradients: workspace.doubles(options.gradients?.flat() ?? 2 * layers),
      k: waves.storeAlongX((i) => k[i] * keptK(k[i])),
      l: workspace.reals(l.map((each) => each * keptL(each))),
      keptK: waves.storeAlongX((i) => keptK(k[i])),
      keptL: workspace.reals(l.map(keptL)),
      inverseDx: 1 / grid.dx,
      inverseDy: 1 / grid.dy,
      results: this.#results,
    });
  }

  /**
   * Sets `rate` to ∂q/∂t, after filtering q in place if asked to. Returns the largest
   * |u + U|/dx + |v + V|/dy [1/s], or NaN if q is not finite.
   */
  tendency(rate: Spectrum, q: Spectrum, filterFirst = false): number {
    const { chunks, blocks, space } = this.#waves;
    const job = this.#job.set({ rate, q, filter: filterFirst ? this.filter.table : 0 });
    this.#kernels.run("spreadWaves", job, chunks);
    this.#kernels.run("formFluxes", job, blocks * space.layers);
    this.#kernels.run("gatherWaves", job, chunks);
    return this.#results.values.reduce((most, each) => Math.max(most, each));
  }
}
