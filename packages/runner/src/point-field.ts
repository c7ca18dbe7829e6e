// A field of a case, at any place in its basin.

import {
  blaming,
  createGrid,
  type FieldSource,
  InputError,
  type KeyPath,
  type PointSource,
  pointsOf,
  sample,
} from "@rossby/core";
import { annualMean, cubicAt, toPointSource } from "@rossby/core/internal";
import {
  type FieldContext,
  type FieldRole,
  type FieldSpec,
  parseQuantity,
  resolveField,
} from "@rossby/io";
import { formulaIn, isQuantity } from "@rossby/io/internal";
import type { Outline } from "./outline-keys.ts";

/** A file is regridded to this many cells along the box's longer side. */
const CELLS = 384;
/** The times at which a year's records are averaged. */
const SAMPLES = 24;

export interface PointContext extends Pick<FieldContext, "open" | "notify"> {
  basin: Pick<Outline, "box" | "region" | "unproject">;
  /** The case's unit of length [m]. Default: 1. */
  unit?: number;
}

export interface PointRole extends Pick<FieldRole, "key" | "units" | "until"> {
  /** Whether a file's records are averaged over a year. */
  mean?: boolean | undefined;
}

function meanOverYear(
  source: FieldSource,
  points: ReturnType<typeof pointsOf>,
  key: KeyPath,
): Float64Array {
  try {
    return sample(annualMean(source, SAMPLES), points);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError("has records that span less than a year, so they have no annual mean.", {
      key,
      hint: "Choose one with record: 1.",
    });
  }
}

async function fromFile(
  spec: FieldSpec,
  role: PointRole,
  { basin: { box, region }, unit = 1, ...context }: PointContext,
): Promise<PointSource> {
  const [nx, ny] = [box.lx, box.ly].map((side) =>
    Math.max(Math.round((CELLS * side) / Math.max(box.lx, box.ly)), 8),
  );
  const grid = createGrid({ nx, ny, lx: box.lx * unit, ly: box.ly * unit });
  const source = await resolveField(
    spec,
    { ...role, ...(role.mean && { until: 0 }) },
    { ...context, grid, region },
  );
  const points = pointsOf(grid, "vertex");
  const smooth = (values: Float64Array) => (x: number, y: number) =>
    cubicAt((ny * (y - box.south)) / box.ly, ny, (j) =>
      cubicAt((nx * (x - box.west)) / box.lx, nx, (i) => values[j * (nx + 1) + i]),
    );
  if (source.variation === "steady") return toPointSource(smooth(sample(source, points)));
  if (!role.mean) {
    const valuesOf = source.sampler(points);
    return {
      variation: source.variation,
      framesAt: (time) => source.framesAt(time),
      frame: (frame) => smooth(valuesOf(frame).slice()),
    };
  }
  context.notify(`${role.key.join(".")} is the mean of its records over a year.`);
  return toPointSource(smooth(meanOverYear(source, points, role.key)));
}

function fromFormula(
  text: string,
  { units, until }: PointRole,
  { box: { lx, ly }, unproject }: PointContext["basin"],
): PointSource {
  if (isQuantity(text)) return toPointSource(parseQuantity(text, units));
  const timed = until !== undefined && /\bt\b/.test(text);
  const formula = formulaIn(text, [
    "x",
    "y",
    "lx",
    "ly",
    ...(unproject ? ["lon", "lat"] : []),
    ...(timed ? ["t"] : []),
  ]);
  const valueAt = (x: number, y: number, t: number) =>
    formula([x, y, lx, ly, ...(unproject?.(x, y) ?? []), t]);
  return toPointSource(timed ? valueAt : (x, y) => valueAt(x, y, 0));
}

/** A number, a formula or a file. Without the role's `until`, it cannot vary in time. */
export async function pointField(
  spec: FieldSpec,
  role: PointRole,
  context: PointContext,
): Promise<PointSource> {
  const isFile = typeof spec === "object" || /\.(nc4?|cdf|[ct]sv)$/i.test(String(spec));
  return isFile
    ? fromFile(spec, role, context)
    : blaming(role.key, () => fromFormula(String(spec), role, context.basin));
}
