import { createRequire } from "node:module";

type Palette = readonly (readonly number[])[];

interface FrameOptions {
  palette?: Palette;
  delay: number;
  transparent: boolean;
  transparentIndex: number;
  dispose: number;
}

interface Gifenc {
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  nearestColorIndex(palette: Palette, colour: readonly number[]): number;
}

/** The library has no types, and what an `import` of it gives depends on the bundler. */
export const gifenc: Gifenc = createRequire(import.meta.url)("gifenc");
