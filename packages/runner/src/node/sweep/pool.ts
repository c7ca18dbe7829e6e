import { availableParallelism } from "node:os";
import { requireNumber } from "@rossby/core";
import type { ModelDefinition } from "../../definition.ts";
import { type MemberOutcome, type MemberTask, runMember } from "./member.ts";

/** The threads that run a sweep's members. */
export interface PoolOptions {
  models: readonly ModelDefinition[];
  /** A module whose default export is `memberRunner(models)`. Without one, members run in this thread, one at a time. */
  runner?: URL | undefined;
  /** Members at a time. Default: the cores, over `threads`. */
  jobs?: number | undefined;
  /** For each member. Default: 1. */
  threads?: number | undefined;
  /** Stops the members, each with a checkpoint. */
  signal?: AbortSignal | undefined;
}

export interface Pool {
  size: number;
  run(task: Omit<MemberTask, "threads">): Promise<MemberOutcome>;
  close(): Promise<void>;
}

/** It starts no more threads than there are members to run. */
export async function poolOf(
  { models, runner, jobs, threads = 1, signal }: PoolOptions,
  members = Number.POSITIVE_INFINITY,
): Promise<Pool> {
  if (!runner)
    return {
      size: 1,
      run: (task) => runMember({ ...task, threads }, { models, signal }),
      close: async () => {},
    };
  const size = Math.min(
    requireNumber(jobs ?? Math.max(Math.floor(availableParallelism() / threads), 1), "count", [
      "jobs",
    ]),
    members || 1,
  );
  const { Piscina } = await import("piscina");
  const piscina = new Piscina({ filename: runner.href, minThreads: size, maxThreads: size });
  const stop = new Int32Array(new SharedArrayBuffer(4)).fill(Number(signal?.aborted ?? false));
  signal?.addEventListener("abort", () => Atomics.store(stop, 0, 1));
  return {
    size,
    run: (task) =>
      piscina.run({ ...task, threads, stop }).catch((error: Error) => ({
        status: "refused",
        error: `Its thread stopped: ${error.message}`,
      })),
    close: () => piscina.destroy(),
  };
}
