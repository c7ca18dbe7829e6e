// The report's figures, on the page and in files.
import type { Figure } from "@rossby/plot";
import { shape } from "./dom.ts";
import { paintShades } from "./map/colours.ts";

let clips = 0;

function imageOf({ image }: Figure, zoom: number): HTMLCanvasElement | undefined {
  if (!image) return undefined;
  const canvas = document.createElement("canvas");
  const [width, height] = [image.box.width, image.box.height].map((side) =>
    Math.round(side * zoom),
  );
  paintShades(canvas, image.paint(width, height), image.palette, width, height);
  return canvas;
}

/** A figure that scales with its place. @rossby/plot has escaped all the text in it. */
export function figureElement(figure: Figure, label: string): SVGSVGElement {
  const art = new DOMParser().parseFromString(figure.svg, "image/svg+xml").documentElement;
  const id = `clip-${++clips}`;
  art.querySelector("clipPath")?.setAttribute("id", id);
  art.querySelector("[clip-path]")?.setAttribute("clip-path", `url(#${id})`);
  const canvas = imageOf(figure, 1);
  const { left: x, top: y, width, height } = figure.image?.box ?? {};
  return shape(
    "svg",
    {
      class: "figure",
      viewBox: `0 0 ${figure.width} ${figure.height}`,
      role: "img",
      "aria-label": label,
    },
    canvas && shape("foreignObject", { x, y, width, height }, canvas),
    ...(Array.from(art.childNodes) as Node[]),
  );
}

/** Figures side by side, as pixels. */
export async function rasterised(
  figures: readonly Figure[],
  zoom: number,
): Promise<OffscreenCanvas> {
  const width = figures.reduce((sum, figure) => sum + figure.width, 0);
  const height = Math.max(...figures.map((figure) => figure.height));
  const canvas = new OffscreenCanvas(Math.round(width * zoom), Math.round(height * zoom));
  const context = canvas.getContext("2d", {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  context.scale(zoom, zoom);
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  for (const figure of figures) {
    const [under, box, art] = [imageOf(figure, zoom), figure.image?.box, new Image()];
    if (under && box) context.drawImage(under, box.left, box.top, box.width, box.height);
    art.src = URL.createObjectURL(new Blob([figure.svg], { type: "image/svg+xml" }));
    await art.decode().finally(() => URL.revokeObjectURL(art.src));
    context.drawImage(art, 0, 0);
    context.translate(figure.width, 0);
  }
  return canvas;
}
