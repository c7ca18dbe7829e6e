import { createBasin, landMassesOf, sample, seasOf } from "@rossby/core";
import { expect, test } from "vitest";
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

test("the Atlantic is one sea with no lakes, no Pacific and no islands", async () => {
  const { isSea, basin, notices } = await cut({
    longitude: [-100, 0],
    latitude: [3, 60],
    nx: 130,
    ny: 90,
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
