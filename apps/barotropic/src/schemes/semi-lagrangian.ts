// The scheme of Bermejo and Galán del Sastre: BDF2 along trajectories, then a pressure correction. With
// a = uⁿ and b = uⁿ⁻¹ at their departure points, and r the ratio of this step to the last,
//   (σ M + νK + γM) ũ = M ((1 + r) a − r²/(1 + r) b)/Δt − C ((1 + r) a − r b)⊥ − κ G pⁿ + ∫φ τ/ρ
//   L δ = −σ ∫χ ∇·(H ũ),     pⁿ⁺¹ = κ pⁿ + δ,     uⁿ⁺¹ = ũ − M⁻¹ G δ / σ,
// where σ = (1 + 2r)/((1 + r) Δt). The first step has r = 0, and is of first order.

import { InputError, requireKnownOptions } from "@rossby/core";
import { addTo, blend, largest } from "@rossby/core/internal";
import { upstreamValues } from "@rossby/fem";
import { Reduction } from "@rossby/fem/internal";
import { type SparseFactors, type SparseMatrix, sparseCholesky, sparseLU } from "@rossby/linalg";
import type { Equations } from "../equations.ts";
import { once } from "../operators.ts";
import { selfStart } from "./projection.ts";
import { type BarotropicScheme, Recent, type Stepping, type Stride } from "./scheme.ts";

/** The variants of `semiLagrangian`. */
export interface SemiLagrangianOptions {
  /** `implicit` allows longer steps, and needs more memory. Default: `explicit`. */
  coriolis?: "explicit" | "implicit" | undefined;
  /** Whether the velocity's step sees the last pressure: κ = 1. Default: true. */
  incremental?: boolean | undefined;
  /** Whether to clip interpolated velocities to those of their triangle. Default: true. */
  limiter?: boolean | undefined;
}

/** Of f Δt. Explicit Coriolis grows in coarse cells beyond about a third. */
const MOST_TURN = { explicit: 0.3, implicit: 1 };
const QUICK = { refinements: 0 };

/** Solves for the velocity's free unknowns. */
interface VelocitySolver {
  factors: SparseFactors;
  solve(force: Float64Array): Float64Array;
}

/** Where neither rotation nor slip couples u and v, one factor serves both. */
function velocitySolver(
  equations: Equations,
  matrix: SparseMatrix,
  turning: boolean,
  spare?: VelocitySolver,
): VelocitySolver {
  const unknowns = equations.velocityUnknowns();
  const coupled = turning || equations.boundaries.slips;
  const reduced = coupled
    ? unknowns.matrix([
        ...equations.diagonalBlocks(matrix),
        ...(turning ? equations.coriolisBlocks(1) : []),
      ])
    : new Reduction(unknowns.index.subarray(0, equations.nodes)).matrix([{ matrix }]);
  const factors =
    spare?.factors.refactor(reduced) ?? (turning ? sparseLU : sparseCholesky)(reduced);
  const free = new Float64Array(unknowns.size);
  const parts = coupled ? [free] : [free.subarray(0, factors.size), free.subarray(factors.size)];
  return {
    factors,
    solve(force) {
      unknowns.reduce(force, free);
      for (const part of parts) factors.solve(part, { ...QUICK, out: part });
      return unknowns.expand(free);
    },
  };
}

class SemiLagrangian implements Stepping {
  readonly parts = {};
  readonly mostCells = 2;
  readonly pressureLag = 0;
  readonly mostTurn: number;
  readonly #upstream: ReturnType<typeof upstreamValues>;
  readonly #viscous = new Recent<VelocitySolver>();
  readonly #implicit: boolean;

  constructor(
    readonly equations: Equations,
    readonly options: {
      [Name in keyof SemiLagrangianOptions]-?: NonNullable<SemiLagrangianOptions[Name]>;
    },
  ) {
    if (
      equations.boundaries.edgesWhere((each) => each !== "no-slip" && each !== "free-slip").length >
      0
    )
      throw new InputError("must all be walls with the semi-Lagrangian scheme.", {
        key: ["boundaries"],
        hint: "Use scheme: crank-nicolson.",
      });
    this.#upstream = upstreamValues(equations.pair.cells);
    this.mostTurn = MOST_TURN[options.coriolis];
    this.#implicit = options.coriolis === "implicit" && equations.rotation > 0;
  }

  get factorisations(): number {
    return this.#viscous.made && this.#viscous.made + 2;
  }

  begin(x: Float64Array): void {
    if (x.some(Boolean)) selfStart(this.equations, x);
  }

  readonly #inertia = once(() =>
    velocitySolver(this.equations, this.equations.operators.mass(), false),
  );

  /** L is singular, so δ is 0 at the first point. */
  readonly #poisson = once(() => {
    const unknowns = new Reduction(
      new Int32Array(this.equations.pair.linear.size).map((_, point) => point - 1),
    );
    const factors = sparseCholesky(
      unknowns.matrix([{ matrix: this.equations.operators.pressureStiffness() }]),
    );
    return (source: Float64Array) => unknowns.expand(factors.solve(unknowns.reduce(source), QUICK));
  });

  /** A velocity at the points from which the nodes came in some time, carried by uⁿ + share · (uⁿ − uⁿ⁻¹). */
  #departed(
    level: Float64Array,
    duration: number,
    x: Float64Array,
    previous: Float64Array,
    share: number,
  ): Float64Array {
    const { equations } = this;
    const out = level.slice(0, 2 * equations.nodes);
    if (equations.strength === 0) return out;
    const velocity = equations.velocityOf(
      blend(new Float64Array(out.length), 1 + share, x, -share, previous),
    );
    this.#upstream(
      equations.velocityOf(level),
      { velocity, duration, limited: this.options.limiter },
      equations.velocityOf(out),
    );
    return out;
  }

  #force(
    x: Float64Array,
    previous: Float64Array,
    { time, step, last }: Stride,
    r: number,
  ): Float64Array {
    const { equations } = this;
    const a = this.#departed(x, step, x, previous, r / 2);
    const b = r > 0 ? this.#departed(previous, step + last, x, previous, (r - 1) / 2) : a;
    const mixed = blend(
      new Float64Array(a.length),
      (1 + r) / step,
      a,
      (-r * r) / ((1 + r) * step),
      b,
    );
    const force = addTo(
      equations.wind(time + step),
      1,
      equations.apply(equations.operators.mass(), mixed),
    );
    if (!this.#implicit) equations.turn(force, blend(mixed, 1 + r, a, -r, b));
    if (this.options.incremental) equations.press(force, equations.pressureOf(x));
    return force;
  }

  advance(x: Float64Array, previous: Float64Array, stride: Stride): Float64Array | undefined {
    const { equations } = this;
    const r = stride.last > 0 ? stride.step / stride.last : 0;
    const sigma = (1 + 2 * r) / ((1 + r) * stride.step);
    const force = this.#force(x, previous, stride, r);
    if (!(largest(force) < 1e100)) return undefined;
    const viscous = this.#viscous.get(sigma, (spare) =>
      velocitySolver(
        equations,
        equations.friction().plus(equations.operators.mass(), sigma),
        this.#implicit,
        spare,
      ),
    );
    const next = new Float64Array(x.length);
    next.set(viscous.solve(force));
    const delta = this.#poisson()(equations.divergence(next).map((value) => -sigma * value));
    equations.press(force.fill(0), delta);
    addTo(next, 1 / sigma, this.#inertia().solve(force));
    blend(
      equations.pressureOf(next),
      Number(this.options.incremental),
      equations.pressureOf(x),
      1,
      delta,
    );
    return next;
  }
}

/** For large closed basins on triangles. Its matrices are small and constant. */
export function semiLagrangian(options: SemiLagrangianOptions = {}): BarotropicScheme {
  requireKnownOptions(options, ["coriolis", "incremental", "limiter"], ["scheme"]);
  const { coriolis = "explicit", incremental = true, limiter = true } = options;
  if (!Object.hasOwn(MOST_TURN, coriolis))
    throw new InputError("must be explicit or implicit.", { key: ["scheme", "coriolis"] });
  return {
    name: "semi-lagrangian",
    stepping: (equations) => new SemiLagrangian(equations, { coriolis, incremental, limiter }),
  };
}
