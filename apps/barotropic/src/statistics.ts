// Means over time, and what the series of every step say about the flow's oscillation.
import {
  type Axis,
  InputError,
  type ModelState,
  requireKnownOptions,
  requireNumber,
  type Variable,
} from "@rossby/core";
import { addTo } from "@rossby/core/internal";
import type { Point } from "@rossby/mesh";
import { dominantPeriod, frequencySpectrum, type TimeSeries } from "@rossby/spectral/internal";
import { FlowState, type Gauges } from "./measures/gauges.ts";

/** When the means begin, and where the oscillation is watched. */
export interface StatisticsOptions {
  /** [s]. Default: 0. */
  start?: number | undefined;
  /** Without `forces`, the period is that of v here; or, without this too, of the kinetic energy. */
  probe?: Point | undefined;
}

const BANDS = 1024;

export const BAND_AXIS: Axis = {
  ...{
    name: "band",
    description: "cycles in the period of the statistics",
    units: "1",
    direction: "frequency",
  },
  values: new Float64Array(BANDS).map((_, n) => n + 1),
};

type Statistic = Variable & { read(): ArrayLike<number> };

const statistic = (
  name: string,
  description: string,
  units: string,
  dim: string,
  read: Statistic["read"],
): Statistic => ({
  ...{ name, description, units, read },
  dims: dim ? [dim] : [],
});

export class Statistics {
  readonly variables: Statistic[];
  readonly #start: number;
  /** What is noted at each step, with its description and units. The last gives the period. */
  readonly #signals: { name: string; label: string; units: string; of(state: FlowState): number }[];
  /** The time and the signals of one step after another. */
  #rows: number[] = [];
  /** ∫ x dt and ∫ |u|² dt, by the trapezoidal rule. */
  readonly #sum: Float64Array;
  readonly #squares: Float64Array;

  constructor(
    readonly gauges: Gauges,
    options: StatisticsOptions,
  ) {
    requireKnownOptions(options, ["start", "probe"], ["statistics"]);
    const { equations } = gauges;
    this.#start = requireNumber(options.start ?? 0, "nonNegative", ["statistics", "start"]);
    this.#sum = new Float64Array(equations.size);
    this.#squares = new Float64Array(equations.nodes);
    const measured = (name: string, units: string) => ({
      name,
      label: name.replace("_", " "),
      units,
      of: (state: FlowState) => state.measure(name),
    });
    const at = options.probe && gauges.stencilAt(...options.probe);
    this.#signals = [
      measured("kinetic_energy", "m4 s-3"),
      ...(at
        ? [
            {
              name: "probe_v",
              label: "v at the first probe",
              units: "m2 s-1",
              of: (state: FlowState) => at(equations.velocityOf(state.x)[1]),
            },
          ]
        : []),
      ...(gauges.forces ? [measured("drag", "s"), measured("lift", "s")] : []),
    ];
    this.variables = [
      statistic("time_bounds", "period", "s", "bounds", () => this.#period()),
      ...this.#maps(),
      ...this.#numbers(),
      ...this.#spectra(),
    ];
  }

  #period(): [number, number] {
    return [this.#rows[0] ?? this.#start, this.#rows.at(-1 - this.#signals.length) ?? this.#start];
  }

  #series(name: string): TimeSeries {
    const column = (n: number) => this.#rows.filter((_, k) => k % (1 + this.#signals.length) === n);
    return {
      times: column(0),
      values: column(1 + this.#signals.findIndex((signal) => signal.name === name)),
    };
  }

  #mean(sum: Float64Array): Float64Array {
    const [start, end] = this.#period();
    return sum.map((value) => value / (end - start));
  }

  #maps(): Statistic[] {
    const mean = () => new FlowState(this.gauges, { x: this.#mean(this.#sum), time: 0 });
    const { stream } = this.gauges;
    const means = this.gauges.quantities.fields.filter(({ name }) =>
      [stream, "u", "v", "vorticity", "pressure"].includes(name),
    );
    return [
      ...means.map(({ name, description, units }) =>
        statistic(
          name === "transport" ? "transport_streamfunction" : `${name}_mean`,
          `mean ${description}`,
          units,
          "node",
          () => mean().read(name),
        ),
      ),
      statistic("eke", "eddy kinetic energy", "m2 s-2", "node", () => {
        const speed = mean().read("speed");
        return this.#mean(this.#squares).map(
          (square, n) => Math.max(square - speed[n] ** 2, 0) / 2,
        );
      }),
    ];
  }

  #numbers(): Statistic[] {
    const { forces } = this.gauges.equations.options;
    const leading = this.#signals[this.#signals.length - 1];
    const period = () => dominantPeriod(this.#series(leading.name));
    const meanOf = (name: string, power = 1) => {
      const { times, values } = this.#series(name);
      const areas = Float64Array.from(times, (time, n) =>
        n > 0 ? ((time - times[n - 1]) * (values[n] ** power + values[n - 1] ** power)) / 2 : 0,
      );
      return this.#mean(areas).reduce((sum, each) => sum + each);
    };
    const number = (name: string, description: string, units: string, read: () => number) =>
      statistic(name, description, units, "", () => [read()]);
    return [
      number("kinetic_energy_mean", "mean kinetic energy", "m2 s-2", () =>
        meanOf("kinetic_energy"),
      ),
      number("period", `period of ${leading.label}`, "s", period),
      ...(forces
        ? [
            number(
              "strouhal",
              "Strouhal number",
              "1",
              () => forces.length / (forces.speed * period()),
            ),
            number("drag_mean", "mean drag coefficient", "1", () => meanOf("drag")),
            number("lift_rms", "root-mean-square lift coefficient", "1", () =>
              Math.sqrt(meanOf("lift", 2)),
            ),
          ]
        : []),
    ];
  }

  #spectra(): Statistic[] {
    const spectrumOf = (name: string) => frequencySpectrum(this.#series(name), BANDS);
    return [
      statistic(
        "frequency",
        "frequency",
        "s-1",
        "band",
        () => spectrumOf("kinetic_energy").frequencies,
      ),
      ...this.#signals.map(({ name, label, units }) =>
        statistic(
          `${name}_spectrum`,
          `spectrum of ${label}`,
          units,
          "band",
          () => spectrumOf(name).densities,
        ),
      ),
    ];
  }

  /** NaN until there are two times. */
  read(name: string): Float64Array | undefined {
    const variable = this.variables.find((each) => each.name === name);
    const [start, end] = this.#period();
    if (variable && !(end > start) && name !== "time_bounds")
      throw new InputError(`There is no ${name} before the statistics start.`);
    return variable && Float64Array.from(variable.read());
  }

  /** Notes the state at the end of a step, or at the very start. */
  add(state: FlowState, time: number, previous: Float64Array): void {
    if (time < this.#start * (1 - 1e-12)) return;
    const half = this.#rows.length > 0 ? (time - this.#period()[1]) / 2 : 0;
    for (const x of [previous, state.x]) {
      addTo(this.#sum, half, x);
      const [u, v] = this.gauges.equations.velocityOf(x);
      for (let n = 0; n < u.length; n++) this.#squares[n] += half * (u[n] * u[n] + v[n] * v[n]);
    }
    this.#rows.push(time, ...this.#signals.map(({ of }) => of(state)));
  }

  /** What tells these statistics from others. */
  #settings(): number[] {
    return [this.#start, this.#signals.length];
  }

  save(): ModelState {
    return {
      statistics_series: Float64Array.from([...this.#settings(), ...this.#rows]),
      statistics_sum: this.#sum.slice(),
      statistics_squares: this.#squares.slice(),
    };
  }

  /** Statistics that were gathered otherwise, or not at all, start anew. */
  restore({
    statistics_series: series,
    statistics_sum: sum,
    statistics_squares: squares,
  }: ModelState): void {
    const same = this.#settings().every((value, n) => series?.[n] === value);
    this.#rows = same ? Array.from(series.subarray(this.#settings().length)) : [];
    this.#sum.fill(0).set(same ? sum : []);
    this.#squares.fill(0).set(same ? squares : []);
  }
}
