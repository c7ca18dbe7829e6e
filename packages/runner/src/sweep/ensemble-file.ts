// The layout of a sweep's fields.nc: a record for each member, and each ensemble's mean and spread.
import { RunningMoments } from "@rossby/core/internal";
import {
  type Attributes,
  type Dataset,
  type DatasetVariable,
  type FilePlan,
  readValues,
  type VariablePlan,
} from "@rossby/io";
import { DEFAULT_FILL, textAttribute } from "@rossby/io/internal";
import { constantsOf, gridDigestOf } from "../run-file.ts";
import type { Column, Table } from "./table.ts";

export const STATUSES = ["completed", "failed", "refused", "missing"] as const;

/** A member's last fields and its time series, by the names that they have here. */
interface Part {
  variable: DatasetVariable;
  name: string;
  dims: string[];
  size: number;
}

function partsOf(dataset: Dataset): Part[] {
  const timed = !dataset.attributes.rossby_content;
  return [...dataset.variables.values()].flatMap((variable): Part[] => {
    const { name, dims, shape, type } = variable;
    const sizeOf = (lengths: readonly number[]) =>
      lengths.reduce((size, length) => size * length, 1);
    const isAnswer =
      type === "float64" && (dims.length > 1 || textAttribute(variable, "location") === "node");
    if (!timed) return isAnswer ? [{ variable, name, dims: [...dims], size: sizeOf(shape) }] : [];
    if (dims[0] !== "time" || name === "time" || name === "step") return [];
    return [
      dims.length === 1
        ? { variable, name: `${name}_series`, dims: ["time"], size: shape[0] }
        : { variable, name, dims: dims.slice(1), size: sizeOf(shape.slice(1)) },
    ];
  });
}

function valuesOf({ variable, dims }: Part): Float64Array {
  if (dims.length === variable.dims.length) return readValues(variable);
  return readValues(
    variable,
    variable.shape.map((length, n) => (n === 0 ? length - 1 : 0)),
    [1, ...variable.shape.slice(1)],
  );
}

/** The mean of some members and their standard deviation, which are NaN while the members are too few. */
class Moments {
  readonly #running: RunningMoments;
  #count = 0;

  constructor(size: number) {
    this.#running = new RunningMoments(size);
  }

  add(values: Float64Array): void {
    this.#running.add(values, ++this.#count);
  }

  get mean(): Float64Array {
    return this.#running.mean.map((mean) => (this.#count > 0 ? mean : Number.NaN));
  }

  get spread(): Float64Array {
    return this.#running.squares.map((squares) =>
      this.#count > 1 ? Math.sqrt(squares / (this.#count - 1)) : Number.NaN,
    );
  }
}

const doubles = (
  name: string,
  dims: string[],
  attributes: Attributes,
  values?: ArrayLike<number>,
): VariablePlan => ({
  ...{ name, dims, type: "float64", ...(values && { values }) },
  attributes: { ...attributes, _FillValue: [DEFAULT_FILL] },
});

/** A parameter that is not a number becomes the number of one of its `rossby_labels`. */
function numbered({ values }: Column): { numbers: number[]; attributes: Attributes } {
  if (values.every((value) => typeof value !== "string"))
    return { numbers: values.map((value) => Number(value ?? Number.NaN)), attributes: {} };
  const labels = [...new Set(values.map(String))];
  return {
    numbers: values.map((value) => labels.indexOf(String(value)) + 1),
    attributes: { rossby_labels: JSON.stringify(labels) },
  };
}

/** Takes in the completed members one by one, and then describes the file. */
export class EnsembleFile {
  readonly #groups: number;
  #first: Dataset | undefined;
  #digest = { fields: "", series: "" };
  #parts: (Part & { moments: Moments[] })[] = [];
  readonly notices = new Set<string>();

  constructor(readonly table: Table) {
    const { settings, members } = table.plan;
    this.#groups = members.length > settings.length ? settings.length : 1;
  }

  /** With several seeds, each setting is an ensemble. Otherwise the whole sweep is one. */
  #groupOf(member: number): number {
    return this.#groups > 1 ? this.table.plan.members[member].setting : 0;
  }

  add(member: number, dataset: Dataset): void {
    const parts = partsOf(dataset);
    const isSeries = ({ dims }: Part) => dims[0] === "time";
    const digest = {
      fields: gridDigestOf(
        dataset,
        parts.filter((part) => !isSeries(part)).flatMap(({ dims }) => dims),
      ),
      series: gridDigestOf(dataset, ["time"]),
    };
    if (!this.#first) {
      [this.#first, this.#digest] = [dataset, digest];
      this.#parts = parts.map((part) => ({
        ...part,
        moments: Array.from({ length: this.#groups }, () => new Moments(part.size)),
      }));
    }
    this.#parts = this.#parts.filter((part) => {
      const kind = isSeries(part) ? "series" : "fields";
      const own = parts.find(({ name, size }) => name === part.name && size === part.size);
      if (own && digest[kind] === this.#digest[kind])
        part.moments[this.#groupOf(member)].add(valuesOf(own));
      else
        this.notices.add(
          kind === "fields"
            ? "Fields that are not on one grid in all the members stay in their own folders."
            : "Time series that differ in their times stay in the members' own folders.",
        );
      return own && digest[kind] === this.#digest[kind];
    });
  }

  #columns() {
    const { table } = this;
    const taken = new Set(this.#first?.variables.keys());
    const outcomes = table.outcomes.map((column) => {
      const known = this.#first?.variables.get(column.name);
      const { long_name = column.name, units = "" } =
        known?.dims.join() === "time" ? known.attributes : {};
      return {
        column,
        name:
          known?.dims.join() === "time" || !taken.has(column.name)
            ? column.name
            : `result_${column.name}`,
        attributes: { long_name, ...(units && { units }), rossby_role: "outcome" },
      };
    });
    const parameters = table.parameters.map((column) => ({
      column,
      name: `parameter_${column.name}`,
      attributes: { long_name: column.name, rossby_role: "parameter" },
    }));
    const own = (name: string, long_name: string, values: Column["values"], more = {}) => ({
      column: { name, values },
      name,
      attributes: { long_name, ...more },
    });
    return [
      own("member", "number of the member", [...table.endings.keys()]),
      own(
        "status",
        "how it ended",
        table.endings.map(({ status }) => STATUSES.indexOf(status as "failed")),
        { flag_values: [...STATUSES.keys()], flag_meanings: STATUSES.join(" ") },
      ),
      own(
        "seed",
        "seed of its perturbation",
        table.plan.members.map(({ seed }) => seed),
      ),
      own(
        "member_ensemble",
        "number of its ensemble",
        table.plan.members.map((_, member) => this.#groupOf(member)),
      ),
      ...parameters,
      ...outcomes,
    ].map(({ column, name, attributes }) => {
      const { numbers, attributes: more } = numbered(column);
      return {
        numbers,
        variable: doubles(name.replace(/\W+/g, "_").replace(/_$/, ""), ["member"], {
          ...attributes,
          ...more,
        }),
      };
    });
  }

  #statistics({
    name,
    dims,
    size,
    variable,
    moments,
  }: Part & { moments: Moments[] }): VariablePlan[] {
    return (["mean", "spread"] as const).map((kind) => {
      const values = new Float64Array(this.#groups * size);
      for (const [group, each] of moments.entries()) values.set(each[kind], group * size);
      return doubles(
        `${name}_${kind}`,
        ["ensemble", ...dims],
        { ...variable.attributes, rossby_role: kind },
        values,
      );
    });
  }

  /** The plan of the file, and what gives the values of a member's record from its own file, if it has completed. */
  layout(attributes: Attributes): {
    plan: FilePlan;
    recordOf(member: number, dataset?: Dataset): (name: string) => ArrayLike<number>;
  } {
    const [columns, parts] = [this.#columns(), this.#parts];
    const names = parts.map(({ variable }) => variable.name);
    const constants = this.#first && parts.length > 0 ? constantsOf(this.#first, names) : undefined;
    const time = this.#first?.variables.get("time");
    const clock =
      time && constants
        ? [{ ...doubles("time", ["time"], {}, time.read()), attributes: time.attributes }]
        : [];
    const plan: FilePlan = {
      attributes: {
        ...attributes,
        ...(this.#first?.attributes.rossby_content && {
          rossby_members: this.#first.attributes.rossby_content,
        }),
      },
      dimensions: {
        member: 0,
        ensemble: this.#groups,
        ...constants?.dimensions,
        ...(time && constants && { time: time.shape[0] }),
      },
      variables: [
        ...(constants?.variables ?? []),
        ...clock,
        ...parts.flatMap((part) => this.#statistics(part)),
        ...columns.map(({ variable }) => variable),
        ...parts.map(({ name, dims, variable }) => ({
          ...doubles(name, ["member", ...dims], variable.attributes),
          type: variable.type as "float64",
        })),
      ],
    };
    const numbers = new Map(columns.map(({ variable, numbers }) => [variable.name, numbers]));
    function recordOf(member: number, dataset?: Dataset) {
      const own = new Map(dataset ? partsOf(dataset).map((part) => [part.name, part]) : []);
      return (name: string) => {
        const [column, part] = [numbers.get(name), own.get(name)];
        if (column) return [column[member]];
        return part
          ? valuesOf(part)
          : new Float64Array(parts.find((each) => each.name === name)?.size ?? 0).fill(Number.NaN);
      };
    }
    return { plan, recordOf };
  }
}
