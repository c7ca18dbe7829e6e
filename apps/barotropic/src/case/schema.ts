import { fieldKey, quantity, section } from "@rossby/io";
import { optional, switchKey } from "@rossby/io/internal";
import { runKeys, steadyKeys } from "@rossby/runner";
import {
  boxKey,
  float64Key,
  frictionKeys,
  gradeChoices,
  gridKeys,
  lengthsKey,
  lineKey,
  meshKeys,
  outlineKeys,
  outputKey,
  planetKey,
  reliefKeys,
  statisticsStartKey,
  stressKeys,
  stretchKey,
} from "@rossby/runner/internal";
import * as z from "zod";
import { schemeKey } from "./scheme.ts";

const length = quantity("m", "positive");
const wall = z.enum(["no-slip", "free-slip"]);
const velocity = section({
  u: optional(fieldKey("m s-1"), "The eastward velocity.", 0),
  v: optional(fieldKey("m s-1"), "The northward velocity.", 0),
});

const geometryKey = section({
  ...outlineKeys,
  cylinder: optional(
    section({
      centre: lengthsKey.describe("Its x and y."),
      diameter: length.describe("Across it."),
    }),
    "A body in a box, with curved blocks round it and cells of `mesh.size` on it.",
  ),
  step: optional(
    section({ at: length.describe("Its x."), height: length.describe("Its extent in y.") }),
    "A step in a box's southern wall, with blocks past it and cells of `mesh.size` there.",
  ),
  depth: optional(fieldKey("m"), "H, in place of `layers.thickness`.", "the relief's, or else 1 m"),
  relief: optional(
    section({
      ...reliefKeys,
      coastDepth: length.default(50).describe("Shallower water is land, as missing values are."),
      deepest: optional(length, "The depth is cut off here."),
    }),
    "A region's coast and depth from a file such as ETOPO or GEBCO.",
  ),
});

const boundaryKey = z
  .union([z.enum([...wall.options, "outflow", "neumann-outflow"]), velocity], {
    error: "must be no-slip, free-slip, outflow, neumann-outflow, or a velocity { u, v }.",
  })
  .describe("A wall, an outflow, or a velocity, which may vary in time.");

const forcesKey = section({
  on: z.string().describe("The tag of the body's edges."),
  speed: quantity("m s-1", "positive").describe("The flow's typical speed."),
  length: length.describe("The body's size."),
});

const steadyKey = section({
  method: optional(z.enum(["newton", "picard"]), "The iteration.", "`newton`"),
  relaxation: optional(
    quantity("1", "positive"),
    "The share of each of Picard's corrections that is taken.",
    0.7,
  ),
  tolerance: optional(
    quantity("1", "positive"),
    "Of the last correction, beside the largest speed.",
    1e-8,
  ),
});

export const barotropicSchema = section({
  model: z
    .literal("barotropic")
    .describe("Depth-averaged velocity and pressure in time, by finite elements."),
  ...runKeys,
  precision: float64Key,
  grid: optional(
    section({ ...z.object(gridKeys).partial().shape, stretch: stretchKey }),
    "A box. With `nx` and `ny` it has rectangles, and with its sides alone triangles.",
  ),
  geometry: optional(geometryKey, "The coast and the depth."),
  mesh: optional(
    section({
      ...meshKeys,
      grade: optional(
        z.union(gradeChoices, { error: "must be the size on western walls, or { size, walls }." }),
        "The size of the triangles on western walls, or on others.",
      ),
    }),
    "The cells.",
  ),
  layers: optional(
    section({ thickness: z.array(length).min(1).max(1).describe("`[H]`.") }),
    "The one layer, over a flat floor.",
  ),
  planet: planetKey.optional().meta({ otherwise: "the region's, or else no rotation" }),
  wind: optional(
    section({
      ...stressKeys,
      annualMean: optional(
        z.boolean(),
        "Whether a file's records are averaged over a year, as they are in a steady solve.",
        false,
      ),
    }),
    "The wind.",
  ),
  friction: section({
    viscosity: quantity("m2 s-1", "positive").describe("Lateral, Laplacian viscosity."),
    bottomDrag: frictionKeys.bottomDrag.default(0),
    walls: wall.default("free-slip").describe("Where `boundaries` is silent."),
  }).describe("Drag, viscosity and the walls."),
  boundaries: optional(
    z.record(z.string(), boundaryKey),
    "Conditions by the tags of the mesh's edges, such as `west` or `island`.",
  ),
  nonlinear: optional(z.boolean(), "`false` leaves out u·∇u.", true),
  initial: optional(
    velocity,
    "The first flow. It is fitted to the boundary, and loses its divergence.",
    "rest",
  ),
  scheme: schemeKey,
  forces: optional(forcesKey, "Adds the diagnostics `drag` and `lift`, as 2F/(ρ H speed² length)."),
  reattachment: optional(
    section({ section: lineKey.describe("The line, which may lie on a wall.") }),
    "Adds `reattachment_length`: how far along a line its longest stretch of backward flow ends.",
  ),
  statistics: optional(
    switchKey(section({ start: statisticsStartKey })),
    "Means, the period and spectra, from every step.",
    false,
  ),
  steady: optional(steadyKey, "How `rossby steady` solves."),
  ...steadyKeys,
  output: outputKey({
    window: optional(boxKey, "The part that maps show.", "all"),
    vtu: optional(
      z.enum(["last", "all"]),
      "The records to write for ParaView. `all` adds `fields.pvd`.",
      "`last`",
    ),
  }),
});

export type BarotropicCase = z.output<typeof barotropicSchema>;
