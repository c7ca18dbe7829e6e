// The work that has no clock: steady states, growing waves and branches.

import { branchesAsync } from "@rossby/continuation";
import { formatNumber } from "@rossby/core";
import { capitalised, formatUnits } from "@rossby/core/internal";
import type { FilePlan, VariablePlan } from "@rossby/io";
import type { AnalysisName, Answer, Environment, Sketch } from "@rossby/runner";
import {
  Diagram,
  familyOf,
  prepareAnalysis,
  type RunCase,
  readyToRun,
  solving,
  stabilityFindings,
  steadyCaseOf,
} from "@rossby/runner/internal";
import type { Notes, Reply } from "../protocol.ts";
import type { Reading } from "./cases.ts";
import { requireModest } from "./limits.ts";
import { Pane } from "./pane.ts";

export interface Assignment extends Reading {
  environment: Environment;
  post(reply: Reply): void;
}

/** The least time between two reports of progress [ms]. */
const REPORT = 100;

async function watched<Result>(
  work: Generator<number, Result> | AsyncGenerator<number, Result>,
  post: Assignment["post"],
): Promise<Result> {
  for (let step = await work.next(), told = 0; ; step = await work.next()) {
    if (step.done) return step.value;
    if (performance.now() - told < REPORT) continue;
    post({ kind: "progress", share: step.value });
    told = performance.now();
  }
}

const answerReply = (answer: Answer, about: Omit<Notes, "findings">, done = true): Reply => ({
  kind: "answer",
  plan: { ...answer.fields, attributes: { rossby_content: answer.content } },
  notes: {
    facts: about.facts,
    findings: answer.findings,
    notices: [...about.notices, ...answer.notices],
  },
  done,
});

export async function analyse(assignment: Assignment, name: AnalysisName): Promise<void> {
  const { definition, given, environment, post } = assignment;
  const analysis = await prepareAnalysis([definition], given, environment, name);
  post(answerReply(await watched(analysis.solve(), post), analysis));
}

/** Solves for a steady state. A model that steps in time is returned at that state. */
export async function settle(assignment: Assignment): Promise<Pane | undefined> {
  const { definition, given, environment, post } = assignment;
  if (definition.analyses?.steady) return void (await analyse(assignment, "steady"));
  const { resolved, pose } = steadyCaseOf([definition], given, environment);
  const model = await pose(resolved);
  const state = await watched(solving(model), post);
  const measures = model.measure(state.x).map(({ name, description, units, value }) => ({
    ...{ name, value, label: capitalised(description) },
    text: `${formatNumber(value, 4)} ${formatUnits(units)}`,
  }));
  const findings = [...measures, ...stabilityFindings(model, state.x).findings];
  if (model.start)
    return new Pane(readyToRun(resolved as RunCase, { ...(await model.start(state.x)), findings }));
  return void post(answerReply({ ...(model.answer?.(state) as Answer), findings }, model));
}

function planOf({ x, y, values, units }: Sketch): FilePlan {
  const axes = Object.entries({ y, x }).map(
    ([name, axis]): VariablePlan => ({
      ...{ name, type: "float64", dims: [name], values: axis.values },
      attributes: { units: axis.units, rossby_label: axis.name },
    }),
  );
  return {
    dimensions: { x: x.values.length, y: y.values.length },
    attributes: {},
    variables: [
      ...axes,
      { name: "state", type: "float64", dims: ["y", "x"], values, attributes: { units } },
    ],
  };
}

/** Follows the branches of a case, and tells of each point as it is found. */
export async function follow({ definition, given, environment, post }: Assignment): Promise<void> {
  const steady = steadyCaseOf([definition], given, environment);
  const { name, from, to, caseAt, modelAt } = familyOf(steady);
  requireModest(caseAt(to));
  const first = await modelAt(from);
  const { x } = await watched(solving(first, 0.05), post);
  const { step, switches, stability, maxPoints } = steady.resolved.continuation ?? {};
  const options = { step, switches, stability, maxPoints, from, to };
  const problemAt = async (parameter: number) => (await modelAt(parameter)).problem;
  const diagram = new Diagram(name);
  for await (const point of branchesAsync(problemAt, x, options)) {
    const { parameter, eigenvalues, unstable, branch } = point;
    const model = await modelAt(parameter);
    diagram.add(point, model);
    const plan = planOf(model.sketch(point.x));
    post({
      kind: "point",
      plan,
      parameter,
      unstable: eigenvalues.length > 0 ? unstable : undefined,
    });
    post(answerReply(diagram.answer(), first, false));
    // Each further branch has half of what is left of the bar.
    post({
      kind: "progress",
      share: 1 - (2 - (parameter - from) / (to - from)) / 2 ** (branch + 1),
    });
  }
  post(answerReply(diagram.answer(), first));
}
