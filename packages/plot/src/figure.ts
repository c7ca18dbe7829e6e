import { type Markup, markup } from "./markup.ts";

/** In pixels from the top left. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Vector art, and perhaps an image that shows through a hole in it. */
export interface Figure {
  width: number;
  height: number;
  svg: string;
  /** Each of its panels as a figure of its own, for a page that arranges them itself. */
  split?(): Figure[];
  image?: {
    box: Box;
    palette: readonly Colour[];
    /** An index into the palette for each pixel of the box, at any resolution. */
    paint(width: number, height: number): Uint8Array;
  };
}

/** Each part runs from 0 to 255. */
export type Colour = readonly [red: number, green: number, blue: number];

export const INK = "#22282e";
export const FAINT_INK = "#66707a";
export const FONT = "DejaVu Sans";

export function svgOf(width: number, height: number, content: Markup): string {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="${FONT}, sans-serif" font-size="16" fill="${INK}">${content}</svg>`
    .text;
}

/** The outline of a box, as path data. */
export const outlineOf = ({ left, top, width, height }: Box): Markup =>
  markup`M${left} ${top}h${width}v${height}h${-width}z`;

const COLUMNS = 2;

/** A figure of equal panels, side by side in twos. `draw` gets the box within a panel's margin. */
export function panelled<Item>(
  items: readonly Item[],
  panel: { width: number; height: number },
  margin: { left: number; top: number; right: number; bottom: number },
  draw: (item: Item, box: Box) => Markup,
): Figure {
  const width = panel.width * Math.min(COLUMNS, items.length);
  const height = panel.height * Math.ceil(items.length / COLUMNS);
  const panels = items.map((item, n) =>
    draw(item, {
      left: (n % COLUMNS) * panel.width + margin.left,
      top: Math.floor(n / COLUMNS) * panel.height + margin.top,
      width: panel.width - margin.left - margin.right,
      height: panel.height - margin.top - margin.bottom,
    }),
  );
  const content = markup`<rect width="${width}" height="${height}" fill="#fff"/>${panels}`;
  const split = () => items.map((item) => panelled([item], panel, margin, draw));
  return { width, height, svg: svgOf(width, height, content), split };
}
