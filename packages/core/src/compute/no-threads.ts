import type { Machine } from "./machine.ts";

/** Outside Node, the calling thread does all the work. */
export const machine: Machine = {
  maxThreads: 1,
  cores: () => 1,
  memory: () => Number.POSITIVE_INFINITY,
  startHelper() {
    throw new Error("Threads are not available on this platform.");
  },
};
