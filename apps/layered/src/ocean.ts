import {
  blaming,
  createBasin,
  type Field,
  type FieldInput,
  FieldSpace,
  type Layers,
  type Planet,
  type Position,
  pointsOf,
  type Region,
  requireNumber,
  sample,
  threadsFor,
  type VerticalModes,
  verticalModes,
  type Walls,
  Workspace,
} from "@rossby/core";
import { refineGrid, requireFinite, separateSeas } from "@rossby/core/internal";
import { type Spectrum, WaveSpace } from "@rossby/spectral/internal";
import { type Background, backgroundOf } from "./background.ts";
import { VertexCoast } from "./coast.ts";
import { wetPoints } from "./lattice.ts";
import { requireRoom } from "./memory.ts";
import type { LayeredOptions } from "./options.ts";
import { type State, States } from "./state.ts";
import { type Surface, surfaceOf } from "./surface.ts";
import { type WallNodes, wallNodesOf } from "./wall-nodes.ts";
import { type Water, waterOf } from "./water.ts";

/** What does not change during a run. */
export interface Ocean {
  /** Holds the grid, the basin and its shores, and makes fields. */
  readonly space: FieldSpace;
  /** Knows where q lives, and makes states. @internal */
  readonly states: States;
  readonly planet: Planet;
  /** Where on Earth the box lies, if anywhere. */
  readonly region: Region | undefined;
  readonly layers: Layers;
  readonly modes: VerticalModes;
  /** The floor's elevation [m] where q lives, or nothing if it is flat. */
  readonly bottom: Float64Array | undefined;
  /** @internal */
  readonly background: Background | undefined;
  /** In surface quasi-geostrophy. @internal */
  readonly surface: Surface | undefined;
  /** In a doubly periodic box: makes spectra, and transforms fields. @internal */
  readonly waves: WaveSpace | undefined;
  /** The name of the scheme. */
  readonly scheme: string;
  /** Whether its flows have `centres`. @internal */
  readonly centred: boolean;
  readonly walls: Walls;
  readonly water: Water;
  /** If q is on vertices. @internal */
  readonly coast: VertexCoast | undefined;
  /** If q is stepped on the coast's vertices too. @internal */
  readonly wallNodes: WallNodes | undefined;
  /** The order of the Laplacian that links q and ψ on the grid. @internal */
  readonly laplacianOrder: 2 | 4;
  /** The wet cells that were dried to part seas which touched in a corner. @internal */
  readonly dried: number;
}

/** A flow at the cell centres, as exactly as its scheme knows it. */
export interface Centres {
  /** [m²/s] */
  readonly psi: Field;
  /** [m/s] */
  readonly u: Field;
  readonly v: Field;
  /** [1/s] */
  readonly vorticity: Field;
}

/** The state at one stage of a step, with its streamfunction. Read it; do not write to it. */
export interface Flow extends State {
  /** On vertices [m²/s]. */
  readonly psi: Field;
  /** [s] */
  readonly time: number;
  /** With a scheme that does not keep its state on the grid. Each field is worked out when it is first read. */
  readonly centres?: Centres;
  /** With the spectral scheme: the waves of q and ψ at the cell centres. @internal */
  readonly spectra?: { readonly q: Spectrum; readonly psi: Spectrum };
}

function floorOf(
  space: FieldSpace,
  position: Position,
  bottom: FieldInput,
): Float64Array | undefined {
  const [points, wet] = [pointsOf(space.grid, position), wetPoints(space, position)];
  const heights = sample(bottom, points);
  requireFinite(heights, points, wet);
  if (space.grid.periodic && position === "vertex") {
    // The two ends of a row are one vertex.
    const { nx } = space.grid;
    for (let n = 0; n < heights.length; n += nx + 1)
      heights[n] = heights[n + nx] = (heights[n] + heights[n + nx]) / 2;
    const top = heights.length - nx - 1;
    for (let i = 0; i <= nx && space.grid.periodic === "xy"; i++)
      heights[i] = heights[top + i] = (heights[i] + heights[top + i]) / 2;
  }
  const atSea = heights.map((height, n) => (wet[n] ? height : 0));
  return atSea.some((height) => height !== 0) ? atSea : undefined;
}

/** Its fields are in a workspace of its own, unless it is lent one. */
export function createOcean(options: LayeredOptions, lent = options.workspace): Ocean {
  const { scheme } = options;
  const position = scheme?.position ?? "cell";
  const { planet, layers, land, bottom, precision, threads, walls = "free-slip" } = options;
  const grid = refineGrid(options.grid, (scheme && "dynamics" in scheme && scheme.refinement) || 1);
  requireNumber(planet.beta, "finite", ["planet", "beta"]);
  const modes = verticalModes(layers, requireNumber(planet.f0, "finite", ["planet", "f0"]));
  requireRoom(grid, modes.count, precision);
  const given = blaming(["geometry", "land"], () => createBasin(grid, land));
  const basin = blaming(["geometry", "land"], () => separateSeas(given));
  const workspace =
    lent ??
    new Workspace({
      precision,
      threads: threads ?? threadsFor(basin.wetCount * modes.count),
    });
  const space = new FieldSpace(workspace, basin, modes.count);
  return {
    space,
    states: new States(space, position),
    planet,
    region: options.region,
    layers,
    modes,
    bottom:
      bottom === undefined
        ? undefined
        : blaming(["geometry", "bottom"], () => floorOf(space, position, bottom)),
    background: backgroundOf(space, modes, options),
    surface: surfaceOf(options),
    waves: grid.periodic === "xy" ? new WaveSpace(space) : undefined,
    scheme: options.scheme?.name ?? "upwind5",
    centred: options.scheme !== undefined && "dynamics" in options.scheme,
    walls,
    water: waterOf(options.water),
    coast: position === "vertex" ? new VertexCoast(space, walls) : undefined,
    wallNodes: wallNodesOf(space, options),
    laplacianOrder: (scheme && "laplacianOrder" in scheme && scheme.laplacianOrder) || 2,
    dried: given.wetCount - basin.wetCount,
  };
}
