// Carries an analysis out, and leaves its answer in a folder.
import { join } from "node:path";
import { encodeClassic, FORMAT_VERSION } from "@rossby/io/internal";
import { writeAtomically } from "@rossby/io/internal/node";
import type { Analysis, Answer } from "../analysis.ts";
import type { AnyCase } from "../definition.ts";
import { globalAttributes } from "../fields-file.ts";
import { PAUSE_MILLISECONDS, pause } from "../simulate.ts";
import type { Summary } from "../summary.ts";
import { FILES, makeFolder, removeResults, requireVacant, writeSummary } from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { type Lock, lockFolder } from "./lock.ts";

type Prepared = Analysis & { resolved: AnyCase; seconds: number };

interface Options extends LegOptions {
  title: string;
  force?: boolean | undefined;
  onNotice?: ((notice: string) => void) | undefined;
}

export const now = () => performance.now() / 1000;

/** Does some work, and lets it be watched and stopped. Gives nothing if it is stopped. */
export async function supervised<Result>(
  work: Generator<number, Result> | AsyncGenerator<number, Result>,
  { signal, onProgress }: Pick<LegOptions, "signal" | "onProgress">,
  lock?: Lock,
): Promise<Result | undefined> {
  let [lastPause, shown] = [performance.now(), false];
  for (let step = await work.next(); ; step = await work.next()) {
    if (step.done && shown) onProgress?.({ share: 1 });
    if (step.done) return step.value;
    if (performance.now() - lastPause < PAUSE_MILLISECONDS) continue;
    lock?.touch();
    onProgress?.({ share: Math.min(step.value, 0.99) });
    await pause();
    if (signal?.aborted) return undefined;
    [lastPause, shown] = [performance.now(), true];
  }
}

export function writeAnswer(
  { content, fields, files = {} }: Answer,
  resolved: AnyCase,
  { out, title }: Pick<Options, "out" | "title">,
): void {
  const attributes = {
    ...globalAttributes(resolved.model, title, resolved),
    rossby_content: content,
  };
  writeAtomically(join(out, FILES.fields), encodeClassic({ ...fields, attributes }));
  for (const [name, text] of Object.entries(files))
    writeAtomically(join(out, FILES[name as keyof typeof files]), text);
}

/** Without an answer, it is that of work which was stopped. */
export function summaryOf(
  { resolved, facts, notices }: Omit<Prepared, "solve" | "seconds">,
  answer: Answer | undefined,
  title: string,
  seconds: Summary["seconds"],
): Summary {
  return {
    ...{
      format: FORMAT_VERSION,
      model: resolved.model,
      title,
      status: answer ? "completed" : "interrupted",
      time: 0,
      steps: 0,
      seconds,
    },
    diagnostics: answer?.diagnostics ?? {},
    probes: answer?.probes ?? [],
    results: answer?.results ?? {},
    findings: answer?.findings ?? [],
    facts,
    notices: [...notices, ...(answer?.notices ?? [])],
    case: resolved,
  };
}

/** What the folder held stays until the answer is there. */
export async function analyse(analysis: Prepared, options: Options): Promise<Summary> {
  const { out, title, force } = options;
  makeFolder(out);
  const lock = lockFolder(out);
  try {
    requireVacant(out, force);
    const began = now();
    const answer = await supervised(analysis.solve(), options, lock);
    const solved = now();
    if (answer) removeResults(out);
    if (answer) writeAnswer(answer, analysis.resolved, options);
    const summary = summaryOf(analysis, answer, title, {
      setup: analysis.seconds,
      stepping: solved - began,
      output: now() - solved,
    });
    if (answer) writeSummary(out, summary);
    for (const notice of answer?.notices ?? []) options.onNotice?.(notice);
    return summary;
  } finally {
    lock.release();
  }
}
