// What the studio does without a page. The rest is in studio.browser.ts.
import { mkdirSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { relativeError, scratchFolders } from "../../../tooling/test/support.ts";
import { datasetOf, narrowed } from "../src/datasets.ts";
import { OPENING } from "../src/gallery/opening.ts";
import { serveStudio } from "../src/node/index.ts";
import { dye, edited, painting, vortex } from "../src/page/edits.ts";
import { fragmentOf, linkOf } from "../src/page/link.ts";
import { traceContours } from "../src/page/map/rasters.ts";
import { spectrumAlongX } from "../src/page/panels/spectrum.ts";
import { listCases, reading } from "../src/worker/cases.ts";
import { Session } from "../src/worker/session.ts";

const GYRE = `model: layered
grid: { nx: 30, ny: 16, lx: 1500 km, ly: 1000 km }
planet: { latitude: -35 }
layers: { thickness: [300, 900], reducedGravity: [0.03] }
wind: { stressX: -0.05*cos(pi*y/ly) }
time: { end: 20 days }
`;
const WATER = GYRE.replace("layered", "shallow-water").replace(
  /thickness.*/,
  "thickness: [300], surfaceGravity: 0.03 }",
);
const SPOT = { x: "600 km", y: "500 km", radius: "200 km" };

/** A case that has taken some steps, as in a worker. */
async function running(first) {
  const replies = [];
  const session = new Session((reply) => replies.push(reply));
  const last = (kind) => replies.findLast((reply) => reply.kind === kind);
  await session.handle({ kind: "start", job: { text: first }, files: new Map(), threads: 1 });
  for (let n = 0; n < 5; n++) await session.handle({ kind: "step" });
  let text = first;
  return {
    pane: () => session.live.panes[0],
    read: (name) => session.live.panes[0].model.read(name),
    last,
    async change(edits, adds = false) {
      text = edited(text, edits(last("described").description));
      await session.handle({ kind: "change", job: { text }, adds });
    },
  };
}

describe("a running case", () => {
  test("keeps its state exactly when β and friction change, and when a change is refused", async () => {
    const { pane, read, last, change } = await running(GYRE);
    const [q, time] = [read("q"), pane().time];
    await change(() => [
      [["planet", "beta"], 0],
      [["friction", "viscosity"], 500],
    ]);
    expect(read("beta")[0]).toBe(0);
    await change(() => [[["friction", "viscosity"], -1]]);
    expect(last("refused").problem.message).toMatch(/^friction.viscosity: must be zero or/);
    expect([read("q"), pane().model.time]).toEqual([q, time]);
  });

  test.each([GYRE, WATER])(
    "gains a vortex of the speed and the sense asked for, and dye",
    async (text) => {
      const fine = text.replace("nx: 30, ny: 16", "nx: 90, ny: 50");
      const { pane, read, change } = await running(fine);
      const [v, time] = [read("v"), pane().time];
      await change((description) => vortex(description, SPOT, 0.4, 0), true);
      const gain = read("v")
        .map((value, n) => value - v[n])
        .subarray(25 * 90, 26 * 90);
      expect(Math.max(...gain.subarray(36))).toBeCloseTo(0.4, 1);
      await change((description) => dye(description, SPOT, 0), true);
      await change((description) => dye(description, SPOT, 0), true);
      expect(Math.max(...read("dye"))).toBeCloseTo(2, 1);
      expect(pane().time).toBe(time);
    },
  );

  test.each([GYRE, WATER])(
    "flows on round painted land, which can be washed away",
    async (text) => {
      // A formula that is negative at sea, where `or` would see land.
      const { pane, read, last, change } = await running(
        `${text}geometry: { land: x - 1400 km }\n`,
      );
      const landOf = () =>
        pane()
          .model.catalogue.constants.find(({ name }) => name === "mask")
          .values.filter((wet) => !wet).length;
      const [field, time] = [text === GYRE ? "q" : "u", pane().time];
      const south = read(field).slice(0, 28);
      await change((description) => painting(description, [SPOT], true));
      expect(landOf() - 32).toBeCloseTo((Math.PI * 200 ** 2) / (50 * 62.5), -1);
      expect([last("built").origin, pane().time]).toEqual(["carried", time]);
      expect(relativeError(read(field).slice(0, 28), south)).toBeLessThan(1e-9);
      await change((description) => painting(description, [{ ...SPOT, radius: "300 km" }], false));
      expect(landOf()).toBe(32);
    },
  );
});

test("every built-in case is small enough, and huge ones are refused on their lines", async () => {
  const cases = await listCases();
  for (const { text } of [OPENING, ...cases]) await reading(text, () => {});
  for (const [name, key, value] of [
    ["stommel", "grid.nx", 1e6],
    ["stommel", "particles.count", 1e9],
    ["lamb-dipole", "grid", { nx: 1000, ny: 1000, lx: 1, ly: 1 }],
    ["global-forecast", "grid.ny", 4000],
    ["overturning", "layers.count", 500],
    ["storms-and-gyres", "ocean.grid", { nx: 4000, ny: 4000 }],
    ["mediterranean", "mesh.size", 1e-3],
    ["small-basin", "mesh.size", 100],
  ]) {
    const text = edited(cases.find((each) => each.name === name).text, [[key.split("."), value]]);
    await expect(
      reading(text, () => {}),
      name,
    ).rejects.toThrow(/^case:\d+.*the studio takes at most/);
  }
});

test("a link holds any text", async () => {
  const link = {
    text: `title: "ψ & <b>#=+%"\r\n${GYRE}`,
    task: "steady",
    versus: "dg",
    field: "q",
  };
  expect(await linkOf(await fragmentOf(link))).toEqual(link);
});

test("a dataset in memory gives boxes of its values", () => {
  const variables = [{ name: "a", type: "float64", dims: ["time", "layer", "y", "x"] }];
  const plan = { dimensions: { time: 0, layer: 2, y: 3, x: 4 }, attributes: {}, variables };
  const dataset = datasetOf(plan, { a: Array.from({ length: 24 }, (_, n) => n) });
  const lower = narrowed(dataset, "layer", 1).variables.get("a");
  expect([...lower.read([0, 0, 1, 2], [1, 1, 2, 2])]).toEqual([18, 19, 22, 23]);
});

test("contours have the length of their circles, and a spectrum the variance of its wave", () => {
  const [width, height] = [90, 50];
  const rasterOf = (at) => ({
    ...{ width, height, position: "cell" },
    values: new Float64Array(width * height).map((_, n) =>
      at(((n % width) + 0.5) / width, (Math.floor(n / width) + 0.5) / height),
    ),
  });
  let length = 0;
  traceContours(
    rasterOf((x, y) => Math.min(Math.hypot(x - 0.5, y - 0.45), 0.4)),
    0.1,
    0.25,
    (x0, y0, x1, y1) => {
      length += Math.hypot(x1 - x0, y1 - y0);
    },
  );
  expect(length).toBeCloseTo(2 * Math.PI * (0.1 + 0.35), 2);
  const spectrum = spectrumAlongX(rasterOf((x, y) => 5 + 3 * Math.sin(2 * Math.PI * (7 * x + y))));
  expect(spectrum.indexOf(Math.max(...spectrum)) + 1).toBe(7);
  expect(spectrum.reduce((sum, each) => sum + each)).toBeCloseTo(4.5, 9);
});

const newFolder = scratchFolders();

test("the server gives its own files, to localhost, and nothing else", async () => {
  const parent = newFolder();
  const folder = join(parent, "site");
  mkdirSync(folder);
  writeFileSync(join(folder, "index.html"), "page");
  writeFileSync(join(parent, "private.txt"), "private");
  const { url, close } = await serveStudio({ folder, port: 0 });
  const statusOf = (options) =>
    new Promise((resolve) =>
      request(url, options, (response) => resolve(response.resume().statusCode)).end(),
    );
  try {
    expect(url).toMatch("http://127.0.0.1:");
    expect(await (await fetch(`${url}?threads=2`)).text()).toBe("page");
    for (const path of [
      "/../private.txt",
      "/%2e%2e/private.txt",
      "/..\\private.txt",
      "/%",
      "/constructor",
    ])
      expect(await statusOf({ path }), path).toBe(404);
    expect(await statusOf({ method: "POST" })).toBe(405);
    expect(await statusOf({ headers: { host: "elsewhere.invalid" } })).toBe(403);
    await expect(serveStudio({ folder, port: Number(new URL(url).port) })).rejects.toThrow(
      "is in use",
    );
  } finally {
    await close();
  }
});
