// A sweep's parameters and outcomes, with a row for each member.
import { csvLine } from "@rossby/io/internal";
import type { Summary } from "../summary.ts";
import type { SweepPlan } from "./plan.ts";

/** A member has a summary once it has completed or failed. One that was refused has only an error, and is tried again next time. */
export type Ending =
  | Pick<Summary, "status" | "error" | "time" | "steps" | "diagnostics" | "probes" | "results">
  | { status: "refused"; error: string }
  | { status: "missing" };

export interface Column {
  name: string;
  values: (number | string | undefined)[];
}

/** Lists that are longer than this, such as histories, stay in the members' own summaries. */
const LONGEST_LIST = 8;

function* numbersIn(value: unknown, name: string): Generator<[string, number]> {
  if (typeof value === "number") yield [name, value];
  else if (Array.isArray(value)) {
    if (value.length <= LONGEST_LIST)
      for (const [n, item] of value.entries())
        yield* numbersIn(item, value.length > 1 ? `${name}_${n + 1}` : name);
  } else if (typeof value === "object" && value !== null)
    for (const [key, inner] of Object.entries(value))
      yield* numbersIn(inner, name ? `${name}_${key}` : key);
}

function outcomesOf(ending: Ending): Map<string, number> {
  if (ending.status !== "completed") return new Map();
  const { newton, eigenvalues, growth, ...results } = ending.results;
  const probes = ending.probes.flatMap(({ x, y, ...fields }, n) => [
    ...numbersIn(fields, `probe_${n + 1}`),
  ]);
  return new Map([...numbersIn(ending.diagnostics, ""), ...probes, ...numbersIn(results, "")]);
}

export class Table {
  readonly parameters: Column[];
  readonly outcomes: Column[];

  constructor(
    readonly plan: SweepPlan,
    readonly endings: readonly Ending[],
  ) {
    const shown = (value: unknown) =>
      typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);
    this.parameters = Object.keys(plan.settings[0]).map((name) => ({
      name,
      values: plan.members.map(({ setting }) => shown(plan.settings[setting][name])),
    }));
    const rows = endings.map(outcomesOf);
    const names = new Set<string>();
    for (const row of rows) for (const name of row.keys()) names.add(name);
    this.outcomes = [...names].map((name) => ({ name, values: rows.map((row) => row.get(name)) }));
  }

  /** The numbers of the members with some status. */
  having(status: Ending["status"]): number[] {
    return [...this.endings.keys()].filter((member) => this.endings[member].status === status);
  }

  csv(): string {
    const { endings, plan } = this;
    const part = (name: "status" | "time" | "steps" | "error"): Column => ({
      name,
      values: endings.map(
        (ending) =>
          (ending as Partial<Record<"status" | "time" | "steps" | "error", number | string>>)[name],
      ),
    });
    const seeds =
      plan.members[0].seed === undefined
        ? []
        : [{ name: "seed", values: plan.members.map(({ seed }) => seed) }];
    const columns = [
      { name: "member", values: [...endings.keys()] },
      ...this.parameters,
      ...seeds,
      part("status"),
      part("time"),
      part("steps"),
      ...this.outcomes,
      part("error"),
    ];
    return [
      columns.map(({ name }) => name),
      ...endings.map((_, n) => columns.map(({ values }) => values[n] ?? "")),
    ]
      .map(csvLine)
      .join("");
  }
}
