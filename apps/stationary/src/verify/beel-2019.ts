// The tests of Beel, Kim, Jiang and Song (2019), with εs = 0.05 and εm = 6e-5.

import { type Mesh, type PointCloud, pointCloud, rectangleMesh, triangulate } from "@rossby/mesh";
import { type Check, checksOf, judge, type Paper } from "@rossby/runner";
import { collocateGyre, type MeshfreeOptions } from "../schemes/meshfree.ts";
import {
  derivativesOf,
  type Factor,
  type Flow,
  gyreOf,
  sineSquared,
  stommelFlow,
  westernLayer,
} from "./exact.ts";
import { BEEL_2019 } from "./notes.ts";

const STOMMEL = 0.05;
const MUNK = 6e-5;

interface Test {
  lx: number;
  munk: number;
  flow: Flow;
}

const stommelTest = (): Test => ({ lx: 1, munk: 0, flow: stommelFlow(STOMMEL) });
const munkTest = (across: Factor): Test => ({
  lx: 3,
  munk: MUNK,
  flow: [[across, sineSquared(Math.PI)]],
});

/** A grid of n points to a unit of length, less the one that would be shared. */
const uniform = ({ lx }: Test, n: number): Mesh =>
  rectangleMesh({ nx: lx * n - 1, ny: n - 1, lx, pattern: "quadrilaterals" });

const irregular = ({ lx }: Test, size: number): Mesh =>
  triangulate(
    [
      [0, 0],
      [lx, 0],
      [lx, 1],
      [0, 1],
    ],
    { size },
  );

/** The relative nodal errors e₂ and e∞. */
function errorsOf(
  { munk, flow }: Test,
  cloud: PointCloud,
  options: MeshfreeOptions,
): [number, number] {
  const gyre = gyreOf(flow, cloud.mesh, { rossby: 0, beta: 1, stommel: STOMMEL, munk });
  const { values } = collocateGyre(cloud, gyre, options);
  const exact = values.map(
    (_, n) => derivativesOf(flow)(cloud.points[2 * n], cloud.points[2 * n + 1]).value,
  );
  const errors = values.map((value, n) => value - exact[n]);
  const norm = (all: Float64Array) => Math.sqrt(all.reduce((sum, value) => sum + value * value, 0));
  const largest = (all: Float64Array) =>
    all.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return [norm(errors) / norm(exact), largest(errors) / largest(exact)];
}

const rateOf = (spacings: readonly number[], errors: readonly number[]) =>
  Math.log(errors[0] / errors[errors.length - 1]) /
  Math.log(spacings[0] / spacings[spacings.length - 1]);

function* stommelChecks(full: boolean): Generator<Check> {
  const test = stommelTest();
  const name = "1. Stommel, degree 2, 21 neighbours";
  const rows = [
    [50, 5.2e-3, 1.27e-2, 2212, 7.16e-3],
    [60, 3.38e-3, 7.86e-3, 3297, 4.52e-3],
    [70, 2.36e-3, 5.21e-3, 4705, 2.92e-3],
    [80, 1.73e-3, 3.63e-3, 6465, 2.02e-3],
  ].filter((_, n) => full || n % 3 === 0);
  for (const [n, ...published] of rows) {
    for (const [norm, computed] of errorsOf(test, pointCloud(uniform(test, n)), {
      degree: 2,
    }).entries()) {
      const reference = published[norm];
      yield judge({
        name,
        quantity: `${["e₂", "e∞"][norm]} on ${n}²`,
        computed,
        reference,
        source: "published",
        tolerance: reference / 10,
      });
    }
  }
  const clouds = rows.map(([, , , count]) => pointCloud(irregular(test, 1.12 / Math.sqrt(count))));
  const errors = clouds.map((cloud) => errorsOf(test, cloud, { degree: 2 })[0]);
  for (const [n, { count }] of clouds.entries()) {
    const computed = Math.log2(errors[n] / rows[n][4]);
    yield judge({
      name,
      quantity: `log₂ of e₂ over ${rows[n][4]}, ${count} irregular`,
      computed,
      reference: 0,
      source: "published",
      tolerance: 1,
    });
  }
  yield checksOf(name).atLeast(
    1.8,
    "rate on irregular clouds",
    rateOf(
      clouds.map(({ count }) => count ** -0.5),
      errors,
    ),
    2.37,
    "published",
  );
  const fourth = [50, 80].map(
    (n) => errorsOf(test, pointCloud(uniform(test, n)), { degree: 4, neighbours: 35 })[0],
  );
  yield checksOf("1. Stommel, degree 4, 35 neighbours").atLeast(
    3.8,
    "rate from 50² to 80²",
    rateOf([1 / 49, 1 / 79], fourth),
    4.11,
    "published",
  );
}

function* munkChecks(full: boolean): Generator<Check> {
  const test = munkTest(sineSquared(Math.PI / 3));
  const sizes = [9, 10, 12, 15, 30, 40, 60];
  const references = {
    0.2: [1.28e-1, 8.34e-2, 4.04e-2, 1.75e-2, 1.99e-3, 9.67e-4, 4.04e-4],
    5: [2.37e-2, 1.65e-2, 8.87e-3, 4.28e-3, 5.51e-4, 2.61e-4],
  };
  for (const wallWeight of [0.2, 5] as const) {
    const name = `2. Stommel-Munk, degree 4, wall weight ${wallWeight}`;
    const errors: number[] = [];
    for (const [n, reference] of references[wallWeight].slice(0, full ? 7 : 5).entries()) {
      const [computed] = errorsOf(test, pointCloud(uniform(test, sizes[n])), { wallWeight });
      errors.push(computed);
      yield judge({
        name,
        quantity: `e₂ on ${3 * sizes[n]} × ${sizes[n]}`,
        computed,
        reference,
        source: "computed",
        tolerance: reference / 4,
      });
    }
    if (wallWeight === 5) continue;
    const rate = (from: number, to: number) =>
      rateOf(
        [from, to].map((n) => 1 / (sizes[n] - 1)),
        [errors[from], errors[to]],
      );
    yield checksOf(name).atLeast(3.3, "rate on the paper's grids", rate(0, 3), 3.55, "computed");
    if (full) yield checksOf(name).atLeast(1.9, "rate from 40 to 60", rate(5, 6), 2.1, "computed");
  }
}

function* layerChecks(full: boolean): Generator<Check> {
  const test = munkTest(westernLayer(3));
  const name = "3. A western layer, degree 6, wall weight 100";
  const errorOn = (n: number, refined = false) =>
    errorsOf(test, pointCloud(uniform(test, n), { centres: (x) => refined && x < 0.5 }), {
      degree: 6,
      wallWeight: 100,
    })[0];
  yield judge({
    name,
    quantity: "e₂ with the west refined, over e₂, 72 × 24",
    computed: errorOn(24, true) / errorOn(24),
    reference: 0,
    source: "published",
    tolerance: 1,
  });
  if (!full) return;
  const errors = [40, 60].map((n) => errorOn(n));
  yield judge({
    name,
    quantity: "e₂ on 180 × 60",
    computed: errors[1],
    reference: 6.66e-4,
    source: "computed",
    tolerance: 3.34e-4,
  });
  yield checksOf(name).atLeast(
    4,
    "rate from 40 to 60",
    rateOf([1 / 39, 1 / 59], errors),
    5.23,
    "published",
  );
}

export const beel2019: Paper = {
  name: "meshfree-collocation",
  citation:
    "Beel, Kim, Jiang and Song (2019), Strong form-based meshfree collocation method for wind-driven ocean circulation",
  notes: BEEL_2019,
  async *checks({ full }) {
    yield* stommelChecks(full);
    yield* munkChecks(full);
    yield* layerChecks(full);
  },
};
