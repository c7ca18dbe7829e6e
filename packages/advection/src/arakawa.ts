import { type Field, type FieldSpace, requireKnownOptions, type Shore } from "@rossby/core";
import { CELLS_AROUND } from "@rossby/core/internal";
import { kernels } from "./kernels.generated.ts";
import type { AdvectionScheme } from "./scheme.ts";

/** East, north, west and south: a vertex's cell number n lies between directions n and n + 1. */
const COMPASS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/**
 * For each wet cell around some vertices of the coast: the vertex's index in a layer, then the
 * offset and the rows to each of the two corners next to it, counterclockwise.
 */
function cornersOf(
  { basin, grid, rowStride }: FieldSpace,
  vertices: Shore["vertices"],
): Int32Array {
  const step = ([di, dj]: number[]) => [di + dj * rowStride, dj];
  return Int32Array.from(
    vertices.flatMap(({ i, j }) => {
      // A field's array has nothing before its first vertex, which a channel repeats at its end.
      const at = i + j * rowStride || (grid.periodic ? grid.nx : 0);
      return CELLS_AROUND.flatMap(([di, dj], n) =>
        basin.isWet(i + di, j + dj) ? [at, ...step(COMPASS[n]), ...step(COMPASS[(n + 1) % 4])] : [],
      );
    }),
  );
}

/** −Σ J dx dy over some vertices in one layer, with only the wet cells' parts of J. */
function inflow(
  corners: Int32Array,
  q: Field | undefined,
  psi: Field,
  first: number,
  rise: number,
): number {
  const [flow, values] = [psi.values, q?.values];
  let sum = 0;
  for (let n = 0; n < corners.length; n += 5) {
    const at = first + corners[n];
    const next = at + corners[n + 1];
    const last = at + corners[n + 3];
    const opposite = next + corners[n + 3];
    const across = flow[next] - flow[last];
    const along = flow[at] - flow[opposite];
    const toNext = across + along;
    const toLast = across - along;
    sum += rise * (corners[n + 2] * (toNext + across) + corners[n + 4] * (toLast + across));
    if (values) sum += values[next] * toNext + values[last] * toLast + values[opposite] * across;
  }
  return -sum / 12;
}

/** As `Advect`, but without a q it advects the gradient alone. */
export type Jacobian = (
  tendency: Field,
  q: Field | undefined,
  psi: Field,
  gradient: number,
  islands?: Float64Array,
) => void;

/** The coast's vertices, each with its corners and the area of water that it stands for [m²]. */
const wallNodesOf = (space: FieldSpace) =>
  space.shores.all
    .flatMap(({ vertices }) => vertices)
    .map((vertex) => ({
      at: vertex.i + vertex.j * space.rowStride,
      corners: cornersOf(space, [vertex]),
      area: vertex.wetShare * space.grid.dx * space.grid.dy,
    }));

/** Adds to `islands` what the Jacobian does, as `Advect` describes, without setting a tendency. */
export function islandInflow(space: FieldSpace) {
  const corners = space.shores.islands.map(({ vertices }) => cornersOf(space, vertices));
  return (islands: Float64Array, q: Field | undefined, psi: Field, gradient: number): void => {
    for (let n = 0; n < psi.shape.layers * corners.length; n++) {
      const first = psi.index(0, 0, Math.floor(n / corners.length));
      islands[n] += inflow(corners[n % corners.length], q, psi, first, gradient * space.grid.dy);
    }
  };
}

function bindJacobian(space: FieldSpace, wallNodes: boolean): Jacobian {
  const { workspace, layout, grid, bands } = space;
  const library = workspace.load(kernels);
  const job = library.record("Jacobian", { layout, factor: -1 / (12 * grid.dx * grid.dy) });
  const addInflow = islandInflow(space);
  const nodes = wallNodes ? wallNodesOf(space) : [];
  return (tendency, q, psi, gradient, islands) => {
    const rise = gradient * grid.dy;
    const { layers } = psi.shape;
    library.run("arakawa", job.set({ tendency, q: q ?? 0, psi, rise, layers }), bands * layers);
    if (islands) addInflow(islands, q, psi, gradient);
    for (let layer = 0; layer < layers; layer++) {
      const first = psi.index(0, 0, layer);
      for (const node of nodes)
        tendency.values[first + node.at] = inflow(node.corners, q, psi, first, rise) / node.area;
    }
  };
}

/** How `arakawa` treats the coast. */
export interface ArakawaOptions {
  /** Whether q is stepped on the coast too, which keeps PV and enstrophy within walls. Default: false. */
  wallNodes?: boolean | undefined;
}

/** The Jacobian of Arakawa (1966), on vertices. It dissipates nothing, so a turbulent flow needs friction. */
export function arakawa(
  options: ArakawaOptions = {},
): Omit<AdvectionScheme, "bind"> & { bind(space: FieldSpace): Jacobian } {
  requireKnownOptions(options, ["wallNodes"], ["scheme"]);
  const { wallNodes = false } = options;
  return {
    name: "arakawa",
    position: "vertex",
    neutral: true,
    wallNodes,
    spectralRadius: 1,
    bind: (space) => bindJacobian(space, wallNodes),
  };
}
