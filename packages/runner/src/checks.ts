import { formatNumber } from "@rossby/core";
import type { Dataset } from "@rossby/io";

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

/** What `rossby verify` asks of a paper's checks. */
export interface CheckOptions {
  /** Whether to include the long reproductions. */
  full: boolean;
  threads?: number | undefined;
  /** Opens a file of the sample data. If there is none it tells the user so, and the checks that need it are left out. */
  sample?: ((file: string) => Promise<Dataset | undefined>) | undefined;
}

/** What the page of `rossby verify` says of a paper. All of it is Markdown. */
export interface PaperNotes {
  /** What it gives the toolkit. */
  subject: string;
  /** Each with its correction. */
  misprints: readonly string[];
  /** Each with its reason. */
  notReproduced: readonly string[];
}

/** The checks that reproduce a paper. */
export interface Paper {
  /** As given to `rossby verify`. */
  name: string;
  citation: string;
  /** Checks without them are listed after the papers. */
  notes?: PaperNotes;
  /** Without `full`, they take under half a minute. */
  checks(options: CheckOptions): AsyncIterable<Check>;
}

/** Gives a figure its verdict. */
export function judge(figure: Omit<Check, "pass">): Check {
  return { ...figure, pass: Math.abs(figure.computed - figure.reference) <= figure.tolerance };
}

type Source = Check["source"];

/** The ways to judge the figures of one test. */
export function checksOf(name: string) {
  const near = (
    quantity: string,
    computed: number,
    reference: number,
    source: Source,
    tolerance: number,
  ) => judge({ name, quantity, computed, reference, source, tolerance });
  return {
    near,
    within: (
      share: number,
      quantity: string,
      computed: number,
      reference: number,
      source: Source,
    ) => near(quantity, computed, reference, source, share * Math.abs(reference)),
    /** A relative figure that would be zero without round-off. */
    vanishing: (quantity: string, computed: number, tolerance = 1e-12) =>
      near(quantity, computed, 0, "exact", tolerance),
    /** A figure for which only bounds are known. It is shown with them, beside their middle. */
    between: (
      [low, high]: readonly [number, number],
      quantity: string,
      computed: number,
      source: Source,
    ) =>
      near(
        `${quantity} in [${formatNumber(low)}, ${formatNumber(high)}]`,
        computed,
        (low + high) / 2,
        source,
        (high - low) / 2,
      ),
    /** A count or an error passes from zero to `most`. */
    atMost: (
      most: number,
      quantity: string,
      computed: number,
      reference: number,
      source: Source = "published",
    ): Check => ({
      ...near(
        `${quantity}, at most ${most}`,
        computed,
        reference,
        source,
        Math.max(most - reference, reference),
      ),
      pass: computed <= most,
    }),
    /** An order or a gain passes from `least` upwards. */
    atLeast: (
      least: number,
      quantity: string,
      computed: number,
      reference: number,
      source: Source,
    ): Check => ({
      ...near(`${quantity}, at least ${least}`, computed, reference, source, reference - least),
      pass: computed >= least,
    }),
  };
}
