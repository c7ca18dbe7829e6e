// One steady state of a case: solved for, or taken from a branch.

import { newton, type SteadyState, stabilityOf } from "@rossby/continuation";
import { formatNumber, InputError } from "@rossby/core";
import { capitalised, formatUnits, largest } from "@rossby/core/internal";
import { countPoints, readPoint } from "../branch/records.ts";
import type { Fact } from "../definition.ts";
import { type SteadyCase, type SteadyModel, solving } from "../steady.ts";
import { supervised } from "./analyse.ts";
import { openBranch } from "./branch.ts";
import { FILES } from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { keptSource, type Source } from "./source.ts";

/** The point of a stored branch from which a run starts. */
export interface PointOptions {
  /** The case is then the folder of a continuation, and this is the number of one of its points. */
  point?: number | undefined;
  /** Adds that point's leading mode, at this share of the state's size. */
  perturb?: number | undefined;
}

/** The case at a point of a branch, and the point's unknowns. */
export async function pointIn(
  folder: string,
  point: number | undefined,
): Promise<{ source: Source; x: Float64Array }> {
  const { dataset, origin } = await openBranch(folder);
  const count = countPoints(dataset);
  if (point === undefined || !Number.isInteger(point) || point < 0 || point >= count)
    throw new InputError(`${folder} holds a branch, so it needs --point, from 0 to ${count - 1}.`, {
      hint: `${FILES.diagram} lists them.`,
    });
  const { x, parameter } = readPoint(dataset, point);
  const source = keptSource(origin, folder, FILES.branch);
  source.document.set(`${(origin.resolved as SteadyCase).continuation?.parameter}=${parameter}`);
  return { source, x };
}

export function requireFit({ problem }: SteadyModel, x: Float64Array): void {
  const unknowns = problem.mass?.rows ?? problem.pattern?.rows ?? x.length;
  if (unknowns !== x.length)
    throw new InputError(`The point has ${x.length} unknowns, and the changed case ${unknowns}.`, {
      hint: "Keep its grid and its layers.",
    });
}

export function perturbed({ problem }: SteadyModel, x: Float64Array, share = 0): Float64Array {
  if (share === 0) return x;
  const mode = stabilityOf(problem, x).modes[0].vector().real;
  const size = (values: Float64Array) => problem.norm?.(values) ?? largest(values);
  const factor = (share * (size(x) || 1)) / size(mode);
  return x.map((value, n) => value + factor * mode[n]);
}

/** Solves from the case's own start, or from some unknowns. Gives nothing if it is stopped. */
export async function stateOf(
  model: SteadyModel,
  near: Float64Array | undefined,
  options: LegOptions & { changed: boolean },
): Promise<SteadyState | undefined> {
  if (!near) return supervised(solving(model), options);
  // A bifurcation's own Jacobian is singular, so a point is solved again only if its case has changed.
  return options.changed ? newton(model.problem, near) : { x: near, error: 0, history: [] };
}

export const measureFacts = (model: SteadyModel, { x }: SteadyState): Fact[] =>
  model.measure(x).map(({ name, description, units, value }) => ({
    name,
    label: capitalised(description),
    value,
    text: `${formatNumber(value, 4)} ${formatUnits(units)}`,
  }));

export const stepsFact = ({ history }: SteadyState): Fact[] =>
  history.length === 0
    ? []
    : [
        {
          name: "newtonSteps",
          label: "Newton steps",
          value: history.length,
          text: String(history.length),
        },
      ];
