// Hands members to workers. A job only names a member of a folder, and the folder says what is done, so the
// queue may lose or repeat jobs: the missing ones are simply offered again.
import { basename, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { FORMAT_VERSION } from "@rossby/io/internal";
import type { Queue } from "bullmq";
import * as z from "zod";
import { finishedIn } from "./folder.ts";
import { atMost, type Connection, QUEUE } from "./redis.ts";

export const jobSchema = z.strictObject({
  format: z.literal(FORMAT_VERSION, {
    error: "The worker and the sweep are different versions of Rossby.",
  }),
  /** The last part of the path of the sweep's folder. */
  folder: z
    .string()
    .regex(/^(?!\.\.?$)[^/\\\0]{1,255}$/, { error: "must be the name of one folder." }),
  id: z.string().regex(/^[0-9a-f]{16}$/, { error: "must be a sweep's id." }),
  member: z.int().min(0),
});

/** Work on the missing members of a sweep. */
export interface Errand {
  out: string;
  id: string;
  missing: number[];
  /** Gets the reason of each member that is refused. */
  refusals: Map<number, string>;
  signal?: AbortSignal | undefined;
  /** Told how many are left. */
  onLeft(count: number): void;
  onNotice?: ((notice: string) => void) | undefined;
}

const BATCH = 1000;
/** [ms] */
const WAIT = { poll: 250, offer: 60_000, command: 2000, workers: 5000 };
/** A member that one worker refuses may suit another. */
const JOB = {
  attempts: 3,
  backoff: { type: "fixed", delay: 500 },
  removeOnComplete: true,
  removeOnFail: { age: 86_400 },
};

class Dispatch {
  constructor(
    readonly queue: Queue,
    readonly errand: Errand,
  ) {}

  #jobId(member: number): string {
    return `${this.errand.id}-${member}`;
  }

  /** A job that is there already is not added again. */
  async offer(members: number[]): Promise<true> {
    const { out, id } = this.errand;
    const folder = basename(resolve(out));
    for (let first = 0; first < members.length; first += BATCH)
      await this.queue.addBulk(
        members.slice(first, first + BATCH).map((member) => ({
          name: "member",
          data: { format: FORMAT_VERSION, folder, id, member },
          opts: { ...JOB, jobId: this.#jobId(member) },
        })),
      );
    return true;
  }

  /** Takes this sweep's failed jobs off the queue. */
  async collectFailures(into?: Map<number, string>): Promise<void> {
    for (const job of await this.queue.getFailed()) {
      if (!job?.id?.startsWith(`${this.errand.id}-`)) continue;
      into?.set(Number(job.id.split("-")[1]), job.failedReason);
      await job.remove();
    }
  }

  /** Says whether the queue is empty. */
  async look(): Promise<boolean> {
    const { failed, ...others } = await this.queue.getJobCounts(
      "failed",
      "waiting",
      "active",
      "delayed",
    );
    if (failed > 0) await this.collectFailures(this.errand.refusals);
    return Object.values(others).every((count) => count === 0);
  }
}

export async function dispatch({ redis, label }: Connection, errand: Errand): Promise<void> {
  const { out, missing, refusals, signal, onLeft, onNotice } = errand;
  const { Queue } = await import("bullmq");
  const queue = new Queue(QUEUE, { connection: redis }).on("error", () => {});
  const jobs = new Dispatch(queue, errand);
  const began = Date.now();
  let [offered, counted, left] = [0, false, missing];
  redis.on("ready", () => {
    offered = 0;
  });
  await atMost(WAIT.command, jobs.collectFailures());
  for (; !signal?.aborted; await sleep(WAIT.poll + left.length / 20)) {
    const empty = redis.status === "ready" && (await atMost(WAIT.command, jobs.look()));
    const finished = finishedIn(out);
    left = left.filter((member) => !finished.has(member) && !refusals.has(member));
    onLeft(left.length);
    if (left.length === 0) break;
    if (redis.status !== "ready") continue;
    if (empty || Date.now() - offered > WAIT.offer + 10 * left.length) {
      offered = Date.now();
      await atMost(WAIT.command + left.length, jobs.offer(left));
    }
    if (counted || Date.now() - began < WAIT.workers) continue;
    counted = true;
    if ((await atMost(WAIT.command, queue.getWorkersCount())) === 0)
      onNotice?.(
        `No worker is on ${label} yet. Start rossby worker with that --queue, and this folder or its parent as --out.`,
      );
  }
  await atMost(WAIT.command, queue.close());
}
