/// <reference path="./gifenc.d.ts" />
import type { Figure } from "@rossby/plot";
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { rasterised } from "./figures.ts";

const ZOOM = 0.75;

async function pixelsOf(figures: Figure[]): Promise<ImageData> {
  const canvas = await rasterised(figures, ZOOM);
  const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  return context.getImageData(0, 0, canvas.width, canvas.height);
}

/** `delay` is the time that each frame stays [ms]. */
export async function gifOf(frames: readonly (() => Figure[])[], delay: number): Promise<Blob> {
  // Any frame has all the colours, in its colour bar.
  const palette = quantize((await pixelsOf(frames[frames.length - 1]())).data, 256);
  const encoder = GIFEncoder();
  for (const [n, frame] of frames.entries()) {
    const { data, width, height } = await pixelsOf(frame());
    const options = { palette: n === 0 ? palette : undefined, delay };
    encoder.writeFrame(applyPalette(data, palette), width, height, options);
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}
