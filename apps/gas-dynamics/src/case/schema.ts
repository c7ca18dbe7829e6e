import { SONIC_RULES } from "@rossby/advection/internal";
import { fieldKey, quantity, section } from "@rossby/io";
import { namedKey, optional } from "@rossby/io/internal";
import { runKeys } from "@rossby/runner";
import { gridKeys, stretchKey, timeKey } from "@rossby/runner/internal";
import * as z from "zod";
import { BOUNDARY_NAMES } from "../boundaries.ts";

const gasKeys = {
  density: fieldKey("kg m-3").describe("ρ."),
  u: optional(fieldKey("m s-1"), "The velocity along x.", 0),
  v: optional(fieldKey("m s-1"), "The velocity along y.", 0),
  pressure: fieldKey("Pa").describe("p."),
};

const kind = z.enum(BOUNDARY_NAMES, { error: "Periodic sides are given by grid.periodic." });
const kindError = {
  error: "must be wall, open or prescribed. Periodic sides are given by grid.periodic.",
};
const outside = (units: string, name: string) =>
  optional(
    fieldKey(units),
    `${name} of the gas outside, which may vary in time.`,
    "the initial one there",
  );
const sideKey = optional(
  z.union(
    [
      kind,
      section({
        name: kind.describe("The condition."),
        wall: optional(fieldKey("1"), "True along any part of the side that is a wall."),
        density: outside("kg m-3", "ρ"),
        u: outside("m s-1", "u"),
        v: outside("m s-1", "v"),
        pressure: outside("Pa", "p"),
      }),
    ],
    kindError,
  ),
  "The condition on this side.",
  "that of `boundaries.name`",
);

const boundariesKey = z.union(
  [
    kind,
    section({
      name: optional(kind, "The condition on the sides that are not named.", "`wall`"),
      west: sideKey,
      east: sideKey,
      south: sideKey,
      north: sideKey,
    }),
  ],
  kindError,
);

const place = quantity("m");
const probeKey = z
  .union([z.tuple([place, place]), z.tuple([place]), place], {
    error: "must be [x, y], or x in one dimension.",
  })
  .transform((given): [number, number] => {
    const [x, y = 0] = [given].flat();
    return [x, y];
  });

const schemeKey = namedKey(
  section({
    name: z.enum(["cabaret"]).default("cabaret").describe("The one scheme."),
    limiter: z.boolean().default(true).describe("`false` suits only smooth flows."),
    sonic: z
      .enum(SONIC_RULES)
      .default("riemann")
      .describe("What a face takes where u + c or u − c changes sign."),
  }),
);

export const gasSchema = section({
  model: z
    .literal("gas-dynamics")
    .describe("The Euler equations of an ideal gas, in one or two dimensions."),
  grid: section({
    ...z.object(gridKeys).partial().shape,
    stretch: stretchKey,
    periodic: optional(z.enum(["x", "y", "xy"]), "The directions that have no sides."),
  }).describe(
    "The box and its cells. Without `ny`, the flow has one dimension. In formulas, `dx` and `dy` are the mean widths.",
  ),
  gas: section({
    gamma: quantity("1", "positive").default(1.4).describe("The ratio of the specific heats."),
    referencePressure: optional(
      quantity("Pa"),
      "What `pressure_anomaly` is counted from.",
      "the first mean",
    ),
  })
    .prefault({})
    .describe("The gas."),
  initial: section(gasKeys).describe("The first state."),
  boundaries: optional(boundariesKey, "The condition on all sides, or on each.", "`wall`"),
  scheme: schemeKey.prefault("cabaret").describe("The scheme's options."),
  ...runKeys,
  probes: optional(
    z.array(probeKey),
    "Places whose last values go into `summary.json`. In one dimension, x alone will do.",
  ),
  time: timeKey({
    cfl: optional(
      quantity("1", "positive"),
      "The largest (|u| + c)/dx or (|v| + c)/dy, times an adaptive step. Up to 1, or ½ in two dimensions.",
      "0.45, or 0.3 in two dimensions",
    ),
  }),
});

export type GasCase = z.output<typeof gasSchema>;
