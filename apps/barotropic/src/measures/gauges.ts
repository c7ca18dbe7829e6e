// All that can be read from a state.

import { formatNumber, InputError, type Quantity, suggest } from "@rossby/core";
import { addTo, boundsOf, dot, largest } from "@rossby/core/internal";
import { raised } from "@rossby/fem/internal";
import { sparseCholesky } from "@rossby/linalg";
import type { Equations } from "../equations.ts";
import { once } from "../operators.ts";
import { forceGauge, type Instant } from "./forces.ts";
import { reattachmentGauge } from "./reattachment.ts";
import { transportSolver } from "./streamfunction.ts";

interface Reading<Value> extends Omit<Quantity, "name"> {
  of(state: FlowState): Value;
}

type Readings<Value> = Record<string, Reading<Value>>;

const reading = <Value>(
  description: string,
  units: string,
  of: (state: FlowState) => Value,
): Reading<Value> => ({ description, units, of });
const listed = (readings: Readings<unknown>): Quantity[] =>
  Object.entries(readings).map(([name, { description, units }]) => ({ name, description, units }));

/** The solvers that readings need, each made when it is first used. */
export class Gauges {
  readonly fields: Readings<Float64Array>;
  readonly diagnostics: Readings<number>;
  /** The streamfunction that is shown: the transport, if a depth is given. */
  readonly stream: "psi" | "transport";
  readonly forces: ReturnType<typeof forceGauge> | undefined;

  constructor(
    readonly equations: Equations,
    readonly hasPressure = true,
  ) {
    const { forces, depth } = equations.options;
    this.stream = depth === undefined ? "psi" : "transport";
    if (forces && !hasPressure)
      throw new InputError("need a pressure, which this scheme lacks.", { key: ["forces"] });
    this.forces = forces && forceGauge(equations, forces);
    this.fields = this.#fields();
    this.diagnostics = this.#diagnostics();
  }

  get quantities() {
    return { fields: listed(this.fields), diagnostics: listed(this.diagnostics) };
  }

  readonly transport = once(() => transportSolver(this.equations));

  /** ∫χᵢ χⱼ */
  readonly #linearMass = once(() => {
    const { linear, cells } = this.equations.pair;
    return sparseCholesky(
      linear.matrix([["value", "value", new Float64Array(cells.weights.length).fill(1)]]),
    );
  });

  /** v_x − u_y at the quadrature points [1/s]. */
  #curl(x: Float64Array): Float64Array {
    const [u, v] = this.equations.sample(x);
    return v.dx.map((slope, n) => slope - u.dy[n]);
  }

  #meanOf(values: Float64Array): number {
    const H = this.equations.depthSamples.value;
    return (
      this.equations.pair.cells.weights.reduce((sum, area, n) => sum + area * H[n] * values[n], 0) /
      this.equations.volume()
    );
  }

  /** With the part that balances f0, and with no mean unless an outflow sets its level. */
  #pressure(state: FlowState): Float64Array {
    const { options, absorbedRotation, boundaries, pair } = this.equations;
    const pressure = raised(options.mesh, this.equations.pressureOf(state.x));
    if (absorbedRotation !== 0) addTo(pressure, absorbedRotation, state.read("psi"));
    const level = boundaries.open ? 0 : this.#meanOf(pair.quadratic.sample(pressure).value);
    return pressure.map((value) => value - level);
  }

  #fields(): Readings<Float64Array> {
    const { equations } = this;
    const { flat, pair, options } = equations;
    return {
      ...(flat && {
        psi: reading("streamfunction", "m2 s-1", (state) =>
          state.read("transport").map((value) => value / flat),
        ),
      }),
      transport: reading("transport streamfunction", "m3 s-1", ({ x }) => this.transport()(x)),
      u: reading("eastward velocity", "m s-1", ({ x }) => equations.velocityOf(x)[0]),
      v: reading("northward velocity", "m s-1", ({ x }) => equations.velocityOf(x)[1]),
      speed: reading("speed", "m s-1", ({ x }) => {
        const [u, v] = equations.velocityOf(x);
        return u.map((east, n) => Math.sqrt(east * east + v[n] * v[n]));
      }),
      vorticity: reading("relative vorticity", "s-1", ({ x }) =>
        raised(options.mesh, this.#linearMass().solve(pair.linear.load({ value: this.#curl(x) }))),
      ),
      ...(this.hasPressure && {
        pressure: reading("pressure over density", "m2 s-2", (state) => this.#pressure(state)),
      }),
    };
  }

  #diagnostics(): Readings<number> {
    const { equations, stream } = this;
    const { reattachment } = equations.options;
    const { description: label, units } = this.fields[stream];
    const reach = reattachment && reattachmentGauge(equations, reattachment);
    return {
      kinetic_energy: reading(
        "mean kinetic energy",
        "m2 s-2",
        ({ x }) =>
          dot(equations.apply(equations.operators.mass(), x), x) / (2 * equations.volume()),
      ),
      enstrophy: reading("mean enstrophy", "s-2", ({ x }) =>
        this.#meanOf(this.#curl(x).map((curl) => (curl * curl) / 2)),
      ),
      max_speed: reading("largest speed", "m s-1", (state) => largest(state.read("speed"))),
      [`min_${stream}`]: reading(
        `${label}: least`,
        units,
        (state) => boundsOf(state.read(stream))[0],
      ),
      [`max_${stream}`]: reading(
        `${label}: largest`,
        units,
        (state) => boundsOf(state.read(stream))[1],
      ),
      ...(this.forces && {
        drag: reading("drag coefficient", "1", (state) => state.forces().drag),
        lift: reading("lift coefficient", "1", (state) => state.forces().lift),
      }),
      ...(reach && {
        reattachment_length: reading("reattachment length", "m", ({ x }) => reach(x)),
      }),
      ...(equations.boundaries.has("neumann-outflow") && {
        net_outflow: reading("outflow less inflow", "m3 s-1", ({ x }) =>
          equations.divergence(x).reduce((sum, each) => sum + each),
        ),
      }),
    };
  }

  /** Prepares to interpolate any field to a place in the water. */
  stencilAt(x: number, y: number): (values: ArrayLike<number>) => number {
    const { cells, quadratic } = this.equations.pair;
    const place = cells.locate(x, y);
    if (place) return quadratic.stencilAt(place);
    throw new InputError(`(${formatNumber(x, 6)}, ${formatNumber(y, 6)}) is not in the water.`);
  }
}

function named<Value>(readings: Readings<Value>, name: string): Reading<Value> {
  if (Object.hasOwn(readings, name)) return readings[name];
  throw new InputError(`There is no "${name}".`, { hint: suggest(name, Object.keys(readings)) });
}

/** A flow at one instant. Fields have a value at each point of the mesh, and then at the middle of each edge. */
export class FlowState {
  /** [u, v, p] */
  readonly x: Float64Array;
  readonly #gauges: Gauges;
  readonly #known = new Map<string, Float64Array>();
  readonly forces: () => { drag: number; lift: number };

  constructor(gauges: Gauges, instant: Instant) {
    this.x = instant.x;
    this.#gauges = gauges;
    this.forces = once(() => {
      if (gauges.forces) return gauges.forces(instant);
      throw new InputError("is missing.", { key: ["forces"] });
    });
  }

  read(field: string): Float64Array {
    const values = this.#known.get(field) ?? named(this.#gauges.fields, field).of(this);
    this.#known.set(field, values);
    return values.slice();
  }

  /** One diagnostic. */
  measure(name: string): number {
    return named(this.#gauges.diagnostics, name).of(this);
  }

  diagnose(): Record<string, number> {
    return Object.fromEntries(
      Object.keys(this.#gauges.diagnostics).map((name) => [name, this.measure(name)]),
    );
  }

  /** All the fields at a place [m]. */
  probe(x: number, y: number): Record<string, number> {
    const at = this.#gauges.stencilAt(x, y);
    return Object.fromEntries(
      Object.keys(this.#gauges.fields).map((name) => [name, at(this.read(name))]),
    );
  }

  /** The transport streamfunction on each island [m³/s], the largest island first. */
  islands(): number[] {
    const transport = this.read("transport");
    return this.#gauges.equations.options.mesh.loops
      .slice(1)
      .map(({ points }) => transport[points[0]]);
  }
}
