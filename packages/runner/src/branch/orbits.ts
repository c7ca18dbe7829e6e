// What a continuation shows of the periodic orbits that are born at its Hopf points.
import type { Orbit } from "@rossby/continuation";
import { formatDuration, formatNumber } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import type { VariablePlan } from "@rossby/io";
import { csvLine } from "@rossby/io/internal";
import { described } from "../attributes.ts";
import type { Fact } from "../definition.ts";
import type { SteadyModel } from "../steady.ts";

/** The measures' extremes are taken from every so many states of an orbit. */
const EVERY = 2;

interface Entry extends Pick<Orbit, "parameter" | "period" | "stable"> {
  /** The number of its Hopf point. */
  hopf: number;
  /** The size of its largest Floquet multiplier. */
  multiplier: number;
  ranges: { name: string; description: string; units: string; least: number; largest: number }[];
}

export class Orbits {
  readonly #entries: Entry[] = [];
  readonly notices: string[] = [];

  /** `name` is the parameter's key. */
  constructor(readonly name: string) {}

  get size(): number {
    return this.#entries.length;
  }

  add(
    hopf: number,
    { parameter, period, stable, states, multipliers }: Orbit,
    model: SteadyModel,
  ): void {
    const measured = states.filter((_, n) => n % EVERY === 0).map((x) => model.measure(x));
    const ranges = measured[0].map(({ value, ...quantity }, n) => {
      const [least, largest] = boundsOf(measured.map((measures) => measures[n].value));
      return { ...quantity, least, largest };
    });
    const multiplier = Math.max(
      0,
      ...multipliers.map(({ real, imaginary }) => Math.hypot(real, imaginary)),
    );
    this.#entries.push({ hopf, parameter, period, stable, multiplier, ranges });
  }

  #columns(): { name: string; attributes: VariablePlan["attributes"]; values: number[] }[] {
    const column = (
      name: string,
      description: string,
      units: string,
      of: (entry: Entry) => number,
    ) => ({
      ...{ name, attributes: described({ name, description, units }) },
      values: this.#entries.map(of),
    });
    return [
      column("hopf", "number of the orbit's Hopf point", "1", ({ hopf }) => hopf),
      column("parameter", this.name, "1", ({ parameter }) => parameter),
      column("period", "period", "s", ({ period }) => period),
      column("multiplier", "largest Floquet multiplier", "1", ({ multiplier }) => multiplier),
      ...this.#entries[0].ranges.flatMap(({ name, description, units }, n) =>
        (["least", "largest"] as const).map((end) =>
          column(`${end}_${name}`, `${end} ${description}`, units, ({ ranges }) => ranges[n][end]),
        ),
      ),
    ];
  }

  variables(): VariablePlan[] {
    return this.#columns().map((column) => ({
      ...column,
      name: `orbit_${column.name}`,
      type: "float64",
      dims: ["orbit"],
    }));
  }

  table(): string {
    const columns = this.#columns();
    const head = columns.map(({ name }) => (name === "parameter" ? this.name : name));
    return [head, ...this.#entries.map((_, n) => columns.map(({ values }) => values[n]))]
      .map(csvLine)
      .join("");
  }

  results() {
    return this.#entries.map(({ ranges, ...orbit }) => orbit);
  }

  findings(): Fact[] {
    return [...new Set(this.#entries.map(({ hopf }) => hopf))].map((hopf) => {
      const family = this.#entries.filter((entry) => entry.hopf === hopf);
      const { parameter, period } = family[family.length - 1];
      const stable = family.filter((entry) => entry.stable).length;
      return {
        ...{ name: `orbits${hopf}`, label: `Orbits from point ${hopf}`, value: family.length },
        text: `${family.length}, of which ${stable} stable, up to ${this.name} = ${formatNumber(parameter, 6)} and a period of ${formatDuration(period)}`,
      };
    });
  }
}
