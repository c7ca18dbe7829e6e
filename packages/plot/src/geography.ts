// Coasts, meridians and parallels over a field that covers land and sea alike.
import { type Box, FAINT_INK } from "./figure.ts";
import { type Markup, markup } from "./markup.ts";

/** Points as shares of the way from the map's left edge and from its bottom. They may lie outside it. */
export type Line = readonly (readonly [x: number, y: number])[];

/** The coasts and the graticule that are drawn over a map. */
export interface Geography {
  coasts: readonly Line[];
  /** Each is labelled where it first enters the map. */
  graticule: readonly { line: Line; label: string }[];
}

const SHORE = "#4d6b3c";
/** Points closer than this many pixels are not told apart. */
const FINEST = 1.5;

const isInside = ([x, y]: Line[number], margin: number) =>
  Math.abs(x - 0.5) < 0.5 + margin && Math.abs(y - 0.5) < 0.5 + margin;

/** Path data for the stretches of a line that are on the map or near it. */
function pathOf(line: Line, { left, top, width, height }: Box): Markup[] {
  const steps: Markup[] = [];
  let pen: number[] | undefined;
  for (const point of line) {
    const [x, y] = [left + width * point[0], top + height * (1 - point[1])];
    if (!isInside(point, 0.1)) pen = undefined;
    else if (!pen || Math.hypot(x - pen[0], y - pen[1]) > FINEST) {
      steps.push(markup`${pen ? "L" : "M"}${x} ${y}`);
      pen = [x, y];
    }
  }
  return steps;
}

export function drawGeography({ coasts, graticule }: Geography, box: Box): Markup {
  const labels = graticule.map(({ line, label }) => {
    const point = line.find((each) => isInside(each, -0.03));
    return (
      point &&
      markup`<text x="${box.left + box.width * point[0]}" y="${box.top + box.height * (1 - point[1]) + 4}">${label}</text>`
    );
  });
  return markup`<path d="${graticule.map(({ line }) => pathOf(line, box))}" fill="none" stroke="${FAINT_INK}" stroke-opacity="0.45" stroke-width="0.6"/><path d="${coasts.map((line) => pathOf(line, box))}" fill="none" stroke="${SHORE}" stroke-width="1.1" stroke-linejoin="round"/><g font-size="10" text-anchor="middle" fill="${FAINT_INK}">${labels}</g>`;
}
