import type { Equations } from "../equations.ts";
import type { Posed } from "../steady.ts";

/** A step from a time [s]. `last` is the length of the one before, or 0 at the start. */
export interface Stride {
  time: number;
  step: number;
  last: number;
}

/** A scheme at work on some equations. */
export interface Stepping {
  /** What it must keep besides the last two states. It is saved and restored in place. */
  readonly parts: Record<string, Float64Array>;
  /** The most radians that the Coriolis force may turn the flow in a step. */
  readonly mostTurn: number;
  /** The most cells that the flow may cross in a step. */
  readonly mostCells: number;
  /** How far its pressure lags, as a share of a step; or nothing if it has none. */
  readonly pressureLag: number | undefined;
  /** How many matrices it has factored. */
  readonly factorisations: number;
  /** Makes a first state fit to step from, in place. */
  begin(x: Float64Array): void;
  /** The state after a step from x, or nothing if it cannot be found. */
  advance(x: Float64Array, previous: Float64Array, stride: Stride): Float64Array | undefined;
}

/** A way of stepping a barotropic flow: `crankNicolson()`, `semiLagrangian()` or a reduced one. */
export interface BarotropicScheme {
  name: string;
  /** @internal */
  stepping(equations: Equations): Stepping;
  /** Its own steady problem, if that is not the finite elements'. @internal */
  pose?(equations: Equations): Posed;
}

/** Keeps what was made for the usual step, and for one other, such as a side step to an output time. */
export class Recent<Value> {
  made = 0;
  readonly #kept = new Map<number, Value>();

  /** `spare` is the value that the new one replaces, whose memory it may take. */
  get(key: number, make: (spare: Value | undefined) => Value): Value {
    const [oldest] = this.#kept.size === 2 && !this.#kept.has(key) ? this.#kept : [];
    if (oldest) this.#kept.delete(oldest[0]);
    if (!this.#kept.has(key)) this.made++;
    const value = this.#kept.get(key) ?? make(oldest?.[1]);
    this.#kept.delete(key);
    this.#kept.set(key, value);
    return value;
  }

  clear(): void {
    this.#kept.clear();
  }
}
