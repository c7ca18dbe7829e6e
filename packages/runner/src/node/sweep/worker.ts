// Takes members from a queue until it is stopped.
import { once } from "node:events";
import { existsSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, requireNumber } from "@rossby/core";
import { validate } from "@rossby/io/internal";
import type { Job } from "bullmq";
import { makeFolder, readSummary } from "../folder.ts";
import { holdsSweep, memberFolder } from "./folder.ts";
import type { MemberOutcome, MemberTask } from "./member.ts";
import { type PoolOptions, poolOf } from "./pool.ts";
import { jobSchema } from "./queue.ts";
import { atMost, connect, QUEUE } from "./redis.ts";

/** The queue that `sweepWorker` serves, and where it writes. */
export interface WorkerOptions extends PoolOptions {
  /** redis://… */
  queue: string;
  /** A sweep's folder, or the folder that sweeps' folders are in. Nothing is written outside it. */
  out: string;
  /** After this long a silence [s], its members go to other workers. Default: 30. */
  patience?: number | undefined;
  signal: AbortSignal;
  onNotice?: ((notice: string) => void) | undefined;
}

/** A member that has taken down this many workers is given up. */
const MOST_STALLS = 10;

/** A link cannot lead a job out of the worker's folder. */
function taskOf(data: unknown, root: string): MemberTask {
  const { folder, id, member } = validate(jobSchema, data);
  const out = holdsSweep(root) ? root : join(root, folder);
  if (!holdsSweep(out))
    throw new InputError(`The worker's folder, ${root}, has no sweep ${JSON.stringify(folder)}.`, {
      hint: "Give it the shared folder as --out.",
    });
  const isOwn = (path: string) =>
    !existsSync(path) || path === root || dirname(realpathSync(path)) === dirname(path);
  if (![out, join(out, "members"), join(out, "attempts")].every(isOwn))
    throw new InputError(`${out} has a link that leads out of the worker's folder.`);
  return { out, id, member };
}

/** Resolves, with the number of members that it has finished, once the signal has stopped it. */
export async function sweepWorker(options: WorkerOptions): Promise<number> {
  const { signal, onNotice, patience = 30 } = options;
  const lockDuration = Math.ceil(1000 * requireNumber(patience, "positive", ["patience"]));
  const { redis, label, describe } = await connect(options.queue, onNotice);
  try {
    makeFolder(options.out);
    const root = realpathSync(options.out);
    const [{ Worker, WaitingError }, pool] = await Promise.all([import("bullmq"), poolOf(options)]);
    const running = new Set<Promise<MemberOutcome>>();
    let finished = 0;

    async function take(job: Job, token?: string): Promise<void> {
      const task = taskOf(job.data, root);
      const run = pool.run(task);
      running.add(run);
      const outcome = await run.finally(() => running.delete(run));
      if (outcome.status === "refused") throw new Error(outcome.error);
      if (outcome.status === "interrupted") {
        await job.moveToWait(token);
        throw new WaitingError();
      }
      finished++;
      onNotice?.(
        `Member ${task.member} of ${task.out} has ${readSummary(memberFolder(task.out, task.member))?.status}.`,
      );
    }

    const worker = new Worker(QUEUE, take, {
      connection: redis,
      concurrency: pool.size,
      lockDuration,
      stalledInterval: lockDuration,
      maxStalledCount: MOST_STALLS,
      runRetryDelay: 1000,
    });
    // A lost connection or a lost lock harms nothing, since the folder says what is done.
    worker
      .on("error", () => {})
      .on("failed", (_, error) => onNotice?.(`Refused a job: ${describe(error)}`));
    onNotice?.(`Taking ${pool.size} member(s) at a time from ${label}, for ${root}.`);
    if (!signal.aborted) await once(signal, "abort");
    const closing = worker.close();
    await Promise.all(running);
    if (
      (await atMost(
        3000,
        closing.then(() => true),
      )) === undefined
    )
      await atMost(1000, worker.disconnect());
    await pool.close();
    return finished;
  } finally {
    redis.disconnect();
  }
}
