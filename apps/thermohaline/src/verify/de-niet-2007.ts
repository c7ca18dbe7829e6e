import { branches, homotopy, krylovRamping } from "@rossby/continuation";
import { finish } from "@rossby/core";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { thermohalineOcean } from "../ocean.ts";
import { equilibriumOf, ratioCheck } from "./figures.ts";
import { DE_NIET_2007 } from "./notes.ts";
import { DISSIPATION, doubleGyre, FORMULA_WIND, overturningBasin } from "./oceans.ts";

/** For each grid, the largest streamfunction [Sv] and the iterations of one linear solve. */
// biome-ignore format: a table
const GYRES = [[25, 22.53, 7], [50, 23.01, 9], [100, 23.14, 11], [125, 23.15, 8]];

function* gyreChecks([n, transport, iterations]: number[]): Generator<Check> {
  const { within, atMost } = checksOf(`A: the double gyre, ${n}² × 12`);
  const { barotropic, counters } = equilibriumOf(doubleGyre(n));
  yield within(
    n === 25 ? 0.02 : 0.01,
    "largest barotropic ψ (Sv)",
    barotropic.largest,
    transport,
    "published",
  );
  yield atMost(25, "iterations of all Newton steps", counters.iterations, iterations);
}

/** One layer of n² cells, reflected in the middle latitude: v and the pressure change sign. */
function mirrored(x: Float64Array, n: number): Float64Array {
  const [row, heights] = [2 * (n - 1), 2 * (n - 1) ** 2];
  return x.map((_, at) =>
    at < heights
      ? (at % 2 ? -1 : 1) * x[at + (n - 2 - 2 * Math.floor(at / row)) * row]
      : -x[at + (n - 1 - 2 * Math.floor((at - heights) / n)) * n],
  );
}

/** The connected branch's mirror image leads to the isolated one, which is followed back to its fold. */
function* foldChecks(): Generator<Check> {
  const [n, high, low] = [100, 1600, 290];
  const oceanAt = (viscosity: number) => thermohalineOcean(doubleGyre(n, viscosity, 1));
  const thinning = (share: number) => oceanAt(high * (low / high) ** share).problem;
  const connected = finish(
    krylovRamping(thinning, oceanAt(high).spinUp().x, { stride: 0.125, tolerance: 1e-4 }),
  );
  const isolated = homotopy(oceanAt(low).problem, mirrored(connected.x, n));
  const options = { from: low, to: 450, step: 0.2, stability: false };
  let fold = Number.NaN;
  for (const { parameter, bifurcation } of branches(
    (value) => oceanAt(value).problem,
    isolated.x,
    options,
  )) {
    if (bifurcation?.kind !== "fold") continue;
    fold = parameter;
    break;
  }
  const { within } = checksOf("A: the isolated branch, 100² × 1");
  yield within(0.05, "viscosity at its fold (m²/s)", fold, 320, "published");
  yield within(0.01, "the same, by another program", fold, 328, "computed");
}

function* overturningChecks(n: number, published: number): Generator<Check> {
  const name = `B: wind and buoyancy, ${n}² × 16`;
  const { within } = checksOf(name);
  const solved = equilibriumOf(overturningBasin(n));
  yield within(0.1, "largest overturning (Sv)", solved.overturning.largest, published, "published");
  yield ratioCheck(name, solved, 20);
}

function* formulaWindChecks(): Generator<Check> {
  const { within } = checksOf("B: 16² × 16, with the wind of A in place of the observed one");
  const { overturning, barotropic } = equilibriumOf({
    ...overturningBasin(16),
    wind: FORMULA_WIND,
  });
  yield within(0.03, "largest overturning (Sv)", overturning.largest, 12.79, "computed");
  yield within(0.03, "largest barotropic ψ (Sv)", barotropic.largest, 26.1, "computed");
  yield within(0.03, "least barotropic ψ (Sv)", barotropic.least, -22.8, "computed");
}

/** The second figure depends on a scale that the paper omits, and is missed with that of its authors' later program. */
function* mixingChecks(): Generator<Check> {
  const { within } = checksOf("C: mixing, 16² × 16");
  const [weak, energetic] = [undefined, { dissipation: DISSIPATION }].map(
    (energy) => equilibriumOf(overturningBasin(16, { vertical: 2e-5, energy })).overturning.largest,
  );
  yield within(0.2, "overturning at K0 = 2e-5 m²/s (Sv)", weak, 6.8, "published");
  yield within(0.5, "what energy-based mixing adds (Sv)", energetic - weak, 1.5, "published");
}

export const deNiet2007: Paper = {
  name: "thermohaline-continuation",
  citation:
    "de Niet, Wubs, Terwisscha van Scheltinga and Dijkstra (2007), J. Comput. Phys. 227, 654–679",
  notes: DE_NIET_2007,
  async *checks({ full }) {
    for (const gyre of GYRES.slice(0, full ? undefined : 2)) yield* gyreChecks(gyre);
    yield* overturningChecks(16, 12.12);
    if (!full) return;
    yield* formulaWindChecks();
    yield* foldChecks();
    yield* mixingChecks();
    yield* overturningChecks(32, 11.64);
  },
};
