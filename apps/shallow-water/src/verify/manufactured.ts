// Test 1 of Kuang and Lee (2014). With a = η + (1 − η) sin ωt, on the periodic unit square:
//   u = a cos 2πx sin 2πy,   v = −a sin 2πx cos 2πy,   h = exp(cos 2πx cos 2πy).
import { type FieldSource, pointsOf, sample } from "@rossby/core";
import { type Check, type CheckOptions, checksOf } from "@rossby/runner";
import { shallowWaterModel } from "../model.ts";
import type { WaterScheme } from "../options.ts";

const [GRAVITY, F, VISCOSITY] = [0.25, 10, 0.01];
const K = 2 * Math.PI;

type Pattern = (x: number, y: number) => number;
const cosSin: Pattern = (x, y) => Math.cos(K * x) * Math.sin(K * y);
const depth: Pattern = (x, y) => Math.exp(Math.cos(K * x) * Math.cos(K * y));

interface Setting {
  cells: number;
  step: number;
  end?: number;
  eta?: number;
  omega?: number;
  splitting?: WaterScheme["splitting"];
}

/** The force in x is the sum of these, with weights a′ + 8π²νa, f a, a² and 1. That in y is its mirror image, with the first turned. */
const PATTERNS: Pattern[] = [
  cosSin,
  (x, y) => cosSin(y, x),
  (x) => -K * cosSin(x, x),
  (x, y) => -K * GRAVITY * depth(x, y) * cosSin(y, x),
];

function forceOf(
  axis: "x" | "y",
  amplitude: (t: number) => number,
  rate: (t: number) => number,
): FieldSource {
  return {
    variation: "continuous",
    framesAt(t) {
      const a = amplitude(t);
      const first = (axis === "x" ? 1 : -1) * (rate(t) + 2 * K * K * VISCOSITY * a);
      return [first, F * a, a * a, 1].map((weight, frame) => ({ frame, weight }));
    },
    sampler: (points) => (frame) =>
      sample(axis === "x" ? PATTERNS[frame] : (x, y) => PATTERNS[frame](y, x), points),
  };
}

/** The root-mean-square errors of h and u. */
export function manufacturedErrors(setting: Setting, threads?: number): { h: number; u: number } {
  const { cells, step, end = 1, eta = 0.1, omega = Math.PI / 20, splitting } = setting;
  const amplitude = (t: number) => eta + (1 - eta) * Math.sin(omega * t);
  const rate = (t: number) => (1 - eta) * omega * Math.cos(omega * t);
  const model = shallowWaterModel({
    grid: { nx: cells, ny: cells, lx: 1, ly: 1, periodic: "xy" },
    planet: { f0: F, beta: 0 },
    layers: { thickness: [1], surfaceGravity: GRAVITY },
    initial: { h: depth, u: (x, y) => eta * cosSin(x, y), v: (x, y) => -eta * cosSin(y, x) },
    forcing: { u: forceOf("x", amplitude, rate), v: forceOf("y", amplitude, rate) },
    friction: { viscosity: VISCOSITY },
    scheme: { limiter: "none", splitting },
    threads,
  });
  while (model.steps < Math.round(end / step)) model.step(step);
  model.dispose();
  const errorOf = (name: string, exact: Pattern) => {
    const values = sample(exact, pointsOf(model.basin.grid, "cell"));
    return (
      Math.sqrt(model.read(name).reduce((sum, value, n) => sum + (value - values[n]) ** 2, 0)) /
      cells
    );
  };
  return { h: errorOf("h", depth), u: errorOf("u", (x, y) => amplitude(end) * cosSin(x, y)) };
}

const tableStep = (cells: number) => 0.025 * (10 / cells) ** 2;

/** Cells, the published error of h, and the computed one. */
const TABLE_1 = [
  [10, undefined, 4.04e-2],
  [20, 1.203e-2, 1.234e-2],
  [40, 3.304e-3, 3.45e-3],
  [80, 8.718e-4, 8.904e-4],
  [160, 2.3e-4, undefined],
  [250, 9.467e-5, undefined],
] as const;

function* refinementChecks({ full, threads }: CheckOptions): Generator<Check> {
  const { within, atLeast } = checksOf("1. Manufactured solution, Table 3.1");
  let coarser: { cells: number; error: number } | undefined;
  for (const [cells, published, computed] of TABLE_1.slice(0, full ? undefined : 4)) {
    const error = manufacturedErrors({ cells, step: tableStep(cells) }, threads).h;
    if (published) yield within(0.1, `error of h on ${cells}²`, error, published, "published");
    if (computed) yield within(0.01, `error of h on ${cells}²`, error, computed, "computed");
    if (coarser && coarser.cells >= 20)
      yield atLeast(
        1.8,
        `order up to ${cells}²`,
        Math.log(coarser.error / error) / Math.log(cells / coarser.cells),
        2,
        "exact",
      );
    coarser = { cells, error };
  }
}

function* splittingChecks({ full }: CheckOptions): Generator<Check> {
  const { within } = checksOf("1. Manufactured solution, the splittings");
  const references = [
    [20, 1.32e-2, 3.68e-3],
    [40, 3.72e-3, 7.5e-4],
    [80, 9.6e-4, 1.71e-4],
  ];
  for (const [cells, godunov, strang] of references.slice(0, full ? undefined : 2)) {
    const { h } = manufacturedErrors({ cells, step: tableStep(cells), splitting: "godunov" }, 1);
    yield within(0.01, `Godunov: error of h on ${cells}²`, h, godunov, "computed");
    const { u } = manufacturedErrors({ cells, step: 0.25 / cells }, 1);
    yield within(0.01, `Strang, Δt = 0.25/${cells}: error of u`, u, strang, "computed");
  }
}

function* amplitudeChecks(): Generator<Check> {
  const { atMost } = checksOf("1. Manufactured solution, Table 3.2");
  const errors: number[] = [];
  for (const [eta, published] of [
    [0.1, 4.07e-3],
    [0.3, 4.19e-3],
    [0.5, 4.36e-3],
    [0.7, 4.54e-3],
    [0.9, 4.7e-3],
  ]) {
    const { u } = manufacturedErrors(
      { cells: 50, step: 0.005, end: 5, eta, omega: Math.PI / 10 },
      1,
    );
    errors.push(u);
    yield atMost(published, `error of u, η = ${eta}`, u, published);
  }
  yield atMost(
    0.2,
    "its spread over η",
    Math.max(...errors) / Math.min(...errors) - 1,
    4.7 / 4.07 - 1,
  );
}

export function* manufacturedChecks(options: CheckOptions): Generator<Check> {
  yield* refinementChecks(options);
  yield* splittingChecks(options);
  yield* amplitudeChecks();
}
