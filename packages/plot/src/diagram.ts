// A bifurcation diagram.
import { scaleLinear } from "d3-scale";
import { bottomAxis, frame, sideAxis } from "./axes.ts";
import { extentOf, type Series } from "./curves.ts";
import { type Box, type Figure, INK, panelled } from "./figure.ts";
import { ticksOf } from "./labels.ts";
import { type Markup, markup } from "./markup.ts";

export interface DiagramPoint {
  /** The points of one branch are joined in their order. */
  branch: number;
  /** Absent if it is not known. */
  unstable?: boolean | undefined;
  /** Names a bifurcation. */
  mark?: string | undefined;
  /** Whether it belongs to a periodic orbit, not a steady state. */
  orbit?: boolean | undefined;
}

const PANEL = { width: 660, height: 420 };
const MARGIN = { left: 84, top: 42, right: 160, bottom: 62 };
const LINES = {
  stable: markup`stroke="#1f6aa5" stroke-width="2.4"`,
  unstable: markup`stroke="#d55e00" stroke-width="2" stroke-dasharray="6 4"`,
  "stable orbit": markup`stroke="#009e73" stroke-width="2.4"`,
  "unstable orbit": markup`stroke="#cc79a7" stroke-width="2" stroke-dasharray="2 4"`,
  steady: markup`stroke="${INK}" stroke-width="2"`,
};
/** Paths about the origin. */
const SYMBOLS = new Map([
  ["fold", "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0 -10 0"],
  ["pitchfork", "M-5 -5h10v10h-10z"],
  ["transcritical", "M0 -7l7 7l-7 7l-7 -7z"],
  ["hopf", "M0 -7l6.5 11h-13z"],
]);

const symbolAt = (mark: string, x: number, y: number): Markup =>
  markup`<path transform="translate(${x} ${y})" d="${SYMBOLS.get(mark) ?? SYMBOLS.get("fold")}" fill="#fff" stroke="${INK}" stroke-width="1.8"/>`;

/** Runs of points that are drawn alike. A stretch is unstable if either of its ends is. */
function stretchesOf(
  points: readonly DiagramPoint[],
): { style: keyof typeof LINES; members: number[] }[] {
  const stretches: ReturnType<typeof stretchesOf> = [];
  points.forEach(({ branch, unstable, orbit }, n) => {
    const before = points.findLastIndex((other, m) => m < n && other.branch === branch);
    if (before < 0) return;
    const kind = unstable || points[before].unstable ? "unstable" : "stable";
    const style = unstable === undefined ? "steady" : orbit ? (`${kind} orbit` as const) : kind;
    const last = stretches.at(-1);
    if (last?.style === style && last.members.at(-1) === before) last.members.push(n);
    else stretches.push({ style, members: [before, n] });
  });
  return stretches;
}

function panel(x: Series, y: Series, points: readonly DiagramPoint[], box: Box): Markup {
  const toX = scaleLinear(extentOf(x.values), [box.left, box.left + box.width]);
  const toY = scaleLinear(extentOf(y.values), [box.top + box.height, box.top]).nice(6);
  const placeOf = (n: number) => [toX(x.values[n]), toY(y.values[n])] as const;
  const known = (n: number) => Number.isFinite(y.values[n]);
  const stretches = stretchesOf(points);
  const lines = stretches.map(
    ({ style, members }) =>
      markup`<polyline points="${members.filter(known).map((n) => markup`${placeOf(n)[0]},${placeOf(n)[1]} `)}" fill="none" ${LINES[style]}/>`,
  );
  const marks = points.map(
    ({ mark }, n) => mark !== undefined && known(n) && symbolAt(mark, ...placeOf(n)),
  );
  // Unseen, so that a page can tell which point the pointer is on.
  const spots = points.map(
    (_, n) =>
      known(n) &&
      markup`<circle data-point="${n}" cx="${placeOf(n)[0]}" cy="${placeOf(n)[1]}" fill="none"/>`,
  );
  const names = [
    ...new Set([
      ...stretches.map(({ style }) => style),
      ...points.flatMap(({ mark }) => mark ?? []),
    ]),
  ];
  const legend = names.map((name, n) => {
    const [left, top] = [box.left + box.width + 14, box.top + 10 + 24 * n];
    const sample =
      name in LINES
        ? markup`<path d="M${left} ${top}h26" ${LINES[name as keyof typeof LINES]}/>`
        : symbolAt(name, left + 13, top);
    return markup`${sample}<text x="${left + 34}" y="${top + 5}" font-size="15">${name}</text>`;
  });
  const { title, marks: ticks } = ticksOf(y, toY.domain() as [number, number], 6);
  return markup`
    <text x="${box.left}" y="${box.top - 12}">${title}</text>
    ${frame(box)}${lines}${marks}${spots}${legend}
    ${bottomAxis(box, ticksOf(x, toX.domain() as [number, number], 5))}${sideAxis(box, { title: "", marks: ticks }, "left")}`;
}

/** A panel for each measure against the parameter, with solid stable and dashed unstable parts. */
export const drawDiagram = (
  parameter: Series,
  measures: readonly Series[],
  points: readonly DiagramPoint[],
): Figure =>
  panelled(measures, PANEL, MARGIN, (measure, box) => panel(parameter, measure, points, box));
