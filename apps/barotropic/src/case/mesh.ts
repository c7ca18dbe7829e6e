// The mesh of a case: blocks of quadrilaterals in a box, triangles in any other basin, or a file's cells.

import { formatNumber, InputError } from "@rossby/core";
import { facesOf, stretchedAxis } from "@rossby/core/internal";
import {
  blockMesh,
  cylinderMesh,
  type Domain,
  domainArea,
  gradedSize,
  inSpatialOrder,
  type Mesh,
  type Size,
  stepMesh,
  triangulate,
} from "@rossby/mesh";
import type { Environment } from "@rossby/runner";
import {
  meshSizeOf,
  type Outline,
  outlineOf,
  requireOneOutline,
  stretchedGridOf,
  underKey,
} from "@rossby/runner/internal";
import { reliefBasin } from "./relief.ts";
import type { BarotropicCase } from "./schema.ts";

export interface Basin extends Outline {
  mesh: Mesh;
  /** From a relief [m]. */
  depth?: (x: number, y: number) => number;
}

/** Cells along the longer side of a basin whose case gives no size. */
const USUAL_CELLS = 40;
const MOST_CELLS = 1e6;

/** The same case, with the counts and the sides that a list in `grid.stretch` implies. */
function withSides(resolved: BarotropicCase): BarotropicCase {
  if (!resolved.grid?.stretch) return resolved;
  const grid = stretchedGridOf(resolved.grid);
  const [nx, ny] = (["x", "y"] as const).map((axis) => stretchedAxis(grid, axis).cells);
  if (nx * ny > MOST_CELLS)
    throw new InputError(`has more than ${formatNumber(MOST_CELLS)} cells.`, { key: ["grid"] });
  const [lx, ly] = [facesOf(grid, "x")[nx], facesOf(grid, "y")[ny]];
  return { ...resolved, grid: { ...resolved.grid, nx, ny, lx, ly } };
}

function refuse(given: Record<string, unknown>, problem: string): void {
  const key = Object.keys(given).find((name) => given[name] !== undefined);
  if (key) throw new InputError(problem, { key: key.split(".") });
}

/** Nothing, if the case does not ask for blocks. `given` is its grid before `withSides`. */
async function blocksOf(
  resolved: BarotropicCase,
  given: BarotropicCase["grid"] = {},
): Promise<Mesh | undefined> {
  const {
    grid: { nx, ny, lx, ly, stretch } = {},
    geometry: { cylinder, step, islands } = {},
    mesh = {},
  } = resolved;
  const asked = {
    "geometry.cylinder": cylinder,
    "geometry.step": step,
    "grid.nx": nx,
    "grid.ny": ny,
    "grid.stretch": stretch,
  };
  if (lx === undefined || ly === undefined) refuse(asked, "needs grid.lx and grid.ly.");
  if (
    lx === undefined ||
    ly === undefined ||
    Object.values(asked).every((each) => each === undefined)
  )
    return undefined;
  refuse(
    { "geometry.islands": islands, "mesh.grade": mesh.grade, "mesh.minAngle": mesh.minAngle },
    "needs triangles, so no grid.nx, cylinder or step.",
  );
  if (cylinder || step) {
    refuse(
      { ...asked, [cylinder ? "geometry.cylinder" : "geometry.step"]: undefined },
      `cannot stand beside geometry.${cylinder ? "cylinder" : "step"}.`,
    );
    const size = meshSizeOf(resolved);
    if (typeof size === "function")
      throw new InputError("must be one length here.", { key: ["mesh", "size"] });
    return cylinder
      ? underKey(["geometry", "cylinder"], () => cylinderMesh({ ...cylinder, lx, ly, size }))
      : step && underKey(["geometry", "step"], () => stepMesh({ ...step, lx, ly, size }));
  }
  refuse({ "mesh.size": mesh.size }, "cannot stand beside grid.nx.");
  if (nx === undefined || ny === undefined)
    throw new InputError("needs both nx and ny.", { key: ["grid"] });
  const [x, y] = (["x", "y"] as const).map(
    (axis) => stretchedAxis(stretchedGridOf(given), axis).placeAt,
  );
  const tags = { west: "west", east: "east", south: "south", north: "north" };
  return underKey(["grid"], () =>
    blockMesh([{ nx, ny, tags, place: (s, t) => [x(s * nx), y(t * ny)] }]),
  );
}

function gradeOf({ mesh: { grade } = {} }: BarotropicCase) {
  return typeof grade === "number"
    ? { least: grade, walls: "west" as const }
    : grade && { least: grade.size, walls: grade.walls };
}

function requireFew(cells: number, key: string): void {
  if (cells <= MOST_CELLS) return;
  throw new InputError(
    `needs over ${formatNumber(cells, 2)} cells, and at most ${formatNumber(MOST_CELLS)} can be solved.`,
    { key: ["mesh", key], hint: "A bare number is in metres." },
  );
}

function trianglesOf(resolved: BarotropicCase, domain: Domain, box: Outline["box"]): Mesh {
  const plain: Size = meshSizeOf(resolved, box) ?? Math.max(box.lx, box.ly) / USUAL_CELLS;
  const grade = gradeOf(resolved);
  const { size, length } = grade
    ? gradedSize(domain, { size: plain, ...grade })
    : { size: plain, length: 0 };
  // Graded sizes are a function, whose cells the mesher can only count as it makes them.
  if (typeof plain === "number") requireFew((2 * domainArea(domain)) / plain ** 2, "size");
  if (grade) requireFew((4 * length) / grade.least, "grade");
  try {
    return inSpatialOrder(
      triangulate(domain, { size, minAngle: resolved.mesh?.minAngle, maxCells: MOST_CELLS }),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.key?.[0] === "minAngle")
      throw new InputError(error.problem, { key: ["mesh", "minAngle"] });
    throw new InputError(error.problem, {
      key: ["mesh", "size"],
      hint: `At most ${formatNumber(MOST_CELLS)} cells can be solved.`,
    });
  }
}

async function shapeOf(
  given: BarotropicCase,
  environment: Environment,
): Promise<Omit<Basin, "mesh"> & Pick<Outline, "mesh">> {
  const resolved = withSides(given);
  requireOneOutline(resolved);
  const { geometry, grid: { lx, ly } = {} } = resolved;
  const mesh = await blocksOf(resolved, given.grid);
  if (mesh && lx && ly) return { mesh, notices: [], box: { west: 0, south: 0, lx, ly } };
  if (!geometry?.relief) return outlineOf(resolved, environment);
  const size = meshSizeOf(resolved);
  return reliefBasin(
    resolved,
    typeof size === "number" ? size : gradeOf(resolved)?.least,
    environment,
  );
}

export async function basinOf(resolved: BarotropicCase, environment: Environment): Promise<Basin> {
  const shape = await shapeOf(resolved, environment);
  return { ...shape, mesh: shape.mesh ?? trianglesOf(resolved, shape.domain as Domain, shape.box) };
}
