import { formatDuration, InputError, type TimeModel } from "@rossby/core";
import type { Checkpoint } from "@rossby/io/internal/node";
import { checkOutput } from "../definition.ts";
import { checkSchedule } from "../simulate.ts";
import type { Summary } from "../summary.ts";
import { digestsOfConstants } from "./digests.ts";
import { makeFolder, removeResults, requireKnownFormats, requireVacant } from "./folder.ts";
import { Leg, type LegOptions } from "./leg.ts";
import { lockFolder } from "./lock.ts";
import { drawReport } from "./report.ts";
import { type RunDetails, type RunPlan, readSavedRun, requireCheckpoint } from "./saved-run.ts";
import { setAsideStatistics } from "./statistics.ts";

/** The schedule and the output of `run`. */
export interface RunOptions extends RunPlan, LegOptions {
  /** Whether to overwrite a result that the folder already holds. */
  force?: boolean | undefined;
}

/** The folder that `resume` goes on from, and what is to change. */
export interface ResumeOptions
  extends Partial<Pick<RunPlan, "until" | "step" | "every" | "probes" | "title">>,
    LegOptions {
  /** @internal */
  origin?: RunPlan["origin"];
  /** What differs from the earlier part of the run, for the summary's notices. @internal */
  changes?: readonly string[] | undefined;
}

function planOf({ until, step, every, title, fields, probes, origin }: RunPlan): RunPlan {
  return { until, step, every, title, fields, probes, origin };
}

/** Draws the report of a completed run, unless the options say not to. */
export async function withReport(
  summary: Summary,
  { out, plots = true }: LegOptions,
): Promise<Summary> {
  if (summary.status === "completed" && plots) await drawReport(out);
  return summary;
}

/** Runs one leg while holding the folder's lock. `begin` readies the folder and the model. */
async function runLocked(
  model: TimeModel,
  options: LegOptions,
  begin: () => RunDetails,
): Promise<Summary> {
  const lock = lockFolder(options.out);
  try {
    return await withReport(await new Leg(model, begin(), options).run(lock), options);
  } finally {
    lock.release();
  }
}

/** Steps a model to `until`, and leaves its fields, summary, checkpoint and report in a folder. */
export async function run(model: TimeModel, options: RunOptions): Promise<Summary> {
  const { out, force } = options;
  checkSchedule(model.time, options);
  checkOutput(model, options.fields, options.probes);
  makeFolder(out);
  return runLocked(model, options, () => {
    requireVacant(out, force);
    removeResults(out);
    return {
      model: model.name,
      constants: digestsOfConstants(model.catalogue),
      plan: planOf(options),
      records: 0,
      seconds: { setup: 0, stepping: 0, output: 0 },
      history: [],
    };
  });
}

function requireSameModel(model: TimeModel, details: RunDetails, out: string): void {
  if (details.model !== model.name) {
    throw new InputError(`${out} holds a run of the ${details.model} model, not ${model.name}.`);
  }
  const present = digestsOfConstants(model.catalogue);
  // A later release may describe a model more fully, but a new map, such as a floor, is a change.
  const maps = model.catalogue.constants.filter(({ dims }) => dims.length > 1);
  const names = new Set([...Object.keys(details.constants), ...maps.map(({ name }) => name)]);
  const changed = [...names].filter((name) => present[name] !== details.constants[name]);
  if (changed.length === 0) return;
  throw new InputError(
    `The model differs from the one that ran in ${out}, in its ${changed.join(", ")}.`,
    {
      hint: "Build it as it was, or start a new run.",
    },
  );
}

function restore(
  model: TimeModel,
  { state, details }: Checkpoint<RunDetails>,
  options: ResumeOptions,
): RunDetails {
  requireSameModel(model, details, options.out);
  const plan = planOf({ ...details.plan, ...options, until: options.until ?? details.plan.until });
  model.restore(state);
  checkSchedule(Math.max(model.time, details.latest ?? 0), plan);
  checkOutput(model, plan.fields, plan.probes);
  const changes = (options.changes ?? []).map(
    (change) => `From ${formatDuration(model.time)} on: ${change}.`,
  );
  const kept = setAsideStatistics(model, options.out);
  return { ...details, plan, history: [...details.history, ...changes, ...kept] };
}

/**
 * Goes on from the checkpoint in a folder, with a model that is built as the first one was.
 * The result equals that of an unbroken run, bit for bit.
 */
export async function resume(model: TimeModel, options: ResumeOptions): Promise<Summary> {
  requireCheckpoint(options.out);
  requireKnownFormats(options.out);
  return runLocked(model, options, () => restore(model, readSavedRun(options.out), options));
}
