// The keys that describe a stratified column and the waves to try on it, for any model.
import { blaming, InputError, type KeyPath } from "@rossby/core";
import { parseQuantity, quantity, section } from "@rossby/io";
import {
  type FileProfile,
  fileKeys,
  formulaIn,
  isQuantity,
  optional,
  readProfile,
} from "@rossby/io/internal";
import { type Column, type Measurements, measuredColumn, type Profile } from "@rossby/vertical";
import { GRAVITY, SEA_WATER } from "@rossby/vertical/internal";
import * as z from "zod";
import type { Environment } from "./definition.ts";

const profileKey = (units: string) =>
  z
    .union(
      [
        z.number(),
        z.string(),
        section({
          ...fileKeys,
          coordinate: optional(
            z.string(),
            "The height, depth or pressure that it is given against.",
            "known by its name, its units or its `positive`",
          ),
        }),
      ],
      { error: "must be a number, a formula in z, or { file, variable }." },
    )
    .meta({ form: "profile", field: units });

export const columnKey = section({
  height: optional(
    quantity("m", "positive"),
    "From the bottom, where z is 0, to the top.",
    "the reach of the file that gives the stratification",
  ),
  n2: optional(profileKey("s-2"), "N². Give this or `density`."),
  density: optional(profileKey("kg m-3"), "Potential density, with or without its 1000."),
  u: optional(profileKey("m s-1"), "The eastward flow.", 0),
  referenceDensity: optional(quantity("kg m-3", "positive"), "ρ0 in N² = −(g/ρ0) ∂ρ/∂z.", 1025),
  minimumN2: optional(
    quantity("s-2", "positive"),
    "Measured N², and that of a density's formula, is raised to this.",
    "(mean N)²/1000, for measurements",
  ),
});

type ColumnCase = z.output<typeof columnKey>;

const wavenumber = quantity("m-1");
const wavenumbers = z.union(
  [
    z.array(wavenumber).min(1),
    section({
      from: wavenumber.describe("The first."),
      to: wavenumber.describe("The last."),
      count: z.int().min(1).describe("How many, evenly spaced."),
    }),
    wavenumber.transform((one) => [one]),
  ],
  { error: "must be a list, or { from, to, count }." },
);

/** The keys under `wavenumbers` that every model has. */
export const wavenumberKeys = {
  k: optional(
    wavenumbers,
    "Eastward wavenumbers, in radians over a length.",
    "those of the box; in a column, up to 3 over the first radius",
  ),
  l: optional(
    wavenumbers,
    "Northward ones. In a channel, those of sin(l y).",
    "those of the box; in a column, up to half of k's reach, or 0 if k is given",
  ),
};

const UNITS = { n2: "s-2", density: "kg m-3", u: "m s-1" };
type Name = keyof typeof UNITS;
const NAMES = Object.keys(UNITS) as Name[];

export interface ColumnContext extends Pick<Environment, "open"> {
  notify(notice: string): void;
  /** Where the column stands in the case. Default: under `column`. */
  key?: KeyPath;
}

async function filesOf(
  given: ColumnCase,
  { open, notify }: ColumnContext,
): Promise<Partial<Record<Name, FileProfile>>> {
  const files: Partial<Record<Name, FileProfile>> = {};
  const weight = GRAVITY * (given.referenceDensity ?? SEA_WATER);
  for (const name of NAMES) {
    const spec = given[name];
    if (typeof spec !== "object") continue;
    try {
      files[name] = readProfile(await open(spec.file, "columns"), {
        ...spec,
        units: UNITS[name],
        weight,
        notify,
      });
    } catch (error) {
      throw error instanceof InputError ? error.at({ key: ["column", name] }) : error;
    }
  }
  return files;
}

/** The column reaches as far as its stratification was measured. */
function heightOf({ n2, density, u }: Partial<Record<Name, FileProfile>>): number {
  const { distances, values } = n2 ?? density ?? u ?? {};
  const height = distances?.reduce(
    (most, each, n) => (Number.isFinite(each + Number(values?.[n])) ? Math.max(most, each) : most),
    0,
  );
  if (height) return height;
  throw new InputError(
    distances ? "is missing, and the file has no levels to give it." : "is missing.",
    { key: ["column", "height"] },
  );
}

function profileOf(spec: number | string, units: string, height: number): Profile {
  if (typeof spec === "number") return spec;
  if (isQuantity(spec)) return parseQuantity(spec, units);
  if (/\.(nc4?|cdf|[ct]sv)$/i.test(spec))
    throw new InputError("looks like the name of a file.", {
      hint: `Write { file: ${spec}, variable: NAME }.`,
    });
  const formula = formulaIn(spec, ["z", "depth", "height"]);
  return (z) => formula([z, height - z, height]);
}

async function resolveColumn(given: ColumnCase, context: ColumnContext): Promise<Column> {
  const said = new Set<string>();
  const files = await filesOf(given, { ...context, notify: (notice) => said.add(notice) });
  const height = given.height ?? heightOf(files);
  const profiles = NAMES.map((name): [Name, Profile | Measurements | undefined] => {
    const [spec, file] = [given[name], files[name]];
    if (file)
      return [
        name,
        { ...file, z: file.distances.map((each) => (file.from === "top" ? height - each : each)) },
      ];
    if (spec === undefined || typeof spec === "object") return [name, undefined];
    return [name, blaming(["column", name], () => profileOf(spec, UNITS[name], height))];
  });
  const { referenceDensity, minimumN2 } = given;
  const { column, notices } = measuredColumn({
    height,
    referenceDensity,
    minimumN2,
    ...Object.fromEntries(profiles),
  });
  for (const notice of [...said, ...notices]) context.notify(notice);
  return column;
}

/** Reads and repairs the profiles of a column. */
export async function columnOf(given: ColumnCase, context: ColumnContext): Promise<Column> {
  try {
    return await resolveColumn(given, context);
  } catch (error) {
    if (!(error instanceof InputError && error.key && context.key)) throw error;
    throw new InputError(error.problem, { ...error, key: [...context.key, ...error.key.slice(1)] });
  }
}
