// The terms of a spectral run. Those that damp each wave by itself cost nothing. The others are
// summed on the grid and transformed.
import type { Stepper, System } from "@rossby/integrators";
import type { DealiasingOptions } from "@rossby/spectral";
import type { Entries, Spectrum, WaveOperator } from "@rossby/spectral/internal";
import type { Flow } from "../ocean.ts";
import type { State } from "../state.ts";
import { type BoundTerm, damps, type Term } from "../terms/term.ts";
import type { Basis } from "./basis.ts";
import { Damper, entriesOf, linearPartOf } from "./friction.ts";
import { spectralFlow } from "./view.ts";

const psiOf = (flow: Flow): Spectrum => spectralFlow(flow).spectra.psi;

interface Method {
  stepper: Stepper;
  /** The largest |k dx| of a wave that lasts. */
  reach: number;
  dealiasing: DealiasingOptions;
}

/** The largest K² [1/m²] at which friction must be stable. It rises steeply, so the filter is given room. */
function shortestWave({ ocean }: Basis, { reach, dealiasing }: Method): number {
  const { dx, dy } = ocean.space.grid;
  if (dealiasing.dealias === "two-thirds") return (reach / dx) ** 2 + (reach / dy) ** 2;
  return ((reach < Math.PI ? 1.1 * reach : Math.SQRT2 * reach) / Math.min(dx, dy)) ** 2;
}

export class SpectralTerms {
  /** Every term, as one that adds to a rate on the grid. */
  readonly onGrid: readonly BoundTerm[];
  /** D of the friction ∂q/∂t = D ψ that the advection's kernels apply. */
  readonly damping: Entries | undefined;
  /** The friction that an exponential stepper integrates. */
  readonly linearFunction: System<Spectrum>["linearFunction"];
  /** Whether `addAll` has anything to do. */
  readonly acts: boolean;
  readonly #basis: Basis;
  /** The terms that need the grid, and room for their sum. */
  readonly #gridded: BoundTerm[] = [];
  readonly #sum: State;
  /** The operator on ψ of each damping, by who applies it. */
  readonly #fused: Damper[] = [];
  readonly #lagged: Damper[] = [];

  constructor(basis: Basis, terms: readonly Term[], method: Method) {
    const { ocean } = basis;
    const { exponential, lagsFriction } = method.stepper;
    const shortest = shortestWave(basis, method);
    const exact: Damper[] = [];
    this.#basis = basis;
    this.#sum = ocean.states.create();
    const room = ocean.space.create("cell");
    this.onGrid = terms.map((term) => {
      if (!term.damping) return this.#gridded[this.#gridded.push(term.bind(ocean)) - 1];
      const damper = new Damper(ocean, basis.waves, term.damping);
      const addTo = damper.onGrid(basis.spare, room);
      // Friction that is the same in all layers damps each vertical mode by itself.
      if (exponential && (term.damping.layers === "all" || ocean.space.layers === 1)) {
        exact.push(damper);
        return { addTo };
      }
      (lagsFriction ? this.#lagged : this.#fused).push(damper);
      return { addTo, dampingRate: Math.abs(damper.rate(shortest)) };
    });
    this.damping = this.#fused.length > 0 ? entriesOf(this.#fused) : undefined;
    this.linearFunction = exact.length > 0 ? linearPartOf(basis, exact) : undefined;
    this.acts = this.#gridded.length + this.#lagged.length > 0;
  }

  #addGridded(
    rate: Spectrum,
    terms: readonly BoundTerm[],
    flow: Flow,
    truncation: WaveOperator,
  ): void {
    const { waves, spare, ocean } = this.#basis;
    if (terms.length === 0) return;
    ocean.states.clear(this.#sum);
    for (const term of terms) term.addTo(this.#sum, flow);
    waves.forward(spare, this.#sum.q);
    truncation.addTo(rate, spare);
  }

  /** Adds what the kernels and the stepper leave. If `friction` is given, it is set to the part that damps. */
  addAll(rate: Spectrum, flow: Flow, truncation: WaveOperator, friction?: Spectrum): void {
    const { spare } = this.#basis;
    const late = friction ? this.#gridded.filter(damps) : [];
    friction?.values.fill(0);
    this.#addGridded(
      rate,
      this.#gridded.filter((term) => !late.includes(term)),
      flow,
      truncation,
    );
    this.#addGridded(friction ?? rate, late, flow, truncation);
    for (const damper of this.#lagged) {
      damper.apply(spare, psiOf(flow));
      truncation.addTo(friction ?? rate, spare);
    }
  }

  /** Sets `out` to a slope from the kernels, without the friction that they have put in it. */
  withoutDamping(out: Spectrum, slope: Spectrum, psi: Spectrum, truncation: WaveOperator): void {
    const { waves, ocean } = this.#basis;
    waves.combine(out, [1], [slope]);
    ocean.space.workspace.borrow(() => {
      const part = waves.create();
      for (const damper of this.#fused) {
        damper.apply(part, psi);
        waves.combine(out, [1, -1], [out, part]);
      }
    });
    truncation.apply(out, out);
  }
}
