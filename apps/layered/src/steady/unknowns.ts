// The unknowns of a steady ocean. Each layer in turn has ψ at the interior vertices, by rows, and then on the shores.
import type { Basin, Shores } from "@rossby/core";
import { wrapColumn } from "@rossby/core/internal";
import type { Ocean } from "../ocean.ts";

/** Without stretching no volume has to be kept, and ψ is zero on the outer shores. */
const keepsVolumes = ({ modes }: Ocean) => modes.eigenvalues.some((lambda) => lambda > 0);

export class Unknowns {
  readonly layers: number;
  /** Only their shapes count: the same unknowns serve a box of any size. */
  readonly basin: Basin;
  readonly shores: Shores;
  /** The number of interior vertices, and of all the unknowns of one layer. */
  readonly interior: number;
  readonly perLayer: number;
  /** The unknown of each vertex in the top layer, or −1 where ψ is zero. Land has that of its shore. */
  readonly ofVertex: Int32Array;
  /** The vertex of each interior unknown. */
  readonly vertices: Int32Array;
  /** The first of `shores.all` that has an unknown. */
  readonly firstShore: number;

  constructor(ocean: Ocean) {
    const { basin, shores, layers, grid } = ocean.space;
    const width = grid.nx + 1;
    const repeats = (vertex: number) => grid.periodic !== undefined && vertex % width === grid.nx;
    this.layers = layers;
    this.basin = basin;
    this.shores = shores;
    this.vertices = Int32Array.from(basin.interior.keys()).filter(
      (vertex) => basin.interior[vertex] && !repeats(vertex),
    );
    this.interior = this.vertices.length;
    this.firstShore = keepsVolumes(ocean) ? 0 : shores.seaSizes.length;
    this.perLayer = this.interior + shores.all.length - this.firstShore;
    this.ofVertex = shores.ofVertex.map((shore) => this.ofShore(shore));
    this.vertices.forEach((vertex, unknown) => {
      this.ofVertex[vertex] = unknown;
      if (grid.periodic && vertex % width === 0) this.ofVertex[vertex + grid.nx] = unknown;
    });
  }

  get size(): number {
    return this.layers * this.perLayer;
  }

  /** The unknown of the first island. Those between it and the interior ones are of outer shores. */
  get firstIsland(): number {
    return this.perLayer - this.shores.islands.length;
  }

  ofShore(shore: number): number {
    return shore < this.firstShore ? -1 : this.interior + shore - this.firstShore;
  }

  /** The unknown at vertex (i, j), or −1 where ψ is zero or the box has ended. */
  at(i: number, j: number): number {
    const { grid } = this.basin;
    const column = wrapColumn(grid, i);
    const inside = column >= 0 && column <= grid.nx && j >= 0 && j <= grid.ny;
    return inside ? this.ofVertex[j * (grid.nx + 1) + column] : -1;
  }

  /** The column and the row of an interior unknown. */
  placeOf(unknown: number): [number, number] {
    const [vertex, width] = [this.vertices[unknown], this.basin.grid.nx + 1];
    return [vertex % width, Math.floor(vertex / width)];
  }

  fits(ocean: Ocean): boolean {
    const { basin, grid, layers } = ocean.space;
    const own = this.basin.grid;
    return (
      (["nx", "ny", "periodic"] as const).every((name) => grid[name] === own[name]) &&
      layers === this.layers &&
      keepsVolumes(ocean) === (this.firstShore === 0) &&
      basin.wet.every((wet, cell) => wet === this.basin.wet[cell])
    );
  }

  /** ψ of one layer at every vertex. */
  spread(x: Float64Array, layer: number): Float64Array {
    const first = layer * this.perLayer;
    return Float64Array.from(this.ofVertex, (unknown) => (unknown < 0 ? 0 : x[first + unknown]));
  }

  /** The unknowns of a ψ that is given at every vertex of every layer. */
  gather(psi: ArrayLike<number>): Float64Array {
    const x = new Float64Array(this.size);
    const { length } = this.ofVertex;
    for (let layer = 0; layer < this.layers; layer++) {
      this.ofVertex.forEach((unknown, vertex) => {
        const value = psi[layer * length + vertex];
        if (unknown >= 0 && Number.isFinite(value)) x[layer * this.perLayer + unknown] = value;
      });
    }
    return x;
  }
}
