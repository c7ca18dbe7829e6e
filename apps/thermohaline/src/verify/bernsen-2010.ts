import { SVERDRUP, type TimeModel, years } from "@rossby/core";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { thermohalineOcean } from "../ocean.ts";
import { equilibriumOf, ratioCheck, type Solved } from "./figures.ts";
import { BERNSEN_2010 } from "./notes.ts";
import { spinUpBasin } from "./oceans.ts";

// biome-ignore format: a table
const UNKNOWNS = [[16, 15_648], [32, 64_544], [64, 262_176]];

/** By another program, under a rigid lid: the extremes of the two streamfunctions [Sv] and the mean temperature. */
const WINDS = [
  {
    label: "the wind as printed",
    stress: 0.1,
    overturning: [11.1, -14.5],
    barotropic: [21.1, -24.3],
    mean: 6.24,
  },
  {
    label: "the wind reversed",
    stress: -0.1,
    overturning: [14.85, -4.69],
    barotropic: [24.3, -21.1],
    mean: 6.3,
  },
];

function* flowChecks(wind: (typeof WINDS)[number], solved: Solved): Generator<Check> {
  const name = `The equilibrium at 16² × 16, with ${wind.label}`;
  const { within, near } = checksOf(name);
  for (const [field, share] of [
    ["overturning", 0.1],
    ["barotropic", 0.05],
  ] as const) {
    for (const [n, end] of (["largest", "least"] as const).entries())
      yield within(share, `${end} ${field} ψ (Sv)`, solved[field][end], wind[field][n], "computed");
  }
  yield within(
    0.02,
    "mean temperature (°C)",
    solved.diagnostics.mean_temperature,
    wind.mean,
    "computed",
  );
  yield near("mean surface heat flux (W/m²)", solved.diagnostics.heat_flux, 0, "exact", 1e-6);
  yield ratioCheck(name, solved, 12.5);
}

/** An inner iteration costs about as much as a residual, which the paper's inner iterations call. */
function* costChecks(
  n: number,
  { counters }: Solved,
  steps: number,
  calls: number,
): Generator<Check> {
  const { atMost } = checksOf(
    `The cost at ${n}² × 16, to a far tighter tolerance than the paper's`,
  );
  yield atMost(300, "Newton steps", counters.newtonSteps, steps);
  yield atMost(
    4e5,
    "F calls and inner solves",
    counters.residuals + counters.dynamicsSolves,
    calls,
  );
}

function overturningAfter(model: TimeModel, span: number): number {
  while (model.time < years(span)) model.step(model.stableStep());
  return model.diagnose().overturning_max / SVERDRUP;
}

function driftCheck({ ocean, x, overturning }: Solved, span: number): Check {
  const drift =
    overturningAfter(ocean.model({ from: x, acceleration: 2 }), span) - overturning.largest;
  return checksOf("The stepper, from the equilibrium").near(
    `change of overturning in ${span} years (Sv)`,
    drift,
    0,
    "exact",
    0.01,
  );
}

function arrivalCheck({ ocean, overturning }: Solved): Check {
  const reached = overturningAfter(ocean.model({ acceleration: 8 }), 5000);
  return checksOf("The stepper, from rest").within(
    0.01,
    "overturning after 5000 years (Sv)",
    reached,
    overturning.largest,
    "exact",
  );
}

export const bernsen2010: Paper = {
  name: "newton-krylov-spinup",
  citation:
    "Bernsen, Dijkstra, Thies and Wubs (2010), J. Comput. Phys., doi:10.1016/j.jcp.2010.07.015",
  notes: BERNSEN_2010,
  async *checks({ full }) {
    for (const [n, count] of UNKNOWNS)
      yield checksOf("The unknowns").near(
        `at ${n}² × 16`,
        thermohalineOcean(spinUpBasin(n)).unknowns,
        count,
        "published",
        0,
      );
    const printed = equilibriumOf(spinUpBasin(16));
    yield* flowChecks(WINDS[0], printed);
    yield* costChecks(16, printed, 145, 1.4e5);
    yield driftCheck(printed, full ? 100 : 2);
    if (!full) return;
    yield* flowChecks(WINDS[1], equilibriumOf(spinUpBasin(16, WINDS[1].stress)));
    yield* costChecks(32, equilibriumOf(spinUpBasin(32)), 125, 2.5e5);
    yield arrivalCheck(printed);
  },
};
