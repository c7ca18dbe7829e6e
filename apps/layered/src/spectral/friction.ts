// Friction that damps each wave by itself. It acts on ζ, or in surface quasi-geostrophy on q.

import type { Field } from "@rossby/core";
import type { System } from "@rossby/integrators";
import {
  type Entries,
  factorOperator,
  type Spectrum,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Ocean } from "../ocean.ts";
import type { BoundTerm, Damping, Term } from "../terms/term.ts";
import type { Basis } from "./basis.ts";
import { spectralFlow } from "./view.ts";

/** One damping, as ∂q/∂t = D ψ. */
export class Damper {
  readonly #operator: WaveOperator;

  constructor(
    readonly ocean: Ocean,
    readonly waves: WaveSpace,
    readonly damping: Damping,
  ) {
    this.#operator = factorOperator(waves, (k, l) => this.factor(k * k + l * l));
  }

  /** [1/s], from K². */
  rate(square: number): number {
    return this.damping.rate(square, this.ocean.space.grid);
  }

  /** D, from K², in the layers that it damps. */
  factor(square: number): number {
    return this.rate(square) * (this.ocean.surface?.stiffness(Math.sqrt(square)) ?? square);
  }

  apply(out: Spectrum, psi: Spectrum): void {
    this.#operator.apply(out, psi);
    if (this.damping.layers === "bottom")
      out.values.fill(0, 0, out.index(0, 0, out.shape.layers - 1));
  }

  /** It as a term on the grid, which may overwrite a spectrum and a field. */
  onGrid(spare: Spectrum, room: Field): BoundTerm["addTo"] {
    return (rate, flow) => {
      this.apply(spare, spectralFlow(flow).spectra.psi);
      this.waves.inverse(room, spare);
      this.ocean.space.combine(rate.q, [1, 1], [rate.q, room]);
    };
  }
}

/** Binds a term that is part of another. With the spectral scheme, a damping stays exact. */
export function bindPart(term: Term, ocean: Ocean): BoundTerm {
  const { space, waves, scheme } = ocean;
  if (!(term.damping && waves && scheme === "spectral")) return term.bind(ocean);
  const damper = new Damper(ocean, waves, term.damping);
  return {
    addTo: damper.onGrid(waves.create(), space.create("cell")),
    dampingRate: Math.abs(damper.rate((Math.PI / Math.min(space.grid.dx, space.grid.dy)) ** 2)),
  };
}

/** The sum of their D in each layer. */
export const entriesOf =
  (dampers: readonly Damper[]): Entries =>
  (out, k, l) => {
    out.fill(0);
    for (const damper of dampers) {
      const factor = damper.factor(k * k + l * l);
      for (let n = damper.damping.layers === "all" ? 0 : out.length - 1; n < out.length; n++)
        out[n] += factor;
    }
  };

/** Friction that is the same in all layers, as the linear part of a system. */
export function linearPartOf(
  basis: Basis,
  dampers: readonly Damper[],
): System<Spectrum>["linearFunction"] {
  const eigenvalue = (square: number, lambda: number) =>
    -dampers.reduce((sum, damper) => sum + damper.factor(square), 0) *
    basis.compliance(square, lambda);
  return () => {
    const operator = new WaveOperator(basis.waves, "matrix");
    return {
      set: (f) => basis.modalOperator((square, lambda) => f(eigenvalue(square, lambda)), operator),
      addTo: (out, vector) => operator.addTo(out, vector),
    };
  };
}
