// From a case to the options of the library.

import { createGrid, type FieldSource, InputError, years } from "@rossby/core";
import { annualMean } from "@rossby/core/internal";
import { type FieldContext, type FieldSpec, resolveField } from "@rossby/io";
import type { Environment } from "@rossby/runner";
import { type OceanOptions, sectorOf } from "../physics.ts";
import type { ThermohalineCase } from "./schema.ts";

/** The times at which a year of records is sampled for its mean. */
const SAMPLES = 1460;

function thicknessOf({
  geometry: { depth },
  layers: { thickness, count },
}: ThermohalineCase): number[] {
  if (thickness && count === undefined) {
    const total = thickness.reduce((sum, each) => sum + each);
    return thickness.map((each) => each * ((depth ?? total) / total));
  }
  if (!thickness && depth && count) return new Array(count).fill(depth / count);
  throw new InputError("needs either thickness, or a count and geometry.depth.", {
    key: ["layers"],
  });
}

/** The forcing is steady: a formula has no t, and a file's records are averaged over a year. */
async function steadyField(
  spec: FieldSpec,
  key: string[],
  units: string,
  context: FieldContext,
): Promise<FieldSource> {
  const role = { key, units, ...(typeof spec === "object" && { until: years(1) }) };
  const source = await resolveField(spec, role, context);
  if (source.variation === "steady") return source;
  context.notify(`${key.join(".")} is the mean of its file's records over a year.`);
  return annualMean(source, SAMPLES);
}

export async function optionsOf(resolved: ThermohalineCase, { open }: Pick<Environment, "open">) {
  const { grid, planet, water, friction, wind, restoring, forcing, mixing } = resolved;
  const { region } = resolved.geometry;
  const layers = {
    thickness: thicknessOf(resolved),
    surfaceGravity: resolved.layers.surfaceGravity,
  };
  const { nx, ny, lx, ly } = sectorOf({ grid, region, layers, planet });
  const notices: string[] = [];
  const context = {
    grid: createGrid({ nx, ny, lx, ly }),
    region,
    open,
    notify: (notice: string) => notices.push(notice),
  };
  const field = (spec: FieldSpec | undefined, key: string, units: string) =>
    spec === undefined ? undefined : steadyField(spec, key.split("."), units, context);
  const dissipation = await field(
    mixing?.energy?.dissipation,
    "mixing.energy.dissipation",
    "W kg-1",
  );
  const options: OceanOptions = {
    ...{ grid, region, layers, planet, water, friction, forcing },
    wind: {
      ...wind,
      stressX: await field(wind?.stressX, "wind.stressX", "N m-2"),
      stressY: await field(wind?.stressY, "wind.stressY", "N m-2"),
    },
    restoring: restoring && {
      timescale: restoring.timescale,
      temperature: await field(restoring.temperature, "restoring.temperature", "1"),
      salinity: await field(restoring.salinity, "restoring.salinity", "1"),
    },
    mixing: { ...mixing, energy: dissipation && { ...mixing?.energy, dissipation } },
  };
  if (mixing && !restoring)
    notices.push("Without restoring the density is uniform, so mixing has no effect.");
  return { options, notices };
}
