// Closures by differences. The curl of a stress is the transpose of the strain, so that a viscosity
// can only take energy. Index (i, j) between q's points lies north-east of point (i, j).

import type { Field } from "@rossby/core";
import { CELLS_AROUND, SIDES } from "@rossby/core/internal";
import { islandEdges } from "../lattice.ts";
import type { Flow, Ocean } from "../ocean.ts";
import { bindEffects } from "../statistics/rates.ts";
import type { Derivative, Forces, Stresses } from "./calculus.ts";
import {
  addChange,
  ahead,
  behind,
  centred,
  MEAN_AHEAD,
  MEAN_BEHIND,
  maskOf,
  SAME,
  type Stencil,
  second,
  stencilOf,
} from "./stencils.ts";

function masksOf({ space, states }: Ocean) {
  const { basin } = space;
  const onCells = states.position === "cell";
  const isInside = (i: number, j: number) =>
    onCells
      ? basin.isWet(i, j) && SIDES.every(({ di, dj }) => basin.isWet(i + di, j + dj))
      : basin.isInterior(i, j);
  return {
    water: maskOf(space, (i, j) =>
      onCells ? basin.isWet(i, j) : CELLS_AROUND.some(([di, dj]) => basin.isWet(i + di, j + dj)),
    ),
    /** The points with water on all four sides, and the places between four points of water. */
    inside: maskOf(space, isInside),
    between: maskOf(space, (i, j) =>
      onCells ? basin.isInterior(i + 1, j + 1) : basin.isWet(i, j),
    ),
  };
}

export function stressesByDifferences(ocean: Ocean): Stresses {
  const { space, states } = ocean;
  const { dx, dy } = space.grid;
  const { water, inside, between } = masksOf(ocean);
  const [centres, vorticity, change] = [0, 1, 2].map(() => space.create("vertex"));
  const average = stencilOf(space, water, [MEAN_AHEAD, MEAN_AHEAD]);
  const psiOf = (flow: Flow) =>
    flow.centres?.psi ?? (states.position === "cell" ? average(centres, flow.psi) : flow.psi);
  const laplacian = (mask: Field) => stencilOf(space, mask, [second(dx), SAME], [SAME, second(dy)]);
  const saddle = (mask: Field) =>
    stencilOf(space, mask, [second(dx), SAME], [SAME, second(dy, -1)]);
  const ofVorticity =
    (stencil: Stencil): Stencil =>
    (out, psi) =>
      stencil(out, derivatives.vorticity(vorticity, psi));
  const derivatives: Record<Derivative, Stencil> = {
    tension: stencilOf(space, between, [ahead(dx, -2), ahead(dy)]),
    shear: saddle(inside),
    vorticity: laplacian(inside),
    vorticityX: ofVorticity(stencilOf(space, inside, [centred(dx), SAME])),
    vorticityY: ofVorticity(stencilOf(space, inside, [SAME, centred(dy)])),
    vorticityLaplacian: ofVorticity(laplacian(inside)),
  };
  const ofTension = stencilOf(space, water, [behind(dx, -2), behind(dy)]);
  const [ofShear, ofAny] = [saddle(water), laplacian(water)];
  const effectsOf = bindEffects(ocean, change);

  return {
    largestEigenvalue: 4 / dx ** 2 + 4 / dy ** 2,
    derive: (out, derivative, flow) => derivatives[derivative](out, psiOf(flow)),
    toPoints: stencilOf(space, inside, [MEAN_BEHIND, MEAN_BEHIND]),
    toBetween: stencilOf(space, between, [MEAN_AHEAD, MEAN_AHEAD]),
    addStress(rate, a, b) {
      addChange(space, rate, 1, ofTension(change, a));
      addChange(space, rate, 1, ofShear(change, b));
    },
    addLaplacian: (rate, weight, field) => addChange(space, rate, weight, ofAny(change, field)),
    powerOf: (rate, flow) => effectsOf(rate, flow).energy,
  };
}

/** On vertices the curl is the transpose of the velocity. */
function curlOnVertices({ space }: Ocean, first: number): Forces["addForce"] {
  const { dx, dy } = space.grid;
  const all = maskOf(space, () => 1);
  const change = space.create("vertex", space.layers - first);
  const ofEastward = stencilOf(space, all, [MEAN_BEHIND, behind(dy, -1)]);
  const ofNorthward = stencilOf(space, all, [behind(dx), MEAN_BEHIND]);
  return (rate, eastward, northward) => {
    addChange(space, rate, 1, ofEastward(change, eastward), first);
    addChange(space, rate, 1, ofNorthward(change, northward), first);
  };
}

/** On cells it is the circulation round each, with the mean force of the wet cells on each face. */
function curlOnCells({ space }: Ocean, first: number): Forces["addForce"] {
  const { basin, grid, shores, layers } = space;
  const shares = (di: number, dj: number) =>
    maskOf(space, (i, j) => (basin.isWet(i, j) && basin.isWet(i - di, j - dj) ? 1 : 2));
  const wet = maskOf(space, (i, j) => basin.isWet(i, j));
  const [faces, change] = [0, 1].map(() => space.create("vertex", layers - first));
  const edges = islandEdges(space, "cell");
  const components = [
    [
      stencilOf(space, shares(0, 1), [SAME, MEAN_BEHIND]),
      stencilOf(space, wet, [SAME, ahead(grid.dy, -1)]),
    ],
    [
      stencilOf(space, shares(1, 0), [MEAN_BEHIND, SAME]),
      stencilOf(space, wet, [ahead(grid.dx), SAME]),
    ],
  ];
  return (rate, ...force) => {
    for (const [n, [toFaces, difference]] of components.entries())
      addChange(space, rate, 1, difference(change, toFaces(faces, force[n])), first);
    for (let layer = first; layer < layers; layer++) {
      for (const { i, j, side, island } of edges) {
        const along = force[Math.abs(side.di)];
        const length = side.di * grid.dy - side.dj * grid.dx;
        rate.circulation[layer * shores.islands.length + island] +=
          length * along.values[along.index(i, j, layer - first)];
      }
    }
  };
}

/** In the layers from `first` on: all of them, or the last. */
export function forcesByDifferences(ocean: Ocean, first: number): Forces {
  const { space, states } = ocean;
  const { basin, grid } = space;
  const wet = maskOf(space, (i, j) => basin.isWet(i, j));
  const [u, v] = [0, 1].map(() => space.create("vertex", space.layers - first));
  const eastward = stencilOf(space, wet, [MEAN_AHEAD, ahead(grid.dy, -1)]);
  const northward = stencilOf(space, wet, [ahead(grid.dx), MEAN_AHEAD]);
  return {
    velocity: ({ psi }) => [eastward(u, psi.layer(first)), northward(v, psi.layer(first))],
    addForce: (states.position === "cell" ? curlOnCells : curlOnVertices)(ocean, first),
  };
}
