import { BlowUpError, type Clock, formatNumber, type TimeModel } from "@rossby/core";
import {
  centredJacobian,
  centredLaplacian,
  STANDARD_GRAVITY,
  steepestSlope,
} from "@rossby/core/internal";
import { IndefiniteError } from "@rossby/spectral";
import { type Flow, type Output, timeModel } from "../atmosphere.ts";
import { pressureAxis } from "../heights.ts";
import { BORDER, insideBorder, WEAKEST_BALANCE } from "../map/grid.ts";
import { requireBounded, stepWithin, windDiagnostics } from "../map/guard.ts";
import { layoutOf } from "../map/output.ts";
import type { Inversion } from "./equations.ts";
import { type RegionalOptions, type RegionalSetup, setupOf } from "./options.ts";
import { Stepper } from "./stepper.ts";

/** The fields of the present q, in the moving frame. They have a solver of their own, and leave the run as it is. */
function fieldsOf(stepper: Stepper) {
  const { grid, equations } = stepper.setup;
  const { factor: m, balance: f } = grid;
  let exact: Inversion | undefined;
  const inversion = () => (exact ??= equations.inversion());
  const timesRate = (values: Float64Array) =>
    values.map((value, n) => (m[n % m.length] ** 2 * value) / f[n % m.length]);

  function geopotential(): Float64Array {
    const phi = stepper.phi.slice();
    if (!stepper.inverted) inversion().invert(phi, stepper.q);
    return phi;
  }

  /** w = −c [T_t + (m²/f) J(φ, T)]. On the edge, where the height is held, it has no value. */
  function verticalVelocity(): Float64Array {
    const phi = geopotential();
    const rate = new Float64Array(phi.length);
    inversion().differentiate(rate, stepper.tendency(phi), phi, stepper.q);
    const across = (values: Float64Array) =>
      values.slice(m.length).map((lower, n) => values[n] - lower);
    const [thickness, change, inner] = [across(phi), across(rate), insideBorder(grid, 1)];
    const advection = timesRate(
      centredJacobian(grid, thickness.slice(), stepper.relative(phi).subarray(m.length), thickness),
    );
    return advection.map((value, n) =>
      inner[n % m.length]
        ? -equations.lift[Math.floor(n / m.length)] * (change[n] + value)
        : Number.NaN,
    );
  }

  return {
    height: () => geopotential().map((phi) => phi / STANDARD_GRAVITY),
    vorticity: () => timesRate(centredLaplacian(grid, stepper.phi.slice(), geopotential())),
    verticalVelocity,
  };
}

/** The inner points at which the two levels' q add up to the wrong sign. */
function negativePoints({ q, setup: { grid } }: Stepper): number {
  return insideBorder(grid, 1).filter(
    (inner, n) => inner && grid.balance[n] * (q[n] + q[grid.nx * grid.ny + n]) < 0,
  ).length;
}

function flowOf(setup: RegionalSetup, given: RegionalOptions["heights"], clock: Clock): Flow {
  const { grid, frame, interfaces } = setup;
  const stepper = new Stepper(setup);
  const fields = fieldsOf(stepper);
  const onGround = (read: () => Float64Array) => () => frame.toGround(read(), clock.time);
  const level = pressureAxis("level", "pressure", setup.levels);
  const outputs: Output[] = [
    { name: "height", description: "height", units: "m", on: level, read: onGround(fields.height) },
    {
      name: "vorticity",
      description: "vorticity",
      units: "s-1",
      on: level,
      read: onGround(fields.vorticity),
    },
  ];
  if (interfaces.length > 0) {
    const on = pressureAxis("interface", "pressure between the levels", interfaces);
    outputs.push({
      name: "w",
      description: "upward velocity",
      units: "m s-1",
      on,
      read: onGround(fields.verticalVelocity),
    });
  }

  const toWind = grid.factor.map((m, n) => m / grid.balance[n]);
  const toRate = grid.factor.map((m, n) => (Math.SQRT2 * m * toWind[n]) / grid.spacing);
  const wind = () => steepestSlope(grid, stepper.phi, toWind);
  /** The step at which C = √2 m |v| Δt/Δs is one. */
  const limit = () => 1 / steepestSlope(grid, stepper.relative(stepper.phi), toRate);
  const firstLimit = limit();
  const twoLevel = setup.kind === "two-level";

  /** The error of a step that failed, with its cause if that is a q of the wrong sign. */
  function explained(error: unknown, step: number): unknown {
    const diverged = error instanceof IndefiniteError || error instanceof BlowUpError;
    const count = twoLevel && diverged ? negativePoints(stepper) : 0;
    if (count === 0) return error;
    const cure =
      step > firstLimit ? "Shorten time.step, or set" : "A shorter step will not help: set";
    const hint = `q + q′ has the wrong sign at ${count} points, where the equations are not elliptic. ${cure} negativeVorticity: zero, or use equations: multilevel.`;
    const when = { step: clock.steps + 1, time: clock.time + step };
    return new BlowUpError({ field: "q", ...when, courant: step / firstLimit, hint });
  }

  return {
    name: "regional",
    layout: layoutOf(grid),
    outputs,
    diagnostics: [
      ...windDiagnostics(wind, limit),
      ...(twoLevel
        ? [
            {
              name: "negative_points",
              description: "points where q + q′ has the wrong sign",
              units: "1",
              read: () => negativePoints(stepper),
            },
          ]
        : []),
    ],
    notices: grid.latitude.some((north) => Math.abs(north) < WEAKEST_BALANCE)
      ? [
          `Within ${WEAKEST_BALANCE}° of the equator, the geostrophic wind has the f of ${WEAKEST_BALANCE}°.`,
        ]
      : [],
    analysed: {
      ...{
        heights: given,
        read: setup.read,
        level,
        start: setup.heights,
        forecast: outputs[0].read,
      },
      areas: [
        {
          name: `inner ${grid.nx - 2 * BORDER} × ${grid.ny - 2 * BORDER} points`,
          weights: insideBorder(grid),
        },
      ],
    },
    // A leapfrog cannot lengthen its step without starting afresh.
    stableStep: () => Math.min(stepWithin(limit()), stepper.lastStep || Number.POSITIVE_INFINITY),
    advance(step) {
      try {
        stepper.advance(step, clock.steps + 1);
        requireBounded(wind(), clock, step, firstLimit);
      } catch (error) {
        throw explained(error, step);
      }
    },
    parts: () => stepper.parts,
    conclude() {
      const { counters } = stepper;
      const { inversions, sweeps } = counters;
      const effort = sweeps > 0 ? `, of ${formatNumber(sweeps / inversions)} sweeps each` : "";
      const negative = twoLevel ? negativePoints(stepper) : 0;
      const warning = `at ${negative} points. The forecast may soon diverge: see negativeVorticity.`;
      return {
        results: { counters },
        findings: [
          {
            name: "inversions",
            label: "Inversions",
            value: inversions,
            text: `${inversions} in ${clock.steps} steps${effort}`,
          },
          ...(negative > 0
            ? [
                {
                  name: "negativePoints",
                  label: "q + q′ has the wrong sign",
                  value: negative,
                  text: warning,
                },
              ]
            : []),
        ],
      };
    },
  };
}

/** The limited-area models of Charney and Phillips (1953). */
export const regionalModel = (options: RegionalOptions): TimeModel =>
  timeModel((clock) => flowOf(setupOf(options), options.heights, clock));
