import { km, seededRandom } from "@rossby/core";
import { feature } from "topojson-client";
import { describe, expect, test } from "vitest";
import world from "world-atlas/land-50m.json";
import {
  coastFromCsv,
  coastFromGeoJson,
  coastFromRegion,
  createDomain,
  createLocator,
  domainArea,
  meshQuality,
  regionSize,
  simplifyCoast,
  triangulate,
} from "../src/index.ts";
import { awkwardPolygon, box, domainOf, star } from "./polygons.ts";
import { pairs, range, tagLength, validate } from "./validate.ts";

const ringsOf = ({ outline, holes }) => [outline, ...holes].map(({ points }) => pairs(points));
const cornersOf = (rings) => rings.map((ring) => ring.map(String).sort());

/** Meshes a coast, and tells which of some places are at sea. */
function survey({ domain, size, project = (x, y) => [x, y] }, places = {}) {
  const mesh = triangulate(domain, { size });
  validate(mesh, ringsOf(domain));
  const { locate } = createLocator(mesh);
  return {
    mesh,
    wet: Object.keys(places).filter((name) => locate(...project(...places[name])) >= 0),
  };
}

const GIBRALTAR = pairs([-5.6, 35.7, -5.6, 36.2]);
const MEDITERRANEAN = { longitude: [-9, 37], latitude: [30, 46], inside: [18, 35] };
// biome-ignore format: a gazetteer
const PLACES = {
  alboran: [-3, 36], adriatic: [15, 43], aegean: [25, 39], levant: [33, 33], cadiz: [-7.5, 36], black: [32, 43],
  sicily: [14, 37.6], sardinia: [9, 40], crete: [24.9, 35.2], cuba: [-79.5, 22], gulf: [-90, 25], pacific: [-95, 12],
};

describe("a region", () => {
  test("gives the Mediterranean", async () => {
    const coast = await coastFromRegion({ ...MEDITERRANEAN, size: km(40), dams: [GIBRALTAR] });
    const { mesh, wet } = survey(coast, PLACES);
    expect(wet).toEqual(["alboran", "adriatic", "aegean", "levant"]);
    // About 2.5 million km², and the projection shrinks the south a little.
    expect(domainArea(coast.domain) / 2.5e12).toBeCloseTo(0.98, 1);
    expect(meshQuality(mesh).shortestEdge).toBeGreaterThan(km(4));
    expect(mesh.tags).toEqual(["shore", "island"]);
    expect(coast.notices.join("\n")).toMatch(/^Dropped.*\nFlooded.*\nClosed.* 10 km.*\nSimplified/);
    expect(coast.unproject(...coast.project(378, 35))[0]).toBeCloseTo(18, 9);
  });

  test("leaves Gibraltar open if the dam falls short, and says so", async () => {
    const dams = [pairs([-7, 35, -7, 35.5])];
    const coast = await coastFromRegion({
      ...MEDITERRANEAN,
      longitude: [-9, 0],
      inside: [-3, 36],
      size: km(30),
      dams,
    });
    expect(survey(coast, PLACES).wet).toEqual(["alboran", "cadiz"]);
    expect(coast.notices[0]).toMatch(/Dam 1 ends at sea, at \[-7, 35\]/);
  });

  test("gives the North Atlantic, with walls across the open sea", async () => {
    const region = { longitude: [-98, 0], latitude: [10, 65] };
    const coast = await coastFromRegion({ ...region, size: km(150) });
    const { mesh, wet } = survey(coast, PLACES);
    expect(wet).toEqual(["cadiz", "gulf"]);
    // Along 10°N: from 83°W to 75.5°W in the Caribbean, and from 62°W to 14°W.
    expect(tagLength(mesh, "south") / regionSize(region).lx).toBeCloseTo(55.5 / 98, 2);
    const flooded = await coastFromRegion({ ...region, size: km(150), islands: "flood" });
    expect(survey(flooded, PLACES).wet).toEqual(["cadiz", "cuba", "gulf"]);
  });

  test("across the date line agrees with the same land from GeoJSON", async () => {
    const region = { longitude: [160, -170], latitude: [-50, -30] };
    const coast = await coastFromRegion({ ...region, size: km(100) });
    const land = feature(world, world.objects.land);
    const read = coastFromGeoJson(land, { polygons: "land", region, size: km(100) });
    expect(domainArea(read.domain) / domainArea(coast.domain)).toBeCloseTo(1, 4);
    expect(survey(read, { east: [-175, -40], otago: [169.5, -45] }).wet).toEqual(["east"]);
  });

  test.each(range(4))("gives a sound mesh anywhere: %i", async (seed) => {
    const random = seededRandom(seed);
    const [west, south] = [
      [-110, 62],
      [115, -10],
      [5, 54],
      [-78, -56],
    ][seed].map((at) => at + 3 * random());
    const coast = await coastFromRegion({
      longitude: [west, west + 20],
      latitude: [south, south + 12],
      size: km(30 + 60 * random()),
    });
    expect(meshQuality(survey(coast).mesh).shortestEdge).toBeGreaterThan(coast.size / 20);
  });

  test("refuses a place on land, and a box with no sea", async () => {
    await expect(coastFromRegion({ ...MEDITERRANEAN, inside: [-3, 40] })).rejects.toThrow(
      /inside: \[-3, 40\] is not at sea/,
    );
    await expect(coastFromRegion({ longitude: [0, 10], latitude: [20, 25] })).rejects.toThrow(
      /no sea/,
    );
  });
});

describe("simplifyCoast", () => {
  test("leaves a plain polygon as it is", () => {
    const outline = { points: pairs([0, 0, 1.5, 0, 1.5, 1, 0.4, 1, 0, 0.6]), tags: [..."abcde"] };
    const { domain, notices } = simplifyCoast({ outline }, { size: 0.04 });
    const labelled = ({ points, tags }) =>
      pairs(points)
        .map((point, n) => `${point} ${tags[n]}`)
        .sort();
    expect(labelled(domain.outline)).toEqual(labelled(createDomain({ outline }).outline));
    expect(notices).toEqual([]);
  });

  test.each([0.02, 0.1, 0.3])(
    "keeps a thin, wavy channel from crossing itself at size %f",
    (size) => {
      const wavy = (mean) => star(600, (k) => mean + 0.04 * Math.sin((k * Math.PI) / 10));
      const coast = simplifyCoast(domainOf([wavy(1), wavy(0.98)]), { size, narrowest: 0 });
      expect(survey(coast).mesh.loops).toHaveLength(2);
      expect(ringsOf(coast.domain).flat().length).toBeLessThan(1000);
    },
  );

  test.each(range(20))("keeps the area of awkward polygon %i", (seed) => {
    const domain = createDomain(domainOf(awkwardPolygon(seed).rings));
    const coast = simplifyCoast(domain, { size: Math.sqrt(domainArea(domain)) / 12, narrowest: 0 });
    survey(coast);
    expect(domainArea(coast.domain) / domainArea(domain)).toBeCloseTo(1, 1);
  });
});

describe("files", () => {
  const RINGS = [pairs([0, 0, 6.5, 0, 5, 4, 0, 3]), box(1, 1, 2, 2)];
  const rows = (ring, mark = ",") => ring.map((point) => point.join(mark)).join("\n");

  test.each([
    `${rows(RINGS[0])}\n\n${rows(RINGS[1])}\n`,
    `\uFEFF"X","Y"\r\n${rows(RINGS[1])}\r\nNaN,NaN\r\n${rows(RINGS[0])}`,
    `A lake\nx;y\n${rows(RINGS[0], ";").replace(".", ",")}\n;\n${rows(RINGS[1], ";")}`,
    `# from GMT\n> shore\n${rows(RINGS[0], "  ")}\n> island 1\n${rows(RINGS[1], " ")}\n>`,
    `ring\ty (km)\tx (km)\n${RINGS.flatMap((ring, n) => ring.map(([x, y]) => `${n}\t${y}e-3\t${x}e-3`)).join("\n")}`,
    `Lac Léman, 2024, rough\nX\tY\nkm\tkm\n${RINGS.map((ring) =>
      ring.map(([x, y]) => `${x}D−3\t${y}D−3`).join("\n\n"),
    )
      .join("\nNaN\n")
      .replace(".", ",")}`,
    RINGS.map((ring) => rows([...ring, ring[0]]).replace("\n", "\n\n")).join("\n\n"),
  ])("CSV of kind %# gives the same lake", (text) => {
    expect(cornersOf(ringsOf(coastFromCsv(text).domain))).toEqual(cornersOf(RINGS));
  });

  test("an empty row inside a ring does not cut it in two", () => {
    const ring = pairs([0, 0, 3, -1, 6, 0, 6, 4, 3, 5, 0, 4]);
    const text = `${rows(ring.slice(0, 3))}\n\n${rows(ring.slice(3))}`;
    const { domain, notices } = coastFromCsv(text);
    expect([domainArea(domain), notices[0]]).toEqual([
      30,
      expect.stringMatching(/line 4.*one ring/),
    ]);
    expect(() => coastFromCsv(text, { polygons: "land" })).toThrow(/line 4 is empty, and may/);
  });

  test("degrees give metres, across the date line too", () => {
    const ring = box(170, 10, -160, 30);
    const geometry = {
      type: "MultiPolygon",
      coordinates: [[box(150, 0, 151, 1)], [[...ring, ring[0]], box(-175, 15, -170, 20)]],
    };
    const collection = { type: "FeatureCollection", features: [{ type: "Feature", geometry }] };
    const csv = `lon,lat\n${rows(ring)}\n\n${rows(box(-175, 15, -170, 20))}`;
    for (const { domain, project } of [
      coastFromGeoJson(JSON.stringify(collection)),
      coastFromCsv(csv),
    ]) {
      const [[x0, y0], [x1, y1]] = [project(180, 20), project(181, 21)];
      expect(domainArea(domain) / ((x1 - x0) * (y1 - y0))).toBeCloseTo(30 * 20 - 25, 3);
      expect((y1 - y0) / km(111.2)).toBeCloseTo(1, 2);
    }
  });

  test.each([
    [coastFromCsv, "x,y\n0,0\n1,o\n0,1", /line 3 has "o" for y/],
    [coastFromCsv, "a,b\n0,0\n1,0\n0,1", /line 1 is neither two numbers nor a header/],
    [coastFromCsv, "x (miles),y (miles)\n0,0\n1,0\n0,1", /line 1 has the unit miles/],
    [coastFromCsv, "0,0\n1,5,0,0\n0,1", /line 2 has 4 values, not 2/],
    [coastFromCsv, "", /no corners/],
    [coastFromCsv, "o,0\n1,0\n1,1\n0,1", /line 1 has "o" in column 1/],
    [coastFromCsv, "0,0\n9,0\n9,9\n0,9\n\n1,2\n2,2\n2,1\n1,1", /line 5 is empty, and may/],
    [coastFromCsv, "lon,lat\n10,40\n14,42\n14,40\n10,42", /crosses itself at \(12, 41\)/],
    [
      coastFromCsv,
      `${rows(RINGS[0])}\n\n${rows(box(-1, 1, 1, 2))}`,
      /Hole 1 crosses the outline at \(0, [12]\)/,
    ],
    [coastFromGeoJson, "{", /not valid JSON/],
    [coastFromGeoJson, { type: "Point", coordinates: [1, 2] }, /no Polygon/],
    [
      coastFromGeoJson,
      {
        type: "Polygon",
        coordinates: [
          [
            [0, 0],
            [1, "1"],
          ],
        ],
      },
      /at coordinates\[0\]\[1\]/,
    ],
    [
      coastFromGeoJson,
      { type: "Polygon", coordinates: [box(0, 0, 900, 500)] },
      /coordinates: plane/,
    ],
  ])("refuses fault %#", (read, source, message) => {
    expect(() => read(source)).toThrow(message);
  });
});
