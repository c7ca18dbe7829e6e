import { createBasin, pointsOf, sample } from "@rossby/core";
import { landMassesOf, seasOf } from "@rossby/core/internal";
import { describe, expect, test } from "vitest";
import { largest } from "../../../tooling/test/support.ts";
import { cutRegion, regionSize } from "../src/index.ts";

async function cut(options) {
  const result = await cutRegion(options);
  const { grid, region, land } = result;
  const fraction = (value, [from, to]) => (value - from) / (to - from);
  const isSea = (lon, lat) =>
    sample(land, {
      x: Float64Array.of(grid.lx * fraction(lon, region.longitude)),
      y: Float64Array.of(grid.ly * fraction(lat, region.latitude)),
    })[0] === 0;
  return { ...result, isSea, basin: createBasin(grid, land) };
}

test("the box and the β-plane follow from the region", async () => {
  expect(regionSize({ longitude: [10, 12], latitude: [59.5, 60.5] })).toEqual({
    lx: expect.closeTo(111_194.9, 0),
    ly: expect.closeTo(111_194.9, 0),
  });
  const { planet, isSea } = await cut({
    longitude: [-60, 20],
    latitude: [-50, -10],
    nx: 40,
    ny: 24,
  });
  expect(planet.f0).toBeCloseTo(-7.2921e-5, 12);
  expect([isSea(-20, -30), isSea(-50, -15), isSea(18, -20)]).toEqual([true, false, false]);
});

test("the Atlantic is one sea with no lakes and no Pacific, whose islands can be flooded", async () => {
  const { isSea, basin, notices } = await cut({
    longitude: [-100, 0],
    latitude: [3, 60],
    nx: 130,
    ny: 90,
    islands: "flood",
  });
  expect({ sargasso: isSea(-60, 30), mexico: isSea(-90, 25), floodedCuba: isSea(-79, 22) }).toEqual(
    { sargasso: true, mexico: true, floodedCuba: true },
  );
  expect([isSea(-95, 8), isSea(-85, 58), isSea(-4, 40), isSea(-5, 20)]).toEqual([
    false,
    false,
    false,
    false,
  ]);
  expect([seasOf(basin).sizes.length, landMassesOf(basin).sizes.length]).toEqual([1, 1]);
  expect(notices.join(" ")).toMatch(/Dropped \d+ lake.*Flooded \d+ island/);
});

test("islands are kept, and counted", async () => {
  const { isSea, basin, notices } = await cut({
    longitude: [30, 70],
    latitude: [-30, -8],
    nx: 40,
    ny: 30,
  });
  expect({
    madagascar: isSea(47, -19),
    strait: isSea(41, -19),
    mauritius: isSea(57.6, -20.3),
  }).toEqual({ madagascar: false, strait: true, mauritius: true });
  expect(landMassesOf(basin).sizes).toHaveLength(2);
  expect(notices.join(" ")).toMatch(/Kept 1 island\(s\); [4-9] more are too small/);
});

describe("a region that goes round the Earth", () => {
  const ring = (west, more) =>
    cut({
      longitude: [west, west + 360],
      latitude: [-75, -38],
      nx: 240,
      ny: 40,
      periodic: "x",
      ...more,
    });

  test("is the same wherever its seam lies, even across New Zealand or the Andes", async () => {
    const { basin, notices } = await ring(0);
    const { labels } = landMassesOf(basin);
    expect(labels.at(-1)).not.toBe(labels[0]);
    for (const west of [169.5, -70.5]) {
      const turned = await ring(west);
      const shift = 240 + west / 1.5;
      expect(turned.basin.wet).toEqual(
        basin.wet.map((_, n) => basin.wet[n - (n % 240) + ((n + shift) % 240)]),
      );
      expect(turned.notices).toEqual(notices);
    }
  });

  test("keeps its northern wall when its islands are flooded", async () => {
    const { isSea, basin } = await ring(0, { islands: "flood" });
    expect((await ring(0)).isSea(146.5, -42)).toBe(false);
    expect([isSea(146.5, -42), isSea(290, -45), isSea(295, -59)]).toEqual([true, false, true]);
    expect(landMassesOf(basin).sizes).toHaveLength(2);
  });

  test("says if there is no way round, or if its ends are walls", async () => {
    const told = async (more) => (await ring(0, more)).notices.join(" ");
    expect(await told({})).not.toMatch(/way round|walls/);
    expect(await told({ latitude: [-50, -38] })).toMatch(/land blocks every way round/);
    expect(await told({ periodic: undefined })).toMatch(/walls at its two ends/);
  });
});

test("a relief gives the coast: an island, a rock that sinks, and a lake that is dropped", async () => {
  const area = { longitude: [-50, -40], latitude: [25, 32], nx: 30, ny: 20 };
  const within = (x, y, atX, atY, radius) => Math.hypot(x - atX, y - atY) < radius;
  const elevation = (x, y) => {
    const island = within(x, y, 3e5, 4e5, 1.5e5) && !within(x, y, 3e5, 4e5, 5e4);
    return island || within(x, y, 8e5, 2e5, 5e3) ? 50 : -3000;
  };
  const { basin, notices, bottom } = await cut({ ...area, relief: { elevation, thickness: 2000 } });
  const { dx, dy } = basin.grid;
  expect(((600 - basin.wetCount) * dx * dy) / (Math.PI * 1.5e5 ** 2)).toBeCloseTo(1, 1);
  expect(notices.join(" ")).toMatch(/Dropped 1 lake.*Kept 1 island\(s\); 1 more.*3000 m deep/);
  expect(largest(sample(bottom, pointsOf(basin.grid, "vertex")))).toBeLessThan(1e-9);

  const mapped = await cut({
    ...area,
    relief: { elevation, thickness: 2000, coast: "natural-earth" },
  });
  expect(mapped.basin.wetCount).toBe(600);
  const inverted = await cut({
    ...area,
    relief: { elevation: (x, y) => -elevation(x, y), thickness: 2000 },
  });
  expect(inverted.notices[0]).toMatch(/give positive: down/);
});

test("the Pacific is the same in every longitude convention", async () => {
  const masks = [];
  for (const longitude of [
    [120, 260],
    [120, -100],
    [-240, -100],
  ])
    masks.push(await cut({ longitude, latitude: [10, 70], nx: 90, ny: 50 }));
  expect([
    masks[0].isSea(180, 30),
    masks[0].isSea(178, 67),
    masks[0].isSea(182, 67),
    masks[0].isSea(245, 45),
  ]).toEqual([true, false, false, false]);
  for (const { basin } of masks) expect(basin.wet).toEqual(masks[0].basin.wet);
});

test("Antarctica is land, and a dam cuts a sea off", async () => {
  const south = await cut({ longitude: [0, 90], latitude: [-89, -50], nx: 30, ny: 30 });
  expect([south.isSea(45, -85), south.isSea(45, -55)]).toEqual([false, true]);
  const dammed = await cut({
    longitude: [-50, -20],
    latitude: [20, 30],
    nx: 30,
    ny: 10,
    land: (x) => x > 6e5 && x < 8e5,
  });
  expect([dammed.isSea(-48, 25), dammed.isSea(-30, 25)]).toEqual([false, true]);
});

test("a region without sea, or upside down, is refused", async () => {
  await expect(cutRegion({ longitude: [0, 20], latitude: [18, 28], nx: 9, ny: 9 })).rejects.toThrow(
    /geometry.region: leaves no sea/,
  );
  await expect(cutRegion({ longitude: [0, 20], latitude: [28, 18], nx: 9, ny: 9 })).rejects.toThrow(
    /geometry.region.latitude: must be/,
  );
});
