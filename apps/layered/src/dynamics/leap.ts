// The pass that takes q from one leapfrog level to the next but one.
import type { Field, FieldSpace } from "@rossby/core";
import { linksOf, storeRowList, wrapColumn } from "@rossby/core/internal";
import type { VertexCoast } from "../coast.ts";
import { kernels } from "../kernels.generated.ts";
import type { Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import { storeCellSources } from "../terms/exchange.ts";
import type { BoundTerm } from "../terms/term.ts";

/** A state with its streamfunction. */
export type Level = State & { readonly psi: Field };

/** Both ends of each link between an island and the sea. */
function storeTaps({ workspace, basin, grid, shores }: FieldSpace): number {
  const rows = Array.from({ length: grid.ny + 1 }, () => new Set<number>());
  for (const { i, j, side } of shores.islands.flatMap((shore) => linksOf(basin, shore))) {
    rows[j].add(i);
    rows[j + side.dj].add(wrapColumn(grid, i + side.di));
  }
  return storeRowList(workspace, rows.length, (j, add) => {
    for (const i of rows[j]) add(i, 0);
  });
}

/** Makes `earlier` the level after `present`. `rate` has the terms that are not fused, and those of the shores but friction. */
export function bindLeap(ocean: Ocean, terms: readonly BoundTerm[], relief: Field | undefined) {
  const { space, planet } = ocean;
  const coast = ocean.coast as VertexCoast;
  const { workspace, layout, layers, grid, shores } = space;
  const total = (name: "viscosity" | "biharmonic" | "bottomDrag") =>
    terms.reduce((sum, { fused }) => sum + (fused?.[name] ?? 0), 0);
  const hasOthers = terms.some(({ fused }) => !fused);
  const friction = shores.islands.length > 0 ? space.create("vertex") : undefined;
  // Each task works out six rows of its neighbours again.
  const rowsPerTask = Math.min(Math.max(Math.ceil(grid.ny / 8), 16), 64);
  const library = workspace.load(kernels);
  workspace.reserveScratch(64 + 6 * (space.rowBytes + 64));
  const job = library.record("Leapfrog", {
    layout,
    layers,
    rowsPerTask,
    periodic: Number(grid.periodic !== undefined),
    relief: relief ?? 0,
    sources: storeCellSources(
      space,
      terms.flatMap(({ fused }) => fused?.sources ?? []),
    ),
    land: space.land.vertex,
    ...coast.storeGrips(),
    taps: storeTaps(space),
    tapped: friction ?? 0,
    inverseDx2: 1 / grid.dx ** 2,
    inverseDy2: 1 / grid.dy ** 2,
    jacobian: -1 / (12 * grid.dx * grid.dy),
    rise: planet.beta * grid.dy,
    viscosity: total("viscosity"),
    biharmonic: total("biharmonic"),
    bottomDrag: total("bottomDrag"),
  });

  return (earlier: Level, { q, psi }: Level, rate: State, span: number): void => {
    const [earlierQ, earlierPsi] = [earlier.q, earlier.psi];
    job.set({ q, psi, earlierQ, earlierPsi, span, rate: hasOthers ? rate.q : 0 });
    library.run("leap", job, Math.ceil(grid.ny / rowsPerTask) * layers);
    if (friction) {
      space.wrap(friction);
      for (let layer = 0; layer < layers; layer++)
        coast.addFlux(rate.circulation, 1, friction, layer);
    }
    for (const part of ["circulation", "means"] as const)
      for (let n = 0; n < rate[part].length; n++) earlier[part][n] += span * rate[part][n];
  };
}
