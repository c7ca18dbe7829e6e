// A worker: it does one job, or answers the page's questions.
import { problemOf } from "../problems.ts";
import type { Question, Reply, Request } from "../protocol.ts";
import { listCases, reading } from "./cases.ts";
import { Session } from "./session.ts";

/** How long a run that is ahead of its pace rests [ms]. */
const REST = 8;

const post = (reply: Reply) => postMessage(reply);
const session = new Session(post);
const requests: Request[] = [];
let working = false;

// A timer would hold a busy run up for 4 ms each time.
const channel = new MessageChannel();
const readMessages = () =>
  new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
const rest = () => new Promise((resolve) => setTimeout(resolve, REST));

/** Requests are met one at a time, between stretches of steps. */
async function work(): Promise<void> {
  working = true;
  try {
    while (requests.length > 0 || session.live.playing) {
      const request = requests.shift();
      if (request) await session.handle(request);
      else await ((await session.live.work()) ? rest() : readMessages());
    }
    working = false;
  } catch (error) {
    post({ kind: "failed", problem: problemOf(error) });
  }
}

const answerTo = (question: Question) =>
  question.kind === "list" ? listCases() : reading(question.text, () => undefined).catch(problemOf);

addEventListener("message", ({ data, ports: [port] }: MessageEvent<Request | Question>) => {
  if (data.kind === "list" || data.kind === "check") {
    answerTo(data).then(
      (answer) => port.postMessage({ answer }),
      (error) => port.postMessage({ failure: problemOf(error).message }),
    );
    return;
  }
  requests.push(data);
  if (!working) void work();
});
