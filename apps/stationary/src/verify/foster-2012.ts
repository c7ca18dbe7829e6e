// The tables of Foster, Iliescu and Wells (2012), with Re = Ro = 1 on the unit square.

import { finish } from "@rossby/core";
import { errorNorms, type Field } from "@rossby/fem";
import { type Mesh, rectangleMesh, refineUniformly } from "@rossby/mesh";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import { argyris } from "../schemes/argyris.ts";
import { twoLevelArgyris } from "../schemes/two-level.ts";
import { derivativesOf, gyreOf, negated, sineSquared } from "./exact.ts";
import { FOSTER_2012 } from "./notes.ts";

/** The paper prints twice these wavenumbers, but its tables belong to these. */
const FLOW = negated([[sineSquared(2 * Math.PI), sineSquared(Math.PI)]]);
const EQUATION = { rossby: 1, beta: 1, stommel: 0, munk: 1 };

/** The unknowns on each level: a square cut along its diagonals, and refined that often. */
const UNKNOWNS = [38, 106, 350, 1270, 4838, 18886, 74630, 296710];

/** Runs Newton's method on a mesh, and with `refinements` the last solve on a finer one. */
export function solveFoster(mesh: Mesh, refinements: number): Field {
  const scheme = refinements > 0 ? twoLevelArgyris({ refinements }) : argyris();
  return finish(scheme.solve(gyreOf(FLOW, mesh, EQUATION))).psi;
}

/** The paper's H² error is the full norm, with the mixed derivative counted once. */
export function fosterErrors(psi: Field) {
  const { l2, parts } = errorNorms(psi, derivativesOf(FLOW));
  return { l2, h2: Math.hypot(...Object.values(parts)), unknowns: psi.space.size };
}

/** Finds the errors for each pair of levels once. */
function errorFinder() {
  const found = new Map<string, ReturnType<typeof fosterErrors>>();
  function errorsOf(coarse: number, fine: number) {
    const { mesh } = refineUniformly(rectangleMesh({ nx: 1, ny: 1, pattern: "crossed" }), coarse);
    return fosterErrors(solveFoster(mesh, fine - coarse));
  }
  return (coarse: number, fine: number) => {
    const errors = found.get(`${coarse} ${fine}`) ?? errorsOf(coarse, fine);
    found.set(`${coarse} ${fine}`, errors);
    return errors;
  };
}

type ErrorFinder = ReturnType<typeof errorFinder>;

function* halvedChecks(errorsOf: ErrorFinder, full: boolean): Generator<Check> {
  const { within } = checksOf("Table 7.3: H = 2h");
  const l2 = [1.31e-2, 2.25e-3, 4.4e-5, 1.9e-7, 8.95e-10];
  const h2 = [5.832, 6.61e-1, 3.65e-2, 2e-3, 1.2e-4, 7.4e-6, 4.68e-7];
  for (let coarse = 0; coarse < (full ? h2 : l2).length; coarse++) {
    const errors = errorsOf(coarse, coarse + 1);
    const where = `${UNKNOWNS[coarse]} → ${UNKNOWNS[coarse + 1]}`;
    yield within(0, `unknowns, ${where}`, errors.unknowns, UNKNOWNS[coarse + 1], "published");
    // On the last two meshes the paper's L² errors are round-off.
    const resolved = coarse < l2.length;
    if (resolved) yield within(0.02, `L² error, ${where}`, errors.l2, l2[coarse], "published");
    yield within(resolved ? 0.02 : 0.05, `H² error, ${where}`, errors.h2, h2[coarse], "published");
  }
}

function* coarseChecks(errorsOf: ErrorFinder, full: boolean): Generator<Check> {
  const { within } = checksOf("Table 7.2: one fine mesh");
  const h2 = [4.54e-1, 1.755e-2, 4.92e-4, 1.32e-5, 6.02e-7];
  for (const [row, reference] of h2.slice(0, full ? 5 : 3).entries()) {
    // Where the coarse mesh's error dominates, a smaller fine mesh serves.
    const [coarse, fine] = [row + 1, full ? 7 : row < 2 ? 4 : 5];
    yield within(
      0.05,
      `H² error, ${UNKNOWNS[coarse]} → ${UNKNOWNS[fine]}`,
      errorsOf(coarse, fine).h2,
      reference,
      "published",
    );
  }
}

function* oneLevelChecks(errorsOf: ErrorFinder, full: boolean): Generator<Check> {
  const { within } = checksOf("Table 7.1: one level beside two");
  yield within(0.02, "H² error of one level, 1270", errorsOf(3, 3).h2, 3.209e-2, "computed");
  yield within(0.02, "H² error of one level, 4838", errorsOf(4, 4).h2, 1.941e-3, "computed");
  for (const fine of full ? [4, 5, 6] : [4]) {
    const ratio = errorsOf(fine - 1, fine).h2 / errorsOf(fine, fine).h2;
    yield within(0.05, `H² error of two levels over one, ${UNKNOWNS[fine]}`, ratio, 1, "published");
  }
}

export const foster2012: Paper = {
  name: "argyris-two-level",
  citation: "Foster, Iliescu and Wells (2012), arXiv:1211.0958",
  notes: FOSTER_2012,
  async *checks({ full }) {
    const errorsOf = errorFinder();
    yield* halvedChecks(errorsOf, full);
    yield* coarseChecks(errorsOf, full);
    yield* oneLevelChecks(errorsOf, full);
  },
};
