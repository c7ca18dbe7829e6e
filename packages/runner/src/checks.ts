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
export function judge({
  name,
  quantity,
  computed,
  reference,
  source,
  tolerance,
}: Omit<Check, "pass">): Check {
  return {
    name,
    quantity,
    computed,
    reference,
    source,
    tolerance,
    pass: Math.abs(computed - reference) <= tolerance,
  };
}
