// Tests 2 and 3 of Kuang and Lee (2014): the double gyre, and a pollutant in it.

import { days, years } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Check, type CheckOptions, checksOf } from "@rossby/runner";
import { start } from "./start.ts";

/** The cells across, the days and the limiter, then the computed references for the bounds of h − H, the largest speed, and the bounds of ψ. */
const GYRES = [
  [25, 365, "mc", [-58.4, 50.8, 0.213, -22679, 25066]],
  [25, 365, "none", [-84.2, 98.2, 0.415, -33386, 47046]],
  [50, 1825, "mc", [-75.5, 113.0, 0.5, -30104, 55596]],
  [50, 1825, "none", [-108.3, 161.9, 0.669, -44762, 80311]],
] as const;
const FIGURES = ["least h − H", "largest h − H", "largest speed", "least ψ", "largest ψ"];

const cellsAcross = (nx: number) => ({
  "grid.nx": nx,
  "grid.ny": 2 * nx,
  "time.step": "24 minutes",
});

export async function* gyreChecks({ full, threads }: CheckOptions): AsyncGenerator<Check> {
  const coarse = cellsAcross(25);
  for (const [nx, end, limiter, references] of GYRES.slice(0, full ? undefined : 2)) {
    const { within, near } = checksOf(
      `2. Double gyre, ${1000 / nx} km, ${end} days, limiter: ${limiter}`,
    );
    const { model, finish } = await start(
      "shallow-water-gyre",
      { ...cellsAcross(nx), "scheme.limiter": limiter },
      threads,
    );
    const { mass } = model.diagnose();
    const final = (await finish(days(end))).diagnose();
    const figures = [
      ...boundsOf(model.read("height_anomaly")),
      final.max_speed,
      ...boundsOf(model.read("psi")),
    ];
    for (const [n, quantity] of FIGURES.entries())
      yield within(0.05, quantity, figures[n], references[n], "computed");
    yield near("drift of the mass", final.mass / mass - 1, 0, "exact", 1e-12);
  }

  if (full) {
    const firstOrder = await (
      await start("shallow-water-gyre", { ...coarse, "scheme.order": 1 })
    ).finish(years(1));
    yield checksOf("2. At 40 km and first order, whose diffusion slows it").atMost(
      0.1,
      "largest speed",
      firstOrder.diagnose().max_speed,
      GYRES[0][3][2],
      "computed",
    );
  }

  const end = full ? 1825 : 100;
  const land =
    "x + y/3 < 350 km or hypot(x - 620 km, y - 1300 km) < 170 km or (abs(y - 500 km) < 25 km and x > 600 km)";
  const { model, finish } = await start("shallow-water-gyre", { ...coarse, "geometry.land": land });
  const { mass } = model.diagnose();
  const drift = (await finish(days(end))).diagnose().mass / mass - 1;
  yield checksOf(`${end} days of it with a coast, an island and a pier`).near(
    "drift of the mass",
    drift,
    0,
    "exact",
    1e-12,
  );
}

export async function* pollutantChecks({ full, threads }: CheckOptions): AsyncGenerator<Check> {
  const [nx, spinUp, span] = full ? [50, years(5), 360] : [25, days(60), 100];
  const { near } = checksOf(
    `3. Pollutant, ${1000 / nx} km, for ${span} days after ${spinUp / days(1)}`,
  );
  const changes = {
    ...cellsAcross(nx),
    "tracers.pollutant.time": spinUp,
    "tracers.uniform": { initial: 0.7, time: spinUp },
  };
  const { model, finish } = await start("pollutant", changes, threads);
  const released = (await finish(spinUp)).diagnose().pollutant_mean;
  const final = (await finish(spinUp + days(span))).diagnose().pollutant_mean;
  const [low, high] = boundsOf(model.read("pollutant"));
  const uniform = boundsOf(model.read("uniform"));
  yield near("spread of a uniform one", uniform[1] - uniform[0], 0, "exact", 1e-13);
  yield near("excess beyond [0, 1]", Math.max(0, -low, high - 1), 0, "exact", 0.01);
  yield near("drift of ∫hc, which is not conserved", final / released - 1, 0, "exact", 0.1);
}
