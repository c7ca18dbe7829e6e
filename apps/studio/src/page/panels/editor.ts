// The case as text, with its first mistake marked on its line.
import type { Problem } from "../../protocol.ts";
import { byId, element, fill } from "../dom.ts";
import { ask } from "../workers.ts";

/** How long typing must rest before the text is checked [ms]. */
const REST = 250;

export class Editor {
  readonly #area = byId<HTMLTextAreaElement>("yaml");
  /** The text of the case that is on the stage. */
  #current = "";
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(run: (text: string) => void) {
    const apply = async () => {
      if (await this.#check()) run(this.#area.value);
    };
    this.#area.oninput = () => {
      this.mark(undefined, "");
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#check(), REST);
    };
    this.#area.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey)) void apply();
    };
    byId("apply").onclick = apply;
    byId("revert").onclick = () => this.show(this.#current, true);
  }

  /** Shows the stage's case. Edits that have not been run are kept, unless it `replaces` them. */
  show(text: string, replaces: boolean): void {
    const isEdited = this.#area.value !== this.#current;
    // A text area turns every line break into \n.
    this.#current = text.replace(/\r\n?/g, "\n");
    if (isEdited && !replaces) return;
    this.#area.value = text;
    this.mark(undefined, "");
  }

  /** The lines lie under the text area and wrap as it does, to carry their numbers and the mark. */
  mark(problem: Problem | undefined, verdict = problem?.message ?? ""): void {
    const lines = this.#area.value.split("\n");
    const wrong = problem?.line && Math.min(problem.line, lines.length);
    fill(
      byId("lines"),
      ...lines.map((line, n) => element("div", { class: n + 1 === wrong && "wrong" }, line || " ")),
    );
    fill(byId("verdict"), wrong ? `Line ${wrong}: ${verdict}` : verdict).classList.toggle(
      "wrong",
      Boolean(problem),
    );
    this.#area.setAttribute("aria-invalid", `${Boolean(problem)}`);
    byId<HTMLButtonElement>("revert").disabled = this.#area.value === this.#current;
  }

  async #check(): Promise<boolean> {
    const text = this.#area.value;
    clearTimeout(this.#timer);
    const problem = await ask({ kind: "check", text }).catch(
      ({ message }): Problem => ({ kind: "other", message }),
    );
    if (text !== this.#area.value) return false;
    this.mark(problem, problem?.message ?? "No mistakes found. Ctrl+Enter runs it.");
    return !problem;
  }
}
