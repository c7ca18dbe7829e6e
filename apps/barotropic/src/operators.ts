// The matrices that do not depend on the flow. All are weighted by the depth H.

import { formatNumber, InputError } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { Samples, TaylorHood } from "@rossby/fem";
import type { SparseMatrix } from "@rossby/linalg";
import type { FlowOptions } from "./options.ts";

/** The mesh's box, as [west, east] and [south, north]. */
export const extentOf = ({ cells: { nodes } }: TaylorHood) =>
  [0, 1].map((axis) => boundsOf(nodes.filter((_, n) => n % 2 === axis)));

/** Gives the result of its first call ever after. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** H at the nodes [m]. It is linear in a cell whose quadratic would come near zero. */
export function depthOf(
  { quadratic, cells }: TaylorHood,
  depth: FlowOptions["depth"] = 1,
): Float64Array {
  const { edges, pointCount, edgeCount } = cells.mesh;
  const values = quadratic.interpolate(typeof depth === "number" ? () => depth : depth);
  const dry = values.findIndex((value) => !(value > 0 && Number.isFinite(value)));
  if (dry >= 0) {
    const place = [0, 1].map((axis) => formatNumber(cells.nodes[2 * dry + axis], 6)).join(", ");
    throw new InputError(`must be positive, and is ${values[dry]} at (${place}).`, {
      key: ["geometry", "depth"],
    });
  }
  const [least] = boundsOf(values);
  if (typeof depth === "number" || boundsOf(quadratic.sample(values).value)[0] > least / 2)
    return values;
  for (let e = 0; e < edgeCount; e++)
    values[pointCount + e] = (values[edges[2 * e]] + values[edges[2 * e + 1]]) / 2;
  return values;
}

export type MatrixPair = readonly [SparseMatrix, SparseMatrix];

/** `rotation` is f [1/s] at a y. */
export function operatorsOf(
  { quadratic, linear, cells }: TaylorHood,
  depth: Samples,
  rotation: (y: number) => number,
) {
  const pair = (make: (along: "dx" | "dy") => SparseMatrix): MatrixPair => [make("dx"), make("dy")];
  const H = depth.value;
  return {
    /** ∫ H φᵢ φⱼ */
    mass: once(() => quadratic.matrix([["value", "value", H]])),
    /** ∫ H ∇φᵢ·∇φⱼ */
    stiffness: once(() =>
      quadratic.matrix([
        ["dx", "dx", H],
        ["dy", "dy", H],
      ]),
    ),
    /** ∫ H f φᵢ φⱼ */
    coriolis: once(() =>
      quadratic.matrix([["value", "value", H.map((each, n) => each * rotation(cells.y[n]))]]),
    ),
    /** ∫ H φᵢ ∇χⱼ, for the pressure's functions χ. */
    gradient: once(() => pair((along) => quadratic.matrix([["value", along, H]], linear))),
    /** The same by parts: −∫ ∇(H φᵢ) χⱼ. Its transpose is minus the divergence. */
    weakGradient: once(() =>
      pair((along) =>
        quadratic
          .matrix(
            [
              [along, "value", H],
              ["value", "value", depth[along]],
            ],
            linear,
          )
          .scaled(-1),
      ),
    ),
    /** ∫ H ∇χᵢ·∇χⱼ */
    pressureStiffness: () =>
      linear.matrix([
        ["dx", "dx", H],
        ["dy", "dy", H],
      ]),
  };
}
