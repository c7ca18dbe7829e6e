// Goes on with the run or the continuation in a folder, from the case that it has kept.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@rossby/core";
import { requireUnchanged } from "../definition.ts";
import type { RunCase } from "../run-keys.ts";
import { type SteadyCase, steadyCaseOf } from "../steady.ts";
import type { Summary } from "../summary.ts";
import { continueCase, holdsBranch, openBranch } from "./branch.ts";
import { FILES, readSummary } from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { builder, type LoadedCase, planOf, withModel } from "./loading.ts";
import { resume, withReport } from "./run.ts";
import { readSavedPlan } from "./saved-run.ts";
import { type CaseOptions, keptSource, reading } from "./source.ts";

/** Goes on with a continuation. Only its own settings may change, so that it can be taken further. */
async function resumeBranch(
  options: CaseOptions & LegOptions & { until?: number | undefined },
): Promise<Summary> {
  const { out, models, until } = options;
  if (until !== undefined)
    throw new InputError(`${out} holds a branch, which has no time.`, {
      hint: "To take it further, use --set continuation.to=…",
    });
  const saved = await openBranch(out);
  const source = keptSource(saved.origin, out, FILES.branch);
  const before = saved.origin.resolved as SteadyCase;
  // An earlier resumption may have changed the settings.
  const latest = (readSummary(out)?.case as SteadyCase | undefined)?.continuation;
  if (latest)
    source.document.set(`continuation=${JSON.stringify(latest)}`, join(out, FILES.summary));
  const summary = await reading(source, options, (read) => {
    requireUnchanged(
      before,
      steadyCaseOf(models, read.given, read.environment).resolved,
      ({ continuation, ...rest }) => ({
        ...rest,
        "continuation.parameter": continuation?.parameter,
        "continuation.stability": continuation?.stability,
      }),
    );
    return continueCase(read, saved, options);
  });
  return withReport(summary, options);
}

/** Goes on with the run of a case from its last checkpoint, perhaps with changes to the case. */
export async function resumeCase(
  options: CaseOptions & LegOptions & { until?: number | undefined },
): Promise<Summary> {
  const { out, set = [] } = options;
  if (holdsBranch(out)) return resumeBranch(options);
  const { origin, title } = readSavedPlan(out);
  if (!origin)
    throw new InputError(`${out} was run by a script, not from a case.`, {
      hint: "Build the model again in a script, and call resume().",
    });

  const source = keptSource(origin, out, FILES.checkpoint);
  const { document, folders } = source;
  if (options.until !== undefined) document.set(`time.end=${options.until}`, "--until");
  const before = origin.resolved as RunCase;
  const goOn = (loaded: LoadedCase) => {
    requireUnchanged(before, loaded.resolved, ({ output }) => ({
      "output.fields": output?.fields,
    }));
    const altered = Object.keys(loaded.inputs).filter(
      (file) => (origin.inputs[file] ?? loaded.inputs[file]) !== loaded.inputs[file],
    );
    for (const file of altered) options.onNotice?.(`${file} has changed since the run began.`);
    const changes = [...set, ...altered.map((file) => `${file} has other contents`)];
    const plan = planOf(loaded, folders.find((folder) => existsSync(folder)) ?? origin.folder, out);
    return resume(loaded.model, {
      ...options,
      ...plan,
      title: loaded.resolved.title ?? title,
      changes,
      setup: loaded,
      plots: false,
    });
  };
  const summary = await reading(source, options, (read) =>
    withModel(read, options, builder(read, options, before), goOn),
  );
  return withReport(summary, options);
}
