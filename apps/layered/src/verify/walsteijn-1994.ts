// Inviscid turbulence in the unit square, from a lattice of 8 × 8 eddies.

import { type AdvectionScheme, arakawa, eno, enoFlux } from "@rossby/advection";
import { BlowUpError } from "@rossby/core";
import { type Invariant, relaxed, rk4 } from "@rossby/integrators";
import { type Check, checksOf, judge, type Paper } from "@rossby/runner";
import { type LayeredModel, layeredModel } from "../model.ts";
import type { LayeredOptions } from "../options.ts";
import { viscosity } from "../terms/viscosity.ts";
import { largest, unitSquare } from "./figures.ts";
import { WALSTEIJN_1994 } from "./notes.ts";

const END = 460;
const INVARIANTS = ["enstrophy", "energy"] as const;

/** Its largest vorticity is 1. */
const lattice = (x: number, y: number) =>
  (-Math.sin(8 * Math.PI * x) * (Math.sin(8 * Math.PI * y) + 0.1 * Math.sin(16 * Math.PI * y))) /
  1390.8;

const box = (cells: number, options: Partial<LayeredOptions>) =>
  layeredModel({
    ...unitSquare(cells),
    planet: { f0: 0, beta: 0 },
    initial: { psi: [lattice] },
    ...options,
  });

const arakawaBox = (cells: number, keep?: Invariant, options: Partial<LayeredOptions> = {}) =>
  box(cells, {
    scheme: arakawa({ wallNodes: true }),
    stepper: keep ? relaxed(rk4, { keep }) : rk4,
    ...options,
  });

const labelOf = (keep?: Invariant) => (keep ? `keeping ${keep}` : "rk4");

/** The step of a Courant number by the centred velocities on the nodes, as in the computed references. */
function centredStep(model: LayeredModel, courant: number): number {
  const { nx, dx, dy } = model.ocean.space.grid;
  const [psi, row] = [model.read("psi"), nx + 1];
  let transport = 0;
  for (let n = row; n < psi.length - row; n++)
    transport = Math.max(
      transport,
      Math.abs(psi[n + row] - psi[n - row]) + Math.abs(psi[n + 1] - psi[n - 1]),
    );
  return (courant * 2 * dx * dy) / transport;
}

/** The relative changes up to the end, and the largest |1 − γ| as `stretch`. Default steps: the model's. */
function drifts(model: LayeredModel, courant?: number) {
  const before = model.diagnose();
  let stretch = 0;
  while (model.time < END) {
    const [start, step] = [model.time, courant ? centredStep(model, courant) : model.stableStep()];
    model.step(step);
    stretch = Math.max(stretch, Math.abs(1 - (model.time - start) / step));
  }
  const { energy, enstrophy } = model.diagnose();
  return {
    energy: energy / before.energy - 1,
    enstrophy: enstrophy / before.enstrophy - 1,
    stretch,
  };
}

function* startChecks(): Generator<Check> {
  for (const [cells, energy, enstrophy] of [
    [64, 8.254737e-5, 0.1064186],
    [256, 8.360745e-5, 0.1093788],
  ]) {
    const computed = arakawaBox(cells).diagnose();
    yield checksOf("A. The first state").within(
      1e-6,
      `energy on ${cells + 1}²`,
      computed.energy,
      energy,
      "computed",
    );
    yield checksOf("A. The first state").within(
      1e-6,
      `enstrophy on ${cells + 1}²`,
      computed.enstrophy,
      enstrophy,
      "computed",
    );
  }
}

/** The flow is chaotic, so these computed references hold only roughly. */
const DRIFTS = [
  { courant: 2, energy: -1.4e-2, enstrophy: -0.11 },
  { courant: 2, keep: "enstrophy", energy: 2.9e-3, stretch: 6.7e-3 },
  { courant: 2, keep: "energy", enstrophy: -1.8e-2, stretch: 5.6e-3 },
  { courant: 0.5, energy: -2.4e-5, enstrophy: -1.8e-4 },
  { courant: 0.5, keep: "enstrophy", energy: 3.6e-6, stretch: 3.1e-5 },
  { courant: 0.5, keep: "energy", enstrophy: -2.2e-5, stretch: 3.0e-5 },
] as { courant: number; keep?: Invariant; energy?: number; enstrophy?: number; stretch?: number }[];

const DRIFT_LABELS = [
  ["energy", "ΔE/E"],
  ["enstrophy", "ΔV/V"],
  ["stretch", "max |1 − γ|"],
] as const;

function* driftChecks(full: boolean): Generator<Check> {
  for (const row of DRIFTS.filter(({ courant }) => full || courant === 2)) {
    const name = `B. Arakawa on 65² to t = ${END}, CFL ${row.courant}`;
    const computed = drifts(arakawaBox(64, row.keep), row.courant);
    for (const [figure, label] of DRIFT_LABELS) {
      const [quantity, reference] = [`${labelOf(row.keep)}: ${label}`, row[figure]];
      if (figure === row.keep) yield checksOf(name).vanishing(quantity, computed[figure]);
      if (reference)
        yield checksOf(name).within(0.5, quantity, computed[figure], reference, "computed");
    }
  }
}

/** q at t = 20. Each step makes up for the stretch of the one before. */
function vorticityAfter(steps: number, keep?: Invariant): Float64Array {
  const model = arakawaBox(64, keep);
  for (let n = 1; n <= steps; n++) model.step((20 * n) / steps - model.time, n === steps);
  return model.read("q");
}

function* orderChecks(): Generator<Check> {
  const finest = vorticityAfter(320);
  for (const keep of INVARIANTS) {
    const errors = [20, 40, 80].map((steps) =>
      largest(vorticityAfter(steps, keep).map((q, n) => q - finest[n])),
    );
    for (const n of [0, 1]) {
      const quantity = `${labelOf(keep)}: ${20 << n} to ${40 << n} steps`;
      yield judge({
        name: "C. Order in time",
        quantity,
        computed: Math.log2(errors[n] / errors[n + 1]),
        reference: 4,
        source: "exact",
        tolerance: 0.2,
      });
    }
  }
}

/** The number of the step that is refused, among the first eight, and the γ that its error gives. */
function refusal(model: LayeredModel): { step: number; gamma: number } {
  try {
    while (model.steps < 8) model.step(centredStep(model, 8));
  } catch (error) {
    if (!(error instanceof BlowUpError)) throw error;
    return {
      step: model.steps + 1,
      gamma: Number(/γ = (\S+),/.exec(`${error.message} ${error.hint}`)?.[1]),
    };
  }
  return { step: Number.NaN, gamma: Number.NaN };
}

function* longStepChecks(): Generator<Check> {
  const name = "D. Steps far too long: 257², CFL 8";
  const plain = arakawaBox(256);
  const before = plain.diagnose().enstrophy;
  while (plain.steps < 8) plain.step(centredStep(plain, 8));
  yield checksOf(name).within(
    0.1,
    "rk4: V/V₀ after 8 steps",
    plain.diagnose().enstrophy / before,
    46,
    "computed",
  );
  for (const keep of INVARIANTS) {
    const { step, gamma } = refusal(arakawaBox(256, keep));
    yield checksOf(name).within(0, `${labelOf(keep)}: refused step`, step, 5, "computed");
    yield checksOf(name).within(
      0.1,
      `${labelOf(keep)}: its γ`,
      gamma,
      keep === "energy" ? -0.044 : -0.025,
      "computed",
    );
  }
}

/** The share of the energy that is left at t = 100, and the largest |q| at any step. */
function enoRun(scheme: AdvectionScheme): { kept: number; peak: number } {
  const model = box(64, { scheme, cfl: 0.5 });
  const { energy } = model.diagnose();
  let [kept, peak] = [0, 0];
  while (model.time < END) {
    model.step();
    peak = Math.max(peak, largest(model.read("q")));
    if (kept === 0 && model.time >= 100) kept = model.diagnose().energy / energy;
  }
  return { kept, peak };
}

/** Each order keeps more energy than the one below it. */
function* enoChecks(): Generator<Check> {
  const name = `E. ENO on 65² to t = ${END}, CFL 0.5`;
  let lower: number | undefined;
  for (const order of [3, 4, 5]) {
    const { kept, peak } = enoRun(eno({ order }));
    yield checksOf(name).between([0.75, 1.25], `eno, order ${order}: max |q|`, peak, "computed");
    if (lower)
      yield checksOf(name).between([lower, 1], `eno, order ${order}: E(100)/E₀`, kept, "published");
    lower = kept;
  }
  yield checksOf(name).between(
    [0.75, 1.25],
    "eno, 5, unbiased: max |q|",
    enoRun(eno({ bias: false })).peak,
    "computed",
  );
  yield checksOf(name).between(
    [1.25, 3],
    "eno-flux, order 4: max |q|",
    enoRun(enoFlux()).peak,
    "published",
  );
}

/** The paper does not say which differences give its Courant number. These runs use the model's `cfl`. */
function* fineGridChecks(threads: number | undefined): Generator<Check> {
  const name = `F. 257² to t = ${END}, rk4 keeping energy`;
  const run = (cfl: number, terms: LayeredOptions["terms"] = []) => {
    const model = arakawaBox(256, "energy", { terms, threads, cfl });
    const result = drifts(model);
    model.dispose();
    return result;
  };
  const long = run(2);
  yield checksOf(name).vanishing("CFL 2: ΔE/E", long.energy);
  yield checksOf(name).between([-0.22, -0.055], "CFL 2: ΔV/V", long.enstrophy, "computed");
  const short = run(0.5);
  yield checksOf(name).between([-2e-4, 0], "CFL 0.5: ΔV/V", short.enstrophy, "published");
  yield checksOf(name).between([0, 4e-5], "CFL 0.5: max |1 − γ|", short.stretch, "published");
  for (const nu of [1.54e-6, 4.39e-7])
    yield checksOf(name).between(
      [0, 3e-4],
      `ν = ${nu.toExponential()}: max |1 − γ|`,
      run(2, [viscosity(nu)]).stretch,
      "published",
    );
}

export const walsteijn1994: Paper = {
  name: "robust-turbulence",
  citation: "Walsteijn (1994), Robust numerical methods for 2D turbulence, J. Comput. Phys.",
  notes: WALSTEIJN_1994,
  async *checks({ full, threads }) {
    yield* startChecks();
    yield* driftChecks(full);
    yield* orderChecks();
    yield* longStepChecks();
    yield* enoChecks();
    if (full) yield* fineGridChecks(threads);
  },
};
