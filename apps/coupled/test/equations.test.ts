import { days, km, seededRandom } from "@rossby/core";
import { describe, expect, it } from "vitest";
import { largest, relativeError } from "../../../tooling/test/support.ts";
import { coupledModel } from "../src/index.ts";
import { netFlux, radiationOf } from "../src/radiation.ts";
import { stepTo } from "../src/verify/cases.ts";
import { atmosphere, channel, ocean, STEP, sum } from "./fixtures.ts";
import { aroundCell, onCells, snapshot, transport } from "./plain.ts";

describe.each([
  ["a basin with coasts", ocean],
  ["a channel", { ...channel, land: undefined }],
])("a leapfrog step over %s", (_, given) => {
  const random = seededRandom(5);
  const step = 600;
  const model = coupledModel({
    coupling: { substeps: 1 },
    ocean: {
      ...given,
      mixedLayer: { ...given.mixedLayer, equatorwardWall: 299 },
      initial: { temperature: () => 276 + 8 * random(), noise: { speed: 0.3 } },
    },
    atmosphere: {
      ...atmosphere,
      initial: {
        ...atmosphere.initial,
        temperature: () => 318 + 13 * random(),
        thickness: () => 60 + 900 * random(),
      },
    },
  });
  const { sea, air, radiation, planet, sunlightAt } = model.settings;
  const before = snapshot(model);
  model.step(step);
  const now = snapshot(model);
  model.step(step);
  const less = (field, offset) => (i, j) => field(i, j) - offset;
  const carrier = (prefix, { grid, density, mixedLayer }) => ({
    grid,
    psi: now[`${prefix}psi`],
    stressX: now[`${prefix}stress_x`],
    stressY: now[`${prefix}stress_y`],
    ekman: 1 / (density * planet.f0 * mixedLayer.thickness),
    mixing: mixedLayer,
  });

  it("follows the formula in the sea", () => {
    const [present, earlier] = [now.sst, before.sst].map((field) => less(field, radiation.sea));
    const mixed = transport({
      ...carrier("", sea),
      present,
      earlier,
      beyond: { south: 299 - radiation.sea },
    });
    const first = 278 - radiation.sea;
    const stepped = (i, j) =>
      earlier(i, j) +
      2 *
        step *
        (mixed(i, j) +
          (now.ekman_pumping(i, j) * (first + earlier(i, j))) / 200 -
          now.heat_flux(i, j) / 4e8);
    const expected = onCells(sea.grid, (i, j) => radiation.sea + Math.max(stepped(i, j), first));
    expect(relativeError(model.read("sst"), expected)).toBeLessThan(1e-13);

    const crossing = onCells(
      sea.grid,
      (i, j) =>
        (-now.ekman_pumping(i, j) * (earlier(i, j) - first)) / 20 -
        (100 * Math.max(first - stepped(i, j), 0)) / (2 * step * 10),
    );
    const mean = sum(crossing) / sum(model.read("mask"));
    expect(
      relativeError(
        model.read("entrainment"),
        crossing.map((each) => each - mean),
      ),
    ).toBeLessThan(1e-11);
    const cold = sum(onCells(sea.grid, (i, j) => Number(stepped(i, j) < first)));
    expect(cold).toBeGreaterThan(10);
    expect(model.diagnose().convecting_fraction).toBe(cold / sum(model.read("mask")));
  });

  it("follows the formula in the air", () => {
    const [present, earlier] = [now, before].map((each) =>
      less(each.air_temperature, radiation.air),
    );
    const depth = before.air_mixed_layer;
    const mixed = transport({ ...carrier("air_", air), present, earlier, beyond: {} });
    const spread = transport({
      ...carrier("air_", air),
      present: now.air_mixed_layer,
      earlier: depth,
      mixing: { diffusivity: 2e5, biharmonic: 0 },
      beyond: { south: 1000, north: 1000 },
    });
    const fluxAt = (level, i, j) => {
      const { perHeight, perTemperature } = netFlux(radiation, level);
      const psi = (k) => aroundCell(before.air_psi, i, j, k);
      const heights = [1.2, 0.4].map((gravity, k) => (planet.f0 * (psi(k) - psi(k + 1))) / gravity);
      const lifted = [depth(i, j) - 1000 + aroundCell(now.air_bottom, i, j), ...heights];
      return sum(lifted.map((height, k) => perHeight[k] * height)) + perTemperature * earlier(i, j);
    };
    const first = 330 - radiation.air;
    function stepped(i, j) {
      const [inversion, pull] = [first - earlier(i, j), (2 * step * 0.15) / 1000];
      const relaxed =
        depth(i, j) + 2 * step * spread(i, j) - (pull * (depth(i, j) - 1000)) / inversion;
      const h = Math.max(inversion < 2 * pull ? 1000 : relaxed, 100);
      const raised = h === 100 ? ((h - relaxed) * inversion) / depth(i, j) : 0;
      const heating = now.air_heat_flux(i, j) - fluxAt(0, i, j) - 0.15 * (depth(i, j) - 1000);
      const rate =
        mixed(i, j) -
        (now.air_ekman_pumping(i, j) * earlier(i, j)) / 1000 +
        heating / (1000 * depth(i, j));
      const warmth = earlier(i, j) + 2 * step * rate + raised;
      const convected = (h * Math.max(warmth - first, 0)) / (2 * step * 10);
      return {
        air_mixed_layer: h,
        air_temperature: radiation.air + Math.min(warmth, first),
        air_entrainment: (fluxAt(0, i, j) - fluxAt(3, i, j)) / 1e4 + convected,
      };
    }
    for (const name of Object.keys(stepped(0, 0))) {
      const expected = onCells(air.grid, (i, j) => stepped(i, j)[name]);
      expect(relativeError(model.read(name), expected), name).toBeLessThan(1e-11);
    }
    expect(model.read("air_mixed_layer")).toContain(100);
    expect(model.diagnose().air_convecting_fraction).toBeGreaterThan(0);
  });

  it("gives the air the sea's heat, and the land's sunlight", () => {
    const area = ({ dx, dy }) => dx * dy;
    const lost = onCells(
      sea.grid,
      (i, j) => now.heat_flux(i, j) - sunlightAt(sea.origin.y + (j + 0.5) * sea.grid.dy),
    );
    const gained = onCells(
      air.grid,
      (i, j) =>
        now.air_heat_flux(i, j) +
        (1 - now.sea_fraction(i, j)) * sunlightAt((j + 0.5) * air.grid.dy),
    );
    expect((sum(gained) * area(air.grid)) / (sum(lost) * area(sea.grid))).toBeCloseTo(1, 12);
  });
});

describe("the coupler", () => {
  it("interpolates a linear temperature and a uniform wind exactly", () => {
    const warmth = (x, y) => 290 + x / km(900) - y / km(400);
    const model = coupledModel({
      radiation: { contrast: 0 },
      coupling: { stressFactor: 0.7 },
      ocean: { ...ocean, land: undefined, density: 1030 },
      atmosphere: {
        ...atmosphere,
        density: 1.2,
        initial: { temperature: warmth, psi: [0, 1, 2].map(() => (_x, y) => -8 * y) },
      },
    });
    const { radiation, sea } = model.settings;
    const { grid, origin } = sea;
    const expected = onCells(
      grid,
      (i, j) =>
        radiation.exchange.perAir *
        (warmth(origin.x + (i + 0.5) * grid.dx, origin.y + (j + 0.5) * grid.dy) - radiation.air),
    );
    expect(relativeError(model.read("heat_flux"), expected)).toBeLessThan(1e-12);
    const onAir = snapshot(model).air_stress_x(3, 7);
    expect(onAir).toBeLessThan(-0.09);
    expect(largest(model.read("stress_x").map((stress) => stress + 0.7 * onAir))).toBeLessThan(
      1e-12,
    );
  });

  it("lets a current under calm air feel its own drag, and hands that momentum to the air", () => {
    const model = coupledModel({
      start: "mean",
      coupling: { current: true },
      ocean: { ...channel, land: undefined, initial: { psi: [(_x, y) => -2 * y, 0, 0] } },
      atmosphere: { ...atmosphere, initial: undefined },
    });
    const fields = snapshot(model);
    // The mixed layer slows the relative wind of 2 m/s by less than a thousandth.
    expect(fields.stress_x(5, 9) / (-1.3e-3 * 4)).toBeCloseTo(1, 2);
    const { sea, air } = model.settings;
    const total = (field, { nx, ny, dx, dy }) =>
      dx * dy * sum(onCells({ nx, ny }, (i, j) => aroundCell(field, i, j)));
    expect(total(fields.air_stress_x, air.grid) / total(fields.stress_x, sea.grid)).toBeCloseTo(
      -1,
      12,
    );
  });

  it("changes nothing for a current while the sea is at rest", () => {
    const [plain, relative] = [false, true].map((current) =>
      coupledModel({ ocean, atmosphere, coupling: { current } }),
    );
    expect(relativeError(relative.read("stress_y"), plain.read("stress_y"))).toBeLessThan(1e-14);
  });

  it("gives each fluid alone the first step that it has in company", () => {
    const both = coupledModel({ ocean, atmosphere });
    const fields = snapshot(both);
    const { dx, dy } = both.settings.sea.grid;
    const given = (name, shift) => (x, y) =>
      fields[name](Math.round(x / dx - shift), Math.round(y / dy - shift));
    const wind = { stressX: given("stress_x", 0), stressY: given("stress_y", 0) };
    const forcing = { heatFlux: given("heat_flux", 0.5) };
    const sea = coupledModel({ ocean, atmosphere, fluids: "ocean", wind, forcing });
    const air = coupledModel({
      ocean,
      atmosphere,
      fluids: "atmosphere",
      forcing: { sst: given("sst", 0.5) },
    });
    for (const model of [both, sea, air]) model.step(STEP);
    for (const name of ["psi", "sst"])
      expect(relativeError(sea.read(name), both.read(name))).toBeLessThan(1e-11);
    for (const name of ["air_psi", "air_temperature"])
      expect(relativeError(air.read(name), both.read(name))).toBeLessThan(1e-11);
  });

  it("follows a forcing that varies in time", () => {
    const sst = (_x, _y, time) => 290 + time / days(1);
    const model = coupledModel({ ocean, atmosphere, fluids: "atmosphere", forcing: { sst } });
    expect(stepTo(model, 6 * STEP, STEP).diagnose().mean_sst).toBeCloseTo(290.125, 9);
  });
});

describe("radiation", () => {
  const { air } = coupledModel({ ocean, atmosphere }).settings;
  const column = { ...air, sunlight: 210, lapseRate: 0.01, heatTransfer: 35 };

  it("has the slopes that moving an interface gives the downward flux", () => {
    const moved = (rise) =>
      radiationOf({
        ...column,
        layers: { ...air.layers, thickness: [2000, 3000 + rise, 4000 - rise] },
      });
    for (const level of [0, 1, 2]) {
      const slope = (moved(1).down[level].mean - moved(-1).down[level].mean) / 2;
      expect(radiationOf(column).down[level].perHeight[2] / slope).toBeCloseTo(1, 6);
    }
  });
});
