import { stabilityOf } from "@rossby/continuation";
import { jacobianAction } from "@rossby/continuation/internal";
import { BlowUpError, days, years } from "@rossby/core";
import { describe, expect, it } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import { thermohalineOcean } from "../src/index.ts";
import { ALL_MIXING, basin, noise } from "./support.ts";

function stepped(model, span, step = undefined) {
  while (model.time < span - 1) model.step(step ?? model.stableStep());
  return model;
}

describe.each([
  ["under a lid", { surface: "rigid-lid" }],
  ["with a free surface", { surface: "free" }],
  ["with all its mixing", { surface: "free", mixing: ALL_MIXING }],
])("the equilibrium %s", (_, changes) => {
  const ocean = thermohalineOcean(basin(changes, -1));
  const { x } = ocean.spinUp();

  it("takes up no heat, and its overturning closes", () => {
    const { heat_flux, overturning_min } = ocean.diagnose(x);
    expect(Math.abs(heat_flux)).toBeLessThan(1e-6);
    expect(overturning_min).toBeLessThan(-3e6);
    expect(largest(ocean.read(x, "overturning").slice(-7))).toBeLessThan(1);
  });

  it("has the Jacobian of its differences, and solves with it at a shift", () => {
    const { problem } = ocean;
    const shift = 1e-8;
    const direction = noise(x.length, 5);
    const [ahead, behind] = [1e-8, -1e-8].map((step) =>
      problem.residual(x.map((value, n) => value + step * direction[n])),
    );
    const product = x.map(() => 0);
    jacobianAction(problem, x, { central: true })(product, direction);
    expect(
      relativeError(
        product,
        ahead.map((value, n) => (value - behind[n]) / 2e-8),
      ),
    ).toBeLessThan(1e-6);
    const inertia = problem.mass.multiply(direction);
    const solved = problem.linearise(
      x,
      shift,
    )(product.map((value, n) => value - shift * inertia[n]));
    expect(relativeError(solved, direction)).toBeLessThan(1e-3);
  });

  it("holds the stepper", () => {
    const model = stepped(ocean.model({ from: x, acceleration: 2 }), years(2));
    for (const field of ["overturning", "temperature", "u", "height"])
      expect(relativeError(model.read(field), ocean.read(x, field))).toBeLessThan(1e-6);
  });
});

describe("an ocean", () => {
  it("in the south mirrors that in the north", () => {
    const [north, south] = [1, -1].map((side) => {
      const ocean = thermohalineOcean(basin({}, side));
      return ocean.read(ocean.spinUp().x, "temperature");
    });
    const mirrored = south.map((_, n) => south[n + 7 * (5 - 2 * (Math.floor(n / 7) % 6))]);
    expect(relativeError(mirrored, north)).toBeLessThan(1e-6);
  });

  it("of uniform density carries Sverdrup's transport", () => {
    const ocean = thermohalineOcean({
      grid: { nx: 60, ny: 24 },
      region: { longitude: [0, 60], latitude: [-50, -20] },
      layers: { thickness: [100, 3900] },
      friction: { viscosity: 2e4 },
      wind: {
        stressX: (_, lat) =>
          (0.01 * Math.cos(((lat + 50) * Math.PI) / 30)) / Math.cos((lat * Math.PI) / 180),
      },
    });
    const psi = ocean.read(ocean.spinUp().x, "barotropic");
    // β ψ_x = curl τ / ρ, at 35°S, from 25°E to 45°E.
    const cosine = Math.cos((35 * Math.PI) / 180);
    const expected = (((0.01 * 6) / 1025 / (2 * 7.292e-5 * cosine)) * 6.371e6 * 20 * Math.PI) / 180;
    expect((psi[12 * 61 + 45] - psi[12 * 61 + 25]) / expected).toBeCloseTo(1, 1.5);
  });

  it("is reached by the stepper from rest, which nears it at the rate of the leading mode", () => {
    const small = { grid: { nx: 5, ny: 4 }, layers: { thickness: [100, 200, 300] } };
    const ocean = thermohalineOcean(basin({ ...small, mixing: { lateral: 2e4, vertical: 1e-3 } }));
    const { x } = ocean.spinUp();
    const model = ocean.model();
    const [early, late] = [15, 20].map((span) =>
      relativeError(
        stepped(model, years(span), days(1)).read("temperature"),
        ocean.read(x, "temperature"),
      ),
    );
    const [{ value }] = stabilityOf(ocean.problem, x).modes;
    expect(late).toBeLessThan(1e-3);
    expect(Math.log(late / early) / years(5) / value.real).toBeCloseTo(1, 1);
  });

  it("refuses what it cannot use", () => {
    const stepwise = thermohalineOcean(basin({ mixing: { convection: { name: "step" } } }));
    expect(() => stepwise.spinUp()).toThrow(/not smooth enough.*Use rational/);
    expect(stepped(stepwise.model(), days(30)).diagnose().diffusivity_max).toBe(1);
    expect(() => thermohalineOcean(basin({ wind: { stressX: () => 1 / 0 } }))).toThrow(
      /wind.stressX: is Infinity/,
    );
    expect(() => thermohalineOcean(basin({ mixing: { vertcal: 1 } }))).toThrow(
      /mixing.vertcal.*vertical/,
    );
    expect(() =>
      thermohalineOcean(basin({ region: { ...basin().region, latitude: [0, 90] } })),
    ).toThrow(/pole/);
  });
});

describe.each(["rigid-lid", "free"])("the stepper, %s", (surface) => {
  const ocean = thermohalineOcean(basin({ surface }));

  it("converges as its step shrinks", () => {
    const runs = [4, 8, 16, 32].map((count) =>
      stepped(ocean.model(), days(20), days(1) / count).read("temperature"),
    );
    for (const order of orders(runs.slice(1).map((run, n) => relativeError(run, runs[n]))))
      expect(order).toBeGreaterThan(0.9);
  });

  it("keeps the volume, and the salt that nothing restores", () => {
    const start = stepped(ocean.model(), days(60)).save();
    const model = thermohalineOcean(basin({ surface, restoring: { timescale: 1e30 } })).model();
    model.restore(start);
    const before = model.diagnose().mean_salinity;
    expect(stepped(model, days(120)).diagnose().mean_salinity).toBeCloseTo(
      before,
      surface === "free" ? 7 : 12,
    );
    const height = model.read("height");
    const volume = height.reduce(
      (sum, each, n) =>
        sum + each * Math.cos(((12 + (50 * (Math.floor(n / 7) + 0.5)) / 6) * Math.PI) / 180),
      0,
    );
    expect(Math.abs(volume)).toBeLessThan(1e-10 * largest(height));
  });

  it("goes on from a saved state bit for bit", () => {
    const [whole, second] = [ocean.model(), ocean.model()];
    second.restore(stepped(whole, days(7)).save());
    expect(stepped(second, days(20)).save()).toEqual(stepped(whole, days(20)).save());
  });

  it("reports a step that is too long", () => {
    expect(() => stepped(ocean.model(), years(20), days(50))).toThrow(BlowUpError);
  });
});
