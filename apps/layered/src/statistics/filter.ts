// What the spectral filter takes, as a step from q₀ to q* ends at q₁ = F q*. It changes the enstrophy by
// ⟨q̄ (F − 1) q*⟩. A stepper with stages keeps the invariants as far as q*, so q̄ = (q* + q₁)/2. One that knows
// only the slopes of filtered states draws nothing for the waves that do not last, so q̄ = (q₀ + q₁)/2.
import { factorOperator, filterFactor, type Spectrum } from "@rossby/spectral/internal";
import type { Host } from "../companion.ts";
import type { Flow } from "../ocean.ts";
import { spectralFlow } from "../spectral/view.ts";

/** The filter changes the energy by −⟨ψ change⟩ and the enstrophy by ⟨q change⟩. */
export interface Filtering {
  /** The waves of the flow that is about to be filtered. */
  q: Spectrum;
  psi: Spectrum;
  /** (F − 1) q̄ */
  change: Spectrum;
}

interface FilterMeter {
  beforeStep(flow: Flow): void;
  atFilter(flow: Flow, staged: boolean): Filtering;
}

/** Nothing if there is no filter. */
export function bindFiltering({ ocean: { waves }, dealiasing }: Host): FilterMeter | undefined {
  if (!waves || !dealiasing || dealiasing.dealias === "two-thirds") return undefined;
  const factorOf = filterFactor(dealiasing, waves.space.grid);
  const ofBefore = factorOperator(waves, (k, l) => (factorOf(k, l) - 1) / 2);
  const ofAfter = factorOperator(waves, (k, l) => (factorOf(k, l) * (factorOf(k, l) - 1)) / 2);
  const change = waves.create();
  return {
    beforeStep: (flow) => ofBefore.apply(change, spectralFlow(flow).spectra.q),
    atFilter(flow, staged) {
      const { q, psi } = spectralFlow(flow).spectra;
      if (staged) ofBefore.apply(change, q);
      ofAfter.addTo(change, q);
      return { q, psi, change };
    },
  };
}
