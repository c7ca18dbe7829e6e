import { hours, km } from "@rossby/core";
import { splitLevels } from "@rossby/core/internal";
import type { Dataset } from "@rossby/io";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { levelModes } from "@rossby/spectral/internal";
import { METHODS } from "../hemisphere/methods.ts";
import { hemisphereModel } from "../hemisphere/model.ts";
import { stretchingMatrix } from "../vertical.ts";
import { channelGrid, errorInMiddle, K, L, PLANET } from "./channel.ts";
import { YEE_1971 } from "./notes.ts";
import {
  madeUpWeather,
  mismatch,
  orderOf,
  resultsOf,
  SAMPLE,
  STARTS,
  skillOf,
  startingAt,
  stepped,
} from "./support.ts";

/** Table 1: α = 4d²a, and σ [K/Pa]. */
const ALPHA = [1.977, 5.324, 10.403, 26.007];
const STABILITY = [1e-3, 6e-4, 4e-4, 4e-4];
const LEVELS = [30_000, 50_000, 70_000, 90_000];
/** 4d² [m²] */
const SCALE = 4 * km(381) ** 2;

function* modeChecks(): Generator<Check> {
  const { near, within } = checksOf("1: the vertical modes of Table 1");
  const eigenvaluesOf = (column: object) =>
    resultsOf(hemisphereModel({ heights: () => 0, ...column })).eigenvalues.map(
      (value) => SCALE * value,
    );
  const [tabulated, derived] = [{ alpha: ALPHA }, { stability: STABILITY }].map(eigenvaluesOf);
  for (const [n, reference] of [0.975427, 4.852778, 14.72158, 40.865214].entries())
    yield near(`eigenvalue ${n + 1} of the printed α`, tabulated[n], reference, "computed", 1e-6);
  const trace = derived.reduce((sum, value) => sum + value);
  yield within(0.1, "their sum, from the printed σ", trace, 61.415, "published");
}

function* methodChecks(): Generator<Check> {
  const forecastBy = (
    method: (typeof METHODS)[number],
    name: "sor" | "direct",
    tolerance: number,
  ) =>
    hemisphereModel({ heights: madeUpWeather, alpha: ALPHA, method, solver: { name, tolerance } });
  const { near } = checksOf("2: one step by each method, relative to the change");
  const start = forecastBy("B", "direct", 1).read("psi");
  const exact = stepped(forecastBy("B", "direct", 1), hours(1), 1).read("psi");
  for (const method of METHODS.toSorted()) {
    const psi = stepped(forecastBy(method, "sor", 1e-12), hours(1), 1).read("psi");
    yield near(
      `${method} by SOR against B solved directly`,
      mismatch(psi, exact, start),
      0,
      "exact",
      1e-9,
    );
  }
  const [a, b] = (["A", "B"] as const).map(
    (method) => resultsOf(stepped(forecastBy(method, "sor", 1e-8), hours(1), 1)).counters.work,
  );
  const { atLeast } = checksOf("3: counted work for eight decades, on 42 × 42 × 4");
  yield atLeast(4, "method A over B", a / b, 128 / 28, "published");
}

/** ψ_k = E_kr sin(ly) cos(kx − νt), with ν = −βk / (k² + l² + μ_r). */
function* waveChecks(): Generator<Check> {
  const ties = ALPHA.map((alpha) => alpha / SCALE);
  const amplitude = 50;
  for (const [r, { value, vector }] of levelModes(stretchingMatrix(ties)).slice(0, 2).entries()) {
    const { near, atMost } = checksOf(`4: the exact wave of mode ${r + 1}, for a day`);
    const frequency = (-PLANET.beta * K) / (K * K + L * L + value);
    const heightAt = (level: number, time: number) => (x: number, y: number) =>
      amplitude * (vector[level] ?? 0) * Math.sin(L * y) * Math.cos(K * x - frequency * time);
    const errors = [8, 16, 32].map((cells) => {
      const grid = channelGrid(cells);
      const model = hemisphereModel({
        grid,
        heights: ({ x, y, p }) => heightAt(LEVELS.indexOf(p), 0)(x, y),
        alpha: ties.map((tie) => 4 * grid.spacing ** 2 * tie),
        solver: { name: "direct" },
      });
      const levels = splitLevels(grid, stepped(model, hours(24 / cells), cells).read("height"));
      return Math.max(
        ...levels.map((level, k) => errorInMiddle(cells, level, heightAt(k, hours(24)))),
      );
    });
    yield near("order", orderOf(errors), 2, "exact", 0.2);
    yield atMost(0.005, "relative error on 75 km", errors[2] / amplitude, 0, "exact");
  }
}

// biome-ignore format: a table
const FORECASTS = [
  { correlation: 0.97, persistence: 0.95, error: 64, persistenceError: 83, changes: 0.66 },
  { correlation: 0.971, persistence: 0.952, error: 62, persistenceError: 80, changes: 0.64 },
];

function* weatherChecks(dataset: Dataset): Generator<Check> {
  for (const [n, reference] of FORECASTS.entries()) {
    const { near, atLeast, atMost } = checksOf(`6: ERA5 at 500 hPa, 24 hours from ${STARTS[n]}`);
    const model = hemisphereModel({ heights: startingAt(dataset, n), alpha: ALPHA });
    const [skill] = skillOf(stepped(model, hours(1), 24), hours(24));
    yield atLeast(0.96, "R", skill.correlation, reference.correlation, "computed");
    yield near(
      "R of persistence",
      skill.persistenceCorrelation,
      reference.persistence,
      "computed",
      0.005,
    );
    yield atMost(
      0.85,
      "error over persistence's",
      skill.error / skill.persistenceError,
      reference.error / reference.persistenceError,
      "computed",
    );
    yield near(
      "correlation of changes",
      skill.changeCorrelation,
      reference.changes,
      "computed",
      0.06,
    );
  }
}

export const yee1971: Paper = {
  name: "multilevel-modal",
  citation:
    "Yee (1971), An efficient numerical scheme for a baroclinic quasi-geostrophic model, J. Comput. Phys.",
  notes: YEE_1971,
  async *checks({ sample }) {
    for (const checks of [modeChecks, methodChecks, waveChecks]) yield* checks();
    const dataset = await sample?.(SAMPLE);
    if (dataset) yield* weatherChecks(dataset);
  },
};
