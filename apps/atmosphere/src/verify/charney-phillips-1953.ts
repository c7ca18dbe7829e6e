import { conicMap, hours, km, seededRandom } from "@rossby/core";
import { STANDARD_GRAVITY } from "@rossby/core/internal";
import type { Dataset } from "@rossby/io";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { optimalOverRelaxation, relaxOnce } from "@rossby/spectral/internal";
import { betaPlaneGrid, insideBorder } from "../map/grid.ts";
import { regionalModel } from "../regional/model.ts";
import type { RegionalOptions } from "../regional/options.ts";
import { channelGrid, errorInMiddle, K, L, PLANET } from "./channel.ts";
import { CHARNEY_PHILLIPS_1953 } from "./notes.ts";
import {
  madeUpWeather,
  mismatch,
  orderOf,
  resultsOf,
  SAMPLE,
  STARTS,
  skillOf,
  startingAt,
  stepped,
} from "./support.ts";

const toHeight = (psi: number) => (PLANET.f0 * psi) / STANDARD_GRAVITY;

function* mapChecks(): Generator<Check> {
  const { near } = checksOf("The map, true at 30° and 60°");
  const { cone, equator } = conicMap({
    parallels: [30, 60],
    longitude: 0,
    latitude: 45,
    x: 0,
    y: 0,
  });
  yield near("the cone's constant", cone, 0.71556, "published", 1e-5);
  yield near("distance of the equator (km)", equator / 1000, 11_423.4, "computed", 0.05);
}

/** A wind of 50 m/s along the diagonal carries the ripple that grows fastest, four points long in x and in y. */
function* stabilityChecks(): Generator<Check> {
  const { near, within } = checksOf("1: the limit of the step, in 50 m/s on 300 km");
  const [points, spacing, steps] = [61, km(300), 20];
  const grid = betaPlaneGrid({ nx: points, ny: points, spacing }, { ...PLANET, beta: 0 });
  const modelOf = () =>
    regionalModel({
      grid,
      heights: ({ x, y }) =>
        toHeight((50 * (y - x)) / -Math.SQRT2) +
        1e-7 * Math.cos((Math.PI * (x + y)) / (2 * spacing)),
    });
  const limit = modelOf().diagnose().step_limit;
  yield near("longest stable step (minutes)", limit / 60, 71, "published", 0.5);
  for (const length of [1, 4 / 3, 2]) {
    const model = modelOf();
    const amplitudeAfter = (count: number) => {
      const [middle, zeta] = [
        (points * points - 1) / 2,
        stepped(model, hours(length), count).read("vorticity"),
      ];
      return Math.hypot(zeta[middle], zeta[middle + 1]);
    };
    const [first, later] = [
      amplitudeAfter(length > 1 ? steps / 2 : 0),
      amplitudeAfter(length > 1 ? 2 : steps),
    ];
    const courant = (Math.SQRT2 * 50 * hours(length)) / spacing;
    const name = `growth a step, at ${Math.round(60 * length)} minutes`;
    yield courant > 1
      ? within(1e-3, name, Math.sqrt(later / first), Math.exp(Math.acosh(courant)), "exact")
      : within(0.04, name, (later / first) ** (1 / steps), 1, "exact");
  }
}

function* relaxationChecks(): Generator<Check> {
  for (const [a, alpha, factor] of [
    [1, 0.426022, 0.704088],
    [1.1, 0.314455, 0.3836],
  ]) {
    const { near, within } = checksOf(`2: optimal SOR on 19 × 19 points, a = ${a}`);
    const size = { nx: 19, ny: 19 };
    const problem = {
      ...size,
      weights: new Float64Array(19 * 19).fill(4 * (a - 1)),
      coupling: [[1]],
    };
    const omega = optimalOverRelaxation(problem);
    yield near("α", omega / (4 * a), alpha, "computed", 1e-6);
    const random = seededRandom(1);
    const error = insideBorder(size, 1).map((inner) => inner * random());
    const corrections = Array.from({ length: 401 }, () =>
      relaxOnce(
        problem,
        error,
        error.map(() => 0),
        omega,
      ),
    );
    yield within(
      0.005,
      "measured factor a sweep",
      (corrections[400] / corrections[200]) ** (1 / 200),
      factor,
      "computed",
    );
  }
}

function* agreementChecks(): Generator<Check> {
  const { near } = checksOf("3: six hours by different routes, relative to the change");
  const base = { grid: { longitude: 20, latitude: -50, nx: 17, ny: 13 }, heights: madeUpWeather };
  const levels = {
    equations: "multilevel",
    levels: [25_000, 55_000, 85_000],
    kappa: [6, 13],
  } as const;
  const [sor, jacobi] = (["sor", "jacobi"] as const).map((name) => ({
    solver: { name, tolerance: 1e-13 },
  }));
  type Change = Partial<RegionalOptions>;
  const routes: [string, Change, Change][] = [
    ["SOR against the sine transform", {}, sor],
    ["Jacobi against the sine transform", {}, jacobi],
    ["procedure A against B", {}, { procedure: "A" }],
    ["two levels: SOR against direct", { equations: "two-level" }, sor],
    ["three levels: coupled against modal", levels, { inversion: "coupled" }],
    ["the same, coupled by SOR", levels, { inversion: "coupled", ...sor }],
  ];
  for (const [name, common, change] of routes) {
    const [first, second] = [{}, change].map((each) =>
      regionalModel({ ...base, ...common, ...each }),
    );
    const start = first.read("height");
    const [a, b] = [first, second].map((model) => stepped(model, hours(0.5), 12).read("height"));
    yield near(name, mismatch(a, b, start), 0, "exact", 1e-9);
  }
}

function* waveChecks(): Generator<Check> {
  const { near, atMost } = checksOf("4: a Rossby wave at U − β/K², for a day");
  const [wind, amplitude] = [15, 5e6];
  const speed = wind - PLANET.beta / (K * K + L * L);
  const heightAt = (time: number) => (x: number, y: number) =>
    toHeight(amplitude * Math.sin(L * y) * Math.cos(K * (x - speed * time)) - wind * y);
  const errors = [8, 16, 32].map((cells) => {
    const model = regionalModel({
      grid: channelGrid(cells),
      heights: ({ x, y }) => heightAt(0)(x, y),
    });
    stepped(model, hours(8 / cells), 3 * cells);
    return errorInMiddle(cells, model.read("height"), heightAt(hours(24))) / toHeight(amplitude);
  });
  yield near("order", orderOf(errors), 2, "exact", 0.2);
  yield atMost(0.01, "relative error on 75 km", errors[2], 0, "exact");
}

// biome-ignore format: a table
const BAROTROPIC = [
  { name: "85°W", longitude: -85, r: { 12: [0.88, 0.85, 0.78], 24: [0.81, 0.75] }, ratio: 115 / 157 },
  { name: "0°E", longitude: 0, r: { 12: [0.93, 0.9, 0.79], 24: [0.86, 0.77] }, ratio: 83 / 171 },
];

function* barotropicChecks(dataset: Dataset): Generator<Check> {
  for (const { name, longitude, r, ratio } of BAROTROPIC) {
    const { near, atMost } = checksOf(`5: ERA5 at 500 hPa, barotropic, around 45°N ${name}`);
    const modelOf = (n: number) =>
      regionalModel({
        grid: { longitude, latitude: 45 },
        heights: startingAt(dataset, n),
      });
    const models = STARTS.map((_, n) => stepped(modelOf(n), hours(1), 24));
    for (const lead of [12, 24] as const) {
      for (const [n, reference] of r[lead].entries()) {
        const [{ changeCorrelation }] = skillOf(models[n], hours(lead));
        yield near(
          `r after ${lead} h from ${STARTS[n]}`,
          changeCorrelation,
          reference,
          "computed",
          0.06,
        );
      }
    }
    const total = (score: "changeError" | "observedChange") =>
      models.reduce((sum, model) => sum + skillOf(model, hours(12))[0][score], 0);
    yield atMost(
      1,
      "mean D̄ over mean X after 12 h",
      total("changeError") / total("observedChange"),
      ratio,
      "computed",
    );
  }
}

function* effortChecks(dataset: Dataset): Generator<Check> {
  const { within } = checksOf("2: SOR on ERA5, for corrections below 2⁻¹⁰ of the range");
  const sweeps = BAROTROPIC.map(({ longitude }) => {
    const model = regionalModel({
      grid: { longitude, latitude: 45 },
      heights: startingAt(dataset, 0),
      solver: { name: "sor", tolerance: 2 ** -10 },
    });
    return resultsOf(stepped(model, hours(1), 24)).counters.sweeps / 24;
  });
  yield within(
    0.25,
    "sweeps a step, mean of both grids",
    (sweeps[0] + sweeps[1]) / 2,
    13,
    "published",
  );
}

function* twoLevelChecks(dataset: Dataset): Generator<Check> {
  const references = { "two-level": [0.93, 0.86, 0.67], multilevel: [0.94, 0.87, 0.7] };
  for (const equations of ["two-level", "multilevel"] as const) {
    const kind = equations === "two-level" ? "nonlinear" : "linearised";
    const { near } = checksOf(`6: ERA5 interpolated to 700 hPa, two levels, ${kind}`);
    for (const [n, reference] of references[equations].entries()) {
      const model = regionalModel({
        grid: { longitude: 0, latitude: 45 },
        heights: startingAt(dataset, n),
        equations,
      });
      const [{ changeCorrelation }] = skillOf(stepped(model, hours(0.5), 24), hours(12), 70_000);
      yield near(`r after 12 h from ${STARTS[n]}`, changeCorrelation, reference, "computed", 0.06);
    }
  }
}

export const charneyPhillips1953: Paper = {
  name: "level-forecast",
  citation: "Charney and Phillips (1953), J. Meteor. 10, 71–99",
  notes: CHARNEY_PHILLIPS_1953,
  async *checks({ sample }) {
    for (const checks of [
      mapChecks,
      stabilityChecks,
      relaxationChecks,
      agreementChecks,
      waveChecks,
    ])
      yield* checks();
    const dataset = await sample?.(SAMPLE);
    if (!dataset) return;
    yield* barotropicChecks(dataset);
    yield* twoLevelChecks(dataset);
    yield* effortChecks(dataset);
  },
};
