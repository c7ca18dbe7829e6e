import {
  createBasin,
  createGrid,
  FieldSpace,
  pointsOf,
  sample,
  seededRandom,
  verticalModes,
  Workspace,
} from "@rossby/core";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { fourierTransform } from "../src/index.ts";
import { periodicSolver } from "../src/periodic/helmholtz.ts";
import {
  MULTIPLIERS,
  modalEntries,
  separableOperator,
  WaveOperator,
} from "../src/periodic/operators.ts";
import { Pseudospectral } from "../src/periodic/pseudospectral.ts";
import { randomFlow } from "../src/periodic/random.ts";
import { WaveSpace } from "../src/periodic/wave-space.ts";

const LAYERS = { thickness: [400, 1100, 2600], reducedGravity: [0.025, 0.0125] };
const modes = verticalModes(LAYERS, -1e-4);

function setUp(nx, ny, precision = "float64") {
  const grid = createGrid({ nx, ny, lx: 5e5, ly: 3e5, periodic: "xy" });
  const space = new FieldSpace(new Workspace({ precision }), createBasin(grid), 3);
  const random = seededRandom(nx + ny);
  const noise = () => Float64Array.from({ length: 3 * nx * ny }, () => random() - 0.5);
  return { grid, space, waves: new WaveSpace(space), noise };
}

/** The 2-D transform by fft.js, as [layer][k][l][real, imaginary]. */
function plainSpectrum(values, nx, ny) {
  const [inX, inY] = [fourierTransform(nx), fourierTransform(ny)];
  const rows = Array.from({ length: 3 * ny }, (_, j) =>
    inX([...values.subarray(j * nx, (j + 1) * nx)].flatMap((value) => [value / (nx * ny), 0])),
  );
  const column = (layer, i) =>
    rows.slice(layer * ny, (layer + 1) * ny).flatMap((row) => [row[2 * i], row[2 * i + 1]]);
  return [0, 1, 2].flatMap((layer) =>
    Array.from({ length: (nx >> 1) + 1 }, (_, i) => [...inY(column(layer, i))]).flat(),
  );
}

const SIZES = [
  [8, 8],
  [9, 11],
  [10, 17],
  [48, 32],
  [13, 50],
  [30, 14],
  [64, 128],
];

describe.each([
  ["float64", 1e-13],
  ["float32", 5e-6],
])("in %s", (precision, tolerance) => {
  test.each(SIZES)(
    "a %i × %i transform is that of fft.js, keeps mean products and inverts",
    (nx, ny) => {
      const { space, waves, noise } = setUp(nx, ny, precision);
      const [values, spectrum, back] = [noise(), waves.create(), space.create("cell")];
      waves.forward(spectrum, space.create("cell").write(values));
      expect(relativeError(spectrum.read(), plainSpectrum(values, nx, ny))).toBeLessThan(tolerance);
      const meanSquare = values.subarray(-nx * ny).reduce((sum, v) => sum + v * v, 0) / (nx * ny);
      expect(Math.abs(waves.meanProducts(spectrum, spectrum)[2] / meanSquare - 1)).toBeLessThan(
        tolerance,
      );
      waves.inverse(back, waves.create().write(spectrum.read()));
      expect(relativeError(back.read(), values)).toBeLessThan(tolerance);
    },
  );

  test.each(SIZES.slice(3))(
    "the %i × %i tendency is the product rule's for waves that do not alias",
    (nx, ny) => {
      const { grid, space, waves } = setUp(nx, ny, precision);
      const centres = pointsOf(grid, "cell");
      const [k, l] = [(2 * Math.PI) / grid.lx, (2 * Math.PI) / grid.ly];
      const inLayers = (f) =>
        Float64Array.from([0, 1, 2].flatMap((n) => [...sample((x, y) => f(x, y, n), centres)]));
      const spectrumOf = (f) => {
        const spectrum = waves.create();
        waves.forward(spectrum, space.create("cell").write(inLayers(f)));
        return spectrum;
      };
      // With ψ = c q, the flow does not advect q itself.
      const [c, gradients] = [
        -3e8,
        [
          [1e-11, 2e-11],
          [0, -1e-11],
          [3e-11, 0],
        ],
      ];
      const inversion = new WaveOperator(waves, "matrix");
      inversion.table.set(modalEntries(modes, () => c));
      const speed = (y, n) => 0.1 * n + 0.05 * Math.cos(l * y);
      const phase = (x, y, n) => 2 * k * x - l * y + n;
      const solver = new Pseudospectral(waves, {
        inversion,
        gradients,
        dealias: "two-thirds",
        damping: (out) => out.set([0, 1e-15, 2e-15]),
        background: spectrumOf((x, y) => 4e-6 * Math.sin(k * x + 2 * l * y)),
        speeds: [0, 1, 2].map((n) => centres.y.map((y) => speed(y, n))),
      });
      const [rate, field] = [waves.create(), space.create("cell")];
      const courant = solver.tendency(
        rate,
        spectrumOf((x, y, n) => 1e-5 * Math.sin(phase(x, y, n))),
      );
      waves.inverse(field, rate);

      const flowAt = (x, y, n) => {
        const slope = 1e-5 * Math.cos(phase(x, y, n));
        return { slope, u: c * l * slope, v: c * 2 * k * slope, speed: speed(y, n) };
      };
      const expected = inLayers((x, y, n) => {
        const { slope, u, v, speed } = flowAt(x, y, n);
        const rise = 4e-6 * Math.cos(k * x + 2 * l * y);
        const advection = speed * 2 * k * slope + (u + speed) * k * rise + v * 2 * l * rise;
        return (
          n * 1e-15 * c * 1e-5 * Math.sin(phase(x, y, n)) -
          advection -
          u * gradients[n][0] -
          v * gradients[n][1]
        );
      });
      expect(relativeError(field.read(), expected)).toBeLessThan(20 * tolerance);
      const rates = inLayers((x, y, n) => {
        const { u, v, speed } = flowAt(x, y, n);
        return Math.abs(u + speed) / grid.dx + Math.abs(v) / grid.dy;
      });
      expect(courant / rates.reduce((a, b) => Math.max(a, b))).toBeCloseTo(1, 5);
    },
  );
});

test("derivatives and shifts are exact for a resolved wave", () => {
  const { grid, space, waves } = setUp(12, 9);
  const phase = (x, y) => 2 * Math.PI * ((5 * x) / grid.lx - (4 * y) / grid.ly);
  const [spectrum, field] = [waves.create(1), space.create("vertex", 1)];
  waves.forward(
    spectrum,
    space.create("cell", 1).write(sample((x, y) => Math.sin(phase(x, y)), pointsOf(grid, "cell"))),
  );
  separableOperator(waves, MULTIPLIERS.toVertices, MULTIPLIERS.toVertices)(spectrum, spectrum);
  separableOperator(waves, MULTIPLIERS.identity, MULTIPLIERS.derivative)(spectrum, spectrum);
  waves.inverse(field, spectrum);
  const exact = sample((x, y) => phase(0, 1) * Math.cos(phase(x, y)), pointsOf(grid, "vertex"));
  expect(relativeError(field.read(), exact)).toBeLessThan(1e-13);
});

test.each(["cell", "vertex"])(
  "the periodic solver meets the five-point equation for q on %s",
  (position) => {
    const { grid, space, waves, noise } = setUp(22, 15);
    const { nx, ny, dx, dy } = grid;
    const [q, psi, values] = [space.create(position), space.create("vertex"), noise()];
    const means = [0, 1, 2].map(
      (n) => values.subarray(n * nx * ny, (n + 1) * nx * ny).reduce((a, b) => a + b) / (nx * ny),
    );
    const barotropic = means.reduce((sum, mean, n) => sum + mean * LAYERS.thickness[n], 0) / 4100;
    const each = (f) =>
      values.map((_, n) =>
        f(q.index(n % nx, Math.floor(n / nx) % ny, Math.floor(n / (nx * ny))), n),
      );
    each((at, n) => (q.values[at] = values[n]));
    space.wrap(q);
    periodicSolver(waves, modes)(psi, q);

    const [p, row] = [psi.values, space.rowStride];
    const source = each((at) => {
      const around = position === "cell" ? [0, -1, -row, -row - 1] : [0];
      // A field's array begins at its first point, so the neighbours are taken a period on.
      return (
        around.reduce(
          (sum, step) =>
            sum + q.values[at + step + (at % row === 0 ? nx : 0) + (at < row ? ny * row : 0)],
          0,
        ) /
          around.length -
        barotropic
      );
    });
    const operator = each((first, n) => {
      const layer = Math.floor(n / (nx * ny));
      const at = first + (first % row === 0 ? nx : 0) + (first < row ? ny * row : 0);
      const stretched = [0, 1, 2].reduce(
        (sum, m) => sum + modes.stretching[3 * layer + m] * p[at + (m - layer) * space.layerStride],
        0,
      );
      return (
        (p[at + 1] + p[at - 1] - 2 * p[at]) / dx ** 2 +
        (p[at + row] + p[at - row] - 2 * p[at]) / dy ** 2 -
        stretched
      );
    });
    expect(relativeError(operator, source)).toBeLessThan(1e-12);
  },
);

test("a random flow has its speed and its peak, and is the same on a finer grid", () => {
  const { grid, space, waves } = setUp(96, 64);
  const options = { speed: 0.3, wavelength: 6e4, seed: 4 };
  const psi = sample(randomFlow({ grid, ...options }), pointsOf(grid, "cell"));
  const finer = randomFlow({ grid: { ...grid, nx: 200, ny: 300 }, ...options });
  expect(relativeError(sample(finer, pointsOf(grid, "cell")), psi)).toBeLessThan(1e-12);
  const other = sample(randomFlow({ grid, ...options, seed: 5 }), pointsOf(grid, "cell"));
  expect(relativeError(other, psi)).toBeGreaterThan(0.5);

  const [spectrum, slope] = [waves.create(1), waves.create(1)];
  waves.forward(spectrum, space.create("cell", 1).write(psi));
  const { derivative, identity } = MULTIPLIERS;
  const squares = [
    [derivative, identity],
    [identity, derivative],
  ].map(([inX, inY]) => {
    separableOperator(waves, inX, inY)(slope, spectrum);
    return waves.meanProducts(slope, slope)[0];
  });
  expect(Math.sqrt(squares[0] + squares[1])).toBeCloseTo(0.3, 12);
  // For this spectrum ⟨u²⟩/⟨ψ²⟩ is 5/6 of K₀².
  const ratio = (squares[0] + squares[1]) / waves.meanProducts(spectrum, spectrum)[0];
  expect(ratio / ((2 * Math.PI) / 6e4) ** 2).toBeCloseTo(5 / 6, 3);
});
