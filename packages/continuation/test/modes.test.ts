import { seededRandom } from "@rossby/core";
import { describe, expect, it } from "vitest";
import {
  amplitudesOf,
  branches,
  mergeModes,
  properModes,
  quadraticSystem,
  stateFrom,
} from "../src/index.ts";

const SIZE = 30;
const weigh = (x) => x.map((value, n) => value * (1 + n));
const inner = (a, b) => weigh(a).reduce((sum, value, n) => sum + value * b[n], 0);
const minus = (a, b) => a.map((value, n) => value - b[n]);
function snapshotsOf(seed, count) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () =>
    new Float64Array(SIZE).map((_, n) => seed + random() * 0.4 ** n),
  );
}
function missed(basis, state) {
  const error = minus(stateFrom(basis, amplitudesOf(basis, state, { weigh })), state);
  return inner(error, error);
}

describe("proper modes", () => {
  it("are orthonormal, however weak", () => {
    const { modes } = properModes(snapshotsOf(1, 20), { weigh, share: 1 });
    expect(modes.length).toBeGreaterThan(12);
    for (const [i, a] of modes.entries())
      for (const [j, b] of modes.entries()) expect(inner(a, b)).toBeCloseTo(Number(i === j), 12);
  });

  it("miss the variance that was left out, at uneven times", () => {
    const snapshots = snapshotsOf(2, 6);
    const basis = properModes(snapshots, { weigh, times: [0, 1, 3, 4, 8, 9], count: 2 });
    const gaps = [1, 1.5, 1.5, 2.5, 2.5, 1];
    const error = snapshots.reduce((sum, each, n) => sum + (gaps[n] / 10) * missed(basis, each), 0);
    expect(error / basis.variances.slice(2).reduce((a, b) => a + b)).toBeCloseTo(1, 9);
  });

  it("are the fewest that hold the share", () => {
    const wave = Array.from({ length: 8 }, (_, n) =>
      Float64Array.of(3 * Math.cos((n * Math.PI) / 4), Math.sin((n * Math.PI) / 4), 7),
    );
    expect(properModes(wave).variances).toEqual([expect.closeTo(4.5), expect.closeTo(0.5)]);
    expect([0.89, 0.91].map((share) => properModes(wave, { share }).modes.length)).toEqual([1, 2]);
    expect(properModes([wave[1], wave[1], wave[1]]).modes).toEqual([]);
  });

  it("merge into those of the pooled snapshots", () => {
    const runs = [snapshotsOf(3, 4), snapshotsOf(4, 4)];
    const merged = mergeModes(
      runs.map((run) => properModes(run, { weigh, share: 1 })),
      { weigh },
    );
    const pooled = properModes(runs.flat(), { weigh, share: 1 });
    expect(merged.variances).toEqual(pooled.variances.map((each) => expect.closeTo(each, 9)));
    for (const state of runs.flat()) expect(missed(merged, state)).toBeLessThan(1e-18);
  });

  it("refuse snapshots that differ, and times that do not rise", () => {
    expect(() => properModes([Float64Array.of(1), Float64Array.of(1, 2)])).toThrow("snapshots[1]");
    expect(() => properModes(snapshotsOf(1, 2), { times: [1, 1] })).toThrow("rising");
  });
});

it("finds the Hopf point of Lorenz's system from its coefficients", () => {
  const quadratic = new Float64Array(27);
  [quadratic[9 + 2], quadratic[18 + 1]] = [-1, 1];
  const lorenz = (r) =>
    quadraticSystem({
      constant: new Float64Array(3),
      linear: Float64Array.of(-10, 10, 0, r, -1, 0, 0, 0, -8 / 3),
      quadratic,
    });
  const points = [...branches(lorenz, [24 ** 0.5, 24 ** 0.5, 9], { from: 10, to: 30 })];
  expect(points.find(({ bifurcation }) => bifurcation).parameter).toBeCloseTo(470 / 19, 6);
});
