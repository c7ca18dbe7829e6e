// The key `grid.stretch`, for any model whose cells may be uneven.
import { blaming, type Spacing, type StretchedGrid } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { formulaIn, optional } from "@rossby/io/internal";
import * as z from "zod";

const block = section({
  length: quantity("m", "positive").describe("Of the block."),
  cells: z.int().min(1).describe("In the block."),
  growth: optional(quantity("1", "positive"), "The width of each cell over that of the last.", 1),
});

const wrong = {
  error:
    "must be a formula in s, or a list of blocks like { length: 2, cells: 50 } or of the places of the faces.",
};
const spacing = z
  .array(z.union([quantity("m"), block], wrong), wrong)
  .min(1)
  .refine((items) => items.every((item) => typeof item === typeof items[0]), wrong)
  .transform((items) => items as Spacing);

const axisKey = (axis: string) =>
  optional(
    z.union([z.string(), spacing], wrong),
    `A formula that rises with the share s of the cells, from 0 to 1. Or, in place of \`n${axis}\` and \`l${axis}\`, the places of the faces from 0, or blocks that follow each other.`,
    "even cells",
  );

export const stretchKey = optional(section({ x: axisKey("x"), y: axisKey("y") }), "Uneven cells.");

/** The library's form of a `grid` that has a `stretchKey`. */
export function stretchedGridOf<Grid extends { stretch?: z.output<typeof stretchKey> }>({
  stretch = {},
  ...grid
}: Grid): Omit<Grid, "stretch"> & Pick<StretchedGrid, "stretch"> {
  const [x, y] = (["x", "y"] as const).map((axis) => {
    const given = stretch[axis];
    if (typeof given !== "string") return given;
    const formula = blaming(["grid", "stretch", axis], () => formulaIn(given, ["s"]));
    return (share: number) => formula([share]);
  });
  return { ...grid, stretch: { x, y } };
}
