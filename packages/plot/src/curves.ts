import { scaleLinear } from "d3-scale";
import { bottomAxis, frame, sideAxis } from "./axes.ts";
import { type Box, type Figure, panelled } from "./figure.ts";
import { logarithmicTicksOf, type Measure, ticksOf } from "./labels.ts";
import { type Markup, markup } from "./markup.ts";

/** An axis of curves: what it measures, and how it is spaced. */
export interface Scaled extends Measure {
  /** Whether its axis is logarithmic, and leaves out what is not positive. Default: false. */
  logarithmic?: boolean;
  /** The most powers of ten that it then shows, so that round-off does not flatten the rest. Default: 8. */
  decades?: number;
  /** Values that a linear axis covers besides its own, so that several figures share a scale. */
  range?: readonly [number, number];
}

/** The values along one axis of a curve. */
export interface Series extends Scaled {
  values: ArrayLike<number>;
  /** Whether its points stand alone, in any order. Default: they are joined. */
  scattered?: boolean;
}

/** Curves that share a panel, and have a legend. */
export interface Family extends Scaled {
  curves: readonly { name: string; values: ArrayLike<number> }[];
}

const PANEL = { width: 500, height: 260 };
const MARGIN = { left: 84, top: 42, right: 28, bottom: 62 };
/** Those who are colour-blind can tell these apart. Further curves are dashed. */
export const LINES = ["#1f6aa5", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const LEGEND = { width: 130, line: 19, letters: 15 };

/** The span of the finite values, widened where they hardly vary. */
export function extentOf(values: ArrayLike<number>): [number, number] {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const [low, high] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  const least = 1e-3 * Math.max(Math.abs(low), Math.abs(high)) || 1;
  return high - low >= least || (high > low && least === 1)
    ? [low, high]
    : [low - least, high + least];
}

/** Lists of values, as the places that they have along their axis. */
function placed(
  { logarithmic, decades = 8 }: Scaled,
  lists: readonly ArrayLike<number>[],
): number[][] {
  if (!logarithmic) return lists.map((values) => Array.from(values));
  const powers = lists.map((values) => Array.from(values, Math.log10));
  const least = extentOf(powers.flat())[1] - decades;
  return powers.map((list) => list.map((power) => (power >= least ? power : Number.NaN)));
}

const ticksFor = (axis: Scaled, range: [number, number], count: number) =>
  axis.logarithmic ? logarithmicTicksOf(axis, range, 1.5 * count) : ticksOf(axis, range, count);

const strokeOf = (n: number): Markup =>
  markup`fill="none" stroke="${LINES[n % LINES.length]}" stroke-width="2.2" stroke-linejoin="round" stroke-dasharray="${n < LINES.length ? "none" : "5 3"}"`;

function legendOf({ curves }: Family, { left, top, width, height }: Box): Markup {
  const spacing = Math.min(LEGEND.line, (height + MARGIN.bottom / 2) / curves.length);
  const entries = curves.map(({ name }, n) => {
    const [x, y] = [left + width + 10, top + 8 + n * spacing];
    const text = name.length > LEGEND.letters ? `${name.slice(0, LEGEND.letters - 1)}…` : name;
    return markup`<path d="M${x} ${y}h18" ${strokeOf(n)}/><text x="${x + 24}" y="${y + 5}" font-size="14">${text}</text>`;
  });
  return markup`${entries}`;
}

/** A curve with no more points than this shows them. A missing value leaves a gap. */
const MOST_DOTS = 16;

/** `upright` puts the shared series up the side, and the curves' values along the bottom. */
function panel(shared: Series, own: Series | Family, room: Box, upright: boolean): Markup {
  const [curves, box] =
    "curves" in own ? [own.curves, { ...room, width: room.width - LEGEND.width }] : [[own], room];
  const [places] = placed(shared, [shared.values]);
  const lists = placed(
    own,
    curves.map(({ values }) =>
      Array.from(values, (value, n) => (Number.isFinite(places[n]) ? value : Number.NaN)),
    ),
  );
  const oriented = <T>(ofShared: T, ofOwn: T) => (upright ? [ofOwn, ofShared] : [ofShared, ofOwn]);
  const [x, y] = oriented<Scaled>(shared, own);
  const rounded = scaleLinear()
    .domain(extentOf([lists, own.range ?? []].flat(2)))
    .nice(4)
    .domain() as [number, number];
  const scattered = "scattered" in own && own.scattered;
  // Lone points stay clear of the frame.
  const [first, last] = extentOf(places);
  const margin = scattered ? 0.05 * (last - first) : 0;
  const [xRange, yRange] = oriented<[number, number]>([first - margin, last + margin], rounded);
  const toX = scaleLinear(xRange, [box.left, box.left + box.width]);
  const toY = scaleLinear(yRange, [box.top + box.height, box.top]);
  const { title, marks } = ticksFor(y, yRange, 4);
  const rules = marks.map(
    ({ at }) => markup`M${box.left} ${box.top + (1 - at) * box.height}h${box.width}`,
  );
  const lines = lists.map((values, curve) => {
    const points = values.map((value, n) => {
      const [across, up] = oriented(places[n], value);
      return Number.isFinite(across + up) && { left: toX(across), top: toY(up) };
    });
    const path = points.map(
      (point, n) => point && markup`${points[n - 1] ? "L" : "M"}${point.left} ${point.top}`,
    );
    const dots = points.map(
      (point, n) =>
        point &&
        (scattered || points.length <= MOST_DOTS || !(points[n - 1] || points[n + 1])) &&
        markup`<circle cx="${point.left}" cy="${point.top}" r="3" fill="${LINES[curve % LINES.length]}"/>`,
    );
    return scattered
      ? markup`<g opacity="0.75">${dots}</g>`
      : markup`<path d="${path}" ${strokeOf(curve)}/>${dots}`;
  });
  return markup`
    <text x="${box.left}" y="${box.top - 12}">${title}</text>
    <path d="${rules}" stroke="#e3e7ea"/>
    ${lines}${"curves" in own && legendOf(own, box)}
    ${frame(box)}${bottomAxis(box, ticksFor(x, xRange, Math.min(box.width / 78, upright ? 9 : Math.max(places.length - 1, 2))))}${sideAxis(box, { title: "", marks }, "left")}`;
}

/** A panel for each series or family, all against the same x. `size` is that of a panel, in pixels. */
export function drawCurves(x: Series, series: readonly (Series | Family)[], size = PANEL): Figure {
  return panelled(series, size, MARGIN, (y, box) => panel(x, y, box, false));
}

/** The same with a height up the side of each panel. */
export function drawProfiles(z: Series, series: readonly (Series | Family)[]): Figure {
  return panelled(series, { width: 500, height: 380 }, MARGIN, (x, box) => panel(z, x, box, true));
}
