// The tendency of the state, on the pseudo-spectral kernels. Their layers are the scheme's levels.
import type { DealiasingOptions } from "@rossby/spectral";
import {
  layerMixer,
  Pseudospectral,
  type Spectrum,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import { complianceOf, type Levels, type Surfaces } from "@rossby/vertical/internal";
import type { Structure } from "./structure.ts";

export interface Advection extends Pick<Pseudospectral, "truncation" | "tendency"> {
  /** Gives ψ of each part that holds energy, and zero for the others: the energy is −½ Σ ψ q. */
  inversion: WaveOperator;
}

/** The background of each level, and the Ekman layer's r K² ψ in the last. */
const surroundingsOf = (
  { space: { grid } }: WaveSpace,
  { speeds, gradients }: Levels | Surfaces,
  drag: number,
) => ({
  speeds: speeds.map((speed) => new Float64Array(grid.ny).fill(speed)),
  gradients: gradients.map((gradient) => [0, gradient] as const),
  damping: drag
    ? (out: Float64Array, k: number, l: number) => void out.fill(0).fill(drag * (k * k + l * l), -1)
    : undefined,
});

function onSurfaces(
  waves: WaveSpace,
  { surfaces, drag }: Structure,
  dealiasing: DealiasingOptions,
): Advection {
  const lids = [surfaces.psiAt(1), surfaces.psiAt(0)];
  const inversion = new WaveOperator(waves, "matrix");
  inversion.table.set((out, k, l) => out.set(lids.flatMap((lid) => lid(k * k + l * l))));
  const kernel = new Pseudospectral(waves, {
    ...dealiasing,
    ...surroundingsOf(waves, surfaces, drag),
    inversion,
  });
  return { inversion, truncation: kernel.truncation, tendency: kernel.tendency.bind(kernel) };
}

/** q and ψ are taken to the Gauss nodes, and the tendency there is projected back on the functions of ψ. */
function withInterior(
  waves: WaveSpace,
  levels: Levels,
  { parts, drag }: Structure,
  dealiasing: DealiasingOptions,
): Advection {
  const inversion = new WaveOperator(waves, parts);
  inversion.table.set((out, k, l) => {
    for (let mode = 0; mode < levels.eigenvalues.length; mode++)
      out[mode] = complianceOf(levels, mode, k * k + l * l);
  });
  const [toPv, toPsi, fromPv] = [
    levels.toPv.to2DArray(),
    levels.heights.map(levels.psiAt),
    levels.fromPv.to2DArray(),
  ].map((rows) => layerMixer(waves, rows));
  const [q, psi] = [waves.create(), waves.create()];
  const kernel = new Pseudospectral(waves, {
    ...dealiasing,
    ...surroundingsOf(waves, levels, drag),
    inversion: psi,
  });
  return {
    inversion,
    truncation: kernel.truncation,
    tendency(rate: Spectrum, state: Spectrum, filterFirst = false) {
      if (filterFirst) kernel.filter.apply(state, state);
      inversion.apply(rate, state);
      toPsi(psi, rate);
      toPv(q, state);
      // The kernels have read all of q before they write its rate.
      const courantRate = kernel.tendency(q, q);
      fromPv(rate, q);
      return courantRate;
    },
  };
}

export const advectionOf = (
  waves: WaveSpace,
  structure: Structure,
  dealiasing: DealiasingOptions,
): Advection =>
  structure.interior
    ? withInterior(waves, structure.interior, structure, dealiasing)
    : onSurfaces(waves, structure, dealiasing);
