import { gaussSpace } from "@rossby/core";
import { adamsBashforth, etdrk4 } from "@rossby/integrators";
import { type Check, type CheckOptions, checksOf, judge } from "@rossby/runner";
import { dg } from "../dg/scheme.ts";
import { layeredModel } from "../model.ts";
import { viscosity } from "../terms/viscosity.ts";
import { advanceTo } from "./methods.ts";

interface Row {
  order: number;
  nu: number;
  walls: boolean;
  /** On each of the grids. */
  errors: number[];
  source?: Check["source"];
  /** The last digit of the errors, where the paper pads two digits with a zero. */
  roundedTo?: number;
  /** Of the stable step. Default: 1. */
  stepShare?: number;
}

const GRIDS = [16, 32, 64, 128];
const END = 2;

const TABLE: Row[] = [
  { order: 1, nu: 0, walls: false, errors: [0, 0, 0, 0] },
  { order: 1, nu: 0, walls: true, errors: [4e-1, 3.3e-1, 2e-1, 1.1e-1], roundedTo: 0.01 },
  // The five-point Laplacian, which this is, gives 8 to 18% more than the paper's figures.
  {
    order: 1,
    nu: 0.01,
    walls: false,
    errors: [3.09e-3, 7.75e-4, 1.94e-4, 4.85e-5],
    source: "computed",
  },
  { order: 1, nu: 0.01, walls: true, errors: [3.79e-1, 3.07e-1, 1.9e-1, 1e-1], roundedTo: 0.01 },
  { order: 2, nu: 0, walls: false, errors: [5.96e-2, 1.48e-2, 3.74e-3, 9.44e-4] },
  { order: 2, nu: 0, walls: true, errors: [5.46e-2, 1.38e-2, 3.6e-3, 9.2e-4] },
  { order: 2, nu: 0.01, walls: false, errors: [5.63e-2, 1.49e-2, 3.83e-3, 9.74e-4] },
  { order: 2, nu: 0.01, walls: true, errors: [5.71e-2, 1.51e-2, 3.87e-3, 9.8e-4] },
  // At the stable step, the stepper would damp up to 3% of these two rows' errors.
  { order: 3, nu: 0, walls: false, errors: [2.59e-3, 3.36e-4, 4.34e-5, 5.51e-6], stepShare: 1 / 3 },
  { order: 3, nu: 0, walls: true, errors: [2.47e-3, 3.27e-4, 4.28e-5, 5.47e-6], stepShare: 1 / 3 },
  { order: 3, nu: 0.01, walls: false, errors: [1.8e-3, 2.32e-4, 2.95e-5, 3.73e-6] },
  { order: 3, nu: 0.01, walls: true, errors: [1.69e-3, 2.25e-4, 2.91e-5, 3.7e-6] },
  { order: 4, nu: 0, walls: false, errors: [3.16e-5, 1.84e-6, 1.11e-7, 6.79e-9] },
  { order: 4, nu: 0, walls: true, errors: [3.33e-5, 1.91e-6, 1.13e-7, 6.84e-9] },
  { order: 4, nu: 0.01, walls: false, errors: [4.33e-5, 2.78e-6, 1.76e-7, 1.11e-8] },
  { order: 4, nu: 0.01, walls: true, errors: [4.49e-5, 2.84e-6, 1.78e-7, 1.12e-8] },
];

/** The L² error of q = −2 sin x sin y e^(−2νt), by Gauss quadrature. */
function errorOf(row: Row, cells: number, threads: number | undefined): number {
  const { order, nu, walls, stepShare = 1 } = row;
  const [lx, ly] = [2 * Math.PI, 2 * Math.PI];
  const grid = { nx: cells, ny: cells, lx, ly, periodic: walls ? undefined : ("xy" as const) };
  const exactAt = (time: number) => (x: number, y: number) =>
    -2 * Math.sin(x) * Math.sin(y) * Math.exp(-2 * nu * time);
  const model = layeredModel({
    grid,
    planet: { f0: 1, beta: 0 },
    layers: { thickness: [1] },
    scheme: dg({ order, paperWalls: true }),
    // On the finest grid, viscosity would hold an explicit method to many thousand steps.
    stepper: cells < 128 ? adamsBashforth({ start: "backward" }) : etdrk4,
    terms: nu > 0 ? [viscosity(nu)] : [],
    initial: { q: [exactAt(0)] },
    threads,
  });
  const gauss = gaussSpace({ grid, order });
  advanceTo(model, END, stepShare * model.stableStep());
  const error = gauss.create().write(model.save().nodal_q);
  model.dispose();
  gauss.space.combine(error, [1, -1], [error, gauss.sample(exactAt(END))]);
  return Math.sqrt(gauss.integral(error, error));
}

export function* orderChecks({ full, threads }: CheckOptions): Generator<Check> {
  const name = "2. Order of accuracy (Table 3)";
  for (const row of TABLE) {
    const { order, nu, walls, source = "published", roundedTo = 0 } = row;
    const label = `P = ${order}, ν = ${nu}, ${walls ? "walls" : "periodic"}`;
    const errors: number[] = [];
    for (const [n, cells] of GRIDS.slice(0, full ? 4 : 2).entries()) {
      const [computed, reference] = [errorOf(row, cells, threads), row.errors[n]];
      const quantity = `${label}: error on ${cells}²`;
      const tolerance = Math.max(0.02 * reference, roundedTo / 2);
      errors.push(computed);
      yield reference === 0
        ? checksOf(name).vanishing(quantity, computed)
        : judge({ name, quantity, computed, reference, source, tolerance });
    }
    if (order === 1) continue;
    const computed = Math.log2(errors[0] / errors[errors.length - 1]) / (errors.length - 1);
    const quantity = `${label}: order`;
    yield judge({ name, quantity, computed, reference: order, source: "exact", tolerance: 0.15 });
  }
}
