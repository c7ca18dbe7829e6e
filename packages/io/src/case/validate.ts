import { InputError, type KeyPath, suggest } from "@rossby/core";
import type * as z from "zod";
import { valueAt } from "./document.ts";
import { respelled } from "./spelling.ts";

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  object: "a mapping of keys, like { key: value }",
  record: "a mapping of names, like { name: value }",
  array: "a list, like [1, 2]",
  tuple: "a list, like [1, 2]",
  string: "text",
  number: "a finite number",
  int: "a whole number",
  boolean: "true or false",
};

/** Whether a branch of a union is meant for another kind of value altogether. */
function isForeign(branch: Issue[], value: unknown): boolean {
  const misfits = (issue: Issue): boolean =>
    issue.code === "invalid_type" ||
    (issue.code === "invalid_value" && typeof value !== "string") ||
    (issue.code === "invalid_union" && issue.errors.every((inner) => isForeign(inner, value)));
  return branch.some((issue) => issue.path.length === 0 && misfits(issue));
}

/** Replaces the failure of a union by the failures of the branch that came closest. */
function withoutUnions(issue: Issue, root: unknown): Issue[] {
  if (issue.code !== "invalid_union") return [issue];
  const unknownKeys = (branch: Issue[]) =>
    branch.flatMap((inner) => (inner.code === "unrecognized_keys" ? inner.keys : [])).length;
  const [closest] = issue.errors
    .filter((branch) => !isForeign(branch, valueAt(root, issue.path)))
    .sort((a, b) => unknownKeys(a) - unknownKeys(b) || a.length - b.length);
  if (!closest) return [issue];
  return closest.flatMap((inner) =>
    withoutUnions({ ...inner, path: [...issue.path, ...inner.path] }, root),
  );
}

function describe(issue: Issue, value: unknown): string {
  if (value === undefined && issue.code !== "custom") return "is missing.";
  const shown = typeof value === "number" ? String(value) : JSON.stringify(value)?.slice(0, 60);
  switch (issue.code) {
    case "invalid_type":
      return `must be ${KINDS[issue.expected] ?? issue.expected}, not ${value === null ? "empty" : shown}.`;
    case "invalid_value":
      return `cannot be ${shown}. ${suggest(String(value), issue.values.map(String))} ${issue.message}`.trim();
    case "too_small":
      return Array.isArray(value)
        ? `needs at least ${issue.minimum} item(s).`
        : `must be at least ${issue.minimum}, not ${shown}.`;
    case "too_big":
      return Array.isArray(value)
        ? `can have at most ${issue.maximum} item(s).`
        : `must be at most ${issue.maximum}, not ${shown}.`;
    default:
      return issue.message;
  }
}

/** Returns what a schema makes of a value, or throws an input error that names the key at fault. */
export function validate<Output>(schema: z.ZodType<Output>, given: unknown): Output {
  const value = respelled(given, [schema]);
  const result = schema.safeParse(value, {
    // A list of choices then has a message only if its schema adds a hint.
    error: ({ code }) => (code === "invalid_value" ? " " : undefined),
  });
  if (result.success) return result.data;

  const issues = result.error.issues.flatMap((issue) => withoutUnions(issue, value));
  // A misspelt key also makes the right one missing, so it comes first.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const key = (
    issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path
  ) as KeyPath;
  throw new InputError(describe(issue, valueAt(value, issue.path)), { key });
}
