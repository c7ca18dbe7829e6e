// Damages good inputs at random. Each reader must give a result or an input error, and nothing else.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, sample, seededRandom } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import { openBytes, parseQuantity } from "@rossby/io";
import {
  CaseDocument,
  encodeClassic,
  formulaSource,
  griddedSource,
  readProfile,
} from "@rossby/io/internal";
import { readCheckpoint, writeCheckpoint } from "@rossby/io/internal/node";
import { validateCase } from "@rossby/runner/internal";
import { checkCase } from "@rossby/runner/node";
import { expect, test } from "vitest";
import { parseMatrixMarket } from "../../../packages/linalg/src/index.ts";
import { coastFromCsv, coastFromGeoJson, readGmsh } from "../../../packages/mesh/src/index.ts";
import { ROOT, scratchFolders } from "../../../tooling/test/support.ts";
import { fragmentOf, linkOf } from "../../studio/src/page/link.ts";
import { MODELS } from "../src/models.ts";

const ROUNDS = 2000;
const checkpointPath = join(scratchFolders()(), "checkpoint.nc");

const SCRAPS = [
  ..."\n \t , ; \" ' # ( ) [ ] { } : - . * & ! | > % ^ / $ = \\ \0 − ² é \ufeff".split(" "),
  ..."0 -1 1e308 1e-320 1e999 4294967296 99999999999999999999 NaN null true __proto__ constructor toString".split(
    " ",
  ),
  ...[" ", "\n\n", "*a", "&a ", "<<: ", "? ", "!!binary ", "!!set ", "---\n"],
].map((text) => Buffer.from(text));
const WORDS = [
  "ffffffff",
  "7fffffff",
  "80000000",
  "00000000",
  "7ff80000",
  "7fe00000",
  "ffffff7f",
].map((hex) => Buffer.from(hex, "hex"));

function damaged(original, random) {
  const below = (count) => Math.floor(count * random());
  const pick = (items) => items[below(items.length)];
  let bytes = Buffer.from(original);
  for (let edits = 1 + below(3); edits > 0; edits--) {
    const [at, length] = [below(bytes.length), 1 + below(12)];
    const digits = /^[\w.]*/.exec(bytes.toString("latin1", at, at + 20))[0].length;
    const [from, to, put] = pick([
      [at, at + 1, Buffer.of(below(256))],
      [at, at + 1, Buffer.from(String(below(10)))],
      [at, at + length, Buffer.of()],
      [at, at, pick(SCRAPS)],
      [at, at + digits, pick(SCRAPS)],
      [at - (at % 4), at - (at % 4) + 4, pick(WORDS)],
      [at, at, Buffer.concat(Array(pick([1, 1, 3, 300])).fill(bytes.subarray(at, at + length)))],
      [pick([at, bytes.length, bytes.length]), bytes.length, Buffer.of()],
    ]);
    bytes = Buffer.concat([bytes.subarray(0, from), put, bytes.subarray(to)]);
  }
  return bytes;
}

const POINTS = { x: Float64Array.of(0, 1, 2), y: Float64Array.of(0, 2) };
const BOX = { grid: { lx: 2, ly: 2 }, region: { longitude: [0, 2], latitude: [0, 2] } };
const field = (name) => (bytes) =>
  sample(griddedSource(openBytes(bytes, name), { variable: "h", units: "m", ...BOX }), POINTS, 1e6);
const asText = (read) => (bytes) => read(decodeText(bytes));

function netcdf() {
  const axis = (name, values, attributes) => ({
    name,
    type: "float64",
    dims: [name],
    values,
    attributes,
  });
  const h = { name: "h", type: "int32", dims: ["time", "lat", "lon"], values: Array(24).fill(7) };
  const variables = [
    axis("time", [0, 90, 180, 270], { units: "days since 2000-01-01", calendar: "noleap" }),
    axis("lat", [2, 0], { units: "degrees_north" }),
    axis("lon", [0, 1, 2], { units: "degrees_east" }),
    { ...h, attributes: { units: "km", scale_factor: [0.5], _FillValue: [-1] } },
  ];
  return Buffer.concat([
    ...encodeClassic({ dimensions: { time: 4, lat: 2, lon: 3 }, attributes: {}, variables }),
  ]);
}

function checkpoint() {
  writeCheckpoint(checkpointPath, { state: { q: POINTS.x }, details: { model: "layered" } });
  return readFileSync(checkpointPath);
}

function readCase(text, ...changes) {
  const document = new CaseDocument(text, "case");
  try {
    for (const change of changes) document.set(change);
    const model = MODELS.find(({ name }) => name === document.value.model);
    return validateCase((model ?? MODELS[0]).schema, document.value);
  } catch (error) {
    throw document.locate(error);
  }
}

const CASES = MODELS.flatMap(({ cases }) => cases.map(({ text }) => text.replace(/ *#.*/g, "")));
const RING = [
  [0, 0],
  [6.5, 0],
  [5, 4],
  [0, 3],
  [0, 0],
];
const POLYGON = {
  type: "Polygon",
  coordinates: [
    RING,
    [
      [1, 1],
      [2, 1],
      [2, 2],
      [1, 1],
    ],
  ],
};
const meshFile = (name) =>
  readFileSync(join(ROOT, `packages/mesh/test/reference/basin-${name}.msh`));

const READERS = {
  formulas: [
    [
      "-0.1*cos(2*pi*y/(3 km))*(1 + t/(1 year))",
      "0 < x <= 1.0D2 and not y ? max(x, y, 1)^2 : 5 % 2",
    ],
    asText((text) => sample(formulaSource(text), POINTS, 1)),
  ],
  units: [
    ["2×10⁻¹¹ 1/(m s)", "1,5 m**-1 day^-1"],
    asText((text) => parseQuantity(text, "m-1 s-1")),
  ],
  cases: [[...CASES, `${CASES[0]}a: &a { b: [1] }\nc: { <<: *a, d: *a }`], asText(readCase)],
  changes: [
    ["layers.thickness[1]=3 km", "scheme={ name: weno5-z }", "sweep.parameters={ a.b: [1] }"],
    asText((text) => readCase(CASES[0], text)),
  ],
  grids: [
    [
      "A floor\nx (m);y (m);h\n0;0;1,5\n2;0;2\n0;2;\n2;2;-4e1\n",
      '# x y h\n0 0 1\n2 0 2\n0 2 3\n2 2 "4"',
    ],
    field("h.csv"),
  ],
  profiles: [
    ['pressure,n2,note\ndbar,s-2,\n5,1e-5,"a, b"\n50.5,-999,\n900,1.0D-6,\n'],
    (bytes) =>
      readProfile(openBytes(bytes, "cast.csv", "columns"), {
        variable: "n2",
        units: "s-2",
        weight: 1e4,
        notify() {},
      }),
  ],
  outlines: [
    [
      `lon,lat\n${RING.join("\n")}\n\n1,1\n2,1\n2,2\n`,
      `${RING.join("\n").replaceAll(",", " ")}\n>\n1 1\n2 1\n2 2`,
    ],
    asText(coastFromCsv),
  ],
  GeoJSON: [
    [
      JSON.stringify({
        type: "FeatureCollection",
        features: [{ type: "Feature", geometry: POLYGON }],
      }),
    ],
    asText(coastFromGeoJson),
  ],
  meshes: [
    ["2.2", "2.2-binary", "4.1", "4.1-binary", "2.2-parametric", "quadratic"].map(meshFile),
    readGmsh,
  ],
  matrices: [
    [
      "coordinate real symmetric\n% a\n2 2 2\n1 1 1.5\n2 1 -2D0",
      "array real general\n1 2\n0.125\n4.75",
    ].map((text) => `%%MatrixMarket matrix ${text}`),
    asText(parseMatrixMarket),
  ],
  NetCDF: [[netcdf()], field("h.nc")],
  checkpoints: [
    [checkpoint()],
    (bytes) => {
      writeFileSync(checkpointPath, bytes);
      expect(readCheckpoint(checkpointPath)).toEqual({
        state: { q: POINTS.x },
        details: { model: "layered" },
      });
    },
  ],
  links: [
    [await fragmentOf({ text: CASES[0], task: "run" }), "#case=munk&field=psi"],
    asText(linkOf),
  ],
};

test.each(Object.keys(READERS))("damaged %s are read or refused", async (name) => {
  const [originals, read] = READERS[name];
  const random = seededRandom(14);
  const faults = new Map();
  let refused = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = damaged(originals[round % originals.length], random);
    try {
      await read(bytes);
    } catch (error) {
      if (error instanceof InputError) refused++;
      else faults.set(error.stack.split("\n", 2).join(), `round ${round}`);
    }
  }
  expect(Object.fromEntries(faults)).toEqual({});
  expect(refused).toBeGreaterThan(ROUNDS / 10);
  expect(refused).toBeLessThan(ROUNDS - 20);
});

const MANY = 400_000;
const numbered = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");

// Were the work to grow with the square of their length, each of these would take minutes.
test.each(
  [
    ["formulas", "1+".repeat(MANY), /more than 200000 characters/],
    ["units", `1${" ".repeat(MANY)}x`, /is not a number/],
    ["cases", "[".repeat(MANY), /nests more than 50/],
    ["cases", "- ".repeat(20_000), /nests more than 50/],
    ["cases", numbered(60, (n) => `${" ".repeat(n)}a:`), /nests more than 50/],
    ["cases", numbered(30_000, (n) => `k${n}: 1`), /is not a known key/],
    [
      "cases",
      `a0: &a0 [1]\n${numbered(40, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}, *a${n}]`)}`,
      /alias/,
    ],
    [
      "cases",
      `a0: &a0 { b: 1 }\n${numbered(40, (n) => `a${n + 1}: &a${n + 1} { x: { <<: *a${n} }, y: { <<: *a${n} } }`)}`,
      /alias/,
    ],
    ["cases", "a: &a [*a]", /circular/],
    ["changes", `${"a.".repeat(MANY)}a=1`, /must have the form/],
    ["grids", ",".repeat(MANY), /more than 200000 characters/],
    ["grids", `x,y,h\n${"1,".repeat(20_000)}`, /more than 10000 columns/],
    ["grids", "\n".repeat(6e6), /more than 5000000 lines/],
    [
      "grids",
      `x,y,h\n${numbered(20, () => `${"1".repeat(190_000)}x,(,${"( ".repeat(4000)}`)}`,
      /not a number/,
    ],
    ["grids", `x,y,h\n${numbered(100_000, (n) => `${n},${n},1`)}`, /not on a grid/],
    ["outlines", `0,0\n${"NaN,".repeat(9000)}x`, /values/],
    [
      "GeoJSON",
      `${'{"type":"Feature","geometry":'.repeat(50_000)}0${"}".repeat(50_000)}`,
      /nests more than 20/,
    ],
    ["meshes", `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${10 ** 15}\n1 0 0 0`, /ends within/],
    ["meshes", `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$A\n${"$".repeat(MANY)}`, /ends within/],
    ["matrices", "%%MatrixMarket matrix array real general\n2e9 0", /at most 100 million/],
    ["links", await fragmentOf({ text: " ".repeat(5e7) }), /too long/],
  ].map(([name, text, message]) => [name, message, text]),
)("outsized %s are refused with %s", (name, message, text) =>
  expect(async () => READERS[name][1](Buffer.from(text))).rejects.toThrow(message),
);

const HUGE = ["grid.nx=100000", "grid.ny=100000"];

test.each([
  ...["munk", "beta-jets", "charney-turbulence", "overturning", "dam-break", "shock-vortex"].map(
    (name) => [name, HUGE, /grid: needs about/],
  ),
  ["charney-phillips", [...HUGE, "grid.spacing=10"], /grid: needs about/],
  ["hemispheric-forecast", [...HUGE, "grid.spacing=100"], /grid: needs about/],
  ["global-forecast", ["grid.ny=100000"], /grid: needs about/],
  ["storms-and-gyres", ["ocean.grid.nx=96000", "ocean.grid.ny=120000"], /ocean.grid: needs about/],
  ["lid-driven-cavity", HUGE, /grid: has more than 1e6 cells/],
  ["barotropic-atlantic", ["mesh.size=120"], /mesh.size: needs over/],
  ["barotropic-atlantic", ["mesh.grade=5"], /mesh.grade: needs over/],
  ["steady-stommel", ["mesh.size=1e-6"], /mesh.size: needs about/],
  ["overturning", ["layers.count=2000000000"], /at most 1000,/],
  ["munk", ["output.every=1e-3"], /output.every: gives .* records/],
])("%s is too large with %s", (name, set, message) =>
  expect(checkCase(name, { models: MODELS, set, threads: 1 })).rejects.toThrow(message),
);
