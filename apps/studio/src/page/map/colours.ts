import type { Colour, ColourMap, Measure } from "@rossby/plot";
import { paletteOf, ticksOf } from "@rossby/plot/internal";
import { contextOf, element, fill } from "../dom.ts";

export type Range = readonly [low: number, high: number];

const palettes = new Map<ColourMap, Colour[]>();

export function paletteFor(colours: ColourMap = "diverging"): Colour[] {
  const palette = palettes.get(colours) ?? paletteOf(colours);
  palettes.set(colours, palette);
  return palette;
}

/** Fills a canvas with an index into a palette for each pixel. */
export function paintShades(
  canvas: HTMLCanvasElement,
  shades: Uint8Array,
  palette: readonly Colour[],
  width: number,
  height: number,
): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const words = new Uint32Array(
    Uint8Array.from(palette.flatMap((colour) => [...colour, 255])).buffer,
  );
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  for (let n = 0; n < pixels.length; n++) pixels[n] = words[shades[n]];
  contextOf(canvas).putImageData(image, 0, 0);
}

/** The share of the way to its target that a range goes in one frame. */
const EASE = 0.06;

/** A range on its way to a target, so that colours do not flicker. It jumps to one that is far off. */
export function eased(range: Range | undefined, target: Range): Range {
  if (!range) return target;
  const span = Math.min(range[1] - range[0], target[1] - target[0]);
  if (range.some((end, n) => Math.abs(end - target[n]) > span)) return target;
  return [range[0] + EASE * (target[0] - range[0]), range[1] + EASE * (target[1] - range[1])];
}

/** Labels along a line, each at its share of the way. */
export function tickLabels(marks: readonly { at: number; text: string }[]): HTMLElement[] {
  return marks.map(({ at, text }) => {
    const label = element("span", {}, text);
    label.style.setProperty("--at", `${100 * at}%`);
    return label;
  });
}

export class ColourBar {
  readonly #title = element("span", { class: "measure" });
  readonly #canvas = element("canvas");
  readonly #ticks = element("div", { class: "ticks" });
  readonly element = element(
    "div",
    { class: "colour-bar" },
    this.#title,
    element("div", {}, this.#canvas, this.#ticks),
  );
  #palette: readonly Colour[] = [];

  draw(measure: Measure, range: Range, palette: readonly Colour[]): void {
    if (palette !== this.#palette)
      paintShades(this.#canvas, Uint8Array.from(palette.keys()), palette, palette.length, 1);
    this.#palette = palette;
    const { title, marks } = ticksOf(measure, range, 5);
    fill(this.#title, title);
    fill(this.#ticks, ...tickLabels(marks));
  }
}
