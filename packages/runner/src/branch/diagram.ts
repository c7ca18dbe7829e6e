// What a continuation shows: the diagram, and maps at its marked points.
import type { BranchPoint } from "@rossby/continuation";
import { formatDuration, formatNumber } from "@rossby/core";
import type { VariablePlan } from "@rossby/io";
import { csvLine, DEFAULT_FILL } from "@rossby/io/internal";
import type { Answer } from "../analysis.ts";
import { described } from "../attributes.ts";
import type { Fact } from "../definition.ts";
import type { Sketch, SteadyModel } from "../steady.ts";
import { Orbits } from "./orbits.ts";
import { flagsOf, KINDS, kindCodeOf } from "./records.ts";

interface Entry extends Omit<BranchPoint, "x" | "gait"> {
  measures: ReturnType<SteadyModel["measure"]>;
  /** At a bifurcation or an end: the state, and any critical mode. */
  sketches: Sketch[];
  kindCode: number;
}

const NAMES = {
  fold: "Fold",
  pitchfork: "Pitchfork",
  transcritical: "Transcritical point",
  hopf: "Hopf point",
};
const SHORT = {
  stalled: "could not be followed further; try a smaller continuation.step",
  length: "has reached continuation.maxPoints",
};

const doubles = (
  name: string,
  dims: string[],
  values: ArrayLike<number>,
  attributes: VariablePlan["attributes"],
): VariablePlan => ({
  ...{ name, dims, values, attributes },
  type: "float64",
});

export class Diagram {
  readonly #entries: Entry[] = [];
  readonly orbits: Orbits;

  /** `name` is the parameter's key. */
  constructor(readonly name: string) {
    this.orbits = new Orbits(name);
  }

  get size(): number {
    return this.#entries.length;
  }

  add(point: BranchPoint, model: SteadyModel): void {
    const { x, gait, ...rest } = point;
    // A branch that is taken further no longer ends where it did.
    const before = this.#entries.findLast(({ branch }) => branch === point.branch);
    if (before?.end && !before.bifurcation) Object.assign(before, { end: undefined, sketches: [] });
    const shown = point.bifurcation ? [x, point.bifurcation.mode.real] : point.end ? [x] : [];
    this.#entries.push({
      ...rest,
      kindCode: kindCodeOf(point),
      measures: model.measure(x),
      sketches: shown.map((each, n) => model.sketch(each, n > 0)),
    });
  }

  #curves(): VariablePlan[] {
    const entries = this.#entries;
    const series = (
      name: string,
      attributes: VariablePlan["attributes"],
      valueAt: (entry: Entry) => number,
    ) => doubles(name, ["point"], entries.map(valueAt), attributes);
    const leading = (part: "real" | "imaginary", long_name: string, name: string) =>
      series(
        name,
        { long_name, units: "s-1", _FillValue: [DEFAULT_FILL] },
        ({ eigenvalues }) => eigenvalues[0]?.[part] ?? Number.NaN,
      );
    return [
      series("parameter", { long_name: this.name }, ({ parameter }) => parameter),
      series("branch", { long_name: "number of the branch" }, ({ branch }) => branch),
      series(
        "kind",
        { long_name: "kind of bifurcation", ...flagsOf(KINDS) },
        ({ kindCode }) => kindCode,
      ),
      series(
        "unstable",
        { long_name: "number of growing modes", _FillValue: [DEFAULT_FILL] },
        ({ unstable, eigenvalues }) => (eigenvalues.length > 0 ? unstable : Number.NaN),
      ),
      leading("real", "growth rate of the leading mode", "growth_rate"),
      leading("imaginary", "angular frequency of the leading mode", "frequency"),
      ...entries[0].measures.map((measure, n) =>
        series(
          measure.name,
          { ...described(measure), rossby_role: "measure" },
          ({ measures }) => measures[n].value,
        ),
      ),
    ];
  }

  /** Each map has axes of its own, since the parameter may be a side of the basin. */
  #maps(): VariablePlan[] {
    return this.#entries.flatMap(({ sketches }, point) => {
      if (sketches.length === 0) return [];
      const axes = (["y", "x"] as const).map((along) => {
        const [name, axis] = [`${along}_${point}`, sketches[0][along]];
        return doubles(name, [name], axis.values, { ...described(axis), rossby_label: axis.name });
      });
      const maps = sketches.map((sketch, n) => {
        const name = `${n === 0 ? "state" : "mode"}_${point}`;
        return doubles(
          name,
          axes.map((axis) => axis.name),
          sketch.values,
          { ...described({ ...sketch, name }), _FillValue: [DEFAULT_FILL] },
        );
      });
      return [...axes, ...maps];
    });
  }

  #table(): string {
    const head = [
      "point",
      "branch",
      this.name,
      ...this.#entries[0].measures.map(({ name }) => name),
      "unstable",
      "growth_rate",
      "frequency",
      "kind",
    ];
    const rows = this.#entries.map(
      ({ branch, parameter, measures, unstable, eigenvalues: [leading], bifurcation }, point) => [
        ...[point, branch, parameter, ...measures.map(({ value }) => value)],
        ...(leading ? [unstable, leading.real, leading.imaginary] : ["", "", ""]),
        bifurcation?.kind ?? "",
      ],
    );
    return [head, ...rows].map(csvLine).join("");
  }

  #bifurcations() {
    return this.#entries.flatMap(({ bifurcation, parameter, branch, end }, point) => {
      // Where a branch ends on another, that one has the point already.
      const repeats =
        end === "junction" &&
        this.#entries.some(
          (other) =>
            !other.end && other.bifurcation && Math.abs(other.parameter / parameter - 1) < 1e-3,
        );
      if (!bifurcation || repeats) return [];
      const { kind, frequency, multiplicity } = bifurcation;
      return [
        {
          kind,
          parameter,
          branch,
          point,
          multiplicity,
          ...(kind === "hopf" && { frequency, period: (2 * Math.PI) / frequency }),
        },
      ];
    });
  }

  #notices(): string[] {
    const unsure = this.#entries.filter(
      ({ certain, eigenvalues }) => !certain && eigenvalues.length > 0,
    ).length;
    const short = this.#entries.flatMap(({ end, branch, parameter }) =>
      end === "stalled" || end === "length"
        ? [`At ${this.name} = ${formatNumber(parameter, 6)}, branch ${branch} ${SHORT[end]}.`]
        : [],
    );
    return [
      ...short,
      ...this.orbits.notices,
      ...(unsure > 0
        ? [
            `At ${unsure} point(s) the eigenvalues did not all converge, so the count of growing modes is not sure there.`,
          ]
        : []),
    ];
  }

  answer(): Answer {
    const orbits = this.orbits.size > 0 ? this.orbits : undefined;
    const variables = [...this.#curves(), ...this.#maps(), ...(orbits?.variables() ?? [])];
    const axes = variables
      .filter(({ name, dims }) => dims.join() === name)
      .map(({ name, values = [] }) => [name, values.length]);
    const [bifurcations, points] = [this.#bifurcations(), this.#entries.length];
    const branches = new Set(this.#entries.map(({ branch }) => branch)).size;
    const marked = bifurcations.map(
      ({ kind, parameter, branch, point, period }): Fact => ({
        ...{ name: `point${point}`, label: NAMES[kind], value: parameter },
        text: `${this.name} = ${formatNumber(parameter, 6)}${period ? `, with a period of ${formatDuration(period)}` : ""}: point ${point}, on branch ${branch}`,
      }),
    );
    return {
      content: "branch",
      fields: {
        dimensions: {
          point: points,
          ...(orbits && { orbit: orbits.size }),
          ...Object.fromEntries(axes),
        },
        variables,
      },
      files: { diagram: this.#table(), ...(orbits && { orbits: orbits.table() }) },
      results: { bifurcations, points, branches, ...(orbits && { orbits: orbits.results() }) },
      findings: [
        {
          name: "points",
          label: "Points",
          value: points,
          text: `${points}, on ${branches} branch(es)${marked.length > 0 ? "" : ", with no bifurcation"}`,
        },
        ...marked,
        ...this.orbits.findings(),
      ],
      notices: this.#notices(),
    };
  }
}
