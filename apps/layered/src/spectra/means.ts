import { InputError, type ModelState, requireKnownOptions, requireNumber } from "@rossby/core";
import type { Block } from "@rossby/core/internal";
import { Rings, type WaveSpace } from "@rossby/spectral/internal";
import type { Host } from "../companion.ts";
import type { Flow } from "../ocean.ts";
import type { Filtering } from "../statistics/filter.ts";
import { type Statistic, TIME_MEAN } from "../statistics/statistic.ts";
import { linesOf, Meter, planeNames } from "./meter.ts";
import {
  contentsOf,
  lineOf,
  ratesOf,
  type Sample,
  sumOf,
  variablesOf,
  type WaveQuantity,
} from "./quantities.ts";

/** When spectra are sampled. Give one of the two. */
export interface SpectraOptions {
  /** At the end of the first step that reaches each multiple of this time [s] after the start. */
  every?: number | undefined;
  /** After each so many steps. Default: 20. */
  steps?: number | undefined;
}

export function checkSampling(options: SpectraOptions): void {
  const key = ["statistics", "spectra"];
  requireKnownOptions(options, ["every", "steps"], key);
  requireNumber(options.every ?? 1, "positive", [...key, "every"]);
  requireNumber(options.steps ?? 1, "count", [...key, "steps"]);
  if (options.every !== undefined && options.steps !== undefined)
    throw new InputError("takes every or steps, not both.", { key });
}

/** Begins the name of a half plane in a checkpoint. */
export const PLANE_PREFIX = "statisticsWaves_";

const BUDGETS = ["energy", "enstrophy"] as const;
/** A step that stops short of a sample's time by this share of the interval has reached it. */
const SLIVER = 1e-6;
/** Where the schedule has the count of samples, the times of the first and the last, and the steps since. */
const [SAMPLES, FIRST, LAST, STEPS] = [0, 1, 2, 3];

function addTo(sums: Float64Array, weight: number, values: Float64Array): void {
  for (let n = 0; n < sums.length; n++) sums[n] += weight * values[n];
}

/** Means of the spectra and their budgets, by the trapezoid rule from the first sample to the last. */
export class MeanSpectra {
  readonly parts: ModelState;
  readonly #schedule = new Float64Array(4);
  readonly #meter: Meter;
  readonly #rings: Rings;
  readonly #contents: Record<string, WaveQuantity>;
  /** Each half plane at the last sample, and its integral over time. */
  readonly #last: Record<string, Block<Float64Array>> = {};
  readonly #sums: Record<string, Float64Array> = {};
  /** The energy and the enstrophy of each wave at the first sample. */
  readonly #opening: Record<string, Float64Array> = {};
  /** If the step under way ends with a sample, the steps like it that the sample stands for. */
  #due = 0;

  constructor(
    readonly host: Host,
    readonly waves: WaveSpace,
    readonly options: SpectraOptions & { start: number },
  ) {
    const { workspace, grid } = waves.space;
    this.#meter = new Meter(host, waves);
    this.#rings = new Rings(grid);
    this.#contents = contentsOf(host, this.#rings);
    this.parts = { statisticsSamples: this.#schedule };
    const { size } = this.#rings;
    for (const name of Object.values(planeNames(host)).flat()) {
      const { values, address } = workspace.doubles(2 * size);
      this.parts[PLANE_PREFIX + name] = values;
      this.#last[name] = { values: values.subarray(0, size), address };
      this.#sums[name] = values.subarray(size);
    }
    for (const budget of BUDGETS) {
      this.#opening[budget] = new Float64Array(size);
      this.parts[`statisticsOpening_${budget}`] = this.#opening[budget];
    }
  }

  /** `whole` says whether all of the step lies after the start. */
  beforeStep(flow: Flow, step: number, whole: boolean): void {
    const { start, every, steps = 20 } = this.options;
    const schedule = this.#schedule;
    if (whole && schedule[SAMPLES] === 0) this.#sample(flow);
    schedule[STEPS]++;
    const reached = (time: number) => Math.floor((time - start) / (every ?? 1) + SLIVER);
    const due = every
      ? reached(flow.time + step) > reached(schedule[LAST])
      : schedule[STEPS] >= steps;
    this.#due = due && schedule[SAMPLES] > 0 ? (flow.time + step - schedule[LAST]) / step : 0;
  }

  /** Whether it wants to know what the filter takes in the step under way. */
  get due(): boolean {
    return this.#due > 0;
  }

  atFilter(filtering: Filtering): void {
    const { workspace } = this.waves.space;
    workspace.borrow(() => {
      const planes = Object.fromEntries(
        BUDGETS.map((budget) => [`${budget}_scheme`, workspace.doubles(this.#rings.size)]),
      );
      this.#meter.measureFilter(filtering, (name) => planes[name]);
      for (const [name, { values }] of Object.entries(planes))
        addTo(this.#sums[name], this.#due, values);
    });
  }

  afterStep(flow: Flow): void {
    if (this.due || this.#schedule[SAMPLES] === 0) this.#sample(flow);
    this.#due = 0;
  }

  #sample(flow: Flow): void {
    const [samples, first, last] = this.#schedule;
    const integrate = () => {
      for (const [name, sums] of Object.entries(samples > 0 ? this.#sums : {}))
        addTo(sums, (flow.time - last) / 2, this.#last[name].values);
    };
    integrate();
    this.#meter.measure(flow, (name) => this.#last[name]);
    integrate();
    if (samples === 0)
      for (const budget of BUDGETS) this.#opening[budget].set(this.#latest(budget));
    this.#schedule.set([samples + 1, samples > 0 ? first : flow.time, flow.time, 0]);
  }

  #latest(budget: string): Float64Array {
    return this.#contents[budget].plane((name) => this.#last[name].values, 0);
  }

  get #duration(): number {
    return this.#schedule[LAST] - this.#schedule[FIRST];
  }

  /** `change` and `residual`, which are NaN until there are two samples. */
  #totalsOf(budget: (typeof BUDGETS)[number]): WaveQuantity[] {
    const change = () =>
      sumOf([
        [1 / this.#duration, this.#latest(budget)],
        [-1 / this.#duration, this.#opening[budget]],
      ]);
    const residual = (mean: Sample) =>
      sumOf([
        [1, change()],
        ...linesOf(this.host).map((line) => [-1, mean(`${budget}_${line}`)] as const),
      ]);
    return [
      { ...lineOf(budget, "change"), plane: change },
      { ...lineOf(budget, "residual"), plane: residual },
    ];
  }

  get statistics(): Statistic[] {
    const mean: Sample = (name) =>
      this.#duration > 0
        ? sumOf([[1 / this.#duration, this.#sums[name]]])
        : this.#last[name].values;
    const quantities = [
      ...Object.values(this.#contents),
      ...ratesOf(this.host),
      ...BUDGETS.flatMap((budget) => this.#totalsOf(budget)),
    ];
    const variables = quantities.flatMap((each) => variablesOf(this.host, this.#rings, each));
    return [
      {
        name: "spectra_samples",
        description: "samples in the mean spectra",
        units: "1",
        dims: [],
        read: () => [this.#schedule[SAMPLES]],
      },
      ...variables.map(({ name, read, ...details }) => ({
        ...details,
        name: `${name}_mean`,
        attributes: TIME_MEAN,
        read: () => read(mean),
      })),
    ];
  }
}
