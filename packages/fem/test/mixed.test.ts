import { seededRandom } from "@rossby/core";
import {
  blockMesh,
  createMesh,
  cylinderMesh,
  inSpatialOrder,
  readGmsh,
  rectangleMesh,
  stepMesh,
  taggedEdges,
  writeVtu,
} from "@rossby/mesh";
import { describe, expect, test } from "vitest";
import { orders, relativeError } from "../../../tooling/test/support.ts";
import { taylorHood, upstreamValues } from "../src/index.ts";

const areaOf = (mesh) => taylorHood(mesh).cells.weights.reduce((sum, each) => sum + each);
const channel = (size) => cylinderMesh({ lx: 9, ly: 4, centre: [3.1, 1.1], diameter: 1, size });

describe("curved cells", () => {
  test("follow a circle to the fourth order", () => {
    const errors = [4, 8].map((cells) =>
      Math.abs(areaOf(channel(Math.PI / (4 * cells))) - 36 + Math.PI / 4),
    );
    expect(orders(errors)[0]).toBeCloseTo(4, 1);
  });

  test("are welded and tagged", () => {
    const [body, step] = [channel(0.2), stepMesh({ lx: 7, ly: 1.5, at: 2, height: 0.5 })];
    expect([body.loops.length, taggedEdges(body, "cylinder").length]).toEqual([2, 16]);
    expect(step.tags.toSorted()).toEqual(["east", "north", "south", "step", "west"]);
    expect(areaOf(step)).toBeCloseTo(9.5, 12);
    const ordered = inSpatialOrder(body);
    expect([areaOf(ordered), taggedEdges(ordered, "cylinder").length]).toEqual([
      expect.closeTo(areaOf(body), 12),
      16,
    ]);
  });

  test("locate every place in the water, and none in the body", () => {
    const { cells, quadratic } = taylorHood(channel(0.2));
    const [plane, random] = [quadratic.interpolate((x, y) => 2 * x - y), seededRandom(5)];
    for (let n = 0; n < 200; n++) {
      const [radius, angle] = [
        0.5 + (n % 2 ? 1 : -1) * (0.002 + 0.4 * random() ** 4),
        7 * random(),
      ];
      const [x, y] = [3.1 + radius * Math.cos(angle), 1.1 + radius * Math.sin(angle)];
      const place = cells.locate(x, y);
      expect(place && quadratic.stencilAt(place)(plane)).toEqual(
        n % 2 ? expect.closeTo(2 * x - y, 9) : undefined,
      );
    }
  });

  test("come from Gmsh with their middle nodes, and go to VTK as quadratic cells", () => {
    const nodes = ["0 0", "2 0", "2 1", "0 1", "1 -0.3", "2 0.5", "1 1", "0 0.5"].map(
      (place, n) => `${n + 1} ${place} 0`,
    );
    const text = `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n8\n${nodes.join("\n")}\n$EndNodes\n$Elements\n1\n1 16 0 1 2 3 4 5 6 7 8\n$EndElements\n`;
    const { mesh, notices } = readGmsh(text);
    expect([areaOf(mesh), notices]).toEqual([expect.closeTo(2 + 0.4, 12), []]);
    expect(writeVtu(mesh, { quadratic: true, pointData: { one: Array(8).fill(1) } })).toContain(
      'NumberOfPoints="8"',
    );
  });

  test("are refused if they fold or are mixed", () => {
    const dart = createMesh({ points: [0, 0, 2, 0, 0.2, 0.2, 0, 2], cells: [[0, 1, 2, 3]] });
    expect(() => taylorHood(dart)).toThrow("folds over");
    expect(() =>
      taylorHood(
        createMesh({
          points: [0, 0, 1, 0, 1, 1, 0, 1, 2, 0],
          cells: [
            [0, 1, 2, 3],
            [1, 4, 2],
          ],
        }),
      ),
    ).toThrow("all triangles");
    expect(() => blockMesh([{ nx: 0, ny: 1, place: (s, t) => [s, t] }])).toThrow("blocks[0].nx");
  });
});

test.each(["quadrilaterals", "sw-ne"])(
  "matrices on %s agree with loads, and integrate exactly",
  (pattern) => {
    const { cells, quadratic, linear } = taylorHood(
      rectangleMesh({ nx: 3, ny: 2, lx: 2, ly: 1, pattern }),
    );
    const [p, w] = [
      linear.interpolate((x, y) => x + 3 * y),
      quadratic.interpolate((x, y) => x * x * 2 + y * y),
    ];
    const product = quadratic.matrix([["dx", "dy", cells.y]], linear).multiply(p);
    expect(
      relativeError(
        product,
        quadratic.load({ dx: linear.sample(p).dy.map((slope, n) => slope * cells.y[n]) }),
      ),
    ).toBeLessThan(1e-13);
    expect(product.reduce((sum, each, n) => sum + each * w[n], 0)).toBeCloseTo(12, 11);
  },
);

describe("departure points", () => {
  function departures(mesh, u, v) {
    const { cells, quadratic } = taylorHood(mesh);
    const [places, out] = [0, 1].map(() => [
      quadratic.interpolate((x) => x),
      quadratic.interpolate((_, y) => y),
    ]);
    upstreamValues(cells)(
      places,
      { velocity: [u, v].map((part) => quadratic.interpolate(part)), duration: 1, limited: true },
      out,
    );
    return Array.from(places[0], (x, n) => ({
      x,
      y: places[1][n],
      fromX: out[0][n],
      fromY: out[1][n],
    }));
  }

  test("lie many cells upstream, and slide along the coast", () => {
    for (const { x, y, fromX, fromY } of departures(
      rectangleMesh({ nx: 9, ny: 7, lx: 2 }),
      () => 0.73,
      () => -0.21,
    ))
      expect([fromX, fromY]).toEqual(
        [Math.max(x - 0.73, 0), Math.min(y + 0.21, 1)].map((each) => expect.closeTo(each, 8)),
      );
  });

  test("never jump over land", () => {
    const mesh = rectangleMesh({
      nx: 10,
      ny: 10,
      without: (x, y) => x > 0.4 && x < 0.5 && y < 0.8,
    });
    const behind = departures(
      mesh,
      () => 0.35,
      () => 0,
    ).filter(({ x, y }) => x >= 0.5 && y < 0.75);
    expect(behind.map(({ fromX }) => fromX)).toEqual(
      behind.map(({ x }) => expect.closeTo(Math.max(x - 0.35, 0.5), 8)),
    );
  });
});
