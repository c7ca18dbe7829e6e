// The tailored block factorisation of de Niet et al. (2007). Its sums down each column, for p and w, are part of
// the operators. The tracers are taken as buoyancy and salinity, because only the first acts on the flow and the mixing.
import { arraySpace, bestEffort, gmres, type LinearMap } from "@rossby/linalg";
import type { Gauges } from "../barotropic.ts";
import type { Equations, Parts } from "../equations.ts";
import { Flow } from "../operators/flow.ts";
import { addTransport } from "../operators/tracers.ts";
import { baroclinicInverse, barotropicInverse, Factoriser, tracerJacobians } from "./blocks.ts";
import { keptFor } from "./patterns.ts";

/** The work within the preconditioner. */
export interface InnerCounters {
  /** Solves with the momentum block, and iterations on the buoyancy's Schur complement. */
  dynamicsSolves: number;
  innerIterations: number;
}

export interface Linearisation {
  equations: Equations;
  gauges: Gauges;
  state: Parts;
  shift: number;
  /** The product with J − shift M. */
  action: LinearMap<Float64Array>;
  counters: InnerCounters;
}

const INNER = { tolerance: 0.01, maxIterations: 200, restart: 200 };

/** Given the flow that the momentum equations alone ask for, finds the tracers, and adds the flow that they drive. */
function tracerStage(
  { equations, gauges, state, shift, action, counters }: Linearisation,
  baroclinic: LinearMap<Float64Array>,
): (out: Float64Array, b: Float64Array) => void {
  const { sector, cells, size, physics } = equations;
  const { gravity, thermalExpansion, halineContraction } = physics.water;
  const create = (length: number) => new Float64Array(length);
  const buoyancy = equations.buoyancyOf(state.tracers, create(cells));
  const { active, passive } = tracerJacobians(equations, state, buoyancy, shift);
  const [activeInverse, passiveInverse] = [active, passive].map((matrix, n) =>
    keptFor(sector, `tracer factors ${n}`, () => new Factoriser()).inverseOf(matrix),
  );
  const flow = new Flow(sector);
  const [force, driven] = [create(state.velocity.length), create(state.velocity.length)];
  const [change, left, right] = [create(cells), create(size), create(cells)];

  /** Sets `driven` to minus the sheared flow that a buoyancy drives. */
  function drive(anomaly: Float64Array): void {
    equations.addPressureForce(force.fill(0), undefined, anomaly);
    baroclinic(driven, force);
    counters.dynamicsSolves++;
  }
  const solveSchur = gmres(
    arraySpace(cells),
    (out, anomaly) => {
      drive(anomaly);
      active.multiply(anomaly, out);
      for (let n = 0; n < driven.length; n++) driven[n] = -driven[n];
      addTransport(out, flow.set(driven), buoyancy, 0);
    },
    { ...INNER, preconditioner: activeInverse },
  );
  function findLeft(out: Float64Array, b: Float64Array): Float64Array[] {
    action(left, out);
    for (let n = size - 2 * cells; n < size; n++) left[n] = b[n] - left[n];
    return equations.partsOf(left).tracers;
  }

  return (out, b) => {
    const {
      velocity,
      height,
      tracers: [temperature, salinity],
    } = equations.partsOf(out);
    equations.buoyancyOf(findLeft(out, b), right);
    counters.innerIterations += bestEffort(solveSchur)(change.fill(0), right).iterations;
    drive(change);
    for (let n = 0; n < velocity.length; n++) velocity[n] -= driven[n];
    // Over a flat bottom the surface takes up the depth mean of the buoyancy's pressure.
    const { nz, dz, depth, faces } = sector;
    for (let n = 0; n < cells; n++) {
      const k = n % nz;
      height[(n - k) / nz] +=
        (change[n] * dz[k] * (depth - faces[k] - dz[k] / 2)) / (gravity * depth);
      temperature[n] = change[n] / (gravity * thermalExpansion);
    }
    gauges.level(height, equations.partsOf(b).height);
    passiveInverse(salinity, findLeft(out, b)[1]);
    for (let n = 0; n < cells; n++)
      temperature[n] += (halineContraction / thermalExpansion) * salinity[n];
  };
}

/** An approximate inverse of J − shift M in SI units. It lasts until the next is made for a grid of this size. */
export function tailoredPreconditioner(linearisation: Linearisation): LinearMap<Float64Array> {
  const { equations, gauges, state, shift, counters } = linearisation;
  const factoriser = keptFor(equations.sector, "barotropic factors", () => new Factoriser());
  const baroclinic = baroclinicInverse(equations, state, shift);
  const barotropic = barotropicInverse(equations, state, shift, gauges, factoriser);
  const tracers = state.tracers.length > 0 ? tracerStage(linearisation, baroclinic) : undefined;
  return (out, b) => {
    const [solution, right] = [equations.partsOf(out.fill(0)), equations.partsOf(b)];
    baroclinic(solution.velocity, right.velocity.slice());
    barotropic(solution, right);
    counters.dynamicsSolves++;
    tracers?.(out, b);
  };
}
