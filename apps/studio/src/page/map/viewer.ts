// The maps of one or two datasets, and the choice of what they show.
import type { Dataset } from "@rossby/io";
import { drawMap, type Figure } from "@rossby/plot";
import { byId, element, fill, offer } from "../dom.ts";
import { figureElement } from "../figures.ts";
import { ColourBar, eased, paletteFor } from "./colours.ts";
import { type Brush, type Frame, MapView } from "./map-view.ts";
import { type Choice, choicesOf, type Scene, sceneOf } from "./scene.ts";

/** Finding the colour range that suits a field takes a sort, so it is done only this often [ms]. */
const RESCALE = 400;
const DRIFT_FRAME = 30;

export interface Moment {
  record: number;
  caption: string;
  /** Whether another will follow at once. */
  moving: boolean;
}

export class Viewer {
  brush: Brush | undefined;
  /** Told when another field or layer is chosen. */
  onChoose = () => {};
  /** Whether the particles move. */
  drifting = false;
  /** Whether the processor is left to the model, so that there are no particles. */
  hurried = false;
  readonly #field = byId<HTMLSelectElement>("field");
  readonly #layer = byId<HTMLSelectElement>("layer");
  readonly #contours = byId<HTMLInputElement>("contours");
  readonly #particles = byId<HTMLInputElement>("particles");
  readonly #bar = new ColourBar();
  #datasets: Dataset[] = [];
  #captions: string[] = [];
  #choices: Choice[] = [];
  #scenes: Promise<Scene[]> | undefined;
  #views: MapView[] = [];
  #frames: Frame[] = [];
  #lines: Figure[] = [];
  #moment: Moment | undefined;
  #scale: { target: Frame["map"]["range"]; at: number } | undefined;

  constructor() {
    fill(byId("legend"), this.#bar.element);
    this.#particles.checked = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#field.onchange = this.#layer.onchange = () => {
      this.#choose();
      this.onChoose();
    };
    this.#contours.onchange = () => this.#paint();
    this.#particles.onchange = () => {
      for (const view of this.#views) view.drift();
    };
    new ResizeObserver(() => this.#paint()).observe(byId("panes"));
    this.#keepDrifting(0);
  }

  get choice(): Choice | undefined {
    return this.#choices.find(({ name }) => name === this.#field.value);
  }

  get layer(): number {
    return Math.max(this.#layer.selectedIndex, 0);
  }

  /** What each map shows now. */
  get frames(): readonly Frame[] {
    return this.#frames;
  }

  /** Takes new datasets, and chooses the first of the `wanted` fields that they have. The old picture stays until the next. */
  load(datasets: Dataset[], captions: string[], wanted: readonly (string | undefined)[]): void {
    const [first, ...others] = datasets.map(choicesOf);
    this.#datasets = datasets;
    this.#choices = first.filter(({ name }) =>
      others.every((each) => each.some((other) => other.name === name)),
    );
    if (captions.join() !== this.#captions.join() || captions.length !== this.#views.length)
      this.#views = captions.map((caption) => new MapView(caption, () => this.brush));
    this.#captions = captions;
    const names = this.#choices.map(({ name }) => name);
    const options = this.#choices.map(({ name, label }) => [name, label] as const);
    offer(this.#field, options, wanted.find((name) => names.includes(name ?? "")) ?? names[0]);
    this.#choose();
  }

  /** Lets go of everything. */
  clear(): void {
    [this.#datasets, this.#choices, this.#views, this.#frames, this.#lines] = [[], [], [], [], []];
    this.#scenes = this.#moment = undefined;
    fill(this.#layer);
    fill(byId("panes"));
  }

  #choose(): void {
    const { layers = [], flow = [] } = this.choice ?? {};
    const layer = this.layer < layers.length ? this.layer : 0;
    offer(
      this.#layer,
      layers.map((label, n) => [`${n}`, label]),
      `${layer}`,
    ).hidden = layers.length < 2;
    byId("drifting").hidden = flow.length === 0;
    this.#scenes = this.#scale = undefined;
  }

  /** Draws a record of the datasets as they are now. */
  async show(moment: Moment): Promise<void> {
    const { choice, layer } = this;
    if (!choice) return;
    this.#scenes ??= Promise.all(this.#datasets.map((dataset) => sceneOf(dataset, choice, layer)));
    const awaited = this.#scenes;
    const scenes = await awaited;
    if (awaited !== this.#scenes) return;
    this.#moment = moment;
    this.#lines = scenes.flatMap((scene) =>
      "lineAt" in scene ? scene.lineAt(moment.record, moment.caption) : [],
    );
    byId("stage").dataset.shape = this.#lines.length > 0 ? "line" : "map";
    if (this.#lines.length === 0)
      return this.#showMaps(
        scenes.filter((scene) => "view" in scene),
        moment,
      );
    this.#frames = [];
    const panes = this.#lines.map((figure) =>
      element("div", { class: "pane line" }, figureElement(figure, choice.label)),
    );
    fill(byId("panes"), ...panes);
  }

  #showMaps(scenes: Extract<Scene, { view: unknown }>[], { record, moving }: Moment): void {
    const [scale, before] = [this.#scale, this.#frames];
    const rescales =
      !scale || !moving || performance.now() - scale.at > RESCALE || before[0].map.isolines;
    const maps = scenes.map(({ view }, n) =>
      rescales ? view.map(record) : { ...before[n].map, field: view.at(record) },
    );
    const { target } = rescales ? { target: maps[0].range } : scale;
    if (rescales) this.#scale = { target, at: performance.now() };
    // Maps side by side share one colour bar.
    const { colours } = maps[0];
    const range = eased(
      scale && moving && colours === before[0].map.colours ? before[0].map.range : undefined,
      target,
    );
    this.#frames = maps.map((map, n) => ({
      map: { ...map, range, ...(colours && { colours }) },
      flow: scenes[n].flowAt(record),
    }));
    if (!scale) {
      if (!this.#views[0].element.isConnected)
        fill(byId("panes"), ...this.#views.map((view) => view.element));
      for (const [n, view] of this.#views.entries()) view.outline(maps[n]);
    }
    this.#paint();
  }

  #paint(): void {
    if (this.#frames.length !== this.#views.length || this.#frames.length === 0) return;
    for (const [n, view] of this.#views.entries())
      view.draw(this.#frames[n], this.#contours.checked);
    const { measure, range, colours } = this.#frames[0].map;
    this.#bar.draw(measure, range, paletteFor(colours));
  }

  #keepDrifting(last: number): void {
    requestAnimationFrame((now) => {
      const due = now - last >= DRIFT_FRAME;
      if (due && this.drifting && this.#particles.checked)
        for (const view of this.#views)
          view.drift(this.hurried ? undefined : Math.min(now - last, 100) / 1000);
      this.#keepDrifting(due ? now : last);
    });
  }

  /** Prepares to draw what is shown now as the report would. Contours there are slow, so an animation has none. */
  still(withContours: boolean): () => Figure[] {
    const [frames, lines, captions, caption] = [
      this.#frames,
      this.#lines,
      this.#captions,
      this.#moment?.caption ?? "",
    ];
    const layer = this.#layer.hidden ? "" : this.#layer.selectedOptions[0].text;
    const label = this.choice?.label;
    const maps = frames.map(({ map }, n) => ({
      ...map,
      title: [captions[n], label, layer.replace(/^[A-Z]/, (letter) => letter.toLowerCase())]
        .filter(Boolean)
        .join(", "),
      caption,
      contours: withContours && this.#contours.checked && map.contours === true,
    }));
    return () => [...lines, ...maps.map(drawMap)];
  }
}
