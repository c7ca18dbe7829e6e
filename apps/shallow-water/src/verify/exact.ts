// Flows with exact solutions: a dam break, geostrophic adjustment and an equatorial Kelvin wave.

import { days, km, pointsOf, sample } from "@rossby/core";
import { besselJ } from "@rossby/core/internal";
import { type Check, checksOf } from "@rossby/runner";
import type { ShallowWaterModel } from "../model.ts";
import { start } from "./start.ts";

/** Stoker's (1957) depth as a function of x/t, for still water that is `deep` on the left and `shallow` on the right. */
export function stokerDepth(
  deep: number,
  shallow: number,
  gravity: number,
): (speed: number) => number {
  const c = (h: number) => Math.sqrt(gravity * h);
  const behindFan = (h: number) => 2 * (c(deep) - c(h));
  const behindBore = (h: number) =>
    (h - shallow) * Math.sqrt((gravity * (h + shallow)) / (2 * h * shallow));
  let [middle, above] = [shallow, deep];
  while (above - middle > 1e-14 * deep) {
    const h = (middle + above) / 2;
    if (behindFan(h) > behindBore(h)) middle = h;
    else above = h;
  }
  const bore = (middle * behindFan(middle)) / (middle - shallow);
  return (speed) =>
    speed > bore
      ? shallow
      : Math.min(Math.max(Math.max(2 * c(deep) - speed, 0) ** 2 / (9 * gravity), middle), deep);
}

/** Σ |error| / Σ |exact| of a field. */
function errorOf(
  model: ShallowWaterModel,
  name: string,
  exact: (x: number, y: number) => number,
): number {
  const values = sample(exact, pointsOf(model.basin.grid, "cell"));
  const total = values.reduce((sum, value) => sum + Math.abs(value), 0);
  return model.read(name).reduce((sum, value, n) => sum + Math.abs(value - values[n]), 0) / total;
}

async function* damChecks(): AsyncGenerator<Check> {
  for (const shallow of [1, 0.03]) {
    const { near, within, atLeast } = checksOf(`A dam break from 3 m to ${shallow} m`);
    const depthAt = stokerDepth(3, shallow, 9.81);
    const errors: number[] = [];
    for (const nx of [400, 1600]) {
      const { finish } = await start("dam-break", {
        "grid.nx": nx,
        "initial.h": `x < 50 ? 3 : ${shallow}`,
      });
      const model = await finish(5);
      errors.push(errorOf(model, "h", (x) => depthAt((x - 50) / 5)));
      if (nx > 400) continue;
      yield near("mean error of h on 400 cells, relative", errors[0], 0, "exact", 2e-3);
      yield within(5e-3, "h at the dam", model.probe(50, 0).h, depthAt(0), "exact");
    }
    yield atLeast(0.8, "order up to 1600", Math.log2(errors[0] / errors[1]) / 2, 1, "exact");
  }
}

/** ∫ g from `from` to `to`, by midpoints. */
function integral(g: (s: number) => number, from: number, to: number): number {
  const count = 4000;
  let sum = 0;
  for (let n = 0; n < count; n++) sum += g(from + ((n + 0.5) * (to - from)) / count);
  return (sum * (to - from)) / count;
}

/** Linear theory (Gill 1982, section 7.3): across the step v = (g η₀/c) J₀(f √(t² − y²/c²)), and along it u = f ∫ v dt. */
async function* adjustmentChecks(): AsyncGenerator<Check> {
  const { near } = checksOf("Geostrophic adjustment, after 6 days");
  const [f, c, jet] = [1e-4, 3, 0.02 / 3];
  const model = await (await start("geostrophic-adjustment")).finish();
  for (const radii of [0.45, 1.05, 2.05]) {
    const delay = radii / f;
    const across = (t: number) => jet * besselJ(0, f * Math.sqrt(t * t - delay * delay));
    const { u, v } = model.probe(0, km(1800) + c * delay);
    yield near(
      `the jet at ${radii} radii`,
      u,
      f * integral(across, delay, days(6)),
      "exact",
      0.02 * jet,
    );
    yield near("the flow across it there", v, across(days(6)), "exact", 0.02 * jet);
  }
}

async function* kelvinChecks(): AsyncGenerator<Check> {
  const { near, within } = checksOf("An equatorial Kelvin wave, after 30 days");
  const [c, beta, end] = [2.5, 2.3e-11, days(30)];
  const model = await (await start("kelvin-wave")).finish();
  const exact = (x: number, y: number) =>
    0.5 *
    Math.exp(-(((x - km(2500) - c * end) / km(800)) ** 2) - (beta * (y - km(1500)) ** 2) / (2 * c));
  const { x } = pointsOf(model.basin.grid, "cell");
  const weights = model.read("height_anomaly").map((height) => height ** 2);
  const centre =
    weights.reduce((sum, weight, n) => sum + weight * x[n % x.length], 0) /
    weights.reduce((sum, weight) => sum + weight);
  yield within(5e-3, "its speed", (centre - km(2500)) / end, c, "exact");
  yield near(
    "mean error of its height, relative",
    errorOf(model, "height_anomaly", exact),
    0,
    "exact",
    0.05,
  );
}

export async function* exactChecks(): AsyncGenerator<Check> {
  yield* damChecks();
  yield* adjustmentChecks();
  yield* kelvinChecks();
}
