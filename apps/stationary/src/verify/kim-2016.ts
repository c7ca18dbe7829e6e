// The tests of Kim, Park and Shin (2016). The paper only plots its errors, so the orders are its own,
// and the errors are a computed reference.

import { finish } from "@rossby/core";
import { errorNorms } from "@rossby/fem";
import { type Mesh, type Point, rectangleMesh, triangulate } from "@rossby/mesh";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import type { Equation } from "../scheme.ts";
import { argyris } from "../schemes/argyris.ts";
import type { ElementScheme } from "../schemes/elements.ts";
import { interiorPenalty } from "../schemes/interior-penalty.ts";
import {
  affine,
  cos,
  derivativesOf,
  type Flow,
  gyreOf,
  negated,
  quadratic,
  sin,
  sineSquared,
  stommelFlow,
  times,
  westernLayer,
} from "./exact.ts";
import { KIM_2016 } from "./notes.ts";

const EQUATIONS = {
  Stommel: { rossby: 0, beta: 1, stommel: 0.05, munk: 0 },
  "Stommel-Munk": { rossby: 0, beta: 1, stommel: 0.05, munk: 6e-5 },
  QG: { rossby: 1e-4, beta: 1, stommel: 0, munk: 1e-4 / 1.667 },
} satisfies Record<string, Equation>;

type EquationName = keyof typeof EQUATIONS;

const [ZONAL, MERIDIONAL] = [sineSquared(Math.PI / 3), sineSquared(Math.PI)];
const [EAST, NORTH] = [quadratic(0, 0, 2), quadratic(0, -2, 2)];

const box = (lx: number) => (n: number) => rectangleMesh({ nx: lx * n, ny: n, lx });

/** The box with a half-disc on its western side. Its chords shrink as h², or their error would cap the order at 2. */
function roundEnded(n: number): Mesh {
  const sides = Math.ceil((n * n) / 8);
  const arc = Array.from({ length: sides + 1 }, (_, k): Point => {
    const angle = (Math.PI * k) / sides;
    return [-Math.sin(angle) / 2, (1 + Math.cos(angle)) / 2];
  });
  return triangulate([...arc, [3, 0], [3, 1]], { size: 1 / n });
}

const TESTS = {
  A: { flow: stommelFlow(0.05), mesh: box(1) },
  B: { flow: negated([[ZONAL, MERIDIONAL]]), mesh: box(3) },
  C: { flow: negated([[westernLayer(3), MERIDIONAL]]), mesh: box(3) },
  // B times sin²(x² + y² − y), which is [1 − cos 2x² cos(2y² − 2y) + sin 2x² sin(2y² − 2y)]/2.
  D: {
    flow: negated([
      [affine(0, 0.5, ZONAL), MERIDIONAL],
      [times(affine(0, -0.5, ZONAL), cos(EAST)), times(MERIDIONAL, cos(NORTH))],
      [times(affine(0, 0.5, ZONAL), sin(EAST)), times(MERIDIONAL, sin(NORTH))],
    ]),
    mesh: roundEnded,
  },
} satisfies Record<string, { flow: Flow; mesh(n: number): Mesh }>;

type TestName = keyof typeof TESTS;

/** The degree, the L² error for h = 1/16, and the L², H¹ and H² errors for h = 1/32. */
const TABLE: [TestName, EquationName, number, number, number[]][] = [
  ["A", "Stommel", 2, 5.766e-4, [7.787e-5, 1.664e-2, 4.107]],
  ["A", "Stommel", 3, 4.135e-5, [2.782e-6, 8.753e-4, 3.644e-1]],
  ["B", "Stommel-Munk", 2, 5.34e-4, [1.259e-4, 3.881e-3, 8.986e-1]],
  ["B", "Stommel-Munk", 3, 1.329e-5, [8.53e-7, 1.067e-4, 2.406e-2]],
  ["B", "QG", 2, 9.273e-4, [2.312e-4, 4.18e-3, 8.988e-1]],
  ["B", "QG", 3, 1.501e-5, [9.86e-7, 1.07e-4, 2.406e-2]],
  ["C", "Stommel-Munk", 2, 1.522e-2, [5.358e-3, 1.767e-1, 24.6]],
  ["C", "Stommel-Munk", 3, 2.306e-3, [2.171e-4, 2.178e-2, 5.083]],
  ["C", "QG", 2, 1.574e-2, [5.531e-3, 1.959e-1, 24.67]],
  ["C", "QG", 3, 2.26e-3, [2.019e-4, 2.205e-2, 5.082]],
];

const NORMS = ["L²", "H¹", "H²"];

const ordersOf = (equation: EquationName, degree: number) =>
  degree === 3 ? [4, 3, 2] : [equation === "Stommel" ? 3 : 2, 2, 1];

/** Solves with h = 1/n. */
function run(test: TestName, equation: EquationName, scheme: ElementScheme, n: number) {
  const { flow, mesh } = TESTS[test];
  const { psi, history } = finish(scheme.solve(gyreOf(flow, mesh(n), EQUATIONS[equation])));
  const { l2, h1, h2 } = errorNorms(psi, derivativesOf(flow));
  return { errors: [l2, h1, h2], steps: history.length };
}

function* tableChecks(full: boolean): Generator<Check> {
  for (const [test, equation, degree, first, errors] of TABLE) {
    const { within, near, atMost } = checksOf(`${test}. ${equation}, degree ${degree}`);
    const coarse = run(test, equation, interiorPenalty({ degree }), 16);
    yield within(0.03, "L² error, h = 1/16", coarse.errors[0], first, "computed");
    if (equation === "QG") yield atMost(5, "Newton steps", coarse.steps, 4, "computed");
    if (!full && (test === "C" || equation === "QG")) continue;
    const fine = run(test, equation, interiorPenalty({ degree }), 32);
    for (const [k, norm] of NORMS.entries()) {
      yield within(0.03, `${norm} error, h = 1/32`, fine.errors[k], errors[k], "computed");
      const order = Math.log2(coarse.errors[k] / fine.errors[k]);
      if (test !== "C")
        yield near(`${norm} order`, order, ordersOf(equation, degree)[k], "published", 0.2);
    }
  }
}

/** The orders from h = 1/n to 1/2n, which may fall short of the paper's by 0.2. */
function* orderChecks(
  test: TestName,
  equation: EquationName,
  degree: number,
  n: number,
  penalty = 1,
): Generator<Check> {
  const { atLeast } = checksOf(`${test}. ${equation}, degree ${degree}, penalty ${penalty}`);
  const [coarse, fine] = [n, 2 * n].map(
    (cells) => run(test, equation, interiorPenalty({ degree, penalty }), cells).errors,
  );
  for (const [k, order] of ordersOf(equation, degree).entries())
    yield atLeast(
      order - 0.2,
      `${NORMS[k]} order from 1/${n} to 1/${2 * n}`,
      Math.log2(coarse[k] / fine[k]),
      order,
      "published",
    );
}

function* longChecks(): Generator<Check> {
  for (const degree of [2, 3]) {
    yield* orderChecks("D", "Stommel", degree, 24);
    yield* orderChecks("D", "Stommel-Munk", degree, 24);
    // J has no edge term, which leaves an error of lower order that a larger penalty shrinks. On these
    // irregular meshes it takes the cubics' L² order down to 3.5 with the least penalty.
    yield* orderChecks("D", "QG", degree, 24, degree === 3 ? 3 : 1);
    yield* orderChecks("C", "Stommel-Munk", degree, degree === 2 ? 64 : 40);
  }
  for (const penalty of [1, 2, 3]) yield* orderChecks("C", "QG", 3, 40, penalty);
}

/** The paper compares with B-splines. Here the conforming scheme is Argyris's, which has as many unknowns on the same mesh. */
function* conformingChecks(): Generator<Check> {
  const { near } = checksOf("C. QG, beside Argyris");
  const [quintic, cubic] = [argyris(), interiorPenalty()].map(
    (scheme) => run("C", "QG", scheme, 32).errors,
  );
  for (const [k, norm] of NORMS.entries())
    yield near(
      `${norm} error of Argyris over degree 3, h = 1/32`,
      quintic[k] / cubic[k],
      0,
      "exact",
      0.2,
    );
}

export const kim2016: Paper = {
  name: "c0-interior-penalty",
  citation: "Kim, Park and Shin (2016), Comput. Methods Appl. Mech. Engrg. 300, 225–244",
  notes: KIM_2016,
  async *checks({ full }) {
    yield* tableChecks(full);
    if (!full) return;
    yield* longChecks();
    yield* conformingChecks();
  },
};
