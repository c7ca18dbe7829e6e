import { InputError } from "@rossby/core";

/**
 * Of all that Rossby stores: checkpoints, output, summaries and sweeps. It rises when an earlier
 * release would misread them. Every earlier version must still open, as the stored fixtures test.
 */
export const FORMAT_VERSION = 1;

/** Refuses a file that a later release has written. */
export function requireKnownFormat(label: string, version: unknown): void {
  if (!(Number(version) > FORMAT_VERSION)) return;
  throw new InputError(
    `${label} has format version ${version}, and this Rossby reads up to ${FORMAT_VERSION}.`,
    { hint: "Upgrade Rossby." },
  );
}
