import { type Box, INK, outlineOf } from "./figure.ts";
import type { Ticks } from "./labels.ts";
import { type Markup, markup } from "./markup.ts";

export function frame(box: Box): Markup {
  return markup`<path d="${outlineOf(box)}" fill="none" stroke="${INK}" stroke-width="1.2"/>`;
}

export function bottomAxis({ left, top, width, height }: Box, { title, marks }: Ticks): Markup {
  const y = top + height;
  const ticks = marks.map(({ at, text }) => {
    const x = left + at * width;
    return markup`<path d="M${x} ${y}v6" stroke="${INK}"/><text x="${x}" y="${y + 24}">${text}</text>`;
  });
  return markup`<g text-anchor="middle">${ticks}<text x="${left + width / 2}" y="${y + 50}">${title}</text></g>`;
}

/** The width that a digit takes, roughly. */
const DIGIT = 10;

export function sideAxis(
  { left, top, width, height }: Box,
  { title, marks }: Ticks,
  side: "left" | "right",
): Markup {
  const [x, outward, anchor] = side === "left" ? [left, -1, "end"] : [left + width, 1, "start"];
  const ticks = marks.map(({ at, text }) => {
    const y = top + (1 - at) * height;
    return markup`<path d="M${x} ${y}h${6 * outward}" stroke="${INK}"/><text x="${x + 10 * outward}" y="${y + 5.5}" text-anchor="${anchor}">${text}</text>`;
  });
  const reach = 28 + DIGIT * Math.max(0, ...marks.map(({ text }) => text.length));
  return markup`${ticks}<text transform="translate(${x + outward * reach + 5} ${top + height / 2}) rotate(-90)" text-anchor="middle">${title}</text>`;
}
