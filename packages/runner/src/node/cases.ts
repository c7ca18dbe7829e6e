import { parse, resolve } from "node:path";
import { InputError } from "@rossby/core";
import type { AnalysisName, Answer } from "../analysis.ts";
import {
  type AnyCase,
  definitionOf,
  type Fact,
  type PreparedCase,
  readyToRun,
} from "../definition.ts";
import type { RunCase } from "../run-keys.ts";
import { stabilityFindings, steadyCaseOf } from "../steady.ts";
import type { Summary } from "../summary.ts";
import { memberCase, planSweep } from "../sweep/plan.ts";
import { analyse, now, summaryOf } from "./analyse.ts";
import { continueCase, holdsBranch } from "./branch.ts";
import { makeFolder, requireVacant } from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { analysisOf, builder, originOf, planOf, withModel } from "./loading.ts";
import { run, withReport } from "./run.ts";
import { type CaseOptions, type Reading, reading, type Source, sourceOf } from "./source.ts";
import {
  measureFacts,
  type PointOptions,
  perturbed,
  pointIn,
  requireFit,
  stateOf,
  stepsFact,
} from "./steady.ts";

/** A valid case, with what is known of it before it runs. */
export interface CheckedCase {
  resolved: AnyCase;
  facts: Fact[];
  notices: readonly string[];
}

/** Sets a case's model up, or that of one of its analyses, without running it. */
export async function checkReading(
  read: Reading,
  options: CaseOptions,
  analysis?: AnalysisName,
): Promise<CheckedCase> {
  if (analysis === "steady" && !definitionOf(options.models, read.given).analyses?.steady) {
    const { resolved, pose } = steadyCaseOf(options.models, read.given, read.environment);
    const { facts, notices } = await pose(resolved);
    return { resolved, facts, notices };
  }
  const { resolved, facts, notices } = await (read.steps && !analysis
    ? withModel(read, options, builder(read, options), (loaded) => loaded)
    : analysisOf(read, options, analysis));
  return { resolved, facts, notices };
}

/** Validates a case, given as a built-in name or a path, and sets its model up without running it. A sweep is checked in its first member. */
export const checkCase = (name: string, options: CaseOptions): Promise<CheckedCase> =>
  reading(sourceOf(name, options), options, async (read) => {
    if (read.given.sweep === undefined) return checkReading(read, options);
    const plan = planSweep(options.models, read.given);
    const checked = await checkReading(
      { ...read, given: memberCase(plan, 0) },
      options,
      plan.analysis,
    );
    const text = `${plan.members.length} members, at ${plan.settings.length} setting(s); the rest is about the first`;
    return {
      ...checked,
      facts: [
        { name: "members", label: "Sweep", value: plan.members.length, text },
        ...checked.facts,
      ],
    };
  });

/** The options of `runCase`. */
export interface RunCaseOptions extends CaseOptions, LegOptions, PointOptions {
  /** Whether to overwrite a result that the folder already holds. */
  force?: boolean | undefined;
  /** Does to the case what the command of this name does, instead of stepping it. */
  analysis?: AnalysisName | "continue" | undefined;
}

/** A case that is being run, with where it came from. */
interface Job {
  read: Reading;
  folder: string;
  titleOf(resolved: AnyCase): string;
  options: RunCaseOptions;
}

function step(
  { read, folder, titleOf, options }: Job,
  prepare: () => Promise<PreparedCase>,
  { until, spent = 0 }: { until?: number; spent?: number } = {},
): Promise<Summary> {
  return withModel(read, options, prepare, (loaded) => {
    const plan = planOf(loaded, folder, options.out);
    return run(loaded.model, {
      ...options,
      ...plan,
      until: until ?? plan.until,
      title: titleOf(loaded.resolved),
      setup: { ...loaded, seconds: loaded.seconds + spent },
      plots: false,
    });
  });
}

/** Shows a steady state as a run of no length, which can be resumed; or steps on from a point of a branch. */
async function fromSteadyState(job: Job, point: Float64Array | undefined): Promise<Summary> {
  const { read, options, titleOf } = job;
  const began = now();
  const { resolved, pose } = steadyCaseOf(options.models, read.given, read.environment);
  const model = await pose(resolved);
  if (point) requireFit(model, point);
  const near = point && perturbed(model, point, options.perturb);
  const start = model.start?.bind(model);
  if (near && start && !options.analysis)
    return step(job, async () => readyToRun(resolved as RunCase, await start(near)));

  makeFolder(options.out);
  const state = await stateOf(model, near, {
    ...options,
    changed: Boolean(options.set?.length || options.perturb),
  });
  const about = { resolved, facts: model.facts, notices: model.notices };
  if (!state)
    return summaryOf(about, undefined, titleOf(resolved), {
      setup: 0,
      stepping: now() - began,
      output: 0,
    });
  const { results, findings } = stabilityFindings(model, state.x);
  if (!start) {
    const answer = model.answer?.(state) as Answer;
    const whole = {
      ...answer,
      results: { ...answer.results, ...results },
      findings: [...answer.findings, ...findings],
    };
    return analyse(
      {
        ...about,
        seconds: now() - began,
        *solve() {
          yield 1;
          return whole;
        },
      },
      { ...options, title: titleOf(resolved) },
    );
  }
  const prepare = async () => {
    const setup = await start(state.x);
    return readyToRun(resolved as RunCase, {
      ...setup,
      results: { ...setup.results, ...results, newton: state.history },
      findings: [
        ...(setup.findings ?? []),
        ...measureFacts(model, state),
        ...stepsFact(state),
        ...findings,
      ],
    });
  };
  return step({ ...job, options: { ...options, onProgress: undefined } }, prepare, {
    until: 0,
    spent: now() - began,
  });
}

async function carryOut(job: Job, point: Float64Array | undefined): Promise<Summary> {
  const { read, options, folder, titleOf } = job;
  const { analysis, models, out } = options;
  if (analysis === "continue")
    return continueCase(
      read,
      {
        title: titleOf,
        origin: (resolved) => originOf(resolved, read.inputs, folder, out),
        near: point,
      },
      options,
    );
  if (point || (analysis === "steady" && !definitionOf(models, read.given).analyses?.steady))
    return fromSteadyState(job, point);
  if (!analysis && read.steps) return step(job, builder(read, options));
  const prepared = await analysisOf(read, options, analysis);
  return analyse(prepared, { ...options, title: titleOf(prepared.resolved) });
}

/** Runs a case, given as a built-in name or a path. Its model is let go before the figures are drawn. */
export async function runCase(name: string, options: RunCaseOptions): Promise<Summary> {
  const onBranch = options.point !== undefined || holdsBranch(name);
  if (options.perturb !== undefined && !onBranch)
    throw new InputError("--perturb needs a point of a branch.");
  if (onBranch && resolve(name) === resolve(options.out))
    throw new InputError(`${name} holds the branch, so the output needs another folder.`);
  const { source, x } = onBranch
    ? await pointIn(name, options.point)
    : { source: sourceOf(name, options), x: undefined };
  requireVacant(options.out, options.force);
  const titleOf = ({ title }: AnyCase) => title ?? parse(name).name;
  return runSource(source, titleOf, options, x);
}

export async function runSource(
  source: Source,
  titleOf: Job["titleOf"],
  options: RunCaseOptions,
  point?: Float64Array,
): Promise<Summary> {
  const summary = await reading(source, options, (read) => {
    if (read.given.sweep !== undefined)
      options.onNotice?.("This is one run of the case as it stands. rossby sweep runs its sweep.");
    return carryOut({ read, options, titleOf, folder: source.folders[0] }, point);
  });
  return withReport(summary, options);
}
