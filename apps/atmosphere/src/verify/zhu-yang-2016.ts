import { sphereTransport, type TrajectoryKind } from "@rossby/advection";
import { hours, km, SphereSpace, Workspace } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { Dataset } from "@rossby/io";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { sphereLaplacian, sphereSolver } from "@rossby/spectral";
import { type HaurwitzWave, haurwitz } from "../sphere/haurwitz.ts";
import { sphereModel } from "../sphere/model.ts";
import { ZHU_YANG_2016 } from "./notes.ts";
import { largestGap, orderOf, SAMPLE, STARTS, skillOf, startingAt, stepped } from "./support.ts";

/** The unit sphere, which turns once in a unit of time, with F = 1. */
const OMEGA = 2 * Math.PI;
const UNIT = { planet: { radius: 1, rotation: OMEGA }, deformationRadius: 1 };
const SIZES = [16, 32, 64, 128];

const waveOf = (wavenumber: number, share: number): HaurwitzWave => ({
  wavenumber,
  amplitude: share * OMEGA,
  rotation: 0.1 * OMEGA,
});
const spaceOf = (ny: number) => new SphereSpace(new Workspace(), { nx: 2 * ny, ny, radius: 1 });

function errorsOf(wave: HaurwitzWave, ny: number, trajectories: TrajectoryKind) {
  const model = sphereModel({ ...UNIT, grid: { ny }, initial: { wave }, trajectories, threads: 1 });
  return stepped(model, 4 / (3 * ny), (3 * ny) / 4).diagnose();
}

/** Errors for each size, by programs in numpy. */
// biome-ignore format: a table
const WAVES = [
  { wave: waveOf(4, 0.1), trajectories: "cartesian", error_l2: [5.92e-2, 1.53e-2, 3.75e-3, 9.24e-4] },
  { wave: waveOf(4, 0.1), trajectories: "angular", error_l2: [6.25e-2, 1.6e-2, 3.88e-3, 9.52e-4] },
  { wave: waveOf(1, 0.05), trajectories: "cartesian", error_l2: [1.02e-3, 2.6e-4, 6.59e-5, 1.66e-5], error_max: [1.33e-3, 3.2e-4, 7.91e-5, 2e-5] },
  { wave: waveOf(1, 0.05), trajectories: "angular", error_max: [2.89e-3, 1.66e-3, 6.89e-4, 3.22e-4] },
] as const;

function* waveChecks(): Generator<Check> {
  for (const { wave, trajectories, ...references } of WAVES) {
    const { within, atLeast } = checksOf(
      `Rossby-Haurwitz wave ${wave.wavenumber}, ${trajectories} trajectories`,
    );
    const found = SIZES.map((ny) => errorsOf(wave, ny, trajectories));
    for (const [norm, label] of [
      ["error_l2", "L2"],
      ["error_max", "largest"],
    ] as const) {
      const errors = found.map((each) => each[norm]);
      const table: readonly number[] =
        (references as Record<string, readonly number[]>)[norm] ?? [];
      for (const [n, reference] of table.entries())
        yield within(1 / 3, `${label} error, ${SIZES[n]} rows`, errors[n], reference, "computed");
      if (norm === "error_l2" || trajectories === "cartesian")
        yield atLeast(1.8, `order of the ${label} error`, orderOf(errors), 2, "published");
    }
  }
}

function* inversionChecks(): Generator<Check> {
  const { near, within } = checksOf("The Helmholtz solver");
  const wave = haurwitz(waveOf(4, 0.1), OMEGA, 1);
  const planetary = (theta: number) => 2 * OMEGA * Math.sin(theta);
  for (const [ny, reference] of [
    [32, 2.54e-3],
    [64, 6.33e-4],
    [128, 1.58e-4],
  ]) {
    const space = spaceOf(ny);
    const [field, q] = [space.create(), space.sample(wave.q(0))];
    sphereSolver(space, 1, planetary)(field, field.write(q));
    const psi = field.read();
    yield within(
      0.01,
      `largest error in ψ, ${ny} rows`,
      largestGap(psi, space.sample(wave.psi(0))),
      reference,
      "computed",
    );
    // On 128 rows, the operator magnifies the round-off in ψ to 1e-10 beside the poles.
    if (ny > 64) continue;
    const background = space.sample((_, theta) => planetary(theta));
    const back = sphereLaplacian(space, psi).map((zeta, n) => zeta - psi[n] + background[n]);
    yield near(
      "the operator after its inverse",
      largestGap(back, q) / boundsOf(q)[1],
      0,
      "exact",
      1e-10,
    );
  }
}

/** The error of interpolation between the last row and the pole, where the stencils reach across it. */
function polarError(ny: number): number {
  const space = spaceOf(ny);
  const transport = sphereTransport(space, "angular");
  const valueAt = (lambda: number, theta: number) =>
    Math.cos(theta) * Math.cos(lambda) + Math.sin(theta);
  const [east, north] = [0.3 * space.dLambda, 0.4 * space.dTheta];
  const fieldOf = (values: (lambda: number, theta: number) => number) =>
    space.create().write(space.sample(values));
  // In a calm the midpoints are the points themselves, and the extrapolated wind is minus the earlier one.
  const calm = { u: space.create(), v: space.create() };
  const earlier = { u: fieldOf((_, theta) => east * Math.cos(theta)), v: fieldOf(() => north) };
  const out = space.create();
  transport.carry(out, fieldOf(valueAt), calm, 1, { ...earlier, age: 0.5 });
  const exact = space.sample((lambda, theta) => valueAt(lambda + east, theta + north));
  return largestGap(out.read().subarray(-space.nx), exact.subarray(-space.nx));
}

function* smallChecks(): Generator<Check> {
  const { near, within } = checksOf("Interpolation, solid rotation and forcing");
  yield near(
    "order of interpolation at the pole",
    orderOf([32, 64].map(polarError)),
    4,
    "exact",
    0.1,
  );
  const solid = waveOf(1, 0);
  yield near(
    "solid rotation, angular: error",
    errorsOf(solid, 32, "angular").error_max,
    0,
    "exact",
    1e-13,
  );
  const errors = [32, 64].map((ny) => errorsOf(solid, ny, "cartesian").error_l2);
  yield within(1 / 3, "the same, cartesian, 32 rows", errors[0], 2.3e-6, "computed");
  yield near("its order", orderOf(errors), 3, "computed", 0.2);
  // A uniform source adds a constant to ψ, and leaves the wind as it is.
  const [free, forced] = [
    undefined,
    (_lon: number, _lat: number, time: number) => 2 + 3 * time,
  ].map((q) =>
    stepped(
      sphereModel({
        ...UNIT,
        grid: { ny: 16 },
        initial: { wave: waveOf(1, 0.05) },
        forcing: { q },
      }),
      0.1,
      10,
    ).read("q"),
  );
  yield near(
    "a source linear in time: error",
    largestGap(
      forced,
      free.map((q) => q + 3.5),
    ),
    0,
    "exact",
    1e-12,
  );
}

function* weatherChecks(dataset: Dataset): Generator<Check> {
  for (const n of [0, 1]) {
    const { atMost } = checksOf(
      `ERA5 at 500 hPa, 24 hours from ${STARTS[n]}: error over persistence's`,
    );
    const model = sphereModel({
      grid: { ny: 96 },
      deformationRadius: km(1200),
      heights: startingAt(dataset, n),
      threads: 1,
    });
    for (const { area, error, persistenceError } of skillOf(
      stepped(model, hours(0.5), 48),
      hours(24),
    ))
      yield atMost(1, area, error / persistenceError, 1, "exact");
  }
}

export const zhuYang2016: Paper = {
  name: "sphere-semi-lagrangian",
  citation: "Zhu and Yang (2016), Applied Mathematics 7, 2296–2306",
  notes: ZHU_YANG_2016,
  async *checks({ sample }) {
    for (const checks of [waveChecks, inversionChecks, smallChecks]) yield* checks();
    const dataset = await sample?.(SAMPLE);
    if (dataset) yield* weatherChecks(dataset);
  },
};
