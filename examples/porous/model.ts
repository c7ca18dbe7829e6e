import {
  BlowUpError,
  type Catalogue,
  Clock,
  createBasin,
  type Field,
  type FieldInput,
  FieldSpace,
  type Grid,
  type Precision,
  pointsOf,
  probeCells,
  restoreParts,
  sample,
  saveParts,
  type TimeModel,
  Workspace,
} from "@rossby/core";
import { sspRk3 } from "@rossby/integrators";
import { darcyEquations } from "./equations.js";
import { fromm } from "./fromm.js";

function catalogueOf(grid: Grid): Catalogue {
  const { x, y } = pointsOf(grid, "cell");
  const excess = "temperature, less that of conduction";
  return {
    axes: [
      { name: "y", direction: "y", description: "height", units: "m", values: y },
      { name: "x", direction: "x", description: "distance", units: "m", values: x },
    ],
    constants: [],
    fields: [{ name: "theta", description: excess, units: "1", dims: ["y", "x"] }],
    defaultFields: ["theta"],
    diagnostics: [{ name: "amplitude", description: "largest |θ|", units: "1" }],
  };
}

export interface PorousOptions {
  grid: Grid;
  rayleigh: number;
  /** θ at time 0. */
  initial: FieldInput;
  precision?: Precision;
}

export function porousModel({ grid, rayleigh, initial, precision }: PorousOptions): TimeModel {
  const centres = pointsOf(grid, "cell");
  const space = new FieldSpace(new Workspace({ precision }), createBasin(grid), 1);
  const [theta, slope] = [
    space.create("cell").write(sample(initial, centres)),
    space.create("cell"),
  ];
  const { flowOf, tendency } = darcyEquations(space, rayleigh, fromm);
  const stepping = sspRk3.bind<Field>({
    create: () => space.create("cell"),
    combine: (out, weights, fields) => space.combine(out, weights, fields),
    tendency,
  });
  const clock = new Clock();
  const conduction = 4 / grid.dx ** 2 + 4 / grid.dy ** 2;
  const courantRate = () => space.courantRate(flowOf(theta));

  return {
    name: "porous",
    precision: space.workspace.precision,
    catalogue: catalogueOf(grid),
    notices: [],
    get time() {
      return clock.time;
    },
    get steps() {
      return clock.steps;
    },
    stableStep: () =>
      sspRk3.stabilityRadius / (conduction + rayleigh + fromm.spectralRadius * courantRate()),
    step(step) {
      tendency(slope, theta);
      stepping.advance(theta, slope, clock.time, step);
      clock.tick(step);
      if (space.largestMagnitude(theta) < 1e6) return;
      const [courant, hint] = [step * courantRate(), "Use a shorter time.step."];
      throw new BlowUpError({ field: "theta", step: clock.steps, time: clock.time, courant, hint });
    },
    read: () => theta.read(),
    diagnose: () => ({ amplitude: space.largestMagnitude(theta) }),
    probe: (x, y) => ({ theta: probeCells({ centres, lx: grid.lx, ly: 1 }, x, y)(theta.read()) }),
    save: () => ({ ...saveParts({ theta }), clock: clock.save() }),
    restore(state) {
      restoreParts({ theta }, state);
      clock.restore(state.clock);
    },
    dispose: () => space.workspace.dispose(),
  };
}
