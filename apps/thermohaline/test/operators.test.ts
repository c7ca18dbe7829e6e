import { describe, expect, it } from "vitest";
import { largest, orders, relativeError } from "../../../tooling/test/support.ts";
import { Equations } from "../src/equations.ts";
import { addFriction, addMomentumAdvection } from "../src/operators/momentum.ts";
import { addTransport } from "../src/operators/tracers.ts";
import { physicsOf } from "../src/physics.ts";
import { ALL_MIXING, basin, noise } from "./support.ts";

const equationsOf = (changes) => new Equations(physicsOf(basin(changes, -1)));
const volumeSum = ({ nx, nz, dz, area }, values) =>
  values.reduce((sum, value, n) => sum + value * dz[n % nz] * area[Math.floor(n / (nx * nz))], 0);

/** Stable, with slopes of about a thousandth. */
const layered = ({ cells, sector }) =>
  noise(cells, 1).map((value, n) => 0.004 * (0.3 * value - (n % sector.nz)));

describe("momentum", () => {
  /** Of a rigid rotation about an axis through the equator, two rows and more from the walls. */
  function errorsAt(n) {
    const equations = equationsOf({
      grid: { nx: n + n / 2, ny: n },
      region: { longitude: [10, 70], latitude: [-65, -20] },
      layers: { thickness: [100] },
    });
    const { nx, ny, angle, radius } = equations.sector;
    const corners = Array.from({ length: (nx - 1) * (ny - 1) }, (_, at) => [
      1 + (at % (nx - 1)),
      1 + Math.floor(at / (nx - 1)),
    ]);
    const onCorners = (pair) =>
      Float64Array.from(
        corners.flatMap(([i, j]) => pair(((10 + (60 * i) / nx) * Math.PI) / 180, angle[j])),
      );
    const inside = (values) =>
      values.filter((_, at) => {
        const [i, j] = corners[at >> 1];
        return i >= nx / 4 && i <= (3 * nx) / 4 && j >= ny / 4 && j <= (3 * ny) / 4;
      });
    const velocity = onCorners((lon, lat) => [Math.sin(lat) * Math.cos(lon), -Math.sin(lon)]);
    const flow = equations.flow.set(velocity);
    const [friction, advection] = [velocity.map(() => 0), velocity.map(() => 0)];
    addFriction(friction, flow, 1, 0);
    addMomentumAdvection(advection, flow, flow.up.fill(0));
    // The vector Laplacian is −2u / r², and −(u·∇)u = ∇|u|² / 2.
    const centrifugal = onCorners((lon, lat) => [
      Math.cos(lat) * Math.sin(lon) * Math.cos(lon),
      Math.sin(lat) * Math.cos(lat) * Math.cos(lon) ** 2,
    ]);
    return [
      relativeError(
        inside(friction),
        inside(velocity).map((value) => (-2 * value) / radius ** 2),
      ),
      relativeError(
        inside(advection),
        inside(centrifugal).map((value) => value / radius),
      ),
    ];
  }

  it("has the sphere's friction and advection, to second order", () => {
    const errors = [8, 16, 32].map(errorsAt);
    for (const term of [0, 1]) {
      for (const order of orders(errors.map((each) => each[term])))
        expect(order).toBeCloseTo(2, 0.7);
    }
  });

  it("gains from the pressure the work that continuity says", () => {
    const equations = equationsOf({});
    const { nx, nz, dz, dy, cornerDx, area } = equations.sector;
    const state = equations.partsOf(noise(equations.size, 2));
    const [force, rise] = [state.velocity.map(() => 0), state.height.map(() => 0)];
    equations.addPressureForce(force, state.height);
    equations.flowOf(state).surfaceRise(rise);
    const volumeOf = (point) =>
      dz[point % nz] * dy * cornerDx[1 + Math.floor(point / (nz * (nx - 1)))];
    const work = force.reduce(
      (sum, value, n) => sum + value * state.velocity[n] * volumeOf(n >> 1),
      0,
    );
    const lift = rise.reduce(
      (sum, value, n) => sum + 9.8 * value * state.height[n] * area[Math.floor(n / nx)],
      0,
    );
    expect(work / lift).toBeCloseTo(-1, 12);
  });
});

describe("tracers", () => {
  it("keep their content and their variance in any flow, but for what lifts the surface", () => {
    const equations = equationsOf({ surface: "free" });
    const state = equations.partsOf(noise(equations.size, 3));
    const [flow, [tracer], { sector }] = [equations.flowOf(state), state.tracers, equations];
    const rate = tracer.map(() => 0);
    addTransport(rate, flow, tracer, 0);
    const lifted = (power) =>
      flow.up.reduce((sum, up, n) => sum + (n % sector.nz ? 0 : up * tracer[n] ** power), 0);
    expect(volumeSum(sector, rate) / lifted(1)).toBeCloseTo(-1, 10);
    expect(
      volumeSum(
        sector,
        rate.map((value, n) => 2 * value * tracer[n]),
      ) / lifted(2),
    ).toBeCloseTo(-1, 10);
  });

  it("keep their content under every kind of mixing", () => {
    const equations = equationsOf({ mixing: ALL_MIXING });
    const tracer = noise(equations.cells, 4);
    const buoyancy = layered(equations).map((value, n) => (n % 7 ? value : -value));
    for (const add of ["addVerticalMixing", "addNeutralMixing"]) {
      const rate = tracer.map(() => 0);
      equations[add]([rate], [tracer], buoyancy);
      expect(Math.abs(volumeSum(equations.sector, rate))).toBeLessThan(
        1e-13 * volumeSum(equations.sector, rate.map(Math.abs)),
      );
    }
  });

  it("mix buoyancy along neutral surfaces not at all, and lose potential energy to the eddies", () => {
    const ratesWith = (neutral) => {
      const equations = equationsOf({
        mixing: { neutral: neutral && { maxSlope: 1, taper: 0.05, ...neutral } },
      });
      const buoyancy = layered(equations);
      const rate = buoyancy.map(() => 0);
      addTransport(rate, equations.flow, buoyancy, 1000);
      equations.addNeutralMixing([rate], [buoyancy], buoyancy);
      return rate;
    };
    const { sector } = equationsOf({});
    const interior = (rate) => rate.filter((_, n) => n % 4 === 1 || n % 4 === 2);
    // What is left comes from a face's width differing from the mean of its cells'.
    expect(largest(interior(ratesWith({})))).toBeLessThan(
      0.003 * largest(interior(ratesWith(undefined))),
    );
    const depthOf = (n) => sector.faces[n % 4] + sector.dz[n % 4] / 2;
    const gain = (neutral) =>
      volumeSum(
        sector,
        ratesWith(neutral).map((value, n) => value * depthOf(n)),
      );
    expect(gain({ gentMcWilliams: 1 })).toBeLessThan(-1e6 * Math.abs(gain({})));
  });

  it.each([
    [{ convection: { name: "step" } }, -1e-12, 1],
    [{ convection: { name: "step" } }, 1e-12, 1e-4],
    [{}, (-9.8 / 1025) * 1e-4, 1e-4 + 0.9999 * (1 - 1 / 1.9999)],
    [{ convection: { name: "tanh" } }, -0.6125e-6, 1e-4 + 100 * Math.tanh(1 / 8)],
    [
      { energy: { dissipation: 2e-9, onset: 2e-7 } },
      1e-7,
      1e-4 + (Math.tanh(1 / 8) * 0.2 * 2e-9 * 450) / 3050 / 1e-7,
    ],
    [
      { energy: { dissipation: 2e-9 } },
      1.225e-6,
      1e-4 + (Math.tanh(1) * 0.2 * 2e-9 * 450) / 3050 / 1.225e-6,
    ],
  ])("mix vertically with %j at N² = %d", (mixing, stratification, expected) => {
    const equations = equationsOf({ mixing });
    const { faces, dz } = equations.sector;
    const buoyancy = new Float64Array(equations.cells).map(
      (_, n) => -stratification * (faces[n % 4] + dz[n % 4] / 2),
    );
    expect(equations.diffusivityOf(buoyancy)[2] / expected).toBeCloseTo(1, 10);
  });
});
