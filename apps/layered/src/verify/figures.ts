// What several checks measure, and how they judge it.
import type { BranchPoint } from "@rossby/continuation";
import { type Check, judge } from "@rossby/runner";
import type { LayeredModel } from "../model.ts";

export const largest = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** max |actual − expected| / max |expected| */
export const relativeError = (actual: Float64Array, expected: Float64Array): number =>
  largest(actual.map((value, n) => value - expected[n])) / largest(expected);

/** Half a unit in the last of a figure's three digits. */
export const threeDigits = (figure: number): number =>
  0.005 * 10 ** Math.floor(Math.log10(Math.abs(figure)));

/** The errors on grids that double: each beside its computed reference if it has one, then their orders. */
export function* secondOrderChecks(
  name: string,
  errorOn: (cells: number) => number,
  grids: readonly number[],
  references: readonly number[] = [],
): Generator<Check> {
  const errors = grids.map(errorOn);
  for (const [n, reference] of references.entries()) {
    yield judge({
      name,
      quantity: `relative error on ${grids[n]}²`,
      computed: errors[n],
      reference,
      source: "computed",
      tolerance: threeDigits(reference),
    });
  }
  for (let n = 1; n < grids.length; n++) {
    yield judge({
      name,
      quantity: `order from ${grids[n - 1]}² to ${grids[n]}²`,
      computed: Math.log2(errors[n - 1] / errors[n]),
      reference: 2,
      source: "exact",
      tolerance: 0.1,
    });
  }
}

/** ψ after a model has taken equal steps up to a total. */
export function psiAfter(model: LayeredModel, steps: number, step: number): Float64Array {
  while (model.steps < steps) model.step(step);
  return model.read("psi");
}

/** The mean height of each interface over a box with no land [m], and the largest height. */
export function interfaceLevels(model: LayeredModel): { means: Float64Array; largest: number } {
  const heights = model.read("interface_height");
  const cells = model.ocean.space.basin.wetCount;
  const means = new Float64Array(heights.length / cells);
  heights.forEach((height, n) => {
    means[Math.floor(n / cells)] += height / cells;
  });
  return { means, largest: largest(heights) };
}

/** One layer on the unit square, with β = 1. */
export const unitSquare = (cells: number) => ({
  grid: { nx: cells, ny: cells, lx: 1, ly: 1 },
  planet: { f0: 1, beta: 1 },
  layers: { thickness: [1] },
  threads: 1,
});

/** The limit of a figure of second order, from its values on two grids (Richardson). */
export const extrapolated = (
  [coarse, fine]: readonly number[],
  [few, many]: readonly number[],
): number => fine + (fine - coarse) / ((many / few) ** 2 - 1);

/** The first bifurcation on the way. The rest of the diagram is not traced. */
export function firstBifurcation(
  points: Iterable<BranchPoint>,
): Omit<BranchPoint, "bifurcation"> & NonNullable<BranchPoint["bifurcation"]> {
  for (const { bifurcation, ...point } of points)
    if (bifurcation) return { ...point, ...bifurcation };
  throw new Error("The branch has no bifurcation.");
}
