import { relative } from "node:path";
import type { AnalysisName } from "../analysis.ts";
import { type PreparedCase, prepareAnalysis, prepareCase } from "../definition.ts";
import { noticesOf } from "../notices.ts";
import type { RunCase } from "../run-keys.ts";
import { now } from "./analyse.ts";
import type { Origin, RunPlan } from "./saved-run.ts";
import type { CaseOptions, Reading } from "./source.ts";

export interface LoadedCase extends PreparedCase {
  notices: string[];
  seconds: number;
  /** A digest of each file that the case has read. */
  inputs: Record<string, string>;
}

/** Lends the model of a case to `use`, and lets it go. */
export async function withModel<T>(
  { inputs }: Reading,
  options: CaseOptions,
  prepare: () => Promise<PreparedCase>,
  use: (loaded: LoadedCase) => T | Promise<T>,
): Promise<T> {
  const began = now();
  const prepared = await prepare();
  const { model, resolved, probes } = prepared;
  try {
    const notices = noticesOf(model, {
      ...resolved.time,
      until: resolved.time.end,
      probes,
    });
    for (const notice of notices) options.onNotice?.(notice);
    return await use({ ...prepared, notices, inputs, seconds: now() - began });
  } finally {
    model.dispose();
  }
}

export const builder =
  ({ given, environment }: Reading, { models }: CaseOptions, before?: RunCase) =>
  () =>
    prepareCase(models, given, environment, before);

export async function analysisOf(
  { given, environment }: Reading,
  options: CaseOptions,
  name?: AnalysisName,
) {
  const began = now();
  const analysis = await prepareAnalysis(options.models, given, environment, name);
  for (const notice of analysis.notices) options.onNotice?.(notice);
  return { ...analysis, seconds: now() - began };
}

export const originOf = (
  resolved: unknown,
  inputs: Reading["inputs"],
  folder: string,
  out: string,
): Origin => ({
  ...{ resolved, folder, inputs },
  relativeFolder: relative(out, folder),
});

export function planOf(
  { resolved, probes, inputs }: LoadedCase,
  folder: string,
  out: string,
): RunPlan {
  const { time, output } = resolved;
  const origin = originOf(resolved, inputs, folder, out);
  return {
    until: time.end,
    step: time.step,
    every: output?.every,
    fields: output?.fields,
    probes,
    origin,
  };
}
