import {
  type FieldSource,
  type Grid,
  InputError,
  type KeyPath,
  type Region,
  toSource,
} from "@rossby/core";
import { formulaSource, type Scope } from "../formula/evaluate.ts";
import type { ReliefReading } from "../gridded/relief.ts";
import { griddedSource } from "../gridded/source.ts";
import type { Dataset } from "../netcdf/dataset.ts";
import { isQuantity, parseQuantity } from "../units.ts";
import type { FieldSpec } from "./keys.ts";

/** Where the fields of a case are read, and on what box they lie. */
export interface FieldContext {
  grid: Grid;
  region?: Region | undefined;
  /** Opens a file, by its name in the case. */
  open(file: string): Promise<Dataset>;
  /** Told of each assumption and repair. */
  notify(notice: string): void;
}

/** What a field is for: its key, its units, and how it is read. */
export interface FieldRole {
  key: KeyPath;
  /** The SI units of the field. */
  units: string;
  /** The time [s] up to which it is needed. Without one, a formula cannot use t. */
  until?: number;
  /** Whether only "positive or not" matters. A file is then reduced to that before it is regridded. */
  mask?: boolean;
  /** Whether a file is a relief, whose land is set aside before it is regridded, and how to read it. */
  relief?: ReliefReading;
  /** The layer that it is for, counted from 1. */
  layer?: number;
  /** Names for formulas, besides those of the box. */
  scope?: Scope;
}

function scopeOf({ grid: { lx, ly, dx, dy }, region }: FieldContext): Scope {
  if (!region) return { lx, ly, dx, dy };
  const [[west, east], [south, north]] = [region.longitude, region.latitude];
  return {
    lx,
    ly,
    dx,
    dy,
    lon: `${west} + ${east - west}*x/lx`,
    lat: `${south} + ${north - south}*y/ly`,
  };
}

async function sourceOf(
  spec: FieldSpec,
  role: FieldRole,
  context: FieldContext,
): Promise<FieldSource> {
  if (typeof spec === "number") return toSource(spec);
  if (typeof spec === "string") {
    if (isQuantity(spec)) return toSource(parseQuantity(spec, role.units));
    if (/\.(nc4?|cdf|[ct]sv)$/i.test(spec)) {
      throw new InputError("looks like the name of a file.", {
        hint: `Write { file: ${spec}, variable: NAME }.`,
      });
    }
    return formulaSource(spec, { ...scopeOf(context), ...role.scope }, role.until !== undefined);
  }
  const dataset = await context.open(spec.file);
  const source = griddedSource(dataset, {
    ...context,
    ...spec,
    layer: spec.layer ?? role.layer,
    timeDependent: role.until !== undefined,
    units: role.units,
    mask: role.mask,
    relief: role.relief,
  });
  // Records that end too early are refused now, not in the middle of the run.
  source.framesAt(role.until ?? 0);
  return source;
}

/** The field that a case gives as a number, a formula or a file. */
export async function resolveField(
  spec: FieldSpec,
  role: FieldRole,
  context: FieldContext,
): Promise<FieldSource> {
  try {
    return await sourceOf(spec, role, context);
  } catch (error) {
    throw error instanceof InputError ? error.at({ key: role.key }) : error;
  }
}
