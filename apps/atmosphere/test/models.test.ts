import { conicMap, hours, km, scoresOf, seededRandom } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import { betaPlaneGrid, hemisphereModel, regionalModel, sphereModel } from "../src/index.ts";
import { lambertGrid } from "../src/map/grid.ts";
import { madeUpWeather as heights, stepped } from "../src/verify/support.ts";

const minus = (a, b) => a.map((value, n) => value - b[n]);
const G = 9.80665;

function changeOf(model, steps = 4, step = 1200) {
  const start = model.read("height");
  return minus(stepped(model, step, steps).read("height"), start);
}

const lambert = (side) => ({ longitude: 100, latitude: 48 * side, nx: 15, ny: 12 });
const polar = (side) => ({
  hemisphere: side > 0 ? "north" : "south",
  nx: 17,
  ny: 14,
  spacing: km(800),
  longitude: 30,
});
const THREE = { equations: "multilevel", levels: [25_000, 55_000, 85_000] };

/** Each with its vertical motion, if it has any. */
const BUILDERS = [
  [
    "barotropic A",
    (side) =>
      regionalModel({ grid: lambert(side), heights, procedure: "A", solver: { name: "sor" } }),
  ],
  [
    "two levels",
    (side) =>
      regionalModel({
        grid: lambert(side),
        heights,
        equations: "two-level",
        subcycle: { steps: 3 },
      }),
    "w",
  ],
  [
    "three moving levels",
    (side) => regionalModel({ grid: lambert(side), heights, ...THREE, frameRate: 2e-6 }),
    "w",
  ],
  [
    "a region over the pole",
    (side) =>
      regionalModel({ grid: { ...lambert(side), latitude: 72 * side, spacing: km(450) }, heights }),
  ],
  ["a hemisphere", (side) => hemisphereModel({ grid: polar(side), heights, method: "A" }), "omega"],
  [
    "the sphere",
    (side) =>
      sphereModel({
        grid: { nx: 28, ny: 17 },
        heights: (place) => heights(place) * (1 + (side * place.lat) / 9000),
      }),
  ],
];

describe.each(BUILDERS)("%s", (_, build, vertical) => {
  test("mirrors the north in the south", () => {
    const [north, south] = [1, -1].map(build);
    const [ny, nx] = north.catalogue.axes.slice(-2).map(({ values }) => values.length);
    const flipped = (values) =>
      values.map((_, n) => values[n + (ny - 1 - 2 * (Math.floor(n / nx) % ny)) * nx]);
    const change = changeOf(north);
    expect(largest(change)).toBeGreaterThan(1);
    expect(relativeError(flipped(changeOf(south)), change)).toBeLessThan(1e-7);
    if (vertical)
      expect(relativeError(flipped(south.read(vertical)), north.read(vertical))).toBeLessThan(1e-7);
  });

  test("goes on bit for bit from a saved state, whatever was read in between", () => {
    const [unbroken, first, second] = [1, 1, 1].map(build);
    stepped(first, 1200, 4);
    for (const { name } of first.catalogue.fields) first.read(name);
    stepped(second, 700, 2).restore(first.save());
    expect(stepped(second, 1200, 3).save()).toEqual(stepped(unbroken, 1200, 7).save());
  });

  test("throws when the step is far too long", () => {
    expect(() => stepped(build(1), hours(60), 60)).toThrow(/blew up at step \d+, time .* CFL/);
  });
});

describe.each([1e-4, -1e-4])("on a β-plane with f0 = %d", (f0) => {
  const [spacing, nx, ny, beta] = [km(100), 101, 21, 1.6e-11];
  const grid = betaPlaneGrid({ nx, ny, spacing }, { f0, beta });
  const [k, l] = [(2 * Math.PI) / km(4000), Math.PI / km(2000)];
  const middle = 10 * nx + 50;
  /** In the middle ψ is zero and rises eastward, at 1 m/s. */
  const flow =
    (windAt) =>
    ({ x, y, p }) =>
      (f0 / G) *
        ((Math.sin(l * y) * Math.sin(k * (x - km(5000)))) / k - windAt(p) * (y - km(1000))) +
      (1e5 - p) / 7;

  test("a wave moves at U − β/K², which has the signs of the Jacobian and of f", () => {
    for (const wind of [0, 12]) {
      const speed = wind - beta / (k * k + l * l);
      const options = { grid, heights: flow(() => wind) };
      const barotropic = [
        regionalModel(options),
        regionalModel({ ...options, ...THREE }),
        regionalModel({ ...options, equations: "two-level" }),
      ];
      for (const model of [
        ...barotropic,
        hemisphereModel({
          ...options,
          alpha: [1e-9, 1e-9, 1e-9, 1e-9],
          solver: { name: "direct" },
        }),
      ])
        expect((-G * changeOf(model, 1, 10)[middle]) / (10 * f0 * speed)).toBeCloseTo(1, 1);
    }
  });

  test("air rises where it flows poleward in a westerly shear, as the omega equation says", () => {
    const [shear, kappa, depth] = [10, 8, G * 6151.8];
    const options = {
      grid: betaPlaneGrid({ nx, ny, spacing }, { f0, beta: 0 }),
      heights: flow((p) => (shear * (70_000 - p)) / 40_000),
      levels: [30_000, 70_000],
    };
    const tie = (1.0313e-4 * 1e-4 * kappa) / depth;
    const rise = ((kappa / G) * f0 * shear * 2 * (k * k + l * l)) / (k * k + l * l + 2 * tie);
    expect(
      regionalModel({ ...options, equations: "multilevel" }).read("w")[middle] / rise,
    ).toBeCloseTo(1, 1);
    const ownTie = (1e-8 * kappa) / ((G * 40_000) / 7);
    const share = (k * k + l * l + 2 * tie) / (k * k + l * l + 2 * ownTie);
    expect(
      regionalModel({ ...options, equations: "two-level" }).read("w")[middle] / (rise * share),
    ).toBeCloseTo(100 / 64, 1);
    const omega = hemisphereModel({ ...options, alpha: [4 * spacing ** 2 * tie, 1e-9] }).read(
      "omega",
    )[middle];
    expect(omega / ((-rise * G * 40_000 * tie) / (kappa * 1e-8))).toBeCloseTo(1, 1);
  });
});

describe("the regional model", () => {
  test("has a grid anywhere outside the tropics, whose map keeps angles", () => {
    for (const latitude of [23.5, -31, 45, 61, -66, 90]) {
      const grid = lambertGrid({ longitude: 175, latitude });
      const { project, factor } = conicMap(grid.projection);
      expect(grid.latitude[(grid.nx * grid.ny - 1) / 2]).toBeCloseTo(latitude, 9);
      for (const n of [0, 30, grid.nx * grid.ny - 1]) {
        const [lon, lat] = [grid.longitude[n], grid.latitude[n]];
        const stretch = (east, north) =>
          Math.hypot(...minus(project(lon + east, lat + north), project(lon - east, lat - north))) /
          (2e-3 * 111_194.93);
        expect(stretch(0, 1e-3)).toBeCloseTo(factor(lat), 6);
        expect(stretch(1e-3 / Math.cos((lat * Math.PI) / 180), 0)).toBeCloseTo(grid.factor[n], 6);
      }
    }
  });

  test("keeps q where air enters, and changes it where air leaves", () => {
    const model = regionalModel({ grid: lambert(1), heights });
    const start = model.save().q;
    const change = minus(stepped(model, 1800, 3).save().q, start);
    expect([change[5 * 15] === 0, change[5 * 15 + 14] === 0]).toEqual([true, false]);
  });

  test("forecasts a wave far better in a frame that moves with it", () => {
    // ψ of a wave 6 in solid rotation at w, which travels at c. Only the edges are wrong.
    const [w, c, radian] = [6e-6, (6e-6 * 54 - 2 * 7.2921e-5) / 56, Math.PI / 180];
    const at =
      (time) =>
      ({ lon, lat }) =>
        5500 -
        (7.2921e-5 * w * (6.371e6 * Math.sin(lat * radian)) ** 2) / G +
        500 *
          Math.cos(lat * radian) ** 6 *
          Math.sin(lat * radian) ** 2 *
          Math.cos(6 * (lon * radian - c * time));
    const grid = { longitude: 0, latitude: 45, nx: 31, ny: 21, spacing: km(150) };
    const exact = regionalModel({ grid, heights: at(hours(12)) }).read("height");
    const [fixed, moving] = [0, c].map((frameRate) =>
      largest(
        minus(
          stepped(regionalModel({ grid, heights: at(0), frameRate }), 1800, 24).read("height"),
          exact,
        ),
      ),
    );
    expect(moving).toBeLessThan(fixed / 8);
  });

  test("errs less with an extrapolated φ than with a frozen one, and inverts less often with both", () => {
    const [every, extrapolated, frozen] = [
      undefined,
      { steps: 3 },
      { steps: 3, between: "frozen" },
    ].map((subcycle) => regionalModel({ grid: lambert(1), heights, subcycle }));
    const exact = changeOf(every, 31);
    expect(relativeError(changeOf(extrapolated, 31), exact)).toBeLessThan(
      relativeError(changeOf(frozen, 31), exact) / 5,
    );
    expect(
      [every, extrapolated, frozen].map((model) => model.conclude().results.counters.inversions),
    ).toEqual([31, 12, 10]);
  });
});

test("a lone low turns with the Earth, and drifts west", () => {
  const low = ({ lon, lat }) =>
    5500 - 10 * Math.exp(-((lon - 90) ** 2 + 2 * (lat - 45) ** 2) / 200);
  const onMap = regionalModel({ grid: { longitude: 90, latitude: 45 }, heights: low });
  for (const model of [onMap, sphereModel({ grid: { ny: 36 }, heights: low })]) {
    expect(model.probe(90, 45).vorticity).toBeGreaterThan(0);
    stepped(model, hours(1), 12);
    expect(model.probe(80, 45).height).toBeLessThan(model.probe(100, 45).height - 1);
  }
});

test("the sphere follows a Haurwitz wave, whichever way it turns", () => {
  for (const rotation of [7e-5, -7e-5]) {
    const wave = { wavenumber: 3, amplitude: 4e-6, rotation: 2e-6 };
    const model = sphereModel({
      grid: { nx: 60, ny: 36 },
      planet: { rotation },
      deformationRadius: km(3000),
      initial: { wave },
    });
    expect(stepped(model, hours(1), 24).diagnose().error_l2).toBeLessThan(0.005);
  }
});

test("the sphere's heights and threads", () => {
  const [one, two] = [1, 2].map((threads) => sphereModel({ grid: { ny: 40 }, heights, threads }));
  expect(one.probe(33, 51).height).toBeCloseTo(heights({ lon: 33, lat: 51, p: 50_000 }), 0);
  expect(Math.min(one.probe(0, 45).u, one.probe(0, -45).u)).toBeGreaterThan(10);
  expect(changeOf(two)).toEqual(changeOf(one));
  two.dispose();
});

test("scores obey D̄² = X² + Y² − 2rXY, and leave out points with no weight", () => {
  const random = seededRandom(4);
  const [start, forecast, observed, weights] = [0, 1, 2, 3].map(() =>
    Float64Array.from({ length: 50 }, random),
  );
  const scores = scoresOf({ start, forecast: forecast.with(0, 1e9), observed }, weights.with(0, 0));
  const { changeError, observedChange: x, forecastChange: y, changeCorrelation: r } = scores;
  expect(changeError ** 2).toBeCloseTo(x * x + y * y - 2 * r * x * y, 12);
  expect(scores.error).toBeLessThan(1);
  const shifted = scoresOf(
    { start, forecast: observed.map((value) => value + 2), observed },
    weights,
  );
  expect([
    shifted.error,
    shifted.changeError,
    shifted.changeCorrelation,
    shifted.correlation,
  ]).toEqual([2, 0, 1, 1].map((value) => expect.closeTo(value, 12)));
});
