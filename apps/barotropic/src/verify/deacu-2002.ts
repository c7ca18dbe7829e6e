import { SVERDRUP } from "@rossby/core";
import { boundsOf } from "@rossby/core/internal";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { BarotropicModel } from "../model.ts";
import { builtIn, stepTo } from "./common.ts";
import {
  kovasznayErrors,
  kovasznayMesh,
  SCHAEFER_TUREK,
  schaeferTurek,
  schaeferTurekMesh,
  steadyState,
} from "./laboratory.ts";
import { DEACU_2002 } from "./notes.ts";

const steady = async (name: string, ...changes: string[]) =>
  steadyState((await builtIn(name, changes)).equations);

function* kovasznay(): Iterable<Check> {
  const { within, atLeast } = checksOf("Kovasznay's flow");
  const errors = [8, 16, 32].map((cells) => kovasznayErrors(kovasznayMesh(cells)));
  const references = { velocity: [2.21e-2, 2.69e-3, 3.34e-4], pressure: [9.7e-3, 1.3e-3, 2.9e-4] };
  for (const [part, order, least] of [
    ["velocity", 3, 2.8],
    ["pressure", 2, 1.9],
  ] as const) {
    for (const [n, each] of errors.entries())
      yield within(
        0.05,
        `${part} error, ${8 * 2 ** n}² cells`,
        each[part],
        references[part][n],
        "computed",
      );
    yield atLeast(
      least,
      `order of ${part}`,
      Math.log2(errors[1][part] / errors[2][part]),
      order,
      "exact",
    );
  }
}

function* channel(): Iterable<Check> {
  const { within } = checksOf("Schäfer and Turek's cylinder");
  const { drag, lift, difference } = schaeferTurek(schaeferTurekMesh(0.01));
  yield within(0.001, "drag coefficient", drag, SCHAEFER_TUREK.drag, "published");
  yield within(0.1, "lift coefficient", lift, SCHAEFER_TUREK.lift, "published");
  yield within(
    0.01,
    "pressure, front less back",
    difference(),
    SCHAEFER_TUREK.difference,
    "published",
  );
}

async function* cylinder(full: boolean): AsyncIterable<Check> {
  const { near } = checksOf("A: the cylinder");
  const wake = await steady("cylinder-wake", "friction.viscosity=0.05");
  const length = wake.measure("reattachment_length");
  yield {
    ...near("wake length at Re 40, from 4.2 to 4.8 radii", length, 4.7, "published", 0.5),
    pass: length >= 4.2 && length <= 4.8,
  };
  if (!full) return;
  const { equations, initial } = await builtIn("cylinder-wake");
  const model = stepTo(
    new BarotropicModel(equations, { initial, statistics: { start: 108 } }),
    0.2,
    180,
  );
  yield near("Strouhal number at Re 100", model.read("strouhal")[0], 0.166, "published", 0.006);
}

async function* step(): AsyncIterable<Check> {
  const { near, atMost } = checksOf("B: the backward-facing step");
  for (const form of ["outflow", "neumann-outflow"]) {
    const state = await steady("backward-step", `boundaries.east=${form}`);
    yield near(
      `eddy in step heights, ${form} (paper: 5)`,
      state.measure("reattachment_length") / 0.5,
      5.1,
      "computed",
      0.1,
    );
    if (form !== "outflow")
      yield atMost(
        1e-4,
        "its loss of mass",
        Math.abs(state.measure("net_outflow")) * 1.5,
        8e-6,
        "computed",
      );
  }
}

/** Bryan's unit of time, 1/(βL) [s]. */
const UNIT = 23280;

async function* gyre(full: boolean): AsyncIterable<Check> {
  const { within, atLeast } = checksOf("C: Bryan's gyre");
  for (const [nx, ny, share] of [
    [20, 29, 0.02],
    [40, 58, 0.003],
  ]) {
    const state = await steady("bryan-gyre", "nonlinear=false", `grid.nx=${nx}`, `grid.ny=${ny}`);
    const peak = boundsOf(
      Array.from({ length: 101 }, (_, n) => state.probe(1e5 + 600 * n, 2.5e6).transport),
    )[1];
    yield within(share, `linear peak [Sv], ${nx} × ${ny} cells`, peak / SVERDRUP, 19.462, "exact");
    yield within(
      share,
      "at mid-basin [Sv]",
      state.probe(1.25e6, 2.5e6).transport / SVERDRUP,
      8.644,
      "exact",
    );
  }
  if (!full) return;
  const { equations } = await builtIn("bryan-gyre");
  const model = new BarotropicModel(equations, {
    statistics: { start: 200 * UNIT, probe: [1.25e6, 2.5e6] },
  });
  stepTo(model, UNIT, 457 * UNIT);
  const meanV = new Float64Array(equations.nodes);
  stepTo(model, UNIT, 637 * UNIT, () =>
    meanV.set(model.read("v").map((v, n) => meanV[n] + v / 180)),
  );
  yield within(0.02, "period, in 1/(βL)", model.read("period")[0] / UNIT, 44.75, "published");
  // Sverdrup's interior flows south too, at no more than 0.036 m/s.
  const southward = (from: number, to: number) =>
    -boundsOf(
      meanV.filter(
        (_, n) =>
          equations.pair.cells.nodes[2 * n] < 4e5 &&
          equations.pair.cells.nodes[2 * n + 1] > from &&
          equations.pair.cells.nodes[2 * n + 1] < to,
      ),
    )[0] / 0.036;
  yield atLeast(1, "counter-current, over Sverdrup's", southward(2e6, 3e6), 1, "exact");
  yield atLeast(1, "recirculation, over Sverdrup's", southward(4.5e6, 5e6), 1, "exact");
}

async function* cavity(): AsyncIterable<Check> {
  const state = await steady("lid-driven-cavity");
  yield checksOf("The cavity at Re 1000 (Botella and Peyret 1998)").within(
    0.005,
    "ψ at the vortex's centre",
    state.probe(0.5308, 0.5652).psi,
    0.1189366,
    "published",
  );
}

export const deacu2002: Paper = {
  name: "taylor-hood-coriolis",
  citation:
    "Deacu (2002), Finite element solution of the two-dimensional incompressible Navier-Stokes equations with Coriolis force",
  notes: DEACU_2002,
  async *checks({ full }) {
    yield* kovasznay();
    yield* channel();
    yield* cylinder(full);
    yield* step();
    yield* gyre(full);
    yield* cavity();
  },
};
