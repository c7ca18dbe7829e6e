import { describe, expect, test } from "vitest";
import { largest, orders } from "../../../tooling/test/support.ts";
import { arakawa, cabaret, forcing, leapfrog, rk4, sspRk3, weno5, wind } from "../src/index.ts";
import { BASIN, OCEANS, SCHEMES, stirred, stressX, stressY } from "./statistics-support.ts";
import { AWKWARD, advance, eddy } from "./support.ts";

/** The largest |value| of each line of a budget. */
const sizesOf = (model, budget) =>
  Object.fromEntries(
    model.catalogue.statistics
      .filter(({ attributes }) => attributes?.budget === budget)
      .map(({ name, attributes }) => [attributes.budget_line, largest(model.read(name))]),
  );

/** The residual of a budget over its largest line. */
function misfit(model, budget) {
  const sizes = sizesOf(model, budget);
  return sizes.residual / Math.max(...Object.values(sizes));
}

/** Each method, with the order of its residuals and their largest size at a step of 1600 s. */
const METHODS = [
  ["upwind5", {}, 2, 2e-5],
  ["weno5", { scheme: weno5() }, 2, 2e-5],
  ["arakawa with SSP-RK3", { scheme: arakawa() }, 2, 2e-5],
  ["arakawa with RK4", { scheme: arakawa(), stepper: rk4 }, 2, 2e-5],
  ["arakawa with leapfrog", { scheme: arakawa(), stepper: leapfrog() }, 1, 3e-3],
  ["cabaret", { scheme: cabaret() }, 2, 2e-4],
];

describe.each(Object.entries(OCEANS))("in %s", (_, ocean) => {
  const build = (scheme, more = {}) => stirred({ ...ocean, scheme: SCHEMES[scheme](), ...more });

  test.each(METHODS)("the residuals of %s fall with the step", (_, method, order, most) => {
    const models = [1, 2].map((n) =>
      advance(stirred({ ...ocean, ...method }, { start: 3100 }), 20 * n, 1600 / n),
    );
    for (const budget of ["energy", "enstrophy", "pv"]) {
      const misfits = models.map((model) => misfit(model, budget));
      expect(misfits[0], budget).toBeLessThan(most);
      expect(orders(misfits)[0], budget).toBeGreaterThan(order - 0.1);
    }
  });

  test.each(["upwind5", "arakawa"])("the rates of %s add up to a finite difference", (scheme) => {
    const model = advance(build(scheme, { stepper: sspRk3 }), 30, 2000);
    const [before, middle, after] = [0, 1, 2].map(() => advance(model, 1, 2).diagnose());
    for (const budget of ["energy", "enstrophy"]) {
      const rates = Object.entries(middle).filter(([name]) => name.startsWith(`${budget}_rate_`));
      const sum = rates.reduce((total, [, rate]) => total + rate, 0);
      expect(sum / ((after[budget] - before[budget]) / 4)).toBeCloseTo(1, 7);
    }
  });

  test.each(["energy", "enstrophy", "pv"])("Arakawa's Jacobian takes no %s", (budget) => {
    const { scheme, wind } = sizesOf(advance(build("arakawa"), 30, 2000), budget);
    expect(scheme / wind).toBeLessThan(1e-12);
  });

  test.each(["upwind5", "weno5"])("%s takes enstrophy, and keeps each layer's PV", (scheme) => {
    const model = advance(build(scheme), 30, 2000);
    expect(model.read("enstrophy_budget_scheme")[0]).toBeLessThan(0);
    const pv = sizesOf(model, "pv");
    expect(pv.scheme / pv.wind).toBeLessThan(1e-12);
  });

  // The plain sum takes τ at the cell centres, and the model on the faces or between the vertices.
  test.each([
    ["upwind5", 2e-3],
    ["arakawa", 2e-4],
    ["cabaret", 2e-4],
  ])("the wind's line with %s is ∫τ·u", (scheme, tolerance) => {
    const model = advance(build(scheme), 30, 2000);
    const { grid, basin } = model.ocean.space;
    const [u, v] = [model.read("u_mean"), model.read("v_mean")];
    let work = 0;
    basin.wet.forEach((wet, n) => {
      const [x, y] = [((n % grid.nx) + 0.5) * grid.dx, (Math.floor(n / grid.nx) + 0.5) * grid.dy];
      if (wet) work += stressX(x, y) * u[n] + stressY(x, y) * v[n];
    });
    const plain = work / (1025 * 4100 * basin.wetCount);
    expect(Math.abs(model.read("energy_budget_wind")[0] / plain - 1)).toBeLessThan(tolerance);
  });
});

test("the exchange with the background is not charged to the scheme", () => {
  // A weak eddy against the western wall, where β makes enstrophy at the rate (β/2) ∫v² dy.
  const initial = {
    psi: [(x, y) => x * (900e3 - x) * y * (440e3 - y) * 1e-23 * eddy(1, 0)(x / 2, y)],
  };
  const model = stirred({
    grid: { ...AWKWARD.grid, nx: 240, ny: 64 },
    planet: AWKWARD.planet,
    layers: { thickness: [1000] },
    terms: [],
    initial,
  });
  const { grid } = model.ocean.space;
  const wall = Array.from({ length: grid.ny }, (_, j) => initial.psi[0](1, (j + 0.5) * grid.dy));
  const made = (AWKWARD.planet.beta / 2) * wall.reduce((sum, v) => sum + v * v * grid.dy, 0);
  const { enstrophy_rate_background: exchange, enstrophy_rate_scheme: scheme } = model.diagnose();
  expect((exchange * grid.lx * grid.ly) / made).toBeCloseTo(1, 3);
  expect(scheme / exchange).toBeCloseTo(0, 2);
});

test("terms of one name get a line each, in their own layer", () => {
  const terms = [wind({ stressX }), forcing(2e-13, { layer: 2 }), forcing(-3e-13, { layer: 3 })];
  const model = advance(stirred({ ...BASIN, terms }), 5, 1000);
  const lines = ["forcing", "forcing_2"].map((name) => [...model.read(`pv_budget_${name}`)]);
  expect(lines.flat().map((rate) => Number((rate / 1e-13).toFixed(12)))).toEqual([
    0, 2, 0, 0, 0, -3,
  ]);
});
