import { decode } from "fast-png";
import { expect, test } from "vitest";
import { drawBars } from "../src/bars.ts";
import { drawCurves, drawMap, reportPage } from "../src/index.ts";
import { ticksOf } from "../src/labels.ts";
import { toGif, toPng } from "../src/node/index.ts";

const raster = (valueAt) => ({
  width: 12,
  height: 8,
  position: "cell",
  values: Array.from({ length: 96 }, (_, n) => valueAt(n % 12, Math.floor(n / 12))),
});

const map = {
  title: "A <b>title</b> & more",
  field: raster((_, j) => (j < 4 ? -1 : 1)),
  sea: raster((i, j) => Number(i > 2 || j > 2)),
  measure: { label: "ψ", units: "m2 s-1" },
  range: [-1, 1],
  x: { label: "x", units: "km", range: [0, 300] },
  y: { label: "y", units: "km", range: [0, 200] },
  aspect: 1.5,
};

test("a map has north up, land where the mask says, and text that shows", async () => {
  const figure = drawMap(map);
  const { data, width } = decode(await toPng(figure, 1));
  const { left, top, width: across, height: down } = figure.image.box;
  const colourAt = (east, north) => {
    const at =
      3 * (Math.round(top + (1 - north) * down) * width + Math.round(left + east * across));
    return [...data.subarray(at, at + 3)];
  };
  expect([colourAt(0.7, 0.9), colourAt(0.7, 0.1), colourAt(0.1, 0.1)]).toEqual([
    [103, 0, 31],
    [5, 48, 97],
    [216, 208, 189],
  ]);
  expect(
    data.subarray(0, 3 * width * 40).filter((channel) => channel < 100).length,
  ).toBeGreaterThan(500);
  expect(figure.svg).toContain("A &lt;b&gt;title&lt;/b&gt; &amp; more");
});

test("ticks carry units, powers of ten and compass points", () => {
  const texts = ({ title, marks }) => [title, ...marks.map(({ text }) => text)];
  expect(texts(ticksOf({ label: "q", units: "s-1" }, [-2e-5, 2e-5], 2))).toEqual([
    "q (10⁻⁵ s⁻¹)",
    "−2",
    "0",
    "2",
  ]);
  expect(texts(ticksOf({ label: "lon", units: "degrees_east" }, [160, 200], 2))).toEqual([
    "lon",
    "160°E",
    "180°",
    "160°W",
  ]);
});

test("fields and series that are zero, single or missing still draw", () => {
  const series = (values) => ({ label: "energy", units: "1", values });
  const figures = [
    drawMap({ ...map, field: raster(() => 0), range: undefined, contours: true, aspect: 300 }),
    drawCurves(series([0]), [series([0])]),
    drawCurves(series([0, 1, 2]), [series([5, Number.NaN, 5]), series([1e-300, 0, 0])]),
  ];
  for (const { svg } of figures) expect(svg).not.toMatch(/NaN|Infinity|undefined/);
});

test("an animation has a frame for each record", async () => {
  const frames = [1, 0, -1].map((value) => () => ({
    field: raster(() => value),
    caption: `day ${value}`,
  }));
  const text = Buffer.from(await toGif(map, frames)).toString("latin1");
  expect([text.slice(0, 6), text.split("\x21\xf9\x04").length - 1]).toEqual(["GIF89a", 3]);
});

test("a report keeps its user's text as text", () => {
  const text = '"><script>alert(1)</script>';
  const page = reportPage({
    title: text,
    subtitle: text,
    sections: [
      {
        heading: text,
        items: [text],
        table: [[text, text]],
        code: text,
        pictures: [{ description: text, source: "data:," }],
      },
      { heading: "Empty" },
    ],
  });
  expect(page).not.toMatch(/<script|Empty/);
  expect(page.split("&quot;&gt;&lt;script&gt;")).toHaveLength(10);
});

test("bars reach from zero to their values, and their names stay text", () => {
  const bars = [
    { name: "<wind>", value: 4e-10 },
    { name: "drag", value: -1e-10 },
  ];
  const { svg } = drawBars([{ label: "Energy", units: "m2 s-3", bars }]);
  const [gain, loss] = Array.from(
    svg.matchAll(/d="M([\d.]+) [\d.]+H([\d.]+)"/g),
    ([, from, to]) => to - from,
  );
  expect(gain).toBeGreaterThan(100);
  expect(gain / loss).toBeCloseTo(-4, 2);
  expect(svg).toContain("&lt;wind&gt;");
  expect(svg).toContain("Energy (10⁻¹⁰ m² s⁻³)");
});
