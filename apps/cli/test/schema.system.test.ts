// The JSON Schema and the case reference, against an independent validator and the files in docs.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { CaseDocument, withValue } from "@rossby/io/internal";
import { caseJsonSchema, caseReference, validateCase } from "@rossby/runner/internal";
import { describe, expect, test } from "vitest";
import { samplesOf } from "../../../tooling/checks/samples.mjs";
import { available, ROOT } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";
import { rossby } from "./support.ts";

const Ajv = createRequire(join(ROOT, "tooling/package.json"))("ajv");
const SHARED = join(ROOT, "../shared/cases");

const schema = caseJsonSchema(MODELS);
// In strict mode it refuses a schema with a keyword that the standard lacks.
const validator = new Ajv({ strict: true, allowUnionTypes: true }).compile(schema);
const errorsOf = (value) => (validator(value) ? [] : validator.errors);
const parse = (text) => new CaseDocument(text, "case").value;
const resolve = (value) =>
  validateCase(MODELS.find(({ name }) => name === value.model).schema, value);
const CASES = new Map(
  MODELS.flatMap(({ cases }) => cases.map(({ name, text }) => [name, parse(text)])),
);

test.each([
  ["case.schema.json", []],
  ["case-reference.md", ["--markdown"]],
])("docs/%s is current: `npm run schema` writes it", async (file, flags) => {
  const { stdout } = await rossby(ROOT, "schema", ...flags);
  expect(readFileSync(join(ROOT, "docs", file), "utf8") === stdout).toBe(true);
});

test("every key has a description, and a row in the reference", () => {
  const keys = [];
  (function visit(node, path) {
    for (const [name, child] of Object.entries(node)) {
      if (child === null || typeof child !== "object" || name === "default") continue;
      if (path.at(-1) === "properties" && !child.$ref && name !== "$schema")
        keys.push({ name, path: [...path, name].join("/"), description: child.description });
      visit(child, [...path, name]);
    }
  })(schema.definitions, []);
  const page = caseReference(MODELS);
  expect(keys.length).toBeGreaterThan(800);
  expect(keys.filter(({ description }) => !description)).toEqual([]);
  expect(
    keys.filter(({ name }) => name !== "model" && !new RegExp(`[\`. ]${name}[\` ]`).test(page)),
  ).toEqual([]);
});

test("a key shows its units and its default", () => {
  const { density } = schema.definitions["model-layered"].properties.wind.properties;
  expect(density).toMatchObject({
    description: "ρ0, of the water. Units: kg m⁻³. Default: `1025`.",
    default: 1025,
  });
});

describe("the validator accepts", () => {
  test.each([...CASES])("%s, as it is written and as it is stored", (_, value) => {
    expect(errorsOf(value)).toEqual([]);
    expect(errorsOf(JSON.parse(JSON.stringify(resolve(value))))).toEqual([]);
  });

  test("the cases in the docs", () => {
    const samples = readdirSync(join(ROOT, "docs"))
      .filter((name) => name.endsWith(".md"))
      .flatMap((name) => samplesOf(`docs/${name}`))
      .filter(({ language }) => language === "yaml");
    expect(samples.length).toBeGreaterThan(15);
    for (const { name, code } of samples) expect(errorsOf(parse(code)), name).toEqual([]);
  });

  test.runIf(available("the shared cases", existsSync(SHARED)))(
    "the shared cases, as the models do",
    () => {
      for (const name of readdirSync(SHARED)) {
        const value = parse(readFileSync(join(SHARED, name), "utf8"));
        expect(errorsOf(value), name).toEqual([]);
        expect(resolve(value).model).toBe(value.model);
      }
    },
  );

  test("a case that names its schema, as its model does", () => {
    const value = { $schema: "case.schema.json", ...CASES.get("munk") };
    expect(errorsOf(value)).toEqual([]);
    expect(resolve(value)).toEqual(resolve(CASES.get("munk")));
  });
});

test.each([
  ["munk", "friction.viscocity", 300],
  ["munk", "friction.viscosity", -300],
  ["munk", "friction.walls", "noslip"],
  ["munk", "grid.nx", 12.5],
  ["munk", "grid.lx", "wide"],
  ["munk", "grid.lx", 0],
  ["munk", "time.end", null],
  ["munk", "layers.thickness", 1000],
  ["munk", "scheme", "upwind7"],
  ["munk", "scheme", { name: "dg", oder: 3 }],
  ["munk", "wind.stressX", { file: "wind.nc" }],
  ["munk", "probes", [[1, 2, 3]]],
  ["munk", "probes", [{ lon: 1, lat: 2 }]],
  ["munk", "sweep", { members: 0 }],
  ["munk", "column", { height: 1 }],
  ["eady", "precision", "float32"],
  ["sod", "initial.pressure", null],
  ["coupled-default", "ocean.mixedLayer.depth", 100],
  ["rossby-haurwitz", "probes", [[10, 20]]],
])("the validator and the model both refuse %s with %s: %j", (name, key, value) => {
  const changed = withValue(CASES.get(name), key.split("."), value);
  expect(validator(changed)).toBe(false);
  expect(() => resolve(changed)).toThrow(key.split(".")[0]);
});

test("the validator refuses a case with no model, or an unknown one", () => {
  for (const model of [undefined, "layers"])
    expect(validator({ ...CASES.get("munk"), model })).toBe(false);
});

test("rossby schema takes one model, and suggests its name", async () => {
  const { stdout } = await rossby(ROOT, "schema", "sphere");
  expect(JSON.parse(stdout).properties.model.enum).toEqual(["sphere"]);
  expect(await rossby(ROOT, "schema", "spere")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("sphere"),
  });
});
