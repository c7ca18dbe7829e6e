// The coast's vertices, where a scheme steps q on them too.
import { type Field, type FieldSpace, pointsOf, sample } from "@rossby/core";
import { SIDES, wrapColumn } from "@rossby/core/internal";
import type { Flow, Ocean } from "./ocean.ts";
import type { LayeredOptions } from "./options.ts";
import type { State } from "./state.ts";
import type { BoundTerm, Term } from "./terms/term.ts";

const DIAGONALS = [-1, 1].flatMap((di) => [-1, 1].map((dj) => ({ di, dj })));

interface WallNode {
  /** Its index in a field. */
  at: number;
  /** Its place among the vertices of a layer, without padding. */
  vertex: number;
  /** The share of a cell that it stands for. */
  weight: number;
  /** The indices of the nearest interior vertices. */
  inward: number[];
}

function nodesOf(space: FieldSpace, layer: number): WallNode[] {
  const { basin, grid, shores, rowStride, layerStride } = space;
  const index = (i: number, j: number) => wrapColumn(grid, i) + j * rowStride + layer * layerStride;
  return shores.all
    .flatMap(({ vertices }) => vertices)
    .map(({ i, j, wetShare }) => {
      const [beside, diagonal] = [SIDES, DIAGONALS].map((ways) =>
        ways.flatMap(({ di, dj }) =>
          basin.isInterior(i + di, j + dj) ? [index(i + di, j + dj)] : [],
        ),
      );
      const inward = beside.length > 0 ? beside : diagonal;
      return { at: index(i, j), vertex: j * (grid.nx + 1) + i, weight: wetShare, inward };
    });
}

/** Whether the scheme has wall nodes, and a viscosity that sets their vorticity overrules it. */
export function wallsOverrule(
  { grid }: FieldSpace,
  { scheme, terms = [] }: LayeredOptions,
): boolean {
  const viscous = ({ damping }: Term) =>
    damping !== undefined && damping.rate(1 / grid.dx ** 2, grid) !== damping.rate(0, grid);
  return hasWallNodes(scheme) && grid.periodic !== "xy" && terms.some(viscous);
}

const hasWallNodes = (scheme: LayeredOptions["scheme"]): boolean =>
  scheme !== undefined && "wallNodes" in scheme && scheme.wallNodes === true;

export const wallNodesOf = (space: FieldSpace, options: LayeredOptions): WallNodes | undefined =>
  hasWallNodes(options.scheme) && !wallsOverrule(space, options) ? new WallNodes(space) : undefined;

export class WallNodes {
  readonly #space: FieldSpace;
  readonly #layers: WallNode[][];
  readonly #all: WallNode[];
  /** One number for each node. */
  readonly #kept: Float64Array;

  constructor(space: FieldSpace) {
    this.#space = space;
    this.#layers = Array.from({ length: space.layers }, (_, layer) => nodesOf(space, layer));
    this.#all = this.#layers.flat();
    this.#kept = new Float64Array(this.#all.length);
  }

  /** Gives them the values of `initial.q`, where those are finite. */
  start(q: Field, { initial }: LayeredOptions): void {
    initial?.q?.forEach((input, layer) => {
      const values = sample(input, pointsOf(this.#space.grid, "vertex"));
      for (const { at, vertex } of this.#layers[layer])
        if (Number.isFinite(values[vertex])) q.values[at] = values[vertex];
    });
    this.#space.wrap(q);
  }

  /** Sets a field to zero on land, but not on the coast. */
  clearLand(field: Field): void {
    const [nodes, kept, { values }] = [this.#all, this.#kept, field];
    for (let n = 0; n < nodes.length; n++) kept[n] = values[nodes[n].at];
    this.#space.clearLand(field);
    for (let n = 0; n < nodes.length; n++) values[nodes[n].at] = kept[n];
  }

  /** Σ weight · a · b over the nodes of one layer, or Σ weight · a. */
  sum(layer: number, a: Field, b?: Field): number {
    let sum = 0;
    for (const { at, weight } of this.#layers[layer])
      sum += weight * a.values[at] * (b ? b.values[at] : 1);
    return sum;
  }

  /** Makes a term act on them: linear drag on their own vorticity, and any other as it does next to them. */
  extend(ocean: Ocean, { damping }: Term, bound: BoundTerm): BoundTerm {
    const nodes = this.#all;
    const before = new Float64Array(nodes.length);
    const drag = damping?.rate(0, this.#space.grid);
    const beside = (q: Field, { inward }: WallNode) =>
      drag === undefined ? inward.reduce((sum, at) => sum + q.values[at] / inward.length, 0) : 0;
    const addTo = (rate: State, flow: Flow) => {
      const { q } = rate;
      for (let n = 0; n < nodes.length; n++)
        before[n] = q.values[nodes[n].at] - beside(q, nodes[n]);
      bound.addTo(rate, flow);
      for (let n = 0; n < nodes.length; n++)
        q.values[nodes[n].at] = before[n] + beside(q, nodes[n]);
      const first = damping?.layers === "all" ? 0 : this.#layers.length - 1;
      for (let layer = first; drag && layer < this.#layers.length; layer++)
        this.#addVorticity(q, -drag, ocean, flow, layer);
    };
    return Object.assign(Object.create(bound), { addTo });
  }

  /** out += factor · (q + Sψ) */
  #addVorticity(
    out: Field,
    factor: number,
    { modes }: Ocean,
    { q, psi }: Flow,
    layer: number,
  ): void {
    const { stretching, count } = modes;
    this.#layers[layer].forEach(({ at }, n) => {
      let vorticity = q.values[at];
      for (let other = 0; other < count; other++)
        vorticity += stretching[layer * count + other] * psi.values[this.#layers[other][n].at];
      out.values[at] += factor * vorticity;
    });
  }
}
