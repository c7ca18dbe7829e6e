import { finish, seededRandom } from "@rossby/core";
import { sparseDiagonal, sparseIdentity } from "@rossby/linalg";
import { describe, expect, it } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { jacobianAction } from "../src/action.ts";
import { krylovRamping, NewtonError, newtonKrylov } from "../src/index.ts";
import { pseudoTransientSteps } from "../src/pseudo-transient.ts";

/** u″ + λ eᵘ = 0 on 49 points, with u = 0 at the ends. */
const bratu = (lambda) => ({
  residual: (u) =>
    u.map(
      (own, n) => ((u[n - 1] ?? 0) - 2 * own + (u[n + 1] ?? 0)) * 2500 + lambda * Math.exp(own),
    ),
});

describe("newtonKrylov", () => {
  it("solves Bratu's problem from its residual alone, and counts its calls", () => {
    let calls = 0;
    const residual = (u) => {
      calls++;
      return bratu(1).residual(u);
    };
    const { x, counters, history } = newtonKrylov({ residual }, new Array(49).fill(0));
    // u(½) = 2 ln cosh t, where λ = 8 t² / cosh² t.
    expect(x[24]).toBeCloseTo(2 * Math.log(Math.cosh(0.37929115)), 4);
    expect(counters).toMatchObject({ residuals: calls, newtonSteps: history.length });
  });

  it("takes one iteration a step with an exact preconditioner, and backtracks where Newton overshoots", () => {
    const problem = {
      residual: (x) => x.map(Math.atan),
      preconditioner: (x) => (out, b) => out.set(b.map((value, n) => value * (1 + x[n] ** 2))),
    };
    const { x, counters, history } = newtonKrylov(problem, [3, -2, 0.5]);
    expect(Math.hypot(...x)).toBeLessThan(1e-8);
    expect(counters.iterations).toBe(counters.newtonSteps);
    expect(history[0].damping).toBeLessThan(1);
  });

  it("says so when there is no root, or the residual has the wrong length", () => {
    expect(() =>
      newtonKrylov({ residual: (x) => x.map((value) => 1 + value ** 2) }, [0.7]),
    ).toThrow(NewtonError);
    expect(() => newtonKrylov({ residual: () => [1] }, [0, 0])).toThrow(/1 values for 2 unknowns/);
    expect(() => newtonKrylov(bratu(1), [0], { tolerence: 1 })).toThrow(/tolerance/);
  });
});

describe("jacobianAction", () => {
  const random = seededRandom(3);
  const x = Float64Array.from({ length: 40 }, (_, n) => (n % 2 ? 100 : 1e-7) * (random() + 1));
  const v = x.map(() => random() - 0.5);
  const stiff = (y) => y.map((value) => 1e3 * Math.max(value, 0));
  const rest = (y) => y.map((value) => value ** 2);
  const residual = (y) => rest(y).map((value, n) => value + stiff(y)[n]);
  const exact = sparseDiagonal(x.map((value) => 1e3 + 2 * value)).multiply(v);
  const errorOf = (split, options = {}) => {
    const out = new Float64Array(40);
    jacobianAction({ residual, split }, x, options)(out, v);
    return relativeError(out, exact);
  };

  it("is right beside a kink only if the kink is split off", () => {
    const pattern = sparseIdentity(40);
    expect(errorOf(undefined)).toBeGreaterThan(0.1);
    expect(errorOf({ stiff, pattern })).toBeLessThan(1e-6);
    expect(errorOf({ stiff, rest, pattern, nudge: 1e-8 }, { central: true })).toBeLessThan(1e-7);
  });

  it("gives zero for zero", () => {
    const out = v.slice();
    jacobianAction({ residual }, x)(out, new Float64Array(40));
    expect(out.some(Boolean)).toBe(false);
  });
});

describe("krylovRamping", () => {
  const rampTo = (lambda) =>
    finish(
      krylovRamping((share) => bratu(share * lambda), new Float64Array(49), { forcing: 0.01 }),
    );

  it("reaches a state near a fold", () => {
    const t = 1.1;
    expect(rampTo((8 * t ** 2) / Math.cosh(t) ** 2).x[24]).toBeCloseTo(
      2 * Math.log(Math.cosh(t)),
      2,
    );
  });

  it("reports how far it got when the fold is on the way", () => {
    expect(() => rampTo(2 * 3.5138)).toThrow(/got (49\.\d|50)% of the way/);
  });
});

it("steps in pseudo-time fall off a fold onto the stable state beyond it", () => {
  // 2 dx/dt = x − x³ + 1/2 has one root, and Newton's method from −0.6 stalls at the ghost of the others.
  const problem = {
    mass: sparseDiagonal([2]),
    residual: (x) => x.map((value) => value - value ** 3 + 0.5),
    preconditioner: () => (out, vector) => out.set(vector),
  };
  const settle = (most) =>
    finish(
      pseudoTransientSteps(problem, Float64Array.of(-0.6), {
        tolerance: 1e-10,
        steps: { first: 0.1, shortest: 1e-3, longest: 1, most },
      }),
    );
  const root = Math.cbrt(1 / 4 + Math.sqrt(11 / 432)) + Math.cbrt(1 / 4 - Math.sqrt(11 / 432));
  expect(settle(200).x[0]).toBeCloseTo(root, 9);
  expect([settle(200).settled, settle(3).settled]).toEqual([true, false]);
});
