import type { Problem } from "./protocol.ts";

/** Names a case's text in messages. */
export const CASE_LABEL = "case";

const KINDS: Record<string, Problem["kind"]> = { InputError: "input", BlowUpError: "blow-up" };

/** An error as the page shows it, with its line in the case set apart. */
export function problemOf(error: unknown): Problem {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  const place = new RegExp(`^${CASE_LABEL}(?::(\\d+):\\d+)?: `).exec(message);
  return {
    kind: KINDS[name] ?? "other",
    message: message.slice(place?.[0].length).replace(/^is not a case/, "This is not a case"),
    line: place?.[1] ? Number(place[1]) : undefined,
  };
}
