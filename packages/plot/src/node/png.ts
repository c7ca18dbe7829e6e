import { encode } from "fast-png";
import type { Figure } from "../figure.ts";
import { type Pixels, rasterise, zoomed } from "./rasterise.ts";

function paintBehind(
  { data, width }: Pixels,
  image: NonNullable<Figure["image"]>,
  zoom: number,
): void {
  const box = zoomed(image.box, zoom);
  const shades = image.paint(box.width, box.height);
  for (let y = 0; y < box.height; y++) {
    for (let x = 0, at = 4 * ((box.top + y) * width + box.left); x < box.width; x++, at += 4) {
      const colour = image.palette[shades[y * box.width + x]];
      const showing = 1 - data[at + 3] / 255;
      for (let channel = 0; channel < 3; channel++) data[at + channel] += showing * colour[channel];
    }
  }
}

/** A figure as a PNG file. The default zoom makes a map about 1500 pixels wide. */
export async function toPng(figure: Figure, zoom = 1.5): Promise<Uint8Array> {
  const pixels = await rasterise(figure.svg, zoom);
  if (figure.image) paintBehind(pixels, figure.image, zoom);
  const { width, height } = pixels;
  const data = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from++) {
    for (let channel = 0; channel < 3; channel++) data[to++] = pixels.data[from++];
  }
  return encode({ width, height, data, channels: 3 }, { zlib: { level: 3 } });
}
