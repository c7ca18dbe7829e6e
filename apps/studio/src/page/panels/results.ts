// The answer of an analysis, with the report's figures. A branch's diagram leads to its states.
import { formatNumber } from "@rossby/core";
import type { Dataset } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import type { Figure } from "@rossby/plot";
import { answerSections, sketchDrawing } from "@rossby/runner/internal";
import type { Notes } from "../../protocol.ts";
import { byId, element, fill, list, shape, table } from "../dom.ts";
import { figureElement } from "../figures.ts";

export interface BranchState {
  /** It has the map in `variable`. */
  dataset: Dataset;
  variable: string;
  /** Its number on the diagram. */
  point: number;
  parameter: number;
  /** The number of growing modes, if it is known. */
  unstable: number | undefined;
}

/** The states that a continuation's fields.nc keeps: its bifurcations and its ends. */
export function statesIn(dataset: Dataset): BranchState[] {
  const [parameters = [], growing] = ["parameter", "unstable"].map((name) =>
    dataset.variables.get(name)?.read(),
  );
  return Array.from(parameters, (parameter, point) => {
    const unstable = growing && growing[point] < 1e30 ? growing[point] : undefined;
    return { dataset, variable: `state_${point}`, point, parameter, unstable };
  }).filter(({ variable }) => dataset.variables.has(variable));
}

const panelsOf = (figure: Figure) => figure.split?.() ?? [figure];
const spotsIn = (parent: Element) =>
  Array.from(parent.querySelectorAll<SVGCircleElement>("[data-point]"));

export class Results {
  readonly #diagram = element("div", { class: "diagram" });
  readonly #state = element("div");
  readonly #slider = element("input", {
    type: "range",
    min: 0,
    "aria-label": "Point on the diagram",
  });
  readonly #rest = element("div");
  readonly #explorer = element(
    "div",
    { class: "figures explorer" },
    element(
      "div",
      {},
      this.#diagram,
      element(
        "label",
        { class: "row" },
        element("span", {}, "Click the diagram, or slide along it"),
        this.#slider,
      ),
    ),
    this.#state,
  );
  #states: readonly BranchState[] = [];
  /** Until the user chooses, the newest state is shown. */
  #chosen: number | undefined;
  #leading: Figure[] = [];
  #parameter = "";

  constructor() {
    this.#slider.oninput = () => this.#choose(this.#slider.valueAsNumber);
    this.#diagram.onclick = ({ clientX, clientY }) => {
      const distanceTo = ({ point }: BranchState) => {
        const box = this.#diagram.querySelector(`[data-point="${point}"]`)?.getBoundingClientRect();
        return box ? Math.hypot(box.x - clientX, box.y - clientY) : Number.POSITIVE_INFINITY;
      };
      const distances = this.#states.map(distanceTo);
      this.#choose(distances.indexOf(Math.min(...distances)));
    };
    fill(byId("results"), this.#explorer, this.#rest);
  }

  /** The figures to save as a picture. */
  get figures(): Figure[] {
    return this.#leading;
  }

  clear(): void {
    [this.#states, this.#leading, this.#chosen] = [[], [], undefined];
    for (const part of [this.#diagram, this.#state, this.#rest]) fill(part);
    this.#explorer.hidden = true;
  }

  /** While a branch grows, only its diagram is drawn. */
  show(dataset: Dataset, notes: Notes, states: readonly BranchState[], done: boolean): void {
    const sections = answerSections(
      done
        ? dataset
        : {
            ...dataset,
            variables: new Map(
              [...dataset.variables].filter(([name]) => !name.startsWith("state_")),
            ),
          },
    ).map(({ drawings, ...section }) => ({
      ...section,
      panels: drawings.flatMap(({ figure, description }) =>
        panelsOf(figure).map((panel) => ({ panel, description })),
      ),
    }));
    const first = sections.find(({ panels }) => panels.length > 0)?.panels ?? [];
    this.#leading = first.slice(0, 1).map(({ panel }) => panel);
    this.#states = states;
    this.#explorer.hidden = states.length === 0;
    if (states.length > 0) {
      this.#parameter = textAttribute(dataset.variables.get("parameter") ?? dataset, "long_name");
      fill(
        this.#diagram,
        ...first.splice(0, 1).map(({ panel, description }) => figureElement(panel, description)),
      );
      this.#slider.max = `${states.length - 1}`;
      this.#choose(this.#chosen);
    }
    const drawn = (done ? sections : []).filter(({ panels }) => panels.length > 0);
    const [opening, ...later] = drawn.map(({ heading, panels }) => [
      element("h2", {}, heading),
      element(
        "div",
        { class: "figures" },
        ...panels.map(({ panel, description }) => figureElement(panel, description)),
      ),
    ]);
    const findings = [notes.findings.length > 0 && table(notes.findings), list(notes.notices)];
    fill(this.#rest, ...findings, ...(opening ?? []), ...later.flat());
  }

  #choose(chosen: number | undefined): void {
    const index = chosen ?? this.#states.length - 1;
    const state = this.#states[index];
    if (!state) return;
    this.#chosen = chosen;
    this.#slider.valueAsNumber = index;
    const stability =
      state.unstable === undefined ? "" : state.unstable > 0 ? ", unstable" : ", stable";
    const caption = `${this.#parameter.split(".").at(-1)} = ${formatNumber(state.parameter, 4)}`;
    const [{ figure, description }] = sketchDrawing(
      state.dataset,
      state.variable,
      `Point ${state.point}${stability}`,
      caption,
    );
    this.#leading = [this.#leading[0], figure];
    fill(this.#state, figureElement(figure, description));
    this.#diagram.querySelector(".chosen")?.remove();
    const spot = spotsIn(this.#diagram).find(({ dataset }) => dataset.point === `${state.point}`);
    spot?.after(
      shape("circle", {
        class: "chosen",
        cx: spot.cx.baseVal.value,
        cy: spot.cy.baseVal.value,
        r: 11,
      }),
    );
  }
}
