import { adamsBashforth, relaxed, rk4 } from "@rossby/integrators";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { columnStability, stratifiedModel } from "../src/index.ts";

const grid = { nx: 24, ny: 15, lx: 900e3, ly: 440e3 };
const [k, l] = [(4 * Math.PI) / grid.lx, (2 * Math.PI) / grid.ly];
const K = Math.hypot(k, l);
const [f0, N, height] = [-8e-5, 3e-3, 2500];
const uniform = { grid, planet: { f0, beta: 0 }, column: { height, n2: N * N } };
const thermocline = {
  grid,
  planet: { f0, beta: 1.5e-11 },
  column: {
    height,
    n2: (z) => 2e-5 * Math.exp((z - height) / 900),
    u: (z) => 0.3 * (z / height) ** 3,
  },
  friction: { ekmanDepth: 20 },
  scheme: { size: 9 },
};
const INVERSIONS = [
  [{ name: "exact" }, 1e-12],
  [{ name: "chebyshev", size: 16 }, 1e-10],
  [{ name: "galerkin", size: 48 }, 2e-3],
  [{ name: "finite-difference", size: 128 }, 2e-2],
];

function advanced(model, steps, step) {
  for (let n = 0; n < steps; n++) model.step(step);
  return model;
}

describe.each(INVERSIONS)("two surfaces with %o", (scheme, tolerance) => {
  test("give ψ of each lid's buoyancy at every height", () => {
    const wave = (size) => (x, y) => size * Math.cos(k * x + l * y);
    const heights = [height, 700, 0];
    const model = stratifiedModel({
      ...uniform,
      scheme,
      heights,
      interior: false,
      initial: { topBuoyancy: wave(3e-3), bottomBuoyancy: wave(1e-3) },
    });
    const m = (N * K) / Math.abs(f0);
    const psi = heights.map(
      (z) =>
        (3e-3 * Math.cosh(m * z) - 1e-3 * Math.cosh(m * (height - z))) /
        (f0 * m * Math.sinh(m * height)),
    );
    const probe = model.probe(1e5, 2e4);
    expect(
      relativeError(
        probe.psi,
        psi.map((size) => wave(size)(1e5, 2e4)),
      ),
    ).toBeLessThan(tolerance);
    expect(probe.bottom_buoyancy / wave(1e-3)(1e5, 2e4)).toBeCloseTo(1, 12);
    const energy = (f0 * (psi[0] * 3e-3 - psi[2] * 1e-3)) / (4 * N * N * height);
    expect(Math.abs(model.diagnose().energy / energy - 1)).toBeLessThan(tolerance);
  });

  test("grow Eady's mode at its rate, with drag", () => {
    const eady = {
      ...uniform,
      column: { ...uniform.column, u: (z) => 1e-4 * z },
      friction: { ekmanDepth: 30 },
    };
    const model = stratifiedModel({
      ...eady,
      scheme,
      interior: false,
      initial: { mode: { speed: 1e-9 } },
    });
    const wavenumbers = { k: [model.seeded.k], l: [model.seeded.l] };
    const { planet, column, friction } = eady;
    const { rate } = columnStability({
      planet,
      column,
      friction,
      wavenumbers,
      scheme: { name: "chebyshev", size: 16 },
    }).fastest;
    const { energy } = model.diagnose();
    advanced(model, 40, 0.05 / rate);
    expect(Math.log(model.diagnose().energy / energy) / 4).toBeCloseTo(1, 2);
  });
});

describe("with PV inside", () => {
  const busy = (options) =>
    stratifiedModel({
      ...thermocline,
      initial: {
        noise: { speed: 0.1, wavelength: 250e3 },
        q: (z) => (x, y) => 4e-6 * Math.sin(k * x + z / 600) * Math.cos(l * y),
      },
      ...options,
    });

  test("a baroclinic Rossby wave travels at its speed", () => {
    const [beta, lambda] = [2e-11, ((Math.PI * f0) / (N * height)) ** 2];
    const wave = (z, t) => (x, y) =>
      1e-6 *
      Math.cos((Math.PI * z) / height) *
      Math.sin(k * x + l * y + (beta * k * t) / (K * K + lambda));
    const heights = [2000, 300];
    const model = stratifiedModel({
      ...uniform,
      planet: { f0, beta },
      heights,
      initial: { q: (z) => wave(z, 0) },
    });
    const { q, psi } = advanced(model, 50, 2e5).probe(3e5, 1e5);
    const exact = heights.map((z) => wave(z, model.time)(3e5, 1e5));
    expect(relativeError(q, exact)).toBeLessThan(1e-6);
    expect(
      relativeError(
        psi,
        exact.map((value) => -value / (K * K + lambda)),
      ),
    ).toBeLessThan(1e-6);
  });

  test("two waves force a third as the Jacobian says", () => {
    // ψ = a cos(kx) cos(πz/H) + b sin(ly) gives ∂q/∂t = −a b k l (k² + λ − l²) sin(kx) cos(ly) cos(πz/H).
    const [a, b, lambda] = [2000, 3000, ((Math.PI * f0) / (N * height)) ** 2];
    const shape = (z) => Math.cos((Math.PI * z) / height);
    const q = (z) => (x, y) =>
      -a * (k * k + lambda) * Math.cos(k * x) * shape(z) - b * l * l * Math.sin(l * y);
    const model = stratifiedModel({ ...uniform, heights: [600], initial: { q } });
    const before = model.probe(1e5, 5e4).q[0];
    const rate = (advanced(model, 1, 1).probe(1e5, 5e4).q[0] - before) / 1;
    const [psiX, psiY] = [-a * k * Math.sin(k * 1e5) * shape(600), b * l * Math.cos(l * 5e4)];
    expect(rate / -(psiX * psiY * (k * k + lambda - l * l))).toBeCloseTo(1, 4);
  });

  test("the seeded mode grows at the rate of the linear analysis", () => {
    const model = stratifiedModel({ ...thermocline, initial: { mode: { speed: 1e-9 } } });
    const { energy } = model.diagnose();
    while (model.time * model.seeded.rate < 2) model.step();
    expect(
      Math.log(model.diagnose().energy / energy) / (2 * model.time * model.seeded.rate),
    ).toBeCloseTo(1, 4);
  });

  test("the spectrum sums to the energy, which relaxation keeps", () => {
    const free = {
      column: { ...thermocline.column, u: 0 },
      friction: { ekmanDepth: 0 },
      scheme: { size: 9, dealias: "two-thirds" },
    };
    const model = busy({ ...free, stepper: relaxed(rk4, { keep: "energy" }) });
    const { energy } = model.diagnose();
    const spectrum = advanced(model, 30).read("energy_spectrum");
    expect((spectrum.reduce((sum, value) => sum + value) * l) / energy).toBeCloseTo(1, 12);
  });

  test("a restart on two threads is bit for bit, and 32 bits come close", () => {
    const stepper = adamsBashforth();
    const whole = advanced(busy({ stepper }), 20);
    const resumed = busy({ stepper, threads: 2 });
    resumed.restore(advanced(busy({ stepper }), 7).save());
    expect(advanced(resumed, 13).save()).toEqual(whole.save());
    resumed.dispose();
    const [double, single] = ["float64", "float32"].map((precision) =>
      advanced(busy({ precision }), 10, 2e4).read("psi"),
    );
    expect(relativeError(single, double)).toBeLessThan(1e-5);
  });

  test("a step far too long is a blow-up", () => {
    const model = busy({});
    expect(() => advanced(model, 200, 50 * model.stableStep())).toThrow(/blew up/);
  });
});

test.each([
  [{ ...thermocline, interior: false }, /interior: needs PV inside/],
  [{ ...uniform, interior: true, scheme: { name: "chebyshev" } }, /needs the galerkin scheme/],
  [
    { ...uniform, column: { height, n2: thermocline.column.n2 }, scheme: { name: "exact" } },
    /N² is the same/,
  ],
  [{ ...uniform, heights: [3000] }, /output.heights\[0\]/],
  [
    { ...thermocline, wavenumbers: { k: [1.1 * k] }, initial: { mode: { speed: 1 } } },
    /does not fit the box/,
  ],
])("a mistake is named (%#)", (options, message) => {
  expect(() => stratifiedModel(options)).toThrow(message);
});
