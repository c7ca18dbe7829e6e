// A job in its worker, as the page sees it.
import type { Dataset, FilePlan } from "@rossby/io";
import { valueAt } from "@rossby/io/internal";
import { datasetOf, withOnly } from "../datasets.ts";
import { problemOf } from "../problems.ts";
import type {
  Description,
  Files,
  Job,
  Notes,
  Origin,
  Problem,
  Reply,
  Snapshot,
  Values,
} from "../protocol.ts";
import type { BranchState } from "./panels/results.ts";
import type { Stage } from "./stage.ts";
import { clockText } from "./transport.ts";
import { type Engine, startEngine } from "./workers.ts";

export interface Listener {
  /** A model has been built, or an answer found. */
  ready(description: Description, notes: Notes, origin: Origin): void;
  refused(problem: Problem): void;
  failed(problem: Problem): void;
  chose(): void;
  reset(): void;
}

/** Past this many readings, every other one is dropped. */
const MOST_READINGS = 500;

/** The most that `?threads=` in the address may ask for. */
const MOST_THREADS = 16;

const WORKING = {
  run: "Setting up…",
  steady: "Solving…",
  stability: "Finding the waves…",
  continue: "Following the branch…",
};

/** What has come of one model. */
interface Source {
  plan: FilePlan;
  values: Values;
  dataset: Dataset;
  readings: Record<string, number>[];
}

function historyOf({ plan, readings }: Source): Dataset {
  const names = Object.keys(readings.at(-1) ?? {});
  const columns = Object.fromEntries(
    names.map((name) => [name, readings.map((each) => each[name] ?? Number.NaN)]),
  );
  return withOnly(datasetOf(plan, columns, readings.length), ({ dims }) => dims.join() === "time");
}

export class Run {
  description: Description | undefined;
  readonly #engine: Engine;
  readonly #states: BranchState[] = [];
  #sources: Source[] = [];
  #captions: string[] = [];
  /** The newest of what is still to be drawn. The page draws once a frame at most. */
  #pending: (() => void | Promise<void>) | undefined;
  #stopped = false;

  /** `field` is the one to show, if the model has it. */
  constructor(
    readonly job: Job,
    files: Files,
    public field: string | undefined,
    readonly stage: Stage,
    readonly listener: Listener,
  ) {
    const threads = Number(new URLSearchParams(location.search).get("threads"));
    this.#engine = startEngine((reply) => this.#guarded(() => this.#hear(reply)));
    this.#engine.send({
      kind: "start",
      job,
      files,
      threads: threads >= 1 ? Math.min(Math.floor(threads), MOST_THREADS) : undefined,
    });
  }

  /** The latest value of a diagnostic. */
  latest(name: string): number | undefined {
    return this.#sources[0]?.readings.at(-1)?.[name];
  }

  change(text: string, adds: boolean): void {
    this.#engine.send({ kind: "change", job: { ...this.job, text }, adds });
  }

  stop(): void {
    this.#stopped = true;
    this.#engine.stop();
  }

  /** Tells the worker which fields the page needs. */
  watch(): void {
    const { needs = [], flow = [] } = this.stage.viewer.choice ?? {};
    const variables = this.stage.diagnostics.isOpen ? (this.#sources[0]?.plan.variables ?? []) : [];
    const spectra = variables.filter(
      ({ name, dims }) => dims.at(-1) === "wavenumber" && name.endsWith("spectrum"),
    );
    const fields = [...new Set([...needs, ...flow])];
    this.#engine.send({ kind: "watch", fields, occasional: spectra.map(({ name }) => name) });
  }

  async #guarded(action: () => void | Promise<void>): Promise<void> {
    try {
      if (!this.#stopped) await action();
    } catch (error) {
      if (!this.#stopped) this.listener.failed(problemOf(error));
    }
  }

  #soon(draw: () => void | Promise<void>): void {
    if (!this.#pending)
      requestAnimationFrame(() => {
        const pending = this.#pending;
        this.#pending = undefined;
        void this.#guarded(() => pending?.());
      });
    this.#pending = draw;
  }

  #hear(reply: Reply): void {
    const { stage, listener } = this;
    if (reply.kind === "described") this.description = reply.description;
    const working = WORKING[this.description?.task ?? "run"];
    if (reply.kind === "described" && this.#sources.length === 0) stage.busy(working);
    else if (reply.kind === "progress") stage.busy(working, reply.share);
    else if (reply.kind === "built") this.#built(reply);
    else if (reply.kind === "snapshot") this.#take(reply.snapshot);
    else if (reply.kind === "answer") this.#answered(reply);
    else if (reply.kind === "refused") listener.refused(reply.problem);
    else if (reply.kind === "failed") listener.failed(reply.problem);
    else if (reply.kind === "point")
      this.#states.push({
        ...reply,
        dataset: datasetOf(reply.plan),
        variable: "state",
        point: this.#states.length,
      });
  }

  #answered({ plan, notes, done }: Extract<Reply, { kind: "answer" }>): void {
    const { stage } = this;
    const states = [...this.#states];
    if (done || states.length === 1)
      this.listener.ready(this.description as Description, notes, "fresh");
    stage.note(notes, true);
    stage.state = "results";
    if (done) stage.busy();
    this.#soon(() => stage.results.show(datasetOf(plan), notes, states, done));
  }

  #built({ plans, first, notes, origin }: Extract<Reply, { kind: "built" }>): void {
    const { viewer, transport } = this.stage;
    const description = this.description as Description;
    const isFirst = this.#sources.length === 0;
    this.#sources = plans.map((plan, n) => {
      const [values, readings] = [{}, origin === "carried" ? this.#sources[n].readings : []];
      return { plan, values, dataset: datasetOf(plan, values), readings };
    });
    const { versus } = this.job;
    const scheme = valueAt(description.resolved, ["scheme", "name"]) ?? description.resolved.scheme;
    this.#captions = versus !== undefined && plans.length > 1 ? [`${scheme}`, versus] : [""];
    // As in the report, the speed leads where ψ would.
    const leading = first[0] === "psi" && description.task === "run" && "speed";
    viewer.load(
      this.#sources.map(({ dataset }) => dataset),
      this.#captions,
      [this.field, leading || undefined, ...first],
    );
    viewer.onChoose = () => {
      this.field = viewer.choice?.name;
      this.watch();
      this.listener.chose();
    };
    this.watch();
    this.stage.note(notes, false);
    this.listener.ready(description, notes, origin);
    if (!isFirst) return;
    const send = this.#engine.send;
    transport.player = {
      play: (playing) => send({ kind: "play", playing }),
      step: () => send({ kind: "step" }),
      setPace: (pace) => send({ kind: "pace", pace }),
      reset: () => this.listener.reset(),
    };
    transport.player.setPace(transport.pace);
    transport.play(transport.playing && description.task === "run");
  }

  #take(snapshot: Snapshot): void {
    const { time, steps, panes, ended } = snapshot;
    for (const [n, { values, readings }] of this.#sources.entries()) {
      const { fields, diagnostics } = panes[n];
      Object.assign(values, fields, { time: [time] });
      if (!diagnostics) continue;
      if (readings.at(-1)?.time === time) readings.pop();
      if (readings.length >= MOST_READINGS)
        readings.splice(0, readings.length, ...readings.filter((_, k) => k % 2 === 0));
      readings.push({ ...diagnostics, time, step: steps });
    }
    if (ended) this.stage.transport.setPlaying(false);
    const { needs = [], flow = [] } = this.stage.viewer.choice ?? {};
    // One that was on its way when another field was chosen is of no use. The next is on its way too.
    if ([...needs, ...flow].every((name) => name in panes[0].fields)) {
      const sources = this.#sources;
      this.#soon(() => (sources === this.#sources ? this.#draw(snapshot) : undefined));
    }
  }

  async #draw({ time, steps, playing, ended, panes }: Snapshot): Promise<void> {
    const { stage } = this;
    const [sources, captions] = [this.#sources, this.#captions];
    const { needs = [] } = stage.viewer.choice ?? {};
    if (!needs.every((name) => name in panes[0].fields)) return;
    const isSteady = this.description?.task === "steady" && time === 0;
    await stage.show(
      { record: 0, caption: isSteady ? "" : clockText(time), moving: playing },
      () => ({
        captions,
        histories: sources.map(historyOf),
        present: sources[0].dataset,
      }),
    );
    if (this.#stopped) return;
    stage.busy();
    stage.viewer.drifting = playing || isSteady;
    stage.viewer.hurried = playing && !Number.isFinite(stage.transport.pace);
    const atRest = ended ? "the end of the case; Play goes on" : `step ${steps}`;
    stage.transport.tell(time, steps, playing ? "" : isSteady ? "a steady state" : atRest);
    this.#engine.send({ kind: "drawn" });
  }
}
