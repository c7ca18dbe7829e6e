// One step of the mixed layers, written out cell by cell from the model's own output.

/** What a model shows before a step, by name, as functions of (i, j, layer). */
export function snapshot(model) {
  const fields = [...model.catalogue.fields, ...model.catalogue.constants];
  const lengthOf = (dim) => model.catalogue.axes.find(({ name }) => name === dim)?.values.length;
  return Object.fromEntries(
    fields.map(({ name, dims }) => {
      const [values, width, height] = [
        model.read(name),
        lengthOf(dims.at(-1)),
        lengthOf(dims.at(-2)),
      ];
      return [name, (i, j, k = 0) => values[(k * height + j) * width + i]];
    }),
  );
}

export const onCells = ({ nx, ny }, valueAt) =>
  Float64Array.from({ length: nx * ny }, (_, n) => valueAt(n % nx, Math.floor(n / nx)));

export const aroundCell = (field, i, j, k) =>
  (field(i, j, k) + field(i + 1, j, k) + field(i, j + 1, k) + field(i + 1, j + 1, k)) / 4;

const WAYS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** −∇·(u c) + K₂∇²c − K₄∇⁴c, with the mixed layer's velocity u. */
export function transport({
  grid,
  present,
  earlier,
  psi,
  stressX,
  stressY,
  ekman,
  mixing,
  beyond,
}) {
  const { nx, ny, dx, dy, periodic } = grid;
  const extended = (field) => (i, j) => {
    const column = periodic ? (i + nx) % nx : i;
    if (column < 0 || column >= nx) return Number.NaN;
    return j < 0
      ? (beyond.south ?? Number.NaN)
      : j >= ny
        ? (beyond.north ?? Number.NaN)
        : field(column, j);
  };
  const laplacian = (field) => (i, j) =>
    WAYS.reduce(
      (sum, [di, dj]) => sum + ((field(i + di, j + dj) - field(i, j)) / (di ? dx : dy) ** 2 || 0),
      0,
    );
  const [now, curvature] = [extended(present), laplacian(extended(earlier))];
  const closedCurvature = (i, j) =>
    j < 0 || j >= ny ? Number.NaN : extended(curvature)(i, j) + 0 * now(i, j);
  const u = (i, j) =>
    (psi(i, j) - psi(i, j + 1)) / dy + (ekman * (stressY(i, j) + stressY(i, j + 1))) / 2;
  const v = (i, j) =>
    (psi(i + 1, j) - psi(i, j)) / dx - (ekman * (stressX(i, j) + stressX(i + 1, j))) / 2;
  return (i, j) => {
    const outward = [u(i + 1, j) / dx, -u(i, j) / dx, v(i, j + 1) / dy, -v(i, j) / dy];
    const outflow = WAYS.reduce(
      (sum, [di, dj], n) => sum + ((outward[n] * (now(i, j) + now(i + di, j + dj))) / 2 || 0),
      0,
    );
    return (
      -outflow +
      mixing.diffusivity * curvature(i, j) -
      mixing.biharmonic * laplacian(closedCurvature)(i, j)
    );
  };
}
