// Tests D to G of Karabasov and Goloviznin (2007), in two dimensions.
import { BlowUpError } from "@rossby/core";
import { besselJ } from "@rossby/core/internal";
import { type Check, type CheckOptions, checksOf, simulate } from "@rossby/runner";
import type { GasModel } from "../model.ts";
import { meanOf, solved, start } from "./start.ts";

const cellsOf = (nx: number, ny: number) => ({ "grid.nx": nx, "grid.ny": ny });

/** The mean error of the density at t = 2, when the vortex has moved a fifth of the way along the diagonal. */
async function vortexError(cells: number, sonic: string, threads?: number): Promise<number> {
  const { model, finish } = await start(
    "isentropic-vortex",
    { ...cellsOf(cells, cells), "scheme.sonic": sonic },
    threads,
  );
  const initial = model.read("density");
  const back = (place: number) => (place + cells - cells / 5) % cells;
  const final = (await finish(2)).read("density");
  return meanOf(
    final.map((density, n) =>
      Math.abs(density - initial[back(Math.floor(n / cells)) * cells + back(n % cells)]),
    ),
  );
}

export async function* vortexChecks({ threads }: CheckOptions): AsyncGenerator<Check> {
  const { atMost, atLeast, within } = checksOf("D. Isentropic vortex");
  let coarser: number | undefined;
  for (const [cells, published, most, computed] of [
    [40, 6.9e-4, 9.315e-4, 8.6e-4],
    [80, 1.8e-4, 2.43e-4, 2.3e-4],
    [160, 5e-5, 6.75e-5, 6.3e-5],
  ]) {
    const error = await vortexError(cells, "riemann", threads);
    yield atMost(most, `error on ${cells}²`, error, published);
    yield within(
      0.01,
      "the same with sonic: upwind",
      await vortexError(cells, "upwind", threads),
      computed,
      "computed",
    );
    if (coarser) yield atLeast(1.8, "order", Math.log2(coarser / error), 2, "exact");
    coarser = error;
  }
}

/** Where the density along the wall last falls through twice that of the still gas. */
function footOf(model: GasModel): number {
  const { x } = model.edges;
  return x[
    model
      .read("density")
      .subarray(0, x.length - 1)
      .findLastIndex((density) => density > 2.8) + 1
  ];
}

export async function* doubleMachChecks({ full, threads }: CheckOptions): AsyncGenerator<Check> {
  for (const rows of full ? [60, 120] : [60]) {
    const { near, within } = checksOf(`E. Double Mach reflection, ${4 * rows} × ${rows}`);
    const model = await solved("double-mach", cellsOf(4 * rows, rows), threads);
    yield near("x of the shock's foot", footOf(model), 2.78, "computed", 0.05);
    if (rows === 60) yield within(0.05, "steps", model.steps, 776, "computed");
    if (rows === 120) yield within(0.05, "steps", model.steps, 1600, "published");
  }
}

export async function* shockVortexChecks({ full, threads }: CheckOptions): AsyncGenerator<Check> {
  for (const rows of full ? [50, 200] : [50]) {
    for (const name of ["shock-vortex", "shock-strong-vortex"]) {
      const { near } = checksOf(`F. ${name}, ${2 * rows} × ${rows}`);
      const { model, finish } = await start(name, cellsOf(2 * rows, rows), threads);
      await finish().catch((error) => {
        if (!(error instanceof BlowUpError)) throw error;
      });
      yield near("time reached with positive ρ and p", model.time, 0.8, "published", 1e-9);
    }
  }
}

/** p′/p′₀ = (1/2β) ∫ exp(−k²/4β) cos(kt) J₀(kr) k dk */
function pulseAt(beta: number, radius: number, time: number): number {
  const step = Math.sqrt(beta) / 100;
  let sum = 0;
  for (let k = step / 2; k * k < 120 * beta; k += step)
    sum += Math.exp((-k * k) / (4 * beta)) * Math.cos(k * time) * besselJ(0, k * radius) * k;
  return (sum * step) / (2 * beta);
}

/** The paper's pulse is so wide that it starts at 98% of its peak where that is measured. A narrower one must travel there. */
export async function* pulseChecks(): AsyncGenerator<Check> {
  for (const share of [0.4, 2]) {
    const { within } = checksOf(`G. Acoustic pulse with β = ${share} ln 2, at a distance of 2`);
    const pulse = `1e-5*exp(-${share}*ln(2)*((x - 3)^2 + y^2))`;
    const narrower = { initial: { density: `1 + ${pulse}`, pressure: `1/1.4 + ${pulse}` } };
    const { model } = await start("acoustic-pulse", share === 0.4 ? {} : narrower);
    const peaks = { exact: 0, fine: 0, coarse: 0 };
    const anomaly = (x: number, y: number) => (model.probe(x, y).pressure - 1 / 1.4) / 1e-5;
    await simulate(model, {
      until: 2.4,
      every: 0.03,
      onOutput(time) {
        peaks.exact = Math.max(peaks.exact, pulseAt(share * Math.LN2, 2, time));
        peaks.fine = Math.max(peaks.fine, anomaly(3, 2));
        peaks.coarse = Math.max(peaks.coarse, anomaly(1, 0));
      },
    });
    yield within(0.01, "peak among the fine cells", peaks.fine, peaks.exact, "exact");
    yield within(0.12, "peak among the coarse cells", peaks.coarse, peaks.exact, "exact");
  }
}
