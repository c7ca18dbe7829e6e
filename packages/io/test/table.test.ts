import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createGrid, pointsOf, sample } from "@rossby/core";
import { expect, test } from "vitest";
import { relativeError, scratchFolders } from "../../../tooling/test/support.ts";
import { openBytes } from "../src/index.ts";
import { readField } from "../src/node/index.ts";
import { readProfile } from "../src/profile.ts";

const folder = scratchFolders()();
const grid = createGrid({ nx: 7, ny: 4, lx: 3000, ly: 2000 });
const region = { longitude: [179, 182], latitude: [0, 2] };
const height = (x, y) => x / 400 - y / 80 + 0.25;

/** Uneven columns, from east to west. */
const POINTS = [3, 2.5, 1, 0].flatMap((x) =>
  [0, 1, 2].map((y) => [x, y, height(1e3 * x, 1e3 * y)]),
);
const table = (header, line = (point) => point.join()) => [header, ...POINTS.map(line)].join("\n");
const PLAIN = table("x (km),y (km),h");

async function read(text) {
  const path = join(folder, "floor.csv");
  writeFileSync(path, text);
  const field = await readField(path, { variable: "h", units: "m", grid, region });
  return sample(field, pointsOf(grid, "vertex"));
}

test.each([
  ["units in brackets", PLAIN],
  ["comments and Windows line ends", `\ufeff# A floor\n${PLAIN}\n\n`.replaceAll("\n", "\r\n")],
  ["decimal commas", PLAIN.replaceAll(",", ";").replaceAll(".", ",")],
  ["tabs, in metres", table("h\ty\tx", ([x, y, h]) => [h, 1e3 * y, 1e3 * x].join("\t"))],
  ["capitals", PLAIN.toUpperCase()],
  ["a field named like an axis", table("tau_x,x_km,y_km,h", (point) => `7,${point}`)],
  ["a column of text", table("x [km],y [km],h,survey", (point) => `${point},"a, b"`)],
  [
    "a row of units, across the date line",
    table("lat,lon,h\ndegrees_north,degrees_east,km", ([x, y, h]) =>
      [y, x > 1 ? x - 181 : x + 179, h / 1e3].join(),
    ),
  ],
])("a table with %s gives its field", async (_, text) => {
  expect(relativeError(await read(text), sample(height, pointsOf(grid, "vertex")))).toBeLessThan(
    1e-12,
  );
});

const scattered = Array.from({ length: 30 }, (_, n) => `${100 * n},${70 * n},1`);

test.each([
  ["1,2,3\n4,5,6", /no columns named x and y/],
  ["", /floor.csv is empty/],
  ["x,y,h\n", /no rows below a header/],
  [`${PLAIN}\n2,1`, /floor.csv:14 has 2 values, but the header has 3/],
  [`${PLAIN}\n2,1,deep`, /floor.csv:14 has "deep" for h/],
  [`${PLAIN}\n,1,5`, /floor.csv:14 has no x/],
  [`${PLAIN}\n3,1,5`, /floor.csv:14 repeats the point of floor.csv:3/],
  ["x;y;h\n1.200;0;1,5", /floor.csv:2 has 1.200, whose point is unclear. Write 1200 or 1.2000/],
  [["x,y,h", ...scattered].join("\n"), /is not on a grid/],
])("bad table %# is refused", (text, message) => expect(read(text)).rejects.toThrow(message));

const CAST = { depth: [0, 50.5, 1200, 4000], u: [0.25, -0.015, 1e-4, 1.125] };
const BODY = "0,0.25\n50.5,-0.015\n1200,1e-4\n4000,1.125\n";
const CLEAN = `depth,u\n${BODY}`;
const european = (text, separator) => text.replaceAll(",", separator).replaceAll(".", ",");

function cast(contents) {
  const dataset = openBytes(Buffer.from(contents), "cast.TXT", "columns");
  const options = { variable: "u", units: "m s-1", weight: 1e4, notify() {} };
  const { distances, values } = readProfile(dataset, options);
  return { depth: [...distances], u: [...values] };
}

test.each([
  ["UTF-16", Buffer.from(`\ufeff${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["Windows-1252", Buffer.from(`Océan\ndepth,u (m²/m/s)\n${BODY.replace("-", "\x96")}`, "latin1")],
  ["semicolons and decimal commas", european(CLEAN, ";")],
  ["tabs and decimal commas", european(CLEAN, "\t")],
  ["quoted decimal commas", CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"')],
  ["thousands set off by spaces", european(CLEAN, ";").replace("1200", "1\u202f200")],
  [
    "thousands set off by points",
    european(CLEAN, ";").replace("1200", "1.200,0").replace("4000", "4.000"),
  ],
  ["thousands set off by commas", CLEAN.replace("1200", '"1,200.0"').replace("4000", '"4,000"')],
  ["spaces", `depth [m]  u (m s-1)\n${BODY.replaceAll(",", "   ")}`],
  ["NumPy's header", `# a cast\n# depth u\n${BODY.replaceAll(",", " ")}`],
  ["a title with commas and numbers", `Cruise 7, 12 May, 2024\n\n${european(CLEAN, ";")}`],
  ["remarks", `Ship,Meteor\nPosition,35.5,-40\nWater depth,4000 m\n,\n${CLEAN}`],
  ["a row of groups", `Where,What\nDEPTH,U\n${BODY}`],
  ["empty rows", CLEAN.replaceAll("\n", "\n\n,\n")],
  ["Fortran's exponents and typeset signs", CLEAN.replace("1e-4", "1.0D−4").replace("-", "−")],
  ["an empty last column", CLEAN.replaceAll("\n", ",\n")],
  ["a remark over two lines", `depth,u,note\n${BODY.replaceAll("\n", ', "a,\nb"\n')}`],
  ["scaled units", "depth_km,u (10⁻² m s⁻¹)\n0,25\n.0505,-1.5\n1.2,.01\n4,112.5"],
  ["units in a row", "u,depth\n[cm/s],[km]\n25,0\n-1.5,.0505\n.01,1.2\n112.5,4"],
])("a profile with %s is the clean one", (_, contents) => {
  const near = (values) => values.map((value) => expect.closeTo(value, 12));
  expect(cast(contents)).toEqual({ depth: near(CAST.depth), u: near(CAST.u) });
});

test.each([
  [CLEAN.replace("1200", '"1,200"'), /:4 has 1,200, whose comma is unclear/],
  ["depth\tu\n5\t1\n1,000\t2", /:3 has 1,000, whose comma is unclear/],
  ["depth;u\n1.000;1,125\n2;3", /:2 has 1.000, whose point is unclear/],
  [CLEAN.replace("50.5", "50,5"), /:3 has 3 values.*semicolons/],
  [CLEAN.replace("50.5", "#DIV/0!"), /:3 has "#DIV\/0!" for depth/],
  [CLEAN.replace("0,0.25", "0 m,0.25"), /:2 has "0 m".*belongs in the header/],
  [CLEAN.replace("0,0.25", "o,0.25"), /:2 has "o"/],
  [CLEAN.replace("4000", "1e999"), /:5 has "1e999"/],
  [CLEAN.replace("50.5", '"50.5'), /:3 has a quote that is not closed/],
  [CLEAN + CLEAN, /:6 has "depth" for depth|:6 has "u" for u/],
  ["depth,u,u\n1,2,3\n4,5,6", /:1 has two columns named "u"/],
  [BODY, /has no header/],
  ["PK\x03\x04\0\0", /Save the spreadsheet as CSV/],
])("unclear profile %# is refused with its cause", (text, message) =>
  expect(() => cast(text)).toThrow(message),
);
