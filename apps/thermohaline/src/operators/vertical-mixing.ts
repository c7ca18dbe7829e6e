// The vertical diffusivity K_V, which follows the stratification N² = b_z.
import type { Sector } from "../sector.ts";

export const CONVECTION_SCHEMES = ["rational", "tanh", "step"] as const;
export type ConvectionScheme = (typeof CONVECTION_SCHEMES)[number];

export interface VerticalMixing {
  /** K0 and Kc [m²/s] */
  background: number;
  convective: number;
  scheme: ConvectionScheme;
  /** N0², over which convection sets in [1/s²]. */
  onset: number;
  /** The energy that mixing takes at the bottom of each column [W/kg]. It falls linearly to 0 at the surface. */
  dissipation: Float64Array | undefined;
  /** Ne², below which that mixing fades [1/s²]. */
  energyOnset: number;
}

/** The scale of N² in the switches of de Niet et al. (2007), which only their later program gives [1/s²]. */
export const WEAK_STRATIFICATION = 1.225e-6;
const MIXING_EFFICIENCY = 0.2;

/** What convection adds to K0 at an instability x = −N² / N0² > 0. */
function convectionAt(x: number, { background, convective, scheme }: VerticalMixing): number {
  if (scheme === "tanh") return convective * Math.tanh(x * x * x);
  const excess = Math.max(convective - background, 0);
  if (scheme === "step" || excess === 0) return excess;
  const q = (x * excess) / convective;
  return (excess * q) / (1 + q);
}

/** K_V = K0 + convection where N² < 0, and K0 + tanh (N² / Ne²)³ · 0.2 e / N² where N² > 0, on each cell's upper face. */
export function findDiffusivity(
  out: Float64Array,
  { columns, nz, gap, faces, depth }: Sector,
  buoyancy: Float64Array,
  mixing: VerticalMixing,
): Float64Array {
  const { background, onset, dissipation, energyOnset } = mixing;
  for (let column = 0; column < columns; column++) {
    for (let k = 1, at = column * nz + 1; k < nz; k++, at++) {
      const stratification = (buoyancy[at - 1] - buoyancy[at]) / gap[k];
      out[at] = background;
      if (stratification < 0) out[at] += convectionAt(-stratification / onset, mixing);
      else if (dissipation && stratification > 0) {
        const energy = (MIXING_EFFICIENCY * dissipation[column] * faces[k]) / depth;
        out[at] += (Math.tanh((stratification / energyOnset) ** 3) * energy) / stratification;
      }
    }
  }
  return out;
}
