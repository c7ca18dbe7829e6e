import { type Axis, type Clock, formatLength, formatNumber, type TimeModel } from "@rossby/core";
import {
  centredJacobian,
  centredLaplacian,
  STANDARD_GRAVITY,
  steepestSlope,
} from "@rossby/core/internal";
import { levelModes } from "@rossby/spectral/internal";
import { type Flow, type Output, timeModel } from "../atmosphere.ts";
import { pressureAxis } from "../heights.ts";
import { insideBorder } from "../map/grid.ts";
import { requireBounded, stepWithin, windDiagnostics } from "../map/guard.ts";
import { layoutOf } from "../map/output.ts";
import { stretchingMatrix } from "../vertical.ts";
import { type Advection, type Tendency, type TendencySolver, tendencySolver } from "./methods.ts";
import { type HemisphereOptions, type HemisphereSetup, setupOf } from "./options.ts";

/** A sweep over all K levels costs this many times K sweeps over one (Yee 1971). */
const COUPLED_COST = 1.25;
/** Scores count the points beyond this latitude [degrees]. */
const SCORED_FROM = 25;

/** V_k = −J(ψ_k, ∇²ψ_k + f) and T_k = −J(ψ_k, ψ_{k+1}), each with its m². The next call overwrites them. */
function advectionOf({ grid, start, bottom }: HemisphereSetup): (psi: Float64Array) => Advection {
  const { factor: m, coriolis } = grid;
  const size = m.length;
  const squares = insideBorder(grid, 1).map((inner, n) => inner * m[n] ** 2);
  const [vorticity, thickness, carried] = [0, 1, 2].map(() => new Float64Array(start.length));
  return (psi) => {
    centredLaplacian(grid, carried, psi);
    for (let at = 0; at < psi.length; at++)
      carried[at] = m[at % size] ** 2 * carried[at] + coriolis[at % size];
    centredJacobian(grid, vorticity, carried, psi);
    carried.set(psi.subarray(size));
    carried.set(bottom, psi.length - size);
    centredJacobian(grid, thickness, carried, psi);
    for (let at = 0; at < psi.length; at++) {
      vorticity[at] *= squares[at % size];
      thickness[at] *= squares[at % size];
    }
    return { vorticity, thickness };
  };
}

const noTendency = ({ start }: HemisphereSetup): Tendency => ({
  chi: new Float64Array(start.length),
  scaledW: new Float64Array(start.length),
});

/** The fields of the present ψ. They have a solver of their own, and leave the run as it is. */
function outputsOf(setup: HemisphereSetup, psi: Float64Array, on: Axis): Output[] {
  const { grid, f0, ties, thickness: step } = setup;
  const size = grid.nx * grid.ny;
  const advect = advectionOf(setup);
  let solve: TendencySolver | undefined;
  function tendency() {
    solve ??= tendencySolver(grid, ties, "B");
    const [found, advection] = [noTendency(setup), advect(psi)];
    solve(found, advection);
    return { ...found, ...advection };
  }
  /** ω = (Δp/f0) a_k (T_k − χ_{k+1} + χ_k) */
  function omega(): Float64Array {
    const { chi, thickness } = tendency();
    return chi.map(
      (rate, at) =>
        (step / f0) * ties[Math.floor(at / size)] * (thickness[at] + rate - (chi[at + size] ?? 0)),
    );
  }
  const toHeight = (values: Float64Array) => values.map((value) => (f0 * value) / STANDARD_GRAVITY);
  const vorticity = () =>
    centredLaplacian(grid, psi.slice(), psi).map(
      (value, at) => grid.factor[at % size] ** 2 * value,
    );
  const below = pressureAxis(
    "interface",
    "pressure half a layer below each level",
    setup.interfaces,
  );
  return [
    { name: "height", description: "height", units: "m", on, read: () => toHeight(psi) },
    {
      name: "omega",
      description: "rate of change of pressure",
      units: "Pa s-1",
      on: below,
      read: omega,
    },
    {
      name: "vorticity",
      description: "vorticity",
      units: "s-1",
      on,
      optional: true,
      read: vorticity,
    },
    {
      name: "psi",
      description: "streamfunction",
      units: "m2 s-1",
      on,
      optional: true,
      read: () => psi.slice(),
    },
    {
      name: "tendency",
      description: "height tendency",
      units: "m s-1",
      on,
      optional: true,
      read: () => toHeight(tendency().chi),
    },
  ];
}

function conclusionOf(
  { ties, method }: HemisphereSetup,
  [tendencies, planarSweeps, coupledSweeps]: Float64Array,
) {
  const eigenvalues = levelModes(stretchingMatrix(ties)).map(({ value }) => value);
  const radii = eigenvalues.map((value) => value ** -0.5);
  const work = planarSweeps + COUPLED_COST * ties.length * coupledSweeps;
  const effort =
    work > 0 ? `, each the work of ${formatNumber(work / tendencies)} sweeps over one level` : "";
  return {
    results: { radii, eigenvalues, counters: { tendencies, planarSweeps, coupledSweeps, work } },
    findings: [
      {
        name: "radii",
        label: "Radii of the vertical modes",
        value: radii,
        text: radii.map(formatLength).join(", "),
      },
      {
        name: "work",
        label: `Method ${method}`,
        value: work,
        text: `${tendencies} tendencies${effort}`,
      },
    ],
  };
}

function flowOf(setup: HemisphereSetup, given: HemisphereOptions["heights"], clock: Clock): Flow {
  const { grid } = setup;
  const { nx, spacing, factor: m, latitude } = grid;
  const [psi, halfway] = [setup.start.slice(), setup.start.slice()];
  const tendency = noTendency(setup);
  const counters = new Float64Array(3);
  const advect = advectionOf(setup);
  const solve = tendencySolver(grid, setup.ties, setup.method, setup.solver);
  const inner = insideBorder(grid, 1);
  const level = pressureAxis("level", "pressure", setup.levels);
  const outputs = outputsOf(setup, psi, level);
  const toRate = m.map((each) => each ** 2 / (Math.SQRT2 * spacing));
  const wind = () => steepestSlope(grid, psi, m);
  /** The step at which m |v| Δt/d is √2. */
  const limit = () => 1 / steepestSlope(grid, psi, toRate);
  const firstLimit = limit();

  function chiOf(flow: Float64Array): Float64Array {
    const { planar, coupled } = solve(tendency, advect(flow));
    counters[0]++;
    counters[1] += planar;
    counters[2] += coupled;
    return tendency.chi;
  }

  return {
    name: "hemisphere",
    layout: layoutOf(grid),
    outputs,
    diagnostics: windDiagnostics(wind, limit),
    notices: [],
    analysed: {
      ...{ heights: given, read: setup.read, start: setup.heights, forecast: outputs[0].read },
      level,
      areas: [
        {
          name: `${setup.f0 > 0 ? "north" : "south"} of ${SCORED_FROM}°${setup.f0 > 0 ? "N" : "S"}`,
          weights: insideBorder(grid).map(
            (inside, n) => inside * Number(Math.abs(latitude[n]) > SCORED_FROM),
          ),
        },
      ],
    },
    stableStep: () => stepWithin(limit()),
    /** ψ^(n+½) = (the mean of the four neighbours) + ½Δt χ(ψⁿ), and ψⁿ⁺¹ = ψⁿ + Δt χ(ψ^(n+½)). */
    advance(step) {
      const first = chiOf(psi);
      for (let at = 0; at < psi.length; at++) {
        if (!inner[at % inner.length]) continue;
        halfway[at] =
          (psi[at - 1] + psi[at + 1] + psi[at - nx] + psi[at + nx]) / 4 + (step / 2) * first[at];
      }
      const second = chiOf(halfway);
      for (let at = 0; at < psi.length; at++) psi[at] += step * second[at];
      requireBounded(wind(), clock, step, firstLimit);
    },
    parts: () => ({ psi, ...tendency, counters }),
    conclude: () => conclusionOf(setup, counters),
  };
}

/** The multilevel model of Yee (1971), on a polar stereographic grid with fixed edges. */
export const hemisphereModel = (options: HemisphereOptions): TimeModel =>
  timeModel((clock) => flowOf(setupOf(options), options.heights, clock));
