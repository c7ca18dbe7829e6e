// Flows in one dimension: Sod's tube, and test C of Karabasov and Goloviznin (2007).
import { exactRiemann } from "@rossby/advection";
import { type Check, checksOf } from "@rossby/runner";
import type { GasModel } from "../model.ts";
import { meanOf, solved } from "./start.ts";

export async function* sodChecks(): AsyncGenerator<Check> {
  const { near, within, atLeast } = checksOf("Sod's tube");
  const exact = exactRiemann(
    { density: 1, u: 0, v: 0, pressure: 1 },
    { density: 0.125, u: 0, v: 0, pressure: 0.1 },
  );
  const gasAt = (x: number) => exact((x - 0.5) / 0.2);
  const [coarse, fine] = [await solved("sod"), await solved("sod", { "grid.nx": 1600 })];
  for (const [x, name] of [
    [0.6, "density"],
    [0.77, "density"],
    [0.6, "u"],
    [0.77, "pressure"],
  ] as const)
    yield within(5e-3, `${name} at x = ${x}`, coarse.probe(x)[name], gasAt(x)[name], "exact");
  const errors = [coarse, fine].map((model) =>
    meanOf(
      model
        .read("density")
        .map((density, n) => Math.abs(density - gasAt(model.centres.x[n]).density)),
    ),
  );
  yield near("mean error of density on 400 cells", errors[0], 0, "exact", 2e-3);
  yield atLeast(0.8, "order up to 1600", Math.log2(errors[0] / errors[1]) / 2, 1, "exact");
}

/** Cells, and the published steps and mean relative error of the density. */
const SHU_OSHER = [
  [200, 229, 0.0219],
  [400, 462, 0.01],
  [800, 927, 0.0058],
  [1600, 1856, 0.0022],
  [3200, 3716, 0.0013],
];

/** The mean relative error of the density, against the means of some finer cells. */
function errorOf(model: GasModel, finer: Float64Array): number {
  const share = finer.length / model.centres.x.length;
  return meanOf(
    model
      .read("density")
      .map((density, n) =>
        Math.abs(density / meanOf(finer.subarray(n * share, (n + 1) * share)) - 1),
      ),
  );
}

export async function* shuOsherChecks(): AsyncGenerator<Check> {
  const { within, atMost } = checksOf("C. Shu and Osher's shock, against 9600 cells");
  const finest = (await solved("shu-osher", { "grid.nx": 9600 })).read("density");
  for (const [cells, steps, published] of SHU_OSHER) {
    const model = await solved("shu-osher", { "grid.nx": cells });
    yield within(0.01, `steps on ${cells} cells`, model.steps, steps, "published");
    yield atMost(published, "mean error", errorOf(model, finest), published);
  }

  for (const [cells, steps] of [
    [200, 229],
    [400, 461],
    [800, 924],
  ]) {
    const model = await solved("shu-osher", { "grid.nx": cells, "scheme.sonic": "upwind" });
    yield checksOf("C. The same with sonic: upwind").near(
      `steps on ${cells} cells`,
      model.steps,
      steps,
      "computed",
      1,
    );
  }
}
