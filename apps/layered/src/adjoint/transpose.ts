// The transpose of a local linear operator, found from the operator itself. Points that are far enough apart
// are nudged together, so that a few dozen calls give all of its entries.
import { StencilBuilder, type StencilMatrix } from "@rossby/adjoint/internal";
import { type Field, seededRandom } from "@rossby/core";
import type { Flow, Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import { distinctPoints, indexOf, shoreVertices } from "./unknowns.ts";

export interface LocalOperator {
  /** Adds to a rate. */
  addTo(rate: State, flow: Flow): void;
  /** How many steps from a point it reads. */
  reach: number;
  /** The points of the rate that count. Default: those at which q is stepped. */
  outputs?: Int32Array;
}

/** Adds the weights of a flow, given those of the rate. Returns their product with a flow, if one is given. */
export type Transpose = (
  sum: Omit<Flow, "time">,
  weight: State,
  flow?: Omit<Flow, "time">,
) => number;

type Input = "q" | "psi";

/** The colour of each place along a side: like ones are at least `gap` apart, across a seam too. */
function coloursAlong(count: number, gap: number): (place: number) => number {
  const whole = count - (count % gap);
  return (place) => (place < whole ? place % gap : gap + place - whole);
}

class Prober {
  readonly builders: Record<Input, StencilBuilder>;
  /** The entries to or from a circulation, which are too few for a stencil. */
  readonly loose: {
    input: Input | "circulation";
    column: number;
    output: "q" | "circulation";
    row: number;
    value: number;
  }[] = [];
  readonly #flow: Flow;
  readonly #rate: State;
  readonly #outputs: Int32Array;
  readonly #counts: Uint8Array;

  constructor(
    readonly ocean: Ocean,
    readonly operator: LocalOperator,
  ) {
    const { space, states } = ocean;
    const size = space.layers * space.layerStride;
    this.builders = { q: new StencilBuilder(size), psi: new StencilBuilder(size) };
    this.#flow = { ...states.create(), psi: space.create("vertex"), time: 0 };
    this.#rate = states.create();
    this.#outputs = operator.outputs ?? distinctPoints(space, states.position);
    this.#counts = new Uint8Array(space.layerStride);
    for (const at of this.#outputs) this.#counts[at] = 1;
  }

  /** The rate when some values are 1, and all others 0. */
  #respond(input: Input | "circulation", indices: Iterable<number>, strength = () => 1): State {
    const { space, states, coast, modes } = this.ocean;
    const flow = this.#flow;
    for (const { values } of [flow.q, flow.psi, this.#rate.q]) values.fill(0);
    flow.circulation.fill(0);
    for (const at of indices)
      (input === "circulation" ? flow.circulation : flow[input].values)[at] = strength();
    space.wrap(flow.psi);
    coast?.setAnomaly(flow.q, flow.psi, modes);
    space.wrap(flow.q);
    states.clear(this.#rate);
    this.operator.addTo(this.#rate, flow);
    return this.#rate;
  }

  /** The ratio of the thicknesses of an output's layer and an input's. */
  #share(to: number, from: number): number {
    return this.ocean.layers.thickness[to] / this.ocean.layers.thickness[from];
  }

  #noteIslands(
    input: Input | "circulation",
    column: number,
    layer: number,
    rates: ArrayLike<number>,
  ): void {
    const islands = this.ocean.space.shores.islands.length;
    for (let row = 0; row < rates.length; row++)
      if (rates[row] !== 0)
        this.loose.push({
          input,
          column,
          output: "circulation",
          row,
          value: rates[row] * this.#share(Math.floor(row / islands), layer),
        });
  }

  /** An input that may reach anywhere: a shore's ψ, which its first vertex stands for, or a circulation. */
  probeAlone(input: "psi" | "circulation", indices: ArrayLike<number>, layer: number): void {
    const { layers, layerStride } = this.ocean.space;
    const { q, circulation } = this.#respond(input, Array.from(indices));
    this.#noteIslands(input, indices[0], layer, circulation);
    for (let to = 0; to < layers; to++)
      for (const at of this.#outputs) {
        const [row, value] = [
          at + to * layerStride,
          q.values[at + to * layerStride] * this.#share(to, layer),
        ];
        if (input === "psi") this.builders.psi.add(indices[0], row, value);
        else if (value !== 0)
          this.loose.push({ input, column: indices[0], output: "q", row, value });
      }
  }

  /** Whether some points, in random strengths, move the rate at all, and the islands' rates. */
  feels(input: Input, points: Int32Array, layer: number): { points: boolean; islands: boolean } {
    const { layers, layerStride } = this.ocean.space;
    const { q, circulation } = this.#respond(
      input,
      points.map((at) => at + layer * layerStride),
      seededRandom(1),
    );
    const islands = circulation.some(Boolean);
    return {
      islands,
      points:
        islands ||
        this.#outputs.some((at) =>
          Array.from({ length: layers }).some((_, to) => q.values[at + to * layerStride] !== 0),
        ),
    };
  }

  /** The points of one colour in one layer. `near` says which of them may reach an island. */
  probeTogether(input: Input, points: number[], layer: number, near: Uint8Array): void {
    const { space } = this.ocean;
    const { rowStride, layerStride, layers, grid } = space;
    const { reach } = this.operator;
    const first = layer * layerStride;
    const {
      q: { values },
    } = this.#respond(
      input,
      points.map((at) => at + first),
    );
    const [builder, counts] = [this.builders[input], this.#counts];
    for (let to = Math.max(layer - 1, 0); to < Math.min(layer + 2, layers); to++) {
      const [share, offset] = [this.#share(to, layer), to * layerStride];
      for (const at of values.subarray(offset, offset + layerStride).some(Boolean) ? points : []) {
        const [i, j] = [at % rowStride, Math.floor(at / rowStride)];
        const inside = Math.min(i, j, grid.nx - 1 - i, grid.ny - 1 - j) >= reach;
        const seen = inside ? undefined : new Set<number>();
        for (let dj = -reach; dj <= reach; dj++)
          for (let di = -reach; di <= reach; di++) {
            const row = inside ? at + di + dj * rowStride : indexOf(space, i + di, j + dj);
            if (!counts[row] || values[offset + row] === 0 || seen?.has(row)) continue;
            seen?.add(row);
            builder.add(first + at, offset + row, share * values[offset + row]);
          }
      }
    }
    // An island's rate does not say where it came from, so each point near one is asked alone.
    for (const at of points.filter((each) => near[each]))
      this.#noteIslands(input, first + at, layer, this.#respond(input, [first + at]).circulation);
  }
}

/** Marks the points within some steps of an island. */
function nearIslands({ space }: Ocean, reach: number): Uint8Array {
  const near = new Uint8Array(space.layerStride);
  for (const { i, j } of space.shores.islands.flatMap(({ vertices }) => vertices))
    for (let dj = -reach; dj <= reach; dj++)
      for (let di = -reach; di <= reach; di++) near[indexOf(space, i + di, j + dj)] = 1;
  return near;
}

function probed(ocean: Ocean, operator: LocalOperator): Prober {
  const { space, states } = ocean;
  const { grid, layers, rowStride, layerStride, shores } = space;
  const [prober, near] = [new Prober(ocean, operator), nearIslands(ocean, operator.reach)];
  const [across, up] = [grid.nx, grid.ny].map((count) =>
    coloursAlong(count, 2 * operator.reach + 1),
  );
  for (const input of ["q", "psi"] as const) {
    const colours = new Map<number, number[]>();
    const all = distinctPoints(space, input === "q" ? states.position : "vertex");
    for (const at of all) {
      const colour = across(at % rowStride) * layerStride + up(Math.floor(at / rowStride));
      if (!colours.get(colour)?.push(at)) colours.set(colour, [at]);
    }
    for (let layer = 0; layer < layers; layer++) {
      const felt = prober.feels(input, all, layer);
      for (const points of felt.points ? colours.values() : [])
        prober.probeTogether(input, points, layer, felt.islands ? near : new Uint8Array(0));
    }
  }
  for (let layer = 0; layer < layers; layer++) {
    for (const vertices of shoreVertices(space))
      prober.probeAlone(
        "psi",
        vertices.map((at) => at + layer * layerStride),
        layer,
      );
    for (const island of shores.islands.keys())
      prober.probeAlone("circulation", [layer * shores.islands.length + island], layer);
  }
  return prober;
}

export function transposeOf(ocean: Ocean, operator: LocalOperator): Transpose {
  const { space, layers } = ocean;
  const { builders, loose } = probed(ocean, operator);
  const thicknessAt = (index: number) => layers.thickness[Math.floor(index / space.layerStride)];
  const [ofQ, ofPsi]: StencilMatrix[] = [builders.q, builders.psi].map((builder) =>
    builder.build(space.workspace, thicknessAt),
  );
  const islands = space.shores.islands.length;
  const valuesOf = (part: Field | Float64Array) =>
    part instanceof Float64Array ? part : part.values;
  return (sum, weight, flow) => {
    let product = ofQ.addTo(sum.q, weight.q, flow?.q) + ofPsi.addTo(sum.psi, weight.q, flow?.psi);
    for (const { input, column, output, row, value } of loose) {
      const part = value * valuesOf(weight[output])[row];
      valuesOf(sum[input])[column] += part;
      if (flow)
        product +=
          part *
          valuesOf(flow[input])[column] *
          (input === "circulation"
            ? layers.thickness[Math.floor(column / islands)]
            : thicknessAt(column));
    }
    return product;
  };
}
