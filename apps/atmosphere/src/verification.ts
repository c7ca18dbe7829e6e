import {
  type Axis,
  type Catalogue,
  type Clock,
  formatDuration,
  InputError,
  type ModelState,
  type Scores,
  type Skill,
  scoresOf,
} from "@rossby/core";
import type { PressureLevels } from "@rossby/io";
import { formatPressure } from "@rossby/io/internal";
import type { Fact } from "@rossby/runner";
import type { Output } from "./atmosphere.ts";
import type { HeightReader, Heights } from "./heights.ts";

/** A forecast of heights, and where it started. */
export interface Analysed {
  heights: Heights;
  read: HeightReader;
  level: Axis;
  /** The heights at time 0, and now [m]. */
  start: Float64Array;
  forecast(): Float64Array;
  /** Each is scored by itself, with a weight for each point. */
  areas: { name: string; weights: Float64Array }[];
}

/** The order of the scores in a checkpoint, after the time, the level and the area. */
// biome-ignore format: a list
const SCORES = [
  "error", "persistenceError", "changeCorrelation", "observedChange", "forecastChange", "changeError",
  "correlation", "persistenceCorrelation", "errorVariance", "persistenceErrorVariance",
] as const;
const ROW = 3 + SCORES.length;
const ORIGINS = ["given", "interpolated", "extrapolated"];
/** [s] */
const SAME_TIME = 1e-3;

function findingOf(skill: Skill): Fact {
  const { time, pressure, origin, area, error, persistenceError, changeCorrelation } = skill;
  const level = formatPressure(pressure) + (origin === "given" ? "" : ` (${origin})`);
  return {
    name: "error",
    label: `Error after ${formatDuration(time)} at ${level}, ${area}`,
    value: [error, persistenceError],
    text: `${error.toFixed(1)} m rms, persistence ${persistenceError.toFixed(1)} m; correlation of changes ${changeCorrelation.toFixed(2)}`,
  };
}

/**
 * Scores a forecast at each later time of its file, whatever the schedule of the output. A time that
 * falls within a step gets the forecast that is linear between the two ends.
 */
export class Verification {
  readonly #levels: number[];
  #rows: number[] = [];
  #latest: { time: number; heights: Float64Array | undefined };
  /** Why some of the file's times could not be read. */
  readonly #faults = new Map<number, string>();

  /** Heights that are given by a function have nothing to be verified against. */
  static of(analysed: Analysed, clock: Clock): Verification | undefined {
    const { heights } = analysed;
    return typeof heights === "function" ? undefined : new Verification(analysed, heights, clock);
  }

  private constructor(
    private readonly analysed: Analysed,
    private readonly file: PressureLevels,
    private readonly clock: Clock,
  ) {
    this.#levels = Array.from(analysed.level.values);
    this.#latest = { time: 0, heights: analysed.start };
  }

  get start(): Catalogue["start"] {
    return this.file.start;
  }

  get notices(): readonly string[] {
    const alone = "The file has no later time, so the forecast cannot be verified.";
    return [...this.file.notices, ...(this.file.times.length > 1 ? [] : [alone])];
  }

  get constants(): Catalogue["constants"] {
    return [
      {
        name: "interpolated",
        description: "0 for a level of the input file, 1 if interpolated, 2 if extrapolated",
        units: "1",
        dims: [this.analysed.level.name],
        values: Uint8Array.from(this.#levels, (level) =>
          ORIGINS.indexOf(this.file.originOf(level)),
        ),
      },
    ];
  }

  get outputs(): Output[] {
    const { level, start } = this.analysed;
    const read = () => {
      const time = this.file.times.find((each) => Math.abs(each - this.clock.time) < SAME_TIME);
      const heights = time === undefined ? undefined : this.#analysisAt(time);
      return heights?.slice() ?? start.map(() => Number.NaN);
    };
    return [{ name: "analysis", description: "analysed height", units: "m", on: level, read }];
  }

  /** A faulty record does not stop the forecast: it is reported, and not scored. */
  #analysisAt(time: number): Float64Array | undefined {
    if (this.#latest.time === time) return this.#latest.heights;
    try {
      this.#latest = { time, heights: this.analysed.read(this.#levels, time) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.#faults.set(time, error.problem);
      this.#latest = { time, heights: undefined };
    }
    return this.#latest.heights;
  }

  /** To be called before a step. If the step reaches any of the file's times, it returns what to call after it. */
  expect(step: number): (() => void) | undefined {
    const from = this.clock.time;
    const due = this.file.times.filter(
      (time) => time > from + SAME_TIME && time <= from + step + SAME_TIME,
    );
    if (due.length === 0) return undefined;
    const before = due[0] < from + step - SAME_TIME ? this.analysed.forecast() : undefined;
    return () => {
      const after = this.analysed.forecast();
      for (const time of due) {
        const share = (time - from) / step;
        this.#score(time, before?.map((value, n) => value + share * (after[n] - value)) ?? after);
      }
    };
  }

  #score(time: number, forecast: Float64Array): void {
    const observed = this.#analysisAt(time);
    if (!observed) return;
    const { start, areas } = this.analysed;
    for (const level of this.#levels.keys()) {
      for (const [area, { weights }] of areas.entries()) {
        const of = (values: Float64Array) =>
          values.subarray(level * weights.length, (level + 1) * weights.length);
        const fields = { start: of(start), forecast: of(forecast), observed: of(observed) };
        const scores = scoresOf(fields, weights);
        if (Number.isFinite(scores.error))
          this.#rows.push(time, level, area, ...SCORES.map((name) => scores[name]));
      }
    }
  }

  conclude(): { results: { skill: Skill[] }; findings: Fact[] } {
    const skill = Array.from({ length: this.#rows.length / ROW }, (_, n): Skill => {
      const [time, level, area, ...values] = this.#rows.slice(n * ROW, (n + 1) * ROW);
      const pressure = this.#levels[level];
      const scores = Object.fromEntries(SCORES.map((name, k) => [name, values[k]]));
      return {
        ...{ time, pressure, origin: this.file.originOf(pressure) },
        area: this.analysed.areas[area].name,
        ...(scores as Record<keyof Scores, number>),
      };
    });
    const next = this.file.times[1];
    const reasons = [...this.#faults];
    if (next > this.clock.time + SAME_TIME)
      reasons.push([next, "The run ends before the file's next time."]);
    const unscored = reasons.map(([time, text]) => ({
      name: "unverified",
      label: `Not verified after ${formatDuration(time)}`,
      value: time,
      text,
    }));
    const latest = skill.filter(({ time }) => time === skill[skill.length - 1].time);
    return { results: { skill }, findings: [...latest.map(findingOf), ...unscored] };
  }

  /** The count comes first, because a checkpoint cannot hold an empty array. */
  save(): ModelState {
    return { skill: Float64Array.from([this.#rows.length, ...this.#rows]) };
  }

  restore({ skill }: ModelState): void {
    this.#rows = Array.from(skill?.subarray(1) ?? []);
  }
}
