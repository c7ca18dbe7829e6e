// The scheme of Karabasov, Berloff and Goloviznin (2009). It carries values z in cells and separate
// values f on their faces, and a step of length τ is
//   z* = z − (τ/2) ∇·(u f),   f′ = 2 z* − (the opposite face), limited,   z′ = z* − (τ/2) ∇·(u′ f′).
import type { Field, FieldSpace } from "@rossby/core";
import type { KernelRecord, Kernels } from "@rossby/core/internal";
import { FaceSet } from "./cabaret-faces.ts";
import { kernels } from "./kernels.generated.ts";

/** What every form of CABARET takes. */
export interface CabaretOptions {
  /** Whether new face values are clipped to the range of their upwind cell. Default: true. */
  limiter?: boolean | undefined;
}

/**
 * CABARET for a field on vertices, each the centre of a cell, in the flow of a streamfunction.
 * The values on the coast are given, not stepped. It is stable while |u| τ/dx and |v| τ/dy are below ½.
 */
export class CabaretTransport {
  readonly #space: FieldSpace;
  readonly #kernels: Kernels<typeof kernels>;
  readonly #job: KernelRecord<typeof kernels, "Cabaret">;
  readonly #faces: readonly [FaceSet, FaceSet];
  /** ψ at the cells' corners: now, and before the last `setFlow`. */
  readonly #corners: Field[];
  #work: { middle: Field; tendency: Field } | undefined;

  constructor(space: FieldSpace, { limiter = true }: CabaretOptions = {}) {
    const { workspace, layout, layers, grid } = space;
    this.#space = space;
    this.#kernels = workspace.load(kernels);
    this.#faces = [new FaceSet(space, 1, 0), new FaceSet(space, 0, 1)];
    this.#corners = [space.create("cell"), space.create("cell")];
    this.#job = this.#kernels.record("Cabaret", {
      layout,
      layers,
      zonal: this.#faces[0].record,
      meridional: this.#faces[1].record,
      limiter: Number(limiter),
      inverseArea: 1 / (grid.dx * grid.dy),
    });
  }

  /** The values on the west and south faces. With z and the latest ψ, they are the whole state. */
  get faces(): { zonal: Field; meridional: Field } {
    return { zonal: this.#faces[0].values, meridional: this.#faces[1].values };
  }

  /** Gives each face the mean of its two cells, and sets the flow. */
  start(z: Field, psi: Field): void {
    this.#space.wrap(z);
    for (const faces of this.#faces) faces.interpolate(z);
    this.setFlow(psi);
  }

  /** Takes one whole step of z. `psi` is the flow at its end. */
  advect(z: Field, psi: Field, step: number): void {
    const space = this.#space;
    this.#work ??= { middle: space.create("vertex"), tendency: space.create("vertex") };
    const { middle, tendency } = this.#work;
    this.converge(tendency);
    space.combine(middle, [1, step / 2], [z, tendency]);
    this.setFlow(psi);
    this.advanceFaces(z, middle, step);
    this.converge(tendency);
    space.combine(z, [1, step / 2], [middle, tendency]);
    space.wrap(z);
  }

  /**
   * Takes the velocities of the faces from ψ averaged to the corners, so that they have no divergence.
   * ψ may be extrapolated, as psi + reach · (psi − earlierPsi).
   * @internal
   */
  setFlow(psi: Field, earlierPsi = psi, reach = 0): void {
    const [corners, oldCorners] = this.#corners.reverse();
    this.#job.set({ psi, earlierPsi, reach, corners, oldCorners });
    this.#run("averageCorners");
    corners.ramp = psi.ramp;
    this.#space.wrap(corners);
  }

  /** Sets `tendency` to −∇·(u f), and to zero on land. For `islands`, see `Advect`. @internal */
  converge(tendency: Field, islands?: Float64Array): void {
    for (const { values } of this.#faces) this.#space.wrap(values);
    this.#job.set({ tendency });
    this.#run("convergeFaces");
    this.#space.clearLand(tendency);
    if (islands) for (const faces of this.#faces) faces.addInflow(islands, this.#corners[0]);
  }

  /** Moves the faces on by a step [s], from z at its start and its middle, and the flows at its two ends. @internal */
  advanceFaces(before: Field, middle: Field, step: number): void {
    this.#space.wrap(before);
    this.#space.wrap(middle);
    this.#job.set({ before, middle, step });
    this.#run("advanceFaces");
    for (const faces of this.#faces) faces.swap();
  }

  #run(kernel: "averageCorners" | "convergeFaces" | "advanceFaces"): void {
    this.#kernels.run(kernel, this.#job, this.#space.bands * this.#space.layers);
  }
}

/** CABARET as a model's scheme. It is its own stepper. */
export interface CabaretScheme {
  readonly name: string;
  readonly position: "vertex";
  readonly limiter: boolean;
  transport(space: FieldSpace): CabaretTransport;
}

/** CABARET (Karabasov, Berloff and Goloviznin 2009): second order and nearly free of dissipation. It is its own stepper. */
export const cabaret = (options: CabaretOptions = {}): CabaretScheme => ({
  name: "cabaret",
  position: "vertex",
  limiter: options.limiter ?? true,
  transport: (space) => new CabaretTransport(space, options),
});
