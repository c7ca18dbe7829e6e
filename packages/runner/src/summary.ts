import type { Fact } from "./definition.ts";

/** The contents of summary.json. Quantities are in SI units. */
export interface Summary {
  /** The version of this file, and of those beside it. */
  format: number;
  model: string;
  title: string;
  /** A run that was killed stays `running`. */
  status: "running" | "completed" | "interrupted" | "failed";
  /** Why it failed. */
  error?: string;
  time: number;
  steps: number;
  /** Wall-clock time, summed over the run and its resumptions. */
  seconds: { setup: number; stepping: number; output: number };
  diagnostics: Record<string, number>;
  probes: ({ x: number; y: number } & Record<string, number | number[]>)[];
  results: Record<string, unknown>;
  /** The main results of an analysis, as the command prints them. */
  findings?: Fact[];
  facts: Fact[];
  notices: string[];
  /** The resolved case, if the run came from one. */
  case?: unknown;
}
