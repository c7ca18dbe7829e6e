import { type Field, InputError, requireKnownOptions } from "@rossby/core";
import type { Block, KernelRecord, Kernels } from "@rossby/core/internal";
import { givenOn } from "./given.ts";
import { kernels } from "./kernels.generated.ts";
import type { ShallowWaterOptions } from "./options.ts";
import type { Sea } from "./sea.ts";

/** The water at one moment, with what follows from it. */
export class Flow {
  /** h, hu and hv. Call `measure` after changing them. */
  readonly water: Field;
  /** u and v */
  readonly velocity: Field;
  readonly tracers: readonly Field[];
  /** max (|u| + c)/dx or (|v| + c)/dy [1/s] */
  courantRate = 0;
  /** max (|u| + |v|)/h [1/s] */
  shear = 0;
  readonly #sea: Sea;
  readonly #library: Kernels<typeof kernels>;
  readonly #job: KernelRecord<typeof kernels, "Measurement">;
  readonly #results: Block<Float64Array>;

  constructor(sea: Sea, tracers: number) {
    const { space, gravity, waves } = sea;
    this.#sea = sea;
    this.water = space.create("cell", 3);
    this.velocity = space.create("cell", 2);
    this.tracers = Array.from({ length: tracers }, () => space.create("cell"));
    this.#library = space.workspace.load(kernels);
    this.#results = space.workspace.doubles(3 * space.bands);
    this.#job = this.#library.record("Measurement", {
      layout: space.layout,
      state: this.water,
      velocity: this.velocity,
      wet: waves.wet,
      gravity,
      inverseDx: 1 / space.grid.dx,
      inverseDy: 1 / space.grid.dy,
      results: this.#results,
    });
  }

  /** Returns whether all the water is finite, and its depth positive. */
  measure(): boolean {
    const { space } = this.#sea;
    const results = this.#results.values;
    space.wrap(this.water);
    this.#library.run("measureFlow", this.#job, space.bands);
    space.wrap(this.velocity);
    let sound = true;
    this.courantRate = 0;
    this.shear = 0;
    for (let at = 0; at < results.length; at += 3) {
      this.courantRate = Math.max(this.courantRate, results[at]);
      this.shear = Math.max(this.shear, results[at + 1]);
      sound &&= results[at + 2] > 0;
    }
    return sound;
  }

  /** The least depth [m], and its place. */
  shallowest(): { value: number; x: number; y: number } {
    const { space, centres } = this.#sea;
    const { wet, grid } = space.basin;
    const depths = this.water.layer(0).read();
    const n = depths.reduce(
      (least, depth, cell) => (wet[cell] && depth < depths[least] ? cell : least),
      wet.indexOf(1),
    );
    return { value: depths[n], x: centres.x[n % grid.nx], y: centres.y[Math.floor(n / grid.nx)] };
  }

  start(initial: ShallowWaterOptions["initial"] = {}): void {
    requireKnownOptions(initial, ["h", "u", "v"], ["initial"]);
    const valuesOf = (name: keyof typeof initial, byDefault: number) =>
      givenOn(this.#sea, initial[name] ?? byDefault, ["initial", name]).at(0);
    const h = valuesOf("h", this.#sea.thickness);
    const momenta = (["u", "v"] as const).map((name) =>
      valuesOf(name, 0).map((speed, n) => speed * h[n]),
    );
    for (const [layer, values] of [h, ...momenta].entries()) this.water.layer(layer).write(values);
    if (this.measure()) return;
    const dry = this.shallowest();
    if (dry.value > 0)
      throw new InputError("is too large for the precision.", { key: ["initial"] });
    throw new InputError(
      `must be positive, and is ${dry.value} at x = ${dry.x} m, y = ${dry.y} m.`,
      {
        key: ["initial", "h"],
        hint: "It is the whole thickness, not its anomaly. Dry places belong in geometry.land.",
      },
    );
  }
}
