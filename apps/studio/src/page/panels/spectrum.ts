import type { Raster } from "@rossby/plot";
import { fourierTransform } from "@rossby/spectral";

const MOST_ROWS = 48;

/**
 * The variance of a field in each whole number of waves along x, from 1. Rows are tapered by a Hann
 * window, and land counts as the row's mean.
 */
export function spectrumAlongX({ values, width, height }: Raster): Float64Array {
  const transform = fourierTransform(width);
  const spectrum = new Float64Array((width - 1) >> 1);
  const line = new Float64Array(2 * width);
  const stride = Math.ceil(height / MOST_ROWS);
  // Two for the negative wavenumbers, and 8/3 for what the window takes.
  const weight = (2 * 8) / 3 / width ** 2 / Math.ceil(height / stride);
  for (let j = 0; j < height; j += stride) {
    const row = Array.from({ length: width }, (_, i) => values[j * width + i]);
    const wet = row.filter(Number.isFinite);
    const mean = wet.reduce((sum, value) => sum + value, 0) / wet.length;
    row.forEach((value, i) => {
      line[2 * i] = (value - mean || 0) * Math.sin((Math.PI * i) / width) ** 2;
    });
    const waves = transform(line);
    for (let k = 1; k <= spectrum.length; k++)
      spectrum[k - 1] += weight * (waves[2 * k] ** 2 + waves[2 * k + 1] ** 2);
  }
  return spectrum;
}
