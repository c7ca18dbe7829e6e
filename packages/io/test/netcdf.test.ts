import { appendFileSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { days, InputError, sample, seededRandom, years } from "@rossby/core";
import { beforeAll, describe, expect, test } from "vitest";
import {
  DATA,
  hasData,
  hasPython,
  python,
  relativeError,
  scratchFolders,
} from "../../../tooling/test/support.ts";
import { epochOf, placeInYear } from "../src/gridded/dates.ts";
import { openBytes, readValues } from "../src/index.ts";
import { readClassic } from "../src/netcdf/read-classic.ts";
import { readCheckpoint, writeCheckpoint } from "../src/node/checkpoint.ts";
import { openDataset, readField } from "../src/node/index.ts";
import { RecordFile } from "../src/node/record-file.ts";

const folder = scratchFolders()();
const path = (name) => join(folder, name);
const evenly = (count, length) =>
  Float64Array.from({ length: count }, (_, n) => (n * length) / (count - 1));

describe.skipIf(!hasPython())("a field written by the NetCDF library", () => {
  const region = { longitude: [-40, 20], latitude: [-10, 35] };
  const options = { variable: "tau", units: "N m-2", grid: { lx: 60, ly: 45 }, region };
  const points = { x: evenly(31, 60), y: evenly(19, 45) };
  const pattern = sample(
    (x, y) =>
      0.1 * Math.sin(((x - 40) * Math.PI) / 60) + 0.05 * Math.cos(((y - 10) * Math.PI) / 40),
    points,
  );
  const read = (name, more) => readField(path(`${name}.nc`), { ...options, ...more });

  beforeAll(() => python(readFileSync(new URL("wind_files.py", import.meta.url), "utf8"), folder));

  test.each([
    "classic",
    "offset64",
    "cdf5",
    "netcdf4",
    "transposed",
    "odd-names",
    "past-360",
    "regional-split",
    "uneven",
    "packed",
    "packed4",
    "dynes",
    "scaled",
    "fine",
  ])("is read right from the %s file", async (name) =>
    expect(relativeError(sample(await read(name), points), pattern)).toBeLessThan(1e-3),
  );

  test.each(["NETCDF3_64BIT_DATA", "NETCDF4"])("is masked and unpacked from %s", async (form) => {
    const { variables } = await openDataset(path(`marked-${form}.nc`));
    const values = Array.from(variables, ([name, variable]) => [name, [...readValues(variable)]]);
    expect(Object.fromEntries(values)).toEqual({
      range: [NaN, 0, 3.5, 50, NaN],
      unpacked_range: [-2.5, 0, 3.5, 50, 50.5],
      bounds: [NaN, 0.1, 0.2, 0.3, NaN].map(Math.fround),
      several: [3, NaN, 5, NaN, NaN],
      unsigned: [NaN, 127, 128, 253, NaN],
      unsigned_short: [0, 32769, 65534, 5, NaN],
      wide: [0, 1, 40000, 65534, NaN],
    });
  });

  test("has no padding in a lone record variable, and may leave its records uncounted", () => {
    const counted = readFileSync(path("lone.nc"));
    for (const bytes of [counted, Buffer.from(counted).fill(0xff, 4, 8)])
      expect(openBytes(bytes, "lone").variables.get("short").read().join("")).toBe("012345678");
  });

  test("is read on x and y in kilometres", async () => {
    const source = await read("plane", { region: undefined, grid: { lx: 60e3, ly: 45e3 } });
    expect(
      relativeError(sample(source, { x: evenly(31, 60e3), y: evenly(19, 45e3) }), pattern),
    ).toBeLessThan(1e-3);
  });

  test.each(["gaps", "gaps4"])("has the missing values of %s filled, and says so", async (name) => {
    const notices = [];
    const source = await read(name, { notify: (notice) => notices.push(notice) });
    expect(relativeError(sample(source, points), pattern)).toBeLessThan(0.05);
    expect(notices).toEqual([expect.stringMatching(/lacks 4 of its/)]);
  });

  test.each([
    "months-360",
    "months-julian",
    "months-from-july",
    "months-numbered",
    "months-stamped-late",
  ])("cycles through the year in %s", async (name) => {
    const source = await read(name);
    const monthAt = (time) => sample(source, points, time)[100] / pattern[100];
    const month = years(1) / 12;
    for (const [time, expected] of [
      [0.5, 1],
      [2.75, 3.25],
      [11.5, 12],
      [0, 6.5],
      [12 * 7 + 2.75, 3.25],
    ])
      expect(monthAt(time * month)).toBeCloseTo(expected, 2);
  });

  test("ends with its last record, unless it is told to repeat", async () => {
    const series = await read("series");
    expect(sample(series, points, days(1.5))[100] / pattern[100]).toBeCloseTo(2.5, 2);
    expect(() => series.framesAt(days(5))).toThrow(/covers 4 days, but is needed for 5 days/);
    expect(
      sample(await read("series", { repeat: true }), points, days(6))[100] / pattern[100],
    ).toBeCloseTo(2, 2);
  });

  test.each([
    ["classic", { variable: "tua" }, /no variable "tua". Did you mean "tau"/],
    ["classic", { region: undefined }, /Give geometry.region/],
    ["classic", { units: "m s-1" }, /cannot be converted to m s-1/],
    [
      "regional-split",
      { region: { ...region, longitude: [-80, 0] } },
      /covers longitude -50 to 30, but the box needs -80 to 0/,
    ],
    ["levels", {}, /2 values along "depth"/],
    ["lunar", {}, /"lunar" is not a calendar/],
    ["rotated", {}, /rotated pole/],
    ["absent", {}, /no such file/],
  ])("is refused from %s with %o", (name, more, message) =>
    expect(read(name, more)).rejects.toThrow(message),
  );

  test("holds one record if asked to, and must be asked where time has no meaning", async () => {
    const third = await read("series", { record: 3 });
    expect(sample(third, points, days(99))[100] / pattern[100]).toBeCloseTo(3, 2);
    await expect(read("series", { timeDependent: false })).rejects.toThrow(/Add record: last/);
    await expect(read("series", { record: 6 })).rejects.toThrow(/from 1 to 5/);
  });

  test("is refused if it has a fill value that it does not declare", async () => {
    const source = await read("stray");
    expect(() => sample(source, points)).toThrow(/holds -999, which looks like a mark/);
  });

  test.each(["classic", "netcdf4"])("is refused if the %s file is cut short", async (name) => {
    const bytes = readFileSync(path(`${name}.nc`));
    writeFileSync(path("short.nc"), bytes.subarray(0, bytes.length / 2));
    await expect(read("short").then((source) => sample(source, points))).rejects.toThrow(
      InputError,
    );
  });

  test("gives values or an input error, however its header is damaged", () => {
    const random = seededRandom(4);
    const original = readFileSync(path("series.nc"));
    let refused = 0;
    for (let n = 0; n < 400; n++) {
      const bytes = Uint8Array.from(original);
      bytes[Math.floor(random() * 400)] = random() * 256;
      try {
        const { variables } = readClassic({
          label: "damaged",
          size: bytes.length,
          read: (at, length) => bytes.subarray(at, at + length),
        });
        for (const variable of variables.values()) variable.read();
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(50);
  });
});

describe.skipIf(!hasData())("real files", () => {
  test("the Trenberth wind has its known annual mean at 46°N 30°W", async () => {
    const region = { longitude: [-40, -20], latitude: [36, 56] };
    const source = await readField(join(DATA, "trenberth_wind_stress_4deg.nc"), {
      variable: "taux",
      units: "N m-2",
      grid: { lx: 2, ly: 2 },
      region,
    });
    const months = Array.from(
      { length: 12 },
      (_, n) =>
        sample(source, { x: Float64Array.of(1), y: Float64Array.of(1) }, years((n + 0.5) / 12))[0],
    );
    expect(months.reduce((a, b) => a + b) / 12).toBeCloseTo(0.13678, 5);
  });

  test("ETOPO has its known depth at 30.5°N 39.5°W", async () => {
    const region = { longitude: [-40.5, -38.5], latitude: [29.5, 31.5] };
    const source = await readField(join(DATA, "etopo60.cdf"), {
      variable: "ROSE",
      units: "m",
      grid: { lx: 2, ly: 2 },
      region,
    });
    expect(sample(source, { x: Float64Array.of(1), y: Float64Array.of(1) })[0]).toBeCloseTo(
      -3421.58,
      1,
    );
  });
});

test.each([
  ["1800-01-01 00:00:0.0", -657_073, "", 0],
  ["1900-01-01", 59, "gregorian", 2],
  ["2000-01-01", 59, "standard", 1],
  ["2000-01-01", 59, "noleap", 2],
  ["0000-01-01", 345, "360_day", 11],
  ["1970-01-01T12:00", 30.5, "proleptic_gregorian", 1],
  ["15-JUL-1901 00:00:00", 20, "", 7],
  ["1950-03", 0, "julian", 2],
  ["1992-10-31 20:00:00 -6:00", 0, "standard", 10],
  ["-4713-01-01 12:00:00", 40, "julian", 1],
])("%s plus %d days in the %s calendar is in month %i", (epoch, count, calendar, month) =>
  expect(placeInYear(epochOf(epoch, calendar) + days(count), calendar).month).toBe(month),
);

test("a record file stays valid after a torn write, and mends", async () => {
  const variables = [
    { name: "a", type: "float64", dims: ["time", "x"] },
    { name: "b", type: "float32", dims: ["time"] },
  ];
  const file = RecordFile.create(path("records.nc"), {
    dimensions: { time: 0, x: 3 },
    attributes: {},
    variables,
  });
  const append = (target, value) =>
    target.append((name) => (name === "a" ? [value, 0, -value] : [value]));
  const stored = async () => [...(await openDataset(file.path)).variables.get("b").read()];
  for (const value of [1, 2, 3]) append(file, value);
  appendFileSync(file.path, "half a record");
  expect(await stored()).toEqual([1, 2, 3]);

  truncateSync(file.path, readFileSync(file.path).length - 20);
  const reopened = new RecordFile(file.path);
  append(reopened, 7);
  expect(await stored()).toEqual([1, 2, 7]);
  reopened.truncate(1);
  expect(await stored()).toEqual([1]);
});

test("a checkpoint comes back exactly, is never replaced by NaN, and shows damage", () => {
  const good = {
    state: { q: Float64Array.of(-0, 5e-324, Math.PI) },
    details: { title: "é\u00a0\r\n☃" },
  };
  writeCheckpoint(path("checkpoint.nc"), good);
  expect(() =>
    writeCheckpoint(path("checkpoint.nc"), { ...good, state: { q: Float64Array.of(Number.NaN) } }),
  ).toThrow(/not finite/);
  expect(readCheckpoint(path("checkpoint.nc"))).toEqual(good);

  const bytes = readFileSync(path("checkpoint.nc"));
  bytes[bytes.length - 1] ^= 1;
  writeFileSync(path("checkpoint.nc"), bytes);
  expect(() => readCheckpoint(path("checkpoint.nc"))).toThrow(/checksum/);
});
