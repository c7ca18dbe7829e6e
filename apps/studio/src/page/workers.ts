import type { Answers, Question, Reply, Request } from "../protocol.ts";

const LOST = "The studio's code could not be loaded. Is its server still running?";

const startWorker = () => new Worker(new URL("worker.js", document.baseURI), { type: "module" });

export interface Engine {
  send(request: Request): void;
  stop(): void;
}

/** Each job has a worker of its own. Ending it stops any computation, and frees all its memory. */
export function startEngine(onReply: (reply: Reply) => void): Engine {
  const worker = startWorker();
  worker.onmessage = ({ data }) => onReply(data);
  worker.onerror = ({ message }) =>
    onReply({ kind: "failed", problem: { kind: "other", message: message || LOST } });
  return {
    send: (request) => worker.postMessage(request),
    stop() {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    },
  };
}

let desk: Worker | undefined;

/** Asks a worker that runs nothing, and so is always free to answer. */
export function ask<Asked extends Question>(question: Asked): Promise<Answers[Asked["kind"]]> {
  desk ??= startWorker();
  const [worker, { port1, port2 }] = [desk, new MessageChannel()];
  return new Promise((resolve, reject) => {
    const fail = () => {
      desk = undefined;
      reject(new Error(LOST));
    };
    worker.addEventListener("error", fail, { once: true });
    port1.onmessage = ({ data }) => {
      worker.removeEventListener("error", fail);
      port1.close();
      if ("failure" in data) fail();
      else resolve(data.answer);
    };
    worker.postMessage(question, [port2]);
  });
}
