import { interpolateGreys, interpolateMagma, interpolateRdBu } from "d3-scale-chromatic";
import type { Colour } from "./figure.ts";

/** `diverging` is for fields with a sign, `pale` is the same under contours and coasts, and `sequential` is for sizes. `shadow` shows steep gradients, as a schlieren photograph does. */
export type ColourMap = "diverging" | "pale" | "sequential" | "shadow";

export const LAND = "#d8d0bd";
export const COAST = "#4a4639";

/** Odd, so that zero has a colour of its own. */
const SHADES = 127;

/** Reads `#rrggbb` or `rgb(r, g, b)`. */
export function parseColour(text: string): Colour {
  const hex = text.startsWith("#");
  const [red, green, blue] = (text.match(hex ? /\w\w/g : /\d+/g) ?? []).map((part) =>
    Number.parseInt(part, hex ? 16 : 10),
  );
  return [red, green, blue];
}

/** Most of an ocean is slow, so the dark end of the map is passed quickly. */
const brightMagma = (at: number) => interpolateMagma(at ** 0.65);

/** Faint waves stay visible beside a shock. */
const shadow = (at: number) => interpolateGreys(1 - Math.exp(-12 * at));

const OF_SIZES: Partial<Record<ColourMap, (at: number) => string>> = {
  sequential: brightMagma,
  shadow,
};

export function paletteOf(map: ColourMap): Colour[] {
  const reach = map === "pale" ? 0.6 : 1;
  const colourAt = OF_SIZES[map] ?? ((at: number) => interpolateRdBu(0.5 + reach * (0.5 - at)));
  return Array.from({ length: SHADES }, (_, n) => parseColour(colourAt(n / (SHADES - 1))));
}

/** A range that covers a share of the values: about zero if diverging, and from zero if not. */
export function rangeOf(values: ArrayLike<number>, map: ColourMap, share = 1): [number, number] {
  const all = new Float64Array(values.length);
  let count = 0;
  for (let n = 0; n < values.length; n++)
    if (Number.isFinite(values[n])) all[count++] = Math.abs(values[n]);
  const sizes = all.subarray(0, count).sort();
  const top = sizes[Math.floor(share * (sizes.length - 1))] || sizes.at(-1) || 1;
  return [map in OF_SIZES ? 0 : -top, top];
}
