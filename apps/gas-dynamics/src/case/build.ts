import { CabaretGas, cabaretResolution } from "@rossby/advection/internal";
import { formatLength, formatNumber, type Grid, type KeyPath } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type FieldContext, type FieldSpec, resolveField } from "@rossby/io";
import { type Environment, type Fact, requireUnchanged, type Setup } from "@rossby/runner";
import { effortFacts, stretchedGridOf } from "@rossby/runner/internal";
import type { Boundaries } from "../boundaries.ts";
import { countsOf, edgesOf, type GasGridOptions, widthsOf } from "../grid.ts";
import { type GasModel, gasModel } from "../model.ts";
import type { GasCase } from "./schema.ts";

const UNITS: Record<string, string> = {
  density: "kg m-3",
  u: "m s-1",
  v: "m s-1",
  pressure: "Pa",
  wall: "1",
};
/** The error |ωτ/C − kh|/π at which Karabasov and Goloviznin (2007) count a wave as resolved. */
const PHASE_ERROR = 1e-3;

/** The box as formulas and files see it: dx and dy are the mean widths. */
function boxOf(grid: GasGridOptions): Grid {
  const [nx, ny] = countsOf(grid);
  CabaretGas.requireRoom(nx, ny, 4);
  const { x, y } = edgesOf(grid);
  return { nx, ny, lx: x[nx], ly: y[ny], dx: x[nx] / nx, dy: y[ny] / ny };
}

async function fieldsOf(
  specs: Record<string, FieldSpec | undefined>,
  key: KeyPath,
  context: FieldContext,
  until?: number,
) {
  const entries = [];
  for (const [name, spec] of Object.entries(specs)) {
    const role = {
      key: [...key, name],
      units: UNITS[name],
      ...(until === undefined ? { scope: { t: 0 } } : { until }),
    };
    if (spec !== undefined) entries.push([name, await resolveField(spec, role, context)] as const);
  }
  return Object.fromEntries(entries);
}

async function boundariesOf(
  { boundaries = {}, time }: GasCase,
  context: FieldContext,
): Promise<Boundaries> {
  if (typeof boundaries === "string") return boundaries;
  const sides = Object.entries(boundaries).map(async ([side, boundary]) => {
    if (typeof boundary !== "object") return [side, boundary];
    const { name, ...specs } = boundary;
    return [side, { name, ...(await fieldsOf(specs, ["boundaries", side], context, time.end)) }];
  });
  return Object.fromEntries(await Promise.all(sides));
}

function factsOf(model: GasModel, { time }: GasCase): Fact[] {
  const axes = model.centres.y.length > 1 ? [model.edges.x, model.edges.y] : [model.edges.x];
  const [lengths, counts] = [
    axes.map((edges) => edges[edges.length - 1]),
    axes.map(({ length }) => length - 1),
  ];
  const widths = axes.map((edges) => boundsOf(widthsOf(edges)));
  const spans = widths.map((bounds) => [...new Set(bounds.map(formatLength))].join(" to "));
  const courant = Math.min(model.cfl * (time.step ? time.step / model.stableStep() : 1), 1);
  const resolution = cabaretResolution(courant, PHASE_ERROR);
  const mach = model.diagnose().max_mach;
  return [
    { name: "box", label: "Box", value: lengths, text: lengths.map(formatLength).join(" × ") },
    { name: "cells", label: "Cells", value: counts, text: counts.join(" × ") },
    {
      name: "spacing",
      label: "Cell size",
      value: widths.map(([least]) => least),
      text: spans.join(" × "),
    },
    {
      name: "mach",
      label: "Largest Mach number at the start",
      value: mach,
      text: formatNumber(mach),
    },
    {
      name: "cellsPerWavelength",
      label: "Shortest resolved wave",
      value: resolution,
      text: `${formatNumber(resolution, 2)} cells, at a Courant number of ${formatNumber(courant, 2)}`,
    },
    ...effortFacts(model.stableStep(), model.bytes, model.threads),
  ];
}

export async function buildCase(
  resolved: GasCase,
  { open, threads }: Environment,
): Promise<Omit<Setup, "model"> & { model: GasModel }> {
  const notices: string[] = [];
  const grid = stretchedGridOf(resolved.grid);
  const context: FieldContext = {
    grid: boxOf(grid),
    open,
    notify: (notice) => notices.push(notice),
  };
  const { gas, scheme, time, precision } = resolved;
  const model = gasModel({
    grid,
    gas,
    initial: await fieldsOf(resolved.initial, ["initial"], context),
    boundaries: await boundariesOf(resolved, context),
    scheme: { limiter: scheme.limiter, sonic: scheme.sonic },
    cfl: time.cfl,
    precision,
    threads,
  });
  Object.assign(model, { notices: [...notices, ...model.notices] });
  return { model, facts: factsOf(model, resolved), results: {} };
}

export const checkResume = (before: GasCase, after: GasCase): void =>
  requireUnchanged(before, after, ({ grid, gas, initial }) => ({ grid, gas, initial }));
