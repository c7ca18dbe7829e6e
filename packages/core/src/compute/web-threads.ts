import type { Machine } from "./machine.ts";
import { joinTeam } from "./member.ts";

// The helper's program is text, so no worker file has to survive a user's bundler.
const HELPER = `
  const __name = (value) => value;
  let member;
  onmessage = ({ data }) => {
    if (!member) return void (member = (${joinTeam})(data));
    member.learn(data);
    member.serve();
  };
`;

/** Only an isolated page may share memory, and only its workers may wait for each other. */
const canShare = globalThis.crossOriginIsolated === true && "WorkerGlobalScope" in globalThis;

let program: string | undefined;

/** Outside Node. Where threads cannot share memory, the calling one does all the work. */
export const machine: Machine = {
  maxThreads: canShare ? 64 : 1,
  cores: () => (canShare ? navigator.hardwareConcurrency : 1),
  memory: () => Number.POSITIVE_INFINITY,

  startHelper(membership) {
    program ??= URL.createObjectURL(new Blob([HELPER], { type: "text/javascript" }));
    const worker = new Worker(program);
    // The others take over the share of a helper that fails to start.
    worker.onerror = (event) => event.preventDefault();
    worker.postMessage(membership);
    return { send: (module) => worker.postMessage(module), stop: () => worker.terminate() };
  },
};
