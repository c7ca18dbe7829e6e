// The figure of a trajectories.nc.
import { formatDuration } from "@rossby/core";
import { timeUnit } from "@rossby/core/internal";
import { type Dataset, readValues, requireVariable } from "@rossby/io";
import { drawMap, type Figure, type MapOptions } from "@rossby/plot";

type Box = Required<Figure>["image"]["box"];
type Point = readonly [x: number, y: number];

const MOST_TRACKS = 120;
/** A long run gets fewer tracks, so that they have about this many points together. */
const MOST_POINTS = 12_000;
const MOST_DOTS = 4000;
/** Both ends of the colour bar show on it. */
const SEA = [170, 196, 214] as const;
/** Records further apart than this share of the box do not tell the way between them. */
const LONGEST_LINE = 0.2;

/** At most `most` numbers below `count`, evenly spread. */
const spread = (count: number, most: number): number[] =>
  Array.from({ length: Math.min(count, most) }, (_, n) =>
    Math.floor(n * Math.max(count / most, 1)),
  );

/** Positions as shares of the box. In a channel x goes on past 0 and 1. Before a release they are NaN. */
function readPoints(tracks: Dataset, start: number[], count: number[]): Point[] {
  const [lx, ly] = tracks.attributes.box as number[];
  const [x, y] = ["x", "y"].map((name) => readValues(requireVariable(tracks, name), start, count));
  return Array.from(x, (_, n) => [x[n] / lx, y[n] / ly]);
}

/** A point in pixels, after `turns` times round a channel. */
const pixels = ({ left, top, width, height }: Box, [x, y]: Point, turns = Math.floor(x)): string =>
  `${(left + (x - turns) * width).toFixed(1)} ${(top + (1 - y) * height).toFixed(1)}`;

/** Path data from one record to the next. A line that leaves a channel comes in at its other end. */
function line(box: Box, from: Point, to: Point): string {
  if (Number.isNaN(to[0])) return "";
  const near = Math.hypot(to[0] - from[0], to[1] - from[1]) < LONGEST_LINE;
  const ends = near ? [from, to] : [to, to];
  const turns = new Set(ends.map(([x]) => Math.floor(x)));
  return Array.from(
    turns,
    (turn) => `M${ends.map((end) => pixels(box, end, turn)).join("L")}`,
  ).join("");
}

/** Some of the tracks in the colours of their times, and the last positions. `basin` is any map of the run. */
export function drawTracks(
  tracks: Dataset,
  basin: Pick<MapOptions, "x" | "y" | "aspect" | "sea" | "field">,
): Figure {
  const times = requireVariable(tracks, "time").read();
  const [records, count] = requireVariable(tracks, "x").shape;
  const end = times[records - 1];
  const unit = timeUnit(end);
  const shown = spread(count, Math.min(MOST_TRACKS, Math.ceil(MOST_POINTS / records)));
  const { x, y, aspect, sea, field } = basin;
  const { image, ...figure } = drawMap({
    ...{ x, y, aspect, sea, field },
    title:
      shown.length < count
        ? `Tracks of ${shown.length} of ${count} floats`
        : "Tracks of the floats",
    caption: formatDuration(end),
    measure: { label: "time", units: unit.name },
    colours: "sequential",
    range: [0, (end || 1) / unit.seconds],
  });

  const { box, palette } = image;
  const paths = shown.map((n) => readPoints(tracks, [0, n], [records, 1]));
  const lines = Array.from(times.subarray(1), (time, record) => {
    const colour = palette[Math.round(((palette.length - 1) * time) / end)];
    const data = paths.map((points) => line(box, points[record], points[record + 1]));
    return `<path d="${data.join("")}" stroke="rgb(${colour.join()})"/>`;
  });
  const last = readPoints(tracks, [records - 1, 0], [1, count]);
  const dots = spread(count, MOST_DOTS).map((n) => line(box, last[n], last[n]));
  const size = count > 10 * MOST_TRACKS ? 2 : 5;
  const art = `<g fill="none" stroke-width="1.3" stroke-linecap="round">${lines.join("")}<path d="${dots.join("")}" stroke="#0b3553" stroke-width="${size}"/></g>`;
  return {
    ...figure,
    // The art goes first, so that the map's white surround clips it.
    svg: figure.svg.replace(">", `>${art}`),
    image: { box, palette: [SEA], paint: (width, height) => new Uint8Array(width * height) },
  };
}
