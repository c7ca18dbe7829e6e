// The equatorial channel, in units of 1500 km and 30000 s. β is 1.

import { type AdvectionScheme, arakawa, eno4 } from "@rossby/advection";
import { pointsOf, sample } from "@rossby/core";
import { rk4 } from "@rossby/integrators";
import { type Check, checksOf, judge, type Paper } from "@rossby/runner";
import { type LayeredModel, layeredModel } from "../model.ts";
import type { InitialState } from "../options.ts";
import { relativeError } from "./figures.ts";
import { advanceTo } from "./methods.ts";
import { KACIMI_2012 } from "./notes.ts";

const DAY = 2.88;
const HALF_WIDTH = 10 / 3;
/** The packet's wavenumber in both directions, and its peak speed. */
const K = Math.PI / HALF_WIDTH;
const SPEED = 0.1;

const channel = (nx: number, ny: number, scheme: AdvectionScheme, initial: InitialState) =>
  layeredModel({
    grid: { nx, ny, lx: 80 / 3, ly: 2 * HALF_WIDTH, periodic: "x" },
    planet: { f0: 0, beta: 1 },
    layers: { thickness: [1] },
    scheme,
    stepper: rk4,
    initial,
    threads: 1,
  });

type Formula = (x: number, y: number) => number;

const onNodes = (model: LayeredModel, formula: Formula) =>
  sample(formula, pointsOf(model.ocean.space.grid, "vertex"));

/** Σ |actual − exact| / Σ |exact|, without the column that repeats the first. */
function meanError(model: LayeredModel, actual: Float64Array, exact: Float64Array): number {
  const row = model.ocean.space.grid.nx + 1;
  const total = (values: Float64Array) =>
    values.reduce((sum, value, n) => sum + (n % row > 0 ? Math.abs(value) : 0), 0);
  return total(actual.map((value, n) => value - exact[n])) / total(exact);
}

/** The packet's vorticity, once its phase has moved on by σt. The exact σ is −1/2K. */
const packet =
  (phase: number): Formula =>
  (x, y) =>
    -2 * K * SPEED * Math.cos(K * x - phase) * Math.sin(K * (y - HALF_WIDTH));

/** For each day, the computed references on the two grids, and then the paper's errors of PV. */
const PACKETS = [
  {
    name: "A. The Rossby packet's L¹ error, arakawa",
    scheme: arakawa(),
    courant: 0.2,
    share: 0.03,
    order: 2,
    days: [
      { day: 5, references: [4.35e-2, 1.09e-2], published: [2.47e-2, 6.34e-3] },
      { day: 20, references: [1.73e-1, 4.35e-2], published: [9.82e-2, 2.51e-2] },
      { day: 100, references: [8.41e-1], published: [4.61e-1] },
    ],
  },
  {
    name: "B. The Rossby packet's L¹ error, eno4",
    scheme: eno4(),
    courant: (0.8 * 2) / 3,
    share: 0.2,
    order: 4,
    days: [
      { day: 5, references: [5.46e-4, 3.52e-5], published: [3.93e-7, 2.72e-8] },
      { day: 20, references: [2.17e-3, 1.41e-4], published: [1.42e-6, 9.86e-8] },
      { day: 100, references: [1.11e-2], published: [1.08e-5] },
    ],
  },
];

/** The fine grid goes past day 5 only if the run is to be `full`. */
function* packetChecks(row: (typeof PACKETS)[number], full: boolean): Generator<Check> {
  const { name, scheme, courant, share, order, days } = row;
  const models = [1, 2].map((n) => channel(128 * n, 75 * n, scheme, { q: [packet(0)] }));
  for (const { day, references, published } of days) {
    const errors: number[] = [];
    for (const [n, reference] of references.entries()) {
      if (n > 0 && day > 5 && !full) continue;
      const { nx, ny, dy } = models[n].ocean.space.grid;
      const model = advanceTo(models[n], day * DAY, (courant * dy) / SPEED);
      errors.push(meanError(model, model.read("q"), onNodes(model, packet(-model.time / (2 * K)))));
      const quantity = `day ${day}, ${nx} × ${ny} (paper: ${published[n].toExponential(2)})`;
      yield checksOf(name).within(share, quantity, errors[n], reference, "computed");
    }
    if (errors.length < 2) continue;
    yield judge({
      name,
      quantity: `order at day ${day}`,
      computed: Math.log2(errors[0] / errors[1]),
      reference: order,
      source: "exact",
      tolerance: order / 20,
    });
  }
}

/** Arakawa's error is a lag, with the frequency σ = −(sin K dx / dx) ((2 + cos K dy)/3) / K²_grid. */
function* lagChecks(): Generator<Check> {
  const { name, scheme, courant } = PACKETS[0];
  const model = channel(128, 75, scheme, { q: [packet(0)] });
  const { dx, dy } = model.ocean.space.grid;
  const curvature = (h: number) => ((2 * Math.sin((K * h) / 2)) / h) ** 2;
  const frequency =
    -((Math.sin(K * dx) / dx) * (2 + Math.cos(K * dy))) / (3 * (curvature(dx) + curvature(dy)));
  const before = model.diagnose();
  const after = advanceTo(model, 100 * DAY, (courant * dy) / SPEED).diagnose();
  const error = meanError(model, model.read("q"), onNodes(model, packet(frequency * model.time)));
  yield checksOf(name).vanishing("day 100, against the scheme's frequency", error, 1e-3);
  for (const invariant of ["energy", "enstrophy"] as const)
    yield checksOf(name).vanishing(
      `drift of ${invariant} in 100 days`,
      after[invariant] / before[invariant] - 1,
      1e-4,
    );
}

/** u = sign(y), smoothed over |y| < ε. */
function shear(width: number): { q: Formula; psi: Formula } {
  const north = (y: number) => Math.abs(y - HALF_WIDTH) / width;
  return {
    q: (_, y) => (-2 * Math.max(0, 1 - north(y))) / width,
    psi: (_, y) => -width * (north(y) < 1 ? 1 / 3 + north(y) ** 2 - north(y) ** 3 / 3 : north(y)),
  };
}

const SHEAR_ROWS = [38, 74, 150];
const SHEARS = [
  {
    scheme: arakawa(),
    cells: 1,
    references: [8.76e-4, 2.37e-4, 5.85e-5],
    published: [6.41e-4, 1.75e-4, 4.35e-5],
  },
  {
    scheme: eno4(),
    cells: 8,
    references: [4.29e-4, 1.18e-4, 2.93e-5],
    published: [1.31e-3, 2.15e-4, 2.83e-5],
  },
];

/** Nothing varies along the channel, so a few columns serve. */
function* shearChecks(): Generator<Check> {
  for (const { scheme, cells, references, published } of SHEARS) {
    const name = `C. Zonal shear at day 20, ${scheme.name}`;
    for (const [n, ny] of SHEAR_ROWS.entries()) {
      const dy = (2 * HALF_WIDTH) / ny;
      const { q, psi } = shear(cells * dy);
      const model = channel(12, ny, scheme, { q: [q] });
      advanceTo(model, 20 * DAY, 0.5 * dy);
      const pinned = model.read("psi").map((value) => value - HALF_WIDTH);
      const quantity = `error of ψ, ${ny} rows (paper: ${published[n].toExponential(2)})`;
      yield checksOf(name).within(
        0.1,
        quantity,
        meanError(model, pinned, onNodes(model, psi)),
        references[n],
        "computed",
      );
      yield checksOf(name).vanishing(
        `change of q, ${ny} rows`,
        relativeError(model.read("q"), onNodes(model, q)),
      );
    }
  }
}

/** Two waves of different lengths, which advect each other as the packet and the shear do not. */
const twoWaves: Formula = (x, y) =>
  0.2 * Math.cos((K * x) / 2) * Math.sin((K * y) / 2) +
  0.1 * Math.sin((K * x) / 4 + 1) * Math.sin(K * y);

/** max |coarse − fine| on the coarse grid's nodes. */
function gap(coarse: LayeredModel, fine: LayeredModel): number {
  const row = coarse.ocean.space.grid.nx + 1;
  const finer = fine.read("psi");
  const values = coarse.read("psi");
  return relativeError(
    values,
    values.map((_, n) => finer[2 * (Math.floor(n / row) * (2 * row - 1) + (n % row))]),
  );
}

function* twoWaveChecks(): Generator<Check> {
  for (const [scheme, order] of [
    [arakawa({ wallNodes: true }), 2],
    [eno4(), 4],
  ] as const) {
    const name = `D. Two waves at day 5, ${scheme.name}`;
    const models = [1, 2, 4].map((n) => channel(48 * n, 20 * n, scheme, { psi: [twoWaves] }));
    const before = models[2].diagnose();
    for (const [n, model] of models.entries()) advanceTo(model, 5 * DAY, 0.2 / 2 ** n);
    const computed = Math.log2(gap(models[0], models[1]) / gap(models[1], models[2]));
    yield checksOf(name).between(
      [0.9 * order, 1.1 * order],
      "self-convergence order of ψ",
      computed,
      "exact",
    );
    yield checksOf(name).vanishing(
      "drift of energy on 192 × 80",
      models[2].diagnose().energy / before.energy - 1,
      1e-5,
    );
  }
}

export const kacimi2012: Paper = {
  name: "equatorial-barotropic",
  citation:
    "Kacimi, Aliziane and Khouider (2012), The Arakawa Jacobian method and a fourth-order essentially nonoscillatory scheme for the beta-plane barotropic equations",
  notes: KACIMI_2012,
  async *checks({ full }) {
    yield* packetChecks(PACKETS[0], full);
    yield* lagChecks();
    yield* packetChecks(PACKETS[1], full);
    yield* shearChecks();
    yield* twoWaveChecks();
  },
};
