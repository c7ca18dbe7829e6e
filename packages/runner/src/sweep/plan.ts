// From a case with a sweep to its members.
import { formatNumber, InputError, seededRandom } from "@rossby/core";
import { parseKey, validate, valueAt, withValue } from "@rossby/io/internal";
import { definitionOf, type ModelDefinition } from "../definition.ts";
import { type Range, type SweepKeys, splitSweep } from "./keys.ts";
import { type Changes, perturbationOf, seedFrom } from "./perturb.ts";

export interface Member {
  /** The number of its values among the plan's `settings`. */
  setting: number;
  /** Of its perturbation, if it has one. */
  seed?: number | undefined;
  perturbation?: Changes | undefined;
}

export interface SweepPlan {
  /** The case as it was given, without its sweep. */
  base: Record<string, unknown>;
  analysis?: SweepKeys["analysis"];
  /** The parameters' values, in SI where they are numbers. */
  settings: Changes[];
  /** All the settings once, then all again with the next seed. So more seeds leave the earlier members as they are. */
  members: Member[];
}

export const MOST_MEMBERS = 1e6;

function changed(base: unknown, changes: Changes = {}): Record<string, unknown> {
  return Object.entries(changes).reduce(
    (value, [name, part]) => withValue(value, parseKey(name) ?? [], part),
    base,
  ) as Record<string, unknown>;
}

/** The case of one member. */
export function memberCase(
  { base, settings, members }: SweepPlan,
  number: number,
): Record<string, unknown> {
  const { setting, perturbation } = members[number];
  return changed(changed(base, settings[setting]), perturbation);
}

/** Lays an error in a changed case at the door of the sweep. */
function blamingSweep<T>(changes: Changes, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError) || error.key?.[0] === "sweep") throw error;
    const names = Object.keys(changes);
    const values = names.map((name) => `${name} = ${JSON.stringify(changes[name])}`).join(", ");
    const culprit = names.find((name) =>
      parseKey(name)?.every((part, n) => (error.key?.[n] ?? part) === part),
    );
    if (names.length === 0 || (error.key && !culprit && error.problem === "is missing."))
      throw error;
    throw new InputError(`with ${values}, ${error.message}`, {
      key: ["sweep", "parameters", ...(culprit ? [culprit] : [])],
    });
  }
}

/** A parameter's values, by their number or by a share from 0 to 1. */
interface Axis {
  name: string;
  count: number | undefined;
  at(share: number): unknown;
  item(n: number): unknown;
}

function rangeAxis(
  name: string,
  range: Range,
  settle: (value: unknown) => unknown,
  takesFractions: (value: number) => boolean,
): Axis {
  const key = ["sweep", "parameters", name];
  const [from, to] = [range.from, range.to].map(settle);
  if (typeof from !== "number" || typeof to !== "number")
    throw new InputError("needs plain numbers for a range.", { key });
  if (range.log && !(from * to > 0))
    throw new InputError("needs ends of one sign for log: true.", { key });
  const whole =
    Number.isInteger(from) &&
    Number.isInteger(to) &&
    !takesFractions(from + Math.sign(to - from) / 2);
  // Twelve digits hide how machines differ in their powers.
  function at(share: number): number {
    const [low, high] = [from, to] as number[];
    const value = range.log ? low * (high / low) ** share : low + (high - low) * share;
    return whole ? Math.round(value) : Number(value.toPrecision(12));
  }
  return { name, at, count: range.count, item: (n) => at(n / ((range.count ?? 1) - 1 || 1)) };
}

function axesOf({ parameters }: SweepKeys, resolve: (changes: Changes) => unknown): Axis[] {
  const firsts = Object.fromEntries(
    Object.entries(parameters).map(([name, given]) => [
      name,
      Array.isArray(given) ? given[0] : given.from,
    ]),
  );
  return Object.entries(parameters).map(([name, given]) => {
    if (Array.isArray(given))
      return {
        name,
        count: given.length,
        item: (n) => given[n],
        at: (share) => given[Math.floor(share * given.length)],
      };
    const settle = (value: unknown) =>
      valueAt(resolve({ ...firsts, [name]: value }), parseKey(name) ?? []);
    return rangeAxis(name, given, settle, (value) => {
      try {
        return settle(value) !== undefined;
      } catch {
        return false;
      }
    });
  });
}

function requireFew(count: number): void {
  if (count > MOST_MEMBERS)
    throw new InputError(
      `has ${formatNumber(count)} members, and the most is ${formatNumber(MOST_MEMBERS)}.`,
      { key: ["sweep"] },
    );
}

/** The last parameter varies fastest. */
function combinations(axes: Axis[]): Changes[] {
  const open = axes.find(({ count }) => count === undefined);
  if (open)
    throw new InputError("needs a count, or sweep.latinHypercube.", {
      key: ["sweep", "parameters", open.name],
    });
  requireFew(axes.reduce((product, { count = 1 }) => product * count, 1));
  return axes.reduce<Changes[]>(
    (settings, { name, count = 1, item }) =>
      settings.flatMap((setting) =>
        Array.from({ length: count }, (_, n) => ({ ...setting, [name]: item(n) })),
      ),
    [{}],
  );
}

/** Each parameter has one sample in each of as many equal parts as there are samples (McKay et al. 1979). */
function latinHypercube(axes: Axis[], samples: number, seed: number): Changes[] {
  requireFew(samples);
  const columns = axes.map(({ name, at }) => {
    const random = seededRandom(seedFrom(seed, name));
    const order = Array.from({ length: samples }, (_, part) => ({ part, rank: random() })).sort(
      (a, b) => a.rank - b.rank,
    );
    return order.map(({ part }) => [name, at((part + random()) / samples)]);
  });
  return Array.from({ length: samples }, (_, n) =>
    Object.fromEntries(columns.map((column) => column[n])),
  );
}

function requireSweep(sweep: SweepKeys | undefined): SweepKeys {
  const names = Object.keys(sweep?.parameters ?? {});
  if (!sweep || (names.length === 0 && !sweep.members))
    throw new InputError("needs parameters or members.", {
      key: ["sweep"],
      hint: "Give one such as { parameters: { friction.viscosity: [100, 200] } }.",
    });
  const odd = names.find((name) =>
    ["model", "sweep", undefined].includes(parseKey(name)?.[0] as string),
  );
  if (odd !== undefined)
    throw new InputError("must be a key of the case, other than model.", {
      key: ["sweep", "parameters", odd],
    });
  if (sweep.perturb && !sweep.members)
    throw new InputError("needs sweep.members.", { key: ["sweep", "perturb"] });
  if (sweep.latinHypercube && names.length === 0)
    throw new InputError("needs sweep.parameters.", { key: ["sweep", "latinHypercube"] });
  return sweep;
}

/** Checks the case of every setting, so that a mistake is found before anything runs. */
export function planSweep(
  definitions: readonly ModelDefinition[],
  given: Readonly<Record<string, unknown>>,
): SweepPlan {
  const { base, sweep: keys } = splitSweep(given);
  const [sweep, definition] = [requireSweep(keys), definitionOf(definitions, base)];
  const resolve = (changes: Changes) =>
    blamingSweep(changes, () => validate(definition.schema, changed(base, changes)));
  const axes = axesOf(sweep, resolve);
  const wanted = sweep.latinHypercube
    ? latinHypercube(axes, sweep.latinHypercube, sweep.seed)
    : combinations(axes);
  requireFew(wanted.length * (sweep.members ?? 1));
  const cases = wanted.map(resolve);
  const settings = wanted.map((changes, n) =>
    Object.fromEntries(
      Object.entries(changes).map(([name, value]) => {
        const settled = valueAt(cases[n], parseKey(name) ?? []);
        return [name, typeof settled === "number" ? settled : value];
      }),
    ),
  );
  const members = Array.from({ length: sweep.members ?? 1 }, (_, draw) =>
    seedFrom(sweep.seed, draw),
  ).flatMap((seed) =>
    cases.map((resolved, setting) =>
      sweep.members
        ? { setting, seed, perturbation: perturbationOf(definition, resolved, seed, sweep.perturb) }
        : { setting },
    ),
  );
  return { base, analysis: sweep.analysis, settings, members };
}
