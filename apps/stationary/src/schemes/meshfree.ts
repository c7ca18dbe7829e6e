// The point collocation of Beel, Kim, Jiang and Song (2019), for linear gyres.
import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { cellCentroid, edgeLength, type Mesh, type PointCloud, pointCloud } from "@rossby/mesh";
import { type Condition, collocate, type Operator } from "@rossby/meshfree";
import type { Equation, Gyre, StationaryScheme } from "../scheme.ts";

/** The stencils of `meshfree`. */
export interface MeshfreeOptions {
  /** Of the polynomials, up to 6. Default: 4. */
  degree?: number | undefined;
  /** The points in a stencil. Default: what suits the degree. */
  neighbours?: number | undefined;
  /** The paper's weight on the rows of the wall conditions, beside 1 on the others. Default: each row is scaled to its own size. */
  wallWeight?: number | undefined;
}

/** The weight of a wall's rows, beside the size of the operator there. Much more forces errors into the sea. */
const WALL_SHARE = 0.03;

const FLOW: Operator[] = [{ value: 1 }, { y: -1 }, { x: 1 }, { xx: 1, yy: 1 }];

/** The mean length of the edges at each point. */
function spacingsOf(mesh: Mesh): Float64Array {
  const [sums, counts] = [new Float64Array(mesh.pointCount), new Float64Array(mesh.pointCount)];
  mesh.edges.forEach((point, end) => {
    sums[point] += edgeLength(mesh, end >> 1);
    counts[point]++;
  });
  return sums.map((sum, point) => sum / counts[point]);
}

/** The size of the operator on a spacing h. */
const sizeOf = ({ beta, stommel, munk }: Equation, h: number) =>
  Math.abs(beta) / h + stommel / h ** 2 + munk / h ** 4;

/** ψ on a cloud, whose first points are the mesh's. */
export function collocateGyre(
  cloud: PointCloud,
  { mesh, equation, curl, slipLength }: Gyre,
  { degree = 4, neighbours, wallWeight }: MeshfreeOptions,
) {
  const { beta, stommel, munk } = equation;
  const operator = { x: beta, xx: stommel, yy: stommel, xxxx: -munk, xxyy: -2 * munk, yyyy: -munk };
  const spacings = spacingsOf(mesh);
  const slips = new Map<number, number>();
  for (const { points, edges } of mesh.loops)
    for (const [k, point] of points.entries())
      slips.set(point, Math.min(slipLength(edges[k]), slipLength(edges.at(k - 1) ?? 0)));

  function boundary(
    _x: number,
    _y: number,
    [nx, ny]: readonly [number, number],
    point: number,
  ): Condition[] {
    const h = spacings[point];
    const weight = wallWeight ?? WALL_SHARE * sizeOf(equation, h);
    const shore = { operator: { value: 1 }, weight };
    if (munk === 0) return [shore];
    // ψ_n + α ∇²ψ = 0 with n outward, divided by 1 + α/h.
    const grip = 1 / (1 + (slips.get(point) ?? 0) / h);
    const slip = { x: grip * nx, y: grip * ny, xx: (1 - grip) * h, yy: (1 - grip) * h };
    return [shore, { operator: slip, weight: wallWeight ?? weight * h }];
  }
  return collocate(cloud, {
    degree,
    neighbours,
    boundary,
    inside: (x, y) => ({ operator, value: curl(x, y) }),
  });
}

/** The point collocation of Beel, Kim, Jiang and Song (2019), for linear gyres. */
export function meshfree(options: MeshfreeOptions = {}): StationaryScheme {
  requireKnownOptions(options, ["degree", "neighbours", "wallWeight"], ["scheme"]);
  requireNumber(options.wallWeight ?? 1, "positive", ["scheme", "wallWeight"]);
  const degree = requireNumber(options.degree ?? 4, "count", ["scheme", "degree"]);
  return {
    name: "meshfree",
    cells: "triangles",
    check({ mesh, equation: { rossby, munk } }) {
      const least = munk > 0 ? 4 : 2;
      if (degree < least || degree > 6)
        throw new InputError(
          `must be from ${least} to 6 ${munk > 0 ? "with" : "without"} viscosity.`,
          { key: ["scheme", "degree"] },
        );
      if ((options.neighbours ?? Number.POSITIVE_INFINITY) <= ((degree + 1) * (degree + 2)) / 2)
        throw new InputError(`must be more than the terms of degree ${degree}.`, {
          key: ["scheme", "neighbours"],
        });
      if (rossby !== 0)
        throw new InputError("meshfree solves linear cases only.", {
          key: ["scheme"],
          hint: "Set equation.rossby to 0, or in SI nonlinear: false; or use argyris.",
        });
      return mesh.loops.length > 1
        ? [
            "meshfree holds ψ at 0 on the islands, so no water goes round them. The element schemes give each its own ψ.",
          ]
        : [];
    },
    *solve(gyre) {
      const { mesh } = gyre;
      const { values, derivatives } = collocateGyre(pointCloud(mesh), gyre, options);
      const fits = new Array<ReturnType<typeof derivatives.fit>>(mesh.cellCount);
      return {
        mesh,
        unknowns: values.length,
        islands: gyre.islandWinds.map(() => 0),
        history: [],
        flowIn(cell, x, y) {
          fits[cell] ??= derivatives.fit(values, ...cellCentroid(mesh, cell));
          const [psi, u, v, vorticity] = FLOW.map((operator) => fits[cell](operator, x, y));
          return { psi, u, v, vorticity };
        },
      };
    },
  };
}
