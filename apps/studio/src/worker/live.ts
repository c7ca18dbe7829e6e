// Steps one model, or two side by side, at a pace, and shows them as often as the page can draw.
import type { Reply, Snapshot } from "../protocol.ts";
import type { Pane } from "./pane.ts";

/** At the usual pace, a second covers this many of the case's output intervals. */
const INTERVALS_PER_SECOND = 2.5;
/** The longest stretch of steps without a look at the messages [ms]. */
const SLICE = 20;

/** The least interval between two tasks [ms], and their largest share of the time of a model that is behind its pace. */
type Allowance = readonly [interval: number, share: number];

/** For reading fields and diagnostics. Flat out, the model comes first. */
const ALLOWANCES: Record<"paced" | "flatOut", Record<"frame" | "diagnosis", Allowance>> = {
  paced: { frame: [33, 0.1], diagnosis: [250, 0.03] },
  flatOut: { frame: [250, 0.03], diagnosis: [1000, 0.01] },
};

/** Says when a task may be done again. */
class Ration {
  #began = 0;
  #cost = 0;

  isDue([interval, share]: Allowance, busy: boolean): boolean {
    return performance.now() - this.#began >= Math.max(interval, busy ? this.#cost / share : 0);
  }

  spend<T>(task: () => T): T {
    this.#began = performance.now();
    const result = task();
    this.#cost = performance.now() - this.#began;
    return result;
  }
}

export class Live {
  playing = false;
  /** Whether the page has drawn the last snapshot. */
  wanted = true;
  #panes: Pane[] = [];
  #end = 0;
  #pace = 1;
  #watched = { fields: [] as string[], occasional: [] as string[] };
  /** The model time that the pace asks for [s], and when it did [ms]. */
  #target = { time: 0, at: 0 };
  #shownSteps = -1;
  readonly #frames = new Ration();
  readonly #diagnoses = new Ration();

  constructor(readonly post: (reply: Reply) => void) {}

  get panes(): readonly Pane[] {
    return this.#panes;
  }

  get #time(): number {
    return Math.min(...this.#panes.map(({ time }) => time));
  }

  replace(panes: Pane[]): void {
    for (const { model } of this.#panes) model.dispose();
    this.#panes = panes;
    this.#end = panes[0].prepared.resolved.time.end;
    if (this.#end < this.#time) this.#extend();
    this.#restartPace();
  }

  watch(fields: string[], occasional: string[]): void {
    this.#watched = { fields, occasional };
    this.show(true);
  }

  play(playing: boolean): void {
    this.playing = playing;
    if (playing) this.#extend();
    this.#restartPace();
    this.show(true);
  }

  setPace(pace: number): void {
    this.#pace = pace;
    this.#restartPace();
  }

  async step(): Promise<void> {
    this.playing = false;
    this.#extend();
    for (const pane of this.#panes) if (!pane.advance(this.#end)) await pane.finish(this.#end);
    this.show(true);
  }

  /** Past its end, a run goes on for as long again. */
  #extend(): void {
    const length = this.#panes[0].prepared.resolved.time.end;
    if (this.#time >= this.#end && length > 0)
      this.#end = length * (Math.floor(this.#time / length + 1e-9) + 1);
  }

  #restartPace(): void {
    this.#target = { time: this.#time, at: performance.now() };
  }

  /** The time that the run should have reached. One that falls behind does not race to catch up. */
  #due(): number {
    if (this.#pace === Number.POSITIVE_INFINITY) return this.#pace;
    const { output, time } = this.#panes[0].prepared.resolved;
    const rate = (this.#pace * INTERVALS_PER_SECOND * (output?.every ?? time.end)) / 1000;
    const now = performance.now();
    const paced = this.#target.time + rate * (now - this.#target.at);
    this.#target = { time: Math.min(paced, this.#time + 5 * SLICE * rate), at: now };
    return this.#target.time;
  }

  /** Steps for a moment. Returns whether the run is ahead of its pace, and may rest. */
  async work(): Promise<boolean> {
    const [due, deadline] = [this.#due(), performance.now() + SLICE];
    while (this.#time < Math.min(due, this.#end) && performance.now() < deadline) {
      const behind = this.#panes.reduce((a, b) => (b.time < a.time ? b : a));
      if (!behind.advance(this.#end)) await behind.finish(this.#end);
    }
    const [ended, busy] = [this.#time >= this.#end, this.#time < due];
    if (ended) this.playing = false;
    const moved = this.#panes[0].steps !== this.#shownSteps;
    const { frame, diagnosis } = Number.isFinite(this.#pace)
      ? ALLOWANCES.paced
      : ALLOWANCES.flatOut;
    if (ended || (moved && this.wanted && this.#frames.isDue(frame, busy)))
      this.show(ended || this.#diagnoses.isDue(diagnosis, busy));
    return !busy;
  }

  /** Sends the watched fields, and if `whole` the diagnostics too. */
  show(whole: boolean): void {
    const read = (names: string[]) =>
      this.#panes.map(({ model }) =>
        Object.fromEntries(
          names
            .filter((name) => model.catalogue.fields.some((field) => field.name === name))
            .map((name) => [name, model.read(name)]),
        ),
      );
    const fields = this.#frames.spend(() => read(this.#watched.fields));
    const more = whole
      ? this.#diagnoses.spend(() => ({
          fields: read(this.#watched.occasional),
          diagnostics: this.#panes.map(({ model }) => model.diagnose()),
        }))
      : undefined;
    const snapshot: Snapshot = {
      time: this.#time,
      ended: this.#time >= this.#end,
      steps: this.#panes[0].steps,
      playing: this.playing,
      panes: fields.map((own, n) => ({
        fields: { ...own, ...more?.fields[n] },
        diagnostics: more?.diagnostics[n],
      })),
    };
    this.wanted = false;
    this.#shownSteps = snapshot.steps;
    this.post({ kind: "snapshot", snapshot });
  }
}
