import { blaming, type Field, type FieldInput, type Points, sample } from "@rossby/core";
import { type GaussLine, lagrangeWeights, requireFinite } from "@rossby/core/internal";
import { noiseOf, requireLayers } from "../initial.ts";
import type { InitialState } from "../options.ts";
import { type Cells, type NodalState, times } from "./cells.ts";
import type { DgInversion, Stream } from "./inversion.ts";

function finiteSample(input: FieldInput, points: Points): Float64Array {
  const values = sample(input, points);
  requireFinite(values, points);
  return values;
}

/** Points that cut each cell into order + 1 parts, and the weights on them that give f″ at each of its nodes. */
function curvatureStencil({ order, cells, width, nodes }: GaussLine) {
  const parts = order + 1;
  const points = Float64Array.from({ length: cells * parts + 1 }, (_, n) => (n * width) / parts);
  const inCell = Array.from(points.subarray(0, parts + 1));
  const weights = Array.from(nodes.subarray(0, order), (x) => lagrangeWeights(inCell, x, 2));
  const at = (node: number, valueAt: (point: number) => number) =>
    weights[node % order].reduce(
      (sum, weight, k) => sum + weight * valueAt(Math.floor(node / order) * parts + k),
      0,
    );
  return { points, at };
}

/** ∇²ψ at the nodes, from polynomials of two degrees more. That of the cells' own would lose two orders. */
function laplacianOf({ gauss: { x, y } }: Cells, psi: FieldInput): Float64Array {
  const [inX, inY] = [curvatureStencil(x), curvatureStencil(y)];
  const rows = finiteSample(psi, { x: inX.points, y: y.nodes });
  const columns = finiteSample(psi, { x: x.nodes, y: inY.points });
  const width = x.nodes.length;
  return new Float64Array(width * y.nodes.length).map((_, n) => {
    const [i, j] = [n % width, Math.floor(n / width)];
    return (
      inX.at(i, (point) => rows[j * inX.points.length + point]) +
      inY.at(j, (point) => columns[point * width + i])
    );
  });
}

function layersOf(
  { gauss, ocean }: Cells,
  name: string,
  inputs: readonly FieldInput[],
  read = (input: FieldInput) => finiteSample(input, gauss.points),
): Field {
  const field = gauss.create();
  requireLayers(ocean.space.layers, name, inputs);
  for (const [k, input] of inputs.entries())
    field.layer(k).write(blaming(["initial", name, k], () => read(input)));
  return field;
}

/** q += ∇²ψ − Sψ */
function addPvOf(cells: Cells, q: Field, inputs: readonly FieldInput[]): void {
  const stretched = cells.gauss.create();
  cells.mix(stretched, cells.ocean.modes.stretching, layersOf(cells, "psi", inputs));
  const vorticity = layersOf(cells, "psi", inputs, (psi) => laplacianOf(cells, psi));
  cells.ocean.space.combine(q, [1, 1, -1], [q, vorticity, stretched]);
}

/** U, from the means of ψ along a channel's two walls. */
function driftOf({ gauss: { x, y } }: Cells, psi: FieldInput): number {
  const onWalls = finiteSample(psi, { x: x.nodes, y: Float64Array.of(0, y.length) });
  const fall = x.weights.reduce(
    (sum, w, i) => sum + w * (onWalls[i] - onWalls[i + x.nodes.length]),
    0,
  );
  return fall / (x.length * y.length);
}

/** Gives a state the volumes of some ψ, and in a channel M = lx (U − ⟨y Sψ⟩). */
function settle(
  cells: Cells,
  state: NodalState,
  psi: Field,
  driftIn: (layer: number) => number,
): void {
  const { gauss, ocean } = cells;
  const moments = state.circulation.map((_, k) => cells.moment(psi, k));
  const stretched = times(ocean.modes.stretching, moments);
  state.means.set(state.means.map((_, k) => gauss.mean(psi.layer(k))));
  state.circulation.set(stretched.map((value, k) => gauss.x.length * driftIn(k) - value));
}

/** The first state. A given ψ sets the walls and the volumes; q alone starts with ψ = 0 on the walls. */
export function initialNodes(
  cells: Cells,
  inversion: DgInversion,
  spare: Stream,
  initial: InitialState = {},
): NodalState {
  const { space, states } = cells.ocean;
  const { q, psi } = initial;
  const state = states.create();
  space.workspace.borrow(() => {
    if (q) space.copy(state.q, layersOf(cells, "q", q));
    for (const inputs of [q ? undefined : psi, noiseOf(cells.ocean, initial)])
      if (inputs) addPvOf(cells, state.q, inputs);
    if (psi) {
      const driftIn = (k: number) => blaming(["initial", "psi", k], () => driftOf(cells, psi[k]));
      settle(cells, state, layersOf(cells, "psi", psi), driftIn);
    } else {
      inversion.invert(spare, state, false);
      settle(cells, state, spare.inner, () => 0);
    }
  });
  return state;
}
