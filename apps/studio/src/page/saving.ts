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

  get isEmpty(): boolean {
    return this.#frames.length === 0;
  }

  get isFull(): boolean {
    return this.#frames.length >= FRAMES;
  }

  /** A run draws more often than a film needs. Each record of a file `counts`. */
  offer(frame: () => Figure[], counts = false): void {
    const isEarly = performance.now() - this.#latest < 0.8 * FRAME_MILLISECONDS;
    if (this.isFull || (isEarly && !counts)) return;
    this.#latest = performance.now();
    this.#frames.push(frame);
  }

  async toGif(): Promise<Blob> {
    return (await import("./gif.ts")).gifOf(this.#frames, FRAME_MILLISECONDS);
  }
}
