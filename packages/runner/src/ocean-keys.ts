// The keys of the walls, the wind and the tracers, for any ocean.
import { SEA_WATER_DENSITY } from "@rossby/core";
import {
  type FieldContext,
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import * as z from "zod";

const slipChoices = [
  z.enum(["free-slip", "no-slip"], { error: "Partial slip is { slipLength: 50 km }." }),
  section({ slipLength: quantity("m", "nonNegative") }),
] as const;
const slipError = { error: "must be free-slip, no-slip, or { slipLength } for partial slip." };
const sideSlip = z.union(slipChoices, slipError).optional();
export const wallsKey = z.union(
  [...slipChoices, section({ west: sideSlip, east: sideSlip, south: sideSlip, north: sideSlip })],
  slipError,
);

export const windKeys = {
  stressX: fieldKey.optional(),
  stressY: fieldKey.optional(),
  curl: fieldKey.optional(),
  ekmanPumping: fieldKey.optional(),
};

export const windKey = section({
  ...windKeys,
  density: quantity("kg m-3", "positive").default(SEA_WATER_DENSITY),
  scale: quantity("1").default(1),
});

/** The wind of a case, with its fields ready for use up to a time [s]. */
export async function windFrom(
  given: z.output<typeof windKey>,
  until: number,
  context: FieldContext,
) {
  const field = async (name: keyof typeof windKeys, units: string) => {
    const spec = given[name];
    return spec === undefined
      ? undefined
      : resolveField(spec, { key: ["wind", name], units, until }, context);
  };
  return {
    stressX: await field("stressX", "N m-2"),
    stressY: await field("stressY", "N m-2"),
    curl: await field("curl", "N m-3"),
    ekmanPumping: await field("ekmanPumping", "m s-1"),
    density: given.density,
    scale: given.scale,
  };
}

/** The keys of a tracer that are not fields. */
export const tracerKeys = {
  diffusivity: quantity("m2 s-1", "nonNegative").default(0),
  decay: quantity("s-1", "nonNegative").default(0),
  units: z
    .union([z.string(), z.literal(1).transform(String)], { error: "must be text, such as kg m-3." })
    .default("1"),
};

/** A tracer's units may be any text, so a source like 0.1 /day leaves them out. A file has them. */
export const tracerSourceRole = (
  name: string,
  units: string,
  spec: FieldSpec,
  until: number,
): FieldRole => ({
  key: ["tracers", name, "source"],
  units: typeof spec === "object" && units !== "1" ? `${units} s-1` : "s-1",
  until,
});
