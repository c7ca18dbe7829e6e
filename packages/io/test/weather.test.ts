import { standardHeight } from "@rossby/core/internal";
import { expect, test } from "vitest";
import { largest } from "../../../tooling/test/support.ts";
import { calendarOf } from "../src/gridded/dates.ts";
import { pressureLevels } from "../src/index.ts";

const RADIAN = Math.PI / 180;
const range = (first, step, length) => Array.from({ length }, (_, n) => first + n * step);

/** It is smooth at the poles, and differs between all places, levels and times. */
const heightAt = (lon, lat, hPa, hour) =>
  standardHeight(100 * hPa) +
  hour +
  100 * Math.cos(lat * RADIAN) * Math.sin(lon * RADIAN + 1) +
  50 * Math.sin(lat * RADIAN);

const ERA5 = {
  name: "z",
  attributes: { units: "m**2 s**-2" },
  store: (height) => height * 9.80665,
  time: ["valid_time", "seconds since 1970-01-01", [0, 6, 12], (hour) => 1483228800 + 3600 * hour],
  level: ["pressure_level", "hPa", [850, 500, 250]],
  lat: ["latitude", "degrees_north", range(90, -3, 61)],
  lon: ["longitude", "degrees_east", range(0, 3, 120)],
  order: ["time", "level", "lat", "lon"],
};

/** A file that differs from ERA5's by `changes`. An axis that is not in `order` is a scalar. */
function fileWith(changes = {}) {
  const file = { ...ERA5, ...changes };
  const variable = (name, dims, shape, attributes, valueAt) => [
    name,
    {
      ...{ name, dims, shape, attributes, type: "float64" },
      read: (start = shape.map(() => 0), count = shape) =>
        new Float64Array(count.reduce((a, b) => a * b, 1)).map((_, n) => {
          const index = [];
          for (
            let dim = count.length - 1, rest = n;
            dim >= 0;
            rest = Math.floor(rest / count[dim--])
          )
            index[dim] = start[dim] + (rest % count[dim]);
          return valueAt(index);
        }),
    },
  ];
  const axes = ["time", "level", "lat", "lon", "extra"]
    .filter((key) => file[key])
    .map((key) => {
      const [name, units, values, stored = Number] = file[key];
      const along = file.order.includes(key);
      return variable(
        name,
        along ? [name] : [],
        along ? [values.length] : [],
        { units },
        ([n = 0]) => stored(values[n]),
      );
    });
  const at = (index, key) => file[key][2][index[file.order.indexOf(key)] ?? 0];
  const heights = variable(
    file.name,
    file.order.map((key) => file[key][0]),
    file.order.map((key) => file[key][2].length),
    file.attributes,
    (index) =>
      file.store(
        heightAt(...["lon", "lat", "level", "time"].map((key) => at(index, key))),
        at(index, "time"),
      ),
  );
  return { label: "file.nc", attributes: {}, variables: new Map([...axes, heights]) };
}

const placesOf = (points, spacing = 1e5) => ({
  longitude: Float64Array.from(points, ([lon]) => lon),
  latitude: Float64Array.from(points, ([, lat]) => lat),
  spacing,
});
const EUROPE = placesOf([
  [-20.3, 40],
  [-0.7, 51.2],
  [1.1, 47],
  [33, 64.9],
]);

function errorOf(changes, places = EUROPE) {
  const levels = pressureLevels(fileWith(changes), { start: "2017-01-01T06:00Z" });
  const exact = places.latitude.map((lat, n) => heightAt(places.longitude[n], lat, 500, 6));
  const found = levels.sampler(places)(50_000, 0);
  expect(found.every(Number.isFinite)).toBe(true);
  return largest(found.map((height, n) => height - exact[n]));
}

const IN_METRES = { name: "hgt", attributes: { units: "gpm" }, store: Number };

test.each(
  Object.entries({
    "as ERA5 comes": {},
    "in metres": IN_METRES,
    "in decametres": { ...IN_METRES, attributes: { units: "dam" }, store: (z) => z / 10 },
    "without units": { attributes: {} },
    "in metres without units": { ...IN_METRES, attributes: {} },
    packed: {
      attributes: { units: "m2/s2", scale_factor: [1e-3], add_offset: [5e4] },
      store: (z) => Math.round((z * 9.80665 - 5e4) * 1e3),
    },
    "on levels in Pa, from the top": { level: ["plev", "Pa", [250, 500, 850], (hPa) => 100 * hPa] },
    "on levels without units": { level: ["level", "", [500, 850]] },
    "from the south": { lat: ["lat", "degrees_north", range(-90, 3, 61)] },
    "from 180°W": { lon: ["lon", "degrees_east", range(-180, 3, 120)] },
    "with 360° repeated": { lon: ["lon", "degrees_east", range(0, 3, 121)] },
    "in an area across Greenwich": {
      lon: ["lon", "degrees_east", [...range(0, 3, 15), ...range(330, 3, 10)]],
    },
    "with the first NCEP epoch": {
      time: ["time", "hours since 1-1-1 00:00:0.0", [0, 6], (hour) => 17671944 + hour],
    },
    "with times that fall": {
      time: ["time", "days since 2017-1-1", [12, 6, 0], (hour) => hour / 24],
    },
    "with an axis of length one": {
      extra: ["number", "1", [0]],
      order: ["time", "extra", "level", "lat", "lon"],
    },
    transposed: { order: ["level", "lon", "lat", "time"] },
    "cut to one level and one time": {
      level: ["level", "millibars", [500]],
      time: ["time", "hours since 2017-01-01", [6]],
      order: ["lat", "lon"],
    },
  }),
)("heights are read %s", (_, changes) => {
  expect(errorOf(changes)).toBeLessThan(0.005);
});

test("stencils reach across a pole that the file stops short of", () => {
  const poles = placesOf(
    [
      [10, 90],
      [200, 89.2],
      [-100, -89.9],
      [359, -88],
    ],
    1e3,
  );
  expect(errorOf({ lat: ["lat", "degrees_north", range(-88.5, 3, 60)] }, poles)).toBeLessThan(
    0.005,
  );
  expect(errorOf({}, poles)).toBeLessThan(0.005);
});

test("a fine file is averaged, so that its ripples do not alias", () => {
  const fine = {
    lon: ["lon", "degrees_east", range(-30, 0.25, 281)],
    lat: ["lat", "degrees_north", range(70, -0.25, 141)],
  };
  let n = 0;
  expect(
    errorOf(
      { ...fine, ...IN_METRES, store: (z) => z + 20 * (n++ % 2 ? 1 : -1) },
      { ...EUROPE, spacing: 3e5 },
    ),
  ).toBeLessThan(1.5);
});

test("a level that the file lacks is made from its neighbours, and labelled", () => {
  const levels = pressureLevels(fileWith());
  const at = (hPa, from = levels) => from.sampler(EUROPE)(100 * hPa, 21_600)[0];
  expect(at(570)).toBeCloseTo(0.8 * at(500) + 0.2 * at(850), 8);
  expect(at(920)).toBeCloseTo(1.2 * at(850) - 0.2 * at(500), 8);
  const logarithmic = pressureLevels(fileWith(), { interpolation: "logarithmic" });
  expect(at(250 * Math.SQRT2, logarithmic)).toBeCloseTo((at(250) + at(500)) / 2, 8);
  expect([25_000, 57_000, 92_000].map(levels.originOf)).toEqual([
    "given",
    "interpolated",
    "extrapolated",
  ]);
  expect(levels.notices[0]).toBe(
    "The heights at 570 hPa are interpolated from 500 hPa and 850 hPa.",
  );
  expect([levels.start.date, levels.times]).toEqual(["2017-01-01 00:00", [0, 21_600, 43_200]]);
});

test.each([
  [
    { time: ["time", "hours since 2017-01-01", [0, 12]] },
    /lacks 2017-01-01 06:00. The file has 2017-01-01 00:00, 2017-01-01 12:00\./,
  ],
  [
    { time: ["time", "hours since 2017-02-27", range(0, 6, 12)] },
    /12 times from 2017-02-27 00:00 to 2017-03-01 18:00, 6 hours apart/,
  ],
  [
    { lat: ["lat", "degrees_north", range(60, -3, 11)] },
    /covers all longitudes and 30°N to 60°N, but the grid needs 20.3°W to 33°E and 40°N to 64.9°N/,
  ],
  [{ lon: ["lon", "degrees_east", range(230, 3, 21)] }, /covers 130°W to 70°W and 90°S to 90°N/],
  [{ level: ["level", "hPa", [850]] }, /has only 850 hPa, and 500 hPa is needed/],
  [
    { extra: ["expver", "", [1, 5]], order: ["time", "extra", "level", "lat", "lon"] },
    /2 values along "expver"/,
  ],
  [{ name: "t" }, /no geopotential.*Its fields are: t\./],
  [{ attributes: { units: "K" } }, /is in K, which is neither/],
  [{ attributes: { units: "m" } }, /mean height of 5\d{4} m at 500 hPa/],
  [
    { store: () => Number.NaN },
    /lacks most of its values over the grid at 500 hPa on 2017-01-01 06:00/,
  ],
])("a file that will not do says why: %#", (changes, message) => {
  expect(() => errorOf(changes)).toThrow(message);
});

test("dates agree with JavaScript's, and follow a file's own calendar", () => {
  const { parse, format } = calendarOf();
  for (const day of range(-30_000, 997, 70)) {
    const text = new Date(day * 86_400_000 + 45_000_000).toISOString();
    expect(parse(text) - parse("1970-01-01")).toBe(day * 86_400 + 45_000);
    expect(format(parse(text))).toBe(text.slice(0, 16).replace("T", " "));
  }
  expect(parse("2017-01-01T01:30+01:30")).toBe(parse("2017-1-1 0"));
  expect(["2017-02-29", "2017-13-01", "01/02/2017"].map(parse)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  const model = calendarOf("360_day");
  expect(model.format(model.parse("2001-02-29") + 86_400)).toBe("2001-02-30 00:00");
});
