import type { Field, FieldSpace, ModelState, Position } from "@rossby/core";
import type { Block, KernelRecord, Kernels } from "@rossby/core/internal";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { centresOf } from "./background.ts";
import type { Period } from "./period.ts";

/** What is gathered, in the order of `Field.read`. */
interface Gathered {
  mean: Float64Array;
  variance: Float64Array;
}

type Kernel = "addMoments" | "addEddyEnergy";

type Sums = Block<Float64Array>;

/** Each field that is gathered, by its name in a checkpoint. The velocities only if the flow has them. */
const FIELDS = {
  Psi: (flow: Flow) => (flow.centres ?? flow).psi,
  Q: (flow: Flow) => flow.q,
  U: (flow: Flow) => centresOf(flow).u,
  V: (flow: Flow) => centresOf(flow).v,
};
type Name = keyof typeof FIELDS;

/**
 * Running means of ψ and q, and the weighted sums of their squared deviations. Each flow joins them
 * once, as the step from it begins, so the present one is added only to copies.
 */
export class Moments {
  readonly parts: ModelState = {};
  readonly #period: Period;
  readonly #space: FieldSpace;
  readonly #stride: number;
  readonly #names: readonly Name[];
  readonly #sums: Record<string, { mean: Sums; spread: Sums }> = {};
  /** The spread of the velocities on the faces, if ψ is on vertices. */
  readonly #eddies: Sums | undefined;
  readonly #library: Kernels<typeof kernels>;
  readonly #job: KernelRecord<typeof kernels, "Sample">;

  constructor({ space, centred }: Ocean, period: Period) {
    const { workspace, layout, layers, grid } = space;
    this.#space = space;
    this.#period = period;
    // Kernels work on pairs, so rows are even and have a column to spare.
    this.#stride = 2 * Math.ceil((grid.nx + 2) / 2);
    const create = (name: string) => {
      const sums = workspace.doubles(layers * (grid.ny + 1) * this.#stride);
      this.parts[`statistics${name}`] = sums.values;
      return sums;
    };
    this.#names = centred ? ["Psi", "Q", "U", "V"] : ["Psi", "Q"];
    for (const name of this.#names)
      this.#sums[name] = { mean: create(`${name}Mean`), spread: create(`${name}Spread`) };
    this.#eddies = centred ? undefined : create("Eddies");
    this.#library = workspace.load(kernels);
    this.#job = this.#library.record("Sample", {
      layout,
      layers,
      stride: 8 * this.#stride,
      zonal: 1 / (4 * grid.dx ** 2),
      meridional: 1 / (4 * grid.dy ** 2),
    });
  }

  /** Adds the present flow, with the weight that it has earned. */
  gather(flow: Flow): void {
    // The eddies are measured from the mean as it was.
    if (this.#eddies) this.#add("addEddyEnergy", flow.psi, this.#sums.Psi.mean, this.#eddies);
    for (const name of this.#names)
      this.#add("addMoments", FIELDS[name](flow), this.#sums[name].mean, this.#sums[name].spread);
  }

  of(name: Name, flow: Flow): Gathered {
    const [field, { mean, spread }] = [FIELDS[name](flow), this.#sums[name]];
    return this.#upToNow("addMoments", field, mean, spread, field.shape.position);
  }

  /** ½ (var u + var v) in each cell [m²/s²]. */
  eddyEnergy(flow: Flow): Float64Array {
    if (this.#eddies)
      return this.#upToNow("addEddyEnergy", flow.psi, this.#sums.Psi.mean, this.#eddies, "cell")
        .variance;
    const [u, v] = [this.of("U", flow).variance, this.of("V", flow).variance];
    return u.map((each, n) => (each + v[n]) / 2);
  }

  #add(kernel: Kernel, field: Field, mean: Sums, spread: Sums): void {
    const { held, earned, duration } = this.#period;
    const share = earned / duration;
    const { width: columns, height: rows, layers } = field.shape;
    this.#job.set({ field, columns, rows, mean, spread, share, gain: held * share });
    this.#library.run(kernel, this.#job, this.#space.bands * layers);
  }

  #upToNow(kernel: Kernel, field: Field, mean: Sums, spread: Sums, position: Position): Gathered {
    const { workspace } = this.#space;
    return workspace.borrow(() => {
      const copies = [mean, spread].map(({ values }) => workspace.doubles(values));
      this.#add(kernel, field, copies[0], copies[1]);
      const [means, spreads] = copies.map(({ values }) => this.#unpadded(values, position));
      const { duration } = this.#period;
      return { mean: means, variance: spreads.map((value) => value / duration) };
    });
  }

  #unpadded(sums: Float64Array, position: Position): Float64Array {
    const { grid, layers } = this.#space;
    const extra = position === "vertex" ? 1 : 0;
    const [width, height] = [grid.nx + extra, grid.ny + extra];
    const values = new Float64Array(layers * height * width);
    for (let row = 0; row < layers * height; row++) {
      const start = (Math.floor(row / height) * (grid.ny + 1) + (row % height)) * this.#stride;
      values.set(sums.subarray(start, start + width), row * width);
    }
    return values;
  }
}
