import { pointsOf, sample } from "@rossby/core";
import { besselJ } from "@rossby/core/internal";
import { adamsBashforth, rk4, type Stepper } from "@rossby/integrators";
import { type Check, type CheckOptions, checksOf, judge } from "@rossby/runner";
import { type DgOptions, dg } from "../dg/scheme.ts";
import { type LayeredModel, layeredModel } from "../model.ts";
import { advanceTo } from "./methods.ts";

const RADIUS = 0.1;
/** λR is the first zero of J₁. */
const LAMBDA = 3.8317059702075125 / RADIUS;

/** The dipole's speed through the periodic unit square, whose images hold it back. Alone it has 1. */
export const DIPOLE_SPEED = 1 - Math.PI * RADIUS ** 2;

/** q = −2λ J₁(λr) cos θ / J₀(λR) within R of (½, centre). It travels south. */
const dipoleAt = (centre: number) => (x: number, y: number) => {
  const r = Math.hypot(x - 0.5, y - centre - Math.round(y - centre));
  if (r === 0 || r >= RADIUS) return 0;
  return (-2 * LAMBDA * besselJ(1, LAMBDA * r) * (x - 0.5)) / (r * besselJ(0, LAMBDA * RADIUS));
};

const dipoleModel = (cells: number, options: DgOptions, stepper: Stepper): LayeredModel =>
  layeredModel({
    grid: { nx: cells, ny: cells, lx: 1, ly: 1, periodic: "xy" },
    planet: { f0: 1, beta: 0 },
    layers: { thickness: [1] },
    scheme: dg(options),
    stepper,
    initial: { q: [dipoleAt(0.5)] },
    threads: 1,
  });

/** The relative changes of enstrophy and energy on the way to a time. */
function driftsOf(model: LayeredModel, time: number, step: number) {
  const [before, after] = [model.diagnose(), advanceTo(model, time, step).diagnose()];
  return {
    enstrophy: Math.abs(after.enstrophy / before.enstrophy - 1),
    energy: Math.abs(after.energy / before.energy - 1),
  };
}

/** For each order of Adams-Bashforth, after 10, 20, 40 and 80 steps. */
const TABLE = [
  { enstrophy: [3.3e-3, 1.65e-3, 8.22e-4, 4.11e-4], energy: [1.73e-3, 8.62e-4, 4.31e-4, 2.15e-4] },
  {
    enstrophy: [2.21e-6, 2.71e-7, 3.33e-8, 4.03e-9],
    energy: [5.49e-7, 6.65e-8, 7.82e-9, 8.55e-10],
  },
  { enstrophy: [2.76e-6, 3.78e-7, 4.93e-8, 6.29e-9], energy: [7.12e-7, 9.73e-8, 1.27e-8, 1.62e-9] },
  {
    enstrophy: [6.67e-10, 3.22e-10, 3.95e-11, 3.19e-12],
    energy: [4.96e-9, 3.45e-10, 2.31e-11, 1.49e-12],
  },
];

function* conservationChecks(stepCounts: readonly number[]): Generator<Check> {
  const name = "3. Lamb dipole (Table 4)";
  const start = dipoleModel(200, { order: 1 }, rk4).diagnose();
  for (const [invariant, reference] of [
    ["enstrophy", 46.12438],
    ["energy", 0.0619204],
  ] as const) {
    const [quantity, computed] = [`first ${invariant}`, start[invariant]];
    yield judge({
      name,
      quantity,
      computed,
      reference,
      source: "computed",
      tolerance: 1e-6 * reference,
    });
  }
  for (const [n, row] of TABLE.entries()) {
    const stepper = adamsBashforth({ order: n + 1, start: "backward" });
    for (const [column, steps] of stepCounts.entries()) {
      // Half a step to spare, so that round-off cannot add one.
      const drifts = driftsOf(dipoleModel(200, { order: 1 }, stepper), 0.01, 0.01 / (steps - 0.5));
      for (const invariant of ["enstrophy", "energy"] as const) {
        const reference = row[invariant][column];
        yield judge({
          name,
          quantity: `K = ${n + 1}, ${steps} steps: drift of ${invariant}`,
          computed: drifts[invariant],
          reference,
          source: "published",
          tolerance: (reference < 1e-10 ? 0.1 : 0.02) * reference,
        });
      }
    }
  }
}

/** The y of the centre of q² in the periodic unit square. */
export function centreOf(model: Pick<LayeredModel, "ocean" | "read">): number {
  const { x, y } = pointsOf(model.ocean.space.grid, model.ocean.states.position);
  const q = model.read("q");
  const moment = (wave: (angle: number) => number) =>
    q.reduce(
      (sum, value, n) => sum + value ** 2 * wave(2 * Math.PI * y[Math.floor(n / x.length)]),
      0,
    );
  return 0.5 + Math.atan2(-moment(Math.sin), -moment(Math.cos)) / (2 * Math.PI);
}

/** The relative L² distance of q from a Lamb dipole in its place. */
function shapeError(model: LayeredModel): number {
  const exact = sample(dipoleAt(centreOf(model)), pointsOf(model.ocean.space.grid, "cell"));
  const norm = (values: Float64Array) =>
    Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0));
  return norm(model.read("q").map((value, n) => value - exact[n])) / norm(exact);
}

function* comparisonChecks(order: number, cells: number): Generator<Check> {
  const name = `4. Lamb dipole at t = 0.5, P = ${order} on ${cells}² (Figures 1 and 2)`;
  const [mean, plain] = (["mean", "++"] as const).map((form) => {
    const model = dipoleModel(cells, { order, form }, rk4);
    const { enstrophy } = driftsOf(model, 0.5, model.stableStep() / 3);
    return { enstrophy, shape: shapeError(model) };
  });
  yield checksOf(name).vanishing("drift of enstrophy with J", mean.enstrophy, 1e-4);
  yield checksOf(name).vanishing(
    "the same, over that with J⁺⁺",
    mean.enstrophy / plain.enstrophy,
    0.01,
  );
  yield checksOf(name).vanishing(
    "error of shape with J, over that with J⁺⁺",
    mean.shape / plain.shape,
    1,
  );
}

export function* dipoleChecks({ full }: CheckOptions): Generator<Check> {
  yield* conservationChecks(full ? [10, 20, 40, 80] : [10, 20]);
  if (!full) return;
  yield* comparisonChecks(1, 100);
  yield* comparisonChecks(4, 50);
}
