/** One recomputed figure beside its reference. */
export interface Check {
  /** The test that it belongs to. */
  name: string;
  quantity: string;
  computed: number;
  reference: number;
  /** `published` in the paper, `exact` by mathematics, or `computed` by an independent program. */
  source: "published" | "exact" | "computed";
  /** The largest |computed − reference| that passes. */
  tolerance: number;
  pass: boolean;
}

export interface CheckOptions {
  /** Whether to include the long reproductions. */
  full: boolean;
  threads?: number | undefined;
}

/** The checks that reproduce a paper. */
export interface Paper {
  /** As given to `rossby verify`. */
  name: string;
  citation: string;
  /** Without `full`, they take under half a minute. */
  checks(options: CheckOptions): AsyncIterable<Check>;
}

/** Gives a figure its verdict. */
export function judge(figure: Omit<Check, "pass">): Check {
  return { ...figure, pass: Math.abs(figure.computed - figure.reference) <= figure.tolerance };
}
