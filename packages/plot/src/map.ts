import { bottomAxis, frame, sideAxis } from "./axes.ts";
import { COAST, type ColourMap, LAND, paletteOf, rangeOf } from "./colours.ts";
import { type Box, type Colour, FAINT_INK, type Figure, INK, outlineOf, svgOf } from "./figure.ts";
import { drawGeography, type Geography } from "./geography.ts";
import { type Isolines, labelledContours } from "./isolines.ts";
import { type Measure, ticksOf } from "./labels.ts";
import { type Markup, markup } from "./markup.ts";
import { contourTracer, type Raster, shade } from "./raster.ts";

/** A side of a map: what it measures, and its ends. */
export interface MapAxis extends Measure {
  /** Its values at the two edges of the map. */
  range: readonly [number, number];
}

/** The field that a map shows, and all that is drawn with it. */
export interface MapOptions {
  title: string;
  /** Stands at the top right. It suits the time. */
  caption?: string;
  field: Raster;
  measure: Measure;
  /** Default: `diverging`. */
  colours?: ColourMap;
  /** The values at the ends of the colour bar. Default: the whole field's. */
  range?: readonly [number, number];
  /** Whether to draw contours of the field. The negative ones are dashed. */
  contours?: boolean;
  /** Labelled contours to draw in their place. */
  isolines?: Isolines | undefined;
  /** Coasts and a graticule as lines, for a field that also covers the land. */
  geography?: Geography | undefined;
  /** 1 at sea and 0 on land. */
  sea?: Raster | undefined;
  /** Instead of that, the rings of a coast, as x₀, y₀, x₁, y₁, … in the units of the axes. */
  coast?: readonly ArrayLike<number>[] | undefined;
  /** Short texts, each at shares of the way from the west and from the south. */
  marks?: readonly { text: string; x: number; y: number }[];
  x: MapAxis;
  y: MapAxis;
  /** The map's width over its height. */
  aspect: number;
}

const MARGIN = { left: 90, top: 56, right: 140, bottom: 68 };
const LARGEST = { width: 780, height: 560 };
/** Keeps room for the title and the colour bar around a very narrow map. */
const SMALLEST = { width: 520, height: 280 };
/** A thinner map, such as a long channel's, is stretched to this. */
const THINNEST = 140;
const CONTOURS_OF_EACH_SIGN = 8;

/** The height of the strip that holds the title and the caption. */
export const HEADER = 44;

function layOut(aspect: number) {
  const height = Math.max(Math.round(Math.min(LARGEST.height, LARGEST.width / aspect)), THINNEST);
  const width = Math.min(Math.max(Math.round(height * aspect), THINNEST), LARGEST.width);
  const room = {
    width: Math.max(width, SMALLEST.width),
    height: Math.max(height, SMALLEST.height),
  };
  const [left, top] = [
    MARGIN.left + Math.round((room.width - width) / 2),
    MARGIN.top + Math.round((room.height - height) / 2),
  ];
  // A bar that reaches below the map must clear the last label of the x axis.
  const gap = height < room.height ? 32 : 22;
  return {
    map: { left, top, width, height },
    bar: { left: left + width + gap, top: MARGIN.top + 12, width: 20, height: room.height - 24 },
    width: MARGIN.left + room.width + MARGIN.right,
    height: MARGIN.top + room.height + MARGIN.bottom,
  };
}

/** Pointed ends show that values beyond the range take the last colour. */
function colourBar(box: Box, palette: readonly Colour[], twoTips: boolean): Markup {
  const { left, top, width, height } = box;
  const fill = (colour: Colour) => `rgb(${colour.join()})`;
  const bands = palette.map((colour, n) => {
    const bandHeight = height * (1 - n / palette.length);
    return markup`<rect x="${left}" y="${top}" width="${width}" height="${bandHeight}" fill="${fill(colour)}"/>`;
  });
  const tip = (y: number, rise: number, colour: Colour) =>
    markup`<path d="M${left} ${y}l${width / 2} ${rise}l${width / 2} ${-rise}z" fill="${fill(colour)}" stroke="${INK}"/>`;
  return markup`${bands}${tip(top, -12, palette[palette.length - 1])}${twoTips && tip(top + height, 12, palette[0])}${frame(box)}`;
}

function contourLines(field: Raster, box: Box, [low, high]: readonly [number, number]): Markup[] {
  const interval = Math.max(high, -low) / CONTOURS_OF_EACH_SIGN;
  return [1, -1].map((sign) => {
    const trace = contourTracer(field, box, (value) => sign * value);
    const paths = Array.from({ length: CONTOURS_OF_EACH_SIGN }, (_, n) =>
      trace((n + 0.5) * interval),
    );
    return markup`<path d="${paths}" fill="none" stroke="${INK}" stroke-opacity="0.55" stroke-width="0.7" stroke-dasharray="${sign > 0 ? "none" : "4 3"}"/>`;
  });
}

function landShapes(sea: Raster, box: Box): Markup {
  const coast = contourTracer(sea, box, (wet) => 1 - wet)(0.5);
  return markup`<path d="${coast}" fill="${LAND}" fill-rule="evenodd" stroke="${COAST}" stroke-linejoin="round"/>`;
}

type Frame = Pick<MapOptions, "x" | "y">;

/** Path data for a line through x₀, y₀, x₁, y₁, … */
function traced(
  line: ArrayLike<number>,
  { x, y }: Frame,
  { left, top, width, height }: Box,
): Markup[] {
  const share = (value: number, { range: [from, to] }: MapAxis) => (value - from) / (to - from);
  return Array.from({ length: line.length / 2 }, (_, n) => {
    const [across, down] = [
      left + width * share(line[2 * n], x),
      top + height * (1 - share(line[2 * n + 1], y)),
    ];
    return markup`${n === 0 ? "M" : "L"}${across} ${down}`;
  });
}

function landOutside(coast: readonly ArrayLike<number>[], axes: Frame, box: Box): Markup {
  const rings = coast.map((ring) => markup`${traced(ring, axes, box)}z`);
  return markup`<path d="${outlineOf(box)}${rings}" fill="${LAND}" fill-rule="evenodd"/><path d="${rings}" fill="none" stroke="${COAST}" stroke-linejoin="round"/>`;
}

function marksOf({ marks = [] }: MapOptions, { left, top, width, height }: Box): Markup[] {
  return marks.map(
    ({ text, x, y }) =>
      markup`<text x="${left + x * width}" y="${top + (1 - y) * height + 5}" font-size="14" text-anchor="middle" stroke="${LAND}" stroke-width="3" paint-order="stroke">${text}</text>`,
  );
}

export function header(width: number, title: string, caption = ""): Markup {
  return markup`<text x="${MARGIN.left}" y="34" font-size="20">${title}</text><text x="${width - 24}" y="34" font-size="18" text-anchor="end" fill="${FAINT_INK}">${caption}</text>`;
}

const axesOf = ({ x, y }: Frame, map: Box): Markup =>
  markup`${bottomAxis(map, ticksOf(x, x.range, map.width / 110))}${sideAxis(map, ticksOf(y, y.range, Math.max(map.height / 90, 2)), "left")}`;

/** The edges that `drawMesh` draws, and its frame. */
export interface MeshOptions
  extends Pick<MapOptions, "title" | "caption" | "x" | "y" | "aspect" | "coast"> {
  /** x₀, y₀, x₁, y₁, … in the units of the axes, and the two ends of each edge. */
  points: ArrayLike<number>;
  edges: ArrayLike<number>;
}

/** The edges of a mesh, laid out as its maps are. */
export function drawMesh(options: MeshOptions): Figure {
  const { points, edges, coast = [] } = options;
  const { map, width, height } = layOut(options.aspect);
  const count = edges.length / 2;
  const lines = Array.from({ length: count }, (_, n) =>
    traced(
      [edges[2 * n], edges[2 * n + 1]].flatMap((end) => [points[2 * end], points[2 * end + 1]]),
      options,
      map,
    ),
  );
  const stroke = Math.min(0.8, Math.sqrt((map.width * map.height) / count) / 12);
  const content = markup`
    <rect width="${width}" height="${height}" fill="#fff"/>
    <clipPath id="map"><path d="${outlineOf(map)}"/></clipPath>
    <g clip-path="url(#map)"><path d="${lines.flat()}" fill="none" stroke="#1f6aa5" stroke-width="${stroke}"/>
    ${landOutside(coast, options, map)}</g>${frame(map)}${axesOf(options, map)}
    ${header(width, options.title, options.caption)}`;
  return { width, height, svg: svgOf(width, height, content) };
}

/** A field in colour, with axes, a colour bar and coasts. */
export function drawMap(options: MapOptions): Figure & Required<Pick<Figure, "image">> {
  const { field, sea, colours = "diverging", range = rangeOf(field.values, colours) } = options;
  const { map, bar, width, height } = layOut(options.aspect);
  const palette = paletteOf(colours);
  const { geography, isolines } = options;
  const contours =
    options.contours &&
    (isolines ? labelledContours(isolines, map) : contourLines(field, map, range));
  const content = markup`
    <clipPath id="map"><path d="${outlineOf(map)}"/></clipPath>
    <path d="${outlineOf({ left: 0, top: 0, width, height })}${outlineOf(map)}" fill="#fff" fill-rule="evenodd"/>
    <g clip-path="url(#map)">${geography && drawGeography(geography, map)}${contours}${sea && landShapes(sea, map)}${options.coast && landOutside(options.coast, options, map)}</g>
    ${frame(map)}${marksOf(options, map)}
    ${axesOf(options, map)}
    ${colourBar(bar, palette, range[0] !== 0)}
    ${sideAxis(bar, ticksOf(options.measure, range, 6), "right")}
    ${header(width, options.title, options.caption)}`;
  return {
    width,
    height,
    svg: svgOf(width, height, content),
    image: {
      box: map,
      palette,
      paint: (columns, rows) => shade(field, range, palette.length, columns, rows),
    },
  };
}
