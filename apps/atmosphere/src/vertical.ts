import { InputError, requireNumber } from "@rossby/core";

/**
 * The rows of the symmetric A with (Au)_k = c_{k−1} (u_k − u_{k−1}) + c_k (u_k − u_{k+1}). c_k ties level k
 * to the one below it. The last ties the lowest level to a field that is held fixed, and is zero if there is none.
 */
export function stretchingMatrix(ties: readonly number[]): number[][] {
  return ties.map((below, k) => {
    const above = ties[k - 1] ?? 0;
    return ties.map((_, l) =>
      l === k ? above + below : l === k - 1 ? -above : l === k + 1 ? -below : 0,
    );
  });
}

/** One value for all, one for each from the top, or a function of the pressure [Pa]. */
export type Profile = number | readonly number[] | ((pressure: number) => number);

/** The positive values of a profile at some pressures. */
export function valuesOf(profile: Profile, pressures: readonly number[], name: string): number[] {
  if (typeof profile === "object" && profile.length !== pressures.length)
    throw new InputError(
      `has ${profile.length} values, and needs one for each of ${pressures.map((p) => p / 100).join(", ")} hPa.`,
      { key: [name] },
    );
  return pressures.map((pressure, k) => {
    if (typeof profile === "object") return requireNumber(profile[k], "positive", [name, k]);
    const value = typeof profile === "number" ? profile : profile(pressure);
    if (value > 0 && Number.isFinite(value)) return value;
    throw new InputError(`is ${value} at ${pressure / 100} hPa, and must be positive.`, {
      key: [name],
    });
  });
}
