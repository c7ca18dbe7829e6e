import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { type Box, FONT } from "../figure.ts";

/** Red, green, blue and alpha for each pixel. The colours are already multiplied by alpha. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

const readFromPackage = (path: string) => readFile(createRequire(import.meta.url).resolve(path));

/** Starts the renderer, and returns the font without which it draws no text. */
async function start(): Promise<Uint8Array> {
  await initWasm(readFromPackage("@resvg/resvg-wasm/index_bg.wasm")).catch((error: Error) => {
    if (!error.message.startsWith("Already initialized")) throw error;
  });
  return readFromPackage("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
}

let font: Promise<Uint8Array> | undefined;

export async function rasterise(svg: string, zoom: number): Promise<Pixels> {
  font ??= start();
  const options = {
    font: { fontBuffers: [await font], defaultFontFamily: FONT },
    fitTo: { mode: "zoom", value: zoom },
  } as const;
  const renderer = new Resvg(svg, options);
  const image = renderer.render();
  const pixels = { width: image.width, height: image.height, data: image.pixels };
  image.free();
  renderer.free();
  return pixels;
}

/** The whole pixels that a box touches at some zoom. */
export function zoomed({ left, top, width, height }: Box, zoom: number): Box {
  const [x, y] = [Math.floor(left * zoom), Math.floor(top * zoom)];
  return {
    left: x,
    top: y,
    width: Math.ceil((left + width) * zoom) - x,
    height: Math.ceil((top + height) * zoom) - y,
  };
}
