// A control for each key of the model's schema. The few that a class will want come first, as sliders.

import { formatNumber } from "@rossby/core";
import { capitalised, formatUnits } from "@rossby/core/internal";
import { CaseDocument, valueAt } from "@rossby/io/internal";
import type { Fact } from "@rossby/runner";
import { parse, stringify } from "yaml";
import type { Description, Setting } from "../../protocol.ts";
import { isMapping } from "../../values.ts";
import { byId, element, fill, offer } from "../dom.ts";
import type { Edit } from "../edits.ts";
import { PLACES, SLIDERS, scaleOf, sliderNameOf } from "./sliders.ts";

export interface Desk {
  change(edits: () => Edit[]): void;
  compare(versus: string | undefined): void;
}

/** The case as it stands. */
interface State {
  description: Description;
  facts: readonly Fact[];
  versus: string | undefined;
}

interface Control {
  element: HTMLElement;
  refresh(state: State): void;
}

const words = (key: readonly string[]) =>
  capitalised(
    key
      .map((part) =>
        part.replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`),
      )
      .join(" "),
  );

/** The value of a key. One that the case leaves to its model, such as a region's β, may be among the facts. */
function numberAt({ description, facts }: State, { key }: Setting): number | undefined {
  const value =
    valueAt(description.resolved, key) ?? facts.find(({ name }) => name === key.at(-1))?.value;
  return typeof value === "number" ? value : undefined;
}

const nameAt = ({ description }: State, { key }: Setting): string => {
  const value = valueAt(description.resolved, key);
  return `${(isMapping(value) ? value.name : value) ?? ""}`;
};

const row = (label: string, ...parts: HTMLElement[]) =>
  element("label", { class: "row" }, element("span", {}, label), ...parts);

function slider(setting: Setting, state: State, desk: Desk): Control[] {
  const [kind, first] = [SLIDERS.get(sliderNameOf(setting)), numberAt(state, setting)];
  // Typical values are those of an ocean in SI units.
  const isLarge = Number(valueAt(state.description.resolved, ["grid", "lx"]) ?? 1e6) >= 5e4;
  const around = first || (isLarge ? kind?.typical : 0);
  if (!kind || first === undefined || !around) return [];
  const scale = scaleOf(kind, setting, around);
  const label = setting.key.length > 2 ? `${kind.label}, ${setting.key[0]}` : kind.label;
  const input = element("input", { type: "range", min: 0, max: PLACES, "aria-label": label });
  const output = element("span", { class: "value" });
  const say = (value: number) => {
    const text = `${formatNumber(value)} ${kind.typical === 1 ? "×" : formatUnits(setting.units ?? "")}`;
    fill(output, text);
    input.setAttribute("aria-valuetext", text);
  };
  input.oninput = () => {
    const value = scale.valueAt(input.valueAsNumber);
    say(value);
    desk.change(() => [[setting.key, value]]);
  };
  const refresh = (now: State) => {
    const value = numberAt(now, setting) ?? 0;
    input.valueAsNumber = Math.round(scale.placeOf(value));
    say(value);
  };
  return [{ element: row(label, output, input), refresh }];
}

function choice(setting: Setting, label: string, desk: Desk): Control {
  const select = element("select", { "aria-label": label });
  select.onchange = () => {
    const { value } = select;
    desk.change(() => [[setting.key, value === "" ? undefined : parse(value)]]);
  };
  function refresh(state: State): void {
    const value = valueAt(state.description.resolved, setting.key);
    const name = nameAt(state, setting);
    const first = ["", isMapping(value) && !name ? "as in the case" : "default"] as const;
    offer(select, [first, ...setting.choices.map((each) => [each, each] as const)], name);
  }
  return { element: row(label, select), refresh };
}

/** Reads text as a case's file would have it read. */
function valueIn(text: string, label: string): unknown {
  const document = new CaseDocument("{}", label);
  document.set(`value=${text}`, label);
  return document.value.value;
}

/** Takes any value in YAML: a number, a quantity with its unit, a formula or a list. */
function entry(setting: Setting, label: string, desk: Desk): Control {
  const input = element("input", { spellcheck: "false", autocapitalize: "off" });
  input.onchange = () => {
    const text = input.value.trim();
    const isFormula = setting.isText && !/^[[{]/.test(text) && Number.isNaN(Number(text));
    desk.change(() => [
      [setting.key, text === "" ? undefined : isFormula ? text : valueIn(text, label)],
    ]);
  };
  function refresh({ description }: State): void {
    const value = valueAt(description.resolved, setting.key);
    if (typeof value === "number") input.value = formatNumber(value, 15);
    else if (typeof value === "string" || value === undefined) input.value = value ?? "";
    else input.value = stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trim();
  }
  const units = formatUnits(setting.units ?? "");
  return { element: row(units ? `${label} (${units})` : label, input), refresh };
}

function comparison(scheme: Setting, desk: Desk): Control {
  const select = element("select", { "aria-label": "Side by side with" });
  select.onchange = () => desk.compare(select.value || undefined);
  const options = [
    ["", "nothing"] as const,
    ...scheme.choices.map((each) => [each, each] as const),
  ];
  return {
    element: row("Side by side with", select),
    refresh: ({ versus }) => offer(select, options, versus ?? ""),
  };
}

function allSettings(settings: readonly Setting[], desk: Desk): Control {
  const sectionOf = ({ key }: Setting) =>
    settings.some((other) => other.key[0] === key[0] && other.key[1]) ? key[0] : "";
  const controls: Control[] = [];
  const sections = [...new Set(settings.map(sectionOf))]
    .sort((a, b) => Number(!a) - Number(!b))
    .map((section) => {
      const own = settings
        .filter((setting) => sectionOf(setting) === section)
        .map((setting) => {
          const label = words(setting.key.length > 1 ? setting.key.slice(1) : setting.key);
          const isChoice = setting.choices.length > 0 && !setting.isText && !setting.isList;
          return (isChoice ? choice : entry)(setting, label, desk);
        });
      controls.push(...own);
      return element(
        "details",
        {},
        element("summary", {}, words([section || "other"])),
        ...own.map((each) => each.element),
      );
    });
  return {
    element: element(
      "details",
      { class: "group" },
      element("summary", {}, "All settings"),
      ...sections,
    ),
    refresh(state) {
      for (const control of controls) control.refresh(state);
    },
  };
}

export class Controls {
  #controls: Control[] = [];

  constructor(readonly desk: Desk) {}

  clear(): void {
    this.#controls = [];
    fill(byId("knobs"));
  }

  /** Shows a case's values. The controls are made for the first, so that sliders keep their ranges. */
  show(state: State): void {
    if (this.#controls.length === 0) {
      this.#controls = this.#controlsFor(state);
      fill(byId("knobs"), ...this.#controls.map((control) => control.element));
    }
    for (const control of this.#controls) control.refresh(state);
  }

  #controlsFor(state: State): Control[] {
    const { desk } = this;
    const { settings, task } = state.description;
    const sliding = [...SLIDERS.keys()].flatMap((name) =>
      settings.filter((each) => sliderNameOf(each) === name),
    );
    const scheme = settings.find(
      ({ key, choices }) => key.join() === "scheme" && choices.length > 1,
    );
    return [
      ...sliding.flatMap((setting) => slider(setting, state, desk)),
      ...(scheme ? [choice(scheme, "Scheme", desk)] : []),
      ...(scheme && task === "run" ? [comparison(scheme, desk)] : []),
      allSettings(settings, desk),
    ];
  }
}
