import { formatLength, formatNumber } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { Fact } from "@rossby/runner";
import { boundaryLayerFacts, boxFacts, effortFacts, planetFacts } from "@rossby/runner/internal";
import { wetPoints } from "../lattice.ts";
import { runBytes } from "../memory.ts";
import type { LayeredModel } from "../model.ts";
import { islandsOf, northernWallsOf } from "../output/islands.ts";
import type { LayeredCase } from "./schema.ts";

function radii({ radii: baroclinic, ocean: { modes } }: LayeredModel): Fact[] {
  const external = modes.eigenvalues[0] ** -0.5;
  const facts = [
    { name: "radii", label: "Baroclinic deformation radii", value: baroclinic },
    { name: "externalRadius", label: "External deformation radius", value: external },
  ].map((fact) => ({
    ...fact,
    text: [fact.value].flat().filter(Number.isFinite).map(formatLength).join(", "),
  }));
  return facts.filter(({ text }) => text !== "");
}

function channel({ ocean }: LayeredModel): Fact[] {
  if (!ocean.space.grid.periodic) return [];
  if (ocean.waves)
    return [{ name: "periodic", label: "Edges", value: 2, text: "periodic in x and y" }];
  const open = northernWallsOf(ocean).length > 0;
  const text = `periodic in x, ${open ? "and open all the way round" : "but blocked by land"}`;
  return [{ name: "openChannel", label: "Channel", value: Number(open), text }];
}

function floor({ ocean: { bottom, space, states } }: LayeredModel): Fact[] {
  if (!bottom) return [];
  const wet = wetPoints(space, states.position);
  const value = boundsOf(bottom.filter((_, n) => wet[n]));
  const text = `${value.map((height) => formatNumber(height, 4)).join(" to ")} m`;
  return [{ name: "floor", label: "Elevation of the floor", value, text }];
}

/** What `rossby check` prints. */
export function factsOf(model: LayeredModel, resolved: LayeredCase): Fact[] {
  const { space, planet } = model.ocean;
  const { nx, ny } = space.grid;
  const [seas, islands] = [space.shores.seaSizes.length, islandsOf(model.ocean).length];
  const step = model.stableStep();
  const bytes = runBytes(model, space);
  const wetShare = formatNumber((100 * space.basin.wetCount) / (nx * ny));
  return [
    ...boxFacts(space.grid),
    {
      name: "wetCells",
      label: "Wet cells",
      value: space.basin.wetCount,
      text: `${space.basin.wetCount} of ${nx} × ${ny} (${wetShare}%), in ${space.layers} layer(s)`,
    },
    {
      name: "seasAndIslands",
      label: "Seas and islands",
      value: [seas, islands],
      text: `${seas} sea(s), ${islands} island(s)`,
    },
    ...channel(model),
    ...floor(model),
    ...planetFacts(planet),
    ...radii(model),
    ...boundaryLayerFacts(space.grid, planet, resolved.friction),
    ...effortFacts(step, bytes, space.workspace.threads),
  ];
}
