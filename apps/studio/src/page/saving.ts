// Pictures and animations, drawn as the report draws them.
import type { Figure } from "@rossby/plot";
import { rasterised } from "./figures.ts";

export const FRAME_MILLISECONDS = 100;
const FRAMES = 50;

export const pictureOf = async (figures: readonly Figure[]): Promise<Blob> =>
  (await rasterised(figures, 2)).convertToBlob({ type: "image/png" });

/** Gathers what the stage shows. A frame is drawn only when the file is made. */
export class Recording {
  readonly #frames: (() => Figure[])[] = [];
  #latest = Number.NEGATIVE_INFINITY;

  get isFull(): boolean {
    return this.#frames.length >= FRAMES;
  }

  offer(frame: () => Figure[]): void {
    if (this.isFull || performance.now() - this.#latest < 0.8 * FRAME_MILLISECONDS) return;
    this.#latest = performance.now();
    this.#frames.push(frame);
  }

  async toGif(): Promise<Blob> {
    const { applyPalette, GIFEncoder, quantize } = await import("gifenc");
    const pixelsOf = async (frame: () => Figure[]) => {
      const canvas = await rasterised(frame(), 0.75);
      const context = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
      return context.getImageData(0, 0, canvas.width, canvas.height);
    };
    // Any frame has all the colours, in its colour bar.
    const palette = quantize((await pixelsOf(this.#frames[this.#frames.length - 1])).data, 256);
    const encoder = GIFEncoder();
    for (const [n, frame] of this.#frames.entries()) {
      const { data, width, height } = await pixelsOf(frame);
      const options = { palette: n === 0 ? palette : undefined, delay: FRAME_MILLISECONDS };
      encoder.writeFrame(applyPalette(data, palette), width, height, options);
    }
    encoder.finish();
    return new Blob([encoder.bytes()], { type: "image/gif" });
  }
}
