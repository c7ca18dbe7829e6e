import type { ModelState, TimeModel } from "@rossby/core";
import type { FilePlan } from "@rossby/io";
import { simulate } from "@rossby/runner";
import { noticesOf, type PreparedCase, planFieldsFile } from "@rossby/runner/internal";
import type { Notes } from "../protocol.ts";

export interface Elapsed {
  /** [s] */
  time: number;
  steps: number;
}

/** A model on the screen. It takes the very steps that `rossby run` takes. */
export class Pane {
  readonly model: TimeModel;
  /** While the model stands aside at an end: that time, and the state to go on from. */
  #stop: { time: number; restart: ModelState } | undefined;

  /** `before` is what had passed when this model's clock started. */
  constructor(
    readonly prepared: PreparedCase,
    readonly before: Elapsed = { time: 0, steps: 0 },
  ) {
    this.model = prepared.model;
  }

  /** [s] */
  get time(): number {
    return this.#stop?.time ?? this.before.time + this.model.time;
  }

  get steps(): number {
    return this.before.steps + this.model.steps;
  }

  get plan(): FilePlan {
    const { model } = this;
    const names = model.catalogue.fields.map(({ name }) => name);
    return planFieldsFile(model, names, this.prepared.resolved.title ?? "", undefined);
  }

  get notes(): Notes {
    const { facts, findings = [], resolved } = this.prepared;
    const notices = noticesOf(this.model, { ...resolved.time, until: resolved.time.end });
    return { facts, findings, notices };
  }

  /** Takes a step, unless the end [s] is so near that `finish` must take over. */
  advance(end: number): boolean {
    if (this.#stop) this.model.restore(this.#stop.restart);
    this.#stop = undefined;
    const step = this.prepared.resolved.time.step ?? this.model.stableStep();
    if (!(this.time + 2 * step < end && this.time + step > this.time)) return false;
    this.model.step(step);
    return true;
  }

  /** Lands on the end exactly, as the runner does. */
  async finish(end: number): Promise<void> {
    const { step } = this.prepared.resolved.time;
    const until = Math.max(end - this.before.time, this.model.time);
    const { restart } = await simulate(this.model, { until, step, after: this.model.time });
    this.#stop = { time: end, restart };
  }
}
