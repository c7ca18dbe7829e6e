// The fields that a user can read. All but ψ are at cell centres, and NaN on land.
import { InputError } from "@rossby/core";
import type { Flow, Ocean } from "../ocean.ts";

/** A value for the cell whose south-west vertex has index `at`, in a layer. */
type CellValue = (at: number, layer: number) => number;

const eastward = ({ space }: Ocean, { psi }: Flow): CellValue => {
  const { values, shape } = psi;
  const row = shape.rowStride;
  return (at) =>
    (values[at] - values[at + row] + values[at + 1] - values[at + row + 1]) / (2 * space.grid.dy);
};

const northward = ({ space }: Ocean, { psi }: Flow): CellValue => {
  const { values, shape } = psi;
  const row = shape.rowStride;
  return (at) =>
    (values[at + 1] - values[at] + values[at + row + 1] - values[at + row]) / (2 * space.grid.dx);
};

const speed = (ocean: Ocean, flow: Flow): CellValue => {
  const [u, v] = [eastward(ocean, flow), northward(ocean, flow)];
  return (at, layer) => Math.sqrt(u(at, layer) ** 2 + v(at, layer) ** 2);
};

/** ζ = q + S ψ̄, with ψ̄ the mean of the cell's corners. */
const vorticity = ({ modes }: Ocean, { q, psi }: Flow): CellValue => {
  const { values, shape } = psi;
  const cornerMean = (at: number) =>
    (values[at] +
      values[at + 1] +
      values[at + shape.rowStride] +
      values[at + shape.rowStride + 1]) /
    4;
  return (at, layer) => {
    let zeta = q.values[at];
    for (let other = Math.max(layer - 1, 0); other < Math.min(layer + 2, modes.count); other++) {
      zeta +=
        modes.stretching[layer * modes.count + other] *
        cornerMean(at + (other - layer) * shape.layerStride);
    }
    return zeta;
  };
};

const anomaly =
  (_: Ocean, { q }: Flow): CellValue =>
  (at) =>
    q.values[at];

export const FIELDS = {
  psi: { description: "streamfunction", units: "m2 s-1" },
  q: { description: "potential vorticity anomaly", units: "s-1", cellValue: anomaly },
  u: { description: "eastward velocity", units: "m s-1", cellValue: eastward },
  v: { description: "northward velocity", units: "m s-1", cellValue: northward },
  speed: { description: "speed", units: "m s-1", cellValue: speed },
  vorticity: { description: "relative vorticity", units: "s-1", cellValue: vorticity },
};

export type FieldName = keyof typeof FIELDS;

export function readField(ocean: Ocean, flow: Flow, name: FieldName): Float64Array {
  if (!Object.hasOwn(FIELDS, name)) {
    throw new InputError(`There is no field "${name}".`, {
      hint: `The fields are ${Object.keys(FIELDS).join(", ")}.`,
    });
  }
  if (name === "psi") return flow.psi.read();

  const { basin, grid, layers } = ocean.space;
  const cellValueAt = FIELDS[name].cellValue(ocean, flow);
  const values = new Float64Array(layers * basin.wet.length);
  for (let layer = 0, n = 0; layer < layers; layer++) {
    for (let j = 0; j < grid.ny; j++) {
      for (let i = 0, at = flow.q.index(0, j, layer); i < grid.nx; i++, at++) {
        values[n++] = basin.wet[j * grid.nx + i] ? cellValueAt(at, layer) : Number.NaN;
      }
    }
  }
  return values;
}
