import { COAST, LAND, paletteOf, parseColour } from "../colours.ts";
import { LINES } from "../curves.ts";
import { type Colour, FAINT_INK, type Figure, INK, svgOf } from "../figure.ts";
import { drawMap, HEADER, header, type MapOptions } from "../map.ts";
import { markup } from "../markup.ts";
import { type Raster, shade } from "../raster.ts";
import { gifenc } from "./gifenc.ts";
import { type Pixels, rasterise, zoomed } from "./rasterise.ts";

/** One picture of an animation. */
export interface Frame {
  field: Raster;
  caption: string;
}

/** The palette index of a pixel that shows what is behind it, or the frame before. */
const CLEAR = 255;
const FRAME_MILLISECONDS = 120;
const LAST_FRAME_MILLISECONDS = 1500;

/** The colours between two, which smooth the edges of text and coasts. */
function ramp(from: string, to: string): Colour[] {
  const [a, b] = [parseColour(from), parseColour(to)];
  return Array.from({ length: 16 }, (_, n) => {
    const [red, green, blue] = a.map((value, channel) =>
      Math.round(value + ((b[channel] - value) * n) / 15),
    );
    return [red, green, blue];
  });
}

/** Returns a function that finds the nearest palette entry for each pixel. */
function quantiser(palette: readonly Colour[]): (pixels: Pixels) => Uint8Array {
  const known = new Map<number, number>();
  return ({ data, width, height }) => {
    const words = new Uint32Array(data.buffer, data.byteOffset, width * height);
    return new Uint8Array(words.length).map((_, n) => {
      const alpha = data[4 * n + 3] / 255;
      if (alpha < 0.5) return CLEAR;
      const index =
        known.get(words[n]) ??
        gifenc.nearestColorIndex(
          palette,
          [0, 1, 2].map((channel) => data[4 * n + channel] / alpha),
        );
      known.set(words[n], index);
      return index;
    });
  };
}

/** Each frame gives an index into the palette for each pixel. Only what changes is stored. */
async function encode(
  palette: readonly Colour[],
  { width, height }: Pixels,
  frames: readonly (() => Promise<Uint8Array>)[],
): Promise<Uint8Array> {
  const fullPalette = Array.from({ length: 256 }, (_, n) => palette[n] ?? [0, 0, 0]);
  const encoder = gifenc.GIFEncoder();
  const shown = new Uint8Array(width * height).fill(CLEAR);
  for (const [n, frame] of frames.entries()) {
    const changes = await frame();
    for (let at = 0; at < changes.length; at++) {
      if (changes[at] === shown[at]) changes[at] = CLEAR;
      else shown[at] = changes[at];
    }
    const delay = n === frames.length - 1 ? LAST_FRAME_MILLISECONDS : FRAME_MILLISECONDS;
    const options = { delay, transparent: n > 0, transparentIndex: CLEAR, dispose: 1 };
    encoder.writeFrame(
      changes,
      width,
      height,
      n === 0 ? { ...options, palette: fullPalette } : options,
    );
  }
  encoder.finish();
  return encoder.bytes();
}

/** A map whose field and caption change, as a GIF file. Frames are asked for one at a time. */
export async function toGif(
  map: Omit<MapOptions, "contours" | "caption"> & Required<Pick<MapOptions, "range">>,
  frames: readonly (() => Frame)[],
  zoom = 0.8,
): Promise<Uint8Array> {
  // A GIF has no half-transparent pixels, which a graticule needs.
  const geography = map.geography && { ...map.geography, graticule: [] };
  const figure = drawMap({ ...map, contours: false, geography });
  const shades = paletteOf(map.colours ?? "diverging");
  const palette = [
    ...shades,
    ...ramp("#ffffff", INK),
    ...ramp("#ffffff", FAINT_INK),
    ...ramp(LAND, COAST),
  ];
  const quantise = quantiser(palette);
  const still = await rasterise(figure.svg, zoom);
  const overlay = quantise(still);
  const box = zoomed(figure.image.box, zoom);

  async function compose({ field, caption }: Frame): Promise<Uint8Array> {
    const pixels = overlay.slice();
    const strip = markup`<rect width="100%" height="100%" fill="#fff"/>${header(figure.width, map.title, caption)}`;
    pixels.set(
      quantise(await rasterise(svgOf(figure.width, HEADER, strip), zoom)).subarray(
        0,
        still.width * Math.floor(HEADER * zoom),
      ),
    );
    const image = shade(field, map.range, shades.length, box.width, box.height);
    for (let y = 0; y < box.height; y++) {
      for (let x = 0, at = (box.top + y) * still.width + box.left; x < box.width; x++, at++) {
        if (pixels[at] === CLEAR) pixels[at] = image[y * box.width + x];
      }
    }
    return pixels;
  }

  return encode(
    palette,
    still,
    frames.map((frame) => () => compose(frame())),
  );
}

/** Figures of one curve, all of one size, as a GIF file. */
export async function curvesToGif(frames: readonly (() => Figure)[]): Promise<Uint8Array> {
  const palette = [INK, FAINT_INK, LINES[0]].flatMap((colour) => ramp("#ffffff", colour));
  const quantise = quantiser(palette);
  const pixelsOf = (frame: () => Figure) => rasterise(frame().svg, 1);
  return encode(
    palette,
    await pixelsOf(frames[0]),
    frames.map((frame) => async () => quantise(await pixelsOf(frame))),
  );
}
