import { arakawa } from "@rossby/advection";
import {
  createBasin,
  createGrid,
  type FieldInput,
  FieldSpace,
  pointsOf,
  sample,
  seededRandom,
  Workspace,
} from "@rossby/core";
import { type Check, checksOf } from "@rossby/runner";
import { largest } from "./figures.ts";

/** The unit square and one more ring of cells, so that J is taken on the square's walls too. */
const [NX, NY] = [32, 24];
const grid = createGrid({ nx: NX + 2, ny: NY + 2, lx: 1 + 2 / NX, ly: 1 + 2 / NY });

/** ψ, q and J(ψ, q) at the vertices of the unit square. */
function jacobianOf(psiInput: FieldInput, qInput: FieldInput) {
  const space = new FieldSpace(new Workspace(), createBasin(grid), 1);
  const [psi, q] = [psiInput, qInput].map((input) =>
    space.create("vertex").write(sample(input, pointsOf(grid, "vertex"))),
  );
  const tendency = space.create("vertex");
  arakawa().bind(space)(tendency, q, psi, 0);
  const inSquare = (values: Float64Array) => values.filter((_, n) => space.basin.interior[n]);
  return {
    psi: inSquare(psi.read()),
    q: inSquare(q.read()),
    jacobian: inSquare(tendency.read()).map((value) => -value),
  };
}

/** Σ terms / Σ |terms| */
const imbalance = (terms: Float64Array) =>
  terms.reduce((sum, term) => sum + term) / terms.reduce((sum, term) => sum + Math.abs(term), 0);

export function* jacobianChecks(): Generator<Check> {
  const name = "A. Arakawa's Jacobian";
  const linear = jacobianOf(
    (x) => x,
    (_, y) => y,
  );
  yield checksOf(name).vanishing(
    "J(x, y) − 1",
    largest(linear.jacobian.map((value) => value - 1)),
    1e-13,
  );

  const random = seededRandom(1988);
  const offWalls = (x: number, y: number) =>
    Math.min(x, grid.lx - x) > 1.5 * grid.dx && Math.min(y, grid.ly - y) > 1.5 * grid.dy;
  const { psi, q, jacobian } = jacobianOf(
    (x, y) => (offWalls(x, y) ? random() - 0.5 : 0),
    (_, y) => y + random(),
  );
  const sums = {
    "Σ ψJ / Σ |ψJ| (energy)": jacobian.map((value, n) => psi[n] * value),
    "Σ J / Σ |J|, with the walls (PV)": jacobian,
    "Σ qJ / Σ |qJ|, with the walls (enstrophy)": jacobian.map((value, n) => q[n] * value),
  };
  for (const [quantity, terms] of Object.entries(sums))
    yield checksOf(name).vanishing(quantity, imbalance(terms), 1e-13);
}
