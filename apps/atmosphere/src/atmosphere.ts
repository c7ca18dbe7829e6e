// What the three models have in common: from a flow that can step, to a model that the runner can run.
import {
  type Axis,
  type Catalogue,
  Clock,
  hours,
  type Parts,
  type Quantity,
  requireNumber,
  restoreParts,
  saveParts,
  type TimeModel,
} from "@rossby/core";
import type { Fact } from "@rossby/runner";
import { type Analysed, Verification } from "./verification.ts";

/** The horizontal grid. */
export interface Layout extends Pick<Catalogue, "projection" | "axes" | "constants"> {
  /** Prepares to interpolate one level to a longitude and a latitude, or to x and y on a β-plane. */
  interpolatorAt(east: number, north: number): (level: Float64Array) => number;
}

export interface Output extends Quantity {
  /** The vertical axis that it lies on, if any. */
  on?: Axis;
  /** Whether a run leaves it out unless it is asked for. */
  optional?: boolean;
  read(): Float64Array;
}

export interface Flow {
  name: string;
  layout: Layout;
  outputs: Output[];
  diagnostics: (Quantity & { read(): number })[];
  notices: string[];
  /** Where the output `height` started from. */
  analysed?: Analysed | undefined;
  stableStep(): number;
  /** Steps on from the clock's time. */
  advance(step: number): void;
  /** The state, and what to do when it has been replaced. */
  parts(): Parts;
  restored?(): void;
  conclude?(): { results: Record<string, unknown>; findings: Fact[] };
  dispose?(): void;
}

/** The longest of … ¼, ½, 1, 2 … hours within a limit [s], so that steps fall on a file's times. */
export const tidyStep = (limit: number): number =>
  hours(2 ** Math.floor(Math.log2(limit / hours(1))));

export function timeModel(flowOf: (clock: Clock) => Flow): TimeModel {
  const clock = new Clock();
  const flow = flowOf(clock);
  const { layout, diagnostics } = flow;
  const verification = flow.analysed && Verification.of(flow.analysed, clock);
  const outputs = [...flow.outputs, ...(verification?.outputs ?? [])];
  const points = layout.axes.reduce((count, { values }) => count * values.length, 1);

  return {
    name: flow.name,
    precision: "float64",
    catalogue: {
      projection: layout.projection,
      start: verification?.start,
      axes: [...new Set(outputs.flatMap(({ on }) => on ?? [])), ...layout.axes],
      constants: [...layout.constants, ...(verification?.constants ?? [])],
      fields: outputs.map(({ name, description, units, on }) => ({
        ...{ name, description, units },
        dims: [...(on ? [on] : []), ...layout.axes].map((axis) => axis.name),
      })),
      defaultFields: outputs.filter(({ optional }) => !optional).map(({ name }) => name),
      diagnostics: diagnostics.map(({ name, description, units }) => ({
        name,
        description,
        units,
      })),
    },
    notices: [...flow.notices, ...(verification?.notices ?? [])],
    get time() {
      return clock.time;
    },
    get steps() {
      return clock.steps;
    },
    stableStep: flow.stableStep,
    step(step) {
      requireNumber(step, "positive", ["step"]);
      const score = verification?.expect(step);
      flow.advance(step);
      clock.tick(step);
      score?.();
    },
    read(name) {
      const output = outputs.find((each) => each.name === name);
      if (!output) throw new RangeError(`There is no field "${name}".`);
      return output.read();
    },
    diagnose: () => Object.fromEntries(diagnostics.map(({ name, read }) => [name, read()])),
    conclude() {
      const parts = [verification?.conclude(), flow.conclude?.()];
      return {
        results: Object.assign({}, ...parts.map((part) => part?.results)),
        findings: parts.flatMap((part) => part?.findings ?? []),
      };
    },
    probe(east, north) {
      const interpolate = layout.interpolatorAt(east, north);
      const valuesOf = ({ name, on, read }: Output) => {
        const values = read();
        const levels = Array.from(on?.values ?? [0], (_, k) =>
          interpolate(values.subarray(k * points, (k + 1) * points)),
        );
        return [name, levels.length > 1 ? levels : levels[0]];
      };
      return Object.fromEntries(flow.outputs.map(valuesOf));
    },
    save: () => ({ ...saveParts(flow.parts()), ...verification?.save(), clock: clock.save() }),
    restore(state) {
      restoreParts(flow.parts(), state);
      clock.restore(state.clock);
      verification?.restore(state);
      flow.restored?.();
    },
    dispose: () => flow.dispose?.(),
  };
}
