import type { Field } from "@rossby/core";
import {
  MULTIPLIERS,
  type Spectrum,
  separableOperator,
  type WaveSpace,
} from "@rossby/spectral/internal";
import { kernels } from "../kernels.generated.ts";

type Operation = (out: Spectrum, input: Spectrum) => void;

/** Exact derivatives, and products point by point, in a doubly periodic box. Its results are new: borrow their memory. */
export class Calculus {
  readonly alongX: Operation;
  readonly alongY: Operation;
  /** out = a b, or out += a b. */
  readonly multiply: (out: Field, a: Field, b: Field, accumulate?: boolean) => void;

  constructor(readonly waves: WaveSpace) {
    const { workspace, layout, layers, bands } = waves.space;
    const { identity, derivative } = MULTIPLIERS;
    this.alongX = separableOperator(waves, derivative, identity);
    this.alongY = separableOperator(waves, identity, derivative);
    const library = workspace.load(kernels);
    const job = library.record("FieldProduct", { layout, layers });
    this.multiply = (out, a, b, accumulate = false) =>
      library.run(
        "multiplyFields",
        job.set({ out, a, b, accumulate: Number(accumulate) }),
        bands * layers,
      );
  }

  wavesOf(field: Field): Spectrum {
    const spectrum = this.waves.create();
    this.waves.forward(spectrum, field);
    return spectrum;
  }

  /** The sum of some waves, after an operation on them. */
  fieldOf(spectrum: Spectrum, operation?: Operation): Field {
    const { waves } = this;
    const field = waves.space.create("cell");
    waves.space.workspace.borrow(() => {
      const operated = operation ? waves.create() : spectrum;
      operation?.(operated, spectrum);
      waves.inverse(field, operated);
    });
    return field;
  }

  /** u = −ψ_y and v = ψ_x */
  velocityOf(psi: Spectrum): [Field, Field] {
    const u = this.fieldOf(psi, this.alongY);
    this.waves.space.combine(u, [-1], [u]);
    return [u, this.fieldOf(psi, this.alongX)];
  }

  /** The waves of a b. */
  product(a: Field, b: Field): Spectrum {
    const { waves } = this;
    const spectrum = waves.create();
    waves.space.workspace.borrow(() => {
      const product = waves.space.create("cell");
      this.multiply(product, a, b);
      waves.forward(spectrum, product);
    });
    return spectrum;
  }

  /** out = −∇·(F, G). It overwrites F and G. */
  converge(out: Spectrum, [eastward, northward]: readonly Spectrum[]): void {
    this.alongX(eastward, eastward);
    this.alongY(northward, northward);
    this.waves.combine(out, [-1, -1], [eastward, northward]);
  }
}
