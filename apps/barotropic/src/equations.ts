// The equations in space. A state is x = [u, v, p], and M dx/dt = F(x) with
//   F = ∫φ τ/ρ − (νK + γM) u − C u⊥ − N(u) u − G p     [m⁴/s²]
// for the velocity, and the divergence ∫χ ∇·(H u) [m³/s] for the pressure.

import { formatNumber, InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { addTo, boundsOf, dot, toPointSource } from "@rossby/core/internal";
import { type NodalPair, type Samples, type TaylorHood, taylorHood } from "@rossby/fem";
import { type MatrixBlock, Reduction } from "@rossby/fem/internal";
import type { SparseMatrix } from "@rossby/linalg";
import { Boundaries, nodesOfEdge } from "./boundaries.ts";
import { depthOf, extentOf, type MatrixPair, once, operatorsOf } from "./operators.ts";
import type { FlowOptions } from "./options.ts";

/** u and v in a vector that starts with them. */
const componentsOf = (x: Float64Array, nodes: number): NodalPair => [
  x.subarray(0, nodes),
  x.subarray(nodes, 2 * nodes),
];

import { windLoad } from "./wind.ts";

/** In a closed basin, the given velocities may fail to balance by this share of their flux. */
const IMBALANCE = 1e-3;

export interface Linearisation {
  /** Of the advection. */
  strength?: number;
  /** Whether to take the advecting velocity as known. */
  picard?: boolean;
  /** Gives ∂F/∂x − shift · M. */
  shift?: number;
}

function check(options: FlowOptions): void {
  requireKnownOptions(options, [
    "mesh",
    "friction",
    "depth",
    "planet",
    "wind",
    "nonlinear",
    "boundaries",
    "forces",
    "reattachment",
  ]);
  if (!options.friction) throw new InputError("is missing.", { key: ["friction"] });
  requireKnownOptions(options.friction, ["viscosity", "bottomDrag", "walls"], ["friction"]);
  requireNumber(options.friction.viscosity, "positive", ["friction", "viscosity"]);
  requireNumber(options.friction.bottomDrag ?? 0, "nonNegative", ["friction", "bottomDrag"]);
  for (const name of ["f0", "beta"] as const)
    if (options.planet) requireNumber(options.planet[name], "finite", ["planet", name]);
  if (!options.mesh?.loops) throw new InputError("must be a mesh.", { key: ["mesh"] });
  if (options.mesh.loops.filter(({ island }) => !island).length > 1)
    throw new InputError("must be in one piece.", { key: ["mesh"] });
}

export class Equations {
  readonly pair: TaylorHood;
  /** Of each component of the velocity. */
  readonly nodes: number;
  readonly size: number;
  readonly boundaries: Boundaries;
  /** H at the nodes [m], and its one value if the floor is flat. */
  readonly depth: Float64Array;
  readonly flat: number | undefined;
  readonly depthSamples: Samples;
  /** Over a flat floor with no outflow, f0 only adds f0 ψ to the pressure. It is then left out, since a linear pressure cannot balance it exactly. */
  readonly absorbedRotation: number;
  /** The largest |f| that is left [1/s], and the box's sides [m]. */
  readonly rotation: number;
  readonly sides: number[];
  readonly operators: ReturnType<typeof operatorsOf>;
  readonly wind: (time: number) => Float64Array;
  readonly steadyWind: boolean;
  #pattern: SparseMatrix | undefined;

  constructor(readonly options: FlowOptions) {
    check(options);
    this.pair = taylorHood(options.mesh);
    this.nodes = this.pair.quadratic.size;
    this.size = 2 * this.nodes + this.pair.linear.size;
    this.boundaries = new Boundaries(this.pair.cells, options);
    this.depth = depthOf(this.pair, options.depth);
    const [least, most] = boundsOf(this.depth);
    this.flat = least === most ? least : undefined;
    this.depthSamples = this.pair.quadratic.sample(this.depth);
    const extent = extentOf(this.pair);
    const { f0 = 0, beta = 0, middle = (extent[1][0] + extent[1][1]) / 2 } = options.planet ?? {};
    this.absorbedRotation = this.flat && !this.boundaries.open ? f0 : 0;
    const rotationAt = (y: number) => f0 - this.absorbedRotation + beta * (y - middle);
    this.rotation = Math.max(...extent[1].map((y) => Math.abs(rotationAt(y))));
    this.sides = extent.map(([low, high]) => high - low);
    this.operators = operatorsOf(this.pair, this.depthSamples, rotationAt);
    this.wind = windLoad(this.pair, options.wind);
    const { stressX = 0, stressY = 0 } = options.wind ?? {};
    this.steadyWind = [stressX, stressY].every(
      (part) => toPointSource(part).variation === "steady",
    );
    this.#requireBalance();
  }

  #requireBalance(): void {
    const given = this.boundaries.impose(new Float64Array(this.size), 0);
    if (this.boundaries.open || !given.some(Boolean)) return;
    const [u, v] = this.velocityOf(given);
    const [east, north] = this.operators
      .weakGradient()
      .map((part) => part.multiply(new Float64Array(part.columns).fill(1)));
    const inflow = dot(east, u) + dot(north, v);
    const flux = u.reduce(
      (sum, _, n) => sum + Math.hypot(u[n], v[n]) * Math.hypot(east[n], north[n]),
      0,
    );
    if (Math.abs(inflow) > IMBALANCE * flux)
      throw new InputError(`bring a net ${formatNumber(inflow)} m³/s into a closed basin.`, {
        key: ["boundaries"],
        hint: "Make one of them an outflow.",
      });
  }

  velocityOf(x: Float64Array): NodalPair {
    return componentsOf(x, this.nodes);
  }

  pressureOf(x: Float64Array): Float64Array {
    return x.subarray(2 * this.nodes);
  }

  /** The volume [m³]. */
  readonly volume = once(() => dot(this.pair.cells.weights, this.depthSamples.value));

  /** νK + γM */
  readonly friction = once(() => {
    const { viscosity, bottomDrag = 0 } = this.options.friction;
    return this.operators.stiffness().scaled(viscosity).plus(this.operators.mass(), bottomDrag);
  });

  readonly velocityUnknowns = once(() => this.boundaries.velocityUnknowns());

  /** Unless an outflow sets the pressure's level, it is 0 at the north-easternmost point that may serve. */
  #referencePoint(): number | undefined {
    if (this.boundaries.has("outflow")) return undefined;
    const { mesh } = this.options;
    const edges = this.boundaries.edgesWhere(
      (each) => each === "neumann-outflow" || !this.boundaries.open,
    );
    const rank = (point: number) => mesh.points[2 * point] + mesh.points[2 * point + 1];
    return edges
      .flatMap((edge) => nodesOfEdge(mesh, edge).filter((node) => node < mesh.pointCount))
      .reduce((best, point) => (rank(point) > rank(best) ? point : best));
  }

  /** The free unknowns of a state. Those of the pressure are in a unit that makes them about as large as a speed. */
  readonly unknowns = once(() => {
    const velocity = this.velocityUnknowns();
    const [index, factors] = [new Int32Array(this.size).fill(-1), new Float64Array(this.size)];
    index.set(velocity.index);
    factors.fill(1 + this.rotation * Math.max(...this.sides)).set(velocity.factors);
    const reference = this.#referencePoint();
    for (let point = 0, free = velocity.size; point < this.pair.linear.size; point++)
      if (point !== reference) index[2 * this.nodes + point] = free++;
    return new Reduction(index, factors);
  });

  #gradient(): MatrixPair {
    return this.boundaries.has("neumann-outflow")
      ? this.operators.gradient()
      : this.operators.weakGradient();
  }

  /** A matrix applied to u and to v. */
  apply(
    matrix: SparseMatrix,
    x: Float64Array,
    out: Float64Array = new Float64Array(2 * this.nodes),
  ): Float64Array {
    const targets = this.velocityOf(out);
    for (const [axis, part] of this.velocityOf(x).entries()) matrix.multiply(part, targets[axis]);
    return out;
  }

  /** Subtracts C u⊥, where u⊥ = (−v, u). */
  turn(force: Float64Array, x: Float64Array): void {
    if (this.rotation === 0) return;
    const [u, v] = this.velocityOf(this.apply(this.operators.coriolis(), x));
    const [east, north] = this.velocityOf(force);
    addTo(east, 1, v);
    addTo(north, -1, u);
  }

  /** Subtracts G p. */
  press(force: Float64Array, pressure: Float64Array, gradient = this.#gradient()): void {
    for (const [axis, part] of this.velocityOf(force).entries())
      addTo(part, -1, gradient[axis].multiply(pressure));
  }

  /** ∫χ ∇·(H u) */
  divergence(x: Float64Array): Float64Array {
    const sum = new Float64Array(this.pair.linear.size);
    for (const [axis, part] of this.velocityOf(x).entries())
      addTo(sum, -1, this.operators.weakGradient()[axis].multiplyTransposed(part));
    return sum;
  }

  readonly #samples = once(() => [0, 1].map(() => this.pair.quadratic.emptySamples()));

  /** u and v at the quadrature points, until the next call. */
  sample(x: Float64Array): Samples[] {
    return this.velocityOf(x).map((part, axis) =>
      this.pair.quadratic.sample(part, this.#samples()[axis]),
    );
  }

  /** ∫φ H (a·∇) b */
  advection([{ value: u }, { value: v }]: Samples[], carried: Samples[]): Float64Array {
    const H = this.depthSamples.value;
    const [out, value] = [new Float64Array(2 * this.nodes), new Float64Array(H.length)];
    for (const [axis, { dx, dy }] of carried.entries()) {
      for (let n = 0; n < H.length; n++) value[n] = H[n] * (u[n] * dx[n] + v[n] * dy[n]);
      this.pair.quadratic.load({ value }, this.velocityOf(out)[axis]);
    }
    return out;
  }

  get strength(): number {
    return Number(this.options.nonlinear ?? true);
  }

  /** The velocity's part of F, without the pressure. */
  force(x: Float64Array, time: number, strength = this.strength): Float64Array {
    const force = addTo(this.wind(time), -1, this.apply(this.friction(), x));
    this.turn(force, x);
    if (strength === 0) return force;
    const samples = this.sample(x);
    return addTo(force, -strength, this.advection(samples, samples));
  }

  /** F on the free unknowns, from its velocity's part without the pressure. That is overwritten. */
  residual(x: Float64Array, force: Float64Array): Float64Array {
    const whole = new Float64Array(this.size);
    this.press(force, this.pressureOf(x));
    whole.set(force);
    whole.set(this.divergence(x), 2 * this.nodes);
    return this.unknowns().reduce(whole);
  }

  /** The same matrix for u and for v. */
  diagonalBlocks(matrix: SparseMatrix, factor = 1): MatrixBlock[] {
    return [0, this.nodes].map((at) => ({ matrix, factor, row: at, column: at }));
  }

  /** factor · C u⊥ */
  coriolisBlocks(factor: number): MatrixBlock[] {
    const matrix = this.operators.coriolis();
    return [
      { matrix, factor: -factor, column: this.nodes },
      { matrix, factor, row: this.nodes },
    ];
  }

  /** The pressure's force, and the divergence. */
  readonly pressureBlocks = once((): MatrixBlock[] =>
    [0, 1].flatMap((axis) => [
      {
        matrix: this.#gradient()[axis],
        factor: -1,
        row: axis * this.nodes,
        column: 2 * this.nodes,
      },
      {
        matrix: this.operators.weakGradient()[axis].transpose(),
        factor: -1,
        row: 2 * this.nodes,
        column: axis * this.nodes,
      },
    ]),
  );

  #advectionBlocks(x: Float64Array, factor: number, picard: boolean): MatrixBlock[] {
    const { quadratic } = this.pair;
    const weighted = (values: Float64Array) => this.depthSamples.value.map((H, n) => H * values[n]);
    const samples = this.sample(x);
    const carrying = quadratic.matrix([
      ["value", "dx", weighted(samples[0].value)],
      ["value", "dy", weighted(samples[1].value)],
    ]);
    const shearing = (picard ? [] : samples).flatMap(({ dx, dy }, row) =>
      [dx, dy].map((slope, column) => ({
        ...{ factor, row: row * this.nodes, column: column * this.nodes },
        matrix: quadratic.matrix([["value", "value", weighted(slope)]]),
      })),
    );
    return [...this.diagonalBlocks(carrying, factor), ...shearing];
  }

  /** ∂F/∂x on the free unknowns. It always has the same pattern. */
  jacobian(
    x: Float64Array,
    { strength = this.strength, picard = false, shift = 0 }: Linearisation = {},
  ): SparseMatrix {
    const blocks = [
      ...this.diagonalBlocks(this.friction().plus(this.operators.mass(), shift), -1),
      ...this.coriolisBlocks(-1),
      ...this.pressureBlocks(),
      ...(strength === 0 || !x.some(Boolean) ? [] : this.#advectionBlocks(x, -strength, picard)),
    ];
    this.#pattern = this.unknowns().matrix(blocks, this.#pattern);
    return this.#pattern;
  }
}
