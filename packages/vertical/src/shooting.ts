// The modes (ψ′/N²)′ = −ψ/c² of a column, by shooting through layers so thin that any profile is resolved.
import { bisect, dot } from "@rossby/core/internal";
import { type Column, checkedProfile } from "./column.ts";

/** A mode with a mean square of one. */
export interface FineMode {
  /** 1/c² = λ/f0² [s²/m²] */
  slowness: number;
  /** Its value at the top, which is positive. */
  top: number;
  /** The amplitude of U in it [m/s]. */
  speed: number;
}

const LAYERS = 16_384;

/** Marches ψ down from 1 at the top. Returns how many modes have a smaller 1/c², by Sturm's count. */
function shoot(psi: Float64Array, couplings: Float64Array, slowness: number): number {
  let [volume, crossings] = [0, 0];
  psi[0] = 1;
  for (let n = 0; n < couplings.length; n++) {
    volume += psi[n];
    psi[n + 1] = psi[n] - slowness * couplings[n] * volume;
    if (psi[n + 1] < 0 !== psi[n] < 0) crossings++;
  }
  const last = psi[couplings.length];
  return crossings + Number((volume + last) * last > 0);
}

/** The first modes, from the barotropic one. */
export function fineModes(column: Column, count: number): FineMode[] {
  const [n2, u] = [checkedProfile(column, "n2"), checkedProfile(column, "u")];
  const dz = column.height / LAYERS;
  const couplings = new Float64Array(LAYERS - 1).map((_, n) => dz * dz * n2((LAYERS - 1 - n) * dz));
  const speeds = new Float64Array(LAYERS).map((_, n) => u((LAYERS - 0.5 - n) * dz));
  const psi = new Float64Array(LAYERS);
  const wkb = (Math.PI / couplings.reduce((sum, coupling) => sum + Math.sqrt(coupling), 0)) ** 2;
  return Array.from({ length: count }, (_, mode) => {
    const isPast = (trial: number) => shoot(psi, couplings, trial) > mode;
    const slowness = mode === 0 ? 0 : bisect(isPast, wkb * mode ** 2, 1e-13);
    shoot(psi, couplings, slowness);
    const top = Math.sqrt(LAYERS / dot(psi, psi));
    return {
      slowness,
      top,
      speed: (top * dot(psi, speeds)) / LAYERS,
    };
  });
}
