import { type SphereTransport, type SphereWind, sphereTransport } from "@rossby/advection";
import { type Field, type FieldInput, type Parts, toSource } from "@rossby/core";
import { sumOfFrames } from "@rossby/core/internal";
import { type SphereSolver, sphereSolver } from "@rossby/spectral";
import { type Globe, requireFiniteOn, type SphereOptions } from "./options.ts";

/** Returns a function that adds a multiple of the forcing at some time to a field. */
function forcingOn({ space, points }: Globe, forcing: FieldInput) {
  const source = toSource(forcing);
  const sampler = source.sampler(points);
  let latest = { time: Number.NaN, values: new Float64Array() as Float64Array };
  function valuesAt(given: number): Float64Array {
    const time = source.variation === "steady" ? 0 : given;
    if (time !== latest.time)
      latest = {
        time,
        values: requireFiniteOn(points, sumOfFrames(source.framesAt(time), sampler), [
          "forcing",
          "q",
        ]),
      };
    return latest.values;
  }
  valuesAt(0);
  return (field: Field, weight: number, time: number): void => {
    const values = valuesAt(time);
    for (let j = 0, n = 0; j < space.ny; j++)
      for (let i = 0, at = field.index(0, j); i < space.nx; i++)
        field.values[at++] += weight * values[n++];
  };
}

/** qⁿ⁺¹(x) = qⁿ(x_d) + ½Δt [sⁿ⁺¹(x) + sⁿ(x_d)], and then ψ and the wind from q. */
export class Stepper {
  q: Field;
  readonly psi: Field;
  wind: SphereWind;
  /** The wind's steepest gradient [1/s]. */
  shear = 0;
  #spare: Field;
  #earlier: SphereWind;
  readonly #lastStep = new Float64Array(1);
  readonly #transport: SphereTransport;
  readonly #solve: SphereSolver;
  readonly #force: ReturnType<typeof forcingOn> | undefined;

  constructor(globe: Globe, q: Float64Array, { trajectories, forcing }: SphereOptions) {
    const { space, froude, rotation } = globe;
    const wind = () => ({ u: space.create(), v: space.create() });
    [this.q, this.#spare, this.psi] = [space.create().write(q), space.create(), space.create()];
    [this.wind, this.#earlier] = [wind(), wind()];
    this.#transport = sphereTransport(space, trajectories);
    this.#solve = sphereSolver(space, froude, (theta) => 2 * rotation * Math.sin(theta));
    this.#force = forcing?.q === undefined ? undefined : forcingOn(globe, forcing.q);
    this.invert();
  }

  get parts(): Parts {
    return {
      q: this.q,
      earlierU: this.#earlier.u,
      earlierV: this.#earlier.v,
      lastStep: this.#lastStep,
    };
  }

  /** Zero before the first step. */
  get lastStep(): number {
    return this.#lastStep[0];
  }

  invert(): void {
    this.#solve(this.psi, this.q);
    this.shear = this.#transport.windOf(this.wind, this.psi);
  }

  advance(step: number, time: number): void {
    const earlier = this.lastStep > 0 ? { ...this.#earlier, age: this.lastStep } : undefined;
    this.#force?.(this.q, step / 2, time);
    this.#transport.carry(this.#spare, this.q, this.wind, step, earlier);
    this.#force?.(this.#spare, step / 2, time + step);
    [this.q, this.#spare] = [this.#spare, this.q];
    [this.wind, this.#earlier] = [this.#earlier, this.wind];
    this.#lastStep[0] = step;
    this.invert();
  }
}
