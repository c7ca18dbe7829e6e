// The tests of Mora and Silgado (2021), with Re = 1.667 and Ro = 1e-4. Their meshes are only pictured.

import { finish } from "@rossby/core";
import {
  createField,
  createSpace,
  type Derivatives,
  errorNorms,
  type Smooth,
  virtualElement,
} from "@rossby/fem";
import { type Mesh, rectangleMesh, voronoiMesh } from "@rossby/mesh";
import { type Check, checksOf, type Paper } from "@rossby/runner";
import type { Gyre } from "../scheme.ts";
import { solveSystem } from "../schemes/elements.ts";
import { virtualElementSystem } from "../schemes/virtual-element.ts";
import {
  affine,
  cos,
  derivativesOf,
  exp,
  type Factor,
  gyreOf,
  negated,
  quadratic,
  sineSquared,
  times,
  westernLayer,
} from "./exact.ts";
import { MORA_2021 } from "./notes.ts";

const EQUATION = { rossby: 1e-4, beta: 1, stommel: 0, munk: 1e-4 / 1.667 };

/** e holds the seminorms of ψ − Πψₕ in L², H¹ and H². */
function run(gyre: Gyre, exact: Smooth, shore: Smooth = 0) {
  const { psi, history, unknowns } = finish(solveSystem(virtualElementSystem(gyre, shore), gyre));
  const projected = createField(
    createSpace(gyre.mesh, virtualElement({ gradient: "of-value" })),
    psi.values,
  );
  const { l2, h1, h2 } = errorNorms(projected, exact, { degree: 6 });
  return { e: [l2, h1, h2], steps: history.length, unknowns };
}

/** For the paper's ψ = f(x) g(y). */
function runProduct(f: Factor, g: Factor, mesh: Mesh) {
  const flow = negated([[f, g]]);
  return run(gyreOf(flow, mesh, EQUATION), derivativesOf(flow));
}

/** Table 1 cannot hold this flow's absolute errors, so only its orders are compared. */
function* voronoiChecks(full: boolean): Generator<Check> {
  const { within, near, atLeast, atMost } = checksOf("1. Voronoi cells");
  const bump = times(affine(0, 1 / Math.PI, sineSquared(Math.PI)), exp(quadratic(0, 0, 1)));
  const square = [0, 0, 1, 0, 1, 1, 0, 1];
  const sizes = full ? [16, 32, 64, 128] : [16, 32];
  const runs = sizes.map((n) => runProduct(bump, bump, voronoiMesh(square, { cells: n * n })));
  for (const [row, n] of sizes.entries()) {
    yield atMost(5, `Newton steps, h = 1/${n}`, runs[row].steps, 3);
    if (row === 0) continue;
    // The meshes are random, so each order is taken over the whole range.
    const [e0, e1, e2] = runs[row].e.map((error, k) => Math.log2(runs[0].e[k] / error) / row);
    yield atLeast(1.8, `order of e₀ from 1/16 to 1/${n}`, e0, 2, "published");
    yield atLeast(1.8, `order of e₁ from 1/16 to 1/${n}`, e1, 2, "published");
    yield near(`order of e₂ from 1/16 to 1/${n}`, e2, 1, "published", 0.1);
  }
  for (const [row, reference] of [0.4196, 0.2088, 0.1042].slice(0, full ? 3 : 1).entries()) {
    const n = 16 * 2 ** row;
    const { e } = runProduct(
      bump,
      bump,
      rectangleMesh({ nx: n, ny: n, pattern: "quadrilaterals" }),
    );
    yield within(0.01, `e₂ on ${n}² squares`, e[2], reference, "computed");
  }
}

/** 1/h, the unknowns, e₂ and Newton's steps. */
type Row = readonly [number, number, number, number];

function* productChecks(
  name: string,
  f: Factor,
  g: Factor,
  pattern: "trapezoids" | "concave",
  rows: Row[],
  share: number,
): Generator<Check> {
  const { within, atMost } = checksOf(name);
  for (const [n, unknowns, e2, published] of rows) {
    const result = runProduct(f, g, rectangleMesh({ nx: n, ny: n, pattern }));
    yield within(0, `unknowns, h = 1/${n}`, result.unknowns, unknowns, "published");
    yield within(share, `e₂, h = 1/${n}`, result.e[2], e2, "published");
    yield atMost(5, `Newton steps, h = 1/${n}`, result.steps, published);
  }
}

/** The paper's coarser rows are left out: at h = 1/8 its e₂ is 2.5 times the flow's own seminorm. */
function layerChecks(full: boolean): Generator<Check> {
  const rows: Row[] = [
    [32, 2883, 7.255e-3, 2],
    [64, 11907, 3.804e-3, 2],
    [128, 48387, 1.939e-3, 3],
  ];
  const layer = affine(0, (20 * Math.PI) ** -2, westernLayer(1));
  return productChecks(
    "2. Trapezoids",
    layer,
    sineSquared(Math.PI),
    "trapezoids",
    rows.slice(0, full ? 3 : 1),
    0.15,
  );
}

function vortexChecks(full: boolean): Generator<Check> {
  const rows: Row[] = [
    [8, 531, 3.217, 3],
    [16, 2211, 1.727, 3],
    [32, 9027, 8.549e-1, 4],
    [64, 36483, 4.275e-1, 4],
  ];
  const turn = (2 * Math.PI) / (Math.exp(4) - 1);
  const g = affine(0.5 / Math.PI, -0.5 / Math.PI, cos(affine(-turn, turn, exp(quadratic(0, 4)))));
  return productChecks("3. Concave cells", g, g, "concave", rows.slice(0, full ? 4 : 2), 0.1);
}

/** −r^(5/3) sin(5θ/3), with θ from 0 to 3π/2. */
function cornerFlow(x: number, y: number): Derivatives {
  const [r, theta] = [Math.hypot(x, y), Math.atan2(y, x) + (y < 0 ? 2 * Math.PI : 0)];
  const part = (order: number, wave: (angle: number) => number) =>
    -[1, 5 / 3, 10 / 9][order] * r ** (5 / 3 - order) * wave((5 / 3 - order) * theta);
  const [dxx, dxy] = [part(2, Math.sin), part(2, Math.cos)];
  return {
    value: part(0, Math.sin),
    dx: part(1, Math.sin),
    dy: part(1, Math.cos),
    dxx,
    dxy,
    dyy: -dxx,
  };
}

function* cornerChecks(full: boolean): Generator<Check> {
  const { within, near, atMost } = checksOf("4. An L-shaped basin");
  const rows = [
    [8, 483, 2.986e-4, 6.678e-3, 2.614e-1],
    [16, 2115, 1.449e-4, 2.447e-3, 1.644e-1],
    [32, 8835, 6.1e-5, 9.069e-4, 1.04e-1],
    [64, 36099, 2.539e-5, 3.412e-4, 6.578e-2],
    [128, 145923, 1.063e-5, 1.316e-4, 4.156e-2],
  ];
  let before: number | undefined;
  for (const [n, unknowns, ...published] of rows.slice(0, full ? 5 : 3)) {
    const without = (x: number, y: number) => x > 0 && y < 0;
    const mesh = rectangleMesh({
      nx: 2 * n,
      ny: 2 * n,
      lx: 2,
      ly: 2,
      origin: [-1, -1],
      pattern: "nw-se",
      without,
    });
    // The flow is harmonic, so the wind balances the β term alone.
    const curl = (x: number, y: number) => cornerFlow(x, y).dx;
    const result = run(
      { mesh, equation: EQUATION, curl, islandWinds: [], slipLength: () => 0 },
      cornerFlow,
      cornerFlow,
    );
    yield within(0, `unknowns, h = 1/${n}`, result.unknowns, unknowns, "published");
    for (const [k, share] of [0.2, 0.2, 0.05].entries())
      yield within(share, `e${"₀₁₂"[k]}, h = 1/${n}`, result.e[k], published[k], "published");
    if (before)
      yield near(`order of e₂ to 1/${n}`, Math.log2(before / result.e[2]), 0.66, "published", 0.03);
    yield atMost(5, `Newton steps, h = 1/${n}`, result.steps, 4);
    before = result.e[2];
  }
}

export const mora2021: Paper = {
  name: "virtual-elements",
  citation: "Mora and Silgado (2021), Comput. Math. Appl., doi:10.1016/j.camwa.2021.05.022",
  notes: MORA_2021,
  async *checks({ full }) {
    yield* voronoiChecks(full);
    yield* layerChecks(full);
    yield* vortexChecks(full);
    yield* cornerChecks(full);
  },
};
