import { branches, quadraticSystem } from "@rossby/continuation";
import { days, hours, SVERDRUP } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { rectangleMesh } from "@rossby/mesh";
import { type Check, type CheckOptions, checksOf, type Paper } from "@rossby/runner";
import { BarotropicModel } from "../model.ts";
import { semiLagrangian } from "../schemes/semi-lagrangian.ts";
import { builtIn, stepTo } from "./common.ts";
import { steadyState } from "./laboratory.ts";
import { manufacturedError } from "./manufactured.ts";
import { BERMEJO } from "./notes.ts";
import { smallBasin } from "./small-basin.ts";

const ERRORS = { explicit: [2.88e-2, 7.69e-3, 2.13e-3], implicit: [4.15e-2, 1.64e-2, 4.88e-3] };
const [RELIEF, WIND] = ["etopo20.cdf", "trenberth_wind_stress_4deg.nc"];

function* order(): Iterable<Check> {
  const mesh = rectangleMesh({ nx: 32, ny: 32 });
  for (const coriolis of ["explicit", "implicit"] as const) {
    const { within, atLeast } = checksOf(`Order in time, with ${coriolis} Coriolis force`);
    const counts = [10, 20, 40];
    const errors = counts.map((count) =>
      manufacturedError(mesh, semiLagrangian({ coriolis }), Array(count).fill(1 / count)),
    );
    for (const [n, count] of counts.entries())
      yield within(0.25, `error after ${count} steps`, errors[n], ERRORS[coriolis][n], "computed");
    yield atLeast(1.7, "order", Math.log2(errors[1] / errors[2]), 2, "exact");
  }
}

function lorenz(): Check {
  const quadratic = new Float64Array(27);
  [quadratic[9 + 2], quadratic[18 + 1]] = [-1, 1];
  const family = (r: number) =>
    quadraticSystem({
      constant: new Float64Array(3),
      linear: Float64Array.of(-10, 10, 0, r, -1, 0, 0, 0, -8 / 3),
      quadratic,
    });
  const hopf = [...branches(family, [Math.sqrt(24), Math.sqrt(24), 9], { from: 10, to: 30 })].find(
    ({ bifurcation }) => bifurcation?.kind === "hopf",
  );
  return checksOf("Lorenz's system").near(
    "r at the Hopf point",
    hopf?.parameter ?? Number.NaN,
    470 / 19,
    "exact",
    1e-6,
  );
}

function* transports(name: string, transport: Float64Array): Iterable<Check> {
  const { within } = checksOf(name);
  const [least, largest] = boundsOf(transport).map((value) => value / SVERDRUP);
  yield within(0.2, "subtropical gyre [Sv]", largest, 37, "computed");
  yield within(0.2, "subpolar gyre [Sv]", least, -41, "computed");
}

/** The reference is a linear solution by finite differences. */
async function* atlantic({ full, sample }: CheckOptions): AsyncIterable<Check> {
  const files = [await sample?.(RELIEF), await sample?.(WIND)];
  if (!files.every(Boolean)) return;
  const real = [
    `geometry.relief={ file: ${RELIEF}, variable: ROSE }`,
    "geometry.region.islands=flood",
    "mesh={ size: 160 km, grade: 50 km }",
    `wind={ stressX: { file: ${WIND}, variable: taux }, stressY: { file: ${WIND}, variable: tauy }, annualMean: true, density: 1000 }`,
  ];
  const linear = await builtIn("barotropic-atlantic", [...real, "nonlinear=false"], sample);
  yield* transports(
    "The Atlantic, steady and linear",
    steadyState(linear.equations).read("transport"),
  );
  if (!full) return;
  const { equations, scheme } = await builtIn("barotropic-atlantic", real, sample);
  const model = stepTo(
    new BarotropicModel(equations, { scheme, statistics: { start: days(60) } }),
    hours(2),
    days(120),
  );
  yield* transports(
    "The Atlantic in time: the mean of days 60 to 120",
    model.read("transport_streamfunction"),
  );
}

export const bermejo: Paper = {
  name: "semi-lagrangian-fem",
  citation:
    "Bermejo and Galán del Sastre, Long-term behavior of the wind stress circulation of a numerical North Atlantic Ocean circulation model",
  notes: BERMEJO,
  async *checks(options) {
    yield* order();
    yield lorenz();
    yield* atlantic(options);
    yield* smallBasin(options.full);
  },
};
