// A case as a family of steady problems, one for each value of a numeric key.
import { InputError } from "@rossby/core";
import { parseKey, valueAt, withValue } from "@rossby/io/internal";
import type { SteadyCase, SteadyModel, steadyCaseOf } from "../steady.ts";

/** A corrector goes back and forth among a few values. */
const KEPT = 4;

export interface CaseFamily {
  /** The key, and its values in SI at the two ends. */
  name: string;
  from: number;
  to: number;
  caseAt(parameter: number): SteadyCase;
  modelAt(parameter: number): Promise<SteadyModel>;
}

export function familyOf({ resolved, settle, pose }: ReturnType<typeof steadyCaseOf>): CaseFamily {
  const { parameter: name, to: target } = resolved.continuation ?? {};
  if (name === undefined)
    throw new InputError("is missing.", {
      key: ["continuation"],
      hint: "Give one such as { parameter: friction.viscosity, to: 100 }.",
    });
  const key = parseKey(name) ?? [];
  const from = key[0] === "continuation" ? undefined : valueAt(resolved, key);
  if (typeof from !== "number")
    throw new InputError(
      `must be a key that has a number in this case, and ${name} ${from === undefined ? "is not there" : "has something else"}.`,
      {
        key: ["continuation", "parameter"],
        hint: "Give that key its first value. An item of a list is like layers.thickness[0].",
      },
    );
  const caseAt = (value: unknown) => settle(withValue(resolved, key, value));

  function end(): number {
    try {
      const to = valueAt(caseAt(target), key);
      if (to === from) throw new InputError(`is ${to} at the start already.`);
      if (typeof to === "number") return to;
      throw new InputError("must be a plain number here.");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${name} ${error.problem}`, {
        key: ["continuation", "to"],
        hint: error.hint,
      });
    }
  }

  const models = new Map<number, Promise<SteadyModel>>();
  return {
    ...{ name, from, to: end(), caseAt },
    async modelAt(parameter) {
      const model = models.get(parameter) ?? pose(caseAt(parameter));
      models.delete(parameter);
      models.set(parameter, model);
      if (models.size > KEPT) models.delete(models.keys().next().value as number);
      return model;
    },
  };
}
