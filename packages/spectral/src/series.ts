// Spectra of time series, whose times may be uneven.
import { InputError } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import { fourierTransform } from "./fourier.ts";

export interface TimeSeries {
  /** Rising [s]. */
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** The series' means over equal parts of its period, taking it as linear between its times. */
function evened({ times, values }: TimeSeries, count: number): Float64Array {
  const width = (times[times.length - 1] - times[0]) / count;
  let [n, before, integral] = [0, 0, 0];
  return new Float64Array(count).map((_, part) => {
    const end = times[0] + (part + 1) * width;
    for (; n + 2 < times.length && times[n + 1] < end; n++)
      integral += ((times[n + 1] - times[n]) * (values[n] + values[n + 1])) / 2;
    const [gap, slope] = [end - times[n], (values[n + 1] - values[n]) / (times[n + 1] - times[n])];
    const [earlier, now] = [before, integral + gap * (values[n] + (slope * gap) / 2)];
    before = now;
    return (now - earlier) / width;
  });
}

/** Without its straight trend, and under Hann's window, scaled to keep the variance. */
function tapered(values: Float64Array): Float64Array {
  const count = values.length;
  const place = (n: number) => (n + 0.5) / count - 0.5;
  const mean = values.reduce((sum, value) => sum + value, 0) / count;
  const slope = (12 * values.reduce((sum, value, n) => sum + (value - mean) * place(n), 0)) / count;
  return values.map(
    (value, n) =>
      (value - mean - slope * place(n)) * Math.cos(Math.PI * place(n)) ** 2 * Math.sqrt(8 / 3),
  );
}

/** |X|² at 0, 1, 2, … cycles in `padded` samples. */
function powersOf(samples: Float64Array, padded: number): Float64Array {
  const pairs = new Float64Array(2 * padded).map((_, n) => (n % 2 ? 0 : (samples[n / 2] ?? 0)));
  const waves = fourierTransform(padded)(pairs);
  return new Float64Array(padded / 2 + 1).map((_, k) => waves[2 * k] ** 2 + waves[2 * k + 1] ** 2);
}

function durationOf({ times, values }: TimeSeries): number {
  if (times.length !== values.length || !(times[times.length - 1] > times[0]))
    throw new InputError("A time series needs a value at each of at least two rising times.");
  return times[times.length - 1] - times[0];
}

/**
 * The variance in a unit of frequency [1/s], at 1, 2, … `bands` cycles in the whole period. It is NaN where
 * the series has under two values in a cycle.
 */
export function frequencySpectrum(series: TimeSeries, bands: number) {
  const [duration, count] = [durationOf(series), 2 * bands];
  const powers = powersOf(tapered(evened(series, count)), count).slice(1);
  return {
    frequencies: powers.map((_, k) => (k + 1) / duration),
    densities: powers.map((power, k) =>
      2 * (k + 1) < series.times.length ? (2 * duration * power) / count ** 2 : Number.NaN,
    ),
  };
}

/** Zeros after the series put this many frequencies in each band. */
const PADDING = 8;
/** An oscillation must make this many cycles, and be this large beside the series. */
const LEAST = { cycles: 2.5, share: 1e-7 };

/** The period [s] of the highest peak of the spectrum, or NaN if the series does not oscillate. */
export function dominantPeriod(series: TimeSeries): number {
  const duration = durationOf(series);
  const count = 2 ** Math.min(Math.ceil(Math.log2(series.times.length)) + 1, 14);
  const even = evened(series, count);
  const powers = powersOf(tapered(even), PADDING * count);
  const peak = powers.reduce((best, power, k) => (power > powers[best] ? k : best), 0);
  const level = largest(even);
  if (peak < LEAST.cycles * PADDING || Math.sqrt(powers[peak]) <= LEAST.share * level * count)
    return Number.NaN;
  const [before, top, after] = [-1, 0, 1].map((step) => Math.log(powers[peak + step]));
  return (duration * PADDING) / (peak + (before - after) / (2 * (before - 2 * top + after)));
}
