// The parts of the page that a run or a file shows itself in.
import type { Notes, Problem } from "../protocol.ts";
import { button, byId, element, fill, list, table, toast } from "./dom.ts";
import { type Moment, Viewer } from "./map/viewer.ts";
import { Diagnostics, type Readings } from "./panels/diagnostics.ts";
import { Results } from "./panels/results.ts";
import { Recording } from "./saving.ts";
import { Transport } from "./transport.ts";

type State = "starting" | "live" | "results" | "failed";

/** A way out of a failure. */
export type Way = readonly [label: string, action: () => void];

export class Stage {
  readonly viewer = new Viewer();
  readonly results = new Results();
  readonly diagnostics = new Diagnostics();
  readonly transport = new Transport();
  #filming: { recording: Recording; end(): void } | undefined;

  get state(): State {
    return byId("stage").dataset.state as State;
  }

  set state(state: State) {
    byId("stage").dataset.state = state;
  }

  /** Readies the stage for something new. A map that is `kept` stays until the next one is drawn. */
  clear(kept: boolean): void {
    this.#filming?.end();
    this.transport.player = undefined;
    this.viewer.drifting = this.viewer.hurried = false;
    this.viewer.onChoose = () => {};
    this.diagnostics.clear();
    this.results.clear();
    byId("record").hidden = true;
    fill(byId("failure"));
    if (!kept || this.state !== "live") {
      this.viewer.clear();
      this.state = "starting";
    }
    this.busy("Setting up…");
  }

  /** Says what is being worked on, and perhaps how much is done. Without a text, the work is over. */
  busy(text?: string, share?: number): void {
    fill(byId("busy-text"), text);
    byId("busy").hidden = text === undefined;
    if (share === undefined) byId("progress").removeAttribute("value");
    else byId<HTMLProgressElement>("progress").value = share;
  }

  async show(moment: Moment, readings: () => Omit<Readings, "frames">): Promise<void> {
    this.state = "live";
    await this.viewer.show(moment);
    this.diagnostics.show(() => ({ ...readings(), frames: this.viewer.frames }), moment.moving);
    this.#filming?.recording.offer(this.viewer.still(false), moment.record > 0);
    if (this.#filming?.recording.isFull || !moment.moving) this.#filming?.end();
  }

  /** Plays, and records until the film is full or the play stops. */
  film(): Promise<Recording> {
    toast("Recording…");
    const recording = new Recording();
    this.transport.play(true);
    return new Promise((resolve) => {
      const end = () => {
        this.#filming = undefined;
        if (recording.isEmpty) recording.offer(this.viewer.still(false));
        resolve(recording);
      };
      this.#filming = { recording, end };
    });
  }

  /** An analysis shows its findings and notices among its figures. */
  note({ facts, findings, notices }: Notes, isAnalysis: boolean): void {
    const group = (title: string, open: boolean, body: HTMLElement | false) =>
      body && element("details", { class: "group", open }, element("summary", {}, title), body);
    fill(
      byId("about"),
      !isAnalysis && group("Results", true, findings.length > 0 && table(findings)),
      group("Set-up", false, facts.length > 0 && table(facts)),
      !isAnalysis && group(`Notices (${notices.length})`, false, list(notices)),
    );
  }

  fail(heading: string, { message, line }: Problem, ways: readonly Way[]): void {
    this.#filming?.end();
    this.busy();
    this.transport.player = undefined;
    this.viewer.drifting = false;
    // What was found of a branch stays in sight.
    if (this.state !== "results") this.state = "failed";
    const buttons = ways.map(([label, action], n) =>
      button(label, action, { class: n === 0 && "primary" }),
    );
    fill(
      byId("failure"),
      element("h2", {}, heading),
      element("p", {}, line ? `Line ${line}: ${message}` : message),
      element("div", { class: "bar" }, ...buttons),
    );
  }
}
