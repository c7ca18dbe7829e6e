import type { Field } from "@rossby/core";
import {
  factorOperator,
  MULTIPLIERS,
  modalEntries,
  type Spectrum,
  separableOperator,
  WaveOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import type { Ocean } from "../ocean.ts";

type Operation = (out: Spectrum, input: Spectrum) => void;

/** The mean over depth of a value for each layer. */
export const volumeMeanOf = ({ layers: { thickness } }: Ocean, values: readonly number[]): number =>
  values.reduce((sum, value, n) => sum + thickness[n] * value, 0) /
  thickness.reduce((depth, h) => depth + h);

/** An ocean's waves, and the ways between its q, its ψ and its flow. */
export class Basis {
  /** ψ from q. */
  readonly inversion: WaveOperator;
  /** ζ, u, v and the values on vertices, from ψ. */
  readonly fromPsi: Record<"vorticity" | "u" | "v" | "onVertices", Operation>;
  /** For anyone's use, until the next call to the basis. */
  readonly spare: Spectrum;

  constructor(
    readonly ocean: Ocean,
    readonly waves: WaveSpace,
  ) {
    const { identity, derivative, toVertices } = MULTIPLIERS;
    const laplacian = factorOperator(waves, (k, l) => -(k * k + l * l));
    this.inversion = this.modalOperator((square, lambda) => -this.compliance(square, lambda));
    this.fromPsi = {
      vorticity: (out, psi) => laplacian.apply(out, psi),
      u: separableOperator(waves, identity, (l) => [0, -l]),
      v: separableOperator(waves, derivative, identity),
      onVertices: separableOperator(waves, toVertices, toVertices),
    };
    this.spare = waves.create();
  }

  /** −q/ψ [1/m²] of a wave with some K², in a mode with some λ. */
  stiffness(square: number, lambda: number): number {
    return this.ocean.surface?.stiffness(Math.sqrt(square)) ?? square + lambda;
  }

  /** −ψ/q, or zero where ψ is free. */
  compliance(square: number, lambda: number): number {
    return square + lambda === 0 ? 0 : 1 / this.stiffness(square, lambda);
  }

  /** The operator with a factor for each K² and λ. */
  modalOperator(
    factorOf: (square: number, lambda: number) => number,
    operator = new WaveOperator(this.waves, "matrix"),
  ): WaveOperator {
    operator.table.set(
      modalEntries(this.ocean.modes, (k, l, lambda) => factorOf(k * k + l * l, lambda)),
    );
    return operator;
  }

  /** Sets `out` to the waves of some layers of values at the cell centres. */
  analyse(out: Spectrum, layers: readonly Float64Array[]): void {
    const { space } = this.ocean;
    space.workspace.borrow(() => {
      const field = space.create("cell");
      for (const [layer, values] of layers.entries()) field.layer(layer).write(values);
      this.waves.forward(out, field);
    });
  }

  /** Adds the q of some ψ to `q`. It serves outside the time loop. */
  addPvOf(q: Spectrum, psi: Spectrum): void {
    this.ocean.space.workspace.borrow(() =>
      this.modalOperator((square, lambda) => -this.stiffness(square, lambda)).addTo(q, psi),
    );
  }

  /** Sets a field to the result of an operation on some waves. */
  synthesise(out: Field, operation: Operation, input: Spectrum): Field {
    operation(this.spare, input);
    this.waves.inverse(out, this.spare);
    return out;
  }

  /** The mean of a product over the volume. */
  meanProduct(a: Spectrum, b: Spectrum): number {
    return volumeMeanOf(this.ocean, this.waves.meanProducts(a, b));
  }
}
