// One job, from its start until the page ends the worker.
import { withValue } from "@rossby/io/internal";
import type { Environment } from "@rossby/runner";
import { problemOf } from "../problems.ts";
import type { Job, Origin, Reply, Request, Task } from "../protocol.ts";
import { changedPane, isOwnNotice, startPane } from "./carry.ts";
import {
  describe,
  environmentOf,
  type Reading,
  type Resolved,
  reading,
  resolve,
  tasksOf,
} from "./cases.ts";
import { Live } from "./live.ts";
import type { Pane } from "./pane.ts";

/** The case of each pane. */
function casesOf({ definition, given, resolved }: Reading, { versus }: Job): Resolved[] {
  if (versus === undefined) return [resolved];
  return [resolved, resolve(definition, withValue(given, ["scheme"], versus))];
}

export class Session {
  readonly live: Live;
  #environment: Environment = environmentOf(new Map(), 1);
  #cases: Resolved[] = [];
  #tasks: Task[] = [];

  constructor(readonly post: (reply: Reply) => void) {
    this.live = new Live(post);
  }

  async handle(request: Request): Promise<void> {
    const { live } = this;
    if (request.kind === "start") {
      this.#environment = environmentOf(request.files, request.threads);
      await reading(request.job.text, (read) => this.#start(read, request.job));
    }
    if (live.panes.length === 0) return;
    if (request.kind === "change") await this.#change(request.job, request.adds);
    else if (request.kind === "play") live.play(request.playing);
    else if (request.kind === "step") await live.step();
    else if (request.kind === "pace") live.setPace(request.pace);
    else if (request.kind === "watch") live.watch(request.fields, request.occasional);
    else if (request.kind === "drawn") live.wanted = true;
  }

  async #start(read: Reading, job: Job): Promise<void> {
    this.#tasks = await tasksOf(read, this.#environment);
    const description = describe(read, this.#tasks, job.task);
    this.post({ kind: "described", description });
    const assignment = { ...read, environment: this.#environment, post: this.post };
    if (description.task === "run") {
      const cases = casesOf(read, job);
      const panes = await Promise.all(cases.map((each) => startPane(assignment, each)));
      return this.#show(panes, cases, "fresh");
    }
    const { analyse, follow, settle } = await import("./analyses.ts");
    if (description.task === "stability") return analyse(assignment, "stability");
    if (description.task === "continue") return follow(assignment);
    const pane = await settle(assignment);
    if (pane) this.#show([pane], [read.resolved], "fresh");
  }

  async #change(job: Job, adds: boolean): Promise<void> {
    try {
      await reading(job.text, async (read) => {
        const workshop = { definition: read.definition, environment: this.#environment };
        const cases = casesOf(read, job);
        const changed = await Promise.all(
          this.live.panes.map((pane, n) =>
            changedPane(workshop, pane, [this.#cases[n], cases[n]], adds),
          ),
        );
        const [{ origin }] = changed;
        // Two schemes are compared from the same moment, or not at all.
        const together = changed.every((each) => each.origin === origin);
        const panes = together
          ? changed.map(({ pane }) => pane)
          : await Promise.all(cases.map((each) => startPane(workshop, each)));
        this.post({ kind: "described", description: describe(read, this.#tasks, job.task) });
        this.#show(panes, cases, together ? origin : "fresh");
      });
    } catch (error) {
      this.post({ kind: "refused", problem: problemOf(error) });
    }
  }

  #show(panes: Pane[], cases: Resolved[], origin: Origin): void {
    this.#cases = cases;
    this.live.replace(panes);
    const [{ notes, prepared }] = panes;
    this.post({
      kind: "built",
      plans: panes.map(({ plan }) => plan),
      first: prepared.resolved.output?.fields ?? [],
      notes: { ...notes, notices: notes.notices.filter(isOwnNotice) },
      origin,
    });
  }
}
