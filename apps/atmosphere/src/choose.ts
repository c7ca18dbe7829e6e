import { InputError, type KeyPath, suggest } from "@rossby/core";

/** One of some names, by default the first. */
export function choose<Name extends string>(
  given: Name | undefined,
  names: readonly Name[],
  key: KeyPath,
): Name {
  if (given === undefined || names.includes(given)) return given ?? names[0];
  throw new InputError(`cannot be "${given}".`, { key, hint: suggest(String(given), names) });
}
