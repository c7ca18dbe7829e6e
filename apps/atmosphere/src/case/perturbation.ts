interface Start {
  model: string;
  heights?: unknown;
  initial?: { wave?: { amplitude: number } | undefined; q?: unknown } | undefined;
}

/** The members of an ensemble differ by about a metre in their heights, unless those are from a file, or by 1% in a wave. */
export const PERTURBATION = {
  usual({ heights, initial }: Start): Record<string, number> | undefined {
    if (heights !== undefined) return typeof heights === "object" ? undefined : { heights: 1 };
    if (initial?.wave) return { "initial.wave.amplitude": 0.01 * Math.abs(initial.wave.amplitude) };
    return initial?.q === undefined ? { "initial.psi": 1e5 } : { "initial.q": 1e-7 };
  },
  coordinates: ["lon/360", "lat/180"],
} as const;
