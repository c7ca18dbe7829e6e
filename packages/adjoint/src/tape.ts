// An explicit stepper only takes tendencies and linear combinations. A record of those is its tangent-linear
// model when it is played forwards, and its adjoint when it is played backwards.
import { InputError } from "@rossby/core";
import type { Stepper, Stepping, System } from "@rossby/integrators";

/** A system's tendency L, linearised about the states that `keep` has kept. */
export interface Linearisation<Vector, Base> extends Pick<System<Vector>, "create" | "combine"> {
  /** Copies what is needed of a state whose tendency has just been taken. It may overwrite `spare`. */
  keep(state: Vector, spare: Base | undefined): Base;
  /** out = L′ change */
  tangent(out: Vector, change: Vector, base: Base): void;
  /** sum += L′ᵀ weight */
  adjoint(sum: Vector, weight: Vector, base: Base): void;
  /** What the system does to its state after each step, if anything. It must be linear and symmetric. */
  filter?(vector: Vector): void;
}

interface Combination<Vector> {
  out: Vector;
  weights: readonly number[];
  inputs: readonly Vector[];
}

type Operation<Vector, Base> =
  Combination<Vector> | { out: Vector; input: Vector; base: Base } | { filtered: Vector };

export class Tape<Vector extends object, Base> {
  /** Give this to the model. It steps as the one that it was made of does. */
  readonly stepper: Stepper;
  /** While this is set, steps are recorded. */
  linearisation: Linearisation<Vector, Base> | undefined;
  #stepping: Stepping<Vector> | undefined;
  #state: Vector | undefined;
  #operations: Operation<Vector, Base>[] = [];
  readonly #spares: Base[] = [];
  /** The change or the weight that goes with each of the stepper's vectors. One that has none has zero. */
  readonly #shadows = new Map<Vector, Vector>();
  readonly #unused: Vector[] = [];

  constructor(stepper: Stepper) {
    this.stepper = {
      ...stepper,
      bind: <V>(system: System<V>) => this.#bind(stepper, system as never) as never,
    };
  }

  #noteTendency(out: Vector, input: Vector): void {
    if (this.linearisation)
      this.#operations.push({
        out,
        input,
        base: this.linearisation.keep(input, this.#spares.pop()),
      });
  }

  #bind(stepper: Stepper, system: System<Vector>): Stepping<Vector> {
    const stepping = stepper.bind<Vector>({
      ...system,
      combine: (out, weights, inputs) => {
        if (this.linearisation)
          this.#operations.push({ out, weights: [...weights], inputs: [...inputs] });
        system.combine(out, weights, inputs);
      },
      tendency: (out, state, time) => {
        system.tendency(out, state, time);
        this.#noteTendency(out, state);
      },
    });
    if (stepper.exponential || stepping.friction || stepping.stretch !== undefined)
      throw new InputError(`${stepper.name} has no adjoint.`, {
        key: ["time", "stepper"],
        hint: "Use a plain Runge-Kutta or Adams-Bashforth stepper.",
      });
    this.#stepping = stepping;
    const advance: Stepping<Vector>["advance"] = (state, slope, time, step) => {
      this.#state = state;
      this.#noteTendency(slope, state);
      stepping.advance(state, slope, time, step);
      if (this.linearisation?.filter) this.#operations.push({ filtered: state });
    };
    return Object.assign(Object.create(stepping), { advance });
  }

  /** The state, and what the stepper carries to the next step. It is known once a step has been taken. */
  get carried(): Vector[] {
    return [this.#state as Vector, ...(this.#stepping?.history?.vectors ?? [])];
  }

  /** Ends a stretch of the record, and gives it. */
  cut(): Operation<Vector, Base>[] {
    const operations = this.#operations;
    this.#operations = [];
    return operations;
  }

  #take(linear: Linearisation<Vector, Base>): Vector {
    return this.#unused.pop() ?? linear.create();
  }

  /** The shadow of a vector, which starts at zero. */
  shadowOf(vector: Vector, linear: Linearisation<Vector, Base>): Vector {
    const known = this.#shadows.get(vector);
    if (known) return known;
    const shadow = this.#take(linear);
    linear.combine(shadow, [0], [shadow]);
    this.#shadows.set(vector, shadow);
    return shadow;
  }

  /** Gives each of some vectors the shadow of the one in its place among others, and drops all the rest. */
  rename(from: readonly Vector[], to: readonly Vector[]): void {
    const kept = from.map((vector) => this.#shadows.get(vector));
    this.#unused.push(...[...this.#shadows.values()].filter((shadow) => !kept.includes(shadow)));
    this.#shadows.clear();
    for (const [n, shadow] of kept.entries()) if (shadow) this.#shadows.set(to[n], shadow);
  }

  /** Carries changes forwards through a stretch, which is then spent. */
  playForwards(operations: Operation<Vector, Base>[], linear: Linearisation<Vector, Base>): void {
    const of = (vector: Vector) => this.shadowOf(vector, linear);
    for (const operation of operations) {
      if ("filtered" in operation) linear.filter?.(of(operation.filtered));
      else if ("weights" in operation)
        linear.combine(of(operation.out), operation.weights, operation.inputs.map(of));
      else {
        linear.tangent(of(operation.out), of(operation.input), operation.base);
        this.#spares.push(operation.base);
      }
    }
  }

  /** Shares the weight of a combination among its inputs. One that has none yet, and counts once, takes the vector itself. */
  #share(
    { weights, inputs }: Combination<Vector>,
    weight: Vector,
    linear: Linearisation<Vector, Base>,
  ): void {
    const heir = inputs.findIndex(
      (input, n) =>
        weights[n] === 1 &&
        !this.#shadows.has(input) &&
        inputs.indexOf(input) === inputs.lastIndexOf(input),
    );
    for (const [n, input] of inputs.entries()) {
      const known = this.#shadows.get(input);
      const shadow = known ?? (n === heir ? weight : this.#take(linear));
      if (known) linear.combine(shadow, [1, weights[n]], [shadow, weight]);
      else if (n !== heir) linear.combine(shadow, [weights[n]], [weight]);
      this.#shadows.set(input, shadow);
    }
    if (heir < 0) this.#unused.push(weight);
  }

  /** Carries weights backwards through a stretch, which is then spent. */
  playBackwards(operations: Operation<Vector, Base>[], linear: Linearisation<Vector, Base>): void {
    for (const operation of operations.toReversed()) {
      if ("filtered" in operation) {
        linear.filter?.(this.shadowOf(operation.filtered, linear));
        continue;
      }
      if ("base" in operation) this.#spares.push(operation.base);
      const weight = this.#shadows.get(operation.out);
      if (!weight) continue;
      this.#shadows.delete(operation.out);
      if ("weights" in operation) this.#share(operation, weight, linear);
      else {
        linear.adjoint(this.shadowOf(operation.input, linear), weight, operation.base);
        this.#unused.push(weight);
      }
    }
  }
}
