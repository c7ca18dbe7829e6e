import { InputError, sample } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { CaseDocument } from "../src/case/document.ts";
import { validate } from "../src/case/validate.ts";
import { csvLine } from "../src/csv.ts";
import { formulaSource } from "../src/formula/evaluate.ts";
import { fieldKey, parseQuantity, quantity, section } from "../src/index.ts";

const point = { x: Float64Array.of(2), y: Float64Array.of(3) };
const evaluate = (formula) =>
  sample(formulaSource(formula, { lx: 10, east: "x + lx" }), point, 5)[0];

describe("a quantity", () => {
  test.each([
    ["5120 km", "m", 5.12e6],
    ["2 hours", "s", 7200],
    ["3 Years", "s", 94_608_000],
    ["4000s", "s", 4000],
    ["12", "m", 12],
    ["1.0D-4 1/s", "s-1", 1e-4],
    ["−1e-7/s", "s-1", -1e-7],
    ["0.864 /day", "s-1", 1e-5],
    ["2 km² s⁻¹", "m2 s-1", 2e6],
    ["2e-11 1/(m s)", "m-1 s-1", 2e-11],
    ["2e-11 /m/s", "m-1 s-1", 2e-11],
    ["1 dyn/cm^2", "N m-2", 0.1],
    ["3 N m**-2", "Pa", 3],
    ["1.025 g/cm3", "kg m-3", 1025],
    ["30 Sv", "m3 s-1", 3e7],
    ["1,5 KM", "m", 1500],
    ["0,125", "m", 0.125],
    ["2×10⁻¹¹ m⁻¹s⁻¹", "m-1 s-1", 2e-11],
    ["10^3 km", "m", 1e6],
    ["1 dyne/centimeter^2", "Nm-2", 0.1],
    ["3 centimetres per second", "ms-1", 0.03],
  ])("%s in %s is %d", (text, units, value) =>
    expect(parseQuantity(text, units) / value).toBeCloseTo(1, 14),
  );

  test.each([
    ["5 days", /cannot be converted to m/],
    ["5 kn", /"kn" is not a known unit/],
    ["1,500 km", /may mark decimals or thousands/],
    ["5 120 km", /not a unit/],
    ["2*10 km", /not a unit/],
    ["1.000.100 m", /not a unit/],
    ["wide", /not a number/],
    ["1 500 km", /not a unit/],
  ])("%s is refused as a length", (text, message) =>
    expect(() => parseQuantity(text, "m")).toThrow(message),
  );
});

describe("a formula", () => {
  test.each([
    ["-x^2", -4],
    ["2^3^2", 512],
    ["MAX(X, Lx)*COS(PI) AND 1", 1],
    ["2**-x*4", 1],
    ["1 - 2 - 3", -4],
    ["12/x/y", 2],
    ["x*t + east", 22],
    ["−x × 1.5 km", -3000],
    ["1 < x < y", 1],
    ["1 < y < x", 0],
    ["not x > y and y == 3", 1],
    ["x > y or 0 and 1", 0],
    ["x > 1 ? 7 : 8", 7],
    ["if(x > y, 1, -1)", -1],
    ["max(x, y, 1) + min(x, y)", 5],
    ["mod(-1, y)", 2],
    ["atan2(y, -y)/pi", 0.75],
    ["log(e) + sech(0)", 2],
  ])("%s is %d", (formula, value) => expect(evaluate(formula)).toBeCloseTo(value, 13));

  test.each([
    ["sine(x)", /unknown function "sine" at character 1.*"sin"/],
    ["2*lz", /unknown name "lz" at character 3.*"lx"/],
    ["2 x", /Write products with \*/],
    ["(x + 1", /expected "\)" but found the end/],
    ["0,5*x", /decimals with a point/],
    ["2*T", /unknown name "T"/],
    [`${"0<(".repeat(40)}x${")<1".repeat(40)}`, /more than 20000 operations/],
    ["x = 1", /Compare with ==/],
    ["cos(x, y)", /takes 1 argument/],
    ["", /expected a value/],
    ["constructor", /unknown name/],
    ["process.exit(1)", /unexpected "\."/],
    ["(".repeat(9000), /levels of nesting/],
    ["x+".repeat(9000), /operations in a row/],
  ])("%# is refused with its place", (formula, message) =>
    expect(() => evaluate(formula)).toThrow(message),
  );

  test("lets no NaN hide inside a comparison", () =>
    expect(evaluate("sqrt(-x) > 1 or 0")).toBeNaN());

  test("fills a grid, whichever axes its parts depend on", () => {
    const points = { x: Float64Array.of(1, 2, 3), y: Float64Array.of(10, 20) };
    const source = formulaSource("x*t + y + t*t");
    const at = source.sampler(points);
    expect([[...at(1)], [...at(2)]]).toEqual([
      [12, 13, 14, 22, 23, 24],
      [16, 18, 20, 26, 28, 30],
    ]);
    expect([...sample(formulaSource("y"), points)]).toEqual([10, 10, 10, 20, 20, 20]);
    expect([source.variation, formulaSource("x").variation]).toEqual(["continuous", "steady"]);
  });

  test("that is a pattern times a function of time has one frame", () => {
    const source = formulaSource("-(x*t)*(y + 1)/(4*t^2)");
    expect([source.framesAt(5)[0].frame, sample(source, point, 5)[0]]).toEqual([
      0,
      expect.closeTo(-0.4, 14),
    ]);
  });

  test("of any tokens gives a number or an input error", () => {
    const token = fc.constantFrom(
      ..."x y t 1 .5 2e3 km ( ) , + - * / ^ < == ? : and not sin max if pi".split(" "),
    );
    const property = fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
      try {
        return typeof evaluate(tokens.join(" ")) === "number";
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });
});

describe("a case document", () => {
  const schema = section({
    grid: section({ nx: z.int(), lx: quantity("m", "positive") }),
    depths: z.array(quantity("m")).optional(),
    wind: fieldKey("N m-2").optional(),
    walls: z.union([z.enum(["no-slip"]), section({ name: z.literal("rough") })]).optional(),
    dyes: z.record(z.string(), section({ rate: z.number() })).optional(),
  });
  function read(text, ...changes) {
    const document = new CaseDocument(text, "gyre.yaml");
    try {
      for (const change of changes) document.set(change);
      return validate(schema, document.value);
    } catch (error) {
      throw document.locate(error);
    }
  }
  const GOOD = "# a comment\ngrid: { nx: 4, lx: 2 km }\ndepths:\n  - 1\n  - 2\nwind: 0\n";

  test("resolves to SI, from YAML or JSON, with changes", () => {
    expect(read('{"grid": {"nx": 4, "lx": 2e-11}}')).toEqual({ grid: { nx: 4, lx: 2e-11 } });
    expect(read(GOOD, "grid.nx=8", "depths[1]=3 km", "depths.0=5", "wind=null")).toEqual({
      grid: { nx: 8, lx: 2000 },
      depths: [5, 3000],
    });
  });

  test("takes keys and choices in any letter case, and keeps the user's own names", () => {
    const text = "Grid: { NX: 4, Lx: 2 }\nwalls: { Name: ROUGH }\nDyes: { Red: { RATE: −1.0D−4 } }";
    expect(read(text, "grid.nx=8", "Wind=Lx")).toEqual({
      grid: { nx: 8, lx: 2 },
      wind: "Lx",
      walls: { name: "rough" },
      dyes: { Red: { rate: -1e-4 } },
    });
    expect(() => read(text.replace("4", "4.5"))).toThrow("gyre.yaml:1:9: grid.nx");
    expect(read(GOOD, "walls=No-Slip", "depths=[0,5,10]")).toMatchObject({
      walls: "no-slip",
      depths: [0, 5, 10],
    });
  });

  test.each([
    ["nx: 4", "nx: 4, NX: 5", "gyre.yaml:2:16: grid.NX: is not a known key"],
    ["2 km", "2,5 km", "gyre.yaml:2:21: the comma in 2,5 may mark decimals"],
    ["\n  - 1\n  - 2", " [1,5, 2,5]", "gyre.yaml:3:11: the comma in 1,5"],
    ["\n  - 1\n  - 2", " [0,02]", "the comma in 0,02"],
    ["  - 2", "\t- 2", "Indent with spaces"],
    ["# a comment", "```yaml", "Remove the ```"],
    ["wind: 0", `wind: ${"[".repeat(9000)}`, "gyre.yaml:6:57: nests more than 50 levels deep"],
    ["nx: 4", "xn: 4", 'gyre.yaml:2:9: grid.xn: is not a known key. Did you mean "nx"?'],
    ["nx: 4, ", "", "gyre.yaml:2:1: grid.nx: is missing."],
    ["nx: 4", "nx: 4.5", "gyre.yaml:2:9: grid.nx: must be a whole number, not 4.5."],
    ["2 km", "-2 km", "gyre.yaml:2:16: grid.lx: must be a positive number, not -2000."],
    ["- 2", "- 2 days", 'gyre.yaml:5:5: depths[1]: "2 days" cannot be converted to m.'],
    [
      "wind: 0",
      "wind: { file: a.nc, varaible: b }",
      'gyre.yaml:6:21: wind.varaible: is not a known key. Did you mean "variable"?',
    ],
    [
      "wind: 0",
      "wind: [1]",
      "gyre.yaml:6:1: wind: must be a number, a formula, or { file, variable }.",
    ],
    ["wind: 0", "grid: 0", "gyre.yaml:6:1: not valid YAML"],
  ])("places the mistake %s → %s", (right, wrong, message) =>
    expect(() => read(GOOD.replace(right, wrong))).toThrow(message),
  );

  test("blames a change, not the file, for the change's mistake", () => {
    expect(() => read(GOOD, "grid.nx=many")).toThrow("--set grid.nx=many: grid.nx: must be");
    expect(() => read(GOOD, "grid.nx")).toThrow("must have the form key.path=value");
    expect(() => read(GOOD, "__proto__.polluted=1")).toThrow(InputError);
    expect({}.polluted).toBeUndefined();
  });
});

test("text is the same in every common encoding", () => {
  const text = "lx: 5 km² – é\n";
  const windows = text.replace("\n", "\r\n");
  const utf16 = Buffer.from(`\ufeff${windows}`, "utf16le");
  const forms = [
    Buffer.from(`\ufeff${windows}`),
    utf16,
    Buffer.from(utf16).swap16(),
    utf16.subarray(2),
    Buffer.from(text.replace("–", "\x96"), "latin1"),
  ];
  expect(forms.map(decodeText)).toEqual(forms.map(() => text));
});

test("CSV keeps text as text, and numbers in full", () => {
  expect(csvLine(["=1+1", "a,b", -0.1 - 0.2])).toBe(`"'=1+1","a,b",-0.30000000000000004\n`);
});
