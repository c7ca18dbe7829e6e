// What the page and its workers say to each other.
import type { FilePlan } from "@rossby/io";
import type { Fact } from "@rossby/runner";

/** What is done to a case. Each is a command of `rossby`. */
export const TASKS = ["run", "steady", "stability", "continue"] as const;
export type Task = (typeof TASKS)[number];

export interface Job {
  /** The case, in YAML. */
  text: string;
  /** Default: the first that suits the case. */
  task?: Task | undefined;
  /** A second scheme, to run beside the case's own. */
  versus?: string | undefined;
}

/** The files that a case may name. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** A key of a model's schema. */
export interface Setting {
  key: string[];
  /** A number's SI units, and the kind of number that it must be. */
  units?: string | undefined;
  kind?: string | undefined;
  choices: string[];
  /** Whether it takes a list. */
  isList: boolean;
  /** Whether it takes a formula or other free text. */
  isText: boolean;
}

/** A case that has passed its schema. */
export interface Description {
  model: string;
  /** In SI units, with its defaults. */
  resolved: Record<string, unknown>;
  settings: Setting[];
  tasks: Task[];
  task: Task;
}

export interface Problem {
  kind: "input" | "blow-up" | "other";
  message: string;
  /** In the case's text, counted from 1. */
  line?: number | undefined;
}

export interface Notes {
  facts: readonly Fact[];
  findings: readonly Fact[];
  notices: readonly string[];
}

/** The values of some variables of a fields.nc at one time. */
export type Values = Record<string, ArrayLike<number>>;

export interface Snapshot {
  /** [s] */
  time: number;
  steps: number;
  playing: boolean;
  /** Whether it has just reached the end of the case. */
  ended: boolean;
  /** For each model: the fields that are watched, and now and then the diagnostics. */
  panes: { fields: Values; diagnostics?: Record<string, number> | undefined }[];
}

export interface GalleryCase {
  name: string;
  model: string;
  title: string;
  summary: string;
  text: string;
}

export type Request =
  | { kind: "start"; job: Job; files: Files; threads: number | undefined }
  /** `adds` says that the change to the initial state is to be added to the flow. */
  | { kind: "change"; job: Job; adds: boolean }
  | { kind: "play"; playing: boolean }
  | { kind: "step" }
  /** As a multiple of the case's usual pace. */
  | { kind: "pace"; pace: number }
  /** The `occasional` fields come with the diagnostics. */
  | { kind: "watch"; fields: string[]; occasional: string[] }
  /** The page is ready for another snapshot. */
  | { kind: "drawn" };

/** How a model came to be in its present state. */
export type Origin = "fresh" | "carried";

export type Reply =
  | { kind: "described"; description: Description }
  | { kind: "built"; plans: FilePlan[]; first: string[]; notes: Notes; origin: Origin }
  | { kind: "snapshot"; snapshot: Snapshot }
  | { kind: "progress"; share: number }
  | { kind: "answer"; plan: FilePlan; notes: Notes; done: boolean }
  /** The map of a point on a branch, in the variable `state`. */
  | { kind: "point"; plan: FilePlan; parameter: number; unstable: number | undefined }
  /** A change was not made, and the run goes on as before. */
  | { kind: "refused"; problem: Problem }
  | { kind: "failed"; problem: Problem };

/** What a worker answers without running anything. */
export type Question = { kind: "list" } | { kind: "check"; text: string };
export interface Answers {
  list: GalleryCase[];
  check: Problem | undefined;
}
