import { requireNumber } from "@rossby/core";
import FFT from "fft.js";

/** Takes and returns complex numbers as (real, imaginary) pairs. The result goes into `out`, if given. */
export type FourierTransform = (input: ArrayLike<number>, out?: Float64Array) => Float64Array;

/** e^(−πi k²/size) for k < size, as pairs. */
export function chirpOf(size: number): Float64Array {
  const chirp = new Float64Array(2 * size);
  for (let k = 0; k < size; k++) {
    const angle = (Math.PI * ((k * k) % (2 * size))) / size;
    chirp[2 * k] = Math.cos(angle);
    chirp[2 * k + 1] = -Math.sin(angle);
  }
  return chirp;
}

/** The spectrum that convolves with the conjugate chirp over `padded` points, divided by `padded`. */
export function chirpFilter(chirp: Float64Array, padded: number): Float64Array {
  const wrapped = new Float64Array(2 * padded);
  for (let k = 0; 2 * k < chirp.length; k++) {
    for (const at of [k, (padded - k) % padded]) {
      wrapped[2 * at] = chirp[2 * k] / padded;
      wrapped[2 * at + 1] = -chirp[2 * k + 1] / padded;
    }
  }
  return fourierTransform(padded)(wrapped);
}

/** out[k] = a[from(k)] · b[k], for each k of b. */
function multiply(
  out: Float64Array,
  a: ArrayLike<number>,
  b: Float64Array,
  from = (k: number) => k,
) {
  for (let k = 0; k < b.length; k += 2) {
    const re = a[from(k)];
    const im = a[from(k) + 1];
    out[k] = re * b[k] - im * b[k + 1];
    out[k + 1] = re * b[k + 1] + im * b[k];
  }
  return out;
}

/** Any length, as a convolution over a power of two (Bluestein 1970). */
function bluestein(size: number): FourierTransform {
  const padded = 2 ** Math.ceil(Math.log2(2 * size));
  const transform = fourierTransform(padded);
  const chirp = chirpOf(size);
  const filter = chirpFilter(chirp, padded);
  const chirped = new Float64Array(2 * padded);
  const backwards = (k: number) => (2 * padded - k) % (2 * padded);
  return (input, out = new Float64Array(2 * size)) => {
    const spectrum = transform(multiply(chirped, input, chirp));
    const reversed = transform(multiply(spectrum, spectrum, filter));
    return multiply(out, reversed, chirp, backwards);
  };
}

/** X[k] = Σ_j x[j] e^(−2πi j k / size), for any size. It serves outside the time loop. */
export function fourierTransform(size: number): FourierTransform {
  requireNumber(size, "count", ["size"]);
  if (size === 1 || (size & (size - 1)) !== 0) return bluestein(size);
  const fft = new FFT(size);
  return (input, out = new Float64Array(2 * size)) => {
    fft.transform(out, input);
    return out;
  };
}
