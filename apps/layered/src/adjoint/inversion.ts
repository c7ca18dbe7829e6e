// The transpose of the inversion. With a source on every vertex and every shore, ψ = G s is symmetric. The model
// gives each outer shore minus the sum of all other sources in its sea, which keeps the layers' volumes. So the
// transpose solves with the given source on the outer shore too, and then subtracts that shore's value.
import { StencilBuilder } from "@rossby/adjoint/internal";
import type { Field } from "@rossby/core";
import type { Inversion } from "../dynamics/inversion.ts";
import type { Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import { distinctPoints, indexOf, shoreVertices, sumAt } from "./unknowns.ts";

/** From one layer of vertices to q's points. */
function gatheringOf({ space, states: { position } }: Ocean) {
  const builder = new StencilBuilder(space.layerStride);
  const corners =
    position === "cell"
      ? [
          [0, 0],
          [1, 0],
          [0, 1],
          [1, 1],
        ]
      : [[0, 0]];
  for (const at of distinctPoints(space, position))
    for (const [di, dj] of corners)
      builder.add(
        at,
        indexOf(space, (at % space.rowStride) + di, Math.floor(at / space.rowStride) + dj),
        1 / corners.length,
      );
  return builder.build(space.workspace);
}

/** Each sea's vertices, and a layer that is 1 at its points of q. */
function seasOf({ space, states: { position } }: Ocean, coasts: Int32Array[]) {
  const { shores, grid, rowStride } = space;
  const inSea = (points: Int32Array, sea: number) =>
    points.filter(
      (at) => shores.seaOfCell[(at % rowStride) + Math.floor(at / rowStride) * grid.nx] === sea,
    );
  const [vertices, points] = [distinctPoints(space, "vertex"), distinctPoints(space, position)];
  return (shores.all.length > 0 ? [...shores.seaSizes.keys()] : []).map((sea) => {
    const mask = space.create(position, 1);
    for (const at of inSea(points, sea)) mask.values[at] = 1;
    const own = coasts
      .filter((_, shore) => shores.all[shore].sea === sea)
      .flatMap((coast) => [...coast]);
    return { mask, vertices: Int32Array.from([...inSea(vertices, sea), ...own]) };
  });
}

/** Prepares to add to the weights of a state, given those of its ψ. Each shore's is the sum over its vertices. */
export function inversionTranspose(
  ocean: Ocean,
  { solver }: Inversion,
): (sum: State, weight: Field) => void {
  const { space, modes } = ocean;
  const { layers, shores, grid } = space;
  const [coasts, gather, solution] = [
    shoreVertices(space),
    gatheringOf(ocean),
    space.create("vertex"),
  ];
  const [seas, islands, area] = [seasOf(ocean, coasts), shores.islands.length, grid.dx * grid.dy];
  const constraints = ocean.states.create();

  /** The means [m²/s] of ψ whose stretching, −S ψ, sums to each layer's whole source. */
  function setMeans(sea: number, totals: number[]): void {
    const inModes = modes.eigenvalues.map((lambda, mode) =>
      lambda > 0
        ? -totals.reduce(
            (sum, total, layer) => sum + modes.toModes[mode * layers + layer] * total,
            0,
          ) /
          (lambda * shores.seaSizes[sea])
        : 0,
    );
    for (let layer = 0; layer < layers; layer++)
      constraints.means[layer * seas.length + sea] = inModes.reduce(
        (sum, mean, mode) => sum + modes.toLayers[layer * layers + mode] * mean,
        0,
      );
  }

  return (sum, weight) => {
    const parts = Array.from({ length: layers }, (_, layer) => weight.layer(layer).values);
    for (const [sea, { vertices }] of seas.entries())
      setMeans(
        sea,
        parts.map((values) => sumAt(values, vertices)),
      );
    constraints.circulation.set(
      parts.flatMap((values) =>
        coasts.slice(seas.length).map((coast) => area * sumAt(values, coast)),
      ),
    );
    space.wrap(weight);
    solver.solve(solution, weight, constraints);
    for (let layer = 0; layer < layers; layer++) {
      const [out, own] = [sum.q.layer(layer), solution.layer(layer)];
      const onShore = (shore: number) => own.values[coasts[shore][0]];
      gather.addTo(out, own);
      for (const [sea, { mask }] of seas.entries())
        if (onShore(sea) !== 0) space.combine(out, [1, -onShore(sea)], [out, mask]);
      for (const [island, { sea }] of shores.islands.entries())
        sum.circulation[layer * islands + island] +=
          (onShore(seas.length + island) - onShore(sea)) / area;
    }
  };
}
