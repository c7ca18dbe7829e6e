/**
 * The least x ≥ 0 that is `past` some threshold, to a relative tolerance. The search starts from a
 * guess, which is doubled until it is past.
 */
export function bisect(past: (x: number) => boolean, guess: number, tolerance: number): number {
  let [low, high] = [0, guess];
  while (!past(high)) high *= 2;
  while (high - low > tolerance * high) {
    const middle = (low + high) / 2;
    if (past(middle)) high = middle;
    else low = middle;
  }
  return high;
}
