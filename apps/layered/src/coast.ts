import type { Field, FieldSpace, VerticalModes, Walls } from "@rossby/core";
import { type Block, type Link, linksOf, storeRowList } from "@rossby/core/internal";
import { gripOf } from "./walls.ts";

/** Pairs of a coast vertex and an interior neighbour, as indices in a layer. */
interface Pairs {
  coast: Int32Array;
  sea: Int32Array;
  weights: Float64Array;
}

/** The coast of a model whose q is on vertices: its values there, and the fluxes into its islands. */
export class VertexCoast {
  readonly #space: FieldSpace;
  readonly #vertices: Int32Array;
  /** The pairs at walls with friction. */
  readonly #gripping: Pairs;
  readonly #islands: Pairs[];

  constructor(space: FieldSpace, walls: Walls) {
    const { basin, grid, shores, rowStride } = space;
    const pairs = (links: Link[], weightOf: (link: Link) => number): Pairs => ({
      coast: Int32Array.from(links, ({ i, j }) => i + j * rowStride),
      sea: Int32Array.from(links, ({ i, j, side }) => i + side.di + (j + side.dj) * rowStride),
      weights: Float64Array.from(links, weightOf),
    });
    // A cape's tip stands for three quarters of a cell, and a straight wall's vertex for a half.
    const grip = ({ side, wetShare }: Link) => gripOf(walls, side, grid) / (2 * wetShare);
    this.#space = space;
    this.#vertices = Int32Array.from(
      shores.all.flatMap(({ vertices }) => vertices),
      ({ i, j }) => i + j * rowStride,
    );
    this.#gripping = pairs(
      shores.all.flatMap((shore) => linksOf(basin, shore)).filter((link) => grip(link) > 0),
      grip,
    );
    this.#islands = shores.islands.map((shore) =>
      pairs(linksOf(basin, shore), ({ weight }) => weight * grid.dx * grid.dy),
    );
  }

  /** Sets `out` on the coast to the ∇²f that the wall condition gives: zero for free slip. */
  setLaplacian(out: Field, field: Field): void {
    const { coast, sea, weights } = this.#gripping;
    for (let layer = 0; layer < this.#space.layers; layer++) {
      const [to, from] = [out.layer(layer).values, field.layer(layer).values];
      for (const at of this.#vertices) to[at] = 0;
      for (let n = 0; n < coast.length; n++)
        to[coast[n]] += weights[n] * (from[sea[n]] - from[coast[n]]);
    }
  }

  /** The same rule for a kernel: a row list of the coast, and each vertex's weights of its four neighbours. */
  storeGrips(): { coast: number; grips: Block<Float64Array> } {
    const { workspace, grid, rowStride } = this.#space;
    const places = new Map(Array.from(this.#vertices, (at, place) => [at, place]));
    const grips = workspace.doubles(4 * places.size);
    const { coast, sea, weights } = this.#gripping;
    coast.forEach((at, n) => {
      const way = [-1, 1, -rowStride, rowStride].indexOf(sea[n] - at);
      grips.values[4 * (places.get(at) ?? 0) + way] = weights[n];
    });
    const list = storeRowList(workspace, grid.ny + 1, (j, add) => {
      for (let i = 0; i <= grid.nx; i++) {
        const place = places.get(i + j * rowStride);
        if (place !== undefined) add(i, place);
      }
    });
    return { coast: list, grips };
  }

  /** Sets q = ∇²ψ − Sψ on the coast. */
  setAnomaly(q: Field, psi: Field, { stretching, count }: VerticalModes): void {
    this.setLaplacian(q, psi);
    for (let layer = 0; layer < count; layer++) {
      const to = q.layer(layer).values;
      for (let other = Math.max(layer - 1, 0); other < Math.min(layer + 2, count); other++) {
        const [weight, from] = [stretching[layer * count + other], psi.layer(other).values];
        for (const at of this.#vertices) to[at] -= weight * from[at];
      }
    }
  }

  /** Adds factor · ∮ ∂f/∂n dl, half a cell off each island, to one layer of `islands`. */
  addFlux(islands: Float64Array, factor: number, field: Field, layer: number): void {
    const { values } = field.layer(layer);
    this.#islands.forEach(({ coast, sea, weights }, island) => {
      let flux = 0;
      for (let n = 0; n < coast.length; n++)
        flux += weights[n] * (values[sea[n]] - values[coast[n]]);
      islands[layer * this.#islands.length + island] += factor * flux;
    });
  }
}
