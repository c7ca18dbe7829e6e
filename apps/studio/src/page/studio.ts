// The case on the stage, and all the ways in which it changes.
import { InputError, suggest } from "@rossby/core";
import type { Dataset } from "@rossby/io";
import { CaseDocument, formatCase, textAttribute } from "@rossby/io/internal";
import { NOTES } from "../gallery/notes.ts";
import { OPENING } from "../gallery/opening.ts";
import { problemOf } from "../problems.ts";
import type { Description, Job, Notes, Origin, Problem, Task } from "../protocol.ts";
import { button, byId, fill, toast } from "./dom.ts";
import { type Edit, edited } from "./edits.ts";
import { fragmentOf, type Link, linkOf } from "./link.ts";
import { Controls } from "./panels/controls.ts";
import { Editor } from "./panels/editor.ts";
import { allCases, showGallery, watchFor } from "./panels/gallery.ts";
import { Tools } from "./panels/tools.ts";
import { replay } from "./replay.ts";
import { Run } from "./run.ts";
import { Stage, type Way } from "./stage.ts";

const TASK_LABELS: Record<Task, string> = {
  run: "Run",
  steady: "Steady",
  stability: "Stability",
  continue: "Branches",
};
const HEADINGS: Record<Problem["kind"], string> = {
  input: "This case cannot run",
  "blow-up": "The flow blew up",
  other: "The computation stopped",
};
const CARRIED =
  "This run was changed on its way. Reset, a link and the saved case start from the beginning with the present settings.";

/** A job, with the name of the built-in case while its text is that case's. */
type Current = Job & Pick<Link, "name"> & { watch?: string | undefined };

interface Change {
  edits(description: Description): Edit[];
  adds: boolean;
  isStroke?: boolean;
  field?: string | undefined;
}

export class Studio {
  readonly stage = new Stage();
  /** What has been dropped on the page for cases to read. */
  readonly files = new Map<string, Uint8Array>();
  readonly #editor = new Editor((text) => this.#runText(text));
  readonly #controls = new Controls({
    change: (edits) => this.#change({ edits, adds: false }),
    compare: (versus) => this.#restart({ versus }),
  });
  readonly #tools = new Tools(this.stage.viewer, {
    change: (edits, options) => this.#change({ edits, ...options, isStroke: true }),
    speed: () => this.#run?.latest("max_speed") || 0.5,
  });
  #job: Current = { text: "" };
  /** The last two different jobs that have started well, the newest first. */
  #sound: Current[] = [];
  #run: Run | undefined;
  #stopReplay = () => {};
  #notes: Notes | undefined;
  /** The text that the worker is taking up, and the changes that wait for it. */
  #changing: string | undefined;
  #waiting: Change[] = [];
  /** Counts what has been opened, so that what is slow to open gives way to what came later. */
  #turn = 0;
  #addressed: Promise<void> = Promise.resolve();

  constructor(readonly showEditor: () => void) {}

  get job(): Readonly<Current> {
    return this.#job;
  }

  get task(): Task {
    return this.#run?.description?.task ?? "run";
  }

  /** The address of what is on the stage. */
  async link(): Promise<string> {
    return new URL(await fragmentOf({ ...this.#job, field: this.#run?.field }), location.href).href;
  }

  #address(method: "pushState" | "replaceState"): void {
    const link = this.link();
    this.#addressed = this.#addressed
      .then(async () =>
        history[location.href === (await link) ? "replaceState" : method](null, "", await link),
      )
      // A browser may refuse many changes of address in a short time.
      .catch(() => {});
  }

  /** Opens what the address names. */
  async follow(): Promise<void> {
    const turn = ++this.#turn;
    try {
      const { name = OPENING.name, text, field, ...rest } = await linkOf(location.hash);
      const job = text === undefined ? await this.#builtIn(name) : { text };
      if (turn === this.#turn)
        this.#begin(
          { ...job, ...rest, task: rest.task ?? job.task },
          field ?? NOTES.get(job.name ?? "")?.field,
          false,
        );
    } catch (error) {
      if (turn === this.#turn) this.#refuse("This link cannot be opened", error);
    }
  }

  async #builtIn(name: string): Promise<Current> {
    const cases = name === OPENING.name ? [OPENING] : await allCases();
    const found = cases.find((each) => each.name === name);
    if (found)
      return { name, text: found.text, task: NOTES.get(name)?.task, watch: watchFor(found) };
    const hint = suggest(
      name,
      cases.map((each) => each.name),
    );
    throw new InputError(`There is no built-in case "${name.slice(0, 60)}".`, {
      hint: hint.length < 80 ? hint : undefined,
    });
  }

  showGallery(): void {
    void showGallery(async (name) => this.start(await this.#builtIn(name), NOTES.get(name)?.field));
  }

  /** Starts another case, with a place of its own in the browser's history. */
  start(job: Current, field?: string): void {
    this.#begin(job, field, false);
    this.#address("pushState");
  }

  /** The task and the second scheme stay, as long as the model does. */
  #runText(text: string): void {
    const { task, versus } = this.#job;
    const isSameModel = new CaseDocument(text, "").value.model === this.#run?.description?.model;
    this.start(isSameModel ? { text, task, versus } : { text }, this.#run?.field);
  }

  /** Starts the same case again, or with another task, scheme or text. */
  #restart(changes: Partial<Current> = {}): void {
    const isReset = Object.keys(changes).length === 0;
    if (!isReset) this.stage.transport.setPlaying(true);
    this.#begin({ ...this.#job, ...changes }, this.#run?.field, true);
    this.#address("replaceState");
  }

  #vacate(same: boolean): void {
    this.#turn++;
    this.#run?.stop();
    this.#stopReplay();
    [this.#run, this.#changing, this.#waiting, this.#stopReplay] = [
      undefined,
      undefined,
      [],
      () => {},
    ];
    this.stage.clear(same);
    if (same) return;
    this.#controls.clear();
    this.stage.transport.setPlaying(true);
    for (const id of ["tasks", "about", "watch", "remark"]) fill(byId(id));
    this.#entitle("Studio");
  }

  #begin(job: Current, field: string | undefined, same: boolean): void {
    this.#vacate(same);
    this.#job = job;
    this.#editor.show(job.text, !same);
    fill(byId("watch"), job.watch);
    const { text, task, versus } = job;
    this.#run = new Run({ text, task, versus }, this.files, field, this.stage, {
      ready: (description, notes, origin) => this.#ready(description, notes, origin),
      refused: ({ message }) => this.#refused(message),
      failed: (problem) => this.#failed(problem),
      chose: () => this.#address("replaceState"),
      reset: () => this.#restart(),
    });
  }

  #entitle(title: string): void {
    fill(byId("title"), title);
    document.title = `${title} · Rossby`;
  }

  #ready(description: Description, notes: Notes, origin: Origin): void {
    const text = this.#changing;
    if (text === undefined) {
      const isSame = ({ text, task, versus }: Current) =>
        text === this.#job.text && task === this.#job.task && versus === this.#job.versus;
      this.#sound = [this.#job, ...this.#sound.filter((job) => !isSame(job))].slice(0, 2);
      this.#tools.offer(description);
      this.#offerTasks(description);
    } else {
      this.#job = { ...this.#job, text, name: undefined };
      this.#editor.show(text, false);
      this.#address("replaceState");
    }
    fill(byId("remark"), origin === "carried" && CARRIED);
    this.#notes = notes;
    this.#entitle(`${description.resolved.title ?? "Untitled case"}`);
    this.#goOn();
  }

  #offerTasks({ tasks, task }: Description): void {
    const choose = (each: Task) => {
      this.#controls.clear();
      this.#restart({ task: each, versus: undefined });
    };
    const buttons = tasks.map((each) =>
      button(TASK_LABELS[each], () => choose(each), { "aria-pressed": `${each === task}` }),
    );
    fill(byId("tasks"), ...(tasks.length > 1 ? buttons : []));
  }

  #refused(message: string): void {
    toast(`Not changed. ${message}`);
    this.#goOn();
  }

  /** Changes wait for each other, so a slider that is dragged asks only for its latest value. */
  #change(change: Change): void {
    this.#waiting.push(change);
    if (this.#changing === undefined) this.#goOn();
  }

  #goOn(): void {
    const [run, description] = [this.#run, this.#run?.description];
    this.#changing = undefined;
    if (!run || !description) return;
    const facts = this.#notes?.facts ?? [];
    try {
      if (this.#waiting.length > 0) this.#apply(run, description);
      else this.#controls.show({ description, facts, versus: this.#job.versus });
    } catch (error) {
      this.#refused(problemOf(error).message);
    }
  }

  /** Settings are made together. A stroke builds on the case before it, and goes alone. */
  #apply(run: Run, description: Description): void {
    const stroke = this.#waiting.findIndex(({ isStroke }) => isStroke);
    const changes = this.#waiting.splice(0, stroke < 0 ? this.#waiting.length : stroke || 1);
    const text = edited(
      this.#job.text,
      changes.flatMap(({ edits }) => edits(description)),
    );
    run.field = changes[0].field ?? run.field;
    if (description.task === "run" && this.stage.transport.player) {
      this.#changing = text;
      run.change(text, changes[0].adds);
    } else this.#restart({ text, name: undefined });
  }

  #waysBack(): Way[] {
    const job = this.#job;
    const before = this.#sound.find(
      ({ text, task, versus }) => text !== job.text || task !== job.task || versus !== job.versus,
    );
    const back: Way = before
      ? ["Go back", () => this.start(before)]
      : ["Start afresh", async () => this.start(await this.#builtIn(OPENING.name))];
    return [back, ["Open the gallery", () => this.showGallery()]];
  }

  #failed(problem: Problem): void {
    this.#run?.stop();
    this.#waiting = [];
    // The controls stay, since they may mend the case.
    this.#goOn();
    this.#editor.mark(problem.kind === "input" ? problem : undefined);
    const [back, gallery] = this.#waysBack();
    const edit: Way = ["Edit the case", this.showEditor];
    const again: Way[] =
      problem.kind === "input"
        ? []
        : [["Try again", () => this.#restart({ text: this.#job.text })]];
    this.stage.fail(HEADINGS[problem.kind], problem, [back, ...again, edit, gallery]);
  }

  #refuse(heading: string, error: unknown): void {
    this.#vacate(false);
    this.#job = { text: "" };
    this.#editor.show("", true);
    this.stage.fail(heading, problemOf(error), this.#waysBack());
  }

  /** Shows the output of an earlier run, with its case in the editor. */
  replay(dataset: Dataset): void {
    const refuse = (error: unknown) => this.#refuse("This file cannot be shown", error);
    try {
      this.#vacate(false);
      const resolved = JSON.parse(textAttribute(dataset, "case") || "null");
      this.#job = { text: resolved ? formatCase(resolved) : "" };
      this.#editor.show(this.#job.text, true);
      this.#tools.offer(undefined);
      this.#entitle(textAttribute(dataset, "title") || dataset.label);
      fill(
        byId("watch"),
        `This is the output in ${dataset.label}.`,
        resolved && " To run it here, go to Case.",
      );
      this.#stopReplay = replay(dataset, this.stage, refuse);
    } catch (error) {
      refuse(error);
    }
  }

  /** For when a file has come that the case may have lacked. */
  retry(): void {
    if (this.#run && this.stage.state === "failed") this.#restart();
  }

  watch(): void {
    if (this.stage.state === "live") this.#run?.watch();
  }
}
