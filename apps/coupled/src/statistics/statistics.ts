// Means, variances and covariances of samples that are taken at even intervals.
import {
  type Catalogue,
  days,
  InputError,
  type KeyPath,
  type ModelState,
  type Parts,
  requireKnownOptions,
  requireNumber,
  restoreParts,
  saveParts,
  suggest,
  type TimeModel,
  type Variable,
} from "@rossby/core";
import { RunningMoments, squaredUnits } from "@rossby/core/internal";
import type { StatisticsOptions } from "../options.ts";
import { Covariance, counting } from "./covariance.ts";

const USUAL = [
  ...["sst", "psi", "heat_flux", "stress_x", "stress_y", "ekman_pumping", "entrainment"],
  ...["air_psi", "air_temperature", "air_mixed_layer", "outgoing_longwave"],
];

const PERIOD = {
  name: "time_bounds",
  description: "start and end of the samples",
  units: "s",
  dims: [],
};

function fieldNamed({ fields }: Catalogue, name: string, key: KeyPath): Variable {
  const field = fields.find((each) => each.name === name);
  if (field) return field;
  const known = fields.map((each) => each.name);
  throw new InputError(`there is no field "${name}".`, { key, hint: suggest(name, known) });
}

function covariancesOf(
  catalogue: Catalogue,
  given: StatisticsOptions["covariances"] = [],
  eofs = 3,
) {
  return given.map((options, n) => {
    const key = ["statistics", "covariances", n];
    if (given.findIndex(({ field }) => field === options.field) < n)
      throw new InputError(`is a second covariance of ${options.field}.`, { key });
    const field = fieldNamed(catalogue, options.field, [...key, "field"]);
    return new Covariance(field, catalogue, options, eofs, key);
  });
}

export class Statistics {
  readonly catalogue: Partial<Catalogue>;
  readonly #model: Pick<TimeModel, "time" | "read" | "diagnose">;
  readonly #start: number;
  readonly #every: number;
  readonly #fields: Map<string, RunningMoments>;
  readonly #diagnostics: { names: string[]; moments: RunningMoments };
  readonly #covariances: Covariance[];
  /** The start of the period, the time of the last sample, and the count of samples. */
  readonly #progress = new Float64Array(3);
  /** The options as numbers, by which a saved state tells whether it holds these statistics. */
  readonly #signature: Float64Array;

  constructor(model: TimeModel, catalogue: Catalogue, options: StatisticsOptions) {
    const key = ["statistics"];
    requireKnownOptions(options, ["start", "every", "fields", "covariances", "eofs"], key);
    const { start = 0, every = days(1), eofs = 3 } = options;
    this.#model = model;
    this.#start = requireNumber(start, "nonNegative", [...key, "start"]);
    this.#every = requireNumber(every, "positive", [...key, "every"]);
    requireNumber(eofs, "count", [...key, "eofs"]);
    const chosen = options.fields?.map((name, n) =>
      fieldNamed(catalogue, name, [...key, "fields", n]),
    );
    const fields = catalogue.fields.filter((field) =>
      chosen ? chosen.includes(field) : USUAL.includes(field.name),
    );
    const sizeOf = ({ dims }: Variable) =>
      catalogue.axes.reduce(
        (size, axis) => size * (dims.includes(axis.name) ? axis.values.length : 1),
        1,
      );
    this.#fields = new Map(
      fields.map((field) => [field.name, new RunningMoments(sizeOf(field), 0)]),
    );
    const names = catalogue.diagnostics.map(({ name }) => name);
    this.#diagnostics = { names, moments: new RunningMoments(names.length, 0) };
    this.#covariances = covariancesOf(catalogue, options.covariances, eofs);
    this.#progress.set([start, start, 0]);
    const text = JSON.stringify([
      start,
      every,
      [...this.#fields.keys()],
      names,
      options.covariances,
    ]);
    this.#signature = Float64Array.from(text, (letter) => letter.charCodeAt(0));

    const meanOf = (each: Variable) => ({
      ...each,
      name: `${each.name}_mean`,
      description: each.description.replace(/^(mean )?/, "mean "),
    });
    this.catalogue = {
      axes: this.#covariances.flatMap(({ axes }, n) =>
        n === 0 ? [counting("eof", "empirical orthogonal function", eofs), ...axes] : axes,
      ),
      statistics: [
        PERIOD,
        ...fields.flatMap((field) => [
          meanOf(field),
          {
            ...field,
            name: `${field.name}_variance`,
            description: `variance of ${field.description}`,
            units: squaredUnits(field.units),
          },
        ]),
        ...catalogue.diagnostics.map((each) => meanOf({ ...each, dims: [] })),
        ...this.#covariances.flatMap(({ variables }) => variables),
      ],
    };
  }

  /** Takes a sample at the first step that reaches each multiple of the interval. */
  afterStep(): void {
    const model = this.#model;
    const [start, latest, before] = this.#progress;
    const intervals = (time: number) => Math.floor((time - start) / this.#every + 1e-7);
    if (intervals(model.time) <= intervals(latest)) return;
    const count = before + 1;
    this.#progress.set([start, model.time, count]);
    for (const [name, moments] of this.#fields) moments.add(model.read(name), count);
    for (const each of this.#covariances) each.add(model.read(each.field), count);
    const values = model.diagnose();
    const { names, moments } = this.#diagnostics;
    moments.add(
      names.map((name) => values[name]),
      count,
    );
  }

  /** One of its variables, or nothing if the name is not its own. */
  read(name: string): ArrayLike<number> | undefined {
    const count = this.#progress[2];
    if (name === PERIOD.name) return this.#progress.subarray(0, 2);
    const [, subject = "", kind] = /^(.*)_(mean|variance)$/.exec(name) ?? [];
    const moments = this.#fields.get(subject);
    if (moments) {
      const hasNone = (value: number) => count === 0 || Number.isNaN(value);
      return this.#model.read(subject).map((value, n) => {
        if (hasNone(value)) return Number.NaN;
        return kind === "mean" ? moments.mean[n] : moments.squares[n] / count;
      });
    }
    const place = kind === "mean" ? this.#diagnostics.names.indexOf(subject) : -1;
    if (place >= 0) return [count > 0 ? this.#diagnostics.moments.mean[place] : Number.NaN];
    return this.#covariances.map((each) => each.read(name, count)).find(Boolean);
  }

  get #parts(): Parts {
    const sums = [...this.#fields, ["diagnostics", this.#diagnostics.moments] as const].map(
      ([name, { mean, squares }]) => ({ [`${name}_mean`]: mean, [`${name}_squares`]: squares }),
    );
    const entries = [
      { progress: this.#progress },
      ...sums,
      ...this.#covariances.map(({ parts }) => parts),
    ];
    return Object.fromEntries(
      entries.flatMap(Object.entries).map(([name, part]) => [`statistics_${name}`, part]),
    );
  }

  save(): ModelState {
    return saveParts({ ...this.#parts, statistics_options: this.#signature });
  }

  /** If the state holds other statistics or none, these begin now, or at their start if that is later. */
  restore(state: ModelState): void {
    for (const each of this.#covariances) each.forget();
    if (state.statistics_options?.join() === this.#signature.join()) {
      restoreParts(this.#parts, state);
      return;
    }
    for (const part of Object.values(this.#parts)) if ("fill" in part) part.fill(0);
    this.#progress.fill(Math.max(this.#start, this.#model.time), 0, 2);
  }
}
