// The double gyre of Dijkstra and Katsman (1997) on the unit square, with α = β = 1000:
//
//   ζ_t + ψ_x ζ_y − ψ_y ζ_x + β ψ_x = −α sin 2πy + ∇²ζ/Re,
//
// without slip in the west and the east. The references are from a converged spectral computation.

import { arakawa } from "@rossby/advection";
import { type BranchOptions, branches } from "@rossby/continuation";
import { linearAt } from "@rossby/core/internal";
import { type Check, type CheckOptions, checksOf, judge } from "@rossby/runner";
import { layeredModel } from "../model.ts";
import type { LayeredOptions } from "../options.ts";
import { steadyOcean } from "../steady/problem.ts";
import { viscosity } from "../terms/viscosity.ts";
import { wind } from "../terms/wind.ts";
import { extrapolated, firstBifurcation, relativeError, unitSquare } from "./figures.ts";

const NAME = "double gyre";
const COARSE = 64;
/** The Reynolds numbers at which the diagram begins, and at which the turned jet is measured. */
const [FIRST, TURNED] = [16, 40];

const gyre = (cells: number, reynolds: number): LayeredOptions => ({
  ...unitSquare(cells),
  planet: { f0: 0, beta: 1000 },
  walls: { west: "no-slip", east: "no-slip" },
  terms: [
    wind({ curl: (_, y) => -1000 * Math.sin(2 * Math.PI * y), density: 1 }),
    viscosity(1 / reynolds),
  ],
  scheme: arakawa(),
});

const trace = (cells: number, start: Float64Array, options: BranchOptions) =>
  branches((reynolds) => steadyOcean(gyre(cells, reynolds)), start, { step: 0.4, ...options });

/** The diagram, point by point, from a state that is solved for from rest. */
export const gyreDiagram = (cells: number, from = FIRST) =>
  trace(cells, steadyOcean(gyre(cells, from)).solve().x, { from, to: TURNED });

/** The height of a gyre, from a parabola each way through its highest vertex. */
function peakOf(x: Float64Array, cells: number, sign: number): number {
  const psi = x.map((value) => sign * value);
  const at = psi.reduce((best, value, n) => (value > psi[best] ? n : best), 0);
  const rise = (stride: number) =>
    (psi[at + stride] - psi[at - stride]) ** 2 /
    (8 * (2 * psi[at] - psi[at + stride] - psi[at - stride]));
  return psi[at] + rise(1) + rise(cells - 1);
}

/** The turned jet on any grid, by Newton's method from the one on the coarse grid. */
function refined(turned: Float64Array, cells: number): Float64Array {
  const [coarse] = steadyOcean(gyre(COARSE, TURNED)).psi(turned);
  const psi = (x: number, y: number) =>
    linearAt(y * COARSE, COARSE, (j) =>
      linearAt(x * COARSE, COARSE, (i) => coarse[j * (COARSE + 1) + i]),
    );
  return steadyOcean({ ...gyre(cells, TURNED), initial: { psi: [psi] } }).solve().x;
}

const hopfOf = (turned: Float64Array, cells: number) =>
  firstBifurcation(trace(cells, turned, { from: TURNED, to: 70 }));

/** The time model at some Reynolds number, started from some unknowns. */
const stepperAt = (reynolds: number, x: Float64Array) =>
  layeredModel({
    ...gyre(COARSE, reynolds),
    initial: steadyOcean(gyre(COARSE, reynolds)).initial(x),
  });

function driftFrom(turned: Float64Array): number {
  const model = stepperAt(TURNED, turned);
  const first = model.read("psi");
  while (model.time < 1) model.step();
  return relativeError(model.read("psi"), first);
}

/** The period and the growth of ψ in the jet, over its last twelve swings. Nothing is told of the critical mode. */
function swingsAt(reynolds: number, x: Float64Array) {
  const model = stepperAt(reynolds, x);
  const turns: { time: number; psi: number }[] = [];
  for (let [before, slope] = [0, 0]; model.time < 5; model.step()) {
    const [psi] = model.probe(0.25, 0.5).psi;
    if ((psi - before) * slope < 0) turns.push({ time: model.time, psi });
    [before, slope] = [psi, psi - before];
  }
  const [early, late] = [turns.length - 25, turns.length - 1];
  const swing = (n: number) => Math.abs(turns[n].psi - turns[n - 1].psi);
  return {
    period: (turns[late].time - turns[early].time) / 12,
    growth: swing(late) / swing(early),
  };
}

function* steppingChecks(turned: Float64Array): Generator<Check> {
  yield checksOf(NAME).vanishing("drift of the stable state by t = 1", driftFrom(turned), 1e-9);
  const { kind, parameter, frequency, x } = hopfOf(turned, COARSE);
  const [before, beyond] = [0.98, 1.02].map((share) => swingsAt(share * parameter, x));
  const period = kind === "hopf" ? (2 * Math.PI) / frequency : Number.NaN;
  yield checksOf(NAME).within(
    0.01,
    "stepped period, 2% past the Hopf point",
    beyond.period,
    period,
    "computed",
  );
  yield judge({
    name: NAME,
    quantity: "swings die 2% before it, and grow past it",
    computed: Number(before.growth < 1 && beyond.growth > 1),
    ...{ reference: 1, source: "exact", tolerance: 0 },
  });
}

/** The coarse diagram, as far as the end of its first arm. */
function coarseDiagram() {
  const points = [];
  for (const point of gyreDiagram(COARSE)) {
    points.push(point);
    if (point.branch === 1 && point.end) break;
  }
  return { pitchfork: firstBifurcation(points), turned: points[points.length - 1].x };
}

export function* gyreBifurcationChecks({ full }: CheckOptions): Generator<Check> {
  const grids = full ? [96, 128] : [COARSE, 96];
  const limit = (quantity: string, values: number[], reference: number, share: number) =>
    checksOf(NAME).within(
      share,
      `${quantity}, from ${grids[0]}² and ${grids[1]}²`,
      extrapolated(values, grids),
      reference,
      "computed",
    );
  const firstPeaks = grids.map((cells) =>
    peakOf(steadyOcean(gyre(cells, FIRST)).solve().x, cells, 1),
  );
  yield limit("max ψ at Re = 16", firstPeaks, 1.08835, 0.001);

  const { pitchfork, turned } = coarseDiagram();
  const placeOf = ({ kind, parameter }: typeof pitchfork, wanted: string) =>
    kind === wanted ? parameter : Number.NaN;
  yield checksOf(NAME).within(
    0.06,
    `Re at the pitchfork on ${COARSE}²`,
    placeOf(pitchfork, "pitchfork"),
    28.99,
    "computed",
  );
  const pitchforks = grids.map((cells) =>
    cells === COARSE ? pitchfork : firstBifurcation(gyreDiagram(cells, 27)),
  );
  yield limit(
    "Re at the pitchfork",
    pitchforks.map((point) => placeOf(point, "pitchfork")),
    28.99,
    0.01,
  );

  const states = grids.map((cells) => refined(turned, cells));
  const peaks = states.map((x, n) => [1, -1].map((sign) => peakOf(x, grids[n], sign)));
  yield limit(
    "stronger gyre at Re = 40",
    peaks.map((pair) => Math.max(...pair)),
    1.976,
    0.01,
  );
  yield limit(
    "weaker gyre at Re = 40",
    peaks.map((pair) => Math.min(...pair)),
    1.328,
    0.01,
  );
  yield* steppingChecks(turned);
  if (!full) return;

  const hopfs = states.map((x, n) => hopfOf(x, grids[n]));
  yield limit(
    "Re at the Hopf point",
    hopfs.map((point) => placeOf(point, "hopf")),
    53.7,
    0.03,
  );
  yield limit(
    "its angular frequency",
    hopfs.map(({ frequency }) => frequency),
    75.05,
    0.03,
  );
}
