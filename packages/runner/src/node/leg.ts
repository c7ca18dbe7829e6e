import { basename, join, resolve } from "node:path";
import type { ModelState, TimeModel } from "@rossby/core";
import { FORMAT_VERSION } from "@rossby/io/internal";
import { writeCheckpoint } from "@rossby/io/internal/node";
import type { Setup } from "../definition.ts";
import { planFieldsFile } from "../fields-file.ts";
import { noticesOf } from "../notices.ts";
import { simulate } from "../simulate.ts";
import { gather, planStatisticsFile, summarise } from "../statistics-file.ts";
import type { Summary } from "../summary.ts";
import { FILES, removePartialFiles, writeSummary } from "./folder.ts";
import type { Lock } from "./lock.ts";
import { Recorder } from "./recorder.ts";
import type { RunDetails } from "./saved-run.ts";
import { writeStatistics } from "./statistics.ts";

/** How far a run has got. */
export interface Progress {
  /** How much of this stretch of work is done, from 0 to 1. */
  share: number;
  /** If a model is stepped: where it is and where it will end [s], and its count of steps. */
  clock?: { time: number; until: number; steps: number };
}

/** Where a run writes, and how it is watched and stopped. */
export interface LegOptions {
  /** The folder of the output. */
  out: string;
  /** Whether to draw the figures and the report at the end. Default: true. */
  plots?: boolean | undefined;
  /** Ends the run with a checkpoint. */
  signal?: AbortSignal | undefined;
  onProgress?: ((progress: Progress) => void) | undefined;
  /** What the set-up found and how long it took, for the summary. @internal */
  setup?: (Pick<Setup, "facts" | "results" | "findings"> & { seconds: number }) | undefined;
}

const now = () => performance.now() / 1000;

/** A tenth of the time so far, from 1 s to 5 min; longer if checkpoints would take over 2% of the time. */
function checkpointInterval(elapsed: number, cost: number): number {
  const asked = Number(process.env.ROSSBY_CHECKPOINT_SECONDS || Number.NaN);
  if (asked >= 0) return asked;
  return Math.max(Math.min(Math.max(elapsed / 10, 1), 300), 50 * cost);
}

/** One stretch of a run, from its start or a checkpoint until it ends or is stopped. */
export class Leg {
  readonly #title: string;
  readonly #notices: string[];
  readonly #began = now();
  #outputSeconds = 0;
  #nextCheckpoint = 0;
  #recorder: Recorder | undefined;

  constructor(
    readonly model: TimeModel,
    readonly details: RunDetails,
    readonly options: LegOptions,
  ) {
    this.#title = details.plan.title ?? basename(resolve(options.out));
    this.#notices = [...noticesOf(model, details.plan), ...details.history];
  }

  async run(lock: Lock): Promise<Summary> {
    try {
      return await this.#simulate(lock);
    } catch (error) {
      this.#noteFailure(error as Error);
      throw error;
    }
  }

  async #simulate(lock: Lock): Promise<Summary> {
    const { model, details, options } = this;
    const { fields = model.catalogue.defaultFields, origin, until } = details.plan;
    removePartialFiles(options.out);
    this.#checkpoint(model.save(), "running");
    const opening = now();
    const recorder = await Recorder.open(
      model,
      options.out,
      planFieldsFile(model, fields, this.#title, origin?.resolved),
      details.records,
    );
    this.#recorder = recorder;
    this.#outputSeconds += now() - opening;
    if (recorder.records < details.records) {
      this.#notices.push(
        `${FILES.fields} had lost ${details.records - recorder.records} record(s) before the run was resumed.`,
      );
    }

    const start = model.time;
    const tell = ({ time, steps }: { time: number; steps: number }) =>
      options.onProgress?.({
        share: until > start ? (time - start) / (until - start) : 1,
        clock: { time, until, steps },
      });
    const { status, restart } = await simulate(model, {
      ...details.plan,
      after: recorder.latest,
      signal: options.signal,
      onOutput: (time) => this.#asOutput(() => recorder.record(time)),
      onPause: () => {
        lock.touch();
        if (now() >= this.#nextCheckpoint) this.#checkpoint(model.save(), "running");
        tell(model);
      },
    });
    const summary = this.#checkpoint(restart, status);
    tell(summary);
    return summary;
  }

  #asOutput<T>(action: () => T): T {
    const before = now();
    try {
      return action();
    } finally {
      this.#outputSeconds += now() - before;
    }
  }

  #seconds(): Summary["seconds"] {
    const earlier = this.details.seconds;
    return {
      setup: earlier.setup + (this.options.setup?.seconds ?? 0),
      stepping: earlier.stepping + (now() - this.#began - this.#outputSeconds),
      output: earlier.output + this.#outputSeconds,
    };
  }

  #checkpoint(state: ModelState, status: Summary["status"]): Summary {
    const before = now();
    const { records, latest } = this.#recorder ?? this.details;
    const details = { ...this.details, records, latest, seconds: this.#seconds() };
    const summary = this.#asOutput(() => {
      writeCheckpoint(join(this.options.out, FILES.checkpoint), { state, details });
      return this.#writeSummary(status, details.seconds, { results: this.#writeStatistics() });
    });
    this.#nextCheckpoint = now() + checkpointInterval(now() - this.#began, now() - before);
    return summary;
  }

  /** Returns what they add to the summary's results. */
  #writeStatistics(): Summary["results"] {
    const { model, details, options } = this;
    const gathered = gather(model);
    if (!gathered) return {};
    if (gathered.statistics.length > 0) {
      const plan = planStatisticsFile(model, gathered, this.#title, details.plan.origin?.resolved);
      writeStatistics(options.out, plan, gathered);
    }
    return { statistics: summarise(gathered, model.catalogue) };
  }

  #writeSummary(
    status: Summary["status"],
    seconds: Summary["seconds"],
    { error, results }: Partial<Pick<Summary, "error" | "results">>,
  ): Summary {
    const { model, options } = this;
    const { probes = [], origin, until } = this.details.plan;
    const found = model.conclude?.();
    const findings = found
      ? [...(options.setup?.findings ?? []), ...found.findings]
      : options.setup?.findings;
    const summary: Summary = {
      format: FORMAT_VERSION,
      model: model.name,
      title: this.#title,
      status,
      ...(error !== undefined && { error }),
      time: status === "completed" ? until : model.time,
      steps: model.steps,
      seconds,
      diagnostics: status === "failed" ? {} : model.diagnose(),
      probes: status === "failed" ? [] : probes.map(([x, y]) => ({ x, y, ...model.probe(x, y) })),
      results: { ...options.setup?.results, ...found?.results, ...results },
      ...(findings && { findings }),
      facts: options.setup?.facts ?? [],
      notices: this.#notices,
      case: origin?.resolved,
    };
    writeSummary(options.out, summary);
    return summary;
  }

  #noteFailure({ message }: Error): void {
    try {
      this.#writeSummary("failed", this.#seconds(), { error: message });
    } catch {
      // The disk may be what failed. The first error is the one to report.
    }
  }
}
