import {
  type FieldSource,
  type GridSize,
  InputError,
  requireNumber,
  seededRandom,
} from "@rossby/core";
import { analyticSource } from "@rossby/core/internal";

/** The speed and the scale of a seeded random flow. */
export interface RandomFlowOptions {
  /** The box. Waves that its grid cannot hold are left out. */
  grid: GridSize;
  /** The root mean square of the speed [m/s]. */
  speed: number;
  /** Where the energy spectrum peaks [m]. Default: an eighth of the box's shorter side. */
  wavelength?: number | undefined;
  /** Default: 1. */
  seed?: number | undefined;
}

/** Waves this many times as short as the peak's have less than 1e-9 of its energy. */
const REACH = 3.5;

/** One wave: a cos(k x + l y) + b sin(k x + l y). */
interface Wave {
  l: number;
  a: number;
  b: number;
}

/** The waves for each k ≥ 0, with amplitudes that give a mean square speed of 1. */
function drawWaves({ nx, ny, lx, ly }: GridSize, peak: number, seed: number) {
  const count = (cells: number, side: number) =>
    Math.min(Math.floor((REACH * peak * side) / (2 * Math.PI)), Math.floor((cells - 1) / 3));
  const [columns, rows] = [count(nx, lx), count(ny, ly)];
  const stream = Math.floor(seededRandom(seed)() * 2 ** 32);
  let meanSquare = 0;
  const drawn = Array.from({ length: columns + 1 }, (_, i) => {
    const k = (2 * Math.PI * i) / lx;
    const waves: Wave[] = [];
    for (let j = i === 0 ? 1 : -rows; j <= rows; j++) {
      const l = (2 * Math.PI * j) / ly;
      const ratio = (k * k + l * l) / peak ** 2;
      const size = Math.sqrt(ratio) ** 1.5 * Math.exp(-1.5 * ratio);
      const phase = 2 * Math.PI * seededRandom(stream ^ ((i << 16) + j))();
      meanSquare += (size * size * (k * k + l * l)) / 2;
      waves.push({ l, a: size * Math.cos(phase), b: size * Math.sin(phase) });
    }
    return { k, waves };
  });
  return { drawn, scale: meanSquare ** -0.5 };
}

/**
 * A periodic streamfunction [m²/s] with random phases, and an energy spectrum K⁶ exp(−3 (K/K₀)²) that
 * peaks at K₀. A seed gives the same flow on every grid that resolves it.
 */
export function randomFlow(options: RandomFlowOptions): FieldSource {
  const { grid, speed, wavelength = Math.min(grid.lx, grid.ly) / 8, seed = 1 } = options;
  const key = ["initial", "noise"];
  requireNumber(speed, "nonNegative", [...key, "speed"]);
  requireNumber(seed, "finite", [...key, "seed"]);
  const peak = (2 * Math.PI) / requireNumber(wavelength, "positive", [...key, "wavelength"]);
  const { drawn, scale } = drawWaves(grid, peak, seed);
  if (!Number.isFinite(scale))
    throw new InputError("is longer than any wave that fits the box.", {
      key: [...key, "wavelength"],
    });

  return analyticSource(false, ({ x, y }) => {
    const values = new Float64Array(x.length * y.length);
    const tables = new Map<number, [Float64Array, Float64Array]>();
    const tabulate = (wavenumber: number, at: Float64Array): [Float64Array, Float64Array] => [
      at.map((place) => Math.cos(wavenumber * place)),
      at.map((place) => Math.sin(wavenumber * place)),
    ];
    for (const { k, waves } of drawn) {
      const [even, odd] = [new Float64Array(y.length), new Float64Array(y.length)];
      for (const { l, a, b } of waves) {
        const [cos, sin] = tables.get(l) ?? tabulate(l, y);
        tables.set(l, [cos, sin]);
        for (let j = 0; j < y.length; j++) {
          even[j] += speed * scale * (a * cos[j] + b * sin[j]);
          odd[j] += speed * scale * (b * cos[j] - a * sin[j]);
        }
      }
      const [cos, sin] = tabulate(k, x);
      for (let j = 0, n = 0; j < y.length; j++) {
        for (let i = 0; i < x.length; i++) values[n++] += even[j] * cos[i] + odd[j] * sin[i];
      }
    }
    return () => values;
  });
}
