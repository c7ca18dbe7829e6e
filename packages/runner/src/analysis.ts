// A case that is solved once, and not stepped in time.
import type { FilePlan } from "@rossby/io";
import type { Fact } from "./definition.ts";
import type { Summary } from "./summary.ts";

/** What an analysis leaves in its folder. */
export interface Answer extends Partial<Pick<Summary, "diagnostics" | "probes">> {
  /** The kind of file that fields.nc is, which tells the report how to draw it. */
  content: "growth" | "mesh" | "branch" | "modes" | "sweep" | "maps";
  fields: Omit<FilePlan, "attributes">;
  /** Other files, by their names among a run's files. @internal */
  files?: Partial<Record<"growth" | "vtu" | "diagram" | "orbits", string>>;
  results: Summary["results"];
  /** The main results, as the command prints them. */
  findings: Fact[];
  /** Doubts about them. */
  notices: string[];
}

/** A case that is ready to be solved once, and not stepped in time. */
export interface Analysis {
  facts: Fact[];
  /** What the user should know about the set-up, in sentences. */
  notices: readonly string[];
  /** Does the work. Now and then it yields the share of it that is done, and may be stopped there. */
  solve(): Generator<number, Answer> | AsyncGenerator<number, Answer>;
}

/** The analyses that a model may offer. Each is a command. */
export type AnalysisName = "stability" | "steady" | "sensitivity";
