/** How well a forecast matches what was observed, beside persistence: the forecast of no change. */
export interface Scores {
  /** The root-mean-square error. */
  error: number;
  persistenceError: number;
  /** r, X, Y and D̄ of Charney and Phillips (1953), for the changes less their means. Persistence has D̄ = X. */
  changeCorrelation: number;
  observedChange: number;
  forecastChange: number;
  changeError: number;
  /** R of Yee (1971): the correlation of the whole fields. */
  correlation: number;
  persistenceCorrelation: number;
  /** His S: the mean-square error over the observed variance. */
  errorVariance: number;
  persistenceErrorVariance: number;
}

/** The scores of one level at one lead time, as `results.skill` lists them. */
export interface Skill extends Scores {
  /** [s] */
  time: number;
  /** [Pa] */
  pressure: number;
  /** Whether the file has the level, or how it was made from others. */
  origin: "given" | "interpolated" | "extrapolated";
  /** Names the points that count. */
  area: string;
}

/** Points with no weight or no forecast do not count. A field that is uniform correlates with nothing. */
export function scoresOf(
  { start, forecast, observed }: Record<"start" | "forecast" | "observed", Float64Array>,
  weights: ArrayLike<number>,
): Scores {
  const counted = Array.from(start.keys()).filter(
    (n) => weights[n] > 0 && !Number.isNaN(forecast[n]),
  );
  const total = counted.reduce((sum, n) => sum + weights[n], 0);
  const mean = (valueAt: (n: number) => number) =>
    counted.reduce((sum, n) => sum + weights[n] * valueAt(n), 0) / total;
  const minus = (a: Float64Array, b: Float64Array) => a.map((value, n) => value - b[n]);
  const centred = (values: Float64Array) => {
    const middle = mean((n) => values[n]);
    return values.map((value) => value - middle);
  };
  const rms = (values: Float64Array) => Math.sqrt(mean((n) => values[n] ** 2));
  const over = (a: number, b: number) => (b === 0 ? 0 : a / b);
  const correlationOf = (a: Float64Array, b: Float64Array) =>
    over(
      mean((n) => a[n] * b[n]),
      rms(a) * rms(b),
    );

  const [x, y] = [observed, forecast].map((values) => centred(minus(values, start)));
  const [error, persistenceError] = [forecast, start].map((values) => rms(minus(values, observed)));
  const anomaly = centred(observed);
  return {
    error,
    persistenceError,
    changeCorrelation: correlationOf(x, y),
    observedChange: rms(x),
    forecastChange: rms(y),
    changeError: rms(minus(x, y)),
    correlation: correlationOf(centred(forecast), anomaly),
    persistenceCorrelation: correlationOf(centred(start), anomaly),
    errorVariance: over(error, rms(anomaly)) ** 2,
    persistenceErrorVariance: over(persistenceError, rms(anomaly)) ** 2,
  };
}
