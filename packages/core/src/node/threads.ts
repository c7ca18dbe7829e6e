import { availableParallelism, totalmem } from "node:os";
import { Worker } from "node:worker_threads";
import type { Machine } from "../compute/machine.ts";
import { joinTeam } from "../compute/member.ts";

// The helper's program is text, so no worker file has to survive a user's bundler.
// A bundler that keeps function names wraps them in calls of `__name`.
const HELPER = `
  const __name = (value) => value;
  import("node:worker_threads").then(({ parentPort, workerData }) => {
    const member = (${joinTeam})(workerData);
    parentPort.on("message", (module) => {
      member.learn(module);
      member.serve();
    });
  });
`;

export const machine: Machine = {
  maxThreads: 64,
  cores: availableParallelism,
  memory: () => Math.min(totalmem(), process.constrainedMemory?.() || Number.POSITIVE_INFINITY),

  startHelper(membership) {
    const worker = new Worker(HELPER, { eval: true, workerData: membership, execArgv: [] });
    // The others take over the share of a helper that fails to start.
    worker.on("error", (error) => process.emitWarning(`A helper thread stopped: ${error.message}`));
    worker.unref();
    return {
      send: (module) => worker.postMessage(module),
      stop: () => void worker.terminate(),
    };
  },
};
