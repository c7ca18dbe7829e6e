export const EXIT = { success: 0, failure: 1, badInput: 2, interrupted: 130 };

/** A mistyped command may echo a queue's address. */
export const withoutPasswords = (text: string): string => text.replace(/(\w:\/+)\S*@/g, "$1***@");

/** Prints an error without its stack, and returns the exit code that it calls for. */
export function reportFailure(error: unknown): number {
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  console.error(withoutPasswords(`error: ${process.env.ROSSBY_DEBUG ? stack : message}`));
  if (name === "InputError") return EXIT.badInput;
  if (!["BlowUpError", "WriteError", "NewtonError"].includes(name) && !process.env.ROSSBY_DEBUG) {
    console.error("This may be a fault in Rossby. Set ROSSBY_DEBUG=1 to see where it arose.");
  }
  return EXIT.failure;
}
