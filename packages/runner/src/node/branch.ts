// Follows the branches of a case, and keeps each point as soon as it is found.
import { existsSync } from "node:fs";
import { join } from "node:path";
import {
  type BranchPoint,
  branchesAsync,
  NewtonError,
  periodicOrbitsAsync,
} from "@rossby/continuation";
import { formatNumber, InputError } from "@rossby/core";
import { type Dataset, readValues, requireVariable } from "@rossby/io";
import { textAttribute } from "@rossby/io/internal";
import { RecordFile } from "@rossby/io/internal/node";
import { openDataset } from "@rossby/io/node";
import { Diagram } from "../branch/diagram.ts";
import { type CaseFamily, familyOf } from "../branch/family.ts";
import { countPoints, planBranchFile, readPoint, recordOf } from "../branch/records.ts";
import { globalAttributes } from "../fields-file.ts";
import { type SteadyCase, type SteadyModel, solving, steadyCaseOf } from "../steady.ts";
import type { Summary } from "../summary.ts";
import { now, summaryOf, supervised, writeAnswer } from "./analyse.ts";
import {
  FILES,
  makeFolder,
  readSummary,
  removePartialFiles,
  removeResults,
  requireVacant,
  writeSummary,
} from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { lockFolder } from "./lock.ts";
import type { Origin } from "./saved-run.ts";
import type { CaseOptions, Reading } from "./source.ts";

export interface SavedBranch {
  dataset: Dataset;
  origin: Origin;
  title: string;
}

export const holdsBranch = (folder: string): boolean => existsSync(join(folder, FILES.branch));

export async function openBranch(folder: string): Promise<SavedBranch> {
  if (!holdsBranch(folder))
    throw new InputError(`${folder} has no ${FILES.branch}.`, {
      hint: "Give the output folder of rossby continue.",
    });
  const dataset = await openDataset(join(folder, FILES.branch));
  try {
    const origin = JSON.parse(textAttribute(dataset, "rossby_origin"));
    return { dataset, origin, title: textAttribute(dataset, "title") };
  } catch {
    throw new InputError(`${join(folder, FILES.branch)} is damaged, or not a branch of Rossby's.`);
  }
}

interface Options extends CaseOptions, LegOptions {
  force?: boolean | undefined;
}

/** Where a continuation begins: from a case, or after the points that a folder has. */
export type Beginning =
  | {
      title(resolved: SteadyCase): string;
      origin(resolved: SteadyCase): Origin;
      near?: Float64Array | undefined;
    }
  | SavedBranch;

/** The diagram's files are brought up to date this often [s]. */
const REFRESH = 5;
/** Orbits are followed unasked in a problem of at most this many unknowns, such as a reduced model. */
const FEW_UNKNOWNS = 100;

class Tracing {
  readonly #diagram: Diagram;
  readonly #began = now();
  readonly #earlier: number;
  #file: RecordFile | undefined;
  #shown = now();

  constructor(
    readonly family: CaseFamily,
    readonly about: Pick<SteadyModel, "facts" | "notices"> & {
      resolved: SteadyCase;
      title: string;
      setup: number;
    },
    readonly beginning: Beginning,
    readonly options: Options,
  ) {
    this.#diagram = new Diagram(family.name);
    this.#earlier = ("dataset" in beginning && readSummary(options.out)?.seconds.stepping) || 0;
  }

  /** Writes all but branch.nc, if there is a point to show. */
  show(status: Summary["status"]): Summary {
    const { resolved, title, setup } = this.about;
    const answer = this.#diagram.size > 0 ? this.#diagram.answer() : undefined;
    const seconds = { setup, stepping: this.#earlier + now() - this.#began, output: 0 };
    const summary = { ...summaryOf(this.about, answer, title, seconds), status };
    if (answer) writeAnswer(answer, resolved, { ...this.options, title });
    if (answer) writeSummary(this.options.out, summary);
    this.#shown = now();
    return summary;
  }

  #keep(point: BranchPoint): void {
    const { beginning, about, options } = this;
    const path = join(options.out, FILES.branch);
    if ("dataset" in beginning) this.#file ??= new RecordFile(path);
    if (this.#file) this.#file.append(recordOf(point));
    else if (!("dataset" in beginning)) {
      removeResults(options.out);
      const attributes = {
        ...globalAttributes(about.resolved.model, about.title, undefined),
        rossby_origin: JSON.stringify(beginning.origin(about.resolved)),
      };
      const plan = planBranchFile(point.x.length, attributes);
      this.#file = RecordFile.create(path, plan, recordOf(point));
    }
  }

  async *work(): AsyncGenerator<number, true> {
    const { family, beginning } = this;
    const { from, to, modelAt } = family;
    const after =
      "dataset" in beginning
        ? Array.from({ length: countPoints(beginning.dataset) }, (_, n) =>
            readPoint(beginning.dataset, n),
          )
        : [];
    const hopfPoints = new Map<number, BranchPoint>();
    const add = async (point: BranchPoint) => {
      if (point.bifurcation?.kind === "hopf") hopfPoints.set(this.#diagram.size, point);
      this.#diagram.add(point, await modelAt(point.parameter));
    };
    for (const point of after) await add(point);
    // The summary keeps the settings, which a kill must not lose.
    if (after.length > 0) this.show("running");
    const start =
      after[0]?.x ??
      ("near" in beginning ? beginning.near : undefined) ??
      (yield* solving(await modelAt(from), 0)).x;
    const problemAt = async (parameter: number) =>
      sized((await modelAt(parameter)).problem, start.length, family.name);
    const { continuation } = this.about.resolved;
    const {
      parameter: _,
      to: __,
      orbits = start.length <= FEW_UNKNOWNS,
      ...settings
    } = continuation ?? {};
    for await (const point of branchesAsync(problemAt, start, { ...settings, from, to, after })) {
      this.#keep(point);
      await add(point);
      if (now() - this.#shown > REFRESH) this.show("running");
      // Each further branch has half of what is left of the bar.
      yield 1 - (2 - (point.parameter - from) / (to - from)) / 2 ** (point.branch + 1);
    }
    for (const [number, point] of orbits ? hopfPoints : [])
      yield* this.#orbitsFrom(number, point, continuation?.step);
    return true;
  }

  async *#orbitsFrom(
    number: number,
    hopf: BranchPoint,
    step: number | undefined,
  ): AsyncGenerator<number> {
    const { from, to, modelAt } = this.family;
    const { orbits } = this.#diagram;
    const problemAt = async (parameter: number) => (await modelAt(parameter)).problem;
    try {
      for await (const orbit of periodicOrbitsAsync(problemAt, hopf, { from, to, step })) {
        orbits.add(number, orbit, await modelAt(orbit.parameter));
        if (now() - this.#shown > REFRESH) this.show("running");
        yield 1;
      }
    } catch (error) {
      if (!(error instanceof NewtonError)) throw error;
      orbits.notices.push(
        `From point ${number}: ${error.message.replace(/ (Try|Use) more steps.*/, "")}`,
      );
    }
  }
}

/** Refuses a parameter that changes the number of unknowns. */
function sized(
  problem: SteadyModel["problem"],
  unknowns: number,
  name: string,
): SteadyModel["problem"] {
  if ((problem.mass?.rows ?? problem.pattern?.rows ?? unknowns) === unknowns) return problem;
  throw new InputError(`cannot be ${name}, which changes the number of unknowns.`, {
    key: ["continuation", "parameter"],
  });
}

/** Refuses an end that the saved points have passed, or that lies the other way. */
function requireOnward({ from, to, name }: CaseFamily, { dataset }: SavedBranch): void {
  const isOutside = (parameter: number) =>
    Math.abs((parameter - from) / (to - from) - 0.5) > 0.5 + 1e-6;
  const passed = readValues(requireVariable(dataset, "parameter")).findLast(isOutside);
  if (passed === undefined) return;
  throw new InputError(
    `must lie past the saved points, and one has ${name} = ${formatNumber(passed, 6)}.`,
    {
      key: ["continuation", "to"],
      hint: "To go another way, use rossby continue with --point and a new folder.",
    },
  );
}

export async function continueCase(
  { given, environment }: Reading,
  beginning: Beginning,
  options: Options,
): Promise<Summary> {
  const began = now();
  const steady = steadyCaseOf(options.models, given, environment);
  const { resolved } = steady;
  const family = familyOf(steady);
  const { facts, notices } = await family.modelAt(family.from);
  await family.modelAt(family.to);
  if ("dataset" in beginning) requireOnward(family, beginning);
  for (const notice of notices) options.onNotice?.(notice);
  const title = "dataset" in beginning ? beginning.title : beginning.title(resolved);
  makeFolder(options.out);
  const lock = lockFolder(options.out);
  const tracing = new Tracing(
    family,
    { facts, notices, resolved, title, setup: now() - began },
    beginning,
    options,
  );
  try {
    if (!("dataset" in beginning)) requireVacant(options.out, options.force);
    removePartialFiles(options.out);
    const summary = tracing.show(
      (await supervised(tracing.work(), options, lock)) ? "completed" : "interrupted",
    );
    for (const notice of summary.notices.slice(notices.length)) options.onNotice?.(notice);
    return summary;
  } catch (error) {
    tracing.show("failed");
    throw error;
  } finally {
    lock.release();
  }
}
