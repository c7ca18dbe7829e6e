// A case as a steady problem, which `rossby steady` solves and `rossby continue` follows.

import {
  type NewtonStep,
  type SteadyProblem,
  type SteadyState,
  stabilityOf,
} from "@rossby/continuation";
import { formatDuration, formatNumber, InputError, type Quantity, type Work } from "@rossby/core";
import { reporting } from "@rossby/core/internal";
import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";
import type { Answer } from "./analysis.ts";
import {
  type AnyCase,
  definitionOf,
  type Environment,
  type Fact,
  type ModelDefinition,
  type Setup,
} from "./definition.ts";
import { validateCase } from "./sweep/keys.ts";

/** The keys that a model which can be steady spreads among its own. */
export const steadyKeys = {
  continuation: optional(
    section({
      parameter: z
        .string()
        .describe(
          "Any key that has a number in the case, such as `wind.scale` or `layers.thickness[0]`. Its value there is the start.",
        ),
      to: z
        .union([z.number(), z.string()], { error: "must be a value of the parameter." })
        .describe("Its other end, with a unit if it has one. Branches end at either."),
      step: optional(
        quantity("1", "positive"),
        "The longest stride, where the range counts as 1 and so does the size of the state.",
        0.1,
      ),
      switches: optional(z.int().min(0), "How many times in a row to switch to new branches.", 1),
      stability: optional(
        z.boolean(),
        "`false` saves the eigenvalues' cost, and finds folds alone.",
        true,
      ),
      orbits: optional(
        z.boolean(),
        "Whether to follow the periodic orbits from each Hopf point, after the branches. A resumed run finds them again.",
        "`true` up to 100 unknowns",
      ),
      maxPoints: optional(z.int().min(2), "The most points on each branch.", 500),
    }),
    "What `rossby continue` varies.",
  ),
};

/** A streamfunction at the points of an even grid, both edges included. x varies fastest, and land is NaN. */
export interface Sketch extends Omit<Quantity, "name"> {
  x: Quantity & { values: ArrayLike<number> };
  y: Quantity & { values: ArrayLike<number> };
  values: Float64Array;
}

/**
 * A continuation builds one of these for every value of its parameter that it tries, so building must be
 * quick: leave what only `solve`, `start` or `answer` needs until they are called.
 */
export interface SteadyModel {
  /** In its model's units of time, so that eigenvalues are rates. Its unknowns should be of like sizes. */
  readonly problem: SteadyProblem;
  readonly facts: Fact[];
  readonly notices: readonly string[];
  /** Finds a steady state from the case's own start. Throws a `NewtonError` if it cannot. */
  solve(): Work<SteadyState, NewtonStep>;
  /** What a diagram may show of a state. The first should tell mirrored states apart. */
  measure(x: Float64Array): (Quantity & { value: number })[];
  /** A map of a state; or of a mode, which is a change to one. */
  sketch(x: Float64Array, isMode?: boolean): Sketch;
  /** For a model that steps in time: what `build` gives, but at a state. Its output then shows the state. */
  start?(x: Float64Array): Promise<Setup>;
  /** For any other: what a run leaves of a state. */
  answer?(state: SteadyState): Answer;
}

export type SteadyCase = AnyCase & z.output<z.ZodObject<typeof steadyKeys>>;

/** Validates a case, and returns what poses it, or a changed copy of it, as a steady problem. */
export function steadyCaseOf(
  definitions: readonly ModelDefinition[],
  given: Readonly<Record<string, unknown>>,
  environment: Environment,
) {
  const definition = definitionOf(definitions, given);
  const { name, schema } = definition;
  const pose = definition.steady?.bind(definition);
  if (!pose) throw new InputError(`${name} has no steady states to find.`, { key: ["model"] });
  const settle = (value: unknown) => validateCase(schema, value) as SteadyCase;
  return {
    resolved: settle(given),
    settle,
    pose: (resolved: SteadyCase) => pose(resolved, environment),
  };
}

/** A leading rate below this share of a typical one is that of a bifurcation. */
const NEUTRAL = 1e-6;

/** What is known of a state's stability, for the summary. A model with its own solver may be too large to ask. */
export function stabilityFindings(
  { problem }: SteadyModel,
  x: Float64Array,
): Pick<Answer, "results" | "findings"> {
  if (problem.linearise) return { results: {}, findings: [] };
  const { modes, unstable, certain, rate } = stabilityOf(problem, x);
  const eigenvalues = modes.map(({ value }) => value);
  const [{ real, imaginary } = { real: 0, imaginary: 0 }] = eigenvalues;
  const swing =
    imaginary === 0 ? "" : `, with a period of ${formatDuration((2 * Math.PI) / imaginary)}`;
  const signed = unstable === 0 ? "stable" : `unstable, to ${unstable} mode(s)`;
  const verdict = Math.abs(real) < NEUTRAL * rate ? "neutral" : signed;
  const text = `${certain ? "" : "probably "}${verdict}; the leading mode has a rate of ${formatNumber(real, 4)} s⁻¹${swing}`;
  return {
    results: { unstable, eigenvalues },
    findings: [{ name: "unstable", label: "Stability", value: unstable, text }],
  };
}

/** A model's own search for its steady state. Nobody knows how long it will take, so it yields a creeping share, up to some part of the whole. */
export const solving = (model: SteadyModel, part = 1): Work<SteadyState> =>
  reporting(model.solve(), (_, count) => (part * count) / (count + 8));
