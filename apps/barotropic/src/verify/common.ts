// What both papers' checks need.
import { CaseDocument, validate } from "@rossby/io/internal";
import type { CheckOptions, Environment } from "@rossby/runner";
import { BUILT_IN_CASES } from "../case/built-in.ts";
import { prepare } from "../case/options.ts";
import { barotropicSchema } from "../case/schema.ts";
import type { Equations } from "../equations.ts";
import type { BarotropicModel } from "../model.ts";

/** A built-in case with some changes, each as for `--set`. */
export async function builtIn(
  name: string,
  changes: readonly string[] = [],
  sample?: CheckOptions["sample"],
) {
  const document = new CaseDocument(
    BUILT_IN_CASES.find((each) => each.name === name)?.text ?? "",
    name,
  );
  for (const change of changes) document.set(change);
  const resolved = validate(barotropicSchema, document.value);
  return { resolved, ...(await prepare(resolved, { open: sample } as Environment)) };
}

/** Steps until a time [s], and calls back after each step. */
export function stepTo(
  model: BarotropicModel,
  step: number,
  end: number,
  after?: () => void,
): BarotropicModel {
  while (model.time < end - step / 2) {
    model.step(step);
    after?.();
  }
  return model;
}

type Exact = (x: number, y: number) => number;

/** The H-weighted L² norms of some fields at the nodes less exact ones, and of the exact ones. */
export function normsOf(
  { pair: { cells, quadratic }, depthSamples }: Equations,
  pairs: [ArrayLike<number>, Exact][],
) {
  let [error, size] = [0, 0];
  for (const [values, exact] of pairs)
    quadratic.sample(values).value.forEach((value, n) => {
      const [weight, wanted] = [
        cells.weights[n] * depthSamples.value[n],
        exact(cells.x[n], cells.y[n]),
      ];
      error += weight * (value - wanted) ** 2;
      size += weight * wanted ** 2;
    });
  return { error: Math.sqrt(error), size: Math.sqrt(size) };
}
